/* From the options of `lamella impact` to the settings of a case. */
#ifndef LAMELLA_CLI_IMPACT_CASE_H
#define LAMELLA_CLI_IMPACT_CASE_H

#include "case/settings.h"
#include "cli/options.h"

#include <stdio.h>

/* The options stand in for a case file, so --set overrides them. An option that is left
 * without effect is named on `log`, which may be NULL. Not collective. */
Status impact_settings(const Arguments *arguments, Settings *settings, FILE *log, Error *error);

#endif
