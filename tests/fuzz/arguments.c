/* The tool's command line, one word a line, as far as the designs of its first and last scenarios. */
#include "fuzz.h"
#include "scenario.h"

/* In place of files.c, so that no name that the fuzzer makes up is opened. */
problem read_file(const char *path, size_t limit, struct bytes *bytes) {
    char *text = format("%s", "time,survival\n0,1\n150,0.9\n300,0.2\n");
    *bytes = (struct bytes){(unsigned char *)text, strlen(text)};
    return strstr(path, ".csv") ? NULL : "there is no such file";
}

static void open_scenario(const struct command *command, size_t index) {
    struct scenario scenario;
    scenario_open(&scenario, command, index);
    require(scenario.design ? !scenario.message : scenario.message && *scenario.message);
    require(!scenario_label(&scenario) == (command->scenario_count == 1));
    scenario_close(&scenario);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *words[256];
    int count = 0;
    char *text = copy_of(data, size, 1);
    for (char *rest = text; rest && *rest && count < (int)COUNT(words);)
        words[count++] = format("%s", strsep(&rest, "\n"));
    struct command *command = allocate(1, sizeof *command);
    problem fault = read_arguments(count, words, command);
    bool answered = command->given[OPTION_HELP] || command->given[OPTION_LIST] || command->given[OPTION_VERSION];
    if (!fault && !answered) fault = read_settings(command);
    if (!fault && !answered) {
        require(command->scenario_count >= 1 && command->scenario_count <= MAX_SCENARIOS);
        open_scenario(command, 0);
        open_scenario(command, command->scenario_count - 1);
    }
    require(!fault || *fault);
    free(text);
    release_all();
    return 0;
}
