#include "data/spelling.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

#define LONGEST_NUMBER 400
#define CASE_DISTANCE 0x20 /* from a capital to its small letter, in each alphabet below */

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* --- Words --- */

static bool is_capital(unsigned code) {
    bool latin = (code >= 'A' && code <= 'Z') || (code >= 0xC0 && code <= 0xDE);
    bool greek = code >= 0x391 && code <= 0x3A9;
    bool cyrillic = code >= 0x410 && code <= 0x42F;
    return latin || greek || cyrillic;
}

/* The Latin letters from U+00C0 that Unicode also writes as a letter and an accent (its form NFD, as from macOS): the
 * small letter, and the accent's distance from U+0300, plus '0'. Blanks stand for the others. */
#define FIRST_ACCENTED 0xC0
#define FIRST_ACCENT 0x300
static const char bare_letters[] =
    "aaaaaa ceeeeiiii nooooo  uuuuy  aaaaaa ceeeeiiii nooooo  uuuuy yaaaaaaccccccccdd  eeeeeeeeeegggg"
    "gggghh  iiiiiiiii   jjkk llllll    nnnnnn   oooooo  rrrrrrsssssssstttt  uuuuuuuuuuuuwwyyyzzzzzz ";
static const char accents[] =
    "01238: W01280128 301238  01281  01238: W01280128 301238  01281 84466XX112277<<<<  446677XX<<2266"
    "77WW22  334466XX7   22WW 11WW<<    11WW<<   4466;;  11WW<<1122WW<<WW<<  334466::;;XX222281177<< ";

/* A text, letter by letter. */
struct letters {
    const char *rest;
    unsigned accent; /* of the last letter, if that is still to be taken; else 0 */
};

/* Takes a character of one or two bytes of UTF-8, as a small letter; 0 at the end. Longer ones have no case here, and
 * go by bytes. */
static unsigned take_small_letter(struct letters *letters) {
    unsigned code = letters->accent;
    letters->accent = 0;
    const unsigned char *bytes = (const unsigned char *)letters->rest;
    if (code || !bytes[0]) return code;
    bool has_two_bytes = (bytes[0] & 0xE0) == 0xC0 && (bytes[1] & 0xC0) == 0x80;
    letters->rest += has_two_bytes ? 2 : 1;
    if (!has_two_bytes && bytes[0] >= 0x80) return bytes[0] + 0x10000U;
    code = has_two_bytes ? (bytes[0] & 0x1FU) << 6 | (bytes[1] & 0x3FU) : bytes[0];

    size_t place = code - FIRST_ACCENTED;
    if (code < FIRST_ACCENTED || place >= strlen(accents) || accents[place] == ' ')
        return is_capital(code) ? code + CASE_DISTANCE : code;
    letters->accent = FIRST_ACCENT + (unsigned)(accents[place] - '0');
    return (unsigned char)bare_letters[place];
}

/* Passes over the characters in `ignored`. */
static int compare_letters(const char *a, const char *b, const char *ignored) {
    struct letters first = {a};
    struct letters second = {b};
    for (;;) {
        if (*ignored) first.rest += strspn(first.rest, ignored);
        if (*ignored) second.rest += strspn(second.rest, ignored);
        unsigned from_first = take_small_letter(&first);
        unsigned from_second = take_small_letter(&second);
        if (from_first != from_second) return from_first < from_second ? -1 : 1;
        if (from_first == 0) return 0;
    }
}

int lpd_compare_labels(const char *a, const char *b) { return compare_letters(a, b, ""); }

bool lpd_same_column_name(const char *a, const char *b) { return compare_letters(a, b, " \t\n_-.") == 0; }

int lpd_find_word(const char *const *words, const char *text) {
    for (int i = 0; words[i]; i++)
        if (lpd_compare_labels(words[i], text) == 0) return i;
    return -1;
}

bool lpd_is_missing_label(const char *text) {
    static const char *const marks[] = {"", ".", "NA", "N/A", "<NA>", "NaN", "NULL", "\\N", "#N/A", "#NULL!", NULL};
    return !is_digit(text[0]) && lpd_find_word(marks, text) >= 0;
}

