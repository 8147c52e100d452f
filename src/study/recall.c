#include "study/recall.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    uint64_t likeness;
    StudyRow *row;
} Seeker;

typedef struct {
    const Accuracy *accuracy;
    Seeker *seekers; /* the rows without a folder, by likeness */
    size_t count;
} Search;

static int by_likeness(const void *first, const void *second)
{
    const uint64_t a = ((const Seeker *)first)->likeness, b = ((const Seeker *)second)->likeness;
    return (a > b) - (a < b);
}

/* False for a folder that is no run's, or whose case has been extended or edited. */
static bool job_of_folder(const char *path, const char *name, const Accuracy *accuracy, Job *job)
{
    Case c;
    Error ignored;
    const FolderFile file = accuracy_is_asked(accuracy) ? FILE_LADDER_BASE : FILE_CASE;
    const char *hash = strrchr(name, '_');
    char label[sizeof job->name] = "";
    text_append(label, sizeof label, "%.*s", hash ? (int)(hash - name) : 0, name);
    return folder_read_case(path, file, &c, &ignored) == STATUS_OK &&
           job_create(&c, true, accuracy, label, job, &ignored) == STATUS_OK &&
           strcmp(job->name, name) == 0;
}

static Status folder_offer(const char *path, const char *name, void *context, Error *error)
{
    const Search *search = context;
    Job stored;
    Seeker wanted = {0};
    if (!job_of_folder(path, name, search->accuracy, &stored))
        return STATUS_OK;
    TRY(job_likeness(&stored, &wanted.likeness, error));
    const Seeker *first = search->seekers, *end = first + search->count;
    const Seeker *seeker = bsearch(&wanted, first, search->count, sizeof wanted, by_likeness);
    while (seeker && seeker > first && seeker[-1].likeness == wanted.likeness)
        seeker--;
    for (; seeker && seeker < end && seeker->likeness == wanted.likeness; seeker++)
        job_take_over(&seeker->row->job, &stored);
    return STATUS_OK;
}

static Status search_run(Search *search, Study *study, const char *runs, Error *error)
{
    for (StudyRow *row = study->rows; row < study->rows + study->count; row++)
        if (row->job.name[0] && !folder_holds(runs, row->job.name)) {
            Seeker *seeker = &search->seekers[search->count++];
            seeker->row = row;
            TRY(job_likeness(&row->job, &seeker->likeness, error));
        }
    qsort(search->seekers, search->count, sizeof *search->seekers, by_likeness);
    return search->count > 0 ? folder_visit(runs, folder_offer, search, error) : STATUS_OK;
}

Status rows_recall(Study *study, const StudyOptions *options, Error *error)
{
    Path runs;
    if (!folder_holds(options->folder, JOBS_FOLDER))
        return STATUS_OK;
    TRY(path_format(&runs, error, "%s/" JOBS_FOLDER, options->folder));
    Search search = {&options->accuracy, calloc((size_t)study->count, sizeof(Seeker)), 0};
    if (!search.seekers)
        return error_set(error, STATUS_FAILED, "out of memory");
    const Status status = search_run(&search, study, runs.text, error);
    free(search.seekers);
    return status;
}
