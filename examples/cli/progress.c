#include "progress.h"
#include "text.h"

#include <math.h>
#include <string.h>

enum { BAR = 24, WAIT_SIZE = 32, MINUTE = 60, HOUR = 3600 };

#define SECONDS_BEFORE_THE_BAR 0.3
#define SECONDS_BETWEEN_DRAWINGS 0.1
#define SECONDS_BEFORE_A_WARNING 2.0 /* an earlier forecast is too rough to put on record */

void progress_begin(struct progress *progress, size_t scenario) {
    progress->scenario = scenario;
    progress->scenario_began = seconds_now();
    if (scenario == 0) progress->began = progress->scenario_began;
}

/* Each scenario to come is taken to need the mean time of those so far. */
static double seconds_left_in_all(const struct progress *progress, double now, double seconds_left) {
    bool is_known = !isnan(seconds_left);
    size_t counted = progress->scenario + is_known;
    if (counted == 0) return NAN;
    double end_of_counted = is_known ? now + seconds_left : progress->scenario_began;
    double end = progress->began + (end_of_counted - progress->began) * progress->scenario_count / counted;
    if (progress->deadline > 0) end = fmin(end, progress->deadline);
    return fmax(end - now, 0);
}

static void describe_wait(char text[WAIT_SIZE], double seconds) {
    if (seconds < 100) snprintf(text, WAIT_SIZE, "%.0f s", ceil(fmax(seconds, 1)));
    else if (seconds < 100 * MINUTE) snprintf(text, WAIT_SIZE, "%.0f min", seconds / MINUTE);
    else snprintf(text, WAIT_SIZE, "%.1f h", seconds / HOUR);
}

static void warn_if_long(struct progress *progress, double spent, double left) {
    bool is_long = spent > MINUTE || (spent > SECONDS_BEFORE_A_WARNING && spent + left > MINUTE);
    if (progress->has_warned || !is_long) return;
    progress->has_warned = true;
    char wait[WAIT_SIZE];
    describe_wait(wait, left);
    char *message =
        isnan(left) ? format("this is a long run.") : format("this is a long run, with about %s to go.", wait);
    append(&message, " ", "Ctrl-C gives the best answer so far.");
    if (progress->advice) append(&message, " ", "%s", progress->advice);
    progress_hide(progress);
    complain(message);
}

static void draw(struct progress *progress, double spent, double left) {
    int width = (int)terminal_width(stderr) - 1;
    if (width < 1 || in_background()) return;
    double share = isnan(left) ? 0 : spent / (spent + left);
    int filled = (int)(BAR * share);
    char wait[WAIT_SIZE];
    describe_wait(wait, left);
    char *line = format("[%.*s%*s] %.0f%%", filled, "########################", BAR - filled, "", floor(100 * share));
    if (!isnan(left)) append(&line, ", ", "%s left", wait);
    if (progress->scenario_count > 1)
        append(&line, ", ", "scenario %zu of %zu", progress->scenario + 1, progress->scenario_count);
    /* A carriage return and blanks work on every terminal. */
    progress->drawn = (int)fmin(fmax(progress->drawn, strlen(line)), width);
    fprintf(stderr, "\r%-*.*s", progress->drawn, progress->drawn, line);
    release(line);
}

void progress_show(struct progress *progress, double seconds_left) {
    double now = seconds_now();
    double spent = now - progress->began;
    if (spent < SECONDS_BEFORE_THE_BAR || now - progress->drawn_at < SECONDS_BETWEEN_DRAWINGS) return;
    progress->drawn_at = now;
    double left = seconds_left_in_all(progress, now, seconds_left);
    warn_if_long(progress, spent, left);
    draw(progress, spent, left);
}

void progress_hide(struct progress *progress) {
    if (progress->drawn) fprintf(stderr, "\r%*s\r", progress->drawn + 2, ""); /* and the ^C that may follow */
    progress->drawn = 0;
}
