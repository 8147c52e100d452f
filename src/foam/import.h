/* Turns a planar or wedge interFoam case into a Case, or refuses it by name. */
#ifndef LAMELLA_FOAM_IMPORT_H
#define LAMELLA_FOAM_IMPORT_H

#include "base/error.h"
#include "case/case.h"

#include <stdio.h>

typedef struct {
    const char *case_folder;
    const char *mesh_folder;    /* NULL if blockMeshDict is in the case */
    const char *const *allowed; /* more folders that #include and links may lead to */
    int allowed_count;
} FoamSource;

/* Writes to `notes` one line for each thing converted, replaced or left unused, as "converted =
 * ...", "replaced = ..." or "warning = ...". The warnings go to `messages` too. If a refusal has
 * several reasons, each is a line there, and the error counts them. The caller checks those
 * streams. Not collective. */
Status foam_import(const FoamSource *source, Case *c, FILE *notes, FILE *messages, Error *error);

#endif
