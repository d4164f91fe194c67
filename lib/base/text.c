#include "base/text.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#define BLANKS " \t\r"

/* The locale is switched for this thread alone, so the host never sees it. */
static locale_t enter_c_locale(void) {
    locale_t c = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return c ? uselocale(c) : (locale_t)0;
}

static void leave_c_locale(locale_t previous) {
    if (previous) freelocale(uselocale(previous));
}

/* Where text was cut short, drops the last character of several bytes, which may not be whole. */
static void drop_last_character(char *text) {
    size_t end = strlen(text);
    while (end > 0 && ((unsigned char)text[end - 1] & 0xC0) == 0x80) end--;
    if (end > 0 && (unsigned char)text[end - 1] >= 0xC0) text[end - 1] = '\0';
}

void lpd_vappend(char *out, size_t size, const char *format, va_list arguments) {
    size_t used = strlen(out);
    locale_t previous = enter_c_locale();
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): every caller starts the list
    int wanted = vsnprintf(out + used, size - used, format, arguments);
    leave_c_locale(previous);
    if (wanted >= 0 && (size_t)wanted >= size - used) drop_last_character(out);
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

void lpd_append_number(char *out, size_t size, double x) {
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        const char *cursor = digits;
        double back;
        digits[0] = '\0';
        lpd_append(digits, sizeof digits, "%.*g", precision, x);
        if (lpd_read_number(&cursor, &back) && back == x) break;
    }
    lpd_append(out, size, "%s", digits);
}

bool lpd_read_number(const char **text, double *x) {
    const char *start = *text + strspn(*text, BLANKS);
    char *end;
    locale_t previous = enter_c_locale();
    *x = strtod(start, &end);
    leave_c_locale(previous);
    /* strtod also takes hexadecimal, "nan" and "inf". */
    if (end == start || !isfinite(*x)) return false;
    for (const char *c = start; c < end; c++)
        if (!strchr("+-.0123456789eE", *c)) return false;
    *text = end + strspn(end, BLANKS);
    return true;
}
