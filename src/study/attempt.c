#include "study/attempt.h"

#include "io/checkpoint.h"
#include "setup/setup.h"
#include "study/wait.h"

#include <math.h>

/* Of the length, and of the time. A drop that wets the wall may never stop spreading. */
enum { MAX_EXTENSIONS = 4 };

/* Only rank 0 of the group keeps the result, and decides what comes next. */
typedef struct {
    const Job *job;
    const JobOptions *options;
    Path folder;
    JobResult result;
    Case current;
} Attempt;

/* The folder's case.ini says how far an earlier command has extended the run. */
static void attempt_choose_case(Attempt *attempt)
{
    const char *folder = attempt->folder.text;
    Case *c = &attempt->current;
    Case stored;
    Error ignored;
    const bool begun = (folder_file_owner(folder, FILE_CASE) == OWNER_LAMELLA &&
                        folder_read_case(folder, FILE_CASE, &stored, &ignored) == STATUS_OK) ||
                       checkpoint_read_case(folder, &stored, &ignored) == STATUS_OK;
    if (!begun) {
        sizing_raise_to(c, attempt->options->height);
        return;
    }
    sizing_adopt_room(c, &stored);
    if (attempt->job->may_prolong)
        c->time.end = fmax(c->time.end, stored.time.end);
}

/* Collective. */
static Status attempt_run(Attempt *attempt, MPI_Comm group, RunSummary *summary, Error *error)
{
    mpi_require(MPI_Bcast(&attempt->current, (int)sizeof(Case), MPI_BYTE, 0, group));
    Case c = attempt->current;
    /* A limit must be positive; one that has just run out stops the run at its first chance. */
    c.time.wall_clock =
        fmin(c.time.wall_clock, fmax(attempt->options->deadline - MPI_Wtime(), 1e-3));
    mpi_require(MPI_Bcast(&c.time.wall_clock, 1, MPI_DOUBLE, 0, group));
    const int rank = parallel_rank(group);
    const bool needed = rank == 0 || rank < c.mesh.nx / MESH_MIN_COLUMNS;
    MPI_Comm comm = MPI_COMM_NULL;
    mpi_require(MPI_Comm_split(group, needed ? 0 : MPI_UNDEFINED, rank, &comm));
    Status status = STATUS_OK;
    if (needed) {
        const RunOptions options = {.mode = RUN_RESUME_OR_RESTART,
                                    .progress = attempt->options->progress,
                                    .stop = attempt->options->stop,
                                    .stop_at_far_side = sizing_applies(&c),
                                    .stop_at_top = sizing_may_raise(&c, &attempt->job->start)};
        status = run_case(&c, attempt->folder.text, comm, &options, summary, error);
        mpi_require(MPI_Comm_free(&comm));
    }
    wait_for_all(group, NULL, NULL);
    return status;
}

static Status attempt_finish(Attempt *attempt, const RunSummary *summary, Error *error)
{
    const Case *start = &attempt->job->start, *c = &attempt->current;
    JobResult *result = &attempt->result;
    result->state = JOB_FINISHED;
    result->other_version = run_folder_other_version(attempt->folder.text);
    if (c->domain.length > start->domain.length)
        job_result_note(result, "domain lengthened");
    if (c->domain.height > start->domain.height)
        job_result_note(result, "domain raised");
    if (c->time.end > start->time.end)
        job_result_note(result, "end time extended");
    if (result->other_version.text[0])
        job_result_note(result, "begun by Lamella %s", result->other_version.text);
    for (int k = 0; k < summary->warning_count; k++)
        job_result_note(result, "%s", summary->warnings[k]);
    return job_result_save(attempt->folder.text, result, error);
}

/* A run cut short by the user's own limit has not failed. */
static Status attempt_give_up(Attempt *attempt, Status status, const char *cause)
{
    attempt->result.state = JOB_INCOMPLETE;
    error_set(&attempt->result.note, status, "%s", cause);
    return STATUS_OK;
}

static Status attempt_extend(Attempt *attempt, const char *remedy, Error *error)
{
    if (attempt->options->log)
        stream_print(attempt->options->log, "%s: %s\n", attempt->job->name, remedy);
    TRY(folder_save_case(attempt->folder.text, FILE_CASE, &attempt->current, error));
    return job_result_save(attempt->folder.text, &attempt->result, error);
}

