/* What the user may have meant: by a word that is refused, or by a value that is valid but unlikely. */
#ifndef ADVICE_H
#define ADVICE_H

#include "command.h"

/* The refusal of an option, given without its dashes, and of a parameter, given without its model's prefix. */
problem unknown_option(const struct command *command, const char *name, const char *value);
problem unknown_parameter(const struct command *command, const struct setting *setting, const char *name);
/* The name of a parameter of the model that has this word among its choices; NULL if none has. */
const char *parameter_with_choice(const struct command *command, const char *word);

/* Warns on standard error of values that were taken at their word, though another meaning is likelier. */
void warn_of_slips(const struct command *command);

#endif
