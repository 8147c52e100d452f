/* The table of keys: the one source of the parser, the checks, the defaults and the reference. */
#ifndef LAMELLA_CASE_KEYS_H
#define LAMELLA_CASE_KEYS_H

#include "base/error.h"

/* Finds the index of "section.key", in any letter case. The message for an unknown key starts with
 * `place` and suggests the nearest. */
Status key_find(const char *name, const char *place, int *index, Error *error);

#endif
