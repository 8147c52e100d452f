/* The files that an import may read: regular ones, inside the folders that the user named. A case
 * from someone else can then neither quote other files, by #include or by a link, nor hang on a
 * pipe. */
#ifndef LAMELLA_FOAM_FOLDER_H
#define LAMELLA_FOAM_FOLDER_H

#include "foam/tree.h"

enum { FOAM_MAX_BYTES = 256 << 20 /* of a file, unpacked */, FOAM_MAX_ROOTS = 16 };

/* Starts zeroed but for `path`; ends with foam_store_destroy. */
typedef struct {
    const char *path; /* of the case */
    const char *roots[FOAM_MAX_ROOTS];
    int root_count;
    bool falls_back_on_originals; /* on NAME.orig, as foamRun does for every file */
    FoamNode loaded;              /* its children's texts are the real paths read so far */
    FoamStore store;
} FoamFolder;

/* Allows reading below an existing folder. */
Status foam_folder_allow(FoamFolder *folder, const char *path, Error *error);

/* `base`/`name`, or `name` if that is absolute. NULL if memory ran out. */
const char *foam_folder_join(FoamFolder *folder, const char *base, const char *name);

/* The path of `name` or else of `name`.gz, or of an original; NULL if none exists. */
Status foam_folder_locate(FoamFolder *folder, const char *base, const char *name, const char **path,
                          Error *error);

/* A file's content, unpacked. The caller frees *text after a success. */
Status foam_folder_load(FoamFolder *folder, const char *path, char **text, size_t *size,
                        Error *error);

bool foam_folder_has_loaded(const FoamFolder *folder, const char *path);

#endif
