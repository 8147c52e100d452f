/* Where the interface cuts a face of width t, its shortest wave is 2 t long. That wave moves a
 * layer as thick as t, or as the cells' extent n across the interface if that is more, so
 *
 *     inertial step = C sqrt((rho_l + rho_g) t^2 max(t, n) / sigma).
 *
 * Viscosity lengthens it: dt^2 = inertial^2 + dt B (mu_l + mu_g) t / sigma. docs/performance.md has
 * the experiment behind the two factors. */
#include "interface/capillary_step.h"

#include <math.h>

static const double INERTIAL_FACTOR = 0.7, VISCOUS_FACTOR = 0.5;

double capillary_step_limit(const Interface *interface, double thickness)
{
    const Case *c = interface->c;
    const Mesh *mesh = interface->mesh;
    const double sigma = c->interface.surface_tension;
    if (sigma == 0)
        return INFINITY;
    const double inertia = square(INERTIAL_FACTOR) * (c->liquid.density + c->gas.density) / sigma;
    const double drag = VISCOUS_FACTOR * (c->liquid.viscosity + c->gas.viscosity) / sigma;
    double limit = INFINITY;
    for (ptrdiff_t n = 0; n < interface->band.crossing_count; n++) {
        const Crossing at = interface->band.crossings[n];
        const double t = at.along_z ? mesh->x.width[at.i] : mesh->z.width[at.j];
        const double across = at.along_z ? mesh->z.gap[at.j] : mesh->x.gap[at.i];
        const double layer = greater(thickness, greater(t, across));
        limit = lesser(limit, t * (drag / 2 + sqrt(square(drag / 2) + inertia * layer)));
    }
    return limit;
}
