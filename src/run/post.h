/* The measures that a run's snapshots alone give, read one at a time. Needs no MPI. */
#ifndef LAMELLA_RUN_POST_H
#define LAMELLA_RUN_POST_H

#include "io/files.h"
#include "measure/impact.h"

typedef enum { POST_SPREADING, POST_SHAPE, POST_OUTLINES, POST_WALL, POST_TABLE_COUNT } PostTable;

/* Do not copy it. */
typedef struct {
    Case c; /* of the first snapshot */
    Tracker tracker;
    Output tables[POST_TABLE_COUNT];
    long count;
    long missing; /* numbers without a file */
    long broken;  /* snapshots of a diverged state, which have no row */
    long cut,
        first_cut; /* snapshots that a crash left empty or incomplete, and the first's number */
} Post;

/* Call post_destroy whatever the result. */
Status post_create(const char *folder, Post *post, Error *error);
void post_destroy(Post *post);

Status post_write(Post *post, Error *error);

#endif
