#include "study/schedule.h"

#include "study/ladder.h"
#include "study/wait.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NO_JOB = -1, RESULT_TAG = 0 };

/* From a group's leader to rank 0. */
typedef struct {
    int job;
    JobResult result;
} Message;

typedef struct {
    const Schedule *schedule;
    MPI_Comm all, group;
    int next; /* jobs before this one are taken, or are for other groups */
    int sent;
    int *spares;       /* [count]: ranks beyond the first */
    Message *messages; /* [count]: a message must stay in place until rank 0 finds time for it */
    MPI_Request *requests;
} Worker;

static Status claim_path(const Schedule *schedule, int job, Path *path, Error *error)
{
    return path_format(path, error, "%s/" JOBS_FOLDER "/.claim-%d", schedule->options.study_folder,
                       job);
}

/* A killed study leaves its claims behind, and may have had more jobs. Claims are made upwards and
 * removed downwards, so there is never a gap among them. */
static Status claims_clear(const Schedule *schedule, Error *error)
{
    int end = schedule->count;
    for (Path path;; end++) {
        TRY(claim_path(schedule, end, &path, error));
        if (access(path.text, F_OK) != 0)
            break;
    }
    for (int job = end - 1; job >= 0; job--) {
        Path path;
        TRY(claim_path(schedule, job, &path, error));
        struct stat entry;
        if (lstat(path.text, &entry) == 0 && entry.st_size > 0) /* a claim is empty */
            return error_set(error, STATUS_BAD_INPUT, "%s is in the way; move it", path.text);
        TRY(file_remove(path.text, error));
    }
    return STATUS_OK;
}

static Status worker_claim(Worker *worker, int *job, Error *error)
{
    while (worker->next < worker->schedule->count) {
        Path path;
        TRY(claim_path(worker->schedule, worker->next++, &path, error));
        const int descriptor = open(path.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno == EEXIST)
            continue;
        if (descriptor < 0 || close(descriptor) != 0)
            return file_write_failure(path.text, error);
        *job = worker->next - 1;
        break;
    }
    return STATUS_OK;
}

static void worker_receive(void *context)
{
    const Worker *worker = context;
    const Schedule *schedule = worker->schedule;
    for (int waiting = 1; waiting && parallel_rank(worker->all) == 0;) {
        MPI_Status envelope;
        mpi_require(MPI_Iprobe(MPI_ANY_SOURCE, RESULT_TAG, worker->all, &waiting, &envelope));
        if (waiting) {
            Message message;
            mpi_require(MPI_Recv(&message, (int)sizeof message, MPI_BYTE, envelope.MPI_SOURCE,
                                 RESULT_TAG, worker->all, MPI_STATUS_IGNORE));
            schedule->report(&schedule->jobs[message.job], &message.result, schedule->context);
        }
    }
}

/* The send is synchronous: once all are complete on every rank, rank 0 has heard everything. */
static void worker_send(Worker *worker, int job, const JobResult *result)
{
    Message *message = &worker->messages[worker->sent];
    *message = (Message){job, *result};
    mpi_require(MPI_Issend(message, (int)sizeof *message, MPI_BYTE, 0, RESULT_TAG, worker->all,
                           &worker->requests[worker->sent++]));
}

static void log_start(const Schedule *schedule, int job, int ranks)
{
    const Job *started = &schedule->jobs[job];
    if (schedule->options.log)
        stream_print(schedule->options.log, "%s: run %d of %d, %d x %d cells on %d rank%s\n",
                     started->name, job + 1, schedule->count, started->start.mesh.nx,
                     started->start.mesh.nz, ranks, ranks == 1 ? "" : "s");
}

