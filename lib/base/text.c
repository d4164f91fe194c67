#include "base/text.h"

#include "base/decimal_point.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define BLANKS " \t\r"
#define NUMBER_SIZE 32 /* for 17 digits, two signs, the point and the exponent */

/* In UTF-8, a character of several bytes is one of the form 11xxxxxx and then some of the form 10xxxxxx. */
static bool begins_character(char byte) { return ((unsigned char)byte & 0xC0) == 0xC0; }
static bool continues_character(char byte) { return ((unsigned char)byte & 0xC0) == 0x80; }

/* Where text was cut short, drops the last character of several bytes, which may not be whole. */
static void drop_last_character(char *text) {
    size_t end = strlen(text);
    while (end > 0 && continues_character(text[end - 1])) end--;
    if (end > 0 && begins_character(text[end - 1])) text[end - 1] = '\0';
}

void lpd_vappend(char *out, size_t size, const char *format, va_list arguments) {
    size_t used = strlen(out);
    size_t room = size - used;
    int wanted = lpd_vsnprintf(out + used, room, format, arguments);
    if (wanted >= 0 && (size_t)wanted >= room) drop_last_character(out);
}

void lpd_append(char *out, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    lpd_vappend(out, size, format, arguments);
    va_end(arguments);
}

lpdist_status lpd_fail(struct lpd_message *message, lpdist_status status, const char *format, ...) {
    struct lpd_message fresh = {""}; /* an argument may be the old text */
    va_list arguments;
    va_start(arguments, format);
    lpd_vappend(fresh.text, sizeof fresh.text, format, arguments);
    va_end(arguments);
    *message = fresh;
    return status;
}

static bool reads_back_as(const char *digits, double x) {
    double back;
    return lpd_read_number(&digits, &back) && back == x;
}

void lpd_append_number(char *out, size_t size, double x) {
    char digits[NUMBER_SIZE];
    for (int precision = DBL_DIG; precision <= DBL_DECIMAL_DIG; precision++) {
        digits[0] = '\0';
        lpd_append(digits, sizeof digits, "%.*g", precision, x);
        if (reads_back_as(digits, x)) break;
    }
    lpd_append(out, size, "%s", digits);
}

bool lpd_read_number(const char **text, double *x) {
    const char *start = *text + strspn(*text, BLANKS);
    const char *end;
    *x = lpd_strtod(start, &end);
    /* strtod also takes hexadecimal, "nan" and "inf". */
    if (end == start || !isfinite(*x)) return false;
    for (const char *c = start; c < end; c++)
        if (!strchr("+-.0123456789eE", *c)) return false;
    *text = end + strspn(end, BLANKS);
    return true;
}
