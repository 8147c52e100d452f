#include "study/campaign.h"

#include "study/campaign_report.h"
#include "study/campaign_table.h"
#include "study/recall.h"
#include "study/spreadsheet_notes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ALWAYS_PLANNED = 500 /* rows */ };

/* A row that names no method is computed by the base case's. */
static const char *selector_cell(const Campaign *campaign, int row, const char *column)
{
    return strcmp(column, "method") == 0 ? campaign_method(campaign, row)
                                         : campaign_name(campaign, row);
}

/* Finds the next item of a list, without its spaces, and returns the rest: NULL after the last. */
static const char *list_next(const char *list, const char **item, size_t *length)
{
    *item = list + strspn(list, " ");
    const char *end = *item + strcspn(*item, ",");
    *length = (size_t)(end - *item);
    while (*length > 0 && (*item)[*length - 1] == ' ')
        --*length;
    return *end ? end + 1 : NULL;
}

static bool item_equals(const char *item, size_t length, const char *text)
{
    return length > 0 && strlen(text) == length && strncasecmp(item, text, length) == 0;
}

static bool list_holds(const char *list, const char *text)
{
    const char *item = NULL;
    size_t length = 0;
    while (list) {
        list = list_next(list, &item, &length);
        if (item_equals(item, length, text))
            return true;
    }
    return false;
}

/* An item that selects nothing is a typing error. */
static Status check_list(const Campaign *campaign, const char *list, const char *option,
                         const char *column, Error *error)
{
    const char *item = NULL;
    size_t length = 0;
    while (list) {
        list = list_next(list, &item, &length);
        bool found = false;
        for (int row = 0; row < campaign->study.count && !found; row++)
            found = item_equals(item, length, selector_cell(campaign, row, column));
        if (!found)
            return error_set(error, STATUS_BAD_INPUT, "%s: no row of %s has the %s '%.*s'", option,
                             table_name(campaign->table), column, (int)length, item);
    }
    return STATUS_OK;
}

static Status campaign_select(Campaign *campaign, CampaignSelection selection, Error *error)
{
    TRY(check_list(campaign, selection.campaigns, "--only", "campaign", error));
    TRY(check_list(campaign, selection.methods, "--method", "method", error));
    bool any = false;
    for (int k = 0; k < campaign->study.count; k++) {
        StudyRow *row = &campaign->study.rows[k];
        row->selected =
            (!selection.campaigns || list_holds(selection.campaigns, campaign_name(campaign, k))) &&
            (!selection.methods || list_holds(selection.methods, campaign_method(campaign, k)));
        any |= row->selected;
    }
    if (!any)
        return error_set(error, STATUS_BAD_INPUT, "no row of %s matches both --only and --method",
                         table_name(campaign->table));
    return STATUS_OK;
}

/* One bad row does not hold up the others; but if all are bad, there is nothing to write. */
static Status refuse_if_all_failed(const Study *study, Error *error)
{
    for (int k = study->count - 1; k >= 0; k--) {
        if (!study->rows[k].selected)
            continue;
        if (study->rows[k].result.state == JOB_PENDING)
            return STATUS_OK;
        *error = study->rows[k].result.note;
    }
    return error->status;
}

/* A row takes a millisecond or so, which a huge table and a short time.wall_clock may not have. The
 * rows that are not reached stay pending. */
static void campaign_plan_rows(Campaign *campaign, const Settings *base,
                               const StudyOptions *options)
{
    Study *study = &campaign->study;
    const double allowed = settings_has(base, "time.wall_clock")
                               ? base->items[key_index("time.wall_clock")].value / 3
                               : INFINITY;
    int row = 0;
    for (; row < study->count && (row < ALWAYS_PLANNED || MPI_Wtime() < options->started + allowed);
         row++) {
        campaign_table_plan(&campaign->sheet, row, base, &options->accuracy, &study->rows[row]);
        /* 0.1.0 named a run by its contact_angle, also beside an advancing angle. */
        Job *job = &study->rows[row].job;
        const double angle = job->start.sides[SIDE_BOTTOM].contact_angle;
        if (job->name[0])
            job_recall_label(job, campaign_label(&job->start, angle).text, options->folder);
    }
    if (row < study->count && options->progress)
        stream_print(options->progress,
                     "warning: time.wall_clock is too short to plan more than the first %d rows\n",
                     row);
}

