/* What is doubtful about a case that can run. Each check writes one line, or none. */
#include "setup/setup.h"

#include "base/text.h"
#include "case/keys.h"
#include "case/numbers.h"
#include "case/rheology.h"
#include "case/scales.h"
#include "interface/phase_field_scales.h"

#include <math.h>
#include <string.h>

/* At Re = 3000 a lamella of three wall cells leaves the wall partly dry and runs on; one of six
 * does not. */
static void warn_of_wall_cell(const Case *c, char *line, size_t size)
{
    const int least_cells = 5;
    if (!sizing_applies(c) || c->liquid.viscosity == 0)
        return;
    const double lamella = scale_lamella(c), wall_cell = case_wall_cell(c);
    if (wall_cell * least_cells > lamella)
        text_append(line, size,
                    "the wall cell (%.3g m) is too tall for the lamella (about %.3g m at Re = "
                    "%.4g), so beta_max may look plausible and be 20%% too high; raise %s until "
                    "the wall cell is under %.3g m",
                    wall_cell, lamella, case_numbers(c).reynolds,
                    case_zone_count(c, ALONG_Z) ? "mesh.cells_per_radius"
                                                : "mesh.grading_z or mesh.nz",
                    lamella / least_cells);
}

static void warn_of_coarse_drop(const Case *c, char *line, size_t size)
{
    const int least_cells = 5;
    if (c->drop.present && case_cells_per_radius(c) < least_cells * (1 - 1e-9))
        text_append(line, size,
                    "the drop has only %.2g cells a radius, too few for its curvature; raise "
                    "mesh.nx or mesh.nz until it has %d or more",
                    case_cells_per_radius(c), least_cells);
}

/* A symmetry side mirrors what it cuts, and a drop at rest may be a cap on a wall. */
static void warn_of_cut_drop(const Case *c, char *line, size_t size)
{
    const double clearance[SIDE_COUNT] = {c->drop.x, c->domain.length - c->drop.x, c->drop.z,
                                          c->domain.height - c->drop.z};
    for (int side = 0; side < SIDE_COUNT; side++)
        if (case_is_impact(c) && c->sides[side].type != BOUNDARY_SYMMETRY &&
            clearance[side] < 0.999 * c->drop.radius) {
            text_append(line, size,
                        "the %s side cuts the falling drop, and is not of type symmetry; check "
                        "drop.radius, drop.x, drop.z and %s.type",
                        side_name(side), side_name(side));
            return;
        }
    if (c->remarks.drop_raised)
        text_append(line, size,
                    "at the case's drop.z a drop of this size would start inside the %s, so it "
                    "starts at drop.z = %g m",
                    c->pool.present ? "pool" : "wall", c->drop.z);
}

/* No affordable mesh resolves a real slip length, and where inertia drives the rim that hardly
 * matters. It does where wetting drives it against viscosity, which bends the surface by
 * Ca ln(R / slip) (Cox, J. Fluid Mech. 168, 1986). */
static void warn_of_slip(const Case *c, char *line, size_t size)
{
    const Boundary *wall = &c->sides[SIDE_BOTTOM];
    if (!sizing_applies(c) || isinf(wall->slip_length) || c->liquid.viscosity == 0)
        return;
    const CaseNumbers numbers = case_numbers(c);
    const bool wetting_drives =
        numbers.weber < 10 && numbers.ohnesorge > 0.02 && wall->advancing_angle <= 90;
    if (wall->slip_length > c->drop.radius / 25)
        text_append(line, size,
                    "bottom.slip_length = %g m is %.2g radii, far more than real walls have "
                    "(nanometres, or micrometres if textured), and the drop will spread too far",
                    wall->slip_length, wall->slip_length / c->drop.radius);
    else if (wetting_drives && wall->contact_model != CONTACT_COX_VOINOV &&
             wall->slip_length < case_wall_cell(c) / 2)
        text_append(line, size,
                    "bottom.slip_length = %g m is not resolved by the wall cell (%.3g m), and "
                    "wetting drives this drop, so the mesh sets the contact line's speed; "
                    "bottom.contact_model = cox_voinov models the scales below the mesh",
                    wall->slip_length, case_wall_cell(c));
}

