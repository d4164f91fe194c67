#include "base/decimal_point.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum {
    POINT_SIZE = 16,    /* a locale's point is one character, of a few bytes at most */
    FORMAT_SIZE = 4096, /* the longest string literal of ISO C */
    NUMBER_SIZE = 1024  /* more digits than any double has */
};

static bool locale_has_full_stop(void) { return strtod("0.5", NULL) > 0; }

/* Found by printing, since localeconv is not safe among threads. */
static void find_locale_point(char point[POINT_SIZE]) {
    char half[POINT_SIZE];
    int length = snprintf(half, sizeof half, "%.1f", 0.5);
    snprintf(point, POINT_SIZE, "%.*s", length - 2, half + 1);
}

/* The format up to `end`. The attribute tells the compiler that what is cut from a checked format is one too. */
__attribute__((format_arg(1))) static const char *cut_at(const char *format, const char *end, char room[FORMAT_SIZE]) {
    snprintf(room, FORMAT_SIZE, "%.*s", (int)(end - format), format);
    return room;
}

/* The bytes that the format prints before it reaches `end`. */
LPD_PRINTF(1, 0) static size_t printed_before(const char *format, const char *end, va_list arguments) {
    char room[FORMAT_SIZE];
    va_list copy;
    va_copy(copy, arguments);
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): a false alarm
    int length = vsnprintf(NULL, 0, cut_at(format, end, room), copy);
    va_end(copy);
    return length < 0 ? 0 : (size_t)length;
}

/* Replaces the point of the number in bytes `from` to `to` of the text. Returns the bytes by which the text shrank. */
static size_t replace_point(char *text, size_t from, size_t to, const char *point) {
    if (from >= strlen(text)) return 0;
    char *found = strstr(text + from, point);
    if (!found || found >= text + to) return 0;
    const char *rest = found + strlen(point);
    *found = '.';
    memmove(found + 1, rest, strlen(rest) + 1);
    return strlen(point) - 1;
}

/* Only what a floating-point conversion printed is changed: a comma anywhere else is meant. */
LPD_PRINTF(2, 0) static void replace_points(char *text, const char *format, va_list arguments) {
    char point[POINT_SIZE];
    find_locale_point(point);
    size_t shrunk = 0;
    const char *percent = strchr(format, '%');
    while (percent) {
        const char *letter = percent + 1 + strspn(percent + 1, "-+ #0123456789.*hljztL");
        if (!*letter) return;
        if (strchr("aAeEfFgG", *letter)) {
            size_t from = printed_before(format, percent, arguments) - shrunk;
            size_t to = printed_before(format, letter + 1, arguments) - shrunk;
            shrunk += replace_point(text, from, to, point);
        }
        percent = strchr(letter + 1, '%');
    }
}

int lpd_vsnprintf(char *out, size_t size, const char *format, va_list arguments) {
    va_list copy;
    va_copy(copy, arguments);
    int wanted = vsnprintf(out, size, format, copy); // NOLINT(clang-analyzer-valist.Uninitialized): a false alarm
    va_end(copy);
    if (wanted <= 0 || size == 0 || locale_has_full_stop()) return wanted;
    replace_points(out, format, arguments);
    return (size_t)wanted < size ? (int)strlen(out) : wanted;
}

/* Reads a copy that has the locale's point, and ends before any point of that kind in the text. */
static double read_in_locale(const char *text, const char **end) {
    char point[POINT_SIZE];
    find_locale_point(point);
    size_t length = strspn(text, "+-.0123456789eExX");
    *end = text;
    if (length >= NUMBER_SIZE) return 0;

    const char *stop = memchr(text, '.', length);
    char copy[NUMBER_SIZE + POINT_SIZE];
    int whole = stop ? (int)(stop - text) : (int)length;
    if (stop) snprintf(copy, sizeof copy, "%.*s%s%.*s", whole, text, point, (int)length - whole - 1, stop + 1);
    else snprintf(copy, sizeof copy, "%.*s", whole, text);

    char *copy_end;
    double x = strtod(copy, &copy_end);
    size_t used = (size_t)(copy_end - copy);
    if (used > (size_t)whole) used -= strlen(point) - 1;
    *end = text + used;
    return x;
}

double lpd_strtod(const char *text, const char **end) {
    if (!locale_has_full_stop()) return read_in_locale(text, end);
    char *after;
    double x = strtod(text, &after);
    *end = after;
    return x;
}