static void warn_of_overruled_keys(const Study *study, FILE *log)
{
    for (int k = 0; k < key_count; k++) {
        int planned = 0, overruled = 0;
        for (const StudyRow *row = study->rows; row < study->rows + study->count; row++) {
            planned += row->selected && row->job.name[0];
            overruled += row->selected && row->job.name[0] && row->overrules[k];
            if (overruled < planned)
                break;
        }
        if (planned > 0 && overruled == planned)
            stream_print(log,
                         "warning: --set %s has no effect, since a column overrules it in every "
                         "row\n",
                         key_table[k].name);
    }
}

static int by_text(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

/* Without the apostrophe that keeps a spreadsheet from running it. */
static const char *unescaped(const char *name)
{
    return name + (name[0] == '\'');
}

/* A row may equal one of another campaign, and so be finished though nobody has asked for it. */
static Status campaign_read_earlier(Campaign *campaign, const char *folder, Error *error)
{
    Study *study = &campaign->study;
    int selected = 0;
    for (int row = 0; row < study->count; row++)
        selected += study->rows[row].selected;
    if (selected == study->count || !folder_holds(folder, STUDY_RESULTS_FILE))
        return STATUS_OK;
    Path path;
    Table *earlier = NULL;
    TRY(path_format(&path, error, "%s/" STUDY_RESULTS_FILE, folder));
    const size_t count =
        table_read(path.text, &earlier, error) == STATUS_OK ? (size_t)table_rows(earlier) : 0;
    const char **names = calloc(count + 1, sizeof *names);
    for (size_t row = 0; names && row < count; row++)
        names[row] = unescaped(table_cell(earlier, (int)row, table_column(earlier, "campaign")));
    if (names)
        qsort(names, count, sizeof *names, by_text);
    /* If those results cannot be read, it is better to list too much than to lose any. */
    for (int row = 0; names && row < study->count; row++) {
        const char *name = unescaped(campaign_name(campaign, row));
        study->rows[row].asked_earlier =
            !earlier || bsearch(&name, names, count, sizeof *names, by_text);
    }
    const Status status = names ? STATUS_OK : error_set(error, STATUS_FAILED, "out of memory");
    free(names);
    table_destroy(earlier);
    return status;
}

/* Without a case, the first row that can run stands for it. */
static void campaign_adopt_base(Study *study)
{
    for (int row = study->count - 1; row >= 0; row--)
        if (study->rows[row].job.name[0] != '\0')
            study->base = study->rows[row].job.start;
}

static Status campaign_plan(Campaign *campaign, const Settings *base, bool has_case,
                            CampaignSelection selection, const StudyOptions *options, Error *error)
{
    Study *study = &campaign->study;
    if (options->progress)
        table_note_skipped(campaign->table, options->progress);
    TRY(spreadsheet_read(campaign->table, base, has_case, &campaign->sheet, error));
    if (options->progress)
        spreadsheet_explain(&campaign->sheet, options->progress);
    TRY(study_create(study, has_case ? base : NULL, table_rows(campaign->table), error));
    TRY(campaign_group_rows(campaign, error));
    campaign_plan_rows(campaign, base, options);
    if (!has_case)
        campaign_adopt_base(study);
    TRY(campaign_select(campaign, selection, error));
    TRY(refuse_if_all_failed(study, error));
    if (options->progress)
        warn_of_overruled_keys(study, options->progress);
    TRY(rows_recall(study, options, error));
    return campaign_read_earlier(campaign, options->folder, error);
}

Status campaign_run(const char *table_path, const Settings *base, bool has_case,
                    CampaignSelection selection, const StudyOptions *options, MPI_Comm comm,
                    Error *error)
{
    Campaign campaign = {.study = {.kind = FOLDER_OF_CAMPAIGN,
                                   .write_results = campaign_write_results,
                                   .write_json = campaign_write_json,
                                   .print = campaign_print,
                                   .context = &campaign}};
    Status status = STATUS_OK;
    if (parallel_rank(comm) == 0)
        status = table_read(table_path, &campaign.table, error);
    if (campaign.table)
        status = campaign_plan(&campaign, base, has_case, selection, options, error);
    status = parallel_agree(comm, status, error);
    if (status == STATUS_OK)
        status = study_run(&campaign.study, options, comm, error);
    study_destroy(&campaign.study);
    free(campaign.links);
    table_destroy(campaign.table);
    return status;
}
