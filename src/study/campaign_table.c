#include "study/campaign_table.h"

#include "base/text.h"
#include "case/keys.h"
#include "case/layout.h"
#include "case/numbers.h"
#include "mesh/mesh.h"
#include "setup/setup.h"
#include "study/lone_drop.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { SNAPSHOTS_TO_THE_END = 8 /* the peak comes about a third of the way */ };

/* A row's case in the making. */
typedef struct {
    const Spreadsheet *sheet;
    int row;
    Place place;
    const Settings *base;
    Settings settings;
    Case c;
} Draft;

double campaign_case_number(const Case *c, NumberColumn column)
{
    if (column == COLUMN_ANGLE)
        return c->sides[SIDE_BOTTOM].type == BOUNDARY_WALL ? c->sides[SIDE_BOTTOM].advancing_angle
                                                           : NAN;
    if (!case_is_impact(c))
        return NAN;
    return column == COLUMN_WEBER ? case_numbers(c).weber : case_numbers(c).reynolds;
}

Excerpt campaign_label(const Case *c, double angle)
{
    Excerpt label = {""};
    if (!case_is_impact(c))
        return text_excerpt("case");
    text_append(label.text, sizeof label.text, "We%.4g_Re%.5g_theta%.4g%s", case_numbers(c).weber,
                case_numbers(c).reynolds, angle,
                c->interface.model == MODEL_PHASE_FIELD ? "_dim" : "");
    return label;
}

static const char *draft_method(const Draft *draft)
{
    const Table *table = draft->sheet->table;
    return table_cell(table, draft->row, table_column(table, "method"));
}

static bool row_gives(const Draft *draft, const char *key)
{
    return spreadsheet_gives(draft->sheet, draft->row, key);
}

static bool row_gives_size(const Draft *draft)
{
    return row_gives(draft, "drop.radius") || row_gives(draft, "drop.diameter");
}

/* Whether --set or the row gives the key, which the campaign then leaves as it is. */
static bool draft_is_given(const Draft *draft, const char *key)
{
    return study_key_is_overridden(draft->base, key) || row_gives(draft, key);
}

static Status draft_set(Draft *draft, const char *key, double value, Error *error)
{
    return settings_set_number(&draft->settings, key, value, draft->place.text, error);
}

static Status draft_suggest(Draft *draft, const char *key, double value, Error *error)
{
    return draft_is_given(draft, key) ? STATUS_OK : draft_set(draft, key, value, error);
}

/* To a row, --set is part of the base case, and gives way as the file does. What it has beaten in
 * the file stays beaten. A size that the row leaves alone stays an override, which drop.z follows.
 */
static void draft_absorb_overrides(Draft *draft)
{
    Setting *items = draft->settings.items;
    for (int k = 0; k < key_count; k++) {
        if (items[k].source != SETTING_OVERRIDDEN)
            continue;
        const Key *first = &key_table[key_table[k].sets ? key_index(key_table[k].sets) : k];
        for (const Key *rival = first; rival; rival = key_alternative(first, rival))
            if (draft->base->items[rival - key_table].source == SETTING_FROM_FILE)
                items[rival - key_table].source = SETTING_ABSENT;
        if (strcmp(first->name, "drop.radius") != 0 || row_gives_size(draft))
            items[k].source = SETTING_FROM_FILE;
    }
}

/* Under the title "Diameter", 2.5 is not meant in metres. */
static Status draft_check_unit(const Draft *draft, int column, const char *cell, Error *error)
{
    static const double lowest[DIMENSION_COUNT] = {[DIMENSION_DENSITY] = 30};
    static const double highest[DIMENSION_COUNT] = {[DIMENSION_LENGTH] = 0.02,
                                                    [DIMENSION_SURFACE_TENSION] = 3,
                                                    [DIMENSION_KINEMATIC_VISCOSITY] = 0.1};
    const SpreadsheetColumn *item = &draft->sheet->columns[column];
    const Dimension dimension = item->key->dimension;
    double value = NAN;
    if (!item->in_words || quantity_parse(cell, DIMENSION_NONE, &value, error) != STATUS_OK ||
        value <= 0 ||
        (value >= lowest[dimension] && (highest[dimension] == 0 || value <= highest[dimension])))
        return STATUS_OK;
    return error_set(error, STATUS_BAD_INPUT,
                     "%s: column '%s' has no unit, and %g %s is implausible; expected a unit in "
                     "the title (%s)",
                     draft->place.text,
                     text_excerpt(table_header(draft->sheet->table, column)).text, value,
                     dimension_unit(dimension), dimension_units(dimension).text);
}

/* A film of no thickness. */
static bool is_dry_wall(const SpreadsheetColumn *column, const char *cell)
{
    double depth = NAN;
    Error ignored;
    return column->in_words && strcmp(column->key->name, "pool.height") == 0 &&
           quantity_parse(cell, DIMENSION_LENGTH, &depth, &ignored) == STATUS_OK && depth == 0;
}

