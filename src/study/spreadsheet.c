#include "study/spreadsheet.h"

#include <math.h>
#include <string.h>
#include <strings.h>

const char *spreadsheet_number_name(NumberColumn number)
{
    static const char *const names[COLUMN_COUNT] = {
        "We", "Re", "theta_deg", "beta_reference", "beta_rerun", "Oh", "Bo"};
    return names[number];
}

Place spreadsheet_place(const Spreadsheet *sheet, int row)
{
    Place place = {""};
    text_append(place.text, sizeof place.text, "%.200s:%d", table_name(sheet->table),
                table_line(sheet->table, row));
    return place;
}

/* "mesh.nxx" and "msh.nx" are meant as keys, and must not pass unnoticed; "sample.id" is not. */
static bool names_a_key(const char *name)
{
    const char *dot = strchr(name, '.');
    for (const Key *key = key_table; dot && key < key_table + key_count; key++)
        if (strncasecmp(name, key->name, (size_t)(dot - name) + 1) == 0 ||
            strcasecmp(dot, strchr(key->name, '.')) == 0)
            return true;
    return false;
}

/* -1 if there is none. */
static int column_of_key(const Spreadsheet *sheet, const char *key)
{
    for (int k = 0; k < table_columns(sheet->table); k++)
        if (sheet->columns[k].key && strcmp(sheet->columns[k].key->name, key) == 0)
            return k;
    return -1;
}

static Status refuse_twice(const Spreadsheet *sheet, int first, int second, const char *name,
                           Error *error)
{
    return error_set(
        error, STATUS_BAD_INPUT,
        "%s: columns '%s' and '%s' both give %s; rename the one that is not to be used",
        spreadsheet_place(sheet, -1).text, text_excerpt(table_header(sheet->table, first)).text,
        text_excerpt(table_header(sheet->table, second)).text, name);
}

static Status column_take_key(Spreadsheet *sheet, int column, const Key *key, Error *error)
{
    const int other = column_of_key(sheet, key->name);
    if (other >= 0)
        return refuse_twice(sheet, other, column, key->name, error);
    sheet->columns[column].key = key;
    return STATUS_OK;
}

/* "drop.radius" or "drop.radius (mm)" */
static Status column_read_key(Spreadsheet *sheet, int column, Error *error)
{
    const char *title = table_header(sheet->table, column);
    Excerpt name = text_excerpt(title);
    name.text[strcspn(name.text, " ([,/")] = '\0';
    if (!names_a_key(name.text))
        return STATUS_OK;
    int index = 0;
    TRY(key_lookup(name.text, spreadsheet_place(sheet, -1).text, &index, error));
    const Key *key = &key_table[index];
    if (!title_read_unit(title + strlen(name.text), key->dimension,
                         &sheet->columns[column].title.unit))
        return error_set(error, STATUS_BAD_INPUT, "%s: column '%s': expected %s%s%s",
                         spreadsheet_place(sheet, -1).text, text_excerpt(title).text,
                         key->dimension ? "a unit in brackets, one of " : "no unit after ",
                         dimension_units(key->dimension).text, key->dimension ? "" : key->name);
    return column_take_key(sheet, column, key, error);
}

static Status column_read_words(Spreadsheet *sheet, int column, Error *error)
{
    SpreadsheetColumn *item = &sheet->columns[column];
    const char *title = table_header(sheet->table, column);
    const bool is_ours = column == sheet->numbers[COLUMN_ANGLE] ||
                         (sheet->is_results && strcmp(title, "gravity") == 0) ||
                         (sheet->is_results && strcmp(title, "beta_max") == 0);
    if (item->key || is_ours)
        return STATUS_OK;
    item->title = title_interpret(title);
    item->in_words = true;
    const int index = item->title.name ? key_index(item->title.name) : -1;
    if (sheet->has_case || index < 0)
        return STATUS_OK;
    return column_take_key(sheet, column, &key_table[index], error);
}

static bool has_viscosity(const Spreadsheet *sheet)
{
    return column_of_key(sheet, "liquid.viscosity") >= 0 ||
           column_of_key(sheet, "liquid.kinematic_viscosity") >= 0;
}

/* The first whose title says so, or -1. */
static int column_of_words(const Spreadsheet *sheet, const char *name)
{
    for (int k = 0; k < table_columns(sheet->table); k++)
        if (sheet->columns[k].title.name && strcmp(sheet->columns[k].title.name, name) == 0)
            return k;
    return -1;
}

static const char *const proxy_names[PROXY_COUNT] = {"liquid", "temperature", "fall height"};

