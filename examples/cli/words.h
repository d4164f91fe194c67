/* An answer in words. Figures are rounded against the study: probabilities down, and lengths up. */
#ifndef WORDS_H
#define WORDS_H

#include "scenario.h"

/* What the probability is of, as "a full length of at most 0.5". */
const char *event_words(const struct scenario *scenario);
const char *length_words(const struct scenario *scenario);
/* "0.816"; ">0.999" and "<0.001" at the ends. */
const char *probability_words(const struct scenario *scenario);
char *rounded_down(double probability, int decimals);
/* "37 + 74"; NULL for one group. */
const char *group_words(const struct scenario *scenario);
/* "139 (47 + 92)"; NULL without dropout. */
const char *enrolment_words(const struct scenario *scenario);
/* "72 to 74"; NULL if there is none. */
const char *interval_words(const struct scenario *scenario);

/* One sentence for a study protocol; NULL if there is no final answer. */
const char *protocol_sentence(const struct scenario *scenario);

/* What the answered scenarios of a command have in common. */
struct shared {
    const struct command *command; /* NULL until there is one */
    const char *units;
    struct assumption *assumptions; /* each as it is where it has an effect; NULL values for those that differ */
    size_t assumption_count;
    bool seeded; /* some answer depends on the seed */
};

void note_shared(struct shared *shared, const struct scenario *scenario);
/* A short paragraph, to stand under a table or a plot of them. */
const char *shared_words(const struct shared *shared);

#endif
