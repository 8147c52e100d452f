/* What must hold between keys that are each in range. */
#ifndef LAMELLA_CASE_CONSISTENCY_H
#define LAMELLA_CASE_CONSISTENCY_H

#include "case/settings.h"

enum { CASE_MAX_CELLS = 2000000000, CASE_MAX_SNAPSHOTS = 1000000 };

/* The settings say where each key of the case was given. */
Status case_check_consistency(const Case *c, const Settings *settings, Error *error);

#endif
