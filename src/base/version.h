/* What this build was made from. LAMELLA_VERSION is the release. */
#ifndef LAMELLA_BASE_VERSION_H
#define LAMELLA_BASE_VERSION_H

#include "lamella/version.h"

/* With "-dirty" if files had been changed; "unknown" if the source did not say. */
const char *version_commit(void);

/* The compiler, and those of its flags that bear on speed. */
const char *version_compiler(void);

typedef struct {
    int major, minor, patch;
} LibraryVersion;

/* Of the libraries as loaded; zeros if one does not say. Each is defined in the only folder that
 * sees its library. */
LibraryVersion hypre_version(void);
LibraryVersion hdf5_version(void);

#endif
