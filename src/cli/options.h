/* A command describes its arguments in a table. The table yields the parser, --help, the man page
 * and shell completion. */
#ifndef LAMELLA_CLI_OPTIONS_H
#define LAMELLA_CLI_OPTIONS_H

#include "base/error.h"

#include <stdbool.h>

/* {.name = "CASE", .required = true, .help = "..."}                     an operand
 * {.name = "--force", .help = "..."}                                    a flag
 * {.name = "--output", .letter = 'o', .value = "DIR", .help = "..."}    an option with a value */
typedef struct {
    const char *name;
    const char *value; /* what the help calls the value; NULL for a flag or an operand */
    const char *help;
    char letter; /* of the short form, or 0 */
    bool required, repeated;
} Option;

typedef struct Arguments Arguments;

typedef struct {
    const char *name;
    const char *summary;     /* one line, without a full stop */
    const char *description; /* a paragraph for --help, which breaks its lines anew; or NULL */
    const Option *options;   /* ends with {0} */

    /* A parallel command runs on all ranks of MPI_COMM_WORLD, returns the same status on each, and
     * prints on rank 0 alone. Any other runs in one process, even under mpirun, and without MPI. */
    bool parallel;

    /* main prints the message of a failure, unless it is empty, and checks standard output. */
    Status (*run)(const Arguments *arguments, Error *error);
} Command;

struct Arguments {
    const Command *command;
    bool help; /* --help was given; nothing else has been checked */
    int count;
    const Option **options; /* [count], with those of one name side by side, in the order given */
    const char **values;    /* [count] */
};

static inline bool option_is_operand(const Option *option)
{
    return option->name[0] != '-';
}

/* `words` follow the command's name. Call arguments_destroy whatever the result. */
Status arguments_parse(const Command *command, int count, char *const *words, Arguments *arguments,
                       Error *error);
void arguments_destroy(Arguments *arguments);

/* In all of these, `name` is an Option's name, such as "CASE" or "--output". */
bool arguments_given(const Arguments *arguments, const char *name);

/* NULL if it was not given. */
const char *arguments_text(const Arguments *arguments, const char *name);

/* All values of a repeated option, in the order given. */
const char *const *arguments_list(const Arguments *arguments, const char *name, int *count);

/* These leave *value alone if the option was not given. A number is finite; a count is 1 or more.
 */
Status arguments_number(const Arguments *arguments, const char *name, double *value, Error *error);
Status arguments_count(const Arguments *arguments, const char *name, int *value, Error *error);

/* If `beside` was given, warns of each of `names`, up to a NULL, that was given too. */
void arguments_warn_idle(const Arguments *arguments, const char *beside, const char *const *names);

#endif