bool spreadsheet_is_proxy(const char *name)
{
    for (ProxyColumn proxy = 0; proxy < PROXY_COUNT; proxy++)
        if (strcmp(name, proxy_names[proxy]) == 0)
            return true;
    return false;
}

/* Takes a column out of use. */
static void column_set_aside(Spreadsheet *sheet, int *column, const char *obstacle)
{
    if (*column >= 0)
        sheet->columns[*column].obstacle = obstacle;
    *column = -1;
}

static bool is_given(const Spreadsheet *sheet, const Settings *base, const char *key)
{
    return column_of_key(sheet, key) >= 0 || settings_has(base, key);
}

/* A title in words may name a key that the rest of the table gives nothing to act on. */
static void keys_review(Spreadsheet *sheet, const Settings *base)
{
    const Setting *geometry = &base->items[key_index("domain.geometry")];
    const bool planar =
        column_of_key(sheet, "domain.geometry") >= 0 ||
        (settings_has(base, "domain.geometry") && geometry->value == GEOMETRY_PLANAR);
    const bool law = is_given(sheet, base, "liquid.consistency") ||
                     is_given(sheet, base, "liquid.time_constant") ||
                     is_given(sheet, base, "liquid.model");
    const size_t rheology = offsetof(Case, rheology);
    for (int k = 0; k < table_columns(sheet->table); k++) {
        SpreadsheetColumn *item = &sheet->columns[k];
        if (!item->key || !item->in_words)
            continue;
        if (item->key->planar && !planar)
            item->obstacle = "a sphere must fall along its axis; --set domain.geometry=planar "
                             "makes each drop a cylinder, on which it acts";
        if (!law && item->key->offset >= rheology &&
            item->key->offset < rheology + sizeof(Rheology))
            item->obstacle = "the law of viscosity also needs a column 'Consistency (Pa s^n)'; "
                             "the liquid stays Newtonian";
        item->key = item->obstacle ? NULL : item->key;
    }
}

/* Beside the properties themselves, a liquid's name is a label, and We and Re are the user's own
 * sums. */
static void proxies_choose(Spreadsheet *sheet)
{
    int *numbers = sheet->numbers;
    int *proxies = sheet->proxies;
    const bool tension = column_of_key(sheet, "interface.surface_tension") >= 0;
    const bool speed = column_of_key(sheet, "drop.speed") >= 0;
    if (speed)
        column_set_aside(sheet, &proxies[PROXY_HEIGHT], "another column gives the speed");
    if (!speed && proxies[PROXY_HEIGHT] < 0 && numbers[COLUMN_WEBER] >= 0)
        column_set_aside(sheet, &proxies[PROXY_LIQUID], "We gives the impact, and no speed does");
    if (tension && has_viscosity(sheet) && column_of_key(sheet, "liquid.density") >= 0)
        proxies[PROXY_LIQUID] = -1;
    if (proxies[PROXY_LIQUID] < 0)
        column_set_aside(sheet, &proxies[PROXY_TEMPERATURE],
                         "it only sets the properties of a named liquid");
    const char *known = "the liquid's properties are known";
    if (tension || proxies[PROXY_LIQUID] >= 0)
        column_set_aside(sheet, &numbers[COLUMN_WEBER], known);
    if (has_viscosity(sheet) || proxies[PROXY_LIQUID] >= 0)
        column_set_aside(sheet, &numbers[COLUMN_REYNOLDS], known);
}

static void others_find(Spreadsheet *sheet, const Settings *base)
{
    int *numbers = sheet->numbers;
    for (NumberColumn number = 0; number < COLUMN_COUNT; number++)
        if (numbers[number] < 0 && (!sheet->has_case || number == COLUMN_REFERENCE))
            numbers[number] = column_of_words(sheet, spreadsheet_number_name(number));
    for (ProxyColumn proxy = 0; proxy < PROXY_COUNT; proxy++)
        sheet->proxies[proxy] = sheet->has_case ? -1 : column_of_words(sheet, proxy_names[proxy]);
    if (!sheet->has_case) {
        keys_review(sheet, base);
        proxies_choose(sheet);
    }
    const char *no_weber = "it acts only where a column We does";
    if (numbers[COLUMN_WEBER] < 0 || has_viscosity(sheet))
        column_set_aside(sheet, &numbers[COLUMN_OHNESORGE],
                         has_viscosity(sheet) ? "another column gives the viscosity" : no_weber);
    if (numbers[COLUMN_WEBER] < 0 || column_of_key(sheet, "domain.gravity") >= 0)
        column_set_aside(sheet, &numbers[COLUMN_BOND],
                         numbers[COLUMN_WEBER] < 0 ? no_weber : "another column gives gravity");
}

