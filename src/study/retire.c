#include "study/retire.h"

#include "lamella/version.h"
#include "run/folder.h"

#include <string.h>

typedef struct {
    Path runs;
    bool moves;
    Excerpt version; /* of the last outdated run */
} Survey;

static Status run_retire(const char *path, const char *name, void *context, Error *error)
{
    Survey *survey = context;
    const Excerpt version = run_folder_other_version(path);
    if (!version.text[0])
        return STATUS_OK;
    /* The text comes from a file, and becomes a folder's name. */
    const bool plain = version.text[0] != '.' && !version.text[strspn(version.text, "0123456789.")];
    survey->version = plain ? version : text_excerpt("other");
    if (!survey->moves)
        return STATUS_OK;
    Path target;
    TRY(path_format(&target, error, "%s/%s", survey->runs.text, survey->version.text));
    TRY(folder_create(target.text, error));
    TRY(path_format(&target, error, "%s/%s/%s", survey->runs.text, survey->version.text, name));
    return rename(path, target.text) == 0 ? STATUS_OK : file_write_failure(target.text, error);
}

static Status runs_survey(const char *study_folder, Survey *survey, Error *error)
{
    TRY(path_format(&survey->runs, error, "%s/" JOBS_FOLDER, study_folder));
    return folder_visit(survey->runs.text, run_retire, survey, error);
}

bool runs_are_outdated(const char *study_folder)
{
    Survey survey = {0};
    Error ignored;
    return runs_survey(study_folder, &survey, &ignored) == STATUS_OK && survey.version.text[0];
}

Status runs_retire(const char *study_folder, FILE *log, Error *error)
{
    Survey survey = {.moves = true};
    TRY(runs_survey(study_folder, &survey, error));
    if (log && survey.version.text[0])
        stream_print(log,
                     "warning: Lamella %s began this study, and an error bar needs one "
                     "solver: " LAMELLA_VERSION
                     " runs all meshes again; the earlier ones are in %s/%s\n",
                     survey.version.text, survey.runs.text, survey.version.text);
    return STATUS_OK;
}
