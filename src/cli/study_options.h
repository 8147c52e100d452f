/* The arguments that `campaign` and `refine` share. */
#ifndef LAMELLA_CLI_STUDY_OPTIONS_H
#define LAMELLA_CLI_STUDY_OPTIONS_H

#include "cli/options.h"
#include "study/study.h"

/* Collective. Reads --output, --ranks-per-run, --force and --set, and starts to watch for signals.
 * options->ranks_per_run holds the default. */
Status study_options_read(const Arguments *arguments, const char *case_path, Settings *base,
                          StudyOptions *options, Error *error);

#endif
