#include "support_solver.h"

#include <stdlib.h>

Case support_square(int nx, int nz)
{
    Case c = support_impact("");
    c.domain.length = c.domain.height = 1;
    c.mesh.nx = nx;
    c.mesh.nz = nz;
    c.mesh.grading_x = c.mesh.grading_z = 1;
    c.drop.present = false;
    return c;
}

Mesh support_mesh(const Case *c)
{
    Mesh mesh;
    Error error;
    assert_accepted(mesh_create(c, MPI_COMM_WORLD, &mesh, &error), &error);
    return mesh;
}

void support_flow(Flow *flow, const Case *c)
{
    Error error;
    assert_accepted(flow_create(flow, c, MPI_COMM_WORLD, &error), &error);
}

double *support_gather(const Mesh *mesh, const double *field)
{
    const int count = mesh->columns * mesh->nz;
    double *whole = calloc(count, sizeof *whole);
    if (!whole)
        abort();
    for (int j = 0; j < mesh->nz; j++)
        for (int i = 0; i < mesh->nx; i++)
            whole[j * mesh->columns + mesh->first + i] = field[j * mesh->stride + i];
    mesh_sum(mesh, whole, count);
    return whole;
}
