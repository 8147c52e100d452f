/* lamella fit */
#include "cli/commands.h"
#include "cli/theory_tables.h"
#include "io/files.h"

#include <math.h>

static const Option options[] = {
    {.name = "RESULTS", .required = true, .help = "a table, or a campaign's folder"},
    {.name = "--column",
     .value = "NAME",
     .help = "of beta (default beta_max, else beta_reference)"},
    {.name = "--only", .value = "1,3", .help = "fit these campaigns alone"},
    {.name = "--starred", .help = "keep the rows whose published correlation is negative"},
    {.name = "--residuals", .value = "FILE", .help = "write each row's residuals as CSV"},
    {.name = "--force", .help = "replace a FILE that Lamella did not write"},
    {0},
};

typedef struct {
    FitModel model;
    const char *parameters[MAX_FIT_PARAMETERS];
    const char *name; /* of the fit as a whole */
} FitNames;

static double worst_residual(FitModel model, const Estimate *estimate, const Observations *rows)
{
    double worst = 0;
    for (size_t i = 0; i < rows->count; i++)
        worst = fmax(worst, fabs(fit_residual(model, estimate->value, &rows->items[i])));
    return worst;
}

/* Returns `estimate`, or NULL if there is none. */
static const Estimate *fit_print(FitNames names, const Observations *rows, Estimate *estimate)
{
    const bool solved = fit_solve(names.model, rows->items, rows->count, estimate);
    for (int j = 0; j < MAX_FIT_PARAMETERS && names.parameters[j]; j++) {
        const char *name = names.parameters[j];
        if (!solved)
            stream_print(stdout, "%s = no solution: the rows do not determine it\n", name);
        else if (isnan(estimate->standard_error[j]))
            stream_print(stdout, "%s = %.9g\n%s_error = unknown: no row to spare\n", name,
                         estimate->value[j], name);
        else
            stream_print(stdout, "%s = %.9g\n%s_error = %.6g\n", name, estimate->value[j], name,
                         estimate->standard_error[j]);
    }
    if (!solved)
        return NULL;
    stream_print(stdout, "rms_%s = %.6g\nworst_%s = %.6g\n", names.name, estimate->rms, names.name,
                 worst_residual(names.model, estimate, rows));
    return estimate;
}

/* The paper takes each constant from campaigns of its own, starred rows included. */
static Status paper_fit_print(FitNames names, const Table *table, Selection selection, Error *error)
{
    Observations rows;
    Estimate estimate;
    const Status status = observations_read(table, &selection, &rows, error);
    if (status == STATUS_OK && rows.count > 0)
        fit_print(names, &rows, &estimate);
    observations_destroy(&rows);
    return status;
}

static Status paper_fits_print(const Table *table, const char *column, Error *error)
{
    const FitNames k1 = {FIT_COLLAPSE, {"k1_collapse", "collapse_intercept"}, "collapse"};
    const FitNames k0 = {FIT_CORRELATION_K0, {"k0_campaign3"}, "campaign3"};
    TRY(paper_fit_print(k1, table, (Selection){column, "1,2", .starred = true}, error));
    return paper_fit_print(k0, table, (Selection){column, "3", .starred = true}, error);
}

static Status fits_print(const Observations *rows, const Arguments *arguments, Error *error)
{
    stream_print(stdout, "column = %s\nrows = %zu\n", rows->column, rows->count);
    stream_print(stdout, "rows_starred = %d\nrows_unfinished = %d\nrows_axisymmetric = %d\n",
                 rows->starred, rows->unfinished, rows->spherical);
    Estimate estimates[3];
    const Estimate *correlation =
        fit_print((FitNames){FIT_CORRELATION, {"k1", "k0"}, "correlation"}, rows, &estimates[0]);
    const Estimate *budget =
        fit_print((FitNames){FIT_BUDGET, {"a", "b"}, "budget"}, rows, &estimates[1]);
    stream_print(stdout, "rms_published = %.6g\n", fit_published_rms(rows->items, rows->count));
    fit_print((FitNames){FIT_CORRELATION_K0, {"k0_published_k1"}, "published_k1"}, rows,
              &estimates[2]);
    fit_print((FitNames){FIT_BUDGET_A, {"a_published_b"}, "published_b"}, rows, &estimates[2]);
    const char *residuals = arguments_text(arguments, "--residuals");
    if (!residuals)
        return STATUS_OK;
    return theory_write_residuals(residuals, arguments_given(arguments, "--force"), rows,
                                  correlation, budget, error);
}

static Status rows_check(const Table *table, const Observations *rows, Error *error)
{
    if (rows->count >= MAX_FIT_PARAMETERS)
        return STATUS_OK;
    return error_set(error, STATUS_BAD_INPUT,
                     "%s: a fit needs at least 2 rows and has %zu; left out: %d starred (see "
                     "--starred), %d without a result, %d axisymmetric",
                     table_name(table), rows->count, rows->starred, rows->unfinished,
                     rows->spherical);
}

static Status table_fit(const Arguments *arguments, const Table *table, Error *error)
{
    const Selection selection = {.column = arguments_text(arguments, "--column"),
                                 .campaigns = arguments_text(arguments, "--only"),
                                 .starred = arguments_given(arguments, "--starred")};
    Observations rows;
    Status status = observations_read(table, &selection, &rows, error);
    if (status == STATUS_OK)
        status = rows_check(table, &rows, error);
    if (status == STATUS_OK && selection.campaigns)
        observations_check_campaigns(table, selection.campaigns, stderr);
    if (status == STATUS_OK)
        status = fits_print(&rows, arguments, error);
    if (status == STATUS_OK && !selection.campaigns)
        status = paper_fits_print(table, selection.column, error);
    observations_destroy(&rows);
    return status;
}

static Status fit_run(const Arguments *arguments, Error *error)
{
    const char *results = arguments_text(arguments, "RESULTS");
    const char *residuals = arguments_text(arguments, "--residuals");
    Path path;
    TRY(path_format(&path, error, "%s%s", results,
                    folder_holds(results, "results.csv") ? "/results.csv" : ""));
    if (residuals)
        TRY(theory_check_output(residuals, path.text, error));
    Table *table = NULL;
    TRY(theory_table_read(path.text, &table, error));
    const Status status = table_fit(arguments, table, error);
    table_destroy(table);
    return status;
}

const Command fit_command = {
    .name = "fit",
    .summary = "Fit k1, k0, a and b to a table of results",
    .description =
        "Least squares in beta over the planar rows that have a result. The table needs\n"
        "the columns Re and We; theta_deg is 90 unless given.\n",
    .options = options,
    .run = fit_run,
};