/* The checkpoint goes first, so a kill never leaves one of another mesh than case.ini's. */
static Status attempt_restart(Attempt *attempt, const char *remedy, Error *error)
{
    TRY(run_folder_clear(attempt->folder.text, error));
    attempt->result.discarded_seconds = attempt->result.seconds;
    return attempt_extend(attempt, remedy, error);
}

static Status attempt_lengthen(Attempt *attempt, const RunSummary *summary, Error *error)
{
    if (attempt->result.lengthened >= MAX_EXTENSIONS)
        return attempt_give_up(attempt, STATUS_FAILED,
                               "reached the far side, though the domain was lengthened");
    attempt->result.lengthened++;
    sizing_lengthen(&attempt->current, summary->cramped.left, summary->cramped.right);
    return attempt_restart(attempt, "reached the far side; starting again in a longer domain",
                           error);
}

static Status attempt_prolong(Attempt *attempt, const RunSummary *summary, Error *error)
{
    const long max_steps = attempt->current.time.max_steps;
    if (max_steps > 0 && summary->steps >= max_steps)
        return attempt_give_up(attempt, STATUS_OK, "time.max_steps came before the peak");
    if (!attempt->job->may_prolong)
        return attempt_give_up(attempt, STATUS_OK, "time.end came before the peak");
    if (attempt->result.prolonged >= MAX_EXTENSIONS)
        return attempt_give_up(attempt, STATUS_FAILED, "no peak, though the end time was extended");
    attempt->result.prolonged++;
    sizing_prolong(&attempt->current);
    return attempt_extend(attempt, "no peak yet; going on to a later end", error);
}

/* Leaves the result pending if the job needs another run. */
static Status attempt_assess(Attempt *attempt, const RunSummary *summary, Error *error)
{
    Case *c = &attempt->current;
    for (int k = 0; k < MEASURE_COUNT; k++)
        attempt->result.measures[k] = measure_value(summary, k);
    attempt->result.outcome = summary->impact.outcome;
    if (sizing_applies(c) && summary->spreading.far_side_reached)
        return attempt_lengthen(attempt, summary, error);
    if (sizing_may_raise(c, &attempt->job->start) && summary->cramped.top) {
        sizing_raise(c);
        return attempt_restart(attempt, "reached the top; starting again in a taller domain",
                               error);
    }
    if (sizing_applies(c) && !summary->spreading.peak_reached)
        return attempt_prolong(attempt, summary, error);
    return attempt_finish(attempt, summary, error);
}

/* Collective; rank 0's answer. */
static bool group_agrees(bool answer, MPI_Comm group)
{
    int shared = answer;
    mpi_require(MPI_Bcast(&shared, 1, MPI_INT, 0, group));
    return shared;
}

JobResult job_run(const Job *job, const JobOptions *options, MPI_Comm group, JobRun *last)
{
    const bool is_root = parallel_rank(group) == 0;
    Attempt attempt = {
        .job = job, .options = options, .result = job_result_empty(), .current = job->start};
    JobResult *result = &attempt.result;
    Error error = {0};
    Status status = job_folder(job, options->study_folder, &attempt.folder, &error);
    if (is_root && status == STATUS_OK) {
        status = job_load(job, options->study_folder, result, &error);
        attempt_choose_case(&attempt);
    }
    /* A finished run gives its summary again, without a step. */
    for (bool asked = last != NULL;
         group_agrees(status == STATUS_OK && (asked || result->state == JOB_PENDING), group);
         asked = false) {
        RunSummary summary = {0};
        status = attempt_run(&attempt, group, &summary, &error);
        if (last)
            *last = (JobRun){attempt.current, summary};
        if (!is_root || result->state != JOB_PENDING)
            continue;
        result->seconds = result->discarded_seconds + summary.seconds;
        if (status == STATUS_OK)
            status = attempt_assess(&attempt, &summary, &error);
    }
    if (status == STATUS_OK)
        return *result;
    JobResult failure = job_result_of_failure(&error);
    failure.seconds = result->seconds;
    return failure;
}
