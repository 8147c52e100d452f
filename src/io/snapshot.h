/* The numbered files of fields in a run's folder. */
#ifndef LAMELLA_IO_SNAPSHOT_H
#define LAMELLA_IO_SNAPSHOT_H

#include "base/text.h"
#include "flow/solver.h"

#define SNAPSHOT_FOLDER "snapshots"
#define SNAPSHOT_NAME SNAPSHOT_FOLDER "/%06ld.h5"

/* The name of a field's dataset. */
const char *snapshot_field_name(CellField field);

/* Collective. */
Status snapshot_write(const char *folder, long number, const Solver *solver, const char *case_text,
                      Error *error);

/* The rest is not collective, and needs no MPI. */

/* One more than the highest number in use; 0 if none is. The second counts unfinished files too. */
long snapshots_end(const char *folder);
long snapshots_end_with_partial(const char *folder);
bool snapshot_exists(const char *folder, long number);

/* Whether it is empty or incomplete, as after a crash. */
bool snapshot_is_cut(const char *folder, long number);

/* Of the program that wrote it; "" if it cannot be read. */
Excerpt snapshot_read_version(const char *folder, long number);

Status snapshot_read_time(const char *folder, long number, double *time, Error *error);

/* As much of a snapshot as measuring needs. */
typedef struct {
    Case c;
    double time;
    int nx, nz;
    double *x_faces, *z_faces, *alpha, *u, *pressure;
} Snapshot;

/* Call snapshot_destroy whatever the result. */
Status snapshot_read(const char *folder, long number, Snapshot *snapshot, Error *error);
void snapshot_destroy(Snapshot *snapshot);

#endif
