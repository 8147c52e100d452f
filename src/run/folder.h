/* Who may write to a folder of results, and what becomes of the files in it. Every command follows
 * this one rule:
 *
 *   - Results of Lamella's are continued only by a command of their kind, when it is asked to.
 *   - Nothing else is replaced or removed, unless the user gives --force.
 *
 * Not collective. */
#ifndef LAMELLA_RUN_FOLDER_H
#define LAMELLA_RUN_FOLDER_H

#include "base/text.h"
#include "case/case.h"
#include "io/lock.h"
#include "run/folder_files.h"

typedef enum {
    RUN_FRESH,  /* refuses a folder that holds results */
    RUN_FORCE,  /* replaces them, and any file of the user's that is in the way */
    RUN_RESUME, /* continues from the checkpoint; a run that has finished takes no step and returns
                   its summary. Without a checkpoint it starts, unless that would remove results
                   other than those of a killed or failed run of the same physics */
    RUN_RESUME_OR_FORCE,  /* RUN_RESUME if there is something to continue, else RUN_FORCE */
    RUN_RESUME_OR_RESTART /* the same for a run within a study, which spares the user's files */
} RunMode;

static inline bool run_mode_forces(RunMode mode)
{
    return mode == RUN_FORCE || mode == RUN_RESUME_OR_FORCE;
}

typedef enum {
    FOLDER_OF_RUN,
    FOLDER_OF_LADDER, /* a run with error bars: its meshes, and a copy of the finest */
    FOLDER_OF_CAMPAIGN,
    FOLDER_OF_REFINEMENT,
    FOLDER_KIND_COUNT
} FolderKind;

/* The member of summary.json that marks the top of a ladder's folder. */
#define FINEST_RUN_NAME "finest_run"

/* Makes and locks the folder, and refuses what the mode does not allow. *continues says whether it
 * holds results of this kind that are to be kept. Touches no result. */
Status folder_claim(const char *folder, FolderKind kind, RunMode mode, File *lock, bool *continues,
                    Error *error);

/* For --force: removes all results that a command of this kind would leave stale. A study keeps
 * the runs of its rows. */
Status folder_discard(const char *folder, FolderKind kind, Error *error);

/* The case that one of the folder's files holds. */
Status folder_save_case(const char *folder, FolderFile file, const Case *c, Error *error);
Status folder_read_case(const char *folder, FolderFile file, Case *c, Error *error);

/* Refuses to continue with `c` what was begun with the case in that file. */
Status folder_check_case(const char *folder, FolderFile file, const Case *c, Error *error);

typedef enum {
    FOLDER_TO_START,
    FOLDER_TO_RESUME,
    FOLDER_FINISHED /* can be resumed too, with a later end */
} FolderState;

/* folder_claim for one run. */
Status run_folder_claim(const char *folder, const Case *c, RunMode mode, File *lock,
                        FolderState *state, Error *error);

/* Whether the run has ended well, and a crash has not emptied the files that say so. */
bool run_folder_is_finished(const char *folder);

/* Removes Lamella's files of an earlier run, and what was derived from them. */
Status run_folder_clear(const char *folder, Error *error);

/* Removes all but a checkpoint and its first `snapshots` snapshots; with 0, the whole run. */
Status run_folder_prepare(const char *folder, long snapshots, RunMode mode, Error *error);

/* The version of another Lamella that has computed any of the run; "" if there is none. */
Excerpt run_folder_other_version(const char *folder);

#endif
