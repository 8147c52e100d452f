#include "cli/study_options.h"

Status study_options_read(const Arguments *arguments, const char *case_path, Settings *base,
                          StudyOptions *options, Error *error)
{
    options->folder = arguments_text(arguments, "--output");
    options->force = arguments_given(arguments, "--force");
    if (options->force && arguments_given(arguments, "--resume"))
        return error_set(error, STATUS_BAD_INPUT, "give either --resume or --force, not both");
    options->report = stdout;
    options->progress = stderr;
    options->stop = run_watch_signals();
    TRY(arguments_count(arguments, "--ranks-per-run", &options->ranks_per_run, error));
    int count = 0;
    const char *const *overrides = arguments_list(arguments, "--set", &count);
    return settings_load(base, case_path, overrides, count, MPI_COMM_WORLD, error);
}
