#include "io/table_rows.h"

#include "base/text.h"
#include "case/quantity.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Without its brackets; "" for a cell that says there is none. */
static Excerpt unit_of_cell(const char *cell)
{
    const bool bracketed = *cell == '(' || *cell == '[';
    Excerpt unit = text_excerpt(cell + bracketed);
    if (bracketed && unit.text[0])
        unit.text[strlen(unit.text) - 1] = '\0';
    static const char *const dashes[] = {"-", "--", "\u2013", "\u2014", "\u2212", "1"};
    for (size_t k = 0; k < sizeof dashes / sizeof *dashes; k++)
        if (strcmp(unit.text, dashes[k]) == 0)
            unit.text[0] = '\0';
    return unit;
}

static bool is_unit(const char *text)
{
    char quantity[sizeof(Excerpt) + 2] = "";
    text_append(quantity, sizeof quantity, "1 %s", text);
    return text[0] && !strchr("0123456789", text[0]) && quantity_is_readable(quantity);
}

bool row_has_number(const Record *row)
{
    for (int column = 0; column < row->extent; column++)
        if (strspn(row->cells[column], "0123456789") > 0 ||
            quantity_is_readable(row->cells[column]))
            return true;
    return false;
}

bool row_holds_units(const Record *row)
{
    int units = 0;
    int dashes = 0;
    int others = 0;
    for (int column = 0; column < row->extent; column++) {
        const char *cell = row->cells[column];
        const Excerpt unit = unit_of_cell(cell);
        if (is_unit(unit.text))
            units++;
        else if (!unit.text[0])
            dashes += *cell != '\0';
        else
            others += !strchr("([", *cell);
    }
    return (units > others || (dashes > 0 && others == 0)) && !row_has_number(row);
}

static bool ends_in_unit(const char *title, const char *unit)
{
    const char *bracket = strpbrk(title, "([");
    return bracket && strcmp(unit_of_cell(bracket).text, unit) == 0;
}

Status header_take_units(Record *header, char **titles, Error *error)
{
    const Record *units = header + 1;
    size_t size = 1;
    for (int column = 0; column < header->extent; column++)
        size += strlen(header->cells[column]) + sizeof(Excerpt) + sizeof " ()";
    char *next = *titles = calloc(size, 1);
    if (!next)
        return error_set(error, STATUS_FAILED, "out of memory");
    for (int column = 0; column < header->extent && column < units->extent; column++) {
        const Excerpt unit = unit_of_cell(units->cells[column]);
        const char *title = header->cells[column];
        const bool implied = strcasecmp(title, "theta_deg") == 0 && strcmp(unit.text, "rad") != 0;
        if (!unit.text[0] || implied || ends_in_unit(title, unit.text))
            continue;
        text_append(next, size - (size_t)(next - *titles), "%s (%s)", title, unit.text);
        header->cells[column] = next;
        next += strlen(next) + 1;
    }
    const Record spent = header[1];
    header[1] = header[0];
    header[0] = spent;
    return STATUS_OK;
}

static const char *first_cell(const Record *row)
{
    int column = 0;
    while (column + 1 < row->extent && row->cells[column][0] == '\0')
        column++;
    return row->cells[column];
}

static bool is_one_of(const char *label, const char *const *words)
{
    for (; *words; words++) {
        const size_t length = strlen(*words);
        if (strncasecmp(label, *words, length) == 0 &&
            label[length + strspn(label + length, " :.")] == '\0')
            return true;
    }
    return false;
}

static const char *const TOTALS[] = {"total", "totals", "subtotal", "grand total", "sum", NULL};
static const char *const MEANS[] = {"mean", "average", "avg", "ave", "median", NULL};
static const char *const SPREADS[] = {"std",      "stdev",   "stddev",    "std dev",
                                      "std. dev", "st dev",  "st. dev",   "standard deviation",
                                      "sd",       "s.d",     "se",        "s.e",
                                      "sem",      "std err", "std error", "standard error",
                                      "variance", "var",     "error",     "uncertainty",
                                      "cv",       "rsd",     "±",         "+/-",
                                      "σ",        NULL};
static const char *const OTHERS[] = {"min",   "max",   "minimum", "maximum",
                                     "range", "count", "n",       NULL};

static bool is_statistic(const char *label)
{
    return is_one_of(label, TOTALS) || is_one_of(label, MEANS) || is_one_of(label, SPREADS) ||
           is_one_of(label, OTHERS);
}

