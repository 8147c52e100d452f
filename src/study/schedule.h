/* Groups of ranks work through a queue of jobs, each taking the next as it comes free.
 *
 * A group claims a job by creating a file that must not exist yet. That needs no dispatcher, and no
 * attention from ranks that are computing, which MPI's one-sided atomics do on some networks. */
#ifndef LAMELLA_STUDY_SCHEDULE_H
#define LAMELLA_STUDY_SCHEDULE_H

#include "study/attempt.h"

typedef struct {
    const Job *jobs; /* in the order in which to start them */
    int count;
    int ranks_per_job; /* ranks left over form a smaller group; 0 is as in StudyOptions */
    JobOptions options;

    /* Called on rank 0, between its own jobs and while it waits, for each job that has ended. */
    void (*report)(const Job *job, const JobResult *result, void *context);
    void *context;
} Schedule;

/* Collective, with the same jobs on every rank; the caller holds the lock on the folder. A failed
 * job is a result, not a failure. A group that is told to stop takes no more jobs. */
Status schedule_run(const Schedule *schedule, MPI_Comm comm, Error *error);

#endif
