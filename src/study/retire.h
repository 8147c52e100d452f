/* An error bar compares meshes, so one solver must have computed them all. */
#ifndef LAMELLA_STUDY_RETIRE_H
#define LAMELLA_STUDY_RETIRE_H

#include "io/files.h"

/* Whether another version of Lamella has computed any of the runs in the study's folder. */
bool runs_are_outdated(const char *study_folder);

/* Moves each such run to runs/VERSION/, so that it is computed again and nothing is lost. Warns on
 * `log`, which may be NULL. Not collective. */
Status runs_retire(const char *study_folder, FILE *log, Error *error);

#endif
