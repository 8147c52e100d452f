/* What comes before and after the time loop: the folder, the first state, and the summary. */
#include "run/run.h"

#include "io/checkpoint.h"
#include "lamella/version.h"
#include "run/time_loop.h"
#include "setup/setup.h"

typedef struct {
    const RunOptions *options;
    TimeLoop loop;
    File lock;
} Run;

/* The first failure is the one to report, and any failure outranks a stop. */
static Status status_merge(Status status, Error *error, Status later, const Error *later_error)
{
    if (later == STATUS_OK || (status != STATUS_OK && status != STATUS_STOPPED))
        return status;
    *error = *later_error;
    return later;
}

static Status run_report(Recorder *recorder, Status status, RunSummary *summary, Error *error)
{
    Error failure = {0};
    status = status_merge(status, error, recorder_close(recorder, &failure), &failure);
    *summary = recorder_summary(recorder, status);
    Status written = STATUS_OK;
    if (parallel_rank(recorder->comm) == 0)
        written = summary_write(recorder->folder, summary,
                                status == STATUS_OK ? "" : error->message, &failure);
    return status_merge(status, error, parallel_agree(recorder->comm, written, &failure), &failure);
}

static Status run_steps(Run *run, Error *error)
{
    TimeLoop *loop = &run->loop;
    const Recorder *recorder = &loop->recorder;
    FILE *stream = parallel_rank(recorder->comm) == 0 ? run->options->progress : NULL;
    loop->progress = progress_start(stream, recorder->c, parallel_size(recorder->comm),
                                    solver_clock(recorder->solver));
    const Status status = time_loop_run(loop, error);
    progress_finish(&loop->progress, solver_clock(recorder->solver),
                    recorder->ledger.tracker.extent.last);
    return status;
}

/* Gives the summary of a finished run again, and touches no file. */
static Status summary_restore(Recorder *recorder, RunSummary *summary, Error *error)
{
    TRY(recorder_start(recorder, error));
    TRY(recorder_record(recorder, true, false, error));
    *summary = recorder_summary(recorder, STATUS_OK);
    summary->cost = recorder->ledger.cost;
    summary->seconds = summary->cost.seconds;
    return STATUS_OK;
}

static Status run_claim(Run *run, FolderState *state, Error *error)
{
    const Recorder *recorder = &run->loop.recorder;
    Status status = STATUS_OK;
    if (parallel_rank(recorder->comm) == 0)
        status = run_folder_claim(recorder->folder, recorder->c, run->options->mode, &run->lock,
                                  state, error);
    mpi_require(MPI_Bcast(state, (int)sizeof *state, MPI_BYTE, 0, recorder->comm));
    return parallel_agree(recorder->comm, status, error);
}

static void version_warn(const Run *run)
{
    const Recorder *recorder = &run->loop.recorder;
    if (!run->options->progress || parallel_rank(recorder->comm) != 0)
        return;
    const Excerpt version = run_folder_other_version(recorder->folder);
    if (version.text[0])
        stream_print(run->options->progress,
                     "warning: Lamella %s began this run and " LAMELLA_VERSION
                     " continues it, so its results are those of neither; --force starts again\n",
                     version.text);
}

static Status run_in_folder(Run *run, RunSummary *summary, Error *error)
{
    Recorder *recorder = &run->loop.recorder;
    FolderState state = FOLDER_TO_START;
    TRY(run_claim(run, &state, error));
    Status status = STATUS_OK;
    if (state == FOLDER_TO_START) {
        status = solver_start(recorder->solver, error);
    } else {
        TRY(checkpoint_read(recorder->folder, recorder->c, recorder->solver, &recorder->ledger,
                            error));
        TRY(solver_resume(recorder->solver, error));
    }
    if (status == STATUS_BAD_INPUT)
        return status;
    if (state == FOLDER_FINISHED && time_loop_is_complete(&run->loop))
        return summary_restore(recorder, summary, error);
    if (state != FOLDER_TO_START)
        version_warn(run);
    /* A failure here gets no summary: one without its case.ini could not be resumed. */
    TRY(recorder_open(recorder, run->options->mode, error));
    status = status == STATUS_OK ? run_steps(run, error)
                                 : recorder_record_divergence(recorder, status, error);
    return run_report(recorder, status, summary, error);
}

Status run_case(const Case *c, const char *folder, MPI_Comm comm, const RunOptions *options,
                RunSummary *summary, Error *error)
{
    Run run = {
        .options = options,
        .loop = {.recorder = {.c = c, .folder = folder, .comm = comm, .started = MPI_Wtime()},
                 .control = {.stop = options->stop},
                 .stop_at_far_side = options->stop_at_far_side,
                 .stop_at_top = options->stop_at_top}};
    Recorder *recorder = &run.loop.recorder;
    *summary = (RunSummary){.spreading = tracker_spreading(&recorder->ledger.tracker, c),
                            .impact = impact_unknown(),
                            .energy = energy_unknown()};
    Status status = mesh_check_ranks(c, parallel_size(comm), error);
    if (status == STATUS_OK)
        status = case_check_memory(c, comm, error);
    if (status == STATUS_OK)
        status = case_check_limits(c, error);
    if (status == STATUS_OK)
        status = solver_create(c, comm, &recorder->solver, error);
    if (status == STATUS_OK) {
        status = run_in_folder(&run, summary, error);
        solver_destroy(recorder->solver);
    }
    Error failure = {0};
    const Status closed = file_close(&run.lock, recorder_close(recorder, &failure), &failure);
    status = status_merge(status, error, parallel_agree(comm, closed, &failure), &failure);
    return summary->status = status;
}
