/* The parts of the verified method. verified.c puts them together, docs/methods.md tells the idea of each, and
 * tuning.h has all their constants.
 *
 * The *gap* at a size is the log of the criterion's summary of its lengths (their q-quantile, or their mean) over the
 * target length. A size passes where its gap is at most 0. */
#ifndef LPD_VERIFIED_H
#define LPD_VERIFIED_H

#include "search/evidence.h"

/* What a batch is for. Checkpoints store these values. */
enum lpd_stage {
    LPD_STAGE_SCOUT = 0,
    LPD_STAGE_ROOT = 1,   /* at the regression's root */
    LPD_STAGE_WING = 2,   /* either side of it, for the slope */
    LPD_STAGE_SKETCH = 3, /* to draw the rest of the LP curve */
    LPD_STAGE_CHECK = 4,  /* at a size that is about to be the answer */
    LPD_STAGE_COUNT = 5,  /* of the bisection */
    LPD_STAGE_RUNG = 6,   /* of the ladder that looks for valleys */
    LPD_STAGE_COMB = 7,   /* about the answer, to show teeth */
    LPD_STAGE_SWEEP = 8,  /* down to the last size that fails */
    LPD_STAGE_FIRST = 9,  /* up to the first size that passes */
};

/* What the parts share during one step. */
struct lpd_verifier {
    const struct lpd_plan *plan;
    const struct lpd_ledger *whole;
    const struct lpd_ledger *ledger; /* its last stretch: what came before a valley was found is left out */
    struct lpd_answer *answer;
    struct lpd_request *request;

    const struct lpd_target *target;          /* the plan's */
    const struct lpd_length_summary *summary; /* the criterion's */
    double logit;                             /* of the summary's position: q, or 0.5 for the mean */
    double tail;                              /* the share of the lengths on the rarer side of that position */
    double m;                                 /* the effort, in repetitions */
    int crossing; /* the index of the cell from which all seem to pass; ledger->cells if the last fails */
};

/* verifier.c: what every part needs. */

/* Fills in *stretch, which shares the whole ledger's memory, and must last as long as the verifier. */
struct lpd_verifier lpd_verifier_of(const struct lpd_plan *plan, const struct lpd_ledger *whole,
                                    struct lpd_ledger *stretch, struct lpd_answer *answer, struct lpd_request *request);
/* Requests `count` repetitions at the allowed size next above n. Always true, for `return lpd_request_batch(...)`. */
bool lpd_request_batch(const struct lpd_verifier *v, double n, double count, enum lpd_stage stage);
static inline bool lpd_has_request(const struct lpd_verifier *v) { return v->request->count > 0; }
/* The cell of the largest size simulated. */
static inline const struct lpd_cell *lpd_top_cell(const struct lpd_verifier *v) {
    return &v->ledger->cell[v->ledger->cells - 1];
}
/* A cell's gap, with the quantile taken at this logit. */
double lpd_gap(const struct lpd_verifier *v, const struct lpd_cell *cell, double logit);
/* How far a cell is beyond the target, in SDs of one repetition: its score over the root of its count. */
double lpd_margin(const struct lpd_verifier *v, const struct lpd_cell *cell);
/* Whether a cell has finite lengths, and all of them are within the target. */
bool lpd_finite_lengths_pass(const struct lpd_verifier *v, const struct lpd_cell *cell);
/* The distance between two cells in log n, and whether an allowed size lies between them. Either may be the larger. */
double lpd_reach(const struct lpd_cell *a, const struct lpd_cell *b);
bool lpd_has_room_between(const struct lpd_verifier *v, const struct lpd_cell *a, const struct lpd_cell *b);
/* The size to try next below the smallest cell. */
int64_t lpd_leap_down(const struct lpd_verifier *v, const struct lpd_cell *bottom);
double lpd_smallest_size(const struct lpd_verifier *v);
double lpd_largest_size(const struct lpd_verifier *v);
/* The allowed size so many ranks from n, or the nearest there is. */
int64_t lpd_neighbour(const struct lpd_verifier *v, int64_t n, int64_t ranks);
/* The furthest allowed size below (-1) or above (1) the answer that is within this share of it, or else the next. */
int64_t lpd_edge_of_share(const struct lpd_verifier *v, double share, int side);
/* The answer's interval, as a multiple of what lies within this share of n; 0 for a share of 0. */
double lpd_interval_over_share(const struct lpd_verifier *v, double share);

/* scout.c: makes a request unless there are sizes on both sides of the target. Refuses a target that is out of reach.
 */
lpdist_status lpd_scout(const struct lpd_verifier *v);
/* valleys.c: requests a batch above the crossing, unless enough is known there; true if it did. */
bool lpd_request_ladder(const struct lpd_verifier *v);

/* Each of the three ways to close in gives the answer so far, and makes a request unless that is final. */

/* regress.c: for continuous lengths on a smooth curve. False, with no request made, if they prove not to suit. */
bool lpd_regress(const struct lpd_verifier *v);
/* bisect.c: for any lengths on a curve that rises. */
void lpd_bisect(const struct lpd_verifier *v);
/* sweep.c: for any curve. The largest cell must not have failed: see lpd_above_last_failure. */
void lpd_sweep(const struct lpd_verifier *v);
/* The crossing by the sweep's verdicts, which take nothing from a size's neighbours. */
int lpd_above_last_failure(const struct lpd_verifier *v);
/* The smallest cell that passes, or NULL. Unless there is a request already, it may make one for a smaller size. */
const struct lpd_cell *lpd_sweep_for_first(const struct lpd_verifier *v, bool is_rough);

/* plateau.c: the share of finite lengths from this cell on, if that is steady and just above q; else NaN. */
double lpd_plateau_height(const struct lpd_verifier *v, const struct lpd_cell *from);
/* A cell's score and excess, with that share in place of its own. */
double lpd_score_on_plateau(const struct lpd_verifier *v, const struct lpd_cell *cell, double height);
double lpd_excess_on_plateau(const struct lpd_verifier *v, const struct lpd_cell *cell, double height);

/* roughness.c: requests the next size of the comb about n, unless that is complete or needless; true if it did. */
bool lpd_request_comb(const struct lpd_verifier *v, int64_t n);
/* The repetitions that the comb has had only because it was screened. */
double lpd_comb_surplus(const struct lpd_verifier *v);
/* Whether the cells about n show the curve to be rough. In doubt, and if there is no request yet, it makes one. */
bool lpd_proves_rough(const struct lpd_verifier *v, int64_t n);

#endif
