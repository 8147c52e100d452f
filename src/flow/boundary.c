#include "flow/flow.h"

#include <math.h>

/* Navier slip, u = lambda du/dn, holds half way between a cell of width d and its ghost if the
 * ghost has (2 lambda - d) / (2 lambda + d) times the cell's velocity. */
double boundary_ghost_factor(const Flow *flow, Side side)
{
    const Boundary *boundary = &flow->c.sides[side];
    if (boundary->type != BOUNDARY_WALL || isinf(boundary->slip_length))
        return 1;
    const double width = mesh_edge(&flow->mesh, side).width;
    return (2 * boundary->slip_length - width) / (2 * boundary->slip_length + width);
}

void boundary_apply(const Flow *flow, Faces velocity, int halo)
{
    const Mesh *mesh = &flow->mesh;
    const int depth = halo > 1 ? 2 : 1;
    halo_exchange(mesh, (double *const[]){velocity.x, velocity.z}, 2, halo);
    for (Side side = 0; side < SIDE_COUNT; side++) {
        ghosts_reflect(mesh, faces_tangent(velocity, side), side, depth,
                       boundary_ghost_factor(flow, side));
        if (case_side_is_open(&flow->c, side))
            ghosts_extend_normal(mesh, faces_normal(velocity, side), side, depth);
        else
            ghosts_reflect_normal(mesh, faces_normal(velocity, side), side, depth, -1);
    }
}
