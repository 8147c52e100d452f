/* Every file that Lamella keeps in a folder of results. Not collective. */
#ifndef LAMELLA_RUN_FOLDER_FILES_H
#define LAMELLA_RUN_FOLDER_FILES_H

#include "io/signature.h"

#define CASE_NAME "case.ini"
#define SPREADING_NAME "spreading.csv"
#define JOBS_FOLDER "runs"
#define JOB_RESULT_FILE "outcome.csv"
#define LADDER_BASE_FILE JOBS_FOLDER "/base.ini"
#define STUDY_BASE_FILE "base.ini"
#define STUDY_RESULTS_FILE "results.csv"
#define CAMPAIGN_FILE "campaign.json"
#define REFINEMENT_FILE "refinement.json"

/* In the order of removal, so that a kill never leaves a record or a summary above half a run. */
typedef enum {
    FILE_JOB_RESULT,
    FILE_SUMMARY,
    FILE_CHECKPOINT,
    FILE_SPREADING,
    FILE_SHAPE,
    FILE_OUTLINES,
    FILE_WALL,
    FILE_SNAPSHOTS,
    FILE_XDMF,
    FILE_HISTORY,
    FILE_CASE,
    FILE_LADDER_BASE,
    FILE_STUDY_RESULTS,
    FILE_STUDY_BASE,
    FILE_CAMPAIGN,
    FILE_REFINEMENT,
    FILE_COUNT
} FolderFile;

/* Sets of them, as bits. */
#define FILES(file) (1U << (file))
enum {
    FILES_OF_RUN = FILES(FILE_SUMMARY) | FILES(FILE_CHECKPOINT) | FILES(FILE_SNAPSHOTS) |
                   FILES(FILE_XDMF) | FILES(FILE_HISTORY) | FILES(FILE_CASE),
    FILES_OF_POST =
        FILES(FILE_SPREADING) | FILES(FILE_SHAPE) | FILES(FILE_OUTLINES) | FILES(FILE_WALL),
    FILES_OF_STUDY = FILES(FILE_STUDY_RESULTS) | FILES(FILE_STUDY_BASE),
    FILES_ALL = FILES(FILE_COUNT) - 1
};

const char *folder_file_name(FolderFile file);

/* The text with which the file begins; for a table of `post`, its header. */
const char *folder_file_start(FolderFile file);

/* Of FILE_SNAPSHOTS it is Lamella, if that wrote any of them. */
Owner folder_file_owner(const char *folder, FolderFile file);

/* The name of the first of the files that Lamella has written there, or NULL. */
const char *folder_files_first(const char *folder, unsigned files);

/* Refuses if a file of the user's has one of their names. */
Status folder_files_refuse_foreign(const char *folder, unsigned files, Error *error);

/* The same for the snapshots from `number` on. */
Status folder_snapshots_refuse_foreign(const char *folder, long number, Error *error);

/* Without `force`, these two leave the user's files of such names. */
Status folder_files_remove(const char *folder, unsigned files, bool force, Error *error);
Status folder_snapshots_remove(const char *folder, long number, bool force, Error *error);

#endif
