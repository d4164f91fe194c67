/* Numbers to text and back, the same in every locale. */
#ifndef LPD_TEXT_H
#define LPD_TEXT_H

#include "base/system.h"

#include <lpdist/base.h>
#include <stdarg.h>
#include <stdbool.h>

#define LPD_COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Fixed in size, so that reporting an error cannot itself fail. */
struct lpd_message {
    char text[512];
};

/* Writes the message and returns `status`, for `return lpd_fail(...)`. */
lpdist_status lpd_fail(struct lpd_message *message, lpdist_status status, const char *format, ...) LPD_PRINTF(3, 4);
/* The same for LPDIST_ERR_NOMEM. */
static inline lpdist_status lpd_out_of_memory(struct lpd_message *message) {
    lpd_fail(message, LPDIST_ERR_NOMEM, "memory ran out");
    return LPDIST_ERR_NOMEM;
}
/* Adds to the text already in `out`, as far as it fits. */
void lpd_append(char *out, size_t size, const char *format, ...) LPD_PRINTF(3, 4);
void lpd_vappend(char *out, size_t size, const char *format, va_list arguments) LPD_PRINTF(3, 0);
/* Adds the shortest decimal that reads back as x. */
void lpd_append_number(char *out, size_t size, double x);
/* Reads a decimal number and the blanks around it, and moves *text past them. False if there is none. */
bool lpd_read_number(const char **text, double *x);

#endif
