#include "study/campaign_report.h"

#include "io/escape.h"
#include "setup/setup.h"
#include "study/campaign_table.h"
#include "study/study_folder.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ALL_CAMPAIGNS = -1 };

/* In percent, over the finished rows that have a reference. */
typedef struct {
    int rows;
    double rms, worst;
} Errors;

const char *campaign_name(const Campaign *campaign, int row)
{
    return table_cell(campaign->table, row, table_column(campaign->table, "campaign"));
}

typedef struct {
    const char *name;
    int row;
} NamedRow;

static int by_name_and_row(const void *first, const void *second)
{
    const NamedRow *a = first;
    const NamedRow *b = second;
    const int order = strcmp(a->name, b->name);
    return order != 0 ? order : a->row - b->row;
}

Status campaign_group_rows(Campaign *campaign, Error *error)
{
    const int count = campaign->study.count;
    NamedRow *sorted = calloc((size_t)count, sizeof *sorted);
    campaign->links = sorted ? calloc((size_t)count, sizeof *campaign->links) : NULL;
    if (!campaign->links) {
        free(sorted);
        return error_set(error, STATUS_FAILED, "out of memory");
    }
    for (int row = 0; row < count; row++)
        sorted[row] = (NamedRow){campaign_name(campaign, row), row};
    qsort(sorted, (size_t)count, sizeof *sorted, by_name_and_row);
    for (int k = 0; k < count; k++) {
        const bool first = k == 0 || strcmp(sorted[k - 1].name, sorted[k].name) != 0;
        campaign->links[sorted[k].row] = (RowLink){first, -1};
        if (!first)
            campaign->links[sorted[k - 1].row].next = sorted[k].row;
    }
    free(sorted);
    return STATUS_OK;
}

const char *campaign_method(const Campaign *campaign, int row)
{
    const char *cell = table_cell(campaign->table, row, table_column(campaign->table, "method"));
    const bool diffuse = campaign->study.rows[row].job.start.interface.model == MODEL_PHASE_FIELD;
    if (cell[0] != '\0')
        return cell;
    return diffuse ? "dim" : "vof";
}

double campaign_impact_number(const Campaign *campaign, int row, NumberColumn column)
{
    const Job *job = &campaign->study.rows[row].job;
    const double given = spreadsheet_number(&campaign->sheet, row, column);
    return isnan(given) && job->name[0] ? campaign_case_number(&job->start, column) : given;
}

/* Where there is no rerun, the reference stands in for it. */
double campaign_row_error(const Campaign *campaign, int row, NumberColumn against)
{
    const JobResult *result = &campaign->study.rows[row].result;
    double reference = spreadsheet_number(&campaign->sheet, row, against);
    if (isnan(reference))
        reference = spreadsheet_number(&campaign->sheet, row, COLUMN_REFERENCE);
    return result->state == JOB_FINISHED ? 100 * (job_result_beta(result) / reference - 1) : NAN;
}

bool campaign_has_spheres(const Campaign *campaign)
{
    for (int row = 0; row < campaign->study.count; row++)
        if (sphere_applies(&campaign->study.rows[row].job.start))
            return true;
    return false;
}

static bool has_column(const Campaign *campaign, NumberColumn column)
{
    return campaign->sheet.numbers[column] >= 0;
}

/* The files hold all that has been asked of the folder, and the screen what this command asked. */
typedef bool RowFilter(const StudyRow *row);

static bool is_selected(const StudyRow *row)
{
    return row->selected;
}

/* Here and below, a campaign is known by its first row. */
static Errors campaign_errors(const Campaign *campaign, int first, NumberColumn against,
                              RowFilter *counts)
{
    Errors errors = {.worst = NAN};
    double squares = 0;
    const bool all = first == ALL_CAMPAIGNS;
    for (int row = all ? 0 : first; row >= 0 && row < campaign->study.count;
         row = all ? row + 1 : campaign->links[row].next) {
        const double error = campaign_row_error(campaign, row, against);
        if (!isfinite(error) || !counts(&campaign->study.rows[row]))
            continue;
        if (errors.rows++ == 0 || fabs(error) > fabs(errors.worst))
            errors.worst = error;
        squares += error * error;
    }
    errors.rms = errors.rows > 0 ? sqrt(squares / errors.rows) : NAN;
    return errors;
}

static bool starts_a_campaign(const Campaign *campaign, int row)
{
    if (!campaign->links[row].first || campaign_name(campaign, row)[0] == '\0')
        return false;
    while (row >= 0 && !study_row_is_listed(&campaign->study.rows[row]))
        row = campaign->links[row].next;
    return row >= 0;
}

/* Visits each campaign in the order of the table, and then all together. */
static void for_each_campaign(const Campaign *campaign, FILE *stream,
                              void (*visit)(const Campaign *, int first, FILE *))
{
    for (int row = 0; row < campaign->study.count; row++)
        if (starts_a_campaign(campaign, row))
            visit(campaign, row, stream);
    visit(campaign, ALL_CAMPAIGNS, stream);
}

