/* Help, made from the tables of options and of models. */
#include "actions.h"

#include <string.h>

enum { INDENT = 25, USUAL_WIDTH = 80, NARROWEST_PAGE = 60, WIDEST_PAGE = 100 };

static size_t page_width(void) {
    size_t width = terminal_width(stdout);
    if (width > WIDEST_PAGE) return WIDEST_PAGE;
    return width < NARROWEST_PAGE ? USUAL_WIDTH : width;
}

static void put_paragraph(const char *text) {
    put_wrapped(stdout, text, 0, page_width());
    putchar('\n');
}

static void put_entry(const char *term, const char *text) {
    if (strlen(term) + 4 > INDENT) printf("  %s\n%*s", term, INDENT, "");
    else printf("  %-*s", INDENT - 2, term);
    put_wrapped(stdout, text, INDENT, page_width());
}

static const char priors[] =
    "uniform(a,b), normal(mean,sd), lognormal(meanlog,sdlog), beta(a,b), gamma(shape,rate), or "
    "pilot(s,df) for an SD estimated in a pilot. Put it in quotes for the shell.";

static const char *option_help(const struct option *option) {
    const char *help = option->choices ? format("%s: %s", option_choices(option, ", "), option->help) : option->help;
    if (option - options >= SCENARIO_OPTIONS) return help;
    lpdist_design *blank = NULL;
    if (lpdist_design_new(NULL, NULL, &blank) != LPDIST_OK) out_of_memory();
    char fallback[32];
    lpdist_design_get(blank, option->name, fallback, sizeof fallback);
    lpdist_design_free(blank);
    return *fallback ? format("%s (default %s)", help, fallback) : help;
}

/* The length of the first word of a command, in which quotes hold blanks. */
static size_t word_length(const char *command) {
    size_t length = 0;
    for (bool is_quoted = false; command[length] && (is_quoted || command[length] != ' '); length++)
        is_quoted ^= command[length] == '\'';
    return length;
}

/* Breaks it as the shell allows, and keeps each option with its value. */
static void put_command(const char *command) {
    const size_t indent = 2;
    const size_t deeper_indent = 6;
    size_t column = printf("%*slpdist", (int)indent, "");
    for (; *command; command += strspn(command, " ")) {
        size_t length = word_length(command);
        if (command[0] == '-' && command[length] && command[length + 1] != '-')
            length += 1 + word_length(command + length + 1);
        if (column + length + strlen("  \\") > page_width())
            column = printf(" \\\n%*s", (int)deeper_indent - 1, "") - 3;
        column += printf(" %.*s", (int)length, command);
        command += length;
    }
    putchar('\n');
}

static void put_general_help(void) {
    puts("Usage: lpdist MODEL [name=value ...] [options]\n");
    put_paragraph("Finds how many units a study needs for its interval to be at most this long with this probability.");
    put_command("mean sd=1 --length 0.5 --probability 0.8");
    put_command("proportion p=0.1,0.2 --margin-of-error 3%,5% --probability 80%");
    put_command("mean-difference sd=12 --n 100");
    put_command("--list");
    put_command("mean --help");
    for (const struct option *option = options; option < options + OPTION_COUNT; option++) {
        if (option->heading) printf("\n%s:\n", option->heading);
        char *term = format("--%s", option->name);
        if (option->placeholder) append(&term, " ", "%s", option->placeholder);
        put_entry(term, option_help(option));
        if (option->other_name) put_entry(format("--%s", option->other_name), format("the same as --%s", option->name));
    }
    putchar('\n');
    put_paragraph(format("A list (0.1,0.2) or a range (from:to:step) gives a scenario for each value, and several give "
                         "every combination, up to %d. A TABLE is a CSV file, or rows typed as \"0 1; 150 0.9\". "
                         "Only the columns in use must hold numbers, and rows with a gap in one are left out.",
                         MAX_SCENARIOS));
    put_paragraph(format("A parameter that is uncertain may have a design prior: %s", priors));
    put_wrapped(stdout,
                "Ctrl-C prints the best answer so far. Exit status: 0 answered, 1 no final answer, 2 bad usage. "
                "There is more in man lpdist.",
                0, page_width());
}

