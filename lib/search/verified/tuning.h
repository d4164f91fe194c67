/* Every tuning constant of the verified method, with its reason. After changing one, run bench/calibration.
 *
 * An EFFORT is a number of repetitions as a multiple of m, and a COUNT is a plain number of them. A SCORE is in
 * standard errors. A REACH is a distance in log n. A SLOPE is that of the log length in log n, negated. */
#ifndef LPD_TUNING_H
#define LPD_TUNING_H

/* ---- The whole search ---- */

/* With a tolerance, m starts at the larger of this count and that which puts so many lengths in the rarer tail. */
#define TOLERANCE_FIRST_COUNT 2000
#define TOLERANCE_TAIL_COUNT 30
/* What regression and counting usually spend in all. These serve the estimate of progress only. */
#define USUAL_REGRESSION_EFFORT 1.19
#define USUAL_COUNTING_EFFORT 2
/* An interval that reaches further from n than this share, and than so many units, earns a warning. */
#define IMPRECISE_SHARE 0.1
#define IMPRECISE_UNITS 2
/* Lengths fall as 1 / sqrt(n) in the limit. */
#define USUAL_SLOPE 0.5

/* ---- Scouting (scout.c) ---- */

/* Enough to place a size within a third of an SD of its lengths, and few enough to waste. */
#define SCOUT_COUNT 32
/* The first size: cheap, yet large enough for most analyses to work. */
#define FIRST_N 16
/* The factors by which a scout's size may grow. The largest bounds what an overshoot costs. */
#define LEAST_LEAP 2
#define LARGEST_LEAP 8
/* The factor from a first size that passes to the next one, up or down. */
#define SHORT_LEAP 4
/* A leap aims this far past the predicted answer, so that it is likely to pass. */
#define OVERSHOOT 1.5
/* A slope is measured between sizes that differ by at least this factor: to aim a leap, and to judge a rise. */
#define LEAP_BASELINE 1.5
#define RISE_BASELINE 2
/* A quantile is read no further out than leaves so many lengths beyond it. */
#define VISIBLE_TAIL_COUNT 3.0
/* A cell grows by at most this many times its repetitions at once, so that a verdict can come early. */
#define SCOUT_GROWTH 3.0
/* A slope, or a change of slope, is clear at this score. */
#define CLEAR_SLOPE_SCORE 3
/* A size that fails only through infinite lengths gets this effort before the climb goes on, unless its score is
 * below this: the share of failed fits may be just small enough. */
#define INFINITIES_EFFORT (1 / 16.0)
#define INFINITIES_SCORE (-2)
/* A dip after the sizes that zeros carry is sought with this count, until neighbours differ by this factor. */
#define DIP_COUNT 128
#define DIP_SPACING 1.2

/* ---- Refusing a target (unreachable.c) ---- */

/* A length that has not begun to fall by this size, or by so many times the smallest, is taken never to. Batches
 * beyond it would make a refusal slow. */
#define HORIZON 50000
#define HORIZON_OVER_SMALLEST 1000
/* Below this size, a slope says too little of the limit to refuse a distant target on. */
#define DISTANCE_FROM_N 1000
/* The repetitions behind a refusal. */
#define CAREFUL_COUNT 256
/* A size is refused on only if it fails by this score, or has had m repetitions (with a tolerance, this effort). */
#define REFUSAL_SCORE (-4)
#define REFUSAL_EFFORT_WITH_TOLERANCE 10
/* The factors in n over which a trend is judged, and over which a length is judged flat. */
#define TREND_BASELINE 4
#define FLAT_BASELINE 32
/* The share of finite lengths is still rising if it gains this score. */
#define FADING_SCORE 2.5
/* Under this slope a length has nearly stopped shrinking. */
#define FLAT_SLOPE 0.1
/* A slope that steepens by this share, beyond noise, may steepen further, and is not extrapolated. */
#define QUICKENING_SHARE 0.1
/* A target is out of reach if a slope this many times the steepest plausible one would not get there. The size that
 * the message names takes a slope of at least that over the second factor. */
#define SLOPE_ALLOWANCE 1.1
#define MESSAGE_SLOPE_DISCOUNT 1.5

/* ---- The fit of the gap (gap_fit.c) ---- */

/* The root, the slope and the SD depend on each other, and settle in so many passes. */
#define FIT_PASSES 3
/* Bounds on the slope that the trend is told to expect. */
#define LEAST_SLOPE 0.1
#define STEEPEST_SLOPE 10
/* A root beyond this many times the largest size simulated is a guess, and could be a costly one. */
#define FURTHEST_ROOT 4.0
/* Cells within this reach of the root must suit regression, and lend their smoothed quantiles. */
#define NEAR_REACH 0.25
/* Smoothed quantiles may move n by the first score, and are ignored if they ask for the second. */
#define SMOOTHING_MOST_SCORE 0.8
#define SMOOTHING_ABSURD_SCORE 1.3
/* The scatter about the fit is taken over cells within this reach, with so many lengths in their rarer tail. */
#define SCATTER_REACH 0.1
#define SCATTER_TAIL_COUNT 20

/* ---- Regression (regress.c) ---- */

