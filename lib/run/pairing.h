/* Fits one model's sample to another model's analysis. Columns are matched by name, and then by role. */
#ifndef LPD_PAIRING_H
#define LPD_PAIRING_H

#include "run/process.h"

#define LPD_MAX_PAIRED_COLUMNS 2048

struct lpd_pairing {
    int count;
    int16_t source[LPD_MAX_PAIRED_COLUMNS]; /* for each of the analysis' columns, the generator's */
    const char *ignored; /* a column that sorts the rows into groups or clusters, and is not read; NULL for none */
};

/* Whether the analysis takes the generator's sample as it stands: they are one process, one is a callback, or the user
 * chose the columns by number. */
bool lpd_needs_no_pairing(const struct lpd_process *generator, const struct lpd_process *analysis);
/* For any other two. LPDIST_ERR_INVALID if a column is lacking, or the match would be a guess. */
lpdist_status lpd_pair_columns(const struct lpd_process *generator, const struct lpd_process *analysis,
                               struct lpd_pairing *pairing, struct lpd_message *message);

#endif
