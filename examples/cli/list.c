#include "list.h"

#include <math.h>
#include <string.h>

void add_to_list(struct list *list, const char *text) {
    bool full = (list->count & (list->count - 1)) == 0; /* the room doubles at each power of two */
    if (full) list->values = resize(list->values, (2 * list->count + 1) * sizeof *list->values);
    list->values[list->count++] = (struct value){text};
}

/* The length up to the first comma that is not inside a prior's brackets or a name's quotes. */
static size_t item_length(const char *text) {
    size_t length = 0;
    bool is_quoted = false;
    for (int depth = 0; text[length] && (text[length] != ',' || depth > 0 || is_quoted); length++) {
        depth += (text[length] == '(') - (text[length] == ')');
        if (text[length] == '"') is_quoted = !is_quoted && strchr(text + length + 1, '"');
    }
    return length;
}

/* Refuses a comma between two whole numbers that is likelier to be part of one. "1,2" and "50,100" are lists. */
static problem check_comma(const char *text, const char *comma, bool fractions) {
    const char *start = comma, *after = comma + 1;
    while (start > text && is_digit(start[-1])) start--;
    int before = (int)(comma - start), digits = (int)strspn(after, DIGITS);
    if (before == 0 || digits == 0 || (start > text && start[-1] == '.') || after[digits] == '.') return NULL;

    bool zero = before == 1 && *start == '0', padded = digits > 1 && *after == '0';
    bool run = after[digits] == ',' && is_digit(after[digits + 1]) && after[digits + 1] != '0'; /* as in 0,1,2 */
    if (!zero && digits == 3 && (padded || (before == 1 && !run)))
        return format("the comma may separate thousands, decimals or a list; write %.*s%.*s, %.*s.%.*s, or a list "
                      "with a blank after the comma",
                      before, start, digits, after, before, start, digits, after);
    if (padded || (zero && fractions && !run))
        return format("this looks like a decimal comma, but a comma separates a list; write %.*s.%.*s, or a list with "
                      "a blank after the comma",
                      before, start, digits, after);
    return NULL;
}

static problem too_many(void) { return format("there may be at most %d values", MAX_SCENARIOS); }

/* Reads from:to:step, or from:to for whole numbers. */
static problem read_range(const char *text, double range[3]) {
    size_t count = 0;
    for (const char *part = text; part; count++) {
        const char *colon = strchr(part, ':');
        if (count == 3 || !read_number(trimmed(part, strcspn(part, ":")), &range[count]))
            return "a range is from:to:step, with three numbers";
        part = colon ? colon + 1 : NULL;
    }
    if (count == 2 && (strchr(text, '%') || range[0] != floor(range[0]) || range[1] != floor(range[1])))
        return "a range of fractions needs a step: from:to:step";
    if (count == 2) range[2] = range[0] <= range[1] ? 1 : -1;
    if (range[2] == 0) return "the step of a range cannot be 0";
    double steps = (range[1] - range[0]) / range[2];
    if (range[0] != range[1] && !(steps > 1 - 1e-9))
        return "a range is from:to:step, and this step does not fit between the first two numbers";
    return NULL;
}

static problem add_range(struct list *list, const char *text) {
    double range[3] = {0, 0, 1};
    problem fault = read_range(text, range);
    if (fault) return fault;
    size_t percentages = 0;
    for (const char *c = text; *c; c++) percentages += *c == '%';
    if (percentages % 3) return "in a range, give all three numbers as percentages or none";

    double from = range[0], step = range[2], steps = floor((range[1] - from) / step + 1e-9);
    bool whole = !percentages && from == floor(from) && step == floor(step) && fabs(from) + fabs(range[1]) < 1e15;
    if (list->count + steps >= MAX_SCENARIOS) return too_many();
    if (!whole && steps > 0 && fabs(step) < 1e-9 * fabs(from)) return "the step is too small beside the ends";
    for (int i = 0; i <= steps; i++) {
        /* Twelve digits drop the rounding error, so that 0.1 + 2 x 0.1 is 0.3. */
        double x = i > 0 && fabs(from + i * step) < 1e-9 * fabs(step) ? 0 : from + i * step;
        add_to_list(list, whole ? format("%.0f", x) : percentages ? format("%.12g%%", 100 * x) : format("%.12g", x));
    }
    return NULL;
}

/* "2/3" as a decimal; anything else as it is. */
static const char *without_fraction(const char *item) {
    const char *bar = strchr(item, '/');
    double above;
    double below;
    if (!bar || !read_number(trimmed(item, bar - item), &above) ||
        !read_number(trimmed(bar + 1, strlen(bar + 1)), &below))
        return item;
    return isfinite(above / below) ? format("%s", number_text(above / below)) : item;
}

static bool is_range(const char *item) { return strchr(item, ':') && strchr(DIGITS "+-.:", *item); }

problem read_list(const char *text, bool fractions, struct list *list) {
    for (const char *end = text + item_length(text); *end; end += 1 + item_length(end + 1)) {
        problem fault = check_comma(text, end, fractions);
        if (fault) return fault;
    }
    for (const char *rest = text;; rest++) {
        size_t length = item_length(rest);
        const char *item = trimmed(rest, length);
        if (!*item) return "the list has an empty item";
        if (list->count == MAX_SCENARIOS) return too_many();
        problem fault = NULL;
        if (is_range(item)) fault = add_range(list, item);
        else add_to_list(list, without_fraction(item));
        rest += length;
        if (fault || !*rest) return fault;
    }
}
