/* Carries out a study: loads what is done, queues the rest, and keeps the results up to date. */
#include "study/study.h"

#include "lamella/version.h"
#include "run/figures.h"
#include "study/retire.h"
#include "study/schedule.h"
#include "study/study_folder.h"

#include <stdlib.h>
#include <string.h>

/* Writing the results takes time in proportion to the rows. They are written whenever another
 * hundredth of the rows has ended, so a row's share of that cost is the same in any table, and a
 * short table is always up to date. Slow rows get a save each: once the pause since the last is
 * that many times what it took. */
enum { SAVE_PARTS = 100 };
static const double SAVE_PAUSE = 50;

/* The time kept back from time.wall_clock to save and print the results, in saves. */
static const double CLOSING_SAVES = 4;

typedef struct {
    Study *study;
    const StudyOptions *options;
    File lock;
    StudyRow **order; /* the longest first, and equal ones side by side */
    Job *queue;
    int *places; /* for each job of the queue, where its rows start in that order */
    int count;
    double deadline;
    double saved, save_seconds; /* when the results were last written, and how long that took */
    int unsaved;                /* runs that have ended since */
    Error write_failure;        /* the first; its status is STATUS_OK while there is none */
} Session;

static void rows_load(Study *study, const StudyOptions *options, bool selected)
{
    for (StudyRow *row = study->rows; row < study->rows + study->count; row++) {
        if (row->selected != selected || row->job.name[0] == '\0' ||
            !(selected || row->asked_earlier))
            continue;
        Error error;
        const bool discards = options->force && selected;
        if ((discards && job_discard(&row->job, options->folder, &error) != STATUS_OK) ||
            job_load(&row->job, options->folder, &row->result, &error) != STATUS_OK)
            row->result = job_result_of_failure(&error);
    }
}

static int longest_first(const void *first, const void *second)
{
    const Job *a = &(*(StudyRow *const *)first)->job;
    const Job *b = &(*(StudyRow *const *)second)->job;
    return a->cost != b->cost ? (a->cost < b->cost) - (a->cost > b->cost)
                              : strcmp(a->name, b->name);
}

static Status queue_allocate(Session *session, int capacity, Error *error)
{
    session->queue = calloc((size_t)capacity + 1, sizeof *session->queue);
    return session->queue ? STATUS_OK : error_set(error, STATUS_FAILED, "out of memory");
}

static Status queue_fill(Session *session, Error *error)
{
    const Study *study = session->study;
    StudyRow **order = session->order = calloc((size_t)study->count, sizeof(StudyRow *));
    session->places = calloc((size_t)study->count, sizeof *session->places);
    if (!order || !session->places)
        return error_set(error, STATUS_FAILED, "out of memory");
    TRY(queue_allocate(session, study->count, error));
    for (int k = 0; k < study->count; k++)
        order[k] = &study->rows[k];
    qsort(order, (size_t)study->count, sizeof(StudyRow *), longest_first);
    for (int k = 0, place = 0; k < study->count; k++) {
        const StudyRow *row = order[k];
        if (strcmp(row->job.name, order[place]->job.name) != 0)
            place = k;
        const bool queued = session->count > 0 && session->places[session->count - 1] == place;
        if (row->selected && row->result.state == JOB_PENDING && row->job.name[0] && !queued) {
            session->places[session->count] = place;
            session->queue[session->count++] = row->job;
        }
    }
    return STATUS_OK;
}

static Status queue_share(Session *session, MPI_Comm comm, Error *error)
{
    mpi_require(MPI_Bcast(&session->count, 1, MPI_INT, 0, comm));
    const Status status =
        session->queue ? STATUS_OK : queue_allocate(session, session->count, error);
    TRY(parallel_agree(comm, status, error));
    mpi_require(MPI_Bcast(session->queue, session->count * (int)sizeof(Job), MPI_BYTE, 0, comm));
    return STATUS_OK;
}

static int count_rows(const Study *study, JobState state)
{
    int count = 0;
    for (int k = 0; k < study->count; k++)
        count += study->rows[k].selected && study->rows[k].result.state == state;
    return count;
}

/* Names the rows that cannot run at once, while the user is still looking. */
static void log_plan(const Session *session, FILE *log)
{
    const Study *study = session->study;
    for (const StudyRow *row = study->rows; row < study->rows + study->count; row++)
        if (row->selected && row->result.state != JOB_PENDING && row->result.state != JOB_FINISHED)
            stream_print(log, "left out: %s\n", row->result.note.message);
    int outdated = 0;
    const char *version = "";
    for (const StudyRow *row = study->rows; row < study->rows + study->count; row++)
        if (study_row_is_listed(row) && row->result.other_version.text[0]) {
            outdated++;
            version = row->result.other_version.text;
        }
    if (outdated > 0)
        stream_print(log,
                     "warning: Lamella %s computed %d of these rows, and they are kept; --force "
                     "has " LAMELLA_VERSION " compute them again\n",
                     version, outdated);
    stream_print(log, "rows finished earlier: %d; runs to do: %d\n",
                 count_rows(study, JOB_FINISHED), session->count);
}

