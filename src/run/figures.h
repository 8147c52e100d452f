/* What `lamella plot` has drawn of results that are being replaced. Not collective. */
#ifndef LAMELLA_RUN_FIGURES_H
#define LAMELLA_RUN_FIGURES_H

#include "base/error.h"

#include <stdbool.h>

/* Removes the report and the figures that carry plot's signature. Those of 0.1.0 have none, and go
 * only with `force`, if the report names them. */
Status figures_remove(const char *folder, bool force, Error *error);

#endif
