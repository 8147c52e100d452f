#include "study/spreadsheet_notes.h"

#include "io/files.h"
#include "setup/liquid.h"

#include <stdarg.h>
#include <string.h>

static bool is_dimensionless_number(const Spreadsheet *sheet, int column)
{
    const int *numbers = sheet->numbers;
    return column == numbers[COLUMN_WEBER] || column == numbers[COLUMN_REYNOLDS] ||
           column == numbers[COLUMN_OHNESORGE] || column == numbers[COLUMN_BOND];
}

static void column_explain(const Spreadsheet *sheet, int column, FILE *log)
{
    const SpreadsheetColumn *item = &sheet->columns[column];
    const char *use = spreadsheet_use(sheet, column);
    stream_print(log, "column '%s': %s", text_excerpt(table_header(sheet->table, column)).text,
                 use ? use : "only carried along");
    if (item->title.unit.text[0] && use)
        stream_print(log, ", in %s", item->title.unit.text);
    else if (item->key && item->key->dimension)
        stream_print(log, ", in %s unless a cell has a unit", dimension_unit(item->key->dimension));
    else if (is_dimensionless_number(sheet, column))
        stream_print(log, ", by the %s", item->title.by_diameter ? "diameter" : "radius");
    else if (column == sheet->numbers[COLUMN_REFERENCE])
        stream_print(log, ", the value to compare with");
    stream_print(log, "\n");
}

__attribute__((format(printf, 4, 5))) static void column_warn(const Spreadsheet *sheet, int column,
                                                              FILE *log, const char *format, ...)
{
    char text[256] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(text, sizeof text, format, arguments);
    va_end(arguments);
    stream_print(log, "warning: %s: column '%s' %s\n", spreadsheet_place(sheet, -1).text,
                 text_excerpt(table_header(sheet->table, column)).text, text);
}

#define NOT_WITH_CASE "has no effect with --case; to have it used, "

/* With a case, a title in words has never had an effect, and results that rest on that are kept. */
static void warn_beside_case(const Spreadsheet *sheet, int column, FILE *log)
{
    const TitleMeaning *title = &sheet->columns[column].title;
    const bool angle = strcmp(title->name, "bottom.contact_angle") == 0 && !title->unit.text[0];
    const char *name = angle ? spreadsheet_number_name(COLUMN_ANGLE) : title->name;
    const bool unit = title->unit.text[0] != '\0';
    if (spreadsheet_is_proxy(title->name))
        column_warn(sheet, column, log, NOT_WITH_CASE "leave out --case");
    else if (table_column(sheet->table, name) >= 0)
        column_warn(sheet, column, log, "has no effect beside the column '%s'", name);
    else
        column_warn(sheet, column, log, NOT_WITH_CASE "name it '%s%s%s%s'%s", name,
                    unit ? " (" : "", title->unit.text, unit ? ")" : "",
                    title->by_diameter ? " and give it by the radius" : "");
}

/* Numbers with a unit, or under a title that has one or speaks of physics. Others may be labels. */
static bool holds_quantity(const Spreadsheet *sheet, int column)
{
    const bool titled = title_is_physical(table_header(sheet->table, column));
    for (int row = 0; row < table_rows(sheet->table); row++) {
        const char *cell = table_cell(sheet->table, row, column);
        double value = 0;
        Error ignored;
        if (!strpbrk(cell, "0123456789"))
            continue;
        if (quantity_parse(cell, DIMENSION_NONE, &value, &ignored) == STATUS_OK
                ? titled
                : quantity_is_readable(cell) ||
                      temperature_parse(cell, &value, &ignored) == STATUS_OK ||
                      (titled && strchr("+-.0123456789", cell[0])))
            return true;
    }
    return false;
}

