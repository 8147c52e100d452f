#include "study/job.h"

#include "base/text.h"
#include "case/keys.h"
#include "case/layout.h"
#include "case/write.h"
#include "setup/setup.h"
#include "study/variation.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* FNV-1a */
static uint64_t hash_text(const char *text)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * 0x100000001b3U;
    return hash;
}

/* These keys differ from one batch job to the next, and change no result. Without `from`, they get
 * the values that a job's name assumes. */
static void controls_copy(const Case *from, Case *to)
{
    static const char *const names[] = {"time.wall_clock", "output.checkpoint_interval",
                                        "time.step_limit", "output.snapshot_limit",
                                        "output.byte_limit"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        const Key *key = &key_table[key_index(names[k])];
        const double neutral = key->optional ? key_default(key, to) : INFINITY;
        key_put(key, from ? key_get(key, from) : neutral, to);
    }
}

static Status hash_job(const Job *job, uint64_t *hash, Error *error)
{
    Case c = job->start;
    controls_copy(NULL, &c);

    Output list;
    TRY(output_open(&list, NULL, "a run's name", error));
    stream_print(list.stream, "may_prolong = %d\n", job->may_prolong);
    /* How much accuracy is left out, so that a tighter tolerance builds on the same meshes. */
    if (accuracy_is_asked(&job->accuracy))
        stream_print(list.stream, "ladder = 1\n");
    case_list(&c, list.stream);
    const Status status = output_collect(&list, error);
    if (status == STATUS_OK)
        *hash = hash_text(list.text);
    output_discard(&list);
    return status;
}

static Status check_accuracy(const Case *c, const Accuracy *accuracy, Error *error)
{
    if (accuracy->tolerance > 0 && !c->drop.present)
        return error_set(error, STATUS_BAD_INPUT,
                         "--accuracy: a case without a drop has no measure to refine for");
    Case slipping;
    return accuracy->slip_effect ? variation_slip(c, &slipping, error) : STATUS_OK;
}

Status job_create(const Case *c, bool may_prolong, const Accuracy *accuracy, const char *label,
                  Job *job, Error *error)
{
    if (accuracy)
        TRY(check_accuracy(c, accuracy, error));
    TRY(case_check_limits(c, error));
    *job = (Job){.start = *c,
                 .may_prolong = may_prolong,
                 .accuracy = accuracy ? *accuracy : (Accuracy){0},
                 .cost = (double)c->mesh.nx * c->mesh.nz * case_estimate(c).steps};
    uint64_t hash = 0;
    TRY(hash_job(job, &hash, error));
    (void)snprintf(job->name, sizeof job->name, "%.64s_%012" PRIx64, label, hash >> 16);
    return STATUS_OK;
}

Status job_create_for_mesh(const Case *c, bool may_prolong, Job *job, Error *error)
{
    char label[32] = "";
    text_append(label, sizeof label, "%dx%d", c->mesh.nx, c->mesh.nz);
    return job_create(c, may_prolong, NULL, label, job, error);
}

Status job_create_for_slip(const Job *original, Job *job, Error *error)
{
    Case c;
    TRY(variation_slip(&original->start, &c, error));
    return job_create(&c, original->may_prolong, NULL, "slip", job, error);
}

Status job_likeness(const Job *job, uint64_t *likeness, Error *error)
{
    Job rounded = *job;
    for (const Key *key = key_table; key < key_table + key_count; key++)
        if (key->type == KEY_REAL && key_is_stored(key, &job->start))
            key_put(key, layout_round(key_get(key, &job->start), 9), &rounded.start);
    return hash_job(&rounded, likeness, error);
}

void job_take_over(Job *job, const Job *stored)
{
    const Case own = job->start;
    job->start = stored->start;
    job->start.remarks = own.remarks;
    controls_copy(&own, &job->start);
    memcpy(job->name, stored->name, sizeof job->name);
    job->cost = stored->cost;
}

void job_recall_label(Job *job, const char *label, const char *study_folder)
{
    Path runs;
    Error ignored;
    char name[sizeof job->name] = "";
    text_append(name, sizeof name, "%.64s%s", label, strrchr(job->name, '_'));
    if (strcmp(name, job->name) != 0 &&
        path_format(&runs, &ignored, "%s/" JOBS_FOLDER, study_folder) == STATUS_OK &&
        folder_holds(runs.text, name))
        memcpy(job->name, name, sizeof name);
}

Status job_folder(const Job *job, const char *study_folder, Path *folder, Error *error)
{
    return path_format(folder, error, "%s/" JOBS_FOLDER "/%s", study_folder, job->name);
}

Status job_discard(const Job *job, const char *study_folder, Error *error)
{
    Path folder;
    TRY(job_folder(job, study_folder, &folder, error));
    TRY(folder_files_remove(folder.text, FILES(FILE_JOB_RESULT), true, error));
    return folder_discard(
        folder.text, accuracy_is_asked(&job->accuracy) ? FOLDER_OF_LADDER : FOLDER_OF_RUN, error);
}

Status job_load(const Job *job, const char *study_folder, JobResult *result, Error *error)
{
    Path folder;
    TRY(job_folder(job, study_folder, &folder, error));
    TRY(job_result_load(folder.text, result, error));
    const Accuracy *asked = &job->accuracy;
    const Accuracy *answered = &result->accuracy;
    if (result->state == JOB_FINISHED && run_folder_is_finished(folder.text) &&
        asked->tolerance == answered->tolerance && asked->budget == answered->budget &&
        asked->slip_effect <= answered->slip_effect) {
        result->other_version = run_folder_other_version(folder.text);
    } else {
        result->state = JOB_PENDING;
        result->note = (Error){0};
    }
    return STATUS_OK;
}

void job_log_end(const Job *job, const JobResult *result, bool with_note, FILE *log)
{
    char beta[64] = "";
    if (!isnan(job_result_beta(result)))
        text_append(beta, sizeof beta, ", beta_max %.4g", job_result_beta(result));
    if (beta[0] && !isnan(result->uncertainties[0]))
        text_append(beta, sizeof beta, " +- %.2g", result->uncertainties[0]);
    const char *note = with_note ? result->note.message : "";
    if (log)
        stream_print(log, "%s: %s after %.1f s%s%s%s\n", job->name, job_state_name(result->state),
                     result->seconds, beta, note[0] ? ": " : "", note);
}
