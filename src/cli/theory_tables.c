#include "cli/theory_tables.h"

#include "base/text.h"
#include "io/signature.h"
#include "theory/theory.h"

#include <math.h>
#include <string.h>
#include <sys/stat.h>

Status theory_check_output(const char *output, const char *input, Error *error)
{
    struct stat a;
    struct stat b;
    if (stat(output, &a) == 0 && stat(input, &b) == 0 && a.st_dev == b.st_dev &&
        a.st_ino == b.st_ino)
        return error_set(error, STATUS_BAD_INPUT, "%s is the input; choose another output", output);
    return STATUS_OK;
}

static void cell_append(FILE *stream, double value)
{
    if (isfinite(value))
        stream_print(stream, ",%.10g", value);
    else
        stream_print(stream, ",");
}

static void row_begin(FILE *stream, const TheoryImpact *impact)
{
    stream_print(stream, "\n%.10g,%.10g,%.10g", impact->reynolds, impact->weber, impact->angle);
}

/* The finished file is renamed over `path`, which would replace a device, a pipe or a link. */
static Status table_open(Output *output, const char *path, Error *error)
{
    struct stat entry;
    if (lstat(path, &entry) == 0 && !S_ISREG(entry.st_mode))
        return error_set(error, STATUS_BAD_INPUT, "%s is not a plain file; choose another output",
                         path);
    return output_open(output, NULL, path, error);
}

/* An earlier table of ours is known by its header. */
static Status table_refuse_foreign(Output *output, Error *error)
{
    char header[1024] = "";
    TRY(output_collect(output, error));
    text_append(header, sizeof header, "%.*s\n", (int)strcspn(output->text, "\n"), output->text);
    return file_refuse_foreign(output->path.text, (Signature){.start = header}, error);
}

/* Rows start with their newline, so the last one is still open. */
static Status table_close(Output *output, bool force, Status status, Error *error)
{
    stream_print(output->stream, "\n");
    if (status == STATUS_OK && !force)
        status = table_refuse_foreign(output, error);
    if (status == STATUS_OK)
        return output_commit(output, error);
    output_discard(output);
    return status;
}

static Status predictions_print(FILE *stream, const Table *impacts,
                                const TheoryParameters *parameters, Error *error)
{
    stream_print(stream, "Re,We,theta_deg");
    for (int row = 0; row < table_rows(impacts); row++) {
        TheoryImpact impact;
        TRY(theory_impact_of_row(impacts, row, &impact, error));
        const Prediction prediction = prediction_compute(&impact, parameters);
        if (row == 0)
            for (int i = 0; i < prediction.count; i++)
                stream_print(stream, ",%s", prediction.items[i].name);
        row_begin(stream, &impact);
        for (int i = 0; i < prediction.count; i++)
            cell_append(stream, prediction.items[i].value);
    }
    return STATUS_OK;
}

Status theory_write_predictions(const char *path, bool force, const Table *impacts,
                                const TheoryParameters *parameters, Error *error)
{
    Output output = {0};
    TRY(table_open(&output, path, error));
    return table_close(&output, force, predictions_print(output.stream, impacts, parameters, error),
                       error);
}

static Status outcome_check(RimOutcome outcome, Error *error)
{
    if (outcome == RIM_SOLVED)
        return STATUS_OK;
    return error_set(error, STATUS_BAD_INPUT, "no curve to write: %s", rim_outcome_text(outcome));
}

/* Rows after the state's time up to `end`, closer together at first, where R changes most. */
static Status stretch_print(FILE *stream, const RimModel *model, int rows, double end,
                            RimState *state, Error *error)
{
    const double start = state->time;
    for (int row = 1; row <= rows; row++) {
        const double time = start + (end - start) * pow((double)row / rows, 1.5);
        TRY(outcome_check(rim_advance(model, time, state), error));
        stream_print(stream, "\n%.10g,%.10g,%.10g,%.10g,%.10g,%d", time, fmax(state->radius, 0),
                     state->speed, state->area, state->height, time > model->sheet.t_star ? 2 : 1);
    }
    return STATUS_OK;
}

/* The start and the peak are rows of their own. */
static Status curve_print(FILE *stream, const RimModel *model, Error *error)
{
    const int rows = 200;
    const RimSolution solution = rim_solve(model);
    TRY(outcome_check(solution.outcome, error));
    RimState state;
    TRY(outcome_check(rim_start(model, &state), error));
    stream_print(stream, "time,R,U,V,h,phase");
    TRY(stretch_print(stream, model, 1, state.time, &state, error));
    if (solution.peak.time > state.time)
        TRY(stretch_print(stream, model, rows, solution.peak.time, &state, error));
    return stretch_print(stream, model, rows, solution.end_time, &state, error);
}

Status theory_write_curve(const char *path, bool force, const RimModel *model, Error *error)
{
    Output output = {0};
    TRY(table_open(&output, path, error));
    return table_close(&output, force, curve_print(output.stream, model, error), error);
}

Status theory_write_residuals(const char *path, bool force, const Observations *observations,
                              const Estimate *correlation, const Estimate *budget, Error *error)
{
    Output output = {0};
    TRY(table_open(&output, path, error));
    FILE *stream = output.stream;
    stream_print(stream,
                 "Re,We,theta_deg,beta,residual_published,residual_correlation,residual_budget");
    for (size_t i = 0; i < observations->count; i++) {
        const Observation *item = &observations->items[i];
        row_begin(stream, &item->impact);
        cell_append(stream, item->beta);
        cell_append(stream, correlation_published(&item->impact) - item->beta);
        cell_append(stream,
                    correlation ? fit_residual(FIT_CORRELATION, correlation->value, item) : NAN);
        cell_append(stream, budget ? fit_residual(FIT_BUDGET, budget->value, item) : NAN);
    }
    return table_close(&output, force, STATUS_OK, error);
}
