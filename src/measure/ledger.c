#include "measure/ledger.h"

#include "case/motion.h"
#include "flow/flow.h"

#include <math.h>

Status sample_measure(const Case *c, Solver *solver, Sample *sample, Error *error)
{
    const Mesh *mesh = solver_mesh(solver);
    const AlphaSlab slab = {.alpha = solver_alpha(solver),
                            .x_faces = mesh->x.face,
                            .z_faces = mesh->z.face,
                            .stride = mesh->stride,
                            .first = mesh->first,
                            .nx = mesh->nx,
                            .nz = mesh->nz,
                            .columns = mesh->columns};
    TRY(outline_measure(c, &slab, mesh->comm, &sample->outline, error));
    sample->clock = solver_clock(solver);
    sample->integrals = integrals_compute(solver);
    sample->loads = loads_measure(solver, &sample->outline);
    sample->circularity =
        outline_circularity(c, sample->integrals.liquid_volume, sample->integrals.interface_area);
    return STATUS_OK;
}

static double widest_cell(const Axis *axis, int count, double middle, double reach)
{
    double widest = 0;
    for (int k = 0; k < count; k++)
        if (axis->face[k] <= middle + reach && axis->face[k + 1] >= middle - reach)
            widest = greater(widest, axis->width[k]);
    return widest;
}

/* Without a drop, those along the pool's surface. */
static CellSizes cells_at_drop(const Case *c, const Mesh *mesh)
{
    const bool drop = c->drop.present;
    CellSizes cells = {
        .width = widest_cell(&mesh->x, mesh->nx, c->drop.x, drop ? c->drop.radius : INFINITY),
        .height = widest_cell(&mesh->z, mesh->nz, drop ? c->drop.z : c->pool.height,
                              drop ? c->drop.radius : 0),
        .wall = mesh->z.width[0]};
    parallel_max(mesh->comm, &cells.width, 1);
    return cells;
}

void ledger_open(Ledger *ledger, const Case *c, const Solver *solver, const Sample *sample)
{
    if (ledger->opened)
        return;
    const CellSizes cells = cells_at_drop(c, solver_mesh(solver));
    const double time = sample->clock.time;
    ledger->opened = true;
    ledger->late = ledger->tracker.samples > 0;
    ledger->energy = energy_start(c, &sample->integrals, fmax(cells.width, cells.height));
    ledger->impact = impact_start(c, cells, time, &sample->outline, &sample->integrals);
    ledger->momentum = momentum_balance(solver).momentum;
    ledger->time_of_row = time;
}

/* Of the liquid in the domain, in gas. */
static double weight(const Ledger *ledger, const Case *c, const Solver *solver)
{
    return (c->liquid.density - c->gas.density) * case_gravity_down(c) *
           (ledger->first_volume - solver_flow(solver)->exported_volume);
}

void ledger_add_step(Ledger *ledger, const Case *c, const Solver *solver)
{
    if (c->sides[SIDE_BOTTOM].type != BOUNDARY_WALL)
        return;
    const Clock clock = solver_clock(solver);
    const MomentumBalance balance = momentum_balance(solver);
    const double impulse = balance.momentum - ledger->momentum +
                           clock.dt * (balance.outflow + weight(ledger, c, solver));
    ledger->momentum = balance.momentum;
    impact_add_impulse(&ledger->impact, clock.time, outline_copies(c) * impulse);
}

void ledger_add(Ledger *ledger, const Case *c, const Sample *sample)
{
    if (ledger->tracker.samples > 0 && ledger->tracker.time == sample->clock.time)
        return;
    const Integrals *integrals = &sample->integrals;
    const double volume = integrals->liquid_volume + integrals->exported_volume;
    if (ledger->tracker.samples == 0) {
        ledger->first_volume = volume;
        ledger->alpha_min = integrals->alpha_min;
        ledger->alpha_max = integrals->alpha_max;
    }
    ledger->volume_drift = fmax(ledger->volume_drift, fabs(volume / ledger->first_volume - 1));
    ledger->alpha_min = fmin(ledger->alpha_min, integrals->alpha_min);
    ledger->alpha_max = fmax(ledger->alpha_max, integrals->alpha_max);
    tracker_add(&ledger->tracker, c, sample->clock.time, &sample->outline);
    energy_add(&ledger->energy, integrals);
    impact_add(&ledger->impact, c, sample->clock.time, &sample->outline, integrals,
               &ledger->energy);
}

void ledger_add_row(Ledger *ledger, const Case *c, const Solver *solver, Sample *sample)
{
    const double impulse = ledger->impact.force.impulse, time = sample->clock.time;
    if (c->sides[SIDE_BOTTOM].type != BOUNDARY_WALL)
        sample->wall_force = NAN;
    else if (time > ledger->time_of_row)
        sample->wall_force = (impulse - ledger->impulse_of_row) / (time - ledger->time_of_row);
    else
        sample->wall_force =
            outline_copies(c) * (momentum_first_rate(solver) + weight(ledger, c, solver));
    sample->energy_remainder =
        ledger->late ? NAN : energy_remainder(&ledger->energy, &sample->integrals);
    ledger->step_of_row = sample->clock.step;
    ledger->time_of_row = time;
    ledger->impulse_of_row = impulse;
}

static bool is_whole(const Ledger *ledger)
{
    return ledger->opened && !ledger->late;
}

Spreading ledger_spreading(const Ledger *ledger, const Case *c)
{
    Spreading spreading = tracker_spreading(&ledger->tracker, c);
    if (is_whole(ledger))
        spreading.doubts |= impact_doubts(&ledger->impact, c) |
                            doubt_if(ledger_energy(ledger).gained, DOUBT_ENERGY_GAINED);
    return spreading;
}

Impact ledger_impact(const Ledger *ledger, const Case *c)
{
    return is_whole(ledger) ? impact_report(&ledger->impact, &ledger->tracker, c)
                            : impact_unknown();
}

EnergyReport ledger_energy(const Ledger *ledger)
{
    return is_whole(ledger) ? energy_report(&ledger->energy) : energy_unknown();
}

/* A drop in the middle reaches one side just before the other, and both get their room at once. */
Cramped ledger_cramped(const Ledger *ledger, const Case *c, const Sample *last)
{
    const double near = c->drop.radius / 2;
    const bool reached = ledger->tracker.far_side_reached;
    const bool left = !outline_starts_on(c, SIDE_LEFT) && last->outline.left_edge < near;
    const bool right =
        !outline_starts_on(c, SIDE_RIGHT) && last->outline.right_edge > c->domain.length - near;
    return (Cramped){.left = reached && left,
                     .right = reached && (right || !left),
                     .top = impact_needs_headroom(&ledger->impact, &ledger->tracker)};
}

const char *run_stage_name(int stage)
{
    static const char *const names[RUN_STAGE_COUNT] = {"transport", "capillarity", "advection",
                                                       "viscosity", "pressure",    "step_size",
                                                       "measuring", "output"};
    return names[stage];
}
