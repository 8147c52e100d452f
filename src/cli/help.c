#include "cli/help.h"

#include "cli/commands.h"

#include <stdio.h>

void help_print_command(const Command *command)
{
    printf("Usage: lamella %s", command->name);
    for (const Option *option = command->options; option->name; option++)
        if (option_is_operand(option))
            printf(" %s", option->name);
    printf(" [OPTION]...\n\n%s.\n\n%s\n", command->summary,
           command->description ? command->description : "");
    for (const Option *option = command->options; option->name; option++)
        printf("  %s %s\n      %s\n", option->name, option->value ? option->value : "",
               option->help);
}

static Status help_run(const Arguments *arguments, Error *error)
{
    (void)arguments;
    (void)error;
    printf("Usage: lamella COMMAND [ARGUMENT]...\n\n");
    for (const Command *const *command = commands; *command; command++)
        printf("  %-12s %s\n", (*command)->name, (*command)->summary);
    return STATUS_OK;
}

const Command help_command = {
    .name = "help",
    .summary = "List the commands",
    .options = (const Option[]){{0}},
    .run = help_run,
};
