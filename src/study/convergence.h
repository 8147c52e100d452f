/* What a sequence of meshes says about the limit of a result. */
#ifndef LAMELLA_STUDY_CONVERGENCE_H
#define LAMELLA_STUDY_CONVERGENCE_H

#include <stdbool.h>

typedef enum {
    CONVERGENCE_TOO_FEW,     /* fewer than three meshes */
    CONVERGENCE_UNCHANGED,   /* two of the three finest agree to rounding */
    CONVERGENCE_OSCILLATING, /* their differences have opposite signs */
    CONVERGENCE_DIVERGING,   /* their differences do not shrink as any positive order requires */
    CONVERGENCE_ODD_ORDER,   /* one that a scheme of first to second order cannot have */
    CONVERGENCE_UNSETTLED,   /* the three meshes before the finest give another order */
    CONVERGENCE_PLAUSIBLE,   /* three meshes, and nothing against them */
    CONVERGENCE_CONFIRMED    /* four or more, with a steady order */
} ConvergenceVerdict;

/* From the three finest meshes; NAN where they determine no order. */
typedef struct {
    ConvergenceVerdict verdict;
    double order;
    double extrapolated; /* Richardson's estimate at zero spacing */
    double gci;          /* Roache's index for the finest mesh, as a fraction of its value */
} Convergence;

/* The spacings fall, by any ratios. */
Convergence convergence_assess(const double *spacings, const double *values, int count);

bool convergence_is_asymptotic(ConvergenceVerdict verdict);

/* A sentence for the user. */
const char *convergence_explain(ConvergenceVerdict verdict);

/* Straight lines between points at rising times. */
typedef struct {
    double *time, *value;
    int count;
} Curve;

/* The largest difference over the time that both cover; NAN if there is none. */
double curve_largest_difference(const Curve *first, const Curve *second);

#endif
