/* Normal stresses live in the cells and shear at their corners. The force is the derivative of the
 * dissipation, so it is symmetric and can only take energy out. */
#include "flow/stress.h"

typedef struct {
    Mesh mesh;
    const double *viscosity, *half_height, *floor_around;
} Stresses;

static Stresses stresses_of(const Flow *flow, const double *viscosity)
{
    double *floor_around = mesh_tally(&flow->mesh, 1); /* of the cell around an x-face */
    for (int i = 0; i <= mesh_span(&flow->mesh); i++)
        floor_around[i] =
            flow->mesh.face_depth[i] * flow->mesh.x.gap[i] * (1 - flow->x.side[i] / 2);
    return (Stresses){flow->mesh, viscosity, flow->z.half, floor_around};
}

void stress_prepare(const Flow *flow, double *viscosity)
{
    const ptrdiff_t up = flow->mesh.stride;
    const int span = mesh_span(&flow->mesh);
    const double *alpha = flow->interface.alpha;
    const double liquid = flow->c.liquid.viscosity, gas = flow->c.gas.viscosity;
    for (ptrdiff_t row = -up; row <= (flow->mesh.nz + 1) * up; row += up) {
        SIMD
        for (int i = -LANES; i < span; i++)
            viscosity[row + i] = mixed(alpha[row + i], liquid, gas);
    }
}

/* Force for each unit of velocity difference across a cell: 2 mu V / width^2. */
KERNEL double stretch_x(const Stresses *s, int i, int j)
{
    return 2 * s->viscosity[j * s->mesh.stride + i] * s->mesh.cell_depth[i] *
           s->mesh.x.per_width[i] * s->mesh.z.width[j];
}

KERNEL double stretch_z(const Stresses *s, int i, int j)
{
    return 2 * s->viscosity[j * s->mesh.stride + i] * s->mesh.floor_area[i] *
           s->mesh.z.per_width[j];
}

/* An arithmetic mean. A harmonic one lets an unresolved film of gas lubricate the lamella. */
KERNEL double corner(const Stresses *s, ptrdiff_t k)
{
    const double *mu = s->viscosity + k, *below = mu - s->mesh.stride;
    return ((mu[-1] + mu[0]) + (below[-1] + below[0])) / 4;
}

/* Of the cell around a z-face. */
KERNEL double height_around(const Stresses *s, int j)
{
    return s->half_height[j - 1] + s->half_height[j];
}

/* A ring resists being widened: 2 mu V / x^2. */
KERNEL double hoop(const Stresses *s, int i, int j)
{
    const ptrdiff_t k = j * s->mesh.stride + i;
    return (s->viscosity[k] + s->viscosity[k - 1]) * s->floor_around[i] * s->mesh.z.width[j] *
           square(s->mesh.hoop[i]);
}

KERNEL double shear(const Stresses *s, Faces q, int i, int j)
{
    const ptrdiff_t up = s->mesh.stride, k = j * up + i;
    return corner(s, k) * ((q.x[k] - q.x[k - up]) * s->mesh.z.per_gap[j] +
                           (q.z[k] - q.z[k - 1]) * s->mesh.x.per_gap[i]);
}

void stress_apply(const Flow *flow, const double *viscosity, Faces q, double scale, Faces base,
                  double keep, bool symmetric, Faces out)
{
    const Stresses s = stresses_of(flow, viscosity);
    const ptrdiff_t up = s.mesh.stride;
    const Faces per_mass = flow->per_mass;
    const Margins x = flow->x, z = flow->z;
    double *wall = mesh_tally(&s.mesh, 0); /* depth of the corners whose shear acts along z */
    for (int i = 0; i <= mesh_span(&s.mesh); i++)
        wall[i] = symmetric && x.side[i] > x.closed[i] ? 0 : s.mesh.face_depth[i];
    for (int j = 0; j <= s.mesh.nz; j++) {
        const double below = !(symmetric && z.side[j] > z.closed[j]);
        const double above = !(symmetric && z.side[j + 1] > z.closed[j + 1]);
        SIMD
        for (int i = 0; i < mesh_span(&s.mesh); i++) {
            const ptrdiff_t k = j * up + i;
            const double here = shear(&s, q, i, j);
            const double force_x =
                stretch_x(&s, i, j) * (q.x[k + 1] - q.x[k]) -
                stretch_x(&s, i - 1, j) * (q.x[k] - q.x[k - 1]) - hoop(&s, i, j) * q.x[k] +
                s.floor_around[i] * (above * shear(&s, q, i, j + 1) - below * here);
            const double force_z =
                stretch_z(&s, i, j) * (q.z[k + up] - q.z[k]) -
                stretch_z(&s, i, j - 1) * (q.z[k] - q.z[k - up]) +
                height_around(&s, j) * (wall[i + 1] * shear(&s, q, i + 1, j) - wall[i] * here);
            out.x[k] =
                choose(per_mass.x[k] > 0, scale * per_mass.x[k] * force_x + keep * base.x[k], 0);
            out.z[k] =
                choose(per_mass.z[k] > 0, scale * per_mass.z[k] * force_z + keep * base.z[k], 0);
        }
    }
}