/* The effort in all, and the least at the root. With these it is as accurate as two-point's 2 m. */
#define REGRESSION_EFFORT 1.16
#define ROOT_EFFORT 0.85
/* A batch at the root is this many times what the fit is worth so far, or this share of all that went before. */
#define ROOT_GROWTH 3
#define ROOT_LEAST_GROWTH 0.5
/* No batch is larger, so that the root is tried at each size that it lingers on. */
#define LARGEST_BATCH_EFFORT 0.125
/* A batch that would take this share of what is left takes it all. */
#define LAST_BATCH_SHARE 0.7
/* Once the root's own repetitions pass by this score, those of the size before it may be worth more. */
#define SETTLED_SCORE 3
/* The wings measure the slope. Each has 1 / WING_PARTS of m, or more to put so many lengths in the rarer tail. They
 * lie where the gap is so many of their standard errors, but within this reach. */
#define WING_PARTS 40
#define WING_TAIL_COUNT 3
#define WING_SCORE 10
#define WING_REACH 0.8
/* A second pair is run if the slope's relative error is above the first figure. Two more pairs, so many times as
 * large, are run while it is above the second. A slope that is in doubt after that is of no use. */
#define SECOND_WINGS_ERROR 0.15
#define LATE_WINGS_ERROR 0.25
#define LATE_WING_GROWTH 4
#define MOST_WINGS 8
/* Two batches, each of a wing's usual size, draw the LP curve's ends, at these logits (0.01 and 0.97) and within these
 * reaches. They wait for this effort at the root, from which they are aimed. */
#define LOW_END_LOGIT (-4.5)
#define HIGH_END_LOGIT 3.5
#define LOW_END_REACH 8
#define HIGH_END_REACH 1.5
#define ENDS_AFTER_EFFORT (1 / 16.0)
/* Towards a tolerance, a batch aims at this many times the repetitions that seem to be needed. It is between these
 * multiples of those at the root. */
#define TOLERANCE_MARGIN 1.1
#define TOLERANCE_LEAST_GROWTH 0.125
#define TOLERANCE_MOST_GROWTH 2
/* The p-values of the scatter at which the curve is under suspicion, and at which regression gives up. */
#define SUSPECT_P_VALUE 0.05
#define ROUGH_P_VALUE 0.001
/* It also gives up if a size from the root on fails by this score. */
#define CONTRADICTION_SCORE (-3.7)
/* The answer's own size needs this effort and this score; under suspicion, a largest batch and the second score. */
#define CHECK_EFFORT 0.02
#define CHECK_SCORE (-1)
#define SUSPECT_CHECK_SCORE (-0.5)
/* A check adds at least this share to its cell. */
#define CHECK_GROWTH 0.125
/* A check aims this score above the root, which it will move; a checked size within the second is as good as it. */
#define CHECK_AIM_SCORE 0.15
#define AS_GOOD_SCORE 0.5
/* The interval is 96%, not 95%: that the sizes were chosen by the very noise that is fitted costs the difference. */
#define INTERVAL_QUANTILE 0.98
/* Within this many logits of q, the fit gives the probability at n better than n's own repetitions do. */
#define FITTED_LOGITS 0.3

/* ---- Counting (bisect.c) ---- */

/* The effort in all, and the part of it that may go to drawing the rest of the LP curve. */
#define COUNTING_EFFORT 3.0
#define SKETCH_EFFORT 0.25
/* That sketch puts 1 / SKETCH_PARTS of m at a size, and adds one wherever the curve moves by more than this. */
#define SKETCH_PARTS 50
#define SKETCH_RISE 0.15
/* A new size starts with 1 / FIRST_LOOK_PARTS of m: most are far enough from the target for that to tell. */
#define FIRST_LOOK_PARTS 128
/* A size may be the answer once it passes on this effort, or by this score. */
#define ANSWER_EFFORT 0.25
#define ANSWER_SCORE 3
/* A verdict with the first score can be built on, and one with the second needs no more repetitions. The third will do
 * for a size that has had ANSWER_EFFORT. */
#define LIKELY_SCORE 2
#define CERTAIN_SCORE 4
#define LEANING_SCORE 1
/* A split keeps this many parts of the rise from each end of the gap, so that the gap does shrink. */
#define SPLIT_PARTS 5
/* Interpolation has stalled if two splits together moved an end by less than 1 / STALLED_PARTS of the gap. */
#define STALLED_PARTS 4
/* A gap whose upper end is in doubt is split only once that has so many times the lower end's repetitions. A rise of
 * so many standard errors of m repetitions is then reason enough. */
#define SPLIT_IMBALANCE 4.0
#define STEEP_RISE_SCORE 20
/* The failing end gets more only while so many times its repetitions are left, enough to start again if it flips. */
#define FLIP_RESERVE 6.0
/* A size to fall back on is aimed this many standard errors of m repetitions above q. */
#define FALLBACK_SCORE 3
/* Towards a tolerance, a size at its edge starts with this effort, and all such sizes get m between them. */
#define EDGE_EFFORT 0.125
/* Lengths within this share of each other are one tie. */
#define TIE_WIDTH 1e-9

#endif
