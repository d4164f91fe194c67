#include "forecast.h"

#include "system.h"

#include <math.h>

/* Asking a search for its answer so far takes time: not more often than this, nor over this share of the run. */
#define SECONDS_BETWEEN_LOOKS 0.25
#define MOST_SHARE_LOOKING 0.02

static int64_t size_in_hand(const struct forecast *forecast) {
    lpdist_task task;
    int64_t n = 0;
    int64_t count = 0;
    if (forecast->search) lpdist_search_ask_all(forecast->search, &task, NULL, &n, NULL, 1, &count);
    return count > 0 ? n : forecast->size;
}

struct forecast forecast_start(const lpdist_search *search) {
    double now = seconds_now();
    return (struct forecast){search, now, .done = -1, .size = 1, .look_again = now + SECONDS_BETWEEN_LOOKS};
}

static void look_for_likely_n(struct forecast *forecast) {
    double began = seconds_now();
    if (!forecast->search || began < forecast->look_again) return;
    lpdist_result *result = NULL;
    lpdist_search_result(forecast->search, &result);
    forecast->likely_n = lpdist_result_n(result);
    lpdist_result_free(result);
    forecast->look_again = began + fmax(SECONDS_BETWEEN_LOOKS, (seconds_now() - began) / MOST_SHARE_LOOKING);
}

double forecast_update(struct forecast *forecast, int64_t done, int64_t expected) {
    /* What was done by the first update may have come from a checkpoint, and tells nothing of the pace. */
    if (forecast->done < 0) forecast->began = seconds_now();
    else forecast->units += (double)(done - forecast->done) * (double)forecast->size;
    forecast->done = done;
    forecast->size = size_in_hand(forecast);
    look_for_likely_n(forecast);
    if (forecast->units <= 0) return NAN;

    double seconds_a_unit = (seconds_now() - forecast->began) / forecast->units;
    int64_t size = forecast->likely_n > 0 ? forecast->likely_n : forecast->size;
    return (double)(expected - done) * (double)size * seconds_a_unit;
}
