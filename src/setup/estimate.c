/* What a run will take, estimated before it starts, and the limits that catch a mistyped key. */
#include "setup/setup.h"

#include "base/text.h"
#include "case/layout.h"
#include "case/motion.h"
#include "case/numbers.h"
#include "case/scales.h"
#include "mesh/mesh.h"

#include <math.h>

/* Besides its fields, and for a row of history.csv. */
static const double SNAPSHOT_BYTES = 6000, ROW_BYTES = 600;

/* A run that stops by itself does not need all of time.end. */
static double expected_duration(const Case *c)
{
    if (!case_is_impact(c) || !(c->time.stop_after_peak || c->time.stop_after_rebound))
        return c->time.end;
    const double recoil = c->time.stop_after_peak ? 0 : scale_recoil_time(c, 4);
    return fmin(c->time.end, scale_fall_time(c) + scale_spreading_time(c) + recoil);
}

/* The limits of Courant and of Brackbill et al. (1992). A lamella is about twice as fast as the
 * drop. */
static double expected_step(const Case *c)
{
    const double dx = mesh_narrowest_column(c), density = c->liquid.density + c->gas.density;
    const double speed = fmax(2 * case_greatest_speed(c), sqrt(fabs(c->domain.gravity) * dx));
    const double wave_speed = sqrt(4 * M_PI * c->interface.surface_tension / (density * dx));
    return fmin(fmin(c->time.courant * dx / speed, c->time.capillary * dx / wave_speed),
                fmin(c->time.max_dt, c->output.snapshot_interval));
}

RunEstimate case_estimate(const Case *c)
{
    const double step = expected_step(c);
    const double needed = ceil(expected_duration(c) / step);
    const double steps = c->time.max_steps > 0 ? fmin(needed, (double)c->time.max_steps) : needed;
    const double snapshots = 2 + floor(steps * step / c->output.snapshot_interval);
    const double field = (double)sizeof(double) * c->mesh.nx * c->mesh.nz;
    return (RunEstimate){.steps = steps,
                         .snapshots = snapshots,
                         .bytes = snapshots * (SNAPSHOT_BYTES + (4 + c->drop.marker) * field) +
                                  (snapshots + steps / c->output.history_interval) * ROW_BYTES};
}

EstimateText case_estimate_text(const Case *c)
{
    const RunEstimate estimate = case_estimate(c);
    const bool large = estimate.bytes >= 1e9;
    EstimateText line = {""};
    text_append(line.text, sizeof line.text, "roughly %.7g steps, and %.7g %s for %.7g snapshots",
                layout_round(estimate.steps, 2),
                layout_round(estimate.bytes / (large ? 1e9 : 1e6), 2), large ? "GB" : "MB",
                layout_round(estimate.snapshots, 2));
    return line;
}

Status case_check_limits(const Case *c, Error *error)
{
    const RunEstimate estimate = case_estimate(c);
    const struct {
        const char *key, *causes;
        double needed, limit;
    } limits[] = {
        {"time.step_limit", "time.end and time.max_dt", estimate.steps, c->time.step_limit},
        {"output.snapshot_limit", "time.end and output.snapshot_interval", estimate.snapshots,
         c->output.snapshot_limit},
        {"output.byte_limit", "time.end and the intervals of [output]", estimate.bytes,
         c->output.byte_limit}};
    for (size_t k = 0; k < sizeof limits / sizeof *limits; k++)
        if (limits[k].needed > limits[k].limit)
            return error_set(
                error, STATUS_BAD_INPUT,
                "the run would need %s, which is past %s = %g; check %s, or raise that "
                "limit",
                case_estimate_text(c).text, limits[k].key, limits[k].limit, limits[k].causes);
    return STATUS_OK;
}
