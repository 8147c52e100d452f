#include "study/job_result.h"

#include "base/text.h"
#include "io/escape.h"
#include "io/files.h"
#include "io/table.h"
#include "run/folder_files.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { FORMAT_VERSION = 1, MAX_PLAUSIBLE_EXTENSIONS = 100 };

/* The numbers of a record. Those from TOLERANCE on may be missing, as most are in 0.1.0's. */
enum {
    VERSION,
    FINISHED,
    LENGTHENED,
    PROLONGED,
    SECONDS,
    DISCARDED_SECONDS,
    TOLERANCE,
    BUDGET,
    SLIP_EFFECT,
    MEASURES,
    UNCERTAINTIES = MEASURES + MEASURE_COUNT,
    NUMBER_COUNT = UNCERTAINTIES + MEASURE_COUNT
};

static Excerpt number_name(int number)
{
    static const char *const names[MEASURES] = {"format_version", "finished", "lengthened",
                                                "prolonged",      "seconds",  "discarded_seconds",
                                                "tolerance",      "budget",   SLIP_EFFECT_NAME};
    Excerpt name = {""};
    text_append(name.text, sizeof name.text, "%s%s",
                number < MEASURES ? names[number]
                                  : measure_table[(number - MEASURES) % MEASURE_COUNT].name,
                number < UNCERTAINTIES ? "" : UNCERTAINTY_SUFFIX);
    return name;
}

const char *job_state_name(JobState state)
{
    static const char *const names[] = {"pending", "finished",    "incomplete",
                                        "failed",  "unavailable", "stopped"};
    return names[state];
}

const char *ending_name(Ending ending)
{
    static const char *const names[] = {"", "case", "accuracy", "budget", "failure"};
    return names[ending];
}

JobResult job_result_empty(void)
{
    JobResult result = {.slip_effect = NAN};
    for (int k = 0; k < MEASURE_COUNT; k++)
        result.measures[k] = result.uncertainties[k] = NAN;
    return result;
}

JobResult job_result_of_failure(const Error *error)
{
    JobResult result = job_result_empty();
    result.state = error->status == STATUS_STOPPED ? JOB_STOPPED : JOB_FAILED;
    result.note = *error;
    return result;
}

void job_result_note(JobResult *result, const char *format, ...)
{
    char *note = result->note.message;
    char clause[sizeof result->note.message] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(clause, sizeof clause, format, arguments);
    va_end(arguments);
    text_append(note, sizeof clause, "%s%s", note[0] ? "; " : "", clause);
}

bool job_result_is_measured(const JobResult *result)
{
    return result->state == JOB_FINISHED || result->state == JOB_INCOMPLETE;
}

double job_result_beta(const JobResult *result)
{
    return job_result_is_measured(result) ? result->measures[0] : NAN;
}

const char *job_result_outcome(const JobResult *result)
{
    const bool known = job_result_is_measured(result) && result->outcome != OUTCOME_UNDECIDED;
    return known ? outcome_name(result->outcome) : "";
}

static const char *record_cell(const Table *table, const char *name)
{
    return table_cell(table, 0, table_column(table, name));
}

/* An empty cell is NAN. */
static bool read_numbers(const Table *table, double numbers[NUMBER_COUNT])
{
    Error ignored;
    for (int k = 0; k < NUMBER_COUNT; k++) {
        const char *cell = record_cell(table, number_name(k).text);
        numbers[k] = NAN;
        if (cell[0] == '\0'
                ? k < TOLERANCE
                : quantity_parse(cell, DIMENSION_NONE, &numbers[k], &ignored) != STATUS_OK)
            return false;
    }
    return numbers[VERSION] == FORMAT_VERSION &&
           fabs(numbers[LENGTHENED]) + fabs(numbers[PROLONGED]) <= MAX_PLAUSIBLE_EXTENSIONS;
}

