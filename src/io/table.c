#include "io/table.h"

#include "base/text.h"
#include "case/keys.h"
#include "io/files.h"
#include "io/records.h"
#include "io/table_decimals.h"
#include "io/table_rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { HEADER_SEARCH = 50 /* records, among which the header must be */ };

struct Table {
    char *name;
    Records records;
    Record *header; /* the rows follow it */
    int rows;
    int skipped;  /* records that follow the rows */
    char *titles; /* of a header that has taken in a row of units */
};

static bool is_understood(const char *column)
{
    static const char *const names[] = {"We",       "Re",       "theta_deg",      "method",
                                        "campaign", "beta_max", "beta_reference", "beta_rerun",
                                        "Oh",       "Bo"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcasecmp(column, names[i]) == 0)
            return true;
    return key_index(column) >= 0;
}

/* "Theta Deg" and "theta (deg)" as "theta_deg", and "#We" as "We". Never longer than the title. */
static Excerpt title_as_name(const char *title)
{
    Excerpt name = text_excerpt(title + strspn(title, "# "));
    char *out = name.text;
    for (const char *in = name.text; *in; in++)
        if (!strchr("()[]", *in))
            *out++ = (char)(strchr(" -", *in) ? '_' : *in);
    *out = '\0';
    return name;
}

/* "1,2" is not one: it is a number, or a row that was split at the wrong delimiter. */
static bool is_word(const char *cell)
{
    return cell[strspn(cell, "0123456789+-.,;\t ")] != '\0' && !quantity_is_readable(cell);
}

/* How much a record looks like a header: by the names that Lamella understands, then by words. */
static int header_score(const Record *record)
{
    int score = 0;
    for (int column = 0; column < record->extent; column++) {
        const char *cell = record->cells[column];
        Excerpt bare = text_excerpt(cell);
        bare.text[strcspn(bare.text, "([")] = '\0';
        if (is_understood(title_as_name(cell).text) || key_index(text_trim(bare.text)) >= 0)
            score += TABLE_MAX_COLUMNS;
        score += is_word(cell);
    }
    return score;
}

/* The delimiter and the header are found together, since a title may hold any delimiter. */
static Status layout_detect(const char *text, const char *name, Layout *best, Error *error)
{
    *best = (Layout){.delimiter = ',', .header = -1};
    int best_score = 0;
    for (const char *delimiter = ",;\t"; *delimiter; delimiter++) {
        Records records;
        const Status status =
            records_split(text, name, (Layout){*delimiter, -1}, HEADER_SEARCH, &records, error);
        for (int i = 0; i < records.count; i++) {
            const int score = header_score(&records.items[i]);
            if (score > best_score) {
                best_score = score;
                *best = (Layout){*delimiter, i};
            }
        }
        records_destroy(&records);
        if (status == STATUS_FAILED) /* bad input may be the fault of this delimiter */
            return status;
    }
    return STATUS_OK;
}

static void header_tidy(Record *header)
{
    if (strncmp(header->cells[0], "# ", 2) == 0) /* as NumPy writes a header */
        header->cells[0] = text_trim(header->cells[0] + 1);
    for (int column = 0; column < header->extent; column++) {
        const Excerpt name = title_as_name(header->cells[column]);
        if (is_understood(name.text))
            memcpy(header->cells[column], name.text, strlen(name.text) + 1);
    }
}

static Status table_check_header(const Table *table, Error *error)
{
    for (int column = 0; column < table_columns(table); column++) {
        const char *title = table_header(table, column);
        if (*title && table_column(table, title) != column)
            return error_set(error, STATUS_BAD_INPUT,
                             "%s:%d: column '%s' is repeated; expected each name once", table->name,
                             table->header->line, text_excerpt(title).text);
    }
    return STATUS_OK;
}

static Status table_check_rows(const Table *table, Error *error)
{
    if (table->rows == 0)
        return error_set(error, STATUS_BAD_INPUT, "%s:%d: expected rows below this header",
                         table->name, table->header->line);
    if (table->rows > TABLE_MAX_ROWS || table->rows + table->skipped > TABLE_MAX_ROWS + 1)
        return error_set(error, STATUS_BAD_INPUT, "%s:%d: too many rows; expected at most %d",
                         table->name, table_line(table, TABLE_MAX_ROWS), TABLE_MAX_ROWS);
    const int columns = table_columns(table);
    for (const Record *row = table->header + 1; row <= table->header + table->rows; row++) {
        const bool wide = row->extent > columns;
        if (wide || row->count < columns)
            return error_set(error, STATUS_BAD_INPUT,
                             "%s:%d: cells: %d; expected %d, as in the header on line %d%s",
                             table->name, row->line, wide ? row->extent : row->count, columns,
                             table->header->line,
                             wide ? " (does a number or a text hold the delimiter?)" : "");
    }
    return STATUS_OK;
}

