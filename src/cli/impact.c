/* lamella impact */
#include "case/numbers.h"
#include "case/write.h"
#include "cli/commands.h"
#include "cli/impact_case.h"
#include "cli/run_report.h"
#include "cli/study_options.h"
#include "io/files.h"
#include "setup/setup.h"

#include <math.h>
#include <stdlib.h>

static Status case_read(const Arguments *arguments, FILE *log, Case *c, Error *error)
{
    Settings settings;
    TRY(impact_settings(arguments, &settings, log, error));
    TRY(settings_resolve(&settings, c, error));
    if (!case_has_drop_over_wall(c) || c->drop.speed < 0)
        return error_set(error, STATUS_BAD_INPUT,
                         "--set leaves no liquid drop that falls towards a wall; write such a "
                         "case to a file for 'lamella run'");
    if (!c->pool.present && !settings_has(&settings, "bottom.contact_angle") &&
        !settings_has(&settings, "bottom.advancing_angle") && log)
        stream_print(log, "warning: no --angle is given, so the contact angle is 90 degrees\n");
    return STATUS_OK;
}

static Status case_print(const Arguments *arguments, const Case *c, Error *error)
{
    arguments_warn_idle(arguments, "--print-case",
                        (const char *const[]){"--output", "--accuracy", "--budget", "--slip-effect",
                                              "--resume", "--force", NULL});
    const CaseWarnings warnings = case_warnings(c);
    for (int k = 0; k < warnings.count; k++)
        stream_print(stderr, "warning: %s\n", warnings.lines[k]);
    char *text = case_format(c);
    if (!text)
        return error_set(error, STATUS_FAILED, "out of memory");
    stream_print(stdout, "%s", text);
    free(text);
    return STATUS_OK;
}

/* What the options came to, where a name or a height stood for a number. */
static void drop_print(const Case *c)
{
    const struct {
        const char *name;
        double value;
    } lines[] = {{"diameter", 2 * c->drop.radius},
                 {"radius", c->drop.radius},
                 {"speed", c->drop.speed},
                 {"density", c->liquid.density},
                 {"viscosity", c->liquid.viscosity},
                 {"surface_tension", c->interface.surface_tension},
                 {"angle", c->sides[SIDE_BOTTOM].advancing_angle}};
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++)
        stream_print(stdout, "%s = %.6g\n", lines[i].name, lines[i].value);
}

static Status results_print(const AccurateRun *run, Error *error)
{
    const Case *c = &run->c;
    drop_print(c);
    TRY(run_results_print(run, error));
    if (c->pool.present)
        return STATUS_OK;
    const double reach = run->summary.spreading.beta_max * c->drop.radius;
    stream_print(stdout, "radius_max = %.6g\ndiameter_max = %.6g\n", reach, 2 * reach);
    const Spacing columns = case_spacing(c, ALONG_X);
    const double coarsening =
        spacing_width_at(&columns, c->drop.x + reach) / spacing_narrowest(&columns);
    if (coarsening > 2)
        stream_print(stderr,
                     "warning: the drop spread farther than expected, into columns %.2g times as "
                     "wide as the finest; lengthen [zone_x1] in the folder's case.ini\n",
                     coarsening);
    return STATUS_OK;
}

static Status impact_run(const Arguments *arguments, Error *error)
{
    const RunOptions options = {
        .mode = run_mode_read(arguments), .progress = stderr, .stop = run_watch_signals()};
    const bool is_root = parallel_rank(MPI_COMM_WORLD) == 0;
    Accuracy accuracy = {.tolerance = INFINITY};
    Case c;
    TRY(accuracy_read(arguments, &accuracy, error));
    TRY(case_read(arguments, is_root ? stderr : NULL, &c, error));
    if (arguments_given(arguments, "--print-case"))
        return parallel_agree(MPI_COMM_WORLD,
                              is_root ? case_print(arguments, &c, error) : STATUS_OK, error);

    const char *folder = arguments_text(arguments, "--output");
    AccurateRun run;
    TRY(accuracy_run(&c, &accuracy, folder ? folder : "out", MPI_COMM_WORLD, &options, &run,
                     error));
    return parallel_agree(MPI_COMM_WORLD, is_root ? results_print(&run, error) : STATUS_OK, error);
}

static const Option options[] = {
    {.name = "--diameter", .value = "LENGTH", .help = "of the drop, such as 2.5mm"},
    {.name = "--radius", .value = "LENGTH", .help = "instead of the diameter"},
    {.name = "--speed",
     .value = "SPEED",
     .help = "at contact, such as 0.93m/s; 0 sets the drop down"},
    {.name = "--height", .value = "LENGTH", .help = "of a fall through air, instead of the speed"},
    {.name = "--liquid", .value = "NAME", .help = "water, ethanol, glycerol-60% or silicone-20cSt"},
    {.name = "--temperature",
     .value = "CELSIUS",
     .help = "of that liquid, or with K or F (default 20; oils 25)"},
    {.name = "--density", .value = "DENSITY", .help = "such as 998kg/m3"},
    {.name = "--viscosity", .value = "VISCOSITY", .help = "such as 1mPa.s or 5cSt"},
    {.name = "--surface-tension", .value = "TENSION", .help = "such as 72mN/m"},
    {.name = "--angle", .value = "DEGREES", .help = "contact angle of the wall (default 90)"},
    {.name = "--We", .value = "NUMBER", .help = "rho U^2 R / sigma; alone, it sets the speed"},
    {.name = "--Re", .value = "NUMBER", .help = "rho U R / mu, with --We instead of a liquid"},
    {.name = "--Oh", .value = "NUMBER", .help = "mu / sqrt(rho sigma R), instead of --Re"},
    {.name = "--by-diameter", .help = "--We, --Re and --Oh are by the diameter"},
    {.name = "--film", .value = "DEPTH", .help = "of the same liquid on the wall"},
    {.name = "--planar", .help = "a cylinder instead of a sphere"},
    {.name = "--output", .letter = 'o', .value = "DIR", .help = "the folder; default: out"},
    {.name = "--set",
     .value = "SECTION.KEY=VALUE",
     .repeated = true,
     .help = "override a key of the case, such as mesh.cells_per_radius"},
    ACCURACY_OPTIONS,
    {.name = "--print-case", .help = "print the case file, and run nothing"},
    {.name = "--resume", .help = "continue what DIR holds"},
    {.name = "--force", .help = "replace DIR's results"},
    {0}};

const Command impact_command = {
    .name = "impact",
    .summary = "Run a drop impact from its size, speed, liquid and angle",
    .description =
        "A sphere falls through air onto a wall, until it has left the wall or come to rest. The\n"
        "domain, the mesh and the end time follow from the physics. Coarser meshes give each\n"
        "measure its error bar. DIR ends as an ordinary run's folder, with its case.ini. A bare\n"
        "number is in SI units. --set time.stop_after_peak=yes gives beta_max sooner.\n",
    .options = options,
    .parallel = true,
    .run = impact_run,
};
