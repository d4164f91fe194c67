/* From a screened search's record to a ledger that any method can read.
 *
 * A screened batch enters the ledger as an *equivalent batch*: as many plain repetitions as it is worth, among which
 * each analysed outcome has the share that it stands for. So the methods need know nothing of screening. */
#ifndef LPD_SCREENED_EVIDENCE_H
#define LPD_SCREENED_EVIDENCE_H

#include "search/screened/record.h"

/* Brings the ledger's closed batches up to date with the record's. False if memory ran out. */
bool lpd_derive_evidence(struct lpd_record *record, const struct lpd_target *target, struct lpd_ledger *ledger);

#endif