static Status draft_apply_keys(Draft *draft, Error *error)
{
    for (int column = 0; column < table_columns(draft->sheet->table); column++) {
        const Key *key = draft->sheet->columns[column].key;
        const SpreadsheetCell cell =
            key ? spreadsheet_cell(draft->sheet, draft->row, column) : (SpreadsheetCell){""};
        if (!key || cell.text[0] == '\0' || is_dry_wall(&draft->sheet->columns[column], cell.text))
            continue;
        TRY(settings_set(&draft->settings, key->name, cell.text, draft->place.text, error));
        TRY(draft_check_unit(draft, column, cell.text, error));
    }
    return STATUS_OK;
}

/* Re = sqrt(We) / Oh, to the digits that results.csv has. */
static Status draft_read_number(const Draft *draft, NumberColumn column, double *value,
                                Error *error)
{
    *value = spreadsheet_number(draft->sheet, draft->row, column);
    const double ohnesorge = spreadsheet_number(draft->sheet, draft->row, COLUMN_OHNESORGE);
    if (column != COLUMN_REYNOLDS || !isnan(*value) || isnan(ohnesorge))
        return STATUS_OK;
    *value = layout_round(
        sqrt(spreadsheet_number(draft->sheet, draft->row, COLUMN_WEBER)) / ohnesorge, 12);
    if (*value > 0 && isfinite(*value))
        return STATUS_OK;
    return error_set(error, STATUS_BAD_INPUT, "%s: Oh is %g; expected one above 0, beside a We",
                     draft->place.text, ohnesorge);
}

static bool is_near(double value, double other)
{
    return fabs(value - other) <= 1e-10 * fabs(value);
}

/* Whether the row's case has that number already. */
static bool draft_holds(const Draft *draft, NumberColumn column, double value)
{
    if (column != COLUMN_ANGLE)
        return is_near(value, campaign_case_number(&draft->c, column));
    const Boundary *wall = &draft->c.sides[SIDE_BOTTOM];
    return wall->type == BOUNDARY_WALL && is_near(value, wall->contact_angle) &&
           (draft->sheet->has_case || settings_has(&draft->settings, "bottom.contact_angle"));
}

/* For a wall with hysteresis, the angle in results.csv is the advancing one. */
static bool draft_repeats_advancing_angle(const Draft *draft, NumberColumn column, double value)
{
    static const char key[] = "bottom.advancing_angle";
    return column == COLUMN_ANGLE && draft->sheet->is_results &&
           settings_has(&draft->settings, key) &&
           is_near(value, draft->settings.items[key_index(key)].value);
}

/* results.csv fills in We, Re and the angle from each row's case. Read back, they must neither
 * clash with the keys that they came from nor move them by a rounding error. */
static Status draft_apply_numbers(Draft *draft, Error *error)
{
    static const char *const keys[] = {"numbers.We", "numbers.Re", "bottom.contact_angle"};
    const bool resolved = settings_resolve(&draft->settings, &draft->c, error) == STATUS_OK;
    for (NumberColumn column = 0; column <= COLUMN_ANGLE; column++) {
        double value = NAN;
        TRY(draft_read_number(draft, column, &value, error));
        const Setting *given = &draft->settings.items[key_index(keys[column])];
        if (isnan(value) || (resolved && draft_holds(draft, column, value)) ||
            draft_repeats_advancing_angle(draft, column, value))
            continue;
        if (row_gives(draft, keys[column]) && value != given->value)
            return error_set(error, STATUS_BAD_INPUT, "%s: %s and %s disagree; give one of them",
                             draft->place.text, spreadsheet_number_name(column), keys[column]);
        TRY(draft_set(draft, keys[column], value, error));
    }
    return STATUS_OK;
}

/* Bo = rho g R^2 / sigma */
static Status draft_apply_bond(Draft *draft, Error *error)
{
    const double bond = spreadsheet_number(draft->sheet, draft->row, COLUMN_BOND);
    if (isnan(bond))
        return STATUS_OK;
    Case c;
    TRY(settings_draft(&draft->settings, &c, error));
    const double weight = c.liquid.density * c.drop.radius * c.drop.radius;
    return draft_set(draft, "domain.gravity",
                     layout_round(bond * c.interface.surface_tension / weight, 12), error);
}

static Status draft_apply_method(Draft *draft, Error *error)
{
    const char *method = draft_method(draft);
    if (method[0] == '\0')
        return STATUS_OK;
    const bool diffuse = strcasecmp(method, "dim") == 0;
    if (diffuse && draft->c.interface.model != MODEL_PHASE_FIELD && draft->c.drop.present &&
        case_zone_count(&draft->c, ALONG_X) == 0) {
        Case c = draft->c;
        phase_field_mesh_derive(&c);
        TRY(draft_suggest(draft, "mesh.nx", c.mesh.nx, error));
        TRY(draft_suggest(draft, "mesh.nz", c.mesh.nz, error));
        TRY(draft_suggest(draft, "mesh.grading_x", c.mesh.grading_x, error));
        TRY(draft_suggest(draft, "mesh.grading_z", c.mesh.grading_z, error));
    }
    TRY(settings_set(&draft->settings, "interface.model", diffuse ? "phase_field" : "vof",
                     draft->place.text, error));
    return settings_resolve(&draft->settings, &draft->c, error);
}