bool lpd_is_missing_number(const char *text) {
    static const char *const marks[] = {"-", "--", "\u2013", "\u2014", "?", "None", "missing", "n.a.", NULL};
    if (is_digit(text[0])) return false;
    bool is_spreadsheet_error = text[0] == '#' && text[1] >= 'A' && text[1] <= 'Z';
    bool is_stata_code = text[0] == '.' && text[1] >= 'a' && text[1] <= 'z' && !text[2];
    return is_spreadsheet_error || is_stata_code || lpd_is_missing_label(text) || lpd_find_word(marks, text) >= 0;
}

double lpd_spelt_truth(const char *text) {
    static const char *const yes[] = {"1", "true", "t", "yes", "y", "positive", "pos", "wahr", "vrai", NULL};
    static const char *const no[] = {"0", "false", "f", "no", "n", "negative", "neg", "falsch", "faux", NULL};
    if (lpd_find_word(yes, text) >= 0) return 1;
    return lpd_find_word(no, text) >= 0 ? 0 : NAN;
}

/* --- Numbers --- */

/* A number being copied into the form that C reads. */
struct copy {
    const char *rest;
    char plain[LONGEST_NUMBER + sizeof "e-2"];
    size_t length;
};

static void keep(struct copy *copy) { copy->plain[copy->length++] = *copy->rest++; }

static size_t keep_digits(struct copy *copy) {
    size_t count = 0;
    for (; is_digit(*copy->rest); count++) keep(copy);
    return count;
}

static void keep_sign(struct copy *copy) {
    if (*copy->rest == '-' || *copy->rest == '+') keep(copy);
}

static void skip_blanks(struct copy *copy) { copy->rest += strspn(copy->rest, " "); }

static void skip_currency(struct copy *copy) {
    static const char *const signs[] = {"$", "\u20AC", "\u00A3", "\u00A5"};
    for (int i = 0; i < LPD_COUNT(signs); i++) {
        size_t size = strlen(signs[i]);
        if (strncmp(copy->rest, signs[i], size) != 0) continue;
        copy->rest += size;
        skip_blanks(copy);
    }
}

static bool starts_thousands(const char *text, char decimal_mark) {
    if (!*text || *text == decimal_mark || !strchr(".,' ", *text)) return false;
    return is_digit(text[1]) && is_digit(text[2]) && is_digit(text[3]) && !is_digit(text[4]);
}

static void keep_whole_part(struct copy *copy, char decimal_mark) {
    bool starts_with_zero = *copy->rest == '0';
    size_t leading = keep_digits(copy);
    if (starts_with_zero || leading < 1 || leading > 3) return;
    while (starts_thousands(copy->rest, decimal_mark)) {
        copy->rest++;
        keep_digits(copy);
    }
}

static void keep_fraction(struct copy *copy, char decimal_mark) {
    if (*copy->rest != decimal_mark) return;
    copy->rest++;
    copy->plain[copy->length++] = '.';
    keep_digits(copy);
}

static void keep_exponent(struct copy *copy) {
    if (*copy->rest == 'e' || *copy->rest == 'E') {
        keep(copy);
        keep_sign(copy);
        keep_digits(copy);
    }
    skip_blanks(copy);
    if (*copy->rest != '%') return;
    /* Moving the point, unlike dividing, makes 99.9% the very same number as 0.999. */
    copy->rest++;
    memcpy(copy->plain + copy->length, "e-2", 3);
    copy->length += 3;
}

double lpd_spelt_number(const char *text, char decimal_mark) {
    if (strlen(text) >= LONGEST_NUMBER) return NAN;
    struct copy copy = {.rest = text};
    keep_sign(&copy);
    skip_currency(&copy);
    if (copy.length == 0) keep_sign(&copy);
    keep_whole_part(&copy, decimal_mark);
    keep_fraction(&copy, decimal_mark);
    keep_exponent(&copy);
    skip_currency(&copy);
    if (*copy.rest) return NAN;

    double number;
    const char *plain = copy.plain;
    return lpd_read_number(&plain, &number) && !*plain ? number : NAN;
}
