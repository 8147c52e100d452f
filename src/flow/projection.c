/* Gravity, surface tension and pressure all act as jumps across a face, on the same mass. So a
 * pressure can balance the other two exactly. */
#include "flow/flow.h"

KERNEL void accelerate(double *velocity, double *acceleration, double change, double dt)
{
    *acceleration += change;
    *velocity += dt * change;
}

/* Gas that is drawn in from rest arrives with the pressure -rho u^2 / 2. Without that loss an
 * inflow would bring kinetic energy for nothing, and could feed itself. */
static void inflow_resist(const Flow *flow, Side side, double dt)
{
    const Mesh *mesh = &flow->mesh;
    const Edge edge = mesh_edge(mesh, side);
    double *velocity = faces_normal(flow->velocity, side);
    for (int n = 0; n < edge.count; n++) {
        const ptrdiff_t k = edge.face + n * edge.along;
        const double area = side_is_vertical(side) ? mesh->face_depth[edge.face] * mesh->z.width[n]
                                                   : mesh->floor_area[n];
        const double loss =
            flow->c.gas.density / 2 *
            square(lesser(0, side_outward(side) * faces_normal(flow->flux, side)[k]) /
                   (flow->c.gas.density * area * dt));
        accelerate(velocity + k, faces_normal(flow->acceleration, side) + k,
                   side_outward(side) * loss * area * faces_normal(flow->per_mass, side)[k], dt);
    }
}

void projection_force(Flow *flow, double dt)
{
    const Mesh mesh = flow->mesh;
    const ptrdiff_t up = mesh.stride;
    const Faces u = flow->velocity, a = flow->acceleration, per_mass = flow->per_mass;
    const Faces pull = flow->interface.pull;
    const double *alpha = flow->interface.alpha;
    const double weight = flow->c.domain.gravity * (flow->c.liquid.density - flow->c.gas.density);
    for (int j = 0; j <= mesh.nz; j++) {
        const double below = weight * flow->z.half[j - 1], above = weight * flow->z.half[j];
        SIMD
        for (int i = 0; i < mesh_span(&mesh); i++) {
            const ptrdiff_t k = j * up + i;
            const double jump_z =
                pull.z[k] - mixed(alpha[k - up], below, 0) - mixed(alpha[k], above, 0);
            const double along_x = mesh.face_depth[i] * mesh.z.width[j] * per_mass.x[k] * pull.x[k];
            const double along_z = mesh.floor_area[i] * per_mass.z[k] * jump_z;
            accelerate(u.x + k, a.x + k, along_x - a.x[k], dt);
            accelerate(u.z + k, a.z + k, along_z - a.z[k], dt);
        }
    }
    for (Side side = 0; side < SIDE_COUNT; side++)
        if (case_side_is_open(&flow->c, side) && flow->c.sides[side].inflow == INFLOW_GAS &&
            mesh_touches(&mesh, side))
            inflow_resist(flow, side, dt);
}

Status projection_prepare(Flow *flow, Error *error)
{
    const Operator a = {.per_mass = flow->per_mass, .singular = flow_is_enclosed(flow)};
    return poisson_prepare(flow->poisson, a, error);
}

/* A p = -div u / dt,   then   u -= dt grad p / rho. */
Status projection_solve(Flow *flow, double dt, Goal goal, long *iterations, Error *error)
{
    const Mesh mesh = flow->mesh;
    const ptrdiff_t up = mesh.stride;
    const Faces u = flow->velocity, a = flow->acceleration, per_mass = flow->per_mass;
    const double per_dt = 1 / dt;
    double *source = flow->scratch[POISSON_WORK_FIELDS], *p = flow->pressure;
    halo_exchange(&mesh, &u.x, 1, 1);
    for (int j = 0; j < mesh.nz; j++) {
        SIMD
        for (int i = 0; i < mesh_span(&mesh); i++)
            source[j * up + i] = -per_dt * net_outflow(&mesh, u, i, j);
    }
    TRY(poisson_solve(flow->poisson, source, p, goal, iterations, error));
    operator_ghosts(&mesh, p);
    for (int j = 0; j <= mesh.nz; j++) {
        SIMD
        for (int i = 0; i < mesh_span(&mesh); i++) {
            const ptrdiff_t k = j * up + i;
            accelerate(u.x + k, a.x + k,
                       mesh.face_depth[i] * mesh.z.width[j] * per_mass.x[k] * (p[k - 1] - p[k]),
                       dt);
            accelerate(u.z + k, a.z + k, mesh.floor_area[i] * per_mass.z[k] * (p[k - up] - p[k]),
                       dt);
        }
    }
    boundary_apply(flow, u, VELOCITY_HALO);
    return STATUS_OK;
}