/* What a case leaves out already follows from the row's physics. */
static void draft_apply_sizes(Draft *draft)
{
    Case *c = &draft->c;
    if (!sizing_applies(c))
        return;
    /* With --set, mesh.nx alone only chooses the dx that all rows share. */
    if (settings_has(draft->base, "domain.length") && !draft_is_given(draft, "domain.length") &&
        !row_gives(draft, "mesh.nx")) {
        Case fitted = *c;
        sizing_fit_length(&fitted);
        *c = fitted.mesh.nx >= MESH_MIN_COLUMNS ? fitted : *c;
    }
    if (!settings_has(draft->base, "time.end")) {
        if (!draft_is_given(draft, "output.snapshot_interval"))
            c->output.snapshot_interval = c->time.end / SNAPSHOTS_TO_THE_END;
        return;
    }
    const double end = sizing_end(c);
    if (!draft_is_given(draft, "output.snapshot_interval"))
        c->output.snapshot_interval = end / SNAPSHOTS_TO_THE_END;
    if (c->time.stop_after_rebound || !draft->sheet->has_case)
        return;
    if (!draft_is_given(draft, "time.end"))
        c->time.end = end;
    if (!draft_is_given(draft, "time.stop_after_peak"))
        c->time.stop_after_peak = true;
}

static Status draft_check_room(const Draft *draft, Error *error)
{
    const Case *c = &draft->c;
    const double clearance = fmin(c->drop.z, c->domain.height - c->drop.z);
    if (!row_gives_size(draft) || row_gives(draft, "drop.z") || !case_is_impact(c) ||
        clearance >= 0.999 * c->drop.radius)
        return mesh_check_drop(c, error);
    return error_set(error, STATUS_BAD_INPUT,
                     "%s: a drop of radius %g m at drop.z = %g m is cut by the bottom or the top; "
                     "expected a case without drop.z and domain.height, which then follow the drop",
                     draft->place.text, c->drop.radius, c->drop.z);
}

static Status draft_finish(Draft *draft, const Accuracy *accuracy, Job *job, Error *error)
{
    const bool has_case = draft->sheet->has_case;
    draft_absorb_overrides(draft);
    TRY(draft_apply_keys(draft, error));
    if (!has_case)
        TRY(lone_drop_fill(&draft->settings, draft->sheet, draft->row, error));
    TRY(draft_apply_numbers(draft, error));
    if (!has_case)
        TRY(lone_drop_check(&draft->settings, draft->place.text, error));
    TRY(draft_apply_bond(draft, error));
    TRY(settings_resolve(&draft->settings, &draft->c, error));
    TRY(draft_apply_method(draft, error));
    draft_apply_sizes(draft);
    TRY(draft_check_room(draft, error));
    const Case *c = &draft->c;
    return job_create(c, true, accuracy,
                      campaign_label(c, campaign_case_number(c, COLUMN_ANGLE)).text, job, error);
}

/* Whether the row has given the quantity that this --set stands for. */
static bool draft_overrules(const Draft *draft, const Key *key)
{
    if (draft->base->items[key - key_table].source != SETTING_OVERRIDDEN)
        return false;
    const Key *source = settings_source(&draft->settings, key);
    return source &&
           strcmp(draft->settings.items[source - key_table].place, draft->place.text) == 0;
}

void campaign_table_plan(const Spreadsheet *sheet, int row, const Settings *base,
                         const Accuracy *accuracy, StudyRow *planned)
{
    Draft draft = {.sheet = sheet,
                   .row = row,
                   .place = spreadsheet_place(sheet, row),
                   .base = base,
                   .settings = *base};
    JobResult *result = &planned->result;
    Error error;
    const char *method = draft_method(&draft);
    if (method[0] != '\0' && strcasecmp(method, "vof") != 0 && strcasecmp(method, "dim") != 0) {
        result->state = JOB_UNAVAILABLE;
        error_set(&result->note, STATUS_BAD_INPUT,
                  "%s: the method '%s' is not available; vof and dim are", draft.place.text,
                  text_excerpt(method).text);
    } else if (draft_finish(&draft, accuracy, &planned->job, &error) != STATUS_OK) {
        /* The key at fault may stand in the base case, and clash with this row alone. */
        const bool placed = strstr(error.message, draft.place.text) != NULL;
        result->state = JOB_FAILED;
        error_set(&result->note, error.status, "%s%s%s", placed ? "" : draft.place.text,
                  placed ? "" : ": ", error.message);
    }
    for (int k = 0; k < key_count; k++)
        planned->overrules[k] = draft_overrules(&draft, &key_table[k]);
}
