/* Roots, ODEs and least squares through GSL. Failures come back as values: GSL's own handler, which
 * aborts, is off for the length of each call. */
#ifndef LAMELLA_THEORY_NUMERICS_H
#define LAMELLA_THEORY_NUMERICS_H

#include <stdbool.h>
#include <stddef.h>

typedef double ScalarFunction(double x, void *context);

/* The root between `low` and `high`, or NAN if the function does not change sign there. */
double numerics_root(ScalarFunction *function, void *context, double low, double high);

/* Two coupled equations y' = rates(t, y). */
typedef struct {
    void (*rates)(double time, const double y[2], double rate[2], const void *context);
    const void *context;
    double scale; /* values far below this need no relative accuracy */
} OdePair;

/* Takes y from `start` to `end`. */
bool numerics_integrate(const OdePair *ode, double start, double end, double y[2]);

enum { MAX_FIT_PARAMETERS = 2 };

typedef struct {
    double (*residual)(size_t point, const double parameters[], const void *context);
    const void *context;
    size_t points, parameters;
} LeastSquares;

typedef struct {
    double value[MAX_FIT_PARAMETERS];
    double standard_error[MAX_FIT_PARAMETERS]; /* NAN without a point to spare */
    double rms;
} Estimate;

/* Improves on the guess in estimate->value. Fails if the points do not determine the parameters. */
bool numerics_least_squares(const LeastSquares *problem, Estimate *estimate);

#endif
