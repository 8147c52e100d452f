/* lamella theory */
#include "base/text.h"
#include "cli/commands.h"
#include "cli/theory_tables.h"
#include "io/files.h"

#include <string.h>

static const Option options[] = {
    {.name = "--Re", .value = "R", .help = "Reynolds number, by the radius"},
    {.name = "--We", .value = "W", .help = "Weber number, by the radius"},
    {.name = "--theta", .value = "T", .help = "advancing angle in degrees (default 90)"},
    {.name = "--curve", .value = "FILE", .help = "write the rim-lamella model's R, U and V as CSV"},
    {.name = "--model", .value = "FORM", .help = "of the curve: reduced (default), full, inviscid"},
    {.name = "--table", .value = "TABLE", .help = "take Re, We and theta_deg from a table's rows"},
    {.name = "--output", .letter = 'o', .value = "FILE", .help = "CSV for the table's predictions"},
    {.name = "--alpha", .value = "X", .help = "factor of the boundary layer (default 0.6908)"},
    {.name = "--t0", .value = "X", .help = "time origin of the lamella's flow (default 2)"},
    {.name = "--t1", .value = "X", .help = "time origin of the boundary layer (default 2.8907)"},
    {.name = "--a", .value = "X", .help = "dissipation factor of the budget (default 0.36)"},
    {.name = "--b", .value = "X", .help = "head loss of the budget (default 0.5)"},
    {.name = "--eps", .value = "X", .help = "inviscid closed form: rim area over pi (default 0)"},
    {.name = "--defect", .value = "X", .help = "inviscid closed form: velocity defect (default 0)"},
    {.name = "--force", .help = "replace a FILE that Lamella did not write"},
    {0},
};

static Status parameters_read(const Arguments *arguments, TheoryParameters *p, Error *error)
{
    *p = (TheoryParameters){.sheet = SHEET_PUBLISHED_PARAMETERS, .losses = BUDGET_DEFAULT_LOSSES};
    const struct {
        const char *name;
        double *value;
        double low, high;
    } ranges[] = {
        {"--alpha", &p->sheet.alpha, 1e-3, 1e3},
        {"--t0", &p->sheet.t0, -0.99, 1e3},
        {"--t1", &p->sheet.t1, -0.99, 1e3},
        {"--a", &p->losses.a, 0, 1e3},
        {"--b", &p->losses.b, 0, 1},
        {"--eps", &p->rim_share, 0, 0.99},
        {"--defect", &p->defect, 0, 1e3},
    };
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        TRY(arguments_number(arguments, ranges[i].name, ranges[i].value, error));
        TRY(theory_check_range(ranges[i].name, *ranges[i].value, ranges[i].low, ranges[i].high,
                               error));
    }
    return STATUS_OK;
}

static Status impact_read(const Arguments *arguments, TheoryImpact *impact, Error *error)
{
    if (!arguments_given(arguments, "--Re") || !arguments_given(arguments, "--We"))
        return error_set(error, STATUS_BAD_INPUT, "theory needs --Re and --We, or --table");
    if (arguments_given(arguments, "--output"))
        return error_set(error, STATUS_BAD_INPUT,
                         "--output goes with --table; for R(t) use --curve");
    *impact = (TheoryImpact){.angle = 90};
    TRY(arguments_number(arguments, "--Re", &impact->reynolds, error));
    TRY(arguments_number(arguments, "--We", &impact->weber, error));
    TRY(arguments_number(arguments, "--theta", &impact->angle, error));
    return theory_check(impact, error);
}

static Status form_read(const Arguments *arguments, RimForm *form, Error *error)
{
    static const char *const names[RIM_FORM_COUNT] = {
        [RIM_REDUCED] = "reduced", [RIM_FULL] = "full", [RIM_INVISCID] = "inviscid"};
    const char *name = arguments_text(arguments, "--model");
    if (name && !arguments_given(arguments, "--curve"))
        return error_set(error, STATUS_BAD_INPUT, "--model goes with --curve");
    for (int i = 0; i < RIM_FORM_COUNT; i++) {
        *form = (RimForm)i;
        if (!name || strcmp(name, names[i]) == 0)
            return STATUS_OK;
    }
    return error_set(error, STATUS_BAD_INPUT, "--model is '%s'; expected reduced, full or inviscid",
                     text_excerpt(name).text);
}

