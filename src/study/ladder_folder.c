#include "study/ladder_folder.h"

#include "io/escape.h"
#include "io/snapshot.h"
#include "study/study_folder.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

Status ladder_folder_open(const Job *job, const char *folder, Error *error)
{
    Path runs;
    TRY(path_format(&runs, error, "%s/" JOBS_FOLDER, folder));
    TRY(folder_create(runs.text, error));
    TRY(folder_files_refuse_foreign(folder, FILES_OF_RUN | FILES(FILE_LADDER_BASE), error));
    return folder_save_case(folder, FILE_LADDER_BASE, &job->start, error);
}

static Status read_failure(const char *path, Error *error)
{
    return error_set(error, STATUS_FAILED, "cannot read %s: %s", path, strerror(errno));
}

static Status file_copy(const Path *source, const Path *target, Error *error)
{
    FILE *stream = fopen(source->text, "rb");
    if (!stream)
        return read_failure(source->text, error);
    File file = {0};
    Status status = file_create(&file, target, error);
    char bytes[1 << 16];
    for (off_t offset = 0; status == STATUS_OK && !feof(stream);) {
        const size_t size = fread(bytes, 1, sizeof bytes, stream);
        status = ferror(stream) ? read_failure(source->text, error)
                                : file_write(&file, bytes, size, offset, error);
        offset += (off_t)size;
    }
    if (fclose(stream) != 0 && status == STATUS_OK)
        status = read_failure(source->text, error);
    return file_commit(&file, status, error);
}

/* An HDF5 file is never changed once it has its name; a history grows in place. */
static Status entry_copy(const char *from, const char *to, const char *name, Error *error)
{
    Path source;
    Path target;
    TRY(path_format(&source, error, "%s/%s", from, name));
    TRY(path_format(&target, error, "%s/%s", to, name));
    if (!folder_holds(from, name) ||
        (strcmp(strrchr(name, '.'), ".h5") == 0 && link(source.text, target.text) == 0))
        return STATUS_OK;
    return file_copy(&source, &target, error);
}

static Status run_copy(const char *from, const char *to, Error *error)
{
    static const FolderFile files[] = {FILE_CASE, FILE_HISTORY, FILE_XDMF, FILE_CHECKPOINT};
    Path name;
    TRY(folder_files_refuse_foreign(to, FILES_OF_RUN, error));
    TRY(run_folder_clear(to, error));
    TRY(path_format(&name, error, "%s/" SNAPSHOT_FOLDER, to));
    TRY(folder_create(name.text, error));
    for (long number = 0, end = snapshots_end(from); number < end; number++) {
        TRY(path_format(&name, error, SNAPSHOT_NAME, number));
        TRY(entry_copy(from, to, name.text, error));
    }
    for (size_t k = 0; k < sizeof files / sizeof *files; k++)
        TRY(entry_copy(from, to, folder_file_name(files[k]), error));
    return STATUS_OK;
}

static Status summary_load(const char *folder, char **text, Error *error)
{
    Path path;
    *text = NULL;
    TRY(path_format(&path, error, "%s/" SUMMARY_NAME, folder));
    return text_read(path.text, text, error);
}

/* The mesh's own summary, which ends in "\n}\n", and what the other meshes add to it. */
static Status summary_extend(const char *source, const Job *finest, const JobResult *result,
                             Output *output, Error *error)
{
    char *text = NULL;
    TRY(summary_load(source, &text, error));
    const char *end = strrchr(text, '}');
    const int length = end ? (int)(end - text) - 1 : 0;
    stream_print(output->stream, "%.*s", length, text);
    free(text);
    if (length <= 0)
        return error_set(error, STATUS_FAILED, "the summary of %s is damaged", finest->name);
    study_write_uncertainties(output->stream, result);
    if (result->ending != ENDING_NONE)
        stream_print(output->stream, ",\n  \"" ENDING_NAME "\": \"%s\"",
                     ending_name(result->ending));
    json_write_member(output->stream, "seconds_of_all_runs", result->seconds);
    stream_print(output->stream, ",\n  \"" FINEST_RUN_NAME "\": \"" JOBS_FOLDER "/%s\"\n}\n",
                 finest->name);
    return output_collect(output, error);
}

/* Then the top stays as it is, with the tables and the figures that were made from it. */
static bool is_published(const char *folder, const char *summary)
{
    char *text = NULL;
    Error ignored;
    const bool same = run_folder_is_finished(folder) &&
                      summary_load(folder, &text, &ignored) == STATUS_OK &&
                      strcmp(text, summary) == 0;
    free(text);
    return same;
}

/* The summary goes first and comes last, so a kill never leaves one above half a run. */
Status ladder_folder_publish(const Job *finest, const JobResult *result, const char *folder,
                             Error *error)
{
    Path source;
    Output summary;
    TRY(job_folder(finest, folder, &source, error));
    TRY(output_open(&summary, folder, SUMMARY_NAME, error));
    Status status = summary_extend(source.text, finest, result, &summary, error);
    if (status == STATUS_OK && !is_published(folder, summary.text))
        status = run_copy(source.text, folder, error);
    if (status == STATUS_OK)
        return output_commit(&summary, error);
    output_discard(&summary);
    return status;
}
