/* What the reliability tests share. */
#ifndef RELIABILITY_H
#define RELIABILITY_H

#include "testing.h"

#include <stdbool.h>

/* Returns from the function with the status of a call that did not succeed. */
#define TRY(call)                                                                                                      \
    do {                                                                                                               \
        lpdist_status tried = (call);                                                                                  \
        if (tried != LPDIST_OK) return tried;                                                                          \
    } while (0)

/* --- studies.c --- */

/* A normal sample whose SD is the double at `user`, or 1 for NULL, and its t interval. */
lpdist_status normal_sample(lpdist_rep *rep, void *user);
lpdist_status t_interval(lpdist_rep *rep, double *length, void *user);

/* The two callbacks, a length of 0.5, a probability of 0.8 and few repetitions. With the two above, n is about 73. */
lpdist_status callback_design(lpdist_generator_fn generate, lpdist_analysis_fn analyse, void *user,
                              lpdist_design **design);
/* The catalogue's model `index`, with the parameters of its own example, and a small table where it needs one. */
lpdist_status example_model(int index, lpdist_model **model);
/* Asks for this length: of the first interval, if the design's are of different kinds. */
lpdist_status ask_for_length(lpdist_design *design, double length);

/* A hash of the bits of every field and every simulated length. */
uint64_t fingerprint(const lpdist_result *result);
/* That of the design's answer; 0 if there is none. */
uint64_t solved(const lpdist_design *design);

/* --- faults.c: stands between the library and the C library, by the linker's --wrap --- */

enum fault { FAULT_NONE, FAULT_ALLOCATION, FAULT_THREAD };

/* Fails calls of this kind from the `first` to the `last`, counted from 0 and from now. */
void inject(enum fault kind, long first, long last);
/* The calls of that kind since then. */
long calls_seen(void);
/* Blocks allocated and not freed, and threads started and not joined. */
long resources_held(void);

/* --- The groups of tests; each returns its number of failures --- */

int test_arguments(void);
int test_faults(void);
int test_guest(void);
int test_limits(void);
int test_scale(void);
int test_sweep(void);
int test_turns(void);

#endif
