#include "flow/flow.h"

void mass_find(Flow *flow)
{
    const Weights weights = weights_of(flow);
    const Faces per_mass = flow->per_mass;
    const double *closed_x = flow->x.closed;
    const int nz = flow->mesh.nz, span = mesh_span(&flow->mesh);
    for (int j = 0; j <= nz; j++) {
        const double beyond_top = j == nz, closed_z = flow->z.closed[j];
        SIMD
        for (int i = -LANES; i < span; i++) {
            const double held_x = greater(closed_x[i], beyond_top);
            per_mass.x[j * weights.up + i] = (1 - held_x) / (mass_x(weights, i, j) + held_x);
            per_mass.z[j * weights.up + i] = (1 - closed_z) / (mass_z(weights, i, j) + closed_z);
        }
    }
}

double momentum_dot(const Flow *flow, Faces q)
{
    const Mesh *mesh = &flow->mesh;
    const Weights weights = weights_of(flow);
    const Faces u = flow->velocity;
    const int span = mesh_span(mesh);
    double *along_x = mesh_tally(mesh, 0), *along_z = mesh_tally(mesh, 1);
    for (int j = 0; j <= mesh->nz; j++) {
        SIMD
        for (int i = 0; i < span; i++) {
            const ptrdiff_t k = j * weights.up + i;
            along_x[i] += mass_x(weights, i, j) * u.x[k] * q.x[k];
            along_z[i] += mass_z(weights, i, j) * u.z[k] * q.z[k];
        }
    }
    return row_sum(along_x, x_face_count(mesh)) + row_sum(along_z, mesh->nx);
}