static const char *regime_text(const TheoryImpact *impact)
{
    if (!theory_is_inertial(impact))
        return "outside the stated regime, which needs We >= 100 and Re >= 1000";
    if (theory_splash_number(impact) > 1e4)
        return "outside the stated regime: the drop splashes, as We sqrt(Re) is above 1e4";
    return "inside the stated regime, though splashing sets in between We sqrt(Re) = 1e3 and 1e4";
}

static void negatives_warn(const Prediction *prediction)
{
    char names[512] = "";
    for (int i = 0; i < prediction->count; i++)
        if (prediction->items[i].value < 0)
            text_append(names, sizeof names, "%s%s", *names ? ", " : "", prediction->items[i].name);
    if (*names)
        stream_print(stderr, "warning: negative at so small a We, and of no use: %s\n", names);
}

static void prediction_print(const TheoryImpact *impact, const TheoryParameters *parameters)
{
    const Prediction prediction = prediction_compute(impact, parameters);
    stream_print(stdout, "Re = %.9g\nWe = %.9g\ntheta_deg = %.9g\nregime = %s\n", impact->reynolds,
                 impact->weber, impact->angle, regime_text(impact));
    stream_print(stdout, "constants = published, in beta_upper, beta_lower and beta_correlation\n");
    for (int i = 0; i < prediction.count; i++) {
        const Predicted *item = &prediction.items[i];
        if (item->failure)
            stream_print(stdout, "%s = no solution: %s\n", item->name, item->failure);
        else
            stream_print(stdout, "%s = %.9g\n", item->name, item->value);
    }
    stream_print(stdout, "alpha = %.9g\nt0 = %.9g\nt1 = %.9g\na = %.9g\nb = %.9g\n",
                 parameters->sheet.alpha, parameters->sheet.t0, parameters->sheet.t1,
                 parameters->losses.a, parameters->losses.b);
    negatives_warn(&prediction);
}

static Status impact_run(const Arguments *arguments, const TheoryParameters *parameters,
                         Error *error)
{
    TheoryImpact impact = {0};
    RimForm form = RIM_REDUCED;
    TRY(impact_read(arguments, &impact, error));
    TRY(form_read(arguments, &form, error));
    prediction_print(&impact, parameters);
    const char *curve = arguments_text(arguments, "--curve");
    if (!curve)
        return STATUS_OK;
    const RimModel model = rim_model(form, &impact, &parameters->sheet);
    return theory_write_curve(curve, arguments_given(arguments, "--force"), &model, error);
}

static Status table_run(const Arguments *arguments, const TheoryParameters *parameters,
                        Error *error)
{
    static const char *const single[] = {"--Re", "--We", "--theta", "--curve", "--model"};
    for (size_t i = 0; i < sizeof single / sizeof *single; i++)
        if (arguments_given(arguments, single[i]))
            return error_set(error, STATUS_BAD_INPUT, "%s does not go with --table", single[i]);
    const char *input = arguments_text(arguments, "--table");
    const char *output = arguments_text(arguments, "--output");
    if (!output)
        return error_set(error, STATUS_BAD_INPUT, "--table needs --output FILE");
    TRY(theory_check_output(output, input, error));
    Table *table = NULL;
    TRY(theory_table_read(input, &table, error));
    const Status status = theory_write_predictions(output, arguments_given(arguments, "--force"),
                                                   table, parameters, error);
    if (status == STATUS_OK)
        stream_print(stdout, "rows = %d\n", table_rows(table));
    table_destroy(table);
    return status;
}

static Status theory_run(const Arguments *arguments, Error *error)
{
    TheoryParameters parameters;
    TRY(parameters_read(arguments, &parameters, error));
    if (arguments_given(arguments, "--table"))
        return table_run(arguments, &parameters, error);
    return impact_run(arguments, &parameters, error);
}

const Command theory_command = {
    .name = "theory",
    .summary = "Print every prediction for one impact",
    .description = "Lengths are in drop radii and times in radius over speed. A model without a\n"
                   "solution says why, and the others are still printed.\n",
    .options = options,
    .run = theory_run,
};