static Status refuse_second_header(const Table *table, const Record *other, Error *error)
{
    return error_set(error, STATUS_BAD_INPUT,
                     "%s:%d: a second header or row of units, unlike that on line %d; expected one "
                     "table in a file, or the units in the cells",
                     table->name, other->line, table->header->line);
}

/* The rows under another header would be read in the wrong units, or passed over as a title. */
static Status table_check_one_header(const Table *table, Error *error)
{
    const Record *header = table->header;
    for (const Record *row = table->records.items; row + 1 < header; row++)
        if (!row_has_number(row) && row_count_titles(row, header) > 1 && row_has_number(row + 1))
            return refuse_second_header(table, row, error);
    for (const Record *row = header + 1; row < header + table->rows; row++)
        if (!row_has_number(row) && (row_count_titles(row, header) > 0 || row_holds_units(row)))
            return refuse_second_header(table, row, error);
    return STATUS_OK;
}

static Status table_fill(Table *table, const char *text, Error *error)
{
    Layout layout;
    TRY(layout_detect(text, table->name, &layout, error));
    const int one_too_many = layout.header + 1 + TABLE_MAX_ROWS + 3; /* with units and a total */
    TRY(records_split(text, table->name, layout, one_too_many, &table->records, error));
    if (layout.header < 0)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s: no header; expected a line of column names, such as We,Re,theta_deg",
                         table->name);

    table->header = &table->records.items[layout.header];
    table->rows = table->records.count - layout.header - 1;
    if (table->rows > 0 && !row_holds_units(table->header + 1) && table->rows <= TABLE_MAX_ROWS)
        table->rows = rows_drop_repeats(table->header, table->header + 1, table->rows);
    header_tidy(table->header);
    if (table->rows > 1 && row_holds_units(table->header + 1)) {
        TRY(header_take_units(table->header, &table->titles, error));
        table->header++;
        table->rows--;
    }
    table->skipped = rows_set_totals_aside(table->header + 1, table->rows);
    table->rows -= table->skipped;
    TRY(table_check_header(table, error));
    TRY(table_check_one_header(table, error));
    TRY(table_check_rows(table, error));
    return decimals_unify(table->header, table->header + 1, table->rows, layout.delimiter,
                          table->name, error);
}

Status table_parse(const char *text, const char *name, Table **table, Error *error)
{
    Table *made = calloc(1, sizeof *made);
    if (made)
        made->name = strdup(name);
    const Status status = made && made->name
                              ? table_fill(made, text, error)
                              : error_set(error, STATUS_FAILED, "%s: out of memory", name);
    if (status != STATUS_OK)
        table_destroy(made);
    *table = status == STATUS_OK ? made : NULL;
    return status;
}

Status table_read(const char *path, Table **table, Error *error)
{
    *table = NULL;
    char *text = NULL;
    TRY(text_read(path, &text, error));
    const Status status = table_parse(text, path, table, error);
    free(text);
    return status;
}

void table_destroy(Table *table)
{
    if (!table)
        return;
    records_destroy(&table->records);
    free(table->titles);
    free(table->name);
    free(table);
}

const char *table_name(const Table *table)
{
    return table->name;
}

int table_rows(const Table *table)
{
    return table->rows;
}

int table_columns(const Table *table)
{
    return table->header->extent;
}

const char *table_header(const Table *table, int column)
{
    return table_cell(table, -1, column);
}

int table_column(const Table *table, const char *name)
{
    for (int column = 0; column < table_columns(table); column++)
        if (strcasecmp(table_header(table, column), name) == 0)
            return column;
    return -1;
}

void table_note_skipped(const Table *table, FILE *stream)
{
    for (int row = table->rows; row < table->rows + table->skipped; row++)
        stream_print(stream, "note: %s:%d: skipped the row '%s', which sums up others\n",
                     table->name, table_line(table, row),
                     text_excerpt(row_label(&table->header[1 + row])).text);
}

int table_line(const Table *table, int row)
{
    return table->header[1 + row].line;
}

const char *table_cell(const Table *table, int row, int column)
{
    const Record *record = &table->header[1 + row];
    return column >= 0 && column < record->extent ? record->cells[column] : "";
}

Status table_number(const Table *table, int row, int column, Dimension dimension, double *value,
                    Error *error)
{
    Error cause;
    const Status status = quantity_parse(table_cell(table, row, column), dimension, value, &cause);
    if (status == STATUS_OK && isfinite(*value))
        return STATUS_OK;
    return error_set(error, STATUS_BAD_INPUT, "%s:%d: %s: %s", table->name, table_line(table, row),
                     text_excerpt(table_header(table, column)).text,
                     status == STATUS_OK ? "expected a finite number" : cause.message);
}
