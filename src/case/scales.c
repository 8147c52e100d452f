#include "case/scales.h"

#include "case/motion.h"
#include "case/numbers.h"

#include <math.h>

/* In radii. Even a drop that hardly deforms bulges; one that wets fully would spread for ever. */
static const double LEAST_SPREAD = 1.2, MOST_WETTING = 5, MOST_SPREAD = 50, MOST_DRIFT = 20;

static bool is_sphere(const Case *c)
{
    return c->domain.geometry == GEOMETRY_AXISYMMETRIC;
}

static double advancing_angle(const Case *c)
{
    return c->sides[SIDE_BOTTOM].advancing_angle * M_PI / 180;
}

static bool has_boundary_layer(const Case *c)
{
    return c->drop.speed > 0 && c->liquid.viscosity > 0 &&
           isfinite(c->sides[SIDE_BOTTOM].slip_length);
}

/* The sheet stops thinning where it meets the boundary layer: at the paper's h* for a cylinder, and
 * at R Re^(-2/5) for a sphere (Eggers et al., Phys. Fluids 22, 062101, 2010). */
static double viscous_thickness(const Case *c)
{
    const double reynolds = case_numbers(c).reynolds;
    return is_sphere(c) ? 4.0 / 3 * pow(reynolds, -0.4) : 1.29 * pow(reynolds, -1.0 / 3);
}

/* The half-width of a flat layer of the drop's volume; both in radii. */
static double layer_spread(const Case *c, double thickness)
{
    return is_sphere(c) ? sqrt(4 / (3 * thickness)) : M_PI / (2 * thickness);
}

/* The drop's surface energy and half of its kinetic energy become the surface energy of a thin
 * layer (Wildeman et al., J. Fluid Mech. 805, 2016). */
static double capillary_spread(const Case *c)
{
    const double weber = case_numbers(c).weber, unwetting = 1 - cos(advancing_angle(c));
    return is_sphere(c) ? sqrt((4 + weber / 3) / unwetting) : M_PI * (1 + weber / 8) / unwetting;
}

/* At rest: a cap, or a puddle two capillary lengths times sin(angle / 2) deep if that is wider. */
static double resting_spread(const Case *c)
{
    const double angle = fmin(advancing_angle(c), M_PI / 2), cosine = cos(angle);
    const double cap = sin(angle) * (is_sphere(c) ? cbrt(4 / (pow(1 - cosine, 2) * (2 + cosine)))
                                                  : sqrt(M_PI / (angle - sin(angle) * cosine)));
    const double bond = c->liquid.density * fmax(0, case_gravity_down(c)) * pow(c->drop.radius, 2) /
                        c->interface.surface_tension;
    const double puddle = layer_spread(c, 2 * sin(advancing_angle(c) / 2) / sqrt(bond));
    return fmin(fmax(cap, puddle), MOST_WETTING);
}

/* Viscosity alone would stop the rim at one radius and surface tension alone at another. Together
 * they stop it short of both. */
static double expected_spread(const Case *c)
{
    const double viscous =
        has_boundary_layer(c) ? layer_spread(c, 0.75 * viscous_thickness(c)) : INFINITY;
    const double thrown = 1 / hypot(1 / viscous, 1 / capillary_spread(c));
    return fmin(fmax(LEAST_SPREAD, fmax(thrown, resting_spread(c))), MOST_SPREAD);
}

/* Of all drops of liquid in one. */
static double merged_radius(const Case *c)
{
    const double dimensions = is_sphere(c) ? 3 : 2;
    double volumes = 0;
    for (const Drop *drop = c->drops; drop < c->drops + DROP_CAPACITY; drop++)
        if (drop->present && drop->phase == PHASE_LIQUID)
            volumes += pow(drop->radius / c->drop.radius, dimensions);
    return c->drop.radius * pow(volumes, 1 / dimensions);
}

double scale_reach(const Case *c)
{
    /* Surface tension turns a crown back after a distance that grows as sqrt(We). */
    const double crown = fmin(2 + sqrt(case_numbers(c).weber) / 3, 8);
    return merged_radius(c) * (c->pool.present ? crown : expected_spread(c));
}

/* The wall may carry the drop for the whole run; its own speed and weight, while it spreads. */
double scale_drift(const Case *c, double way)
{
    const double time = fmin(c->time.end, 2 * scale_spreading_time(c));
    const double drift = fmax(0, way * case_wall_speed(c, SIDE_BOTTOM)) * c->time.end +
                         fmax(0, way * c->drop.speed_x) * time +
                         fmax(0, way * case_gravity_along(c)) * time * time / 2;
    return fmin(drift, MOST_DRIFT * c->drop.radius);
}

double scale_boundary_layer(const Case *c)
{
    return has_boundary_layer(c) ? c->drop.radius / sqrt(case_numbers(c).reynolds) : INFINITY;
}

double scale_lamella(const Case *c)
{
    /* Where surface tension stops the spread first, the rim holds about half of the liquid. */
    const double spread = expected_spread(c);
    const double mean = is_sphere(c) ? 4 / (3 * spread * spread) : M_PI / (2 * spread);
    return c->drop.radius * fmax(has_boundary_layer(c) ? viscous_thickness(c) : 0, mean / 2);
}

double scale_capillary_time(const Case *c)
{
    return sqrt(c->liquid.density * pow(c->drop.radius, 3) / c->interface.surface_tension);
}

double scale_recoil_time(const Case *c, double capillary_times)
{
    const double capillary = scale_capillary_time(c);
    return isinf(capillary) ? INFINITY
                            : capillary_times * (1 + case_numbers(c).ohnesorge / 2) * capillary;
}

double scale_fall_time(const Case *c)
{
    const double gap = c->drop.z - c->drop.radius - c->pool.height;
    return gap > 0 && c->drop.speed > 0 ? gap / c->drop.speed : 0;
}

/* The rim slows evenly to rest, from the impact speed plus the capillary speed. */
double scale_spreading_time(const Case *c)
{
    return 2 * scale_reach(c) / (c->drop.speed + c->drop.radius / scale_capillary_time(c));
}