static void warn_if_unused(const Spreadsheet *sheet, int column, FILE *log)
{
    const SpreadsheetColumn *item = &sheet->columns[column];
    if (item->obstacle)
        column_warn(sheet, column, log, "has no effect, since %s", item->obstacle);
    else if (item->title.name && sheet->has_case)
        warn_beside_case(sheet, column, log);
    else if (item->title.name && strcmp(item->title.name, "liquid") != 0)
        column_warn(sheet, column, log, "has no effect, since another column gives the %s",
                    item->title.name);
    else if (!item->title.name && holds_quantity(sheet, column))
        column_warn(sheet, column, log,
                    "has no effect: it is no quantity that Lamella knows, or not in a known unit");
}

/* The first row with a cell in `column` and, as `filled` says, one or none in `other`; or -1. */
static int row_with(const Spreadsheet *sheet, int column, int other, bool filled)
{
    for (int row = 0; row < table_rows(sheet->table); row++)
        if (table_cell(sheet->table, row, column)[0] &&
            (table_cell(sheet->table, row, other)[0] != '\0') == filled)
            return row;
    return -1;
}

static bool is_property_of_liquid(const Key *key)
{
    const char *name = key->sets ? key->sets : key->name;
    return strcmp(name, "liquid.density") == 0 || strcmp(name, "liquid.viscosity") == 0 ||
           strcmp(name, "interface.surface_tension") == 0;
}

/* A column that is used, but perhaps not as the user thinks. "sigma" may be a scatter. */
static void warn_if_doubtful(const Spreadsheet *sheet, int column, FILE *log)
{
    const SpreadsheetColumn *item = &sheet->columns[column];
    const int liquid = sheet->proxies[PROXY_LIQUID], weber = sheet->numbers[COLUMN_WEBER];
    int row = -1;
    if (item->key && is_property_of_liquid(item->key) &&
        (row = row_with(sheet, column, liquid, true)) >= 0)
        column_warn(sheet, column, log,
                    "is taken as %s, and replaces that of the named liquid, as on line %d",
                    item->key->name, table_line(sheet->table, row));
    if (column == sheet->proxies[PROXY_TEMPERATURE] &&
        (row = row_with(sheet, column, liquid, false)) >= 0)
        column_warn(sheet, column, log,
                    "has no effect in a row that names no liquid, as on line %d",
                    table_line(sheet->table, row));
    if (column == sheet->numbers[COLUMN_OHNESORGE] && !sheet->is_results &&
        (row = row_with(sheet, column, sheet->numbers[COLUMN_REYNOLDS], true)) >= 0)
        column_warn(sheet, column, log, "has no effect in a row that gives Re, as on line %d",
                    table_line(sheet->table, row));
    if (is_dimensionless_number(sheet, column) && weber >= 0 && !item->title.by_diameter &&
        sheet->columns[weber].title.by_diameter)
        column_warn(
            sheet, column, log,
            "is taken by the radius, though We is by the diameter; otherwise name it '%s_D'",
            spreadsheet_use(sheet, column));
}

/* A results.csv adds We and Re where they are missing, and has all its results from beta_max on. */
static bool is_result(const Spreadsheet *sheet, int column)
{
    const Table *table = sheet->table;
    return sheet->is_results &&
           (column >= table_column(table, "beta_max") || column == table_column(table, "We") ||
            column == table_column(table, "Re"));
}

void spreadsheet_explain(const Spreadsheet *sheet, FILE *log)
{
    const int columns = table_columns(sheet->table);
    for (int k = 0; k < columns; k++)
        if (table_header(sheet->table, k)[0] && (!sheet->is_results || spreadsheet_use(sheet, k)))
            column_explain(sheet, k, log);
    for (int k = 0; k < columns; k++)
        if (spreadsheet_use(sheet, k))
            warn_if_doubtful(sheet, k, log);
        else if (!is_result(sheet, k))
            warn_if_unused(sheet, k, log);
    for (int row = 0; row < table_rows(sheet->table); row++) {
        double value = 0;
        Error error;
        if (spreadsheet_read_number(sheet, row, COLUMN_REFERENCE, &value, &error) != STATUS_OK)
            stream_print(log, "warning: %s; the row is not compared\n", error.message);
    }
}
