/* vsnprintf and strtod with a full stop for the decimal point, whatever locale the host has set.
 * The locale is never switched, since not every system can do that for one thread alone. */
#ifndef LPD_DECIMAL_POINT_H
#define LPD_DECIMAL_POINT_H

#include "base/system.h"

#include <stdarg.h>

int lpd_vsnprintf(char *out, size_t size, const char *format, va_list arguments) LPD_PRINTF(3, 0);
double lpd_strtod(const char *text, const char **end);

#endif
