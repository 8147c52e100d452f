#include "study/ladder.h"

#include "case/spacing.h"
#include "study/ladder_folder.h"
#include "study/retire.h"
#include "study/series.h"
#include "study/variation.h"

#include <math.h>

/* Rung k has 2^(k/2) times the case's cells each way. The three below the case's own add half to
 * its cost, and give the least-squares fit its four meshes. */
enum { LOWEST_RUNG = -3, HIGHEST_RUNG = 16, FEWEST_MESHES = 3 };

static const double FEWEST_CELLS = 4; /* along a radius, on a rung below the case's */

/* Results are shared as they come, so all ranks take the same decisions. */
typedef struct {
    const Job *job;
    JobOptions options;
    MPI_Comm group;
    bool outdated; /* another version has computed the meshes, so no further one may be run */
    MeshSeries series;
    Job top;          /* the finest mesh so far */
    JobResult result; /* its own, with the uncertainties */
    double seconds;   /* of all meshes, those of earlier commands included */
    double own_beta;  /* on the case's mesh */
} Ladder;

static Status rung_create(const Job *job, int rung, Job *created, Error *error)
{
    Case c = job->start;
    if (rung != 0)
        TRY(variation_refine(&job->start, pow(2, rung / 2.0), "--accuracy", &c, error));
    return job_create_for_mesh(&c, job->may_prolong, created, error);
}

static bool is_too_coarse(const Case *c)
{
    return c->drop.present && case_cells_per_radius(c) < FEWEST_CELLS;
}

static JobResult ladder_share(const Ladder *ladder, JobResult result)
{
    mpi_require(MPI_Bcast(&result, (int)sizeof result, MPI_BYTE, 0, ladder->group));
    return result;
}

static bool ladder_has_finished(const Ladder *ladder, const Job *job)
{
    JobResult result = job_result_empty();
    Error ignored;
    if (parallel_rank(ladder->group) == 0)
        (void)job_load(job, ladder->options.study_folder, &result, &ignored);
    return ladder_share(ladder, result).state == JOB_FINISHED;
}

/* A jet that outgrew the domain on one mesh will do so on the next. */
static void ladder_note_height(Ladder *ladder, const Job *job)
{
    Path folder;
    Case c;
    Error ignored;
    if (job_folder(job, ladder->options.study_folder, &folder, &ignored) == STATUS_OK &&
        folder_read_case(folder.text, FILE_CASE, &c, &ignored) == STATUS_OK)
        ladder->options.height = c.domain.height;
}

/* What a run warns of is kept for the finest mesh: the others are known to be too coarse. */
static JobResult ladder_run_job(Ladder *ladder, const Job *job)
{
    if (ladder->outdated && !ladder_has_finished(ladder, job))
        return job_result_of_failure(&(Error){.status = STATUS_STOPPED});
    JobOptions options = ladder->options;
    if (job->cost < ladder->job->cost)
        options.progress = NULL;
    const JobResult result = ladder_share(ladder, job_run(job, &options, ladder->group, NULL));
    if (parallel_rank(ladder->group) == 0) {
        job_log_end(job, &result, result.note.status != STATUS_OK,
                    ladder->outdated ? NULL : options.log);
        ladder_note_height(ladder, job);
    }
    ladder->seconds += result.seconds;
    return result;
}

static Status ladder_climb_to(Ladder *ladder, const Job *rung, Error *error)
{
    const JobResult result = ladder_run_job(ladder, rung);
    *error = result.note;
    TRY(result.note.status);
    ladder->top = *rung;
    ladder->result = result;
    series_add(&ladder->series, rung, &result);
    series_estimate(&ladder->series, &ladder->result);
    return STATUS_OK;
}

/* Such a failure is not the fault of one mesh. */
static bool ends_all(const Error *error)
{
    return error->status == STATUS_STOPPED || error->write_errno != 0;
}

/* A coarse mesh that cannot run is no loss. */
static Status ladder_climb_to_case(Ladder *ladder, Error *error)
{
    Job rung;
    for (int k = LOWEST_RUNG; k < 0 && ladder->job->accuracy.tolerance > 0; k++)
        if (rung_create(ladder->job, k, &rung, error) == STATUS_OK && !is_too_coarse(&rung.start) &&
            ladder_climb_to(ladder, &rung, error) != STATUS_OK && ends_all(error))
            return error->status;
    TRY(rung_create(ladder->job, 0, &rung, error));
    TRY(ladder_climb_to(ladder, &rung, error));
    ladder->own_beta = job_result_beta(&ladder->result);
    return STATUS_OK;
}

/* That of beta_max, or in a run without it, of the first measure that it has. */
static double relative_uncertainty(const JobResult *result)
{
    for (int k = 0; k < MEASURE_COUNT; k++)
        if (isfinite(result->measures[k]))
            return result->uncertainties[k] / fabs(result->measures[k]);
    return NAN;
}

