#include "case/keys.h"

#include <float.h>
#include <math.h>

static double domain_length(const Case *c, Side side)
{
    (void)side;
    return c->domain.length;
}

static double fiftieth_of_end(const Case *c, Side side)
{
    (void)side;
    return c->time.end / 50;
}

static double static_angle(const Case *c, Side side)
{
    return c->sides[side].contact_angle;
}

static double wall_or_axis(const Case *c, Side side)
{
    const bool axis = side == SIDE_LEFT && c->domain.geometry == GEOMETRY_AXISYMMETRIC;
    return axis ? BOUNDARY_SYMMETRY : BOUNDARY_WALL;
}

static bool on_wall(const Case *c, Side side)
{
    return c->sides[side].type == BOUNDARY_WALL;
}

static bool on_open_side(const Case *c, Side side)
{
    return c->sides[side].type == BOUNDARY_OPEN;
}

static bool with_cox_voinov(const Case *c, Side side)
{
    return on_wall(c, side) && c->sides[side].contact_model == CONTACT_COX_VOINOV;
}

static bool with_tanh(const Case *c, Side side)
{
    return on_wall(c, side) && contact_model_is_tanh(c->sides[side].contact_model);
}

static bool with_phase_field(const Case *c, Side side)
{
    (void)side;
    return c->interface.model == MODEL_PHASE_FIELD;
}

static bool with_vortex(const Case *c, Side side)
{
    (void)side;
    return c->vortex.speed != 0;
}

static double liquid_viscosity(const Case *c, double kinematic)
{
    return c->liquid.density * kinematic;
}

static double gas_viscosity(const Case *c, double kinematic)
{
    return c->gas.density * kinematic;
}

static double half(const Case *c, double diameter)
{
    (void)c;
    return diameter / 2;
}

static double viscosity_at(const Case *c, double reynolds)
{
    return c->liquid.density * fabs(c->drop.speed) * c->drop.radius / reynolds;
}

static double surface_tension_at(const Case *c, double weber)
{
    return c->liquid.density * c->drop.speed * c->drop.speed * c->drop.radius / weber;
}

/* clang-format off */
#define ANY             .range = {-DBL_MAX, DBL_MAX, false}
#define POSITIVE        .range = {0, DBL_MAX, true}
#define NOT_NEGATIVE    .range = {0, DBL_MAX, false}
#define FROM(low, high) .range = {low, high, false}
#define OVER(low, high) .range = {low, high, true}

#define STORED(kind, member) .type = (kind), .offset = offsetof(Case, member)
#define REAL(member, unit)   STORED(KEY_REAL, member), .dimension = DIMENSION_##unit
#define WHOLE(member)        STORED(KEY_INT, member)
#define WORDS(...)           .choices = (const char *const[]){__VA_ARGS__, NULL}
#define CHOICE(member, ...)  STORED(KEY_CHOICE, member), WORDS(__VA_ARGS__)
#define FLAG(member)         STORED(KEY_FLAG, member), WORDS("no", "yes")
/* NOLINTNEXTLINE(bugprone-macro-parentheses): offsetof takes no parentheses round a member */
#define OF(section)          .body = offsetof(Case, section.present)
#define OPTIONAL(value)      .fallback = (value), .optional = true

