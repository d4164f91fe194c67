#include "report/axis.h"

#include <math.h>

#define MOST_TICKS 8
#define LONG_LABEL 1e6   /* from this value on, only half as many labels fit */
#define LOG_MARGIN 1.1   /* the factor by which a logarithmic axis reaches past its data */
#define MANY_DECADES 2e3 /* past this ratio of the ends, a decade has one tick */
#define FARTHEST 1e3     /* in lengths of the axis: what lies farther out is drawn here, to keep the numbers short */

double lpd_round_step(double least) {
    double power = pow(10, floor(log10(least)));
    if (least <= power) return power;
    if (least <= 2 * power) return 2 * power;
    if (least <= 5 * power) return 5 * power;
    return 10 * power;
}

static double tick_step(const struct lpd_axis *axis) {
    int ticks = axis->high < LONG_LABEL ? MOST_TICKS : MOST_TICKS / 2;
    double step = lpd_round_step((axis->high - axis->low) / ticks);
    return axis->whole ? fmax(step, 1) : step;
}

bool lpd_axis_can_show(const struct lpd_axis *axis, double value) {
    return isfinite(value) && (value > 0 || !axis->logarithmic);
}

void lpd_axis_fit(struct lpd_axis *axis, double least, double most) {
    axis->low = isnan(least) ? 1 : least;
    axis->high = isnan(most) ? 1 : most;
    if (axis->low == axis->high) axis->high += fmax(fabs(axis->high), 1);
    if (axis->logarithmic) {
        axis->low /= LOG_MARGIN;
        axis->high *= LOG_MARGIN;
        return;
    }
    double step = tick_step(axis);
    axis->low = step * floor(axis->low / step);
    axis->high = step * ceil(axis->high / step);
}

double lpd_axis_share(const struct lpd_axis *axis, double value) {
    double share = axis->logarithmic ? log(value / axis->low) / log(axis->high / axis->low)
                                     : (value - axis->low) / (axis->high - axis->low);
    return fmin(fmax(share, -FARTHEST), FARTHEST);
}

double lpd_axis_tick(const struct lpd_axis *axis, int index) {
    if (!axis->logarithmic) {
        double step = tick_step(axis);
        return step * (floor(axis->low / step) + index);
    }
    static const double within_decade[] = {1, 2, 5};
    int ticks_a_decade = axis->high / axis->low > MANY_DECADES ? 1 : 3;
    int decade = index / ticks_a_decade;
    return pow(10, floor(log10(axis->low)) + decade) * within_decade[index % ticks_a_decade];
}
