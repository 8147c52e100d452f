/* Completion for bash: commands and their options. Files are the fallback. */
#include "cli/commands.h"
#include "cli/help.h"

#include <stdio.h>

static void commands_print(void)
{
    printf("    if [[ $COMP_CWORD == 1 || $previous == help ]]; then\n"
           "        words='--help --version");
    for (const Command *const *command = commands; *command; command++)
        printf(" %s", (*command)->name);
    printf("'\n");
}

static void options_print(void)
{
    printf("    elif [[ $word == -* ]]; then\n"
           "        case ${COMP_WORDS[1]} in\n");
    for (const Command *const *command = commands; *command; command++) {
        printf("        %s) words='--help", (*command)->name);
        for (const Option *option = (*command)->options; option->name; option++)
            if (!option_is_operand(option))
                printf(" %s", option->name);
        printf("' ;;\n");
    }
    printf("        esac\n");
}

void help_print_completion(void)
{
    printf("# shellcheck shell=bash\n"
           "_lamella() {\n"
           "    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
           "    local words='' match\n");
    commands_print();
    options_print();
    printf("    fi\n"
           "    COMPREPLY=()\n"
           "    for match in $words; do\n"
           "        [[ $match != \"$word\"* ]] || COMPREPLY+=(\"$match\")\n"
           "    done\n"
           "}\n"
           "complete -o default -F _lamella lamella\n");
}
