#include "study/lone_drop.h"

#include "setup/drop_speed.h"
#include "setup/liquid.h"

#include <math.h>

/* 0 for a key that is not given. */
static double value_of(const Settings *settings, const char *key)
{
    return settings_has(settings, key) ? settings->items[key_index(key)].value : 0;
}

/* The air is at the temperature of a named liquid. */
static Status defaults_read(Settings *defaults, const Spreadsheet *sheet, int row, double *celsius,
                            Error *error)
{
    const SpreadsheetCell name = spreadsheet_cell(sheet, row, sheet->proxies[PROXY_LIQUID]);
    const SpreadsheetCell warmth = spreadsheet_cell(sheet, row, sheet->proxies[PROXY_TEMPERATURE]);
    const Place place = spreadsheet_place(sheet, row);
    Liquid liquid = {.celsius = name.text[0] ? NAN : ROOM_TEMPERATURE};
    if (name.text[0] && warmth.text[0])
        TRY(temperature_parse(warmth.text, &liquid.celsius, error));
    if (name.text[0]) {
        TRY(liquid_lookup(name.text, liquid.celsius, &liquid, error));
        TRY(settings_set_liquid(defaults, &liquid, place.text, error));
    }
    *celsius = liquid.celsius;
    return settings_set_laboratory(defaults, liquid.celsius, place.text, error);
}

/* Two numbers fix the impact. Gravity would bring in a third that nobody gave. */
static Status defaults_add_drop(Settings *defaults, const Settings *given, Error *error)
{
    TRY(settings_override(defaults, "drop.radius=1e-3", error));
    TRY(settings_override(defaults, "drop.speed=1", error));
    TRY(settings_override(defaults, "liquid.density=1000", error));
    if (settings_has_any(given, "drop.radius") && settings_has(given, "drop.speed"))
        return STATUS_OK;
    return settings_override(defaults, "domain.gravity=0", error);
}

/* A law is known by its coefficients. */
static Status defaults_add_law(Settings *defaults, const Settings *given, Error *error)
{
    if (value_of(given, "liquid.time_constant") > 0)
        return settings_override(defaults, "liquid.model=carreau_yasuda", error);
    if (value_of(given, "liquid.consistency") == 0)
        return STATUS_OK;
    return settings_override(defaults,
                             value_of(given, "liquid.yield_stress") > 0
                                 ? "liquid.model=herschel_bulkley"
                                 : "liquid.model=power_law",
                             error);
}

/* What is missing is left for lone_drop_check to name. */
static Status height_apply(Settings *settings, const Spreadsheet *sheet, int row, bool room_air,
                           Error *error)
{
    const SpreadsheetCell cell = spreadsheet_cell(sheet, row, sheet->proxies[PROXY_HEIGHT]);
    if (!cell.text[0] || !settings_has_any(settings, "drop.radius") ||
        !settings_has(settings, "liquid.density"))
        return STATUS_OK;
    const Place place = spreadsheet_place(sheet, row);
    const Key key = {.name = "fall height", .dimension = DIMENSION_LENGTH, .range = {0, 20, true}};
    double height = 0, speed = 0;
    TRY(key_parse(&key, cell.text, place.text, &height, error));
    /* A stored campaign finds its runs by the last digit of the speed, and so of the air. */
    Settings falling = *settings;
    if (room_air) {
        falling.items[key_index("gas.density")].value = air_at(ROOM_TEMPERATURE).density;
        falling.items[key_index("gas.viscosity")].value = air_at(ROOM_TEMPERATURE).viscosity;
    }
    TRY(speed_from_height(&falling, height, place.text, &speed, error));
    return settings_set_number(settings, "drop.speed", speed, place.text, error);
}

Status lone_drop_fill(Settings *settings, const Spreadsheet *sheet, int row, Error *error)
{
    const int *numbers = sheet->numbers;
    Settings defaults = {0};
    double celsius = NAN;
    TRY(defaults_read(&defaults, sheet, row, &celsius, error));
    if (numbers[COLUMN_WEBER] >= 0 &&
        (numbers[COLUMN_REYNOLDS] >= 0 || numbers[COLUMN_OHNESORGE] >= 0))
        TRY(defaults_add_drop(&defaults, settings, error));
    TRY(defaults_add_law(&defaults, settings, error));
    const bool room_air = celsius == ROOM_TEMPERATURE && !settings_has(settings, "gas.density") &&
                          !settings_has_any(settings, "gas.viscosity");
    settings_settle(&defaults);
    for (int k = 0; k < key_count; k++)
        if (defaults.items[k].source == SETTING_FROM_FILE &&
            !settings_has_any(settings, key_table[k].name))
            settings->items[k] = defaults.items[k];
    return height_apply(settings, sheet, row, room_air, error);
}

Status lone_drop_check(const Settings *settings, const char *place, Error *error)
{
    static const char *const needs[][2] = {{"drop.radius", "Diameter (mm)"},
                                           {"drop.speed", "Velocity (m/s)"},
                                           {"liquid.density", "Density (kg/m3)"},
                                           {"liquid.viscosity", "Viscosity (mPa s)"},
                                           {"interface.surface_tension", "Surface tension (mN/m)"},
                                           {"bottom.contact_angle", "Contact angle"}};
    const bool hysteresis = settings_has(settings, "bottom.advancing_angle") &&
                            settings_has(settings, "bottom.receding_angle");
    for (size_t k = 0; k < sizeof needs / sizeof *needs - hysteresis; k++)
        if (!settings_has_any(settings, needs[k][0]))
            return error_set(error, STATUS_BAD_INPUT,
                             "%s: a value is missing; expected one in a column such as '%s', or "
                             "--set %s=... for all rows, or --case",
                             place, needs[k][1], needs[k][0]);
    const double speed = value_of(settings, "drop.speed");
    if (speed < 0)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s: the speed is %g m/s; expected 0 or one above 0, towards the wall",
                         place, speed);
    return STATUS_OK;
}
