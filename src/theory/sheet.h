/* The lamella: a sheet of uniform height h that thins until the boundary layer hb fills it.
 *
 *     hb = alpha sqrt((t + t1) / Re),    h' = -(h - hb) / (t + t0),    h(start) = initial_height
 */
#ifndef LAMELLA_THEORY_SHEET_H
#define LAMELLA_THEORY_SHEET_H

#include "theory/impact.h"

typedef struct {
    double start, initial_height; /* the paper's tau and h_i */
    double alpha, t0, t1;
} SheetParameters;

#define SHEET_PUBLISHED_PARAMETERS                                                                 \
    ((SheetParameters){.start = 1, .initial_height = 0.5, .alpha = 0.6908, .t0 = 2, .t1 = 2.8907})

typedef struct {
    SheetParameters parameters;
    double reynolds; /* may be INFINITY */

    /* NAN if the boundary layer fills the sheet from the start, or never. */
    double t_star, h_star; /* when and where h meets hb; h is constant from then on */
    double delta_g;        /* 2 integral(h^2 integral(dt / h) dt), from the start to t_star */
} Sheet;

Sheet sheet_solve(const SheetParameters *parameters, double reynolds);

double sheet_height(const Sheet *sheet, double time);
double sheet_boundary_layer(const Sheet *sheet, double time);

/* The exact bounds on the reduced rim-lamella model's greatest radius. */
double sheet_upper_bound(const Sheet *sheet);
double sheet_lower_bound(const Sheet *sheet, const TheoryImpact *impact);

/* At large Re, h_star = k_h Re^(-1/3), t_star = k_t Re^(1/3) and delta_g = 2 k_G Re^(1/3). The
 * exact bounds then take the form of correlation_planar, with k1 and k2. */
typedef struct {
    double k_h, k_t, k_G, k1, k2;
} SheetConstants;

SheetConstants sheet_published_constants(void);

/* The limits at infinite Re. With the published parameters they are not the published constants. */
SheetConstants sheet_recomputed_constants(const SheetParameters *parameters);

#endif
