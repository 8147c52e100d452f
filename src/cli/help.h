/* Help in its three forms, on standard output, from the commands' tables. */
#ifndef LAMELLA_CLI_HELP_H
#define LAMELLA_CLI_HELP_H

#include "cli/options.h"

#define PROGRAM_SUMMARY "simulate drops that hit walls"

typedef struct {
    char text[512];
} HelpLine;

/* As in "lamella run CASE [-o DIR] [--set KEY=VALUE]...". */
HelpLine help_synopsis(const Command *command);

/* As in "-o, --output DIR". */
HelpLine help_label(const Option *option);

void help_print_command(const Command *command);
void help_print_man_page(void);
void help_print_completion(void);

#endif
