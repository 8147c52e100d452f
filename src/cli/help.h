/* Help on standard output, from the commands' tables. */
#ifndef LAMELLA_CLI_HELP_H
#define LAMELLA_CLI_HELP_H

#include "cli/options.h"

void help_print_command(const Command *command);

#endif
