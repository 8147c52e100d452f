/* lamella check */
#include "base/memory.h"
#include "case/reference.h"
#include "case/settings.h"
#include "case/write.h"
#include "cli/commands.h"
#include "flow/solver.h"
#include "io/files.h"
#include "mesh/mesh.h"
#include "setup/setup.h"

#include <stdlib.h>

static Status keys_print(Error *error)
{
    char *reference = keys_reference();
    if (!reference)
        return error_set(error, STATUS_FAILED, "out of memory");
    stream_print(stdout, "%s", reference);
    free(reference);
    return STATUS_OK;
}

static Status case_read(const Arguments *arguments, Settings *settings, Case *c, Error *error)
{
    const char *path = arguments_text(arguments, "CASE");
    if (!path)
        return error_set(error, STATUS_BAD_INPUT, "CASE is missing; see 'lamella check --help'");
    TRY(settings_read(settings, path, error));
    int count = 0;
    const char *const *overrides = arguments_list(arguments, "--set", &count);
    for (int i = 0; i < count; i++)
        TRY(settings_override(settings, overrides[i], error));
    TRY(settings_resolve(settings, c, error));
    TRY(mesh_check_drop(c, error));
    return settings_complete(settings, error);
}

static void reasons_print(const Settings *settings)
{
    for (int k = 0; k < key_count; k++)
        if (*settings->items[k].reason)
            stream_print(stdout, "reason.%s = %s\n", key_table[k].name, settings->items[k].reason);
}

/* Not a refusal, since a case for a cluster is checked on a login node or a laptop. */
static void memory_warn(const Case *c)
{
    const double needed = solver_memory(c);
    const double available = memory_available();
    if (needed > available)
        stream_print(stderr,
                     "warning: the case needs %.3g GB of memory and this machine has %.3g GB; "
                     "'lamella run' will refuse it unless its ranks share more machines\n",
                     needed / 1e9, available / 1e9);
}

static Status check_run(const Arguments *arguments, Error *error)
{
    if (arguments_given(arguments, "--keys")) {
        arguments_warn_idle(arguments, "--keys", (const char *const[]){"CASE", "--set", NULL});
        return keys_print(error);
    }
    Settings settings = {0};
    Case c;
    TRY(case_read(arguments, &settings, &c, error));
    case_list(&c, stdout);
    reasons_print(&settings);
    case_describe(&c, stdout);
    stream_print(stdout, "useful_ranks = %d\n", case_useful_ranks(&c));
    const RunEstimate estimate = case_estimate(&c);
    stream_print(stdout, "estimated_steps = %.2g\nestimated_output_mb = %.2g\n", estimate.steps,
                 estimate.bytes / 1e6);
    Error refusal;
    if (case_check_limits(&c, &refusal) != STATUS_OK)
        stream_print(stderr, "warning: a run will refuse this case: %s\n", refusal.message);
    const CaseWarnings warnings = case_warnings(&c);
    for (int i = 0; i < warnings.count; i++)
        stream_print(stderr, "warning: %s\n", warnings.lines[i]);
    memory_warn(&c);
    return STATUS_OK;
}

const Command check_command = {
    .name = "check",
    .summary = "Show a case as it would run, with Re, We, cell sizes and memory",
    .description =
        "Runs nothing and writes no file. Values are in SI units, angles in degrees.\n"
        "Re, We and Oh are by the drop's radius; Re_diameter and We_diameter are by\n"
        "its diameter. memory_mb is for all ranks together. Warnings go to standard\n"
        "error. A line reason.KEY says why a key that the case leaves out has its value.\n"
        "useful_ranks is the most ranks that the mesh keeps busy.\n",
    .options = (const Option[]){{.name = "CASE", .help = "the case file"},
                                {.name = "--set",
                                 .value = "SECTION.KEY=VALUE",
                                 .repeated = true,
                                 .help = "override a key; an empty value removes it"},
                                {.name = "--keys",
                                 .help = "list every key, with its range and default, instead"},
                                {0}},
    .run = check_run,
};
