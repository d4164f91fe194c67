/* usage: reliability GROUP */
#include "reliability.h"

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        int (*run)(void);
    } groups[] = {{"arguments", test_arguments}, {"faults", test_faults}, {"guest", test_guest},
                  {"limits", test_limits},       {"scale", test_scale},   {"sweep", test_sweep},
                  {"turns", test_turns}};
    for (size_t i = 0; argc == 2 && i < sizeof groups / sizeof *groups; i++)
        if (strcmp(argv[1], groups[i].name) == 0) return groups[i].run() != 0;
    return 2;
}
