/* lpdist: plans a study from the command line, through the library's public API alone. */
#include "actions.h"
#include "checks.h"

#include <errno.h>
#include <string.h>

static enum exit_status act(int count, const char *const *words, struct command *command) {
    problem fault = read_arguments(count, words, command);
    if (command->given[OPTION_HELP]) return show_help(command);
    if (!fault && command->given[OPTION_LIST]) return list_models();
    if (!fault && command->given[OPTION_VERSION]) {
        printf("lpdist %s\n", lpdist_version());
        return EXIT_ANSWERED;
    }
    if (!fault) fault = read_settings(command);
    if (!fault) fault = check_files(command);
    if (fault) {
        complain(fault);
        return EXIT_BAD_USAGE;
    }
    return command->given[OPTION_SAMPLE] || command->given[OPTION_APPLY_TO] ? show_interval(command) : plan(command);
}

int main(int argc, char **argv) {
    prepare_system(&argc, &argv);
    struct command *command = allocate(1, sizeof *command);
    enum exit_status status = act(argc - 1, (const char *const *)argv + 1, command);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        if (errno != EPIPE) complain(format("cannot write to standard output: %s", strerror(errno)));
        if (status == EXIT_ANSWERED) status = EXIT_NO_ANSWER;
    }
    free_tables(command);
    release_all();
    return (int)status;
}
