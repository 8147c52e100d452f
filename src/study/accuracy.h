/* One run with its error bars: `lamella run --accuracy`. docs/studies.md describes the folder. */
#ifndef LAMELLA_STUDY_ACCURACY_H
#define LAMELLA_STUDY_ACCURACY_H

#include "study/job.h"

typedef struct {
    Case c;             /* as it ran on the finest mesh */
    RunSummary summary; /* of that run */
    JobResult result;   /* with the uncertainties */
} AccurateRun;

/* Collective. run_case, with its modes and statuses, on finer and finer meshes. `folder` ends as an
 * ordinary run's, that of the finest mesh. A domain that proves too short is lengthened. If
 * `accuracy` asks for nothing, this is run_case itself. `run` is valid on rank 0; after a stop it
 * has a summary only in that last case. */
Status accuracy_run(const Case *c, const Accuracy *accuracy, const char *folder, MPI_Comm comm,
                    const RunOptions *options, AccurateRun *run, Error *error);

/* "name = value" lines to follow summary_print: the uncertainties, and what ended the refinement.
 * The caller checks the stream. */
void accuracy_print(const JobResult *result, FILE *stream);

/* Warns if the tolerance was not met, or the results are those of another version. */
void accuracy_warn(const JobResult *result, FILE *stream);

#endif
