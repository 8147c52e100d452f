/* The contact lines on the walls, and the angles that they are given. */
#ifndef LAMELLA_INTERFACE_WETTING_H
#define LAMELLA_INTERFACE_WETTING_H

#include "interface/contact_law.h"
#include "mesh/field.h"

typedef struct {
    double x; /* -INFINITY if there is none */
    double cosine, speed;
} ContactLine;

typedef struct {
    const Case *c;
    const Mesh *mesh;
    ContactLaw laws[SIDE_COUNT];
    double static_cosine[SIDE_COUNT]; /* 0 where there is no wall */
    bool dynamic[SIDE_COUNT], any_dynamic;
    Faces cosine; /* on the faces of the dynamic walls; part of the state */
    double *alpha_before[SIDE_COUNT], *cosine_of_line[SIDE_COUNT]; /* along each wall */
    /* Of the left and the right wall, for ranks that are near them but do not touch them. */
    double *far_cosine[2];
    ContactLine outermost; /* this rank's, on the bottom */
} Wetting;

Wetting wetting_allocate(const Case *c, const Mesh *mesh, Arena *arena);

/* Gives every wall its static angle. Collective. */
void wetting_start(Wetting *wetting);

/* Fills the ghosts of the state, and finds the outermost line. Collective. */
void wetting_resume(Wetting *wetting, const double *alpha);

/* Called before and after alpha moves. The second is collective. */
void wetting_store_alpha(const Wetting *wetting, const double *alpha);
void wetting_advance(Wetting *wetting, const double *alpha, double dt);

/* Of face n on a side that this rank touches. */
static inline double side_face_area(const Mesh *mesh, Side side, int n)
{
    return side_is_vertical(side) ? mesh->face_depth[mesh_edge(mesh, side).face] * mesh->z.width[n]
                                  : mesh->floor_area[n];
}

/* At cell n along a side. A narrow slab's stencils reach a wall that it does not touch. */
static inline double wetting_cosine(const Wetting *wetting, Side side, int n)
{
    if (!wetting->dynamic[side])
        return wetting->static_cosine[side];
    if (!mesh_touches(wetting->mesh, side))
        return wetting->far_cosine[side][n];
    const Edge edge = mesh_edge(wetting->mesh, side);
    return faces_normal(wetting->cosine, side)[edge.face + n * edge.along];
}

#endif
