/* Who wrote a file, told from its first bytes. Lamella replaces and removes only its own files, and
 * needs no list of them, so folders can be copied, and those of every release are recognised. */
#ifndef LAMELLA_IO_SIGNATURE_H
#define LAMELLA_IO_SIGNATURE_H

#include "io/files.h"

/* A file of ours begins with `start`, and has the markers near its beginning. Any may be NULL. */
typedef struct {
    const char *start;
    const char *markers[2];
} Signature;

#define HDF5_START "\211HDF\r\n\032\n"

/* Of a resolved case, as case_format writes it. */
#define CASE_SIGNATURE                                                                             \
    {                                                                                              \
        .start = "[domain]\nlength = ", .markers = { " # m\nheight = " }                           \
    }

typedef enum {
    OWNER_NOBODY, /* there is no such file */
    OWNER_BLANK,  /* empty, all zeros or cut within `start`, as a crash leaves a file */
    OWNER_LAMELLA,
    OWNER_USER
} Owner;

Owner file_owner(const char *path, Signature signature);

/* Refuses a file of the user's under this name, or under its partial name. */
Status file_refuse_foreign(const char *path, Signature signature, Error *error);

/* Whether the text stands anywhere in the file. */
bool file_contains(const char *path, const char *text);

#endif
