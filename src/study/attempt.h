/* A job, carried through to its peak: resumed if it was begun, and run again with more room or time
 * if it lacks either. */
#ifndef LAMELLA_STUDY_ATTEMPT_H
#define LAMELLA_STUDY_ATTEMPT_H

#include "study/job.h"

typedef struct {
    const char *study_folder;
    FILE *log;                         /* for extensions; may be NULL */
    FILE *progress;                    /* of the run itself; may be NULL */
    const volatile sig_atomic_t *stop; /* may be NULL */
    double deadline;                   /* by MPI_Wtime on the group's rank 0 */
    double height;                     /* that the domain needed on a coarser mesh, or 0 */
} JobOptions;

/* The last run of a job, with its extensions. */
typedef struct {
    Case c;
    RunSummary summary;
} JobRun;

/* Collective. Ranks beyond what the mesh can hold are idle. The result is valid on rank 0, and so
 * is `last`, which is NULL on all ranks or on none. */
JobResult job_run(const Job *job, const JobOptions *options, MPI_Comm group, JobRun *last);

#endif