#define SIDE_KEYS(section, s) \
    {section ".type", CHOICE(sides[s].type, "wall", "symmetry", "open"), .side = (s), \
     .fallback = "wall; symmetry on the axis", .derive = wall_or_axis, \
     .help = "An open side has the pressure of still gas."}, \
    {section ".speed", REAL(sides[s].speed, SPEED), ANY, .side = (s), OPTIONAL("0"), \
     .applies = on_wall, .planar = true, \
     .help = "Of a wall along itself, towards greater x or z. Planar cases only."}, \
    {section ".slip_length", REAL(sides[s].slip_length, LENGTH), FROM(0, INFINITY), .side = (s), \
     .fallback = "0", .applies = on_wall, \
     .help = "Navier slip of a wall: 0 is no slip, inf is free slip."}, \
    {section ".contact_angle", REAL(sides[s].contact_angle, ANGLE), OVER(0, 180), .side = (s), \
     .fallback = "90", .applies = on_wall, \
     .help = "Static angle at a wall, through the liquid."}, \
    {section ".advancing_angle", REAL(sides[s].advancing_angle, ANGLE), OVER(0, 180), .side = (s), \
     .fallback = "contact_angle", .derive = static_angle, .applies = on_wall, \
     .help = "Angle at which the contact line starts to advance."}, \
    {section ".receding_angle", REAL(sides[s].receding_angle, ANGLE), OVER(0, 180), .side = (s), \
     .fallback = "contact_angle", .derive = static_angle, .applies = on_wall, \
     .help = "Angle at which it starts to recede; between the two it is pinned."}, \
    {section ".contact_model", \
     CHOICE(sides[s].contact_model, "constant", "kistler", "cox_voinov", "tanh", \
            "tanh_difference"), .side = (s), \
     .fallback = "constant", .applies = on_wall, \
     .help = "How the speed of the contact line changes those two angles."}, \
    {section ".microscopic_length", REAL(sides[s].microscopic_length, LENGTH), POSITIVE, \
     .side = (s), .fallback = "1e-9", .applies = with_cox_voinov, \
     .help = "Inner length of the Cox-Voinov law."}, \
    {section ".speed_scale", REAL(sides[s].speed_scale, SPEED), POSITIVE, .side = (s), \
     OPTIONAL("1"), .applies = with_tanh, \
     .help = "The tanh laws take the speed of the contact line over this (OpenFOAM's uTheta)."}, \
    {section ".inflow", CHOICE(sides[s].inflow, "gas", "liquid", "adjacent"), .side = (s), \
     .fallback = "gas", .applies = on_open_side, \
     .help = "What enters an open side; adjacent is whatever fills the cell next to it."}

#define ZONE_KEYS(section, along, n) \
    {section ".length", REAL(mesh.zones[along][n].length, LENGTH), NOT_NEGATIVE, \
     .fallback = "0", .optional = true, .repeats = (along) + (n) > 0, \
     .help = "Size of the zone. Zones follow each other from the left, or from the bottom."}, \
    {section ".cells", WHOLE(mesh.zones[along][n].cells), FROM(0, 1e6), \
     .fallback = "0", .optional = true, .repeats = (along) + (n) > 0, \
     .help = "Its cells. A mesh.nx or mesh.nz other than their sum scales all zones alike."}, \
    {section ".grading", REAL(mesh.zones[along][n].grading, NONE), FROM(1e-6, 1e6), \
     .fallback = "1", .optional = true, .repeats = (along) + (n) > 0, \
     .help = "Its last cell over its first."}

#define ZONES(prefix, along) \
    ZONE_KEYS(prefix "1", along, 0), ZONE_KEYS(prefix "2", along, 1), \
    ZONE_KEYS(prefix "3", along, 2), ZONE_KEYS(prefix "4", along, 3), \
    ZONE_KEYS(prefix "5", along, 4), ZONE_KEYS(prefix "6", along, 5), \
    ZONE_KEYS(prefix "7", along, 6), ZONE_KEYS(prefix "8", along, 7)

#define DROP_KEYS(section, n) \
    {section ".radius", OF(drops[n]), REAL(drops[n].radius, LENGTH), POSITIVE, \
     .repeats = (n) > 1, \
     .help = "The radius, not the diameter."}, \
    {section ".diameter", OF(drops[n]), .dimension = DIMENSION_LENGTH, POSITIVE, \
     .sets = section ".radius", .convert = half, .repeats = (n) > 1, \
     .help = "Give one of the two. Re and We stay by the first drop's radius."}, \
    {section ".cap_angle", OF(drops[n]), REAL(drops[n].cap_angle, ANGLE), FROM(0, 180), \
     OPTIONAL("0"), .repeats = (n) > 1, \
     .help = "Above 0, and instead of z: a cap on the bottom, of this angle and the same volume."}, \
    {section ".x", OF(drops[n]), REAL(drops[n].x, LENGTH), ANY, .fallback = "0", \
     .repeats = (n) > 1, \
     .help = "Distance of the centre from the left side."}, \
    {section ".z", OF(drops[n]), REAL(drops[n].z, LENGTH), ANY, .physical = (n) == 0, \
     .unless = offsetof(Case, drops[n].cap_angle), .repeats = (n) > 1, \
     .help = "Height of the centre above the bottom."}, \
    {section ".speed", OF(drops[n]), REAL(drops[n].speed, SPEED), ANY, .fallback = "0", \
     .repeats = (n) > 1, \
     .help = "At the start, positive downward."}, \
    {section ".speed_x", OF(drops[n]), REAL(drops[n].speed_x, SPEED), ANY, OPTIONAL("0"), \
     .planar = true, .repeats = (n) > 1, \
     .help = "At the start, positive to the right. Planar cases only."}, \
    {section ".deformation", OF(drops[n]), REAL(drops[n].deformation, NONE), FROM(-0.25, 0.25), \
     .fallback = "0", .repeats = (n) > 1, \
     .help = "Starts the drop as r = radius (1 + deformation P2(cos of the angle from z))."}, \
    {section ".phase", OF(drops[n]), CHOICE(drops[n].phase, "liquid", "gas"), \
     .fallback = "liquid", .repeats = (n) > 1, \
     .help = (n) ? "gas makes a bubble in the liquid that is there." \
                 : "gas makes a bubble: in the pool, or without one in a domain full of liquid."}

