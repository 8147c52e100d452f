#include "cli/options.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static Status usage_error(const Arguments *arguments, const char *problem, const char *word,
                          Error *error)
{
    return error_set(error, STATUS_BAD_INPUT, "%s '%.200s'; see 'lamella %s --help'", problem, word,
                     arguments->command->name);
}

/* The option that a word names. `*attached` is the value in --name=value or -ovalue, or NULL. */
static const Option *option_lookup(const Command *command, const char *word, const char **attached)
{
    const size_t length = strcspn(word, "=");
    for (const Option *option = command->options; option->name; option++) {
        if (strlen(option->name) == length && strncmp(option->name, word, length) == 0) {
            *attached = word[length] ? word + length + 1 : NULL;
            return option;
        }
        if (option->letter == word[1]) {
            *attached = word[2] ? word + 2 : NULL;
            return option;
        }
    }
    return NULL;
}

/* Inserts the value behind the others of its option, so that arguments_list needs no copy. */
static Status arguments_add(Arguments *arguments, const Option *option, const char *value,
                            Error *error)
{
    if (!option->repeated && arguments_given(arguments, option->name))
        return usage_error(arguments, "more than one", option->name, error);
    if (value[0] == '\0')
        return usage_error(arguments, "empty value for", option->name, error);
    int place = arguments->count++;
    for (; place > 0 && arguments->options[place - 1] > option; place--) {
        arguments->options[place] = arguments->options[place - 1];
        arguments->values[place] = arguments->values[place - 1];
    }
    arguments->options[place] = option;
    arguments->values[place] = value;
    return STATUS_OK;
}

static Status operand_read(Arguments *arguments, const char *word, Error *error)
{
    for (const Option *option = arguments->command->options; option->name; option++)
        if (option_is_operand(option) &&
            (option->repeated || !arguments_given(arguments, option->name)))
            return arguments_add(arguments, option, word, error);
    return usage_error(arguments, "unexpected argument", word, error);
}

/* Reads the option at words[*index], and moves *index on if the next word is its value. */
static Status option_read(Arguments *arguments, int count, char *const *words, int *index,
                          Error *error)
{
    const char *word = words[*index], *value = NULL;
    const Option *option = option_lookup(arguments->command, word, &value);
    if (!option)
        return usage_error(arguments, "unknown option", word, error);
    if (!option->value)
        return value ? usage_error(arguments, "no value may follow", option->name, error)
                     : arguments_add(arguments, option, word, error);
    if (!value) {
        /* In "-o --force" the folder has been forgotten; it is not called "--force". */
        if (*index + 1 == count || strncmp(words[*index + 1], "--", 2) == 0)
            return usage_error(arguments, "a value must follow", word, error);
        value = words[++*index];
    }
    return arguments_add(arguments, option, value, error);
}

static bool words_ask_for_help(int count, char *const *words)
{
    for (int i = 0; i < count && strcmp(words[i], "--") != 0; i++)
        if (strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0)
            return true;
    return false;
}

Status arguments_parse(const Command *command, int count, char *const *words, Arguments *arguments,
                       Error *error)
{
    *arguments = (Arguments){.command = command, .help = words_ask_for_help(count, words)};
    if (arguments->help)
        return STATUS_OK;
    arguments->options = calloc((size_t)count + 1, sizeof(const Option *));
    arguments->values = calloc((size_t)count + 1, sizeof(const char *));
    if (!arguments->options || !arguments->values)
        return error_set(error, STATUS_FAILED, "out of memory");

    bool only_operands = false;
    for (int i = 0; i < count; i++) {
        if (only_operands || words[i][0] != '-' || words[i][1] == '\0')
            TRY(operand_read(arguments, words[i], error));
        else if (strcmp(words[i], "--") == 0)
            only_operands = true;
        else
            TRY(option_read(arguments, count, words, &i, error));
    }
    for (const Option *option = command->options; option->name; option++)
        if (option->required && !arguments_given(arguments, option->name))
            return usage_error(arguments, "missing", option->name, error);
    return STATUS_OK;
}

void arguments_destroy(Arguments *arguments)
{
    free(arguments->options);
    free(arguments->values);
    *arguments = (Arguments){0};
}

const char *const *arguments_list(const Arguments *arguments, const char *name, int *count)
{
    int first = 0;
    *count = 0;
    for (int i = arguments->count - 1; i >= 0; i--)
        if (strcmp(arguments->options[i]->name, name) == 0) {
            first = i;
            ++*count;
        }
    return arguments->values + first;
}

const char *arguments_text(const Arguments *arguments, const char *name)
{
    int count = 0;
    const char *const *values = arguments_list(arguments, name, &count);
    return count > 0 ? values[0] : NULL;
}

bool arguments_given(const Arguments *arguments, const char *name)
{
    return arguments_text(arguments, name) != NULL;
}

Status arguments_number(const Arguments *arguments, const char *name, double *value, Error *error)
{
    const char *text = arguments_text(arguments, name);
    if (!text)
        return STATUS_OK;
    char *end = NULL;
    const double number = strtod(text, &end);
    if (*end != '\0' || !isfinite(number))
        return error_set(error, STATUS_BAD_INPUT, "%s: expected a number, not '%.200s'", name,
                         text);
    *value = number;
    return STATUS_OK;
}

Status arguments_count(const Arguments *arguments, const char *name, int *value, Error *error)
{
    const char *text = arguments_text(arguments, name);
    if (!text)
        return STATUS_OK;
    char *end = NULL;
    const long long number = strtoll(text, &end, 10);
    if (*end != '\0' || number < 1 || number > INT_MAX)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s: expected a whole number of 1 or more, not '%.200s'", name, text);
    *value = (int)number;
    return STATUS_OK;
}

void arguments_warn_idle(const Arguments *arguments, const char *beside, const char *const *names)
{
    for (; *names && arguments_given(arguments, beside); names++)
        if (arguments_given(arguments, *names))
            (void)fprintf(stderr, "warning: %s has no effect beside %s\n", *names, beside);
}
