/* What has come of one run of a study, and the record of it in the run's folder. */
#ifndef LAMELLA_STUDY_JOB_RESULT_H
#define LAMELLA_STUDY_JOB_RESULT_H

#include "base/text.h"
#include "io/measures.h"

#include <stdbool.h>
#include <stdio.h>

/* In every kind of output. */
#define UNCERTAINTY_SUFFIX "_uncertainty"
#define SLIP_EFFECT_NAME "beta_max_slip_effect"
#define ENDING_NAME "refinement_ended_by"

/* What is asked of a run beyond its own mesh. Zero is nothing. */
typedef struct {
    double tolerance; /* of beta_max, as a fraction; INFINITY asks for a bar of any width */
    double budget;    /* seconds for all meshes; no finer one starts that would overrun them */
    bool slip_effect;
} Accuracy;

static inline bool accuracy_is_asked(const Accuracy *accuracy)
{
    return accuracy->tolerance > 0 || accuracy->slip_effect;
}

/* Why there is no finer mesh. */
typedef enum { ENDING_NONE, ENDING_CASE, ENDING_ACCURACY, ENDING_BUDGET, ENDING_FAILURE } Ending;

const char *ending_name(Ending ending);

/* docs/studies.md says what each means. */
typedef enum {
    JOB_PENDING,
    JOB_FINISHED,
    JOB_INCOMPLETE,
    JOB_FAILED,
    JOB_UNAVAILABLE,
    JOB_STOPPED
} JobState;

/* Plain data. A number that does not exist is NAN. */
typedef struct {
    JobState state;
    int lengthened, prolonged; /* how often the run has been extended */
    double measures[MEASURE_COUNT];
    Outcome outcome;
    Accuracy accuracy; /* what was asked; the next three are the answer */
    double uncertainties[MEASURE_COUNT], slip_effect;
    Ending ending;
    double seconds;
    double discarded_seconds; /* spent on domains that proved too short */
    Excerpt other_version;    /* of a Lamella that computed any of it, or "" */
    Error note;               /* with the exit status that this result calls for */
} JobResult;

const char *job_state_name(JobState state);

/* That of a run that has not started, and of one that has failed or stopped. */
JobResult job_result_empty(void);
JobResult job_result_of_failure(const Error *error);

/* Adds a clause to the note. */
void job_result_note(JobResult *result, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Whether the run has come to an end that gives measures. */
bool job_result_is_measured(const JobResult *result);

/* NAN unless the run has given one. */
double job_result_beta(const JobResult *result);

/* "" unless the run has given one. */
const char *job_result_outcome(const JobResult *result);

/* The record keeps a finished result, and of any other only the extensions. Without a record, or
 * with one that a crash has cut, the result is empty. Not collective. */
Status job_result_load(const char *folder, JobResult *result, Error *error);
Status job_result_save(const char *folder, const JobResult *result, Error *error);

#endif
