/* The theory's free constants, by least squares on measured or computed impacts. */
#ifndef LAMELLA_THEORY_FIT_H
#define LAMELLA_THEORY_FIT_H

#include "theory/impact.h"
#include "theory/numerics.h"

typedef struct {
    TheoryImpact impact;
    double beta;
} Observation;

typedef enum {
    FIT_CORRELATION,    /* k1, k0 */
    FIT_CORRELATION_K0, /* k0, with the published k1 */
    FIT_BUDGET,         /* a, b */
    FIT_BUDGET_A,       /* a, with the published b */
    FIT_COLLAPSE,       /* slope and intercept of a line in the collapse's coordinates */
} FitModel;

/* False if the observations are too few or too alike to determine the parameters. */
bool fit_solve(FitModel model, const Observation *observations, size_t count, Estimate *estimate);

/* Predicted less observed: in beta, or for FIT_COLLAPSE in y. */
double fit_residual(FitModel model, const double parameters[], const Observation *observation);

/* The root mean square of the published correlation's residuals. */
double fit_published_rms(const Observation *observations, size_t count);

/* The paper stars the rows whose published correlation is negative, and fits the others. */
bool fit_is_starred(const TheoryImpact *impact);

#endif
