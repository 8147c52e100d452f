#include "run/folder.h"

#include "case/settings.h"
#include "case/write.h"
#include "io/checkpoint.h"
#include "io/snapshot.h"
#include "io/summary.h"
#include "lamella/version.h"
#include "run/figures.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *results;
    unsigned signs;   /* any of these shows that the folder holds such results */
    unsigned written; /* by the command */
} kinds[FOLDER_KIND_COUNT] = {
    [FOLDER_OF_RUN] = {"a run without error bars", FILES_OF_RUN | FILES_OF_POST, FILES_OF_RUN},
    [FOLDER_OF_LADDER] = {"a run with error bars", FILES(FILE_LADDER_BASE),
                          FILES_OF_RUN | FILES(FILE_LADDER_BASE)},
    [FOLDER_OF_CAMPAIGN] = {"a campaign", FILES(FILE_CAMPAIGN),
                            FILES_OF_STUDY | FILES(FILE_CAMPAIGN)},
    [FOLDER_OF_REFINEMENT] = {"a refinement study", FILES(FILE_REFINEMENT),
                              FILES_OF_STUDY | FILES(FILE_REFINEMENT)}};

static bool is_study(FolderKind kind)
{
    return kind == FOLDER_OF_CAMPAIGN || kind == FOLDER_OF_REFINEMENT;
}

/* The name of a file that shows it, or NULL. A ladder whose top has gone on as a plain run is one
 * no longer. */
static const char *sign_of(const char *folder, FolderKind kind)
{
    if (kind == FOLDER_OF_LADDER && folder_file_owner(folder, FILE_SUMMARY) == OWNER_LAMELLA &&
        !summary_read_word(folder, FINEST_RUN_NAME).text[0])
        return NULL;
    /* A crash may have emptied it. */
    for (FolderFile file = FILE_LADDER_BASE; file < FILE_COUNT; file++)
        if (kinds[kind].signs & FILES(file) && folder_file_owner(folder, file) == OWNER_BLANK)
            return folder_file_name(file);
    return folder_files_first(folder, kinds[kind].signs);
}

static Status refuse_other_results(const char *folder, FolderKind kind, Error *error)
{
    const char *results = "a study's table";
    const char *sign = is_study(kind) ? folder_files_first(folder, FILES_OF_STUDY) : NULL;
    for (FolderKind other = 0; other < FOLDER_KIND_COUNT; other++)
        if (sign_of(folder, other)) {
            results = kinds[other].results;
            sign = sign_of(folder, other);
        }
    if (!sign)
        return STATUS_OK;
    return error_set(error, STATUS_BAD_INPUT,
                     "%s already holds other results: %s (%s); use --force to replace them, or "
                     "another folder",
                     folder, results, sign);
}

Status folder_claim(const char *folder, FolderKind kind, RunMode mode, File *lock, bool *continues,
                    Error *error)
{
    TRY(folder_create(folder, error));
    TRY(folder_lock(folder, lock, error));
    const char *sign = sign_of(folder, kind);
    *continues = sign && mode != RUN_FORCE;
    if (run_mode_forces(mode))
        return STATUS_OK;
    /* New results would seem to be the source of the user's tables. A resumed run checks the
     * snapshots once it knows which it will write, and leaves a damaged checkpoint to its reader.
     */
    unsigned files = kinds[kind].written;
    if (!sign && !is_study(kind))
        files |= FILES_OF_POST;
    if (sign && kind == FOLDER_OF_RUN && folder_holds(folder, CHECKPOINT_NAME))
        files &= ~(FILES(FILE_SNAPSHOTS) | FILES(FILE_CHECKPOINT));
    TRY(folder_files_refuse_foreign(folder, files, error));
    if (!sign)
        return refuse_other_results(folder, kind, error);
    if (mode != RUN_FRESH)
        return STATUS_OK;
    return error_set(error, STATUS_BAD_INPUT,
                     "%s already holds results (%s); use --resume to continue them, --force to "
                     "replace them, or another folder",
                     folder, sign);
}

/* "40x20_" or "slip_", and twelve digits of a hash. */
static bool names_a_mesh(const char *name)
{
    const char *hash = strchr(name, '_');
    return (isdigit((unsigned char)name[0]) || strncmp(name, "slip_", 5) == 0) && hash &&
           strspn(hash + 1, "0123456789abcdef") == 12 && hash[13] == '\0';
}

static Status mesh_remove(const char *path, const char *name, void *context, Error *error)
{
    (void)context;
    if (!names_a_mesh(name))
        return STATUS_OK;
    Path inside;
    TRY(figures_remove(path, true, error));
    TRY(folder_files_remove(path, FILES_OF_RUN | FILES_OF_POST | FILES(FILE_JOB_RESULT), true,
                            error));
    TRY(path_format(&inside, error, "%s/" LOCK_NAME, path));
    TRY(file_remove(inside.text, error));
    TRY(path_format(&inside, error, "%s/" SNAPSHOT_FOLDER, path));
    TRY(folder_remove_if_empty(inside.text, error));
    return folder_remove_if_empty(path, error);
}

