/* Volume of fluid, with the continuum surface force. */
#include "interface/vof.h"

#include "interface/capillary_step.h"
#include "interface/shapes.h"

#include <math.h>

static void vof_fill(const Interface *interface, const Case *shapes, double *alpha)
{
    shapes_fill(shapes, interface->mesh, alpha);
}

/* The faint tails of alpha lie far from where the curvature is known, and carry no force. */
KERNEL double sharpened(double alpha)
{
    const double tail = 0.01;
    return clamp((alpha - tail) * (1 / (1 - 2 * tail)), 0, 1);
}

/* kappa (alpha - alpha behind): the difference that the pressure takes, so the two can balance. */
KERNEL double jump(const double *alpha, const double *sum, const double *weight, ptrdiff_t back)
{
    const double curvature = (sum[0] + sum[-back]) / (weight[0] + weight[-back] + 1e-100);
    const double step = sharpened(alpha[0]) - sharpened(alpha[-back]);
    return choose(fabs(step) > 2 * BAND_THRESHOLD, curvature * step, 0);
}

static void pull_set(const Interface *interface, const double *sum, const double *weight)
{
    const ptrdiff_t up = interface->mesh->stride;
    const double sigma = interface->c->interface.surface_tension, *alpha = interface->alpha;
    const Faces pull = interface->pull;
    for (ptrdiff_t n = 0; n < interface->band.stretch_count; n++) {
        const Stretch stretch = interface->band.stretches[n];
        SIMD
        for (int i = stretch.first; i < stretch_end(stretch); i++) {
            const ptrdiff_t k = stretch.row * up + i;
            pull.x[k] = sigma * jump(alpha + k, sum + k, weight + k, 1);
            pull.z[k] = sigma * jump(alpha + k, sum + k, weight + k, up);
        }
    }
}

static void vof_pull(Interface *interface, Faces velocity, double dt)
{
    const Mesh *mesh = interface->mesh;
    double *sum = interface->scratch[0], *weight = interface->scratch[1];
    const bool heights = interface->c->interface.curvature == CURVATURE_HEIGHT;
    interface->step_limit = capillary_step_limit(
        interface, (CapillaryFactors){.square = 1.2, .flat = heights ? 1.6 : 1.2});
    if (interface->c->interface.surface_tension == 0)
        return;
    band_clear(&interface->band, mesh, sum);
    band_clear(&interface->band, mesh, weight);
    if (heights)
        curvature_from_heights(interface, velocity, dt, sum, weight);
    else
        curvature_from_gradient(interface, sum, weight);
    pull_set(interface, sum, weight);
}

/* The wall is wet up to the same contour that gives the interface its area. */
static double wetted_share(const double *alpha, ptrdiff_t along)
{
    const double before = alpha[-along] + alpha[0] - 1, after = alpha[0] + alpha[along] - 1;
    return (greater(before, 0) + greater(after, 0)) / (fabs(before) + fabs(after) + 1e-100);
}

static double vof_energy(const Interface *interface, double area)
{
    return interface->c->interface.surface_tension * area +
           wetting_energy(&interface->wetting, interface->alpha, wetted_share);
}

const Model VOF_MODEL = {
    .fill = vof_fill, .correct = vof_correct, .pull = vof_pull, .energy = vof_energy};
