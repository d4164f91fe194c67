/* The ranks of a quantile's distribution-free interval. */
#ifndef LPD_EXACT_ORDER_H
#define LPD_EXACT_ORDER_H

/* The least k at which Pr(X <= k) reaches `tail`, for X binomial(n, share): R's qbinom. */
double lpd_order_rank(double tail, double n, double share);

#endif
