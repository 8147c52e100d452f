/* One case, run in one folder on one communicator. time_loop.c takes the steps, and
 * docs/formats.md describes the folder. */
#ifndef LAMELLA_RUN_RUN_H
#define LAMELLA_RUN_RUN_H

#include "base/parallel.h"
#include "io/summary.h"
#include "run/folder.h"

#include <signal.h>
#include <stdio.h>

/* Zero is a fresh, quiet run. */
typedef struct {
    RunMode mode;
    FILE *progress;                    /* written by rank 0; NULL for none */
    const volatile sig_atomic_t *stop; /* non-zero on any rank stops the run; may be NULL */
    bool stop_at_far_side;             /* finish as soon as the drop reaches the far side */
    bool stop_at_top;                  /* or liquid the top, before the drop has left the wall */
} RunOptions;

/* Collective; the status, the message and the summary are the same on every rank.
 *   STATUS_BAD_INPUT  no step was taken and no result was touched
 *   STATUS_STOPPED    by `stop` or time.wall_clock, counted from this call; RUN_RESUME continues
 *   STATUS_FAILED     diverged, or a file could not be written
 * The summary describes the run as far as it got. */
Status run_case(const Case *c, const char *folder, MPI_Comm comm, const RunOptions *options,
                RunSummary *summary, Error *error);

/* Catches SIGTERM, SIGINT and SIGUSR1 for the whole process, and returns the flag for
 * RunOptions.stop, which becomes the number of the signal. Call it after MPI_Init. */
const volatile sig_atomic_t *run_watch_signals(void);

#endif
