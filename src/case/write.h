/* A Case as text, and the difference between two. */
#ifndef LAMELLA_CASE_WRITE_H
#define LAMELLA_CASE_WRITE_H

#include "case/case.h"

#include <stdio.h>

/* A case file that resolves to the same bits. A key that equals a default derived from other keys
 * stands as a comment, so that it still follows them under --set. The caller frees the text; NULL
 * if memory ran out. */
char *case_format(const Case *c);

/* Every key that applies, as "section.key = value" lines. The caller checks the stream. */
void case_list(const Case *c, FILE *stream);

typedef struct {
    char key[48]; /* "section.key" */
    char first[32], second[32];
    char others[256]; /* further keys that a user may have changed, with commas between */
} CaseDifference;

/* Finds a key of physics or mesh in which two cases differ: if it can, one that a user has changed,
 * and none that is derived from it. The keys of [time], [pressure] and [output] do not count. */
bool case_physics_differs(const Case *first, const Case *second, CaseDifference *difference);

#endif