static void put_parameter(const lpdist_model *model, int32_t i) {
    const char *range = lpdist_model_parameter_text(model, i, LPDIST_TEXT_RANGE),
               *fallback = lpdist_model_parameter_text(model, i, LPDIST_TEXT_DEFAULT),
               *applies = lpdist_model_parameter_text(model, i, LPDIST_TEXT_APPLIES);
    lpdist_kind kind = lpdist_model_parameter_kind(model, i);
    char *details = NULL;
    if (range) append(&details, "; ", "%s", range);
    if (kind == LPDIST_KIND_TABLE) append(&details, ", ", "typed, or a CSV file from which --columns may choose");
    if (lpdist_model_parameter_is(model, i, LPDIST_TRAIT_REQUIRED)) append(&details, "; ", "required");
    else if (fallback) append(&details, "; ", "default: %s", fallback);
    if (applies) append(&details, "; ", "only with %s", applies);
    put_entry(format("%s%s", lpdist_model_parameter_text(model, i, LPDIST_TEXT_NAME),
                     kind == LPDIST_KIND_UNCERTAIN ? " *" : ""),
              lpdist_model_parameter_text(model, i, LPDIST_TEXT_MEANING));
    if (details) put_entry("", format("(%s)", details));
}

static void put_list(const char *title, const char *list) {
    if (list) put_paragraph(format("%s: %s", title, list));
}

static void put_model_help(const lpdist_model *model) {
    const char *name = lpdist_model_text(model, LPDIST_TEXT_NAME),
               *details = lpdist_model_text(model, LPDIST_TEXT_DETAILS);
    printf("Usage: lpdist %s [name=value ...] [options]\n\n", name);
    put_paragraph(format("Plans an interval for %s. n counts %s.", lpdist_model_text(model, LPDIST_TEXT_MEANING),
                         lpdist_model_text(model, LPDIST_TEXT_UNITS)));
    if (details) put_paragraph(details);
    put_list("Intervals, for --length NAME=L", lpdist_model_text(model, LPDIST_TEXT_INTERVALS));
    put_list("Order of --columns, for --apply-to", lpdist_model_text(model, LPDIST_TEXT_COLUMNS));
    put_list("Other names", lpdist_model_text(model, LPDIST_TEXT_OTHER_NAMES));
    puts("Parameters:");
    bool uncertain = false;
    for (int32_t i = 0; lpdist_model_parameter_kind(model, i) != LPDIST_KIND_NONE; i++) {
        put_parameter(model, i);
        uncertain |= lpdist_model_parameter_kind(model, i) == LPDIST_KIND_UNCERTAIN;
    }
    putchar('\n');
    if (uncertain) put_paragraph(format("* may have a design prior in place of a number: %s", priors));
    puts("Example:");
    put_command(format("%s %s", name, lpdist_model_text(model, LPDIST_TEXT_EXAMPLE)));
    puts("\nlpdist --help lists the options.");
}

enum exit_status show_help(const struct command *command) {
    lpdist_model *model = NULL;
    problem fault = command->model[ROLE_MODEL] ? open_model(command->model[ROLE_MODEL], &model) : NULL;
    if (fault) complain(fault);
    else if (model) put_model_help(model);
    else put_general_help();
    lpdist_model_free(model);
    return fault ? EXIT_BAD_USAGE : EXIT_ANSWERED;
}

enum exit_status list_models(void) {
    const char *previous = NULL;
    for (int32_t i = 0; lpdist_catalogue(i); i++) {
        lpdist_model *model = NULL;
        if (open_model(lpdist_catalogue(i), &model)) out_of_memory();
        const char *subject = format("%s", lpdist_model_text(model, LPDIST_TEXT_SUBJECT));
        if (!previous || strcmp(previous, subject) != 0) printf("%s%s:\n", previous ? "\n" : "", subject);
        previous = subject;
        put_entry(lpdist_catalogue(i), lpdist_model_text(model, LPDIST_TEXT_MEANING));
        lpdist_model_free(model);
    }
    puts("\nlpdist MODEL --help describes a model and its parameters.");
    return EXIT_ANSWERED;
}
