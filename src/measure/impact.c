#include "measure/impact.h"

#include "case/motion.h"
#include "case/numbers.h"

#include <math.h>

/* A drop is calm, or still, while its kinetic energy is under this share of the energy available.
 * It is at rest once that has lasted for REST_TIMES of its own time, or LONGEST_REST times R / U.
 */
static const double CALM = 1e-2, STILL = 1e-4, REST_TIMES = 2, LONGEST_REST = 10;

/* With more than this share of the drop gone, the centroid of the rest says nothing. */
static const double SPILL = 0.01;

const char *outcome_name(Outcome outcome)
{
    static const char *const names[] = {NULL, "deposits", "bounces", "partly bounces", "breaks up"};
    return names[outcome];
}

Impact impact_unknown(void)
{
    return (Impact){OUTCOME_UNDECIDED, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
}

static double fall_speed(const Case *c)
{
    return sqrt(square(c->drop.speed) +
                2 * greater(0, case_gravity_down(c) * (c->drop.z - c->drop.radius)));
}

static double capillary_speed(const Case *c)
{
    return sqrt(c->interface.surface_tension / (c->liquid.density * c->drop.radius));
}

static Flight flight_of(double time, const Outline *outline, const Integrals *integrals)
{
    const double underside = outline->shape.underside;
    return (Flight){time, isnan(underside) ? INFINITY : underside, integrals->centroid_z,
                    integrals->rise_velocity};
}

/* The force is averaged over the time that the drop takes to cross a cell: whatever is quicker
 * comes from the mesh. */
ImpactTracker impact_start(const Case *c, CellSizes cells, double time, const Outline *outline,
                           const Integrals *integrals)
{
    const double threshold = CONTACT_GAP * c->drop.radius;
    const Flight first = flight_of(time, outline, integrals);
    const double window =
        case_drop_falls(c) ? cells.width / hypot(fall_speed(c), capillary_speed(c)) : INFINITY;
    return (ImpactTracker){.contact = contact_start(threshold, cells.wall, first),
                           .coarse = contact_start(threshold + cells.wall, cells.wall, first),
                           .force = force_start(time, window / 2),
                           .last = first,
                           .lowest = integrals->centroid_z};
}

static const Contact *contact_of(const ImpactTracker *impact)
{
    const bool coarse = !impact->contact.turned && impact->coarse.lifted;
    return coarse || !impact->contact.touched ? &impact->coarse : &impact->contact;
}

/* The least energy that a drop can have off the wall: round, at rest, and about to touch. */
static double energy_to_leave(const Case *c, double volume)
{
    const double dimensions = c->domain.geometry == GEOMETRY_AXISYMMETRIC ? 3 : 2;
    const double radius = c->drop.radius * pow(volume / outline_drop_volume(c), 1 / dimensions);
    return volume * (c->interface.surface_tension * dimensions / radius +
                     (c->liquid.density - c->gas.density) * case_gravity_down(c) * radius);
}

static void stay_add(ImpactTracker *impact, const Case *c, const Outline *outline,
                     const Integrals *integrals)
{
    const double energy =
        integrals->kinetic_energy + integrals->surface_energy + integrals->potential_energy;
    impact->trapped = energy < energy_to_leave(c, integrals->liquid_volume);
    impact->spilled |= fabs(integrals->exported_volume) > SPILL * outline_drop_volume(c);
    impact->lowest = fmin(impact->lowest, integrals->centroid_z);
    impact->recoiled |= impact->coarse.turned &&
                        2 * integrals->centroid_z > impact->lowest + impact->coarse.in.height;
    impact->shed |= outline->on_wall > 0 && outline->bodies > outline->on_wall + outline->off_axis;
}

void impact_add(ImpactTracker *impact, const Case *c, double time, const Outline *outline,
                const Integrals *integrals, const EnergyBook *book)
{
    if (!case_drop_falls(c))
        return;
    const Flight now = flight_of(time, outline, integrals);
    if (!contact_of(impact)->left) {
        /* The drop itself is no piece that stays behind. */
        impact->on_wall = outline->bodies > 1 ? outline->on_wall : 0;
        impact->off_axis = outline->off_axis;
    }
    if (c->pool.present) {
        impact->coarse.touched |= outline->bodies == 1;
    } else {
        contact_add(&impact->contact, impact->last, now, case_gravity_down(c));
        contact_add(&impact->coarse, impact->last, now, case_gravity_down(c));
    }
    if (impact->coarse.touched && !contact_of(impact)->lifted)
        stay_add(impact, c, outline, integrals);
    const double motion = integrals->kinetic_energy / energy_available(book);
    if (!impact->coarse.touched || !(motion < CALM))
        impact->time_of_motion = time;
    if (!impact->coarse.touched || !(motion < STILL))
        impact->time_of_stir = time;
    impact->last = now;
}

/* The underside lies still and then leaps, so no interpolation over a long gap finds that time. */
bool impact_needs_sample(const ImpactTracker *impact, const Case *c, double time)
{
    const Flight last = impact->last;
    return impact->coarse.turned && !contact_of(impact)->lifted &&
           (time - last.time) * last.velocity > CONTACT_GAP * c->drop.radius;
}

void impact_add_impulse(ImpactTracker *impact, double time, double impulse)
{
    const ForcePhase on_wall = impact->coarse.turned ? FORCE_RECOILING : FORCE_SINKING;
    force_add(&impact->force, time, impulse, contact_of(impact)->left ? FORCE_OFF_WALL : on_wall);
}

static bool is_at_rest(const ImpactTracker *impact, const Case *c)
{
    const double radius = c->drop.radius;
    const double own_time =
        radius / capillary_speed(c) + c->liquid.viscosity * radius / c->interface.surface_tension;
    const double wait = fmin(REST_TIMES * own_time, LONGEST_REST * radius / fall_speed(c));
    const bool calm = impact->last.time - impact->time_of_motion > wait;
    const bool still = impact->last.time - impact->time_of_stir > wait;
    return impact->coarse.touched && (still || (calm && (impact->trapped || c->pool.present)));
}

bool impact_is_over(const ImpactTracker *impact, const Tracker *tracker, const Case *c)
{
    return case_drop_falls(c) &&
           (contact_of(impact)->left ||
            (is_at_rest(impact, c) && tracker_has_stopped_spreading(tracker, c)));
}

bool impact_needs_headroom(const ImpactTracker *impact, const Tracker *tracker)
{
    return tracker->top_reached && !contact_of(impact)->left;
}

static Outcome outcome_of(const ImpactTracker *impact, const Tracker *tracker, const Case *c)
{
    if (!impact->coarse.touched)
        return OUTCOME_UNDECIDED;
    if (impact->off_axis > 0)
        return OUTCOME_BREAKS_UP;
    if (contact_of(impact)->lifted)
        return impact->on_wall > 0 ? OUTCOME_PARTLY_BOUNCES : OUTCOME_BOUNCES;
    if (impact->shed)
        return OUTCOME_PARTLY_BOUNCES;
    const bool spent = tracker_is_past_peak(tracker, c) || impact->time_of_motion < tracker->time;
    const bool stays = c->pool.present || (impact->trapped && spent) || is_at_rest(impact, c);
    return stays ? OUTCOME_DEPOSITS : OUTCOME_UNDECIDED;
}

Impact impact_of_outlines(const Tracker *tracker, const Case *c)
{
    Impact report = impact_unknown();
    if (c->pool.present && c->drop.present && c->drop.phase == PHASE_LIQUID) {
        report.crown_radius = tracker->crown_height > 0 ? tracker->crown_radius : NAN;
        report.crown_height = tracker->crown_height;
        report.crater_depth = tracker->crater_depth;
    }
    return report;
}

Impact impact_report(const ImpactTracker *impact, const Tracker *tracker, const Case *c)
{
    Impact report = impact_of_outlines(tracker, c);
    if (!case_drop_falls(c))
        return report;
    report.outcome = outcome_of(impact, tracker, c);
    const Contact *contact = contact_of(impact);
    if (c->pool.present || !contact->touched)
        return report;
    report.time_of_contact = contact->in.time;
    report.contact_time = contact_time(contact);
    if (report.outcome == OUTCOME_DEPOSITS)
        report.restitution = 0;
    else if (!impact->spilled)
        report.restitution = contact_restitution(contact, case_gravity_down(c));
    const Peak first = force_first_peak(&impact->force);
    report.force_peak_1 = first.force;
    report.time_of_force_peak_1 = first.time;
    if (impact->recoiled || contact->lifted) {
        const Peak second = force_second_peak(&impact->force);
        report.force_peak_2 = second.force;
        report.time_of_force_peak_2 = second.time;
    }
    return report;
}

unsigned impact_doubts(const ImpactTracker *impact, const Case *c)
{
    if (!case_drop_falls(c) || c->pool.present)
        return 0;
    return doubt_if(!impact->coarse.touched, DOUBT_NO_CONTACT) |
           doubt_if(contact_of(impact) == &impact->coarse && impact->coarse.turned,
                    DOUBT_THICK_FILM);
}
