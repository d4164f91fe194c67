/* Values that a worker remembers from one repetition to the next. */
#ifndef LPD_MEMO_H
#define LPD_MEMO_H

#include <lpdist/base.h>

#define LPD_MEMO_BITS 11

struct lpd_memo {
    double (*f)(double, double, double);
    double a, b, c, value;
};

/* f(a, b, c) for a pure f, remembered from earlier repetitions on this thread: for quantiles that recur. */
double lpd_rep_memo(lpdist_rep *rep, double (*f)(double, double, double), double a, double b, double c);

#endif