/* Collective over the group. */
static JobResult worker_carry_out(const Worker *worker, const Job *job)
{
    const JobOptions *options = &worker->schedule->options;
    if (!accuracy_is_asked(&job->accuracy))
        return job_run(job, options, worker->group, NULL);
    Path folder;
    Error error;
    if (job_folder(job, options->study_folder, &folder, &error) != STATUS_OK)
        return job_result_of_failure(&error);
    const JobResult result = ladder_run(job, folder.text, options, worker->group, NULL);
    if (parallel_rank(worker->group) == 0 && result.state == JOB_FINISHED &&
        job_result_save(folder.text, &result, &error) != STATUS_OK)
        return job_result_of_failure(&error);
    return result;
}

static bool stop_is_due(const JobOptions *options)
{
    return (options->stop && *options->stop) || MPI_Wtime() >= options->deadline;
}

/* Collective over the group. */
static Status worker_loop(Worker *worker, Error *error)
{
    const Schedule *schedule = worker->schedule;
    const bool is_root = parallel_rank(worker->group) == 0;
    Status status = STATUS_OK;
    for (bool stopped = false;;) {
        int job = NO_JOB;
        if (is_root && !stopped && !stop_is_due(&schedule->options))
            status = worker_claim(worker, &job, error);
        mpi_require(MPI_Bcast(&job, 1, MPI_INT, 0, worker->group));
        if (job == NO_JOB)
            return status;
        if (is_root)
            log_start(schedule, job, parallel_size(worker->group));
        const JobResult result = worker_carry_out(worker, &schedule->jobs[job]);
        stopped = result.state == JOB_STOPPED;
        if (is_root) {
            job_log_end(&schedule->jobs[job], &result, true, schedule->options.log);
            worker_send(worker, job, &result);
            worker_receive(worker);
        }
    }
}

/* With fewer jobs than ranks, each job has a group, and each spare rank joins the one that has the
 * most work to a rank. */
static int worker_choose_group(Worker *worker, int rank)
{
    const Schedule *schedule = worker->schedule;
    if (schedule->ranks_per_job > 0)
        return rank / schedule->ranks_per_job;
    if (schedule->count == 0 || schedule->count >= parallel_size(worker->all))
        return rank;
    int group = rank;
    for (int spare = schedule->count; spare <= rank; spare++) {
        group = 0;
        for (int job = 1; job < schedule->count; job++)
            if (schedule->jobs[job].cost / (1 + worker->spares[job]) >
                schedule->jobs[group].cost / (1 + worker->spares[group]))
                group = job;
        worker->spares[group]++;
    }
    worker->next = group;
    return group;
}

static Status worker_run(Worker *worker, MPI_Comm comm, Error *error)
{
    const int rank = parallel_rank(comm);
    mpi_require(MPI_Comm_dup(comm, &worker->all));
    mpi_require(MPI_Comm_split(comm, worker_choose_group(worker, rank), rank, &worker->group));
    Status status = worker_loop(worker, error);
    wait_for_requests(worker->requests, worker->sent, worker_receive, worker);
    wait_for_all(worker->all, worker_receive, worker);
    mpi_require(MPI_Comm_free(&worker->group));
    mpi_require(MPI_Comm_free(&worker->all));
    if (rank == 0 && status == STATUS_OK)
        status = claims_clear(worker->schedule, error);
    return parallel_agree(comm, status, error);
}

Status schedule_run(const Schedule *schedule, MPI_Comm comm, Error *error)
{
    const size_t capacity = (size_t)schedule->count + 1;
    Worker worker = {.schedule = schedule,
                     .spares = calloc(capacity, sizeof(int)),
                     .messages = calloc(capacity, sizeof(Message)),
                     .requests = calloc(capacity, sizeof(MPI_Request))};
    Status status = STATUS_OK;
    if (!worker.spares || !worker.messages || !worker.requests)
        status = error_set(error, STATUS_FAILED, "out of memory");
    else if (parallel_rank(comm) == 0)
        status = claims_clear(schedule, error);
    status = parallel_agree(comm, status, error);
    if (status == STATUS_OK)
        status = worker_run(&worker, comm, error);
    free(worker.spares);
    free(worker.messages);
    free(worker.requests);
    return status;
}
