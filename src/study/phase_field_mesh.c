#include "study/phase_field_mesh.h"

#include <limits.h>
#include <math.h>

static const double CELLS_PER_RADIUS = 24;
static const double GRADING = 2;

/* A diffuse interface must be resolved in both directions wherever it goes, so the cells are square
 * at the wall and grow only mildly above it. */
void phase_field_mesh_derive(Case *c)
{
    const double cell = c->drop.radius / CELLS_PER_RADIUS;
    const double mean_height = cell * (GRADING - 1) / log(GRADING);
    c->mesh.nx = (int)fmin(round(c->domain.length / cell), INT_MAX);
    c->mesh.nz = (int)fmin(round(c->domain.height / mean_height), INT_MAX);
    c->mesh.grading_x = 1;
    c->mesh.grading_z = GRADING;
}
