#include "study/refine.h"

#include "base/text.h"
#include "setup/setup.h"
#include "study/retire.h"
#include "study/variation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *read_positive(const char *text, double *value)
{
    char *end = NULL;
    *value = strtod(text, &end);
    return *value > 0 && isfinite(*value) ? end + strspn(end, " ") : NULL;
}

/* Returns what follows the factor, or NULL. */
static const char *read_factor(const char *text, double *factor)
{
    double denominator = 1;
    text = read_positive(text, factor);
    if (text && *text == '/')
        text = read_positive(text + 1, &denominator);
    if (!text || (*text != ',' && *text != '\0'))
        return NULL;
    *factor /= denominator;
    return text;
}

static int rising(const void *first, const void *second)
{
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}

Status factors_parse(const char *text, Factors *factors, Error *error)
{
    factors->count = 0;
    const char *rest = text;
    do {
        if (factors->count == SERIES_MAX_MESHES)
            return error_set(error, STATUS_BAD_INPUT, "--factors: expected at most %d",
                             SERIES_MAX_MESHES);
        rest = read_factor(rest, &factors->values[factors->count++]);
        if (!rest)
            return error_set(error, STATUS_BAD_INPUT,
                             "--factors: expected positive numbers or fractions, such as "
                             "2/3,1,1.5, not '%.200s'",
                             text);
    } while (*rest++ == ',');
    qsort(factors->values, (size_t)factors->count, sizeof *factors->values, rising);
    return STATUS_OK;
}

/* A study that 0.1.0 began has one time.max_dt on all its meshes. */
static bool keeps_max_dt(const Case *base, const StudyOptions *options)
{
    Path path;
    Error ignored;
    char *text = NULL;
    const bool keeps =
        isfinite(base->time.max_dt) && !options->force &&
        path_format(&path, &ignored, "%s/" REFINEMENT_FILE, options->folder) == STATUS_OK &&
        text_read(path.text, &text, &ignored) == STATUS_OK &&
        !strstr(text, "\"" REFINES_MAX_DT "\": true");
    free(text);
    return keeps;
}

static Status plan_mesh(const Refinement *refinement, int mesh, bool seeks_peak, Error *error)
{
    const Study *study = &refinement->study;
    const double *factors = refinement->factors;
    char place[64] = "";
    text_append(place, sizeof place, "--factors %g", factors[mesh]);
    Case c;
    TRY(variation_refine(&study->base, factors[mesh], place, &c, error));
    if (refinement->keeps_max_dt)
        c.time.max_dt = study->base.time.max_dt;
    if (mesh > 0 && variation_spacing(&c) >= variation_spacing(&study->rows[mesh - 1].job.start))
        return error_set(error, STATUS_BAD_INPUT,
                         "--factors: %g and %g give the same mesh, %d x %d", factors[mesh - 1],
                         factors[mesh], c.mesh.nx, c.mesh.nz);
    return job_create_for_mesh(&c, seeks_peak, &study->rows[mesh].job, error);
}

static Status plan_rows(Refinement *refinement, const Settings *base, Error *error)
{
    Study *study = &refinement->study;
    const int meshes = refinement->meshes;
    /* Otherwise the user has chosen the time at which the meshes are compared. */
    const bool seeks_peak =
        study->base.time.stop_after_peak && !study_key_is_overridden(base, "time.end");
    for (int k = 0; k < study->count; k++)
        study->rows[k].selected = true;
    for (int k = 0; k < meshes; k++)
        TRY(plan_mesh(refinement, k, seeks_peak, error));
    if (study->count == meshes)
        return STATUS_OK;
    return job_create_for_slip(&study->rows[meshes - 1].job, &study->rows[meshes].job, error);
}

static bool is_finished(const Study *study, const char *folder)
{
    JobResult result;
    Error ignored;
    for (int k = 0; k < study->count; k++)
        if (job_load(&study->rows[k].job, folder, &result, &ignored) != STATUS_OK ||
            result.state != JOB_FINISHED)
            return false;
    return true;
}

static Status refine_plan(Refinement *refinement, const Settings *base, Error *error)
{
    Study *study = &refinement->study;
    const StudyOptions *options = refinement->options;
    TRY(study_create(study, base, refinement->meshes + options->accuracy.slip_effect, error));
    refinement->keeps_max_dt = keeps_max_dt(&study->base, options);
    TRY(plan_rows(refinement, base, error));
    if (!refinement->keeps_max_dt)
        return STATUS_OK;
    if (!is_finished(study, options->folder) && runs_are_outdated(options->folder)) {
        refinement->keeps_max_dt = false; /* since all meshes will run again */
        return plan_rows(refinement, base, error);
    }
    if (options->progress)
        stream_print(options->progress,
                     "warning: this study was begun with one time.max_dt on all meshes, and goes "
                     "on so; its error bars leave out the time step, unless you add --force\n");
    return STATUS_OK;
}

/* Collective. The finest mesh is the one that may not fit. */
static Status refine_check_memory(const Refinement *refinement, MPI_Comm comm, Error *error)
{
    const int finest = refinement->meshes - 1;
    Case c = {0};
    if (refinement->study.rows)
        c = refinement->study.rows[finest].job.start;
    mpi_require(MPI_Bcast(&c, (int)sizeof c, MPI_BYTE, 0, comm));
    Error cause;
    if (case_check_memory(&c, comm, &cause) == STATUS_OK)
        return STATUS_OK;
    return error_set(error, cause.status, "--factors %g: %s", refinement->factors[finest],
                     cause.message);
}

Status refine_run(const Settings *base, const Factors *factors, const StudyOptions *options,
                  MPI_Comm comm, Error *error)
{
    Refinement refinement = {.factors = factors->values,
                             .meshes = factors->count,
                             .options = options,
                             .study = {.kind = FOLDER_OF_REFINEMENT,
                                       .write_results = refinement_write_results,
                                       .write_json = refinement_write_json,
                                       .print = refinement_print,
                                       .context = &refinement}};
    Status status = STATUS_OK;
    if (parallel_rank(comm) == 0)
        status = refine_plan(&refinement, base, error);
    status = parallel_agree(comm, status, error);
    if (status == STATUS_OK)
        status = refine_check_memory(&refinement, comm, error);
    if (status == STATUS_OK)
        status = study_run(&refinement.study, options, comm, error);
    study_destroy(&refinement.study);
    return status;
}
