/* What the tool can be asked to do. Each returns the exit status, and main checks that the output got out. */
#ifndef ACTIONS_H
#define ACTIONS_H

#include "command.h"

/* The general help, or that of the command's model. */
enum exit_status show_help(const struct command *command);
enum exit_status list_models(void);
/* --sample and --apply-to. */
enum exit_status show_interval(const struct command *command);
/* Solves every scenario, and writes the answers and the files. */
enum exit_status plan(const struct command *command);

#endif
