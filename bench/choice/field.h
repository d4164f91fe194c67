/* Fields of 20 candidates whose least cost is known in closed form, and which the choice has to simulate. */
#ifndef FIELD_H
#define FIELD_H

#include <lpdist/lpdist.h>

#define CANDIDATES 20

/* Candidate k measures each of n units k times, from 1 to 20, and gives a t interval on the units' means. A study costs
 * n x (unit_cost + k). With an effect, the SD is known, and the interval has to exclude 0. */
struct field {
    const char *name;
    double icc, unit_cost;
    double length, effect; /* one of them is 0 */
};

/* It ends in a NULL name. */
extern const struct field fields[];

struct entrant {
    const struct field *field;
    int replicates;
};

/* All give NULL if the library refuses. A probability of 0 is left out. The entrants must outlast what is made. */
lpdist_design *entrant_design(struct entrant *entrant, double probability, uint64_t seed);
lpdist_choice *field_choice(const struct field *field, struct entrant entrant[CANDIDATES], double probability,
                            uint64_t seed, int64_t *repetitions);

double entrant_cost(int64_t n1, int64_t n2, void *entrant);
double true_probability(const struct entrant *entrant, int64_t n);
int64_t true_n(const struct entrant *entrant, double probability);
/* The true cost of this candidate, over the least of its field. */
double cost_over_least(struct entrant entrant[CANDIDATES], int candidate, double probability);
/* The index of the candidate that was chosen; -1 if none was. */
int chosen_one(const lpdist_choice *choice);

#endif
