#include "study/observations.h"

#include "base/text.h"
#include "io/files.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *cell(const Table *table, int row, const char *name)
{
    return table_cell(table, row, table_column(table, name));
}

static Status column_require(const Table *table, const char *name, int *column, Error *error)
{
    *column = table_column(table, name);
    if (*column >= 0)
        return STATUS_OK;
    return error_set(error, STATUS_BAD_INPUT, "%s:%d: no column '%.200s'", table_name(table),
                     table_line(table, -1), name);
}

static Status number_read(const Table *table, int row, const char *name, Dimension dimension,
                          double *value, Error *error)
{
    int column = 0;
    TRY(column_require(table, name, &column, error));
    return table_number(table, row, column, dimension, value, error);
}

static Status row_refuse(const Table *table, int row, const Error *cause, Error *error)
{
    return error_set(error, STATUS_BAD_INPUT, "%s:%d: %s", table_name(table),
                     table_line(table, row), cause->message);
}

Status theory_table_read(const char *path, Table **table, Error *error)
{
    TRY(table_read(path, table, error));
    table_note_skipped(*table, stderr);
    const bool usable = table_column(*table, "Re") >= 0 && table_column(*table, "We") >= 0;
    if (usable && table_column(*table, "theta_deg") < 0)
        stream_print(stderr, "warning: %s has no column theta_deg; taking 90 degrees\n", path);
    return STATUS_OK;
}

Status theory_impact_of_row(const Table *table, int row, TheoryImpact *impact, Error *error)
{
    impact->angle = 90;
    TRY(number_read(table, row, "Re", DIMENSION_NONE, &impact->reynolds, error));
    TRY(number_read(table, row, "We", DIMENSION_NONE, &impact->weber, error));
    if (*cell(table, row, "theta_deg"))
        TRY(number_read(table, row, "theta_deg", DIMENSION_ANGLE, &impact->angle, error));
    Error cause;
    if (theory_check(impact, &cause) != STATUS_OK)
        return row_refuse(table, row, &cause, error);
    return STATUS_OK;
}

/* A spreadsheet may have turned campaign 1 into 1.0. */
static size_t name_length(const char *name)
{
    const size_t stem = strcspn(name, ".");
    const bool zeros = name[stem] == '.' && !name[stem + 1 + strspn(name + stem + 1, "0")];
    return zeros ? stem : strlen(name);
}

static bool list_contains(const char *list, const char *name)
{
    for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
        const size_t length = strcspn(list, ",");
        if (length == name_length(name) && strncasecmp(list, name, length) == 0)
            return true;
        list += length;
    }
    return false;
}

/* The status of a campaign's row speaks of what was computed, not of its reference value. */
static bool row_is_unfinished(const Table *table, int row, const char *column)
{
    const bool computed = strncasecmp(column, "beta_max", strlen("beta_max")) == 0;
    const char *status = cell(table, row, "status");
    return !*cell(table, row, column) ||
           (computed && *status && strcasecmp(status, "finished") != 0);
}

/* A campaign adds Roisman's value to its axisymmetric rows. */
static bool row_is_spherical(const Table *table, int row)
{
    return *cell(table, row, "beta_roisman") ||
           strcasecmp(cell(table, row, "domain.geometry"), "axisymmetric") == 0;
}

static Status row_add(const Table *table, int row, bool starred, Observations *observations,
                      Error *error)
{
    Observation *next = &observations->items[observations->count];
    TRY(theory_impact_of_row(table, row, &next->impact, error));
    TRY(number_read(table, row, observations->column, DIMENSION_NONE, &next->beta, error));
    Error cause;
    if (theory_check_range(observations->column, next->beta, 0.5, 1e6, &cause) != STATUS_OK)
        return row_refuse(table, row, &cause, error);
    if (!starred && fit_is_starred(&next->impact))
        observations->starred++;
    else
        observations->count++;
    return STATUS_OK;
}

static Status beta_column_choose(const Table *table, const char *wanted, const char **header,
                                 Error *error)
{
    if (!wanted) {
        const bool published =
            table_column(table, "beta_max") < 0 && table_column(table, "beta_reference") >= 0;
        wanted = published ? "beta_reference" : "beta_max";
    }
    int column = 0;
    TRY(column_require(table, wanted, &column, error));
    *header = table_header(table, column);
    return STATUS_OK;
}

void observations_check_campaigns(const Table *table, const char *list, FILE *log)
{
    for (list += strspn(list, ", "); *list; list += strspn(list, ", ")) {
        Excerpt item = text_excerpt(list);
        item.text[strcspn(item.text, ",")] = '\0';
        bool found = false;
        for (int row = 0; row < table_rows(table) && !found; row++)
            found = list_contains(item.text, cell(table, row, "campaign"));
        if (!found)
            stream_print(log, "warning: --only: no row of %s has the campaign '%s'\n",
                         table_name(table), item.text);
        list += strcspn(list, ",");
    }
}

Status observations_read(const Table *table, const Selection *selection, Observations *observations,
                         Error *error)
{
    *observations = (Observations){0};
    TRY(beta_column_choose(table, selection->column, &observations->column, error));
    observations->items = calloc((size_t)table_rows(table), sizeof *observations->items);
    if (!observations->items)
        return error_set(error, STATUS_FAILED, "out of memory for %s", table_name(table));
    for (int row = 0; row < table_rows(table); row++) {
        if (selection->campaigns &&
            !list_contains(selection->campaigns, cell(table, row, "campaign")))
            continue;
        if (row_is_unfinished(table, row, observations->column))
            observations->unfinished++;
        else if (row_is_spherical(table, row))
            observations->spherical++;
        else
            TRY(row_add(table, row, selection->starred, observations, error));
    }
    return STATUS_OK;
}

void observations_destroy(Observations *observations)
{
    free(observations->items);
    *observations = (Observations){0};
}