static void warn_of_numbers(const Case *c, char *line, size_t size)
{
    if (!c->remarks.numbers_set_liquid && !c->remarks.property_overruled)
        return;
    text_append(line, size,
                "[numbers] holds Re or We fixed, so %s: the viscosity is %.4g Pa s and the surface "
                "tension %.4g N/m; to keep a real liquid, give its properties and no [numbers]",
                c->remarks.numbers_set_liquid
                    ? "a new size, speed or density changes the liquid"
                    : "the viscosity or surface tension given beside it has no effect",
                c->liquid.viscosity, c->interface.surface_tension);
}

/* The law's own viscosity counts only between its two bounds. */
static void warn_of_capped_law(const Case *c, char *line, size_t size)
{
    const bool bounded =
        c->rheology.model == RHEOLOGY_POWER_LAW || c->rheology.model == RHEOLOGY_HERSCHEL_BULKLEY;
    if (!bounded || !case_is_impact(c))
        return;
    const double rate = shear_rate_across(c, c->drop.radius);
    const double wanted = rheology_uncapped(&c->rheology, rate),
                 held = liquid_viscosity_at(c, rate);
    if (wanted != held)
        text_append(
            line, size,
            "at the impact's shear rate of %.3g 1/s liquid.model gives %.3g Pa s, but %s "
            "holds it at %.3g Pa s, so the law has little or no effect; %s",
            rate, wanted, wanted > held ? "the cap liquid.viscosity" : "liquid.min_viscosity", held,
            wanted > held ? "raise liquid.viscosity, which is the viscosity at rest" : "lower it");
}

static void warn_of_reversed_angles(const Case *c, char *line, size_t size)
{
    for (Side side = 0; side < SIDE_COUNT && !*line; side++)
        if (c->sides[side].type == BOUNDARY_WALL &&
            c->sides[side].advancing_angle < c->sides[side].receding_angle)
            text_append(line, size,
                        "%s.advancing_angle is below its receding_angle, so the wall drives the "
                        "contact line, which no real wall does",
                        side_name(side));
}

static void warn_of_phase_field(const Case *c, char *line, size_t size)
{
    Error refusal;
    if (phase_field_check(c, &refusal) != STATUS_OK)
        text_append(line, size, "a run will refuse this case: %s", refusal.message);
}

/* These may fill several lines. */
static void warn_of_idle_keys(const Case *c, CaseWarnings *warnings)
{
    const size_t size = sizeof *warnings->lines, room_to_end = 120;
    int count = 0;
    for (int k = 0; k < key_count && warnings->count < WARNINGS_CAPACITY; k++) {
        const Key *key = &key_table[k];
        char *line = warnings->lines[warnings->count];
        if (key_is_stored(key, c) && key_get(key, c) != key_default(key, c) && key_is_idle(key, c))
            text_append(line, size, "%s%s = %s", count++ ? ", " : "", key->name,
                        key_format(key, key_get(key, c)).text);
        if (count > 0 && (k + 1 == key_count || strlen(line) + room_to_end > size)) {
            text_append(line, size, " %s no effect beside the case's other keys",
                        count == 1 ? "has" : "have");
            warnings->count++;
            count = 0;
        }
    }
}

CaseWarnings case_warnings(const Case *c)
{
    static void (*const checks[])(const Case *, char *, size_t) = {
        warn_of_wall_cell, warn_of_coarse_drop, warn_of_cut_drop,    warn_of_slip,
        warn_of_numbers,   warn_of_capped_law,  warn_of_phase_field, warn_of_reversed_angles};
    _Static_assert(sizeof checks / sizeof *checks <= WARNINGS_CAPACITY, "a line for each check");

    CaseWarnings warnings = {0};
    for (size_t i = 0; i < sizeof checks / sizeof *checks; i++) {
        char *line = warnings.lines[warnings.count];
        checks[i](c, line, sizeof *warnings.lines);
        warnings.count += *line != '\0';
    }
    warn_of_idle_keys(c, &warnings);
    return warnings;
}
