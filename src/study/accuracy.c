#include "study/accuracy.h"

#include "interface/phase_field_scales.h"
#include "lamella/version.h"
#include "setup/setup.h"
#include "study/ladder.h"

#include <math.h>
#include <string.h>

static Status ladder_claim(const Job *job, const char *folder, RunMode mode, File *lock,
                           Error *error)
{
    bool continues = false;
    TRY(folder_claim(folder, FOLDER_OF_LADDER, mode, lock, &continues, error));
    if (continues)
        return folder_check_case(folder, FILE_LADDER_BASE, &job->start, error);
    return run_mode_forces(mode) ? folder_discard(folder, FOLDER_OF_LADDER, error) : STATUS_OK;
}

static Status run_ladder(const Job *job, const char *folder, MPI_Comm comm,
                         const RunOptions *options, AccurateRun *run, Error *error)
{
    JobRun finest = {0};
    const JobOptions job_options = {.log = options->progress,
                                    .progress = options->progress,
                                    .stop = options->stop,
                                    .deadline = MPI_Wtime() + job->start.time.wall_clock};
    if (options->progress && parallel_rank(comm) == 0)
        stream_print(options->progress, "the case's own mesh needs %s\n",
                     case_estimate_text(&job->start).text);
    run->result = ladder_run(job, folder, &job_options, comm, &finest);
    if (job_result_is_measured(&run->result))
        run->c = finest.c;
    run->summary = finest.summary;
    *error = run->result.note;
    return error->status;
}

Status accuracy_run(const Case *c, const Accuracy *accuracy, const char *folder, MPI_Comm comm,
                    const RunOptions *options, AccurateRun *run, Error *error)
{
    *run = (AccurateRun){.c = *c, .result = job_result_empty()};
    if (!accuracy_is_asked(accuracy))
        return run_case(c, folder, comm, options, &run->summary, error);
    Job job;
    File lock = {0};
    /* A case that cannot run must not cost the folder its results. */
    Status status = job_create(c, false, accuracy, "run", &job, error);
    TRY(parallel_agree(comm, status, error));
    TRY(case_check_memory(c, comm, error));
    TRY(phase_field_check(c, error));
    if (parallel_rank(comm) == 0)
        status = ladder_claim(&job, folder, options->mode, &lock, error);
    status = parallel_agree(comm, status, error);
    if (status == STATUS_OK)
        status = run_ladder(&job, folder, comm, options, run, error);
    return parallel_agree(comm, file_close(&lock, status, error), error);
}

void accuracy_print(const JobResult *result, FILE *stream)
{
    for (int k = 0; k < MEASURE_COUNT; k++)
        if (isfinite(result->uncertainties[k]))
            stream_print(stream, "%s" UNCERTAINTY_SUFFIX " = %.3g\n", measure_table[k].name,
                         result->uncertainties[k]);
    if (isfinite(result->slip_effect))
        stream_print(stream, SLIP_EFFECT_NAME " = %.3g\n", result->slip_effect);
    if (result->ending != ENDING_NONE)
        stream_print(stream, ENDING_NAME " = %s\n", ending_name(result->ending));
}

void accuracy_warn(const JobResult *result, FILE *stream)
{
    const char *shortfall = strstr(result->note.message, LADDER_SHORTFALL);
    if (result->other_version.text[0])
        stream_print(stream,
                     "warning: Lamella %s computed these results; --force has " LAMELLA_VERSION
                     " compute them again\n",
                     result->other_version.text);
    if (shortfall)
        stream_print(stream, "warning: %s\n", shortfall);
}
