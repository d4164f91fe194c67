/* The tool's command line, one word a line, as far as the designs of its first and last scenarios. */
#include "fuzz.h"
#include "scenario.h"

/* In place of files.c, so that no name that the fuzzer makes up is opened. */
problem read_file(const char *path, size_t limit, struct bytes *bytes) {
    char *text = format("%s", "id,time,survival,arm\n1,0,1,a\n2,150,0.9,b\n3,200,NA,a\n4,250,0.5,a\n5,300,0.2,b\n");
    *bytes = (struct bytes){(unsigned char *)text, strlen(text)};
    return strstr(path, ".csv") ? NULL : "there is no such file";
}

static void open_scenario(const struct command *command, size_t combination) {
    struct scenario scenario;
    scenario_open(&scenario, command, (struct variant){combination});
    require(scenario.design ? !scenario.message : scenario.message && *scenario.message);
    require(!scenario_label(&scenario) == (command->combinations == 1));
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
        require(command->combinations >= 1 && command->combinations <= MAX_SCENARIOS);
        open_scenario(command, 0);
        open_scenario(command, command->combinations - 1);
    }
    require(!fault || *fault);
    free(text);
    free_tables(command);
    release_all();
    return 0;
}