static void write_errors(const Campaign *campaign, int first, FILE *stream)
{
    const char *name = first == ALL_CAMPAIGNS ? NULL : campaign_name(campaign, first);
    const Errors table = campaign_errors(campaign, first, COLUMN_REFERENCE, study_row_is_listed);
    const Errors rerun = campaign_errors(campaign, first, COLUMN_RERUN, study_row_is_listed);
    const struct {
        const char *name;
        double value;
    } members[] = {{"rows", table.rows},
                   {"rms_percent", table.rms},
                   {"worst_percent", table.worst},
                   {"rms_percent_rerun", rerun.rms},
                   {"worst_percent_rerun", rerun.worst}};
    stream_print(stream, "    {\"campaign\": ");
    json_write_string(stream, name ? name : "all");
    for (size_t k = 0; k < sizeof members / sizeof *members; k++) {
        stream_print(stream, ", \"%s\": ", members[k].name);
        json_write_number(stream, members[k].value);
    }
    stream_print(stream, "}%s\n", name ? "," : "");
}

void campaign_write_json(const void *context, FILE *stream)
{
    const Campaign *campaign = context;
    stream_print(stream, ",\n  \"geometry\": \"%s\",\n  \"errors\": [\n",
                 study_geometry_name(&campaign->study.base));
    for_each_campaign(campaign, stream, write_errors);
    stream_print(stream, "  ]");
}

/* A cell on one line and in one word, whatever it holds. */
static void print_word(FILE *stream, const char *text, int width)
{
    for (const char *letter = text; *letter; letter++) {
        const unsigned char byte = (unsigned char)*letter;
        stream_print(stream, "%c", byte == ' ' || iscntrl(byte) ? '_' : byte);
        width -= (byte & 0xC0) != 0x80;
    }
    stream_print(stream, "%*s", width > 0 ? width : 0, "");
}

static void print_comparison(FILE *stream, double other, double error)
{
    study_print_number(stream, 10, 4, other);
    if (isfinite(error))
        stream_print(stream, " %+7.1f%%", error);
    else
        stream_print(stream, " %8s", "-");
}

static void print_sphere(const StudyRow *row, FILE *stream)
{
    const SphereEstimates estimates = sphere_estimates(&row->job.start);
    const double ratio = job_result_beta(&row->result) / estimates.roisman;
    print_comparison(stream, estimates.roisman, ratio > 0 ? 100 * (ratio - 1) : NAN);
    study_print_number(stream, 9, 4, estimates.budget);
}

static void print_row(const Campaign *campaign, int row, bool spheres, bool bars, FILE *stream)
{
    const JobResult *result = &campaign->study.rows[row].result;
    const char *name = campaign_name(campaign, row);
    print_word(stream, name[0] ? name : "-", 8);
    stream_print(stream, " ");
    print_word(stream, campaign_method(campaign, row), 6);
    for (NumberColumn column = 0; column <= COLUMN_ANGLE; column++)
        study_print_number(stream, 7, 5, campaign_impact_number(campaign, row, column));
    study_print_number(stream, 9, 4, job_result_beta(result));
    if (bars)
        study_print_number(stream, 7, 2, result->uncertainties[0]);
    for (NumberColumn column = COLUMN_REFERENCE; column <= COLUMN_RERUN; column++) {
        const double other = spreadsheet_number(&campaign->sheet, row, column);
        if (has_column(campaign, column))
            print_comparison(stream, other,
                             isnan(other) ? NAN : campaign_row_error(campaign, row, column));
    }
    if (spheres)
        print_sphere(&campaign->study.rows[row], stream);
    study_print_result(stream, result);
}

static void print_errors(const Campaign *campaign, int first, FILE *stream)
{
    const char *name = first == ALL_CAMPAIGNS ? NULL : campaign_name(campaign, first);
    for (NumberColumn column = COLUMN_REFERENCE; column <= COLUMN_RERUN; column++) {
        const Errors errors = campaign_errors(campaign, first, column, is_selected);
        const char *against = column == COLUMN_RERUN ? "_rerun" : "";
        if (!has_column(campaign, column) || errors.rows == 0)
            continue;
        stream_print(stream, "rms_error_percent%s%s", against, name ? "_campaign_" : "");
        print_word(stream, name ? name : "", 0);
        stream_print(stream, " = %.3f\n", errors.rms);
        if (!name)
            stream_print(stream, "worst_error_percent%s = %.3f\n", against, errors.worst);
    }
}

void campaign_print(const void *context, FILE *stream)
{
    const Campaign *campaign = context;
    const bool spheres = campaign_has_spheres(campaign);
    int endings[ENDING_FAILURE + 1] = {0};
    for (int row = 0; row < campaign->study.count; row++)
        endings[campaign->study.rows[row].result.ending] += campaign->study.rows[row].selected;
    bool bars = false;
    for (Ending ending = ENDING_CASE; ending <= ENDING_FAILURE; ending++)
        bars |= endings[ending] > 0;
    stream_print(stream,
                 "campaign method      We      Re   theta  beta_max%s%s%s%s  seconds  status\n",
                 bars ? "      +-" : "",
                 has_column(campaign, COLUMN_REFERENCE) ? "  reference    error" : "",
                 has_column(campaign, COLUMN_RERUN) ? "      rerun    error" : "",
                 spheres ? "    Roisman    error  inviscid" : "");
    for (int row = 0; row < campaign->study.count; row++)
        if (campaign->study.rows[row].selected)
            print_row(campaign, row, spheres, bars, stream);
    stream_print(stream, "\n");
    study_print_setting(&campaign->study, stream);
    for (Ending ending = ENDING_ACCURACY; ending <= ENDING_FAILURE && bars; ending++)
        stream_print(stream, "rows_ended_by_%s = %d\n", ending_name(ending), endings[ending]);
    for_each_campaign(campaign, stream, print_errors);
}
