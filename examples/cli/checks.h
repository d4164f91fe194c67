/* What the settings of a command must be like together. */
#ifndef CHECKS_H
#define CHECKS_H

#include "command.h"

/* For settings whose values have been read. */
problem check_together(const struct command *command);
/* Whether the outputs can hold that many scenarios. */
problem check_scenario_count(const struct command *command, size_t count);
/* No output may take the place of an input, or of another output. */
problem check_files(const struct command *command);

#endif
