#include "study/study_folder.h"

#include "io/escape.h"
#include "lamella/version.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { FORMAT_VERSION = 1 };

static const char *json_name(const Study *study)
{
    return study->kind == FOLDER_OF_CAMPAIGN ? CAMPAIGN_FILE : REFINEMENT_FILE;
}

static Status save_json(const Study *study, const char *folder, Error *error)
{
    int listed = 0;
    int finished = 0;
    for (int k = 0; k < study->count; k++) {
        listed += study_row_is_listed(&study->rows[k]);
        finished +=
            study_row_is_listed(&study->rows[k]) && study->rows[k].result.state == JOB_FINISHED;
    }
    Output output;
    TRY(output_open(&output, folder, json_name(study), error));
    stream_print(output.stream, "{\n  \"format_version\": %d", FORMAT_VERSION);
    json_write_member(output.stream, "rows", listed);
    json_write_member(output.stream, "finished", finished);
    study->write_json(study->context, output.stream);
    stream_print(output.stream, "\n}\n");
    return output_commit(&output, error);
}

Status study_folder_open(const Study *study, const StudyOptions *options, File *lock, Error *error)
{
    const char *folder = options->folder;
    bool continues = false;
    TRY(folder_claim(folder, study->kind, options->force ? RUN_FORCE : RUN_RESUME, lock, &continues,
                     error));
    if (options->force)
        TRY(folder_discard(folder, study->kind, error));
    /* First, so that a kill cannot leave our files in a folder that does not look like ours. */
    TRY(save_json(study, folder, error));
    TRY(folder_save_case(folder, FILE_STUDY_BASE, &study->base, error));
    Path runs;
    TRY(path_format(&runs, error, "%s/" JOBS_FOLDER, folder));
    return folder_create(runs.text, error);
}

Status study_folder_save(const Study *study, const char *folder, Error *error)
{
    Output output;
    TRY(output_open(&output, folder, STUDY_RESULTS_FILE, error));
    study->write_results(study->context, output.stream);
    TRY(output_commit(&output, error));
    return save_json(study, folder, error);
}

/* The measures that 0.1.0 had keep their places, before the folder and the note. */
enum { EARLY_MEASURES = 3 };

#define VERSION_COLUMN "lamella_version"

static const char *const RESULT_HEADER =
    "status,seconds,beta_max_contact,time_of_max,run_folder,run_note,geometry,gravity,"
    "outcome," ENDING_NAME "," SLIP_EFFECT_NAME ",";

static void write_result_header(FILE *stream)
{
    stream_print(stream, "%s", RESULT_HEADER);
    for (int k = EARLY_MEASURES; k < MEASURE_COUNT; k++)
        stream_print(stream, "%s,", measure_table[k].name);
    for (int k = 0; k < MEASURE_COUNT; k++)
        stream_print(stream, "%s" UNCERTAINTY_SUFFIX ",", measure_table[k].name);
    stream_print(stream, VERSION_COLUMN "\n");
}

bool study_result_has_column(const char *name)
{
    for (const char *item = RESULT_HEADER; *item; item = strchr(item, ',') + 1)
        if (strlen(name) == strcspn(item, ",") && strncasecmp(item, name, strlen(name)) == 0)
            return true;
    for (int k = 0; k < MEASURE_COUNT; k++) {
        const size_t length = strlen(measure_table[k].name);
        if (strncasecmp(name, measure_table[k].name, length) == 0 &&
            (!name[length] || strcasecmp(name + length, UNCERTAINTY_SUFFIX) == 0))
            return true;
    }
    return strcasecmp(name, VERSION_COLUMN) == 0;
}

const char *study_geometry_name(const Case *c)
{
    return c->domain.geometry == GEOMETRY_PLANAR ? "planar" : "axisymmetric";
}

static void write_measures(FILE *stream, const JobResult *result, int first, int end)
{
    for (int k = first; k < end; k++)
        study_write_number(stream, job_result_is_measured(result) ? result->measures[k] : NAN);
}

void study_write_result(FILE *stream, const StudyRow *row)
{
    if (!row) {
        write_result_header(stream);
        return;
    }
    const JobResult *result = &row->result;
    const bool planned = row->job.name[0] != '\0';
    stream_print(stream, "%s,%.3f,", job_state_name(result->state), result->seconds);
    write_measures(stream, result, 1, EARLY_MEASURES);
    stream_print(stream, "%s%s,", planned ? JOBS_FOLDER "/" : "", row->job.name);
    csv_write_cell(stream, result->note.message);
    stream_print(stream, ",%s,", planned ? study_geometry_name(&row->job.start) : "");
    study_write_number(stream, planned ? row->job.start.domain.gravity : NAN);
    stream_print(stream, "%s,%s,", job_result_outcome(result), ending_name(result->ending));
    study_write_number(stream, result->slip_effect);
    write_measures(stream, result, EARLY_MEASURES, MEASURE_COUNT);
    for (int k = 0; k < MEASURE_COUNT; k++) {
        if (isfinite(result->uncertainties[k]))
            stream_print(stream, "%.6g", result->uncertainties[k]);
        stream_print(stream, ",");
    }
    const char *other = result->other_version.text;
    csv_write_cell(stream, other[0]                         ? other
                           : job_result_is_measured(result) ? LAMELLA_VERSION
                                                            : "");
    stream_print(stream, "\n");
}

void study_print_setting(const Study *study, FILE *stream)
{
    const Case *first = NULL;
    bool one_geometry = true;
    bool one_gravity = true;
    for (const StudyRow *row = study->rows; row < study->rows + study->count; row++) {
        const Case *c = &row->job.start;
        if (!row->selected || row->job.name[0] == '\0')
            continue;
        first = first ? first : c;
        one_geometry &= c->domain.geometry == first->domain.geometry;
        one_gravity &= c->domain.gravity == first->domain.gravity;
    }
    if (!first)
        return;
    const char *mixed = "mixed; see " STUDY_RESULTS_FILE;
    stream_print(stream, "geometry = %s\ngravity = %s\n",
                 one_geometry ? study_geometry_name(first) : mixed,
                 one_gravity ? quantity_format(first->domain.gravity).text : mixed);
}

void study_write_uncertainties(FILE *stream, const JobResult *result)
{
    for (int k = 0; k < MEASURE_COUNT; k++) {
        stream_print(stream, ",\n  \"%s" UNCERTAINTY_SUFFIX "\": ", measure_table[k].name);
        json_write_number(stream, result->uncertainties[k]);
    }
    json_write_member(stream, SLIP_EFFECT_NAME, result->slip_effect);
}

void study_write_number(FILE *stream, double value)
{
    if (isfinite(value))
        stream_print(stream, "%.12g", value);
    stream_print(stream, ",");
}

void study_print_number(FILE *stream, int width, int digits, double value)
{
    if (isfinite(value))
        stream_print(stream, " %*.*g", width, digits, value);
    else
        stream_print(stream, " %*s", width, "-");
}

void study_print_result(FILE *stream, const JobResult *result)
{
    stream_print(stream, " %8.1f  %s\n", result->seconds, job_state_name(result->state));
}
