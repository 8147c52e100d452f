/* What has come of one run of a study, and the record of it in the run's folder. */
#ifndef LAMELLA_STUDY_OUTCOME_H
#define LAMELLA_STUDY_OUTCOME_H

#include "base/error.h"

#include <stdbool.h>
#include <stdio.h>

#define OUTCOME_FILE "outcome.csv"

/* docs/studies.md says what each means. */
typedef enum {
    OUTCOME_PENDING,
    OUTCOME_FINISHED,
    OUTCOME_INCOMPLETE,
    OUTCOME_FAILED,
    OUTCOME_UNAVAILABLE,
    OUTCOME_STOPPED
} OutcomeState;

/* Plain data. Zero is a run that has not started. */
typedef struct {
    OutcomeState state;
    int lengthened, prolonged; /* how often the run has been extended */
    double beta_max, beta_max_contact, time_of_max;
    double seconds;
    double discarded_seconds; /* spent on domains that proved too short */
    Error note;               /* with the exit status that this outcome calls for */
} Outcome;

const char *outcome_state_name(OutcomeState state);

/* NAN unless the run has given one. */
double outcome_beta(const Outcome *outcome);

/* The record keeps a finished outcome, and of any other only the extensions. Without a record, the
 * outcome is zero. Not collective. */
Status outcome_load(const char *folder, Outcome *outcome, Error *error);
Status outcome_save(const char *folder, const Outcome *outcome, Error *error);

#endif
