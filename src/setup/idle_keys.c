/* Keys that the case's other keys leave nothing to act on. tests/cli/test_every_key.py checks that
 * each key of the table either changes a run or is found here. */
#include "setup/setup.h"

#include "case/keys.h"
#include "case/numbers.h"
#include "case/wall.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *name;
    bool acts;
} Need;

static bool is_unmet(const Need *needs, size_t count, const char *name)
{
    for (const Need *need = needs; need < needs + count; need++)
        if (!need->acts && strcmp(name, need->name) == 0)
            return true;
    return false;
}

static bool has_wall(const Case *c)
{
    for (Side side = 0; side < SIDE_COUNT; side++)
        if (c->sides[side].type == BOUNDARY_WALL)
            return true;
    return false;
}

/* The tanh laws swing by the difference between their angles. */
static bool law_is_flat(const Boundary *wall)
{
    return contact_model_is_tanh(wall->contact_model) &&
           wall->advancing_angle == wall->receding_angle &&
           (wall->contact_model == CONTACT_TANH_DIFFERENCE ||
            wall->advancing_angle == wall->contact_angle);
}

static bool wall_key_is_idle(const Key *key, const Case *c)
{
    const Boundary *wall = &c->sides[key->side];
    const bool tension = c->interface.surface_tension > 0;
    const bool friction = c->liquid.viscosity > 0 || c->gas.viscosity > 0;
    const bool dynamic = tension && !law_is_flat(wall);
    const Need needs[] = {
        {"contact_angle", tension && wall_rest_angle(wall) == wall->contact_angle},
        {"advancing_angle", dynamic},
        {"receding_angle", dynamic},
        {"contact_model",
         dynamic && (c->liquid.viscosity > 0 || contact_model_is_tanh(wall->contact_model))},
        {"speed_scale", dynamic},
        {"microscopic_length", tension && c->liquid.viscosity > 0},
        {"slip_length", friction},
        {"speed", (friction && isfinite(wall->slip_length)) || (tension && wall_is_dynamic(wall))}};
    return is_unmet(needs, sizeof needs / sizeof *needs, key_short_name(key));
}

static bool is_of_side(const Key *key)
{
    return key_in_section(key, side_name(key->side));
}

bool key_is_idle(const Key *key, const Case *c)
{
    const bool vof = c->interface.model == MODEL_VOF, tension = c->interface.surface_tension > 0;
    const bool thins = c->rheology.model != RHEOLOGY_CARREAU_YASUDA || c->rheology.index != 1;
    const Need needs[] = {
        {"interface.compression", vof},
        {"interface.curvature", vof && tension},
        {"interface.rupture_thickness",
         vof && tension && c->interface.curvature == CURVATURE_HEIGHT && has_wall(c)},
        {"liquid.model", thins},
        {"liquid.min_viscosity", thins},
        {"liquid.time_constant", thins},
        {"liquid.transition", thins},
        {"pool.wavelength", c->pool.amplitude != 0},
        {"domain.inclination", c->domain.gravity != 0},
        {"time.capillary", tension},
        {"time.stop_after_peak", c->drop.present},
        {"time.stop_after_rebound", case_drop_falls(c) && !c->time.stop_after_peak}};
    return (key->applies && !key->applies(c, key->side)) ||
           (is_of_side(key) ? wall_key_is_idle(key, c)
                            : is_unmet(needs, sizeof needs / sizeof *needs, key->name));
}
