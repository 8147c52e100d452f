/* A job that is asked for an accuracy: a ladder of meshes, each sqrt(2) times as fine as the last
 * and each a plain job in the subfolder runs/. */
#ifndef LAMELLA_STUDY_LADDER_H
#define LAMELLA_STUDY_LADDER_H

#include "study/attempt.h"

/* Starts the last clause of a result's note, if there is cause. */
#define LADDER_SHORTFALL "the accuracy was not reached: "

/* Collective. Climbs from below the case's own mesh until the tolerance is met or the budget is
 * spent, and makes `folder` the finest mesh's run. options->study_folder is not read. The result is
 * the same on every rank. `finest` may be NULL, and is valid on rank 0. */
JobResult ladder_run(const Job *job, const char *folder, const JobOptions *options, MPI_Comm group,
                     JobRun *finest);

#endif
