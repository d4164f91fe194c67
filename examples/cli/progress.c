#include "progress.h"
#include "text.h"

#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { BAR = 24 };

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + 1e-9 * now.tv_nsec;
}

static void describe_wait(char *text, size_t size, double seconds) {
    if (!isfinite(seconds)) snprintf(text, size, "%s", "");
    else if (seconds < 100) snprintf(text, size, ", %.0f s left", ceil(fmax(seconds, 1)));
    else if (seconds < 6000) snprintf(text, size, ", %.0f min left", seconds / 60);
    else snprintf(text, size, ", %.1f h left", seconds / 3600);
}

static bool in_background(void) {
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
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

static atomic_long interrupted_at; /* in tenths of a second; 0 for never */

/* One signal often comes twice at once, to the process and to its group, so only a later one ends the program. */
static void on_interrupt(int number) {
    long now = 1 + (long)(10 * seconds_now()), first = 0;
    if (atomic_compare_exchange_strong(&interrupted_at, &first, now) || now - first < 10) return;
    signal(number, SIG_DFL);
    raise(number);
}

void catch_interrupts(void) {
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool interrupted(void) { return interrupted_at != 0; }