Status folder_discard(const char *folder, FolderKind kind, Error *error)
{
    const unsigned own = kinds[kind].written | (is_study(kind) ? 0 : FILES_OF_POST);
    TRY(figures_remove(folder, true, error));
    if (folder_holds(folder, LADDER_BASE_FILE)) {
        Path runs;
        TRY(path_format(&runs, error, "%s/" JOBS_FOLDER, folder));
        TRY(folder_visit(runs.text, mesh_remove, NULL, error));
    }
    TRY(folder_files_remove(folder, FILES_ALL & ~own, false, error));
    return folder_files_remove(folder, own, true, error);
}

Status folder_save_case(const char *folder, FolderFile file, const Case *c, Error *error)
{
    char *text = case_format(c);
    if (!text)
        return error_set(error, STATUS_FAILED, "out of memory");
    const Status status = text_save(folder, folder_file_name(file), text, error);
    free(text);
    return status;
}

Status folder_read_case(const char *folder, FolderFile file, Case *c, Error *error)
{
    Path path;
    Settings settings;
    TRY(path_format(&path, error, "%s/%s", folder, folder_file_name(file)));
    TRY(settings_read(&settings, path.text, error));
    return settings_resolve(&settings, c, error);
}

Status folder_check_case(const char *folder, FolderFile file, const Case *c, Error *error)
{
    Path path;
    Case stored;
    if (folder_file_owner(folder, file) != OWNER_LAMELLA)
        return STATUS_OK;
    TRY(path_format(&path, error, "%s/%s", folder, folder_file_name(file)));
    TRY(folder_read_case(folder, file, &stored, error));
    return checkpoint_check_case(path.text, &stored, c, error);
}

/* A run that was killed, or failed, before its first checkpoint resumes from time 0. */
static Status restart_check(const char *folder, const Case *c, Error *error)
{
    const Status ending = summary_read_status(folder);
    if (ending == STATUS_OK || ending == STATUS_STOPPED || !folder_holds(folder, CASE_NAME) ||
        (snapshots_end(folder) > 0 && !folder_holds(folder, folder_file_name(FILE_HISTORY))))
        return error_set(error, STATUS_BAD_INPUT,
                         "cannot resume: %s holds results but no " CHECKPOINT_NAME
                         "; use --force to start again, or another folder",
                         folder);
    return folder_check_case(folder, FILE_CASE, c, error);
}

bool run_folder_is_finished(const char *folder)
{
    return summary_read_status(folder) == STATUS_OK &&
           folder_file_owner(folder, FILE_CASE) != OWNER_BLANK;
}

Status run_folder_claim(const char *folder, const Case *c, RunMode mode, File *lock,
                        FolderState *state, Error *error)
{
    bool continues = false;
    TRY(folder_claim(folder, FOLDER_OF_RUN, mode, lock, &continues, error));
    *state = FOLDER_TO_START;
    if (continues && folder_holds(folder, CHECKPOINT_NAME))
        *state = run_folder_is_finished(folder) ? FOLDER_FINISHED : FOLDER_TO_RESUME;
    else if (continues && mode == RUN_RESUME)
        TRY(restart_check(folder, c, error));
    Path path;
    TRY(path_format(&path, error, "%s/" SNAPSHOT_FOLDER, folder));
    return folder_create(path.text, error);
}

/* A folder without results may still hold the figure of the theory. */
static Status derived_remove(const char *folder, Error *error)
{
    if (folder_files_first(folder, FILES(FILE_HISTORY)))
        TRY(figures_remove(folder, false, error));
    return folder_files_remove(folder, FILES(FILE_SUMMARY) | FILES_OF_POST, false, error);
}

/* case.ini stays until it is replaced: a study reads there how far it has enlarged the run. */
Status run_folder_clear(const char *folder, Error *error)
{
    TRY(derived_remove(folder, error));
    return folder_files_remove(folder, FILES_OF_RUN & ~FILES(FILE_CASE), false, error);
}

Status run_folder_prepare(const char *folder, long snapshots, RunMode mode, Error *error)
{
    const bool force = run_mode_forces(mode);
    if (snapshots == 0)
        return force ? folder_discard(folder, FOLDER_OF_RUN, error)
                     : run_folder_clear(folder, error);
    if (!force) {
        TRY(folder_files_refuse_foreign(folder, FILES(FILE_CHECKPOINT), error));
        TRY(folder_snapshots_refuse_foreign(folder, snapshots, error));
    }
    TRY(derived_remove(folder, error));
    return folder_snapshots_remove(folder, snapshots, force, error);
}

Excerpt run_folder_other_version(const char *folder)
{
    const Excerpt versions[] = {snapshot_read_version(folder, 0), checkpoint_read_version(folder),
                                summary_read_word(folder, "version")};
    for (size_t k = 0; k < sizeof versions / sizeof *versions; k++)
        if (versions[k].text[0] && strcmp(versions[k].text, LAMELLA_VERSION) != 0)
            return versions[k];
    return (Excerpt){""};
}
