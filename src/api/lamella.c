/* The public functions: a thin layer over the case reader and the run. */
#include "lamella/lamella.h"

#include "case/settings.h"
#include "io/measures.h"
#include "run/run.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

_Static_assert((int)LAMELLA_BAD_INPUT == STATUS_BAD_INPUT && (int)LAMELLA_FAILED == STATUS_FAILED &&
                   (int)LAMELLA_STOPPED == STATUS_STOPPED,
               "a Status is passed on as it is");
_Static_assert((int)LAMELLA_FRESH == RUN_FRESH && (int)LAMELLA_FORCE == RUN_FORCE &&
                   (int)LAMELLA_RESUME == RUN_RESUME,
               "a mode is passed on as it is");

struct lamella_simulation {
    MPI_Comm comm; /* a duplicate, so that our messages never meet the caller's */
    locale_t c_locale, callers_locale;
    Settings settings;
    bool has_run;
    RunSummary summary;
    Error error;
};

/* The caller's locale may have a decimal comma, which must not reach our files. */
static void call_begin(lamella_simulation *simulation)
{
    simulation->callers_locale = uselocale(simulation->c_locale);
}

static lamella_status call_end(lamella_simulation *simulation, Status status)
{
    uselocale(simulation->callers_locale);
    if (status == STATUS_OK)
        simulation->error = (Error){0};
    return (lamella_status)status;
}

/* Collective, since a pointer may be NULL on some ranks only, as one from getenv can be. */
static Status argument_require(lamella_simulation *simulation, const char *argument,
                               const char *function, const char *name)
{
    Error *error = &simulation->error;
    const Status status =
        argument ? STATUS_OK
                 : error_set(error, STATUS_BAD_INPUT, "%s: the %s is NULL", function, name);
    return parallel_agree(simulation->comm, status, error);
}

lamella_simulation *lamella_create(MPI_Comm comm)
{
    /* Where a communicator is a pointer, as in Open MPI, a plain NULL compiles too. */
    if (comm == MPI_COMM_NULL || !comm)
        return NULL;
    lamella_simulation *simulation = calloc(1, sizeof *simulation);
    const locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    Error error = {0};
    const Status status = simulation && c_locale ? STATUS_OK : STATUS_FAILED;
    if (parallel_agree(comm, status, &error) != STATUS_OK || status != STATUS_OK) {
        if (c_locale)
            freelocale(c_locale);
        free(simulation);
        return NULL;
    }
    simulation->c_locale = c_locale;
    mpi_require(MPI_Comm_dup(comm, &simulation->comm));
    return simulation;
}

void lamella_destroy(lamella_simulation *simulation)
{
    if (!simulation)
        return;
    mpi_require(MPI_Comm_free(&simulation->comm));
    freelocale(simulation->c_locale);
    free(simulation);
}

static Status simulation_read(lamella_simulation *simulation, const char *path)
{
    Settings settings;
    TRY(argument_require(simulation, path, "lamella_read", "path"));
    TRY(settings_load(&settings, path, NULL, 0, simulation->comm, &simulation->error));
    simulation->settings = settings;
    return STATUS_OK;
}

lamella_status lamella_read(lamella_simulation *simulation, const char *path)
{
    if (!simulation)
        return LAMELLA_BAD_INPUT;
    call_begin(simulation);
    return call_end(simulation, simulation_read(simulation, path));
}

static Status simulation_set(lamella_simulation *simulation, const char *key, const char *value)
{
    TRY(argument_require(simulation, key, "lamella_set", "key"));
    TRY(argument_require(simulation, value, "lamella_set", "value"));
    return settings_set(&simulation->settings, key, value, "lamella_set", &simulation->error);
}

lamella_status lamella_set(lamella_simulation *simulation, const char *key, const char *value)
{
    if (!simulation)
        return LAMELLA_BAD_INPUT;
    call_begin(simulation);
    return call_end(simulation, simulation_set(simulation, key, value));
}

static Status simulation_run(lamella_simulation *simulation, const char *folder, lamella_mode mode)
{
    TRY(argument_require(simulation, folder, "lamella_run", "folder"));
    if (mode != LAMELLA_FRESH && mode != LAMELLA_FORCE && mode != LAMELLA_RESUME)
        return error_set(&simulation->error, STATUS_BAD_INPUT,
                         "lamella_run: the mode is LAMELLA_FRESH, LAMELLA_FORCE or LAMELLA_RESUME");
    Case c;
    const RunOptions options = {.mode = (RunMode)mode};
    TRY(settings_resolve(&simulation->settings, &c, &simulation->error));
    return run_case(&c, folder, simulation->comm, &options, &simulation->summary,
                    &simulation->error);
}

lamella_status lamella_run(lamella_simulation *simulation, const char *folder, lamella_mode mode)
{
    if (!simulation)
        return LAMELLA_BAD_INPUT;
    call_begin(simulation);
    const Status status = simulation_run(simulation, folder, mode);
    simulation->has_run = status != STATUS_BAD_INPUT;
    return call_end(simulation, status);
}

double lamella_result(const lamella_simulation *simulation, const char *name)
{
    if (!simulation || !name || !simulation->has_run)
        return NAN;
    const RunSummary *summary = &simulation->summary;
    const struct {
        const char *name;
        double value;
    } results[] = {
        {"peak_reached", summary->spreading.peak_reached},
        {"far_side_reached", summary->spreading.far_side_reached},
        {"fragmented", summary->spreading.fragmented},
        {"Re", summary->Re},
        {"We", summary->We},
        {"time", summary->time},
        {"volume_drift", summary->volume_drift},
        {"alpha_min", summary->alpha_min},
        {"alpha_max", summary->alpha_max},
        {"steps", summary->steps},
        {"cells", summary->cells},
        {"ranks", summary->ranks},
        {"seconds", summary->seconds},
    };
    for (int k = 0; k < MEASURE_COUNT; k++)
        if (strcmp(measure_table[k].name, name) == 0)
            return measure_value(summary, k);
    for (size_t i = 0; i < sizeof results / sizeof *results; i++)
        if (strcmp(results[i].name, name) == 0)
            return results[i].value;
    return NAN;
}

const char *lamella_warning(const lamella_simulation *simulation, int index)
{
    if (!simulation || !simulation->has_run)
        return NULL;
    const bool exists = index >= 0 && index < simulation->summary.warning_count;
    return exists ? simulation->summary.warnings[index] : NULL;
}

const char *lamella_message(const lamella_simulation *simulation)
{
    return simulation ? simulation->error.message : "the simulation is NULL";
}
