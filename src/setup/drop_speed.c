#include "setup/drop_speed.h"

#include "setup/liquid.h"

#include <math.h>

/* The liquid's viscosity and tension may follow from the speed, and no speed follows from them. */
static Status draft_without_speed(const Settings *settings, Case *draft, Error *error)
{
    Settings moving = *settings;
    TRY(settings_override(&moving, "drop.speed=1", error));
    TRY(settings_override(&moving, "numbers.Re=1", error));
    TRY(settings_override(&moving, "numbers.We=1", error));
    return settings_draft(&moving, draft, error);
}

Status speed_from_height(const Settings *settings, double height, const char *place, double *speed,
                         Error *error)
{
    Case c;
    TRY(draft_without_speed(settings, &c, error));
    if (c.liquid.density <= c.gas.density || c.domain.gravity <= 0)
        return error_set(error, STATUS_BAD_INPUT, "%s: %s does not fall; expected its speed", place,
                         c.domain.gravity > 0 ? "a drop that is lighter than the gas"
                                              : "a drop without gravity");
    *speed = fall_speed(height, c.domain.gravity, c.drop.radius, c.liquid.density, c.gas);
    return STATUS_OK;
}

Status speed_from_weber(const Settings *settings, double weber, const char *place, double *speed,
                        Error *error)
{
    Case c;
    TRY(draft_without_speed(settings, &c, error));
    const Setting *tension = &settings->items[key_index("interface.surface_tension")];
    if (tension->source < SETTING_FROM_FILE || tension->value == 0)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s: without surface tension, We gives no speed; expected the speed",
                         place);
    *speed = sqrt(weber * tension->value / (c.liquid.density * c.drop.radius));
    return STATUS_OK;
}
