/* HYPRE's own multigrid methods as preconditioners: one symmetric cycle of PFMG, SMG or BoomerAMG.
 * All calls are collective. Those that return an int return HYPRE's error code, 0 for success. */
#ifndef LAMELLA_PRESSURE_STOCK_H
#define LAMELLA_PRESSURE_STOCK_H

#include "pressure/operator.h"

typedef struct Stock Stock;

/* NULL if the arena is exhausted. Not collective. */
Stock *stock_take(const Mesh *mesh, Preconditioner kind, Arena *arena);

int stock_prepare(Stock *stock, const Operator *a);
int stock_cycle(Stock *stock, const double *residual, double *correction);

/* Frees what HYPRE holds. */
int stock_release(Stock *stock);

#endif