const char *row_label(const Record *row)
{
    for (int column = 0; column < row->extent; column++)
        if (is_statistic(row->cells[column]))
            return row->cells[column];
    return first_cell(row);
}

/* Rows from `first` to before `end` all have such labels. But "mean" may well name an impact, and
 * "SD" who measured it, so one more sign is needed: the foot, their company, or numbered rows. */
static bool block_sums_up(const Record *rows, int first, int end, int count)
{
    bool total = false, mean = false, spread = false;
    for (int row = first; row < end; row++) {
        total |= is_one_of(first_cell(&rows[row]), TOTALS);
        mean |= is_one_of(first_cell(&rows[row]), MEANS);
        spread |= is_one_of(first_cell(&rows[row]), SPREADS);
    }
    return first > 0 && (quantity_is_readable(first_cell(&rows[0])) || (mean && spread) ||
                         (end == count && (total || mean || spread)));
}

static const char *cell_at(const Record *row, int column)
{
    return column < row->extent ? row->cells[column] : "";
}

/* Where the statistics at the foot start, by the labels in one column; `count` if there are none.
 * Any column may hold notes such as "error", so this asks for a mean, and for a spread or numbered
 * rows too. */
static int foot_by_column(const Record *rows, int count, int column)
{
    bool mean = false, spread = false;
    int foot = count;
    for (; foot > 0 && is_statistic(cell_at(&rows[foot - 1], column)); foot--) {
        mean |= is_one_of(cell_at(&rows[foot - 1], column), MEANS);
        spread |= is_one_of(cell_at(&rows[foot - 1], column), SPREADS);
    }
    const bool sums_up =
        foot > 0 && mean && (spread || quantity_is_readable(cell_at(&rows[0], column)));
    return sums_up ? foot : count;
}

static int foot_find(const Record *rows, int count)
{
    int foot = count;
    for (int column = 0; count > 0 && column < rows[count - 1].extent && foot == count; column++)
        foot = foot_by_column(rows, count, column);
    return foot;
}

static bool cells_are_equal(const Record *first, const Record *second)
{
    bool equal = first->extent == second->extent;
    for (int column = 0; equal && column < first->extent; column++)
        equal = strcasecmp(first->cells[column], second->cells[column]) == 0;
    return equal;
}

int rows_set_totals_aside(Record *rows, int count)
{
    int kept = 0;
    bool sums_up = false;
    const int foot = foot_find(rows, count);
    for (int row = 0, end = 0; row < foot; row++) {
        if (row >= end) {
            for (end = row; end < count && is_statistic(first_cell(&rows[end]));)
                end++;
            sums_up = end > row && block_sums_up(rows, row, end, count);
        }
        if (sums_up || is_one_of(first_cell(&rows[row]), TOTALS))
            continue;
        const Record displaced = rows[kept];
        rows[kept++] = rows[row];
        rows[row] = displaced;
    }
    return count - kept;
}

int rows_drop_repeats(const Record *header, Record *rows, int count)
{
    int kept = 0;
    for (int row = 0; row < count; row++)
        if (!cells_are_equal(header, &rows[row])) {
            const Record displaced = rows[kept];
            rows[kept++] = rows[row];
            rows[row] = displaced;
        }
    return kept;
}

/* "Diameter (mm)" and "diameter [um]" */
static bool titles_are_alike(const char *first, const char *second)
{
    Excerpt names[] = {text_excerpt(first), text_excerpt(second)};
    for (int k = 0; k < 2; k++)
        names[k].text[strcspn(names[k].text, "([/_")] = '\0';
    const char *name = text_trim(names[0].text);
    return name[0] && strcasecmp(name, text_trim(names[1].text)) == 0;
}

static bool title_ends_in_unit(const char *title)
{
    const char *bracket = strpbrk(title, "([");
    return bracket && is_unit(unit_of_cell(bracket).text);
}

int row_count_titles(const Record *row, const Record *header)
{
    int titles = 0;
    for (int column = 0; column < row->extent; column++) {
        const char *cell = row->cells[column];
        bool title = title_ends_in_unit(cell);
        for (int other = 0; other < header->extent && !title; other++)
            title = titles_are_alike(cell, header->cells[other]);
        titles += title;
    }
    return titles;
}