#define BOX_EDGE(section, n, edge, text) \
    {section "." #edge, OF(boxes[n]), REAL(boxes[n].edge, LENGTH), ANY, .repeats = (n) > 0, \
     .help = (text)}

#define BOX_KEYS(section, n) \
    BOX_EDGE(section, n, left, "The least x of a rectangle at rest; about an axis, of a ring."), \
    BOX_EDGE(section, n, right, "Its greatest x."), \
    BOX_EDGE(section, n, bottom, "Its least z."), \
    BOX_EDGE(section, n, top, "Its greatest z."), \
    {section ".phase", OF(boxes[n]), CHOICE(boxes[n].phase, "liquid", "gas"), \
     .fallback = "liquid", .repeats = (n) > 0, \
     .help = "What fills it."}

const Key key_table[] = {
    {"domain.length", REAL(domain.length, LENGTH), POSITIVE, .physical = true,
     .help = "Size along x, the direction of the bottom wall."},
    {"domain.height", REAL(domain.height, LENGTH), POSITIVE, .physical = true,
     .help = "Size along z, which points up."},
    {"domain.gravity", REAL(domain.gravity, ACCELERATION), ANY, .fallback = "0",
     .help = "Positive downward."},
    {"domain.inclination", REAL(domain.inclination, ANGLE), FROM(-180, 180), OPTIONAL("0"),
     .planar = true,
     .help = "Slope of the bottom wall, downhill towards greater x. Planar cases only."},
    {"domain.geometry", CHOICE(domain.geometry, "planar", "axisymmetric"), .fallback = "planar",
     .help = "A planar drop is a cylinder; an axisymmetric one is a sphere on the left side."},

    {"mesh.nx", WHOLE(mesh.nx), FROM(4, 1e6), .physical = true,
     .help = "Cells along x."},
    {"mesh.nz", WHOLE(mesh.nz), FROM(3, 1e6), .physical = true,
     .help = "Cells along z."},
    {"mesh.grading_x", REAL(mesh.grading_x, NONE), FROM(1e-6, 1e6), .fallback = "1",
     .help = "Width of the last cell over that of the first; the widths are a geometric series."},
    {"mesh.grading_z", REAL(mesh.grading_z, NONE), FROM(1e-6, 1e6), .fallback = "1",
     .help = "Height of the top cell over that of the bottom cell."},
    {"mesh.cells_per_radius", FROM(1, 1e4), .steers = true,
     .fallback = "32, or more for a thin lamella",
     .help = "Resolution of a derived mesh. It scales a mesh that the case gives."},

    ZONES("zone_x", ALONG_X),
    ZONES("zone_z", ALONG_Z),

    {"liquid.density", REAL(liquid.density, DENSITY), POSITIVE,
     .help = "Density of the liquid."},
    {"liquid.viscosity", REAL(liquid.viscosity, VISCOSITY), NOT_NEGATIVE,
     .help = "Dynamic viscosity. With a liquid.model it is the greatest, that at rest."},
    {"liquid.kinematic_viscosity", .dimension = DIMENSION_KINEMATIC_VISCOSITY, NOT_NEGATIVE,
     .sets = "liquid.viscosity", .convert = liquid_viscosity,
     .help = "Viscosity over density; give one of the two viscosities."},
    {"liquid.model",
     CHOICE(rheology.model, "newtonian", "power_law", "carreau_yasuda", "herschel_bulkley"),
     OPTIONAL("newtonian"),
     .help = "How the viscosity follows the shear rate s; [physics.md](physics.md) has the laws."},
    {"liquid.min_viscosity", REAL(rheology.min_viscosity, VISCOSITY), NOT_NEGATIVE, OPTIONAL("0"),
     .help = "The least viscosity of any model; Carreau-Yasuda's at infinite shear."},
    {"liquid.consistency", REAL(rheology.consistency, NONE), NOT_NEGATIVE, OPTIONAL("0"),
     .help = "K in the stress K s^n of power_law and herschel_bulkley, in Pa s^n."},
    {"liquid.index", REAL(rheology.index, NONE), FROM(0, 2), OPTIONAL("1"),
     .help = "The exponent n of any model; below 1 the liquid thins."},
    {"liquid.time_constant", REAL(rheology.time_constant, TIME), NOT_NEGATIVE, OPTIONAL("0"),
     .help = "carreau_yasuda thins at shear rates above one over this."},
    {"liquid.transition", REAL(rheology.transition, NONE), OVER(0, 100), OPTIONAL("2"),
     .help = "Yasuda's exponent a; 2 is Carreau's law."},
    {"liquid.yield_stress", REAL(rheology.yield_stress, STRESS), NOT_NEGATIVE, OPTIONAL("0"),
     .help = "Of herschel_bulkley. Under less stress the liquid creeps with liquid.viscosity."},

    {"gas.density", REAL(gas.density, DENSITY), POSITIVE,
     .help = "Density of the gas."},
    {"gas.viscosity", REAL(gas.viscosity, VISCOSITY), NOT_NEGATIVE,
     .help = "Dynamic viscosity."},
    {"gas.kinematic_viscosity", .dimension = DIMENSION_KINEMATIC_VISCOSITY, NOT_NEGATIVE,
     .sets = "gas.viscosity", .convert = gas_viscosity,
     .help = "Viscosity over density; give one of the two viscosities."},

    {"interface.surface_tension", REAL(interface.surface_tension, SURFACE_TENSION), NOT_NEGATIVE,
     .help = "Between the liquid and the gas."},
    {"interface.model", CHOICE(interface.model, "vof", "phase_field"), .fallback = "vof",
     .help = "Algebraic volume of fluid, or a Cahn-Hilliard phase field."},
    {"interface.compression", REAL(interface.compression, NONE), FROM(0, 4), .fallback = "1",
     .help = "Sharpness of a VOF interface: it is 1 / (2 compression) cells thick. 0 is none."},
    {"interface.curvature", CHOICE(interface.curvature, "height", "gradient"), .fallback = "height",
     .help = "VOF curvature from height functions, or from the gradient of alpha as in interFoam."},
    {"interface.rupture_thickness", REAL(interface.rupture_thickness, LENGTH), NOT_NEGATIVE,
     .fallback = "2e-7", .optional = true,
     .help = "A film of gas on a wall ruptures when it is thinner than this, or than the wall cell."},
    {"interface.width", REAL(interface.width, LENGTH), NOT_NEGATIVE, .fallback = "0",
     .applies = with_phase_field,
     .help = "Width of the phase field's interface; 0 derives it from the mesh."},
    {"interface.mobility", REAL(interface.mobility, MOBILITY), NOT_NEGATIVE, .fallback = "0",
     .applies = with_phase_field,
     .help = "Mobility of the phase field; 0 derives it from the width."},

    DROP_KEYS("drop", 0),
    {"drop.marker", OF(drop), FLAG(drop.marker), OPTIONAL("no"),
     .help = "Follows this drop's liquid through any other, as the snapshots' field marker."},

    DROP_KEYS("drop2", 1), DROP_KEYS("drop3", 2), DROP_KEYS("drop4", 3), DROP_KEYS("drop5", 4),
    DROP_KEYS("drop6", 5), DROP_KEYS("drop7", 6), DROP_KEYS("drop8", 7),

    BOX_KEYS("box1", 0), BOX_KEYS("box2", 1), BOX_KEYS("box3", 2), BOX_KEYS("box4", 3),

    {"pool.height", OF(pool), REAL(pool.height, LENGTH), POSITIVE,
     .help = "Mean depth of the liquid on the bottom."},
    {"pool.width", OF(pool), REAL(pool.width, LENGTH), POSITIVE,
     .fallback = "domain.length", .derive = domain_length,
     .help = "Reach from the left side; less than the domain's length makes a column."},
    {"pool.amplitude", OF(pool), REAL(pool.amplitude, LENGTH), ANY, .fallback = "0",
     .help = "The surface is z = height + amplitude cos(2 pi x / wavelength)."},
    {"pool.wavelength", OF(pool), REAL(pool.wavelength, LENGTH), POSITIVE,
     .fallback = "domain.length", .derive = domain_length,
     .help = "Of that wave."},
    {"pool.meniscus_angle", OF(pool), REAL(pool.meniscus_angle, ANGLE), OVER(0, 180),
     .fallback = "90",
     .help = "Bends the surface to an arc, level at x = 0, that meets x = width at this angle."},

    {"vortex.speed", REAL(vortex.speed, SPEED), ANY, .fallback = "0", .applies = with_vortex,
     .help = "Starts one vortex with u = speed sin(pi x / length) cos(pi z / height)."},

    {"numbers.Re", POSITIVE, .sets = "liquid.viscosity", .convert = viscosity_at,
     .help = "rho U R / mu, by the drop's radius and speed."},
    {"numbers.We", POSITIVE, .sets = "interface.surface_tension", .convert = surface_tension_at,
     .help = "rho U^2 R / sigma, by the drop's radius and speed."},

    SIDE_KEYS("left", SIDE_LEFT),
    SIDE_KEYS("right", SIDE_RIGHT),
    SIDE_KEYS("bottom", SIDE_BOTTOM),
    SIDE_KEYS("top", SIDE_TOP),

    {"time.end", REAL(time.end, TIME), POSITIVE, .physical = true,
     .help = "Simulated time at which the run ends."},
    {"time.max_steps", STORED(KEY_LONG, time.max_steps), FROM(0, 1e15), .fallback = "0",
     .help = "Ends the run after this many steps; 0 sets no limit."},
    {"time.courant", REAL(time.courant, NONE), OVER(0, 1), .fallback = "0.7",
     .help = "Greatest Courant number of a step."},
    {"time.capillary", REAL(time.capillary, NONE), OVER(0, 10), .fallback = "1",
     .help = "Greatest step, as a multiple of the capillary limit."},
    {"time.max_dt", REAL(time.max_dt, TIME), OVER(0, INFINITY), .fallback = "inf",
     .help = "Greatest step."},
    {"time.stop_after_peak", FLAG(time.stop_after_peak), .fallback = "no",
     .help = "Ends the run once the drop has passed its greatest spread."},
    {"time.stop_after_rebound", FLAG(time.stop_after_rebound), .fallback = "no", .optional = true,
     .help = "Ends the run once the drop has left the wall or come to rest."},
    {"time.wall_clock", REAL(time.wall_clock, TIME), OVER(0, INFINITY), .fallback = "inf",
     .help = "Real time within which the run writes a checkpoint and stops."},
    {"time.step_limit", REAL(time.step_limit, NONE), OVER(0, INFINITY), OPTIONAL("1e9"),
     .help = "A run that is estimated to need more steps is refused before it starts."},

    {"pressure.preconditioner",
     CHOICE(pressure.preconditioner, "line", "pfmg", "smg", "boomeramg"), .fallback = "line",
     .help = "For HYPRE's conjugate gradients: Lamella's line multigrid, or one of HYPRE's own."},
    {"pressure.tolerance", REAL(pressure.tolerance, NONE), OVER(0, 1), .fallback = "3e-3",
     .help = "Volume error of a step, as a fraction of a cell's volume."},
    {"pressure.correctors", WHOLE(pressure.correctors), FROM(1, 100), .fallback = "1",
     .help = "PISO correctors in a step."},
    {"pressure.max_iterations", WHOLE(pressure.max_iterations), FROM(1, 1e6), .fallback = "200",
     .help = "The run fails if a pressure solve needs more."},

    {"output.snapshot_interval", REAL(output.snapshot_interval, TIME), POSITIVE,
     .fallback = "time.end / 50", .derive = fiftieth_of_end,
     .help = "Simulated time between snapshots."},
    {"output.checkpoint_interval", REAL(output.checkpoint_interval, TIME), FROM(0, INFINITY),
     .fallback = "600",
     .help = "Real time between checkpoints."},
    {"output.history_interval", WHOLE(output.history_interval), FROM(1, 1e9), .fallback = "10",
     .help = "Steps between rows of history.csv."},
    {"output.snapshot_limit", REAL(output.snapshot_limit, NONE), OVER(0, INFINITY), OPTIONAL("5e4"),
     .help = "A run that is estimated to write more snapshots is refused before it starts."},
    {"output.byte_limit", REAL(output.byte_limit, NONE), OVER(0, INFINITY), OPTIONAL("1e12"),
     .help = "The same for the bytes of its snapshots and its history."},
};
/* clang-format on */

const int key_count = sizeof key_table / sizeof *key_table;

_Static_assert(sizeof key_table / sizeof *key_table <= KEY_CAPACITY,
               "Settings needs an item for each key");
