/* kappa = -div n, with n = grad alpha / |grad alpha|: interFoam's estimate. It does not converge,
 * and is kept for comparison. */
#include "interface/vof.h"

#include <math.h>

/* The component of n along the normal of the face behind a cell. */
static double face_normal(const double *ahead, ptrdiff_t along, ptrdiff_t across, double per_gap,
                          double per_width)
{
    const double *behind = ahead - along;
    const double normal = (ahead[along] + ahead[0] - behind[0] - behind[-along]) * per_gap;
    const double tangent =
        (ahead[across] + behind[across] - ahead[-across] - behind[-across]) * per_width;
    return normal / sqrt(square(normal) + square(tangent) + square(1e-8 * per_gap));
}

/* On a side, n makes the contact angle with the outward direction. */
static double normal_x(const Interface *interface, int i, int j)
{
    const Mesh *mesh = interface->mesh;
    const int column = mesh->first + i;
    if (column <= 0)
        return -wetting_cosine(&interface->wetting, SIDE_LEFT, j);
    if (column >= mesh->columns)
        return wetting_cosine(&interface->wetting, SIDE_RIGHT, j);
    return face_normal(interface->alpha + j * mesh->stride + i, 1, mesh->stride, mesh->x.per_gap[i],
                       mesh->z.per_width[j]);
}

static double normal_z(const Interface *interface, int i, int j)
{
    const Mesh *mesh = interface->mesh;
    if (j == 0)
        return -wetting_cosine(&interface->wetting, SIDE_BOTTOM, i);
    if (j == mesh->nz)
        return wetting_cosine(&interface->wetting, SIDE_TOP, i);
    return face_normal(interface->alpha + j * mesh->stride + i, mesh->stride, 1, mesh->z.per_gap[j],
                       mesh->x.per_width[i]);
}

void curvature_from_gradient(const Interface *interface, double *sum, double *weight)
{
    const Mesh *mesh = interface->mesh;
    for (ptrdiff_t n = 0; n < interface->band.stretch_count; n++) {
        const Stretch stretch = interface->band.stretches[n];
        const int j = stretch.row;
        for (int i = stretch.first; i < stretch_end(stretch) && i <= mesh->nx; i++) {
            const double along_x = mesh->face_depth[i + 1] * normal_x(interface, i + 1, j) -
                                   mesh->face_depth[i] * normal_x(interface, i, j);
            const double along_z = normal_z(interface, i, j + 1) - normal_z(interface, i, j);
            sum[j * mesh->stride + i] =
                -along_x * mesh->per_floor_area[i] - along_z * mesh->z.per_width[j];
            weight[j * mesh->stride + i] = 1;
        }
    }
}
