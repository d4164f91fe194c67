/* Quantiles of the posterior by quadrature. The log density costs a pass over the events, but it is smooth, so it is
 * taken at a few nodes and interpolated between them by the quintic that matches two derivatives at each end. */
#include "models/survival/cox_posterior.h"

#include "numeric/root.h"

#include <math.h>

enum { MOST_NODES = 400 }; /* on each side of the mode; see next_step */

struct node {
    struct lpd_log_density log; /* its value is 0 at the mode */
    double beyond;              /* the mass further from the mode */
};

struct posterior {
    struct node *sides[2]; /* from the mode downwards, and upwards */
    double mass, outside;  /* in all, and outside the interval */
};

struct panel {
    double start, width;
    double c[6]; /* the log density as a polynomial, on [0, 1] */
    double wanted;
};

static struct panel panel_between(const struct lpd_log_density *a, const struct lpd_log_density *b) {
    double h = b->at - a->at, c1 = h * a->slope, c2 = -h * h * a->curvature / 2;
    /* What the Taylor quadratic at a misses at b. */
    double value = b->value - a->value - c1 - c2, slope = h * b->slope - c1 - 2 * c2;
    double bend = -h * h * b->curvature / 2 - c2;
    return (struct panel){a->at,
                          h,
                          {a->value, c1, c2, 10 * value - 4 * slope + bend, 7 * slope - 15 * value - 2 * bend,
                           6 * value - 3 * slope + bend},
                          0};
}

static double log_density(const struct panel *panel, double x) {
    const double *c = panel->c;
    return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * (c[4] + x * c[5]))));
}

/* The mass from x to the panel's outer end, by the eight-point Gauss-Legendre rule. */
static double mass_beyond(const struct panel *panel, double x) {
    static const double nodes[] = {0.1834346424956498, 0.5255324099163290, 0.7966664774136267, 0.9602898564975363};
    static const double weights[] = {0.3626837833783620, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763};
    double half = (1 - x) / 2, centre = 1 - half, sum = 0;
    for (int i = 0; i < 4; i++)
        sum += weights[i] *
               (exp(log_density(panel, centre - half * nodes[i])) + exp(log_density(panel, centre + half * nodes[i])));
    return sum * half * fabs(panel->width);
}

/* A step over which the log density falls by a few units at most, and its quintic holds. The likelihood bends on a
 * scale of 1, and only within `reach` of 0, which is below 50; further out the steps grow geometrically. */
static double next_step(const struct lpd_log_density *from, double reach) {
    double smooth = fmax(0.35, (fabs(from->at) - reach) / 5);
    return fmin(smooth, 1 / fmax(sqrt(from->curvature) / 1.5, fabs(from->slope) / 6));
}

static double reach_of(const struct lpd_partial_likelihood *likelihood) {
    double sum = 1;
    for (int64_t j = 0; j < likelihood->count; j++) sum += likelihood->odds[j] + 1 / likelihood->odds[j];
    return log(sum) + 2;
}

/* Walks from the mode until the log density has fallen by `depth`; false if it never does. */
static bool explore(struct node *nodes, const struct lpd_partial_likelihood *likelihood, struct lpd_log_density peak,
                    double direction, double reach, double depth) {
    int last = 0;
    nodes[0].log = peak;
    nodes[0].log.value = 0;
    for (; nodes[last].log.value > -depth; last++) {
        if (last + 1 == MOST_NODES) return false;
        const struct lpd_log_density *from = &nodes[last].log;
        nodes[last + 1].log = lpd_partial_likelihood_at(likelihood, from->at + direction * next_step(from, reach));
        nodes[last + 1].log.value -= peak.value;
    }
    nodes[last].beyond = 0;
    for (int i = last - 1; i >= 0; i--) {
        struct panel panel = panel_between(&nodes[i].log, &nodes[i + 1].log);
        nodes[i].beyond = nodes[i + 1].beyond + mass_beyond(&panel, 0);
    }
    return true;
}

static double excess_mass(double x, void *panel) { return mass_beyond(panel, x) - ((struct panel *)panel)->wanted; }

/* The point with this mass beyond it, towards the end of side `which`. */
static double point_with_tail(const struct posterior *posterior, int which, double tail) {
    if (tail > posterior->sides[which]->beyond) {
        which = 1 - which;
        tail = fmin(posterior->mass - tail, posterior->sides[which]->beyond);
    }
    const struct node *node = posterior->sides[which];
    while (node[1].beyond >= tail) node++;
    struct panel panel = panel_between(&node[0].log, &node[1].log);
    panel.wanted = tail - node[1].beyond;
    double x = lpd_root_between(excess_mass, &panel, 0, node[0].beyond - tail, 1, -panel.wanted, 1e-10);
    return panel.start + x * panel.width;
}

static double excess_height(double x, void *panel) { return log_density(panel, x) - ((struct panel *)panel)->wanted; }

/* The point of a side at which the log density is `height`, and the mass beyond it. */
static double point_at_height(const struct node *node, double height, double *tail) {
    while (node[1].log.value > height) node++;
    struct panel panel = panel_between(&node[0].log, &node[1].log);
    panel.wanted = height;
    double x =
        lpd_root_between(excess_height, &panel, 0, node[0].log.value - height, 1, node[1].log.value - height, 1e-11);
    *tail = node[1].beyond + mass_beyond(&panel, x);
    return panel.start + x * panel.width;
}

/* Of the interval whose ends are as far below the mode as z standard deviations of a normal density. */
static double excess_outside(double z, void *context) {
    const struct posterior *posterior = context;
    double below, above;
    point_at_height(posterior->sides[0], -z * z / 2, &below);
    point_at_height(posterior->sides[1], -z * z / 2, &above);
    return log((below + above) / posterior->outside);
}

lpdist_status lpd_cox_posterior(lpdist_rep *rep, const struct lpd_partial_likelihood *likelihood,
                                struct lpd_log_density peak, bool shortest, struct lpd_limits *interval) {
    struct node *nodes = lpdist_rep_scratch(rep, sizeof *nodes * 2 * MOST_NODES);
    if (!nodes) return LPDIST_ERR_NOMEM;
    struct posterior posterior = {.sides = {nodes, nodes + MOST_NODES}};
    /* A log-concave density has at most about e^-depth of its mass where it has fallen by `depth`. */
    double alpha = 1 - lpdist_rep_level(rep), depth = 20 - log(alpha), reach = reach_of(likelihood);
    if (!explore(posterior.sides[0], likelihood, peak, -1, reach, depth) ||
        !explore(posterior.sides[1], likelihood, peak, 1, reach, depth))
        return LPDIST_NO_INTERVAL;
    posterior.mass = nodes[0].beyond + nodes[MOST_NODES].beyond;
    posterior.outside = alpha * posterior.mass;

    double estimate = peak.at, limits[2], tail;
    if (shortest) {
        double z = lpd_root(excess_outside, &posterior, 0, sqrt(2 * (depth - 10)), 1e-9);
        if (isnan(z)) return LPDIST_NO_INTERVAL;
        for (int i = 0; i < 2; i++) limits[i] = point_at_height(posterior.sides[i], -z * z / 2, &tail);
    } else {
        estimate = point_with_tail(&posterior, 0, posterior.mass / 2);
        for (int i = 0; i < 2; i++) limits[i] = point_with_tail(&posterior, i, posterior.outside / 2);
    }
    if (!(limits[0] <= estimate && estimate <= limits[1])) return LPDIST_NO_INTERVAL;
    *interval = (struct lpd_limits){estimate, limits[0], limits[1]};
    return LPDIST_OK;
}