static Status session_save(Session *session, Error *error)
{
    const double start = MPI_Wtime();
    const Status status = study_folder_save(session->study, session->options->folder, error);
    session->unsaved = 0;
    session->saved = MPI_Wtime();
    session->save_seconds = session->saved - start;
    return status;
}

static Status session_open(Session *session, Error *error)
{
    Study *study = session->study;
    const StudyOptions *options = session->options;
    TRY(study_folder_open(study, options, &session->lock, error));
    /* In this order, since a row that is not selected may equal one that is computed again. */
    rows_load(study, options, true);
    rows_load(study, options, false);
    if (study->kind == FOLDER_OF_REFINEMENT && count_rows(study, JOB_PENDING) > 0) {
        TRY(runs_retire(options->folder, options->progress, error));
        rows_load(study, options, true);
    }
    TRY(queue_fill(session, error));
    if (session->count > 0)
        TRY(figures_remove(options->folder, false, error));
    if (options->progress)
        log_plan(session, options->progress);
    return session_save(session, error);
}

/* Other rows go on, since each has its own files; the study's status reports the failure. */
static void session_note(Session *session, const Error *error)
{
    if (error->write_errno != 0 && session->write_failure.status == STATUS_OK)
        session->write_failure = *error;
}

static void session_record(const Job *job, const JobResult *result, void *context)
{
    Session *session = context;
    const Study *study = session->study;
    for (int k = session->places[job - session->queue];
         k < study->count && strcmp(session->order[k]->job.name, job->name) == 0; k++)
        session->order[k]->result = *result;
    session_note(session, &result->note);
    Error error;
    session->unsaved++;
    const bool due = session->unsaved * SAVE_PARTS >= study->count ||
                     MPI_Wtime() - session->saved > SAVE_PAUSE * session->save_seconds;
    if (due && session_save(session, &error) != STATUS_OK)
        session_note(session, &error);
}

static Status session_schedule(Session *session, MPI_Comm comm, Error *error)
{
    const StudyOptions *options = session->options;
    TRY(queue_share(session, comm, error));
    /* The progress lines of several runs would write over each other. */
    const bool one_at_a_time = options->ranks_per_run == parallel_size(comm) ||
                               parallel_size(comm) == 1 ||
                               (options->ranks_per_run == 0 && session->count == 1);
    double remaining = session->deadline - CLOSING_SAVES * session->save_seconds - MPI_Wtime();
    mpi_require(MPI_Bcast(&remaining, 1, MPI_DOUBLE, 0, comm));
    const Schedule schedule = {.jobs = session->queue,
                               .count = session->count,
                               .ranks_per_job = options->ranks_per_run,
                               .options = {.study_folder = options->folder,
                                           .log = options->progress,
                                           .progress = one_at_a_time ? options->progress : NULL,
                                           .stop = options->stop,
                                           .deadline = MPI_Wtime() + remaining},
                               .report = session_record,
                               .context = session};
    return schedule_run(&schedule, comm, error);
}

/* A stop comes first, so that a batch script carries on with the rows that can still succeed. */
static Status study_status(const Study *study, Error *error)
{
    const int left = count_rows(study, JOB_PENDING) + count_rows(study, JOB_STOPPED);
    if (left > 0)
        return error_set(
            error, STATUS_STOPPED,
            "stopped with %d row%s to do; the same command, without --force, continues", left,
            left == 1 ? "" : "s");
    const Error *worst = NULL;
    int failed = 0;
    for (const StudyRow *row = study->rows; row < study->rows + study->count; row++) {
        const Error *note = &row->result.note;
        if (!row->selected || note->status == STATUS_OK)
            continue;
        failed++;
        if (!worst || note->status > worst->status)
            worst = note;
    }
    if (!worst)
        return STATUS_OK;
    return error_set(error, worst->status, "%d row%s %s", failed,
                     failed == 1 ? " has failed:" : "s have failed, among them:", worst->message);
}

/* `status` is that of the scheduling. */
static Status session_close(Session *session, Status status, Error *error)
{
    const Study *study = session->study;
    study->print(study->context, session->options->report);
    if (status == STATUS_OK)
        status = study_folder_save(study, session->options->folder, error);
    status = file_close(&session->lock, status, error);
    if (session->write_failure.status == STATUS_OK)
        return status == STATUS_OK ? study_status(study, error) : status;
    *error = session->write_failure;
    return STATUS_FAILED;
}

Status study_run(Study *study, const StudyOptions *options, MPI_Comm comm, Error *error)
{
    if (options->ranks_per_run > parallel_size(comm))
        return error_set(
            error, STATUS_BAD_INPUT,
            "--ranks-per-run is %d, but the number of ranks is %d; start more with mpirun",
            options->ranks_per_run, parallel_size(comm));
    const bool is_root = parallel_rank(comm) == 0;
    Session session = {.study = study,
                       .options = options,
                       .deadline = options->started + study->base.time.wall_clock};

    Status status =
        parallel_agree(comm, is_root ? session_open(&session, error) : STATUS_OK, error);
    if (status == STATUS_OK) {
        status = session_schedule(&session, comm, error);
        status =
            parallel_agree(comm, is_root ? session_close(&session, status, error) : status, error);
    }
    free(session.order);
    free(session.queue);
    free(session.places);
    return file_close(&session.lock, status, error);
}
