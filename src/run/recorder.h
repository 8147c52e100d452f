/* The files that a run writes as it goes, and the ledger of what they hold. All calls are
 * collective. */
#ifndef LAMELLA_RUN_RECORDER_H
#define LAMELLA_RUN_RECORDER_H

#include "io/journal.h"
#include "io/summary.h"
#include "run/folder.h"

/* Fill in the members up to the solver, and zero the rest. */
typedef struct {
    const Case *c;
    const char *folder;
    MPI_Comm comm;
    double started; /* MPI_Wtime */
    Solver *solver;

    Ledger ledger; /* its cost is that of earlier calls of run_case */
    Sample sample; /* the last */
    char *case_text;
    Journal history, xdmf; /* on rank 0 */

    double measuring_seconds, output_seconds;
    double snapshot_seconds, checkpoint_seconds; /* the longest that one has taken */
    Traffic other_traffic;                       /* of starting and measuring */
} Recorder;

/* Makes the folder agree with the ledger: an empty ledger removes an earlier run. Call
 * recorder_close whatever the result. */
Status recorder_open(Recorder *recorder, RunMode mode, Error *error);
Status recorder_close(Recorder *recorder, Error *error);

/* Measures the first or the resumed state. It comes before the two calls below. */
Status recorder_start(Recorder *recorder, Error *error);

/* Takes the measures that cannot wait for a row, after every step. */
Status recorder_follow_step(Recorder *recorder, Error *error);

/* Adds a row of measures, a snapshot or both, unless the present step has them already. The row
 * goes to the history only if the recorder is open. */
Status recorder_record(Recorder *recorder, bool row, bool snapshot, Error *error);

/* Leaves a snapshot to look at, names it in the message, and returns `status`. The last checkpoint
 * stays, since this state is worth none. */
Status recorder_record_divergence(Recorder *recorder, Status status, Error *error);

Status recorder_save_checkpoint(Recorder *recorder, Error *error);

/* The run so far, which ends with `status`. */
RunSummary recorder_summary(const Recorder *recorder, Status status);

#endif
