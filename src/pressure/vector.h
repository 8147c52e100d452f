/* Our fields as vectors for HYPRE's conjugate gradients, which then works on them without a copy.
 * The functions that take `void *` have the signatures that HYPRE asks for. */
#ifndef LAMELLA_PRESSURE_VECTOR_H
#define LAMELLA_PRESSURE_VECTOR_H

#include "mesh/field.h"

#include <HYPRE_utilities.h>

typedef struct {
    const Mesh *mesh;
    double *values;
    bool cleared; /* stands for 0, whatever `values` holds: most are overwritten before use */
    bool measured;
    double norm;
} Vector;

const double *vector_read(Vector *vector);
double *vector_overwrite(Vector *vector);
double *vector_update(Vector *vector);

/* The greatest magnitude over a cell's volume; INFINITY if a value is not finite. Collective. */
double vector_norm(Vector *vector);

/* HYPRE multiplies a vector by itself only to test convergence. That product is vector_norm
 * squared, so that the tolerance holds in each cell. */
HYPRE_Real vector_dot(void *x, void *y);
HYPRE_Int vector_copy(void *from, void *to);
HYPRE_Int vector_clear(void *x);
HYPRE_Int vector_scale(HYPRE_Complex factor, void *x);
HYPRE_Int vector_add(HYPRE_Complex factor, void *x, void *sum);

#endif
