/* The parts of a checkpoint that only a screened search has. docs/checkpoints.md gives the format. */
#ifndef LPD_STORED_H
#define LPD_STORED_H

#include "base/bytes.h"
#include "search/screened/record.h"

/* All of a screen but its analyses, of which there are `count`. */
void lpd_write_screen(struct lpd_writer *writer, const struct lpd_screen *screen, int64_t count);
void lpd_write_viewing(struct lpd_writer *writer, const struct lpd_viewing *viewing);

/* These read the record's open screen, and its viewing. LPDIST_OK, LPDIST_ERR_CHECKPOINT or LPDIST_ERR_NOMEM. */
lpdist_status lpd_read_screen(struct lpd_reader *reader, struct lpd_record *record, int64_t count);
lpdist_status lpd_read_viewing(struct lpd_reader *reader, struct lpd_record *record);

#endif
