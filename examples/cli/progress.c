#include "progress.h"
#include "text.h"

#include <math.h>
#include <string.h>

enum { BAR = 24 };

static void describe_wait(char *text, size_t size, double seconds) {
    if (!isfinite(seconds)) snprintf(text, size, "%s", "");
    else if (seconds < 100) snprintf(text, size, ", %.0f s left", ceil(fmax(seconds, 1)));
    else if (seconds < 6000) snprintf(text, size, ", %.0f min left", seconds / 60);
    else snprintf(text, size, ", %.1f h left", seconds / 3600);
}

void progress_show(struct progress *progress, size_t scenario, double share) {
    double now = seconds_now(), done = (scenario + fmin(fmax(share, 0), 1)) / progress->scenario_count;
    if (progress->began == 0) progress->began = now, progress->first_share = done;
    if (now - progress->began < 0.3 || now - progress->drawn_at < 0.1) return;
    progress->drawn_at = now;
    int width = (int)terminal_width(stderr) - 1, filled = (int)(BAR * done);
    if (width < 1 || in_background()) return;

    double left = (now - progress->began) * (1 - done) / fmax(done - progress->first_share, 0);
    char wait[40], which[64] = "", line[160];
    describe_wait(wait, sizeof wait, progress->deadline > 0 ? fmin(left, progress->deadline - now) : left);
    if (progress->scenario_count > 1)
        snprintf(which, sizeof which, ", scenario %zu of %zu", scenario + 1, progress->scenario_count);
    snprintf(line, sizeof line, "[%.*s%*s] %.0f%%%s%s", filled, "########################", BAR - filled, "",
             floor(100 * done), wait, which);
    /* A carriage return and blanks work on every terminal. */
    progress->drawn = (int)fmin(fmax(progress->drawn, strlen(line)), width);
    fprintf(stderr, "\r%-*.*s", progress->drawn, progress->drawn, line);
}

void progress_hide(struct progress *progress) {
    if (progress->drawn) fprintf(stderr, "\r%*s\r", progress->drawn + 2, ""); /* and the ^C that may follow */
    progress->drawn = 0;
}
