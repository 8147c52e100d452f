/* Where the liquid is at time 0. */
#ifndef LAMELLA_INTERFACE_SHAPES_H
#define LAMELLA_INTERFACE_SHAPES_H

#include "mesh/mesh.h"

/* The share of each cell's volume that is liquid, exact to about 1e-12. */
void shapes_fill(const Case *c, const Mesh *mesh, double *alpha);

/* A smooth profile instead: alpha = (1 + tanh(2 d / width)) / 2 at a depth d inside the liquid. */
void shapes_fill_diffuse(const Case *c, const Mesh *mesh, double width, double *alpha);

#endif