const char *spreadsheet_use(const Spreadsheet *sheet, int column)
{
    for (NumberColumn number = 0; number < COLUMN_COUNT; number++)
        if (sheet->numbers[number] == column)
            return spreadsheet_number_name(number);
    for (ProxyColumn proxy = 0; proxy < PROXY_COUNT; proxy++)
        if (sheet->proxies[proxy] == column)
            return proxy_names[proxy];
    if (sheet->columns[column].key)
        return sheet->columns[column].key->name;
    const char *title = table_header(sheet->table, column);
    return strcasecmp(title, "method") == 0 || strcasecmp(title, "campaign") == 0 ? title : NULL;
}

Status spreadsheet_read_number(const Spreadsheet *sheet, int row, NumberColumn number,
                               double *value, Error *error)
{
    /* A number by the diameter, over the same by the radius. */
    static const double ratios[COLUMN_COUNT] = {[COLUMN_WEBER] = 2,
                                                [COLUMN_REYNOLDS] = 2,
                                                [COLUMN_OHNESORGE] = M_SQRT1_2,
                                                [COLUMN_BOND] = 4};
    const int column = sheet->numbers[number];
    *value = NAN;
    if (table_cell(sheet->table, row, column)[0] == '\0')
        return STATUS_OK;
    TRY(table_number(sheet->table, row, column,
                     number == COLUMN_ANGLE ? DIMENSION_ANGLE : DIMENSION_NONE, value, error));
    *value /= sheet->columns[column].title.by_diameter ? ratios[number] : 1;
    return STATUS_OK;
}

static Status spreadsheet_check(const Spreadsheet *sheet, Error *error)
{
    bool changes_the_case = table_column(sheet->table, "method") >= 0;
    for (NumberColumn number = 0; number <= COLUMN_ANGLE; number++)
        changes_the_case |= sheet->numbers[number] >= 0;
    for (int k = 0; k < table_columns(sheet->table); k++)
        changes_the_case |= sheet->columns[k].key != NULL;
    if (!changes_the_case)
        return error_set(error, STATUS_BAD_INPUT, "%s: expected a header with %s",
                         spreadsheet_place(sheet, -1).text,
                         sheet->has_case ? "We, Re, theta_deg, method or a section.key"
                                         : "titles such as Diameter (mm) and Velocity (m/s)");
    double value = NAN;
    for (NumberColumn number = 0; number < COLUMN_COUNT; number++) {
        /* Notes such as "splashed" may stand among measurements, and among a user's own sums. */
        const int column = sheet->numbers[number];
        const bool measured = number == COLUMN_REFERENCE &&
                              column != table_column(sheet->table, spreadsheet_number_name(number));
        for (int row = 0; row < table_rows(sheet->table) && !measured; row++)
            if (number != COLUMN_OHNESORGE ||
                isnan(spreadsheet_number(sheet, row, COLUMN_REYNOLDS)))
                TRY(spreadsheet_read_number(sheet, row, number, &value, error));
    }
    return STATUS_OK;
}

Status spreadsheet_read(const Table *table, const Settings *base, bool has_case, Spreadsheet *sheet,
                        Error *error)
{
    const int columns = table_columns(table);
    *sheet = (Spreadsheet){
        .table = table, .has_case = has_case, .is_results = table_column(table, "run_folder") >= 0};
    for (NumberColumn number = 0; number < COLUMN_COUNT; number++)
        sheet->numbers[number] = table_column(table, spreadsheet_number_name(number));
    for (int k = 0; k < columns; k++)
        TRY(column_read_key(sheet, k, error));
    for (int k = 0; k < columns; k++)
        TRY(column_read_words(sheet, k, error));
    others_find(sheet, base);
    return spreadsheet_check(sheet, error);
}

double spreadsheet_number(const Spreadsheet *sheet, int row, NumberColumn number)
{
    Error ignored;
    double value = NAN;
    return spreadsheet_read_number(sheet, row, number, &value, &ignored) == STATUS_OK ? value : NAN;
}

bool spreadsheet_gives(const Spreadsheet *sheet, int row, const char *key)
{
    return table_cell(sheet->table, row, column_of_key(sheet, key))[0] != '\0';
}

SpreadsheetCell spreadsheet_cell(const Spreadsheet *sheet, int row, int column)
{
    const char *text = table_cell(sheet->table, row, column);
    const char *unit = column < 0 ? "" : sheet->columns[column].title.unit.text;
    double value = NAN;
    Error ignored;
    const bool bare = *unit && quantity_parse(text, DIMENSION_NONE, &value, &ignored) == STATUS_OK;
    SpreadsheetCell cell = {""};
    text_append(cell.text, sizeof cell.text, "%s%s%s", text, bare ? " " : "", bare ? unit : "");
    return cell;
}
