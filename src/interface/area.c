/* Marching squares on alpha at the cells' corners. Averaging to the corners keeps the steps of a
 * sharp interface out of its length. */
#include "interface/area.h"

#include <math.h>

static double corner_excess(const double *cell, ptrdiff_t up)
{
    return (cell[0] + cell[-1] + cell[-up] + cell[-up - 1]) / 4 - 0.5;
}

static double area_in_cell(const Mesh *mesh, const double *cell, int i, int j)
{
    static const int right[5] = {0, 1, 1, 0, 0}, top[5] = {0, 0, 1, 1, 0};
    const ptrdiff_t up = mesh->stride;
    double excess[5], x[4], z[4], area = 0;
    for (int n = 0; n < 4; n++)
        excess[n] = corner_excess(cell + top[n] * up + right[n], up);
    excess[4] = excess[0];
    int points = 0;
    for (int n = 0; n < 4; n++) {
        if ((excess[n] > 0) == (excess[n + 1] > 0))
            continue;
        const double share = excess[n] / (excess[n] - excess[n + 1]);
        x[points] =
            mesh->x.face[i] + mesh->x.width[i] * (right[n] + share * (right[n + 1] - right[n]));
        z[points++] = mesh->z.width[j] * (top[n] + share * (top[n + 1] - top[n]));
    }
    for (int n = 1; n < points; n += 2)
        area += sqrt(square(x[n] - x[n - 1]) + square(z[n] - z[n - 1])) *
                mesh_depth(mesh, (x[n] + x[n - 1]) / 2);
    return area;
}

double interface_area(const Interface *interface)
{
    const Mesh *mesh = interface->mesh;
    double area = 0;
    for (ptrdiff_t n = 0; n < interface->band.stretch_count; n++) {
        const Stretch stretch = interface->band.stretches[n];
        const double *row = interface->alpha + stretch.row * mesh->stride;
        for (int i = stretch.first < 0 ? 0 : stretch.first;
             i < stretch_end(stretch) && i < mesh->nx; i++)
            /* A corner is a quarter the cell's own, so this skips no cut worth having. */
            if (most_around(row + i, mesh->stride) > 0.25 &&
                least_around(row + i, mesh->stride) < 0.75)
                area += area_in_cell(mesh, row + i, i, stretch.row);
    }
    return area;
}
