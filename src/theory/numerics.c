#include "theory/numerics.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <gsl/gsl_odeiv2.h>
#include <gsl/gsl_roots.h>
#include <math.h>

enum { MAX_ITERATIONS = 200, MAX_ODE_STEPS = 10000 };

static double root_refine(gsl_root_fsolver *solver)
{
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        if (gsl_root_fsolver_iterate(solver) != GSL_SUCCESS)
            return NAN;
        if (gsl_root_test_interval(gsl_root_fsolver_x_lower(solver),
                                   gsl_root_fsolver_x_upper(solver), 0, 1e-14) == GSL_SUCCESS)
            return gsl_root_fsolver_root(solver);
    }
    return NAN;
}

double numerics_root(ScalarFunction *function, void *context, double low, double high)
{
    gsl_error_handler_t *handler = gsl_set_error_handler_off();
    gsl_function wrapped = {function, context};
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    double root = NAN;
    if (solver && gsl_root_fsolver_set(solver, &wrapped, low, high) == GSL_SUCCESS)
        root = root_refine(solver);
    gsl_root_fsolver_free(solver);
    gsl_set_error_handler(handler);
    return root;
}

static int ode_rates(double time, const double y[], double rate[], void *context)
{
    const OdePair *ode = context;
    ode->rates(time, y, rate, ode->context);
    return isfinite(rate[0]) && isfinite(rate[1]) ? GSL_SUCCESS : GSL_EBADFUNC;
}

bool numerics_integrate(const OdePair *ode, double start, double end, double y[2])
{
    if (end == start)
        return true;
    const double tolerance = 1e-11;
    gsl_error_handler_t *handler = gsl_set_error_handler_off();
    OdePair context = *ode;
    const gsl_odeiv2_system system = {ode_rates, NULL, 2, &context};
    gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(
        &system, gsl_odeiv2_step_rk8pd, end - start, tolerance * ode->scale, tolerance);
    const bool done = driver && gsl_odeiv2_driver_set_nmax(driver, MAX_ODE_STEPS) == GSL_SUCCESS &&
                      gsl_odeiv2_driver_apply(driver, &start, end, y) == GSL_SUCCESS;
    if (driver)
        gsl_odeiv2_driver_free(driver);
    gsl_set_error_handler(handler);
    return done;
}

static int fit_residuals(const gsl_vector *x, void *context, gsl_vector *residuals)
{
    const LeastSquares *problem = context;
    double parameters[MAX_FIT_PARAMETERS] = {0};
    for (size_t j = 0; j < problem->parameters; j++)
        parameters[j] = gsl_vector_get(x, j);
    for (size_t i = 0; i < problem->points; i++)
        gsl_vector_set(residuals, i, problem->residual(i, parameters, problem->context));
    return GSL_SUCCESS;
}

/* The covariance is (J^T J)^-1 times the variance of the residuals. GSL zeroes the entries of a
 * parameter whose column of J depends on the others. */
static bool fit_summarise(const LeastSquares *problem, const gsl_multifit_nlinear_workspace *solver,
                          Estimate *estimate)
{
    double storage[MAX_FIT_PARAMETERS * MAX_FIT_PARAMETERS];
    gsl_matrix_view inverse =
        gsl_matrix_view_array(storage, problem->parameters, problem->parameters);
    if (gsl_multifit_nlinear_covar(gsl_multifit_nlinear_jac(solver), 1e-6, &inverse.matrix))
        return false;
    const double norm = gsl_blas_dnrm2(gsl_multifit_nlinear_residual(solver));
    const size_t spare = problem->points - problem->parameters;
    estimate->rms = norm / sqrt((double)problem->points);
    for (size_t j = 0; j < problem->parameters; j++) {
        const double weight = gsl_matrix_get(&inverse.matrix, j, j);
        if (!(weight > 0))
            return false;
        estimate->value[j] = gsl_vector_get(gsl_multifit_nlinear_position(solver), j);
        estimate->standard_error[j] = spare > 0 ? norm * sqrt(weight / (double)spare) : NAN;
    }
    return isfinite(norm);
}

static bool fit_converge(gsl_multifit_nlinear_workspace *solver)
{
    int reason = 0;
    const int status =
        gsl_multifit_nlinear_driver(MAX_ITERATIONS, 1e-10, 1e-10, 0, NULL, NULL, &reason, solver);
    /* No progress from the first guess means that it was the answer. */
    return status == GSL_SUCCESS || reason == GSL_ENOPROG;
}

bool numerics_least_squares(const LeastSquares *problem, Estimate *estimate)
{
    if (problem->points < problem->parameters)
        return false;
    gsl_error_handler_t *handler = gsl_set_error_handler_off();
    LeastSquares context = *problem;
    gsl_multifit_nlinear_fdf functions = {
        .f = fit_residuals, .n = problem->points, .p = problem->parameters, .params = &context};
    gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters();
    settings.fdtype = GSL_MULTIFIT_NLINEAR_CTRDIFF;
    settings.h_df = 1e-5;
    gsl_multifit_nlinear_workspace *solver =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &settings, functions.n, functions.p);
    const gsl_vector_view guess = gsl_vector_view_array(estimate->value, functions.p);
    const bool done = solver &&
                      gsl_multifit_nlinear_init(&guess.vector, &functions, solver) == GSL_SUCCESS &&
                      fit_converge(solver) && fit_summarise(problem, solver, estimate);
    gsl_multifit_nlinear_free(solver);
    gsl_set_error_handler(handler);
    return done;
}