static Ending ladder_ending(const Ladder *ladder, double next_seconds)
{
    const Accuracy *accuracy = &ladder->job->accuracy;
    if (ladder->series.count < FEWEST_MESHES)
        return ENDING_NONE;
    if (isinf(accuracy->tolerance))
        return ENDING_CASE;
    if (relative_uncertainty(&ladder->result) <= accuracy->tolerance)
        return ENDING_ACCURACY;
    return ladder->seconds + next_seconds > accuracy->budget ? ENDING_BUDGET : ENDING_NONE;
}

static void ladder_end(Ladder *ladder, Ending ending, double next_seconds, const Error *failure)
{
    const Accuracy *accuracy = &ladder->job->accuracy;
    JobResult *result = &ladder->result;
    result->ending = ending;
    if (ending == ENDING_BUDGET)
        job_result_note(result,
                        LADDER_SHORTFALL
                        "the bar is %.2g%%, not %.2g%%, and a finer mesh would bring "
                        "the time to about %.3g s, past the --budget of %.3g s",
                        100 * relative_uncertainty(result), 100 * accuracy->tolerance,
                        ladder->seconds + next_seconds, accuracy->budget);
    if (ending == ENDING_FAILURE)
        job_result_note(result, LADDER_SHORTFALL "a finer mesh failed: %s", failure->message);
}

/* A mesh that an earlier command has finished is free, and is always taken. */
static Status ladder_climb_on(Ladder *ladder, Error *error)
{
    Status status = STATUS_OK;
    for (int k = 1; k <= HIGHEST_RUNG && status == STATUS_OK; k++) {
        Job rung = ladder->top;
        status = rung_create(ladder->job, k, &rung, error);
        const double next_seconds = ladder->result.seconds * rung.cost / ladder->top.cost;
        const Ending ending = ladder_ending(ladder, next_seconds);
        if (ending != ENDING_NONE && (status != STATUS_OK || !ladder_has_finished(ladder, &rung))) {
            ladder_end(ladder, ending, next_seconds, NULL);
            return STATUS_OK;
        }
        if (status == STATUS_OK)
            status = ladder_climb_to(ladder, &rung, error);
    }
    if (status == STATUS_OK)
        error_set(error, STATUS_FAILED, "it would be too fine");
    if (ends_all(error))
        return status;
    ladder_end(ladder, ENDING_FAILURE, NAN, error);
    return STATUS_OK;
}

static Status ladder_vary_slip(Ladder *ladder, Error *error)
{
    Job job;
    TRY(job_create_for_slip(ladder->job, &job, error));
    const JobResult result = ladder_run_job(ladder, &job);
    ladder->result.slip_effect = job_result_beta(&result) - ladder->own_beta;
    *error = result.note;
    return error->status;
}

static Status ladder_complete(Ladder *ladder, JobRun *finest, Error *error)
{
    const Accuracy *accuracy = &ladder->job->accuracy;
    const char *folder = ladder->options.study_folder;
    const bool is_root = parallel_rank(ladder->group) == 0;
    TRY(ladder_climb_to_case(ladder, error));
    if (accuracy->tolerance > 0)
        TRY(ladder_climb_on(ladder, error));
    if (accuracy->slip_effect)
        TRY(ladder_vary_slip(ladder, error));
    if (finest) {
        *error =
            ladder_share(ladder, job_run(&ladder->top, &ladder->options, ladder->group, finest))
                .note;
        TRY(error->status);
    }
    ladder->result.seconds = ladder->seconds;
    ladder->result.accuracy = *accuracy;
    return parallel_agree(
        ladder->group,
        is_root ? ladder_folder_publish(&ladder->top, &ladder->result, folder, error) : STATUS_OK,
        error);
}

/* What another version has finished is reported as it is. If it needs a further step, all its
 * meshes are run again. */
static Status ladder_begin(Ladder *ladder, JobRun *finest, Error *error)
{
    const Ladder fresh = *ladder;
    const char *folder = fresh.options.study_folder;
    const bool is_root = parallel_rank(fresh.group) == 0;
    TRY(parallel_agree(fresh.group,
                       is_root ? ladder_folder_open(fresh.job, folder, error) : STATUS_OK, error));
    double outdated = is_root && runs_are_outdated(folder);
    parallel_max(fresh.group, &outdated, 1);
    ladder->outdated = outdated > 0;
    const Status status = ladder_complete(ladder, finest, error);
    if (!ladder->outdated || status != STATUS_STOPPED)
        return status;
    *ladder = fresh;
    TRY(parallel_agree(fresh.group,
                       is_root ? runs_retire(folder, fresh.options.log, error) : STATUS_OK, error));
    return ladder_complete(ladder, finest, error);
}

JobResult ladder_run(const Job *job, const char *folder, const JobOptions *options, MPI_Comm group,
                     JobRun *finest)
{
    Ladder ladder = {.job = job, .options = *options, .group = group};
    ladder.options.study_folder = folder;
    Error error = {0};
    if (ladder_begin(&ladder, finest, &error) == STATUS_OK)
        return ladder.result;
    JobResult result = job_result_of_failure(&error);
    result.seconds = ladder.seconds;
    return result;
}