static void read_words(const Table *table, JobResult *result)
{
    for (Outcome outcome = OUTCOME_DEPOSITS; outcome <= OUTCOME_BREAKS_UP; outcome++)
        if (strcmp(record_cell(table, "outcome"), outcome_name(outcome)) == 0)
            result->outcome = outcome;
    for (Ending ending = ENDING_CASE; ending <= ENDING_FAILURE; ending++)
        if (strcmp(record_cell(table, ENDING_NAME), ending_name(ending)) == 0)
            result->ending = ending;
    error_set(&result->note, STATUS_OK, "%s", record_cell(table, "note"));
}

static bool read_record(const Table *table, JobResult *result)
{
    double numbers[NUMBER_COUNT];
    if (!read_numbers(table, numbers))
        return false;
    *result = (JobResult){.lengthened = (int)numbers[LENGTHENED],
                          .prolonged = (int)numbers[PROLONGED],
                          .accuracy = {fmax(numbers[TOLERANCE], 0), fmax(numbers[BUDGET], 0),
                                       !isnan(numbers[SLIP_EFFECT])},
                          .slip_effect = numbers[SLIP_EFFECT],
                          .seconds = numbers[SECONDS],
                          .discarded_seconds = numbers[DISCARDED_SECONDS]};
    memcpy(result->measures, numbers + MEASURES, sizeof result->measures);
    memcpy(result->uncertainties, numbers + UNCERTAINTIES, sizeof result->uncertainties);
    if (numbers[FINISHED] == 1) {
        result->state = JOB_FINISHED;
        read_words(table, result);
    }
    return true;
}

Status job_result_load(const char *folder, JobResult *result, Error *error)
{
    *result = job_result_empty();
    TRY(folder_files_refuse_foreign(folder, FILES(FILE_JOB_RESULT), error));
    if (folder_file_owner(folder, FILE_JOB_RESULT) != OWNER_LAMELLA)
        return STATUS_OK;
    Path path;
    TRY(path_format(&path, error, "%s/" JOB_RESULT_FILE, folder));
    Table *table = NULL;
    const bool newer = table_read(path.text, &table, error) == STATUS_OK &&
                       !read_record(table, result) &&
                       strtod(record_cell(table, number_name(VERSION).text), NULL) > FORMAT_VERSION;
    table_destroy(table);
    if (newer)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s is from a newer lamella; use that one, or --force to run it again",
                         path.text);
    return STATUS_OK;
}

Status job_result_save(const char *folder, const JobResult *result, Error *error)
{
    double numbers[NUMBER_COUNT] = {[VERSION] = FORMAT_VERSION,
                                    [FINISHED] = result->state == JOB_FINISHED,
                                    [LENGTHENED] = result->lengthened,
                                    [PROLONGED] = result->prolonged,
                                    [SECONDS] = result->seconds,
                                    [DISCARDED_SECONDS] = result->discarded_seconds,
                                    [TOLERANCE] = result->accuracy.tolerance,
                                    [BUDGET] = result->accuracy.budget,
                                    [SLIP_EFFECT] = result->slip_effect};
    memcpy(numbers + MEASURES, result->measures, sizeof result->measures);
    memcpy(numbers + UNCERTAINTIES, result->uncertainties, sizeof result->uncertainties);
    Output output;
    TRY(output_open(&output, folder, JOB_RESULT_FILE, error));
    for (int k = 0; k < NUMBER_COUNT; k++)
        stream_print(output.stream, "%s,", number_name(k).text);
    stream_print(output.stream, "outcome," ENDING_NAME ",note\n");
    for (int k = 0; k < NUMBER_COUNT; k++)
        stream_print(output.stream, "%s,", isnan(numbers[k]) ? "" : decimal_exact(numbers[k]).text);
    stream_print(output.stream, "%s,%s,", job_result_outcome(result), ending_name(result->ending));
    csv_write_cell(output.stream, result->note.message);
    stream_print(output.stream, "\n");
    return output_commit(&output, error);
}
