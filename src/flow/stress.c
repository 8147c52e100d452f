/* Normal stresses live in the cells and shear at their corners. The force is the derivative of the
 * dissipation, so it is symmetric and can only take energy out. */
#include "flow/stress.h"

typedef struct {
    Mesh mesh;
    const double *alpha, *corner, *half_height, *side;
    double liquid, gas; /* viscosities */
} Stresses;

static Stresses stresses_of(const Flow *flow, const double *corner_viscosity)
{
    return (Stresses){flow->mesh,   flow->interface.alpha,    corner_viscosity,     flow->z.half,
                      flow->x.side, flow->c.liquid.viscosity, flow->c.gas.viscosity};
}

KERNEL double viscosity_at(const Stresses *s, ptrdiff_t k)
{
    return mixed(s->alpha[k], s->liquid, s->gas);
}

/* Shear acts across layers in series, so the mean is harmonic. On a wall the two cells rub side by
 * side, and it is arithmetic. */
void stress_prepare(const Flow *flow, double *corner_viscosity)
{
    const Stresses s = stresses_of(flow, NULL);
    const ptrdiff_t up = s.mesh.stride;
    for (int j = 0; j <= s.mesh.nz; j++) {
        const double on_side = flow->z.side[j];
        SIMD
        for (int i = 0; i < mesh_span(&s.mesh); i++) {
            const ptrdiff_t k = j * up + i;
            const double a = viscosity_at(&s, k), b = viscosity_at(&s, k - 1);
            const double c = viscosity_at(&s, k - up), d = viscosity_at(&s, k - up - 1);
            const double harmonic =
                4 * a * b * c * d / (a * b * (c + d) + c * d * (a + b) + 1e-200);
            corner_viscosity[k] = choose(s.side[i] + on_side > 0, (a + b + c + d) / 4, harmonic);
        }
    }
}

/* Force for each unit of velocity difference across a cell: 2 mu V / width^2. */
KERNEL double stretch_x(const Stresses *s, int i, int j)
{
    return 2 * viscosity_at(s, j * s->mesh.stride + i) * s->mesh.cell_depth[i] *
           s->mesh.x.per_width[i] * s->mesh.z.width[j];
}

KERNEL double stretch_z(const Stresses *s, int i, int j)
{
    return 2 * viscosity_at(s, j * s->mesh.stride + i) * s->mesh.floor_area[i] *
           s->mesh.z.per_width[j];
}

/* The floor of the cell around an x-face, and the height of that around a z-face. */
KERNEL double floor_around(const Stresses *s, int i)
{
    return s->mesh.face_depth[i] * s->mesh.x.gap[i] * (1 - s->side[i] / 2);
}

KERNEL double height_around(const Stresses *s, int j)
{
    return s->half_height[j - 1] + s->half_height[j];
}

/* A ring resists being widened: 2 mu V / x^2. */
KERNEL double hoop(const Stresses *s, int i, int j)
{
    const ptrdiff_t k = j * s->mesh.stride + i;
    return (viscosity_at(s, k) + viscosity_at(s, k - 1)) * floor_around(s, i) * s->mesh.z.width[j] *
           square(s->mesh.hoop[i]);
}

KERNEL double shear(const Stresses *s, Faces q, int i, int j)
{
    const ptrdiff_t up = s->mesh.stride, k = j * up + i;
    return s->corner[k] * ((q.x[k] - q.x[k - up]) * s->mesh.z.per_gap[j] +
                           (q.z[k] - q.z[k - 1]) * s->mesh.x.per_gap[i]);
}

void stress_apply(const Flow *flow, const double *corner_viscosity, Faces q, double scale,
                  Faces base, double keep, bool symmetric, Faces out)
{
    const Stresses s = stresses_of(flow, corner_viscosity);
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
                floor_around(&s, i) * (above * shear(&s, q, i, j + 1) - below * here);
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
void stress_solve_lines(const Flow *flow, const double *corner_viscosity, double dt, Faces residual,
                        double *factors, Faces e)
{
    const Stresses s = stresses_of(flow, corner_viscosity);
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
            const double rate = dt * per_mass.x[k], sheared = rate * floor_around(&s, i);
            const double rest =
                2 * (stretch_x(&s, i - 1, j) + stretch_x(&s, i, j)) + hoop(&s, i, j);
            eliminate(sheared * s.corner[k] * grip_below, sheared * s.corner[k + up] * grip_above,
                      rate * rest, residual.x[k], factors + k, e.x + k, up);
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
                (s.corner[k] * mesh->face_depth[i] * mesh->x.per_gap[i] +
                 s.corner[k + 1] * mesh->face_depth[i + 1] * mesh->x.per_gap[i + 1]);
            eliminate(rate * has_below * stretch_z(&s, i, j - 1),
                      rate * has_above * stretch_z(&s, i, j), rate * rest, residual.z[k],
                      factors + k, e.z + k, up);
        }
    }
    substitute(mesh, mesh->nz + 1, factors, e.z);
}
