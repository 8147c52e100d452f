/* The man page, in roff. */
#include "base/version.h"
#include "cli/commands.h"
#include "cli/help.h"

#include <stdio.h>
#include <string.h>

/* Prints whole lines so that roff takes none of them as a request, and options can be pasted. */
static void roff_print(const char *text)
{
    while (*text) {
        const char *end = text + strcspn(text, "\n");
        printf(text == end ? ".PP" : "\\&");
        for (; text < end; text++) {
            if (*text == '-' || *text == '\\')
                printf("\\%c", *text == '-' ? '-' : 'e');
            else
                printf("%c", *text);
        }
        printf("\n");
        text += *text == '\n';
    }
}

static void command_print(const Command *command)
{
    printf(".SS %s\n.B\n", command->name);
    roff_print(help_synopsis(command).text);
    printf(".PP\n");
    roff_print(command->summary);
    if (command->description) {
        printf(".PP\n");
        roff_print(command->description);
    }
    for (const Option *option = command->options; option->name; option++) {
        printf(".TP\n.B\n");
        roff_print(help_label(option).text);
        roff_print(option->help);
    }
}

void help_print_man_page(void)
{
    printf(".TH LAMELLA 1 \"\" \"Lamella " LAMELLA_VERSION "\"\n.nh\n.ad l\n"
           ".SH NAME\nlamella \\- " PROGRAM_SUMMARY "\n"
           ".SH SYNOPSIS\n[\\fBmpirun \\-np\\fR N] \\fBlamella\\fR COMMAND [ARGUMENT]...\n"
           ".SH DESCRIPTION\n"
           "Lamella solves the Navier-Stokes equations for a liquid and a gas in two dimensions.\n"
           "Results go to standard output as \\fIname\\fR = \\fIvalue\\fR lines, and progress to\n"
           "standard error.\nUnits are SI.\nThese commands use all ranks of mpirun:\n");
    for (const Command *const *command = commands; *command; command++)
        if ((*command)->parallel)
            printf(".B %s\n", (*command)->name);
    printf(".SH COMMANDS\n");
    for (const Command *const *command = commands; *command; command++)
        command_print(*command);
    printf(".SH EXIT STATUS\n"
           ".TP\n.B 0\nFinished.\n"
           ".TP\n.B 2\nBad input; the message says where, and what is expected.\n"
           ".TP\n.B 3\nFailed: the run diverged, or a file could not be written.\n"
           ".TP\n.B 4\nStopped by a signal or the wall-clock limit; \\-\\-resume continues.\n"
           ".SH FILES\nUnder the prefix that Lamella is installed in:\n"
           ".TP\n.I share/lamella/cases\nCase files to start from.\n"
           ".TP\n.I share/doc/lamella\nThe manual; docs/keys.md lists the keys of a case.\n"
           ".SH SEE ALSO\n.BR mpirun (1)\n");
}