/* One row of the Thomas algorithm for (1 + rest + below + above) e - below e_down - above e_up. */
KERNEL void eliminate(double below, double above, double rest, double residual, double *factor,
                      double *e, ptrdiff_t up)
{
    const double per_pivot = 1 / (1 + rest + below * (1 - factor[-up]) + above);
    factor[0] = above * per_pivot;
    e[0] = (residual + below * e[-up]) * per_pivot;
}

static void substitute(const Mesh *mesh, int rows, const double *factors, double *e)
{
    const ptrdiff_t up = mesh->stride;
    const int span = mesh_span(mesh);
    for (ptrdiff_t row = (rows - 2) * up; row >= 0; row -= up) {
        SIMD
        for (int i = 0; i < span; i++)
            e[row + i] += factors[row + i] * e[row + up + i];
    }
}

/* The diagonal along x counts twice, so that one sweep never overshoots. */
void stress_solve_lines(const Flow *flow, const double *viscosity, double dt, Faces residual,
                        double *factors, Faces e)
{
    const Stresses s = stresses_of(flow, viscosity);
    const Mesh *mesh = &s.mesh;
    const ptrdiff_t up = mesh->stride;
    const Faces per_mass = flow->per_mass;
    ghosts_set(mesh, factors, SIDE_BOTTOM, 0);
    ghosts_set(mesh, e.x, SIDE_BOTTOM, 0);
    ghosts_set(mesh, e.z, SIDE_BOTTOM, 0);
    for (int j = 0; j < mesh->nz; j++) {
        const double grip_below =
            mesh->z.per_gap[j] * (j > 0 ? 1 : 1 - boundary_ghost_factor(flow, SIDE_BOTTOM));
        const double grip_above =
            mesh->z.per_gap[j + 1] *
            (j + 1 < mesh->nz ? 1 : 1 - boundary_ghost_factor(flow, SIDE_TOP));
        SIMD
        for (int i = 0; i < mesh_span(mesh); i++) {
            const ptrdiff_t k = j * up + i;
            const double rate = dt * per_mass.x[k], sheared = rate * s.floor_around[i];
            const double rest =
                2 * (stretch_x(&s, i - 1, j) + stretch_x(&s, i, j)) + hoop(&s, i, j);
            eliminate(sheared * corner(&s, k) * grip_below,
                      sheared * corner(&s, k + up) * grip_above, rate * rest, residual.x[k],
                      factors + k, e.x + k, up);
        }
    }
    substitute(mesh, mesh->nz, factors, e.x);
    for (int j = 0; j <= mesh->nz; j++) {
        const double has_below = j > 0, has_above = j < mesh->nz;
        SIMD
        for (int i = 0; i < mesh_span(mesh); i++) {
            const ptrdiff_t k = j * up + i;
            const double rate = dt * per_mass.z[k];
            const double rest =
                2 * height_around(&s, j) *
                (corner(&s, k) * mesh->face_depth[i] * mesh->x.per_gap[i] +
                 corner(&s, k + 1) * mesh->face_depth[i + 1] * mesh->x.per_gap[i + 1]);
            eliminate(rate * has_below * stretch_z(&s, i, j - 1),
                      rate * has_above * stretch_z(&s, i, j), rate * rest, residual.z[k],
                      factors + k, e.z + k, up);
        }
    }
    substitute(mesh, mesh->nz + 1, factors, e.z);
}
