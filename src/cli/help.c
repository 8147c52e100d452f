/* lamella help, and every command's --help. */
#include "cli/help.h"

#include "cli/commands.h"

#include <stdio.h>
#include <string.h>

enum { PAGE_WIDTH = 80, HELP_COLUMN = 26 };
static const char SPACES[] = " \n";

static void line_append(HelpLine *line, const char *text)
{
    strncat(line->text, text, sizeof line->text - strlen(line->text) - 1);
}

static void line_append_value(HelpLine *line, const Option *option)
{
    if (!option->value)
        return;
    line_append(line, " ");
    line_append(line, option->value);
}

HelpLine help_synopsis(const Command *command)
{
    HelpLine line = {"lamella "};
    line_append(&line, command->name);
    for (const Option *option = command->options; option->name; option++) {
        const char short_form[] = {'-', option->letter, '\0'};
        line_append(&line, option->required ? " " : " [");
        line_append(&line, option->letter ? short_form : option->name);
        line_append_value(&line, option);
        line_append(&line, option->required ? "" : "]");
        line_append(&line, option->repeated ? "..." : "");
    }
    return line;
}

HelpLine help_label(const Option *option)
{
    HelpLine line = {""};
    if (option->letter)
        line_append(&line, (const char[]){'-', option->letter, ',', ' ', '\0'});
    line_append(&line, option->name);
    line_append_value(&line, option);
    return line;
}

/* Goes on from `column`, and breaks lines between words, but never inside [brackets]. */
static void paragraph_print(const char *text, int column, int indent)
{
    for (bool first = true; *text; first = false) {
        int length = (int)strcspn(text, text[0] == '[' ? "]" : SPACES);
        length += (int)strcspn(text + length, SPACES);
        if (!first && column + 1 + length > PAGE_WIDTH)
            column = printf("\n%*s", indent, "") - 1;
        else if (!first)
            column += printf(" ");
        column += printf("%.*s", length, text);
        text += length + strspn(text + length, SPACES);
    }
    printf("\n");
}

static void entry_print(const char *label, const char *help, int column)
{
    if ((int)strlen(label) <= column - 4)
        printf("  %-*s", column - 2, label);
    else
        printf("  %s\n%*s", label, column, "");
    paragraph_print(help, column, column);
}

void help_print_command(const Command *command)
{
    const int column = printf("Usage: ");
    paragraph_print(help_synopsis(command).text, column, column + 4);
    printf("\n%s.\n\n", command->summary);
    if (command->description) {
        paragraph_print(command->description, 0, 0);
        printf("\n");
    }
    for (const Option *option = command->options; option->name; option++)
        entry_print(help_label(option).text, option->help, HELP_COLUMN);
    entry_print("-h, --help", "this text", HELP_COLUMN);
}

static void overview_print(void)
{
    printf("Usage: lamella COMMAND [ARGUMENT]...\n\nLamella: " PROGRAM_SUMMARY ".\n\n");
    for (const Command *const *command = commands; *command; command++)
        entry_print((*command)->name, (*command)->summary, 16);
    printf("\n'lamella COMMAND --help' describes a command.\n"
           "Exit status: 0 finished, 2 bad input, 3 failed, 4 stopped early.\n");
}

static Status help_run(const Arguments *arguments, Error *error)
{
    const char *name = arguments_text(arguments, "COMMAND");
    const Command *command = NULL;
    arguments_warn_idle(arguments, "COMMAND", (const char *const[]){"--man", "--completion", NULL});
    arguments_warn_idle(arguments, "--man", (const char *const[]){"--completion", NULL});
    if (name) {
        TRY(command_lookup(name, &command, error));
        help_print_command(command);
    } else if (arguments_given(arguments, "--man")) {
        help_print_man_page();
    } else if (arguments_given(arguments, "--completion")) {
        help_print_completion();
    } else {
        overview_print();
    }
    return STATUS_OK;
}

static const Option options[] = {
    {.name = "COMMAND", .help = "the command to describe"},
    {.name = "--man", .help = "print the source of the man page"},
    {.name = "--completion", .help = "print the completion script for bash"},
    {0},
};

const Command help_command = {
    .name = "help",
    .summary = "List the commands, or describe one (also --help)",
    .options = options,
    .run = help_run,
};
