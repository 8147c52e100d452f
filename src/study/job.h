/* One run of a study: its case, and the folder that it is found in. */
#ifndef LAMELLA_STUDY_JOB_H
#define LAMELLA_STUDY_JOB_H

#include "io/files.h"
#include "run/run.h"
#include "study/job_result.h"

#include <stdint.h>

/* Plain data. */
typedef struct {
    Case start;        /* before any extension */
    bool may_prolong;  /* past start.time.end */
    Accuracy accuracy; /* a job that asks for any is for ladder_run, not job_run */
    double cost;       /* cells times steps, roughly */
    char name[96];     /* of its folder */
} Job;

/* The name is `label` and a hash of all that decides the result. So equal jobs share a folder, and
 * a changed one can never be mistaken for what was there. `accuracy` may be NULL. */
Status job_create(const Case *c, bool may_prolong, const Accuracy *accuracy, const char *label,
                  Job *job, Error *error);

/* A plain job that is labelled by its mesh. */
Status job_create_for_mesh(const Case *c, bool may_prolong, Job *job, Error *error);

/* A plain job with more slip than the original; see variation_slip. */
Status job_create_for_slip(const Job *original, Job *job, Error *error);

/* The same for jobs whose cases agree to nine digits. */
Status job_likeness(const Job *job, uint64_t *likeness, Error *error);

/* Gives a job the case and the folder of a like one. It keeps its own limits. */
void job_take_over(Job *job, const Job *stored);

/* Gives the job another label, if the study has its folder under that one. */
void job_recall_label(Job *job, const char *label, const char *study_folder);

Status job_folder(const Job *job, const char *study_folder, Path *folder, Error *error);

/* What the job's folder holds of it, and for --force, the removal of that. Not collective. */
Status job_load(const Job *job, const char *study_folder, JobResult *result, Error *error);
Status job_discard(const Job *job, const char *study_folder, Error *error);

/* One line; `log` may be NULL. */
void job_log_end(const Job *job, const JobResult *result, bool with_note, FILE *log);

#endif
