/* The graded mesh, cut into slabs along x: each rank owns whole columns.
 *
 * A field is a `double *` that points at this rank's cell (0, 0); cell (i, j) is
 * field[j * stride + i]. A face has the index of the cell to its right, or above it. HALO_X ghost
 * columns and HALO_Z ghost rows surround the slab, and the coordinate arrays reach as far. */
#ifndef LAMELLA_MESH_MESH_H
#define LAMELLA_MESH_MESH_H

#include "base/parallel.h"
#include "case/case.h"

#include <stddef.h>

enum { HALO_X = 8, HALO_Z = 3, MESH_MIN_COLUMNS = 4 /* a rank */ };

/* One direction. Beyond the domain, ghost cells mirror the cells inside. */
typedef struct {
    double *face, *centre;
    double *width, *per_width; /* of a cell, and its reciprocal */
    double *gap, *per_gap;     /* between the centres on either side of a face */
} Axis;

/* Traffic of this rank since the mesh was made. */
typedef struct {
    double messages, bytes, reductions;
} Traffic;

typedef struct Halo Halo;

typedef struct {
    MPI_Comm comm;
    int rank, ranks;
    int columns; /* of the whole mesh */
    int first;   /* the whole mesh's index of this rank's column 0 */
    int nx, nz;  /* this rank's cells */
    ptrdiff_t stride;
    Axis x, z;

    /* Depth in the third direction: 1 if planar, 2 pi x if axisymmetric. Every area and volume is a
     * product of widths and one of these, so no kernel knows the geometry. */
    double *face_depth, *cell_depth;
    double *floor_area, *per_floor_area; /* of a column's z-faces: cell_depth * x.width */
    double *hoop;                        /* 1 / x at cell centres if axisymmetric, else 0 */

    Halo *halo;
    Traffic *traffic;
} Mesh;

/* Position of face `index` (0 to count) among `count` geometrically graded cells. */
double mesh_graded_face(double length, int count, double grading, int index);

/* The first column of a rank; `rank` may equal `ranks`. */
int mesh_first_column(int columns, int ranks, int rank);

/* Refuses more ranks than the mesh can hold. Not collective. */
Status mesh_check_ranks(const Case *c, int ranks, Error *error);

/* Collective. mesh_destroy is safe after a failure, and on a zeroed Mesh. */
Status mesh_create(const Case *c, MPI_Comm comm, Mesh *mesh, Error *error);
void mesh_destroy(Mesh *mesh);

/* Whether this rank's slab lies against a side of the domain. */
static inline bool mesh_touches(const Mesh *mesh, Side side)
{
    return side == SIDE_LEFT ? mesh->rank == 0
                             : side != SIDE_RIGHT || mesh->rank == mesh->ranks - 1;
}

#endif
