#include "run/folder_files.h"

#include "io/checkpoint.h"
#include "io/history.h"
#include "io/snapshot.h"
#include "io/summary.h"
#include "io/xdmf.h"

#define JSON_MARKER "\"format_version\""

/* A signature must fit what every release has written. */
/* clang-format off */
static const struct {
    const char *name;
    Signature signature;
} table[FILE_COUNT] = {
    [FILE_JOB_RESULT] = {JOB_RESULT_FILE, {.start = "format_version,finished,lengthened,"}},
    [FILE_SUMMARY] = {SUMMARY_NAME, {.markers = {JSON_MARKER, "\"volume_drift\""}}},
    [FILE_CHECKPOINT] = {CHECKPOINT_NAME, {HDF5_START, {"lamella checkpoint"}}},
    [FILE_SPREADING] = {SPREADING_NAME, {.start = "time,contact_radius,extent,beta\n"}},
    [FILE_SHAPE] = {"shape.csv", {.start = "time,underside,axis_height,lamella_thickness,rim_radius,"
                                  "crown_radius,crown_height,crater_depth,entrapped_gas,fragments\n"}},
    [FILE_OUTLINES] = {"outlines.csv", {.start = "time,piece,x,z\n"}},
    [FILE_WALL] = {"wall.csv", {.start = "time,x,pressure,shear\n"}},
    [FILE_SNAPSHOTS] = {SNAPSHOT_FOLDER, {HDF5_START, {"lamella snapshot"}}},
    [FILE_XDMF] = {XDMF_NAME, {"<?xml version=\"1.0\"?>\n<Xdmf", {"<Grid Name=\"lamella\""}}},
    [FILE_HISTORY] = {HISTORY_NAME, {.start = "time,step,dt,contact_radius,extent,"}},
    [FILE_CASE] = {CASE_NAME, CASE_SIGNATURE},
    [FILE_LADDER_BASE] = {LADDER_BASE_FILE, CASE_SIGNATURE},
    [FILE_STUDY_RESULTS] = {STUDY_RESULTS_FILE, {.markers = {",status,seconds,", ",run_folder,"}}},
    [FILE_STUDY_BASE] = {STUDY_BASE_FILE, CASE_SIGNATURE},
    [FILE_CAMPAIGN] = {CAMPAIGN_FILE, {.markers = {JSON_MARKER}}},
    [FILE_REFINEMENT] = {REFINEMENT_FILE, {.markers = {JSON_MARKER}}},
};
/* clang-format on */

const char *folder_file_name(FolderFile file)
{
    return table[file].name;
}

const char *folder_file_start(FolderFile file)
{
    return table[file].signature.start;
}

/* The snapshots are many files, and each of the others is one. */
typedef struct {
    const char *folder;
    FolderFile file;
    long first, last;
} Series;

static Series series_of(const char *folder, FolderFile file, long first)
{
    if (file != FILE_SNAPSHOTS)
        return (Series){folder, file, 0, 0};
    return (Series){folder, file, first, snapshots_end_with_partial(folder) - 1};
}

static Status series_path(Series series, long number, const char *suffix, Path *path, Error *error)
{
    if (series.file == FILE_SNAPSHOTS)
        return path_format(path, error, "%s/" SNAPSHOT_NAME "%s", series.folder, number, suffix);
    return path_format(path, error, "%s/%s%s", series.folder, table[series.file].name, suffix);
}

Owner folder_file_owner(const char *folder, FolderFile file)
{
    const Series series = series_of(folder, file, 0);
    Owner owner = OWNER_NOBODY;
    Path path;
    Error ignored;
    for (long number = 0; number <= series.last && owner != OWNER_LAMELLA; number++)
        if (series_path(series, number, "", &path, &ignored) == STATUS_OK)
            owner = file_owner(path.text, table[file].signature);
    return owner;
}

const char *folder_files_first(const char *folder, unsigned files)
{
    for (FolderFile file = 0; file < FILE_COUNT; file++)
        if (files & FILES(file) && folder_file_owner(folder, file) == OWNER_LAMELLA)
            return table[file].name;
    return NULL;
}

static Status series_refuse_foreign(Series series, Error *error)
{
    for (long number = series.first; number <= series.last; number++) {
        Path path;
        TRY(series_path(series, number, "", &path, error));
        TRY(file_refuse_foreign(path.text, table[series.file].signature, error));
    }
    return STATUS_OK;
}

Status folder_files_refuse_foreign(const char *folder, unsigned files, Error *error)
{
    for (FolderFile file = 0; file < FILE_COUNT; file++)
        if (files & FILES(file))
            TRY(series_refuse_foreign(series_of(folder, file, 0), error));
    return STATUS_OK;
}

Status folder_snapshots_refuse_foreign(const char *folder, long number, Error *error)
{
    return series_refuse_foreign(series_of(folder, FILE_SNAPSHOTS, number), error);
}

static Status series_remove(Series series, bool force, Error *error)
{
    static const char *const suffixes[] = {"", PARTIAL_SUFFIX};
    for (long number = series.last; number >= series.first; number--)
        for (size_t k = 0; k < sizeof suffixes / sizeof *suffixes; k++) {
            Path path;
            TRY(series_path(series, number, suffixes[k], &path, error));
            const Owner owner = file_owner(path.text, table[series.file].signature);
            if (owner != OWNER_NOBODY && (force || owner != OWNER_USER))
                TRY(file_remove(path.text, error));
        }
    return STATUS_OK;
}

Status folder_files_remove(const char *folder, unsigned files, bool force, Error *error)
{
    for (FolderFile file = 0; file < FILE_COUNT; file++)
        if (files & FILES(file))
            TRY(series_remove(series_of(folder, file, 0), force, error));
    return STATUS_OK;
}

Status folder_snapshots_remove(const char *folder, long number, bool force, Error *error)
{
    return series_remove(series_of(folder, FILE_SNAPSHOTS, number), force, error);
}
