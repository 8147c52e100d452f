/* kappa = -div n, with n = grad alpha / |grad alpha|: interFoam's estimate. It does not converge,
 * and is kept to reproduce that solver's results. */
#include "interface/face_view.h"
#include "interface/vof.h"

/* Each cell of the band needs all four of its faces, and the next cell may lie outside the band. */
static void normals_find(const Interface *interface, Faces normal)
{
    const Mesh mesh = *interface->mesh;
    const double *alpha = interface->alpha;
    for (ptrdiff_t n = 0; n < interface->band.stretch_count; n++) {
        const Stretch stretch = interface->band.stretches[n];
        const int j = stretch.row, end = stretch_end(stretch);
        SIMD
        for (int i = stretch.first; i < end; i++) {
            const ptrdiff_t k = j * mesh.stride + i;
            normal.x[k] = normal_component(view_along_x(&mesh, alpha, normal, i, j));
            normal.z[k] = normal_component(view_along_z(&mesh, alpha, normal, i, j));
            normal.z[k + mesh.stride] =
                normal_component(view_along_z(&mesh, alpha, normal, i, j + 1));
        }
        normal.x[j * mesh.stride + end] =
            normal_component(view_along_x(&mesh, alpha, normal, end, j));
    }
}

/* On a side, n makes the contact angle with the outward direction. */
static void normals_turn(const Interface *interface, Faces normal)
{
    for (Side side = 0; side < SIDE_COUNT; side++) {
        const Edge edge = mesh_edge(interface->mesh, side);
        const int first = side_is_vertical(side) ? 0 : -1;
        for (int n = first; n < edge.count && mesh_touches(interface->mesh, side); n++)
            faces_normal(normal, side)[edge.face + n * edge.along] =
                side_outward(side) * wetting_cosine(&interface->wetting, side, n);
    }
}

void curvature_from_gradient(const Interface *interface, double *sum, double *weight)
{
    const Mesh mesh = *interface->mesh;
    const Faces normal = {interface->scratch[2], interface->scratch[3]};
    normals_find(interface, normal);
    normals_turn(interface, normal);
    for (ptrdiff_t n = 0; n < interface->band.stretch_count; n++) {
        const Stretch stretch = interface->band.stretches[n];
        const double per_height = mesh.z.per_width[stretch.row];
        SIMD
        for (int i = stretch.first; i < stretch_end(stretch); i++) {
            const ptrdiff_t k = stretch.row * mesh.stride + i;
            const double along_x =
                mesh.face_depth[i + 1] * normal.x[k + 1] - mesh.face_depth[i] * normal.x[k];
            sum[k] = -along_x * mesh.per_floor_area[i] -
                     (normal.z[k + mesh.stride] - normal.z[k]) * per_height;
            weight[k] = 1;
        }
    }
}
