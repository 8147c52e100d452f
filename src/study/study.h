/* What a campaign and a refinement share: a list of runs, carried out in one folder that can be
 * returned to. docs/studies.md describes the folder. */
#ifndef LAMELLA_STUDY_STUDY_H
#define LAMELLA_STUDY_STUDY_H

#include "case/settings.h"
#include "study/job.h"

typedef struct {
    const char *folder;
    int ranks_per_run; /* 0 gives each run one, and any that are left to the longest runs */
    Accuracy accuracy;
    double started;                    /* by MPI_Wtime; time.wall_clock counts from here */
    bool force;                        /* compute again what is finished */
    FILE *report;                      /* for the results, written by rank 0 */
    FILE *progress;                    /* may be NULL */
    const volatile sig_atomic_t *stop; /* may be NULL */
} StudyOptions;

typedef struct {
    bool selected;
    bool asked_earlier;           /* the folder's results.csv has the row's campaign */
    bool overrules[KEY_CAPACITY]; /* the keys of --set that the row gives again */
    Job job;                      /* its name is empty if the row cannot run */
    JobResult result;             /* of such a row, says why */
} StudyRow;

/* The rows exist on rank 0 alone, and the callbacks run there. */
typedef struct {
    FolderKind kind;
    Case base;
    StudyRow *rows;
    int count;
    void (*write_results)(const void *context, FILE *stream);
    void (*write_json)(const void *context, FILE *stream); /* members, each after a comma */
    void (*print)(const void *context, FILE *stream);
    void *context;
} Study;

/* Resolves the base case, if there is one, and makes `count` empty rows. Call study_destroy
 * whatever the result. */
Status study_create(Study *study, const Settings *base, int count, Error *error);
void study_destroy(Study *study);

/* Whether --set gives the key "section.key". */
bool study_key_is_overridden(const Settings *base, const char *key);

/* Rows that are not selected still show what an earlier command has asked for and finished. */
bool study_row_is_listed(const StudyRow *row);

/* Collective. Runs the selected rows that are not finished, keeps the folder's files up to date,
 * and prints the results. Fails if a row has failed, or is left to do. */
Status study_run(Study *study, const StudyOptions *options, MPI_Comm comm, Error *error);

#endif
