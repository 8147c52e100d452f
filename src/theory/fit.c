#include "theory/fit.h"

#include "theory/budget.h"
#include "theory/correlation.h"

#include <math.h>

/* A drop without the energy to spread keeps its radius, which lets the search pass over such
 * parameters. */
static double budget_or_unspread(const TheoryImpact *impact, double a, double b)
{
    return fmax(budget_beta(impact, (BudgetLosses){a, b}), 1);
}

double fit_residual(FitModel model, const double parameters[], const Observation *observation)
{
    const TheoryImpact *impact = &observation->impact;
    const double beta = observation->beta;
    switch (model) {
    case FIT_CORRELATION:
        return correlation_planar(impact, parameters[0], parameters[1]) - beta;
    case FIT_CORRELATION_K0:
        return correlation_planar(impact, PUBLISHED_K1, parameters[0]) - beta;
    case FIT_BUDGET:
        return budget_or_unspread(impact, parameters[0], parameters[1]) - beta;
    case FIT_BUDGET_A:
        return budget_or_unspread(impact, parameters[0], BUDGET_DEFAULT_LOSSES.b) - beta;
    case FIT_COLLAPSE:
        break;
    }
    const Collapse point = correlation_collapse(impact, beta);
    return parameters[0] * point.x + parameters[1] - point.y;
}

typedef struct {
    FitModel model;
    const Observation *observations;
} Fit;

static double residual_of_point(size_t point, const double parameters[], const void *context)
{
    const Fit *fit = context;
    return fit_residual(fit->model, parameters, &fit->observations[point]);
}

bool fit_solve(FitModel model, const Observation *observations, size_t count, Estimate *estimate)
{
    const BudgetLosses losses = BUDGET_DEFAULT_LOSSES;
    const struct {
        size_t parameters;
        Estimate guess;
    } starts[] = {
        [FIT_CORRELATION] = {2, {.value = {PUBLISHED_K1, PUBLISHED_K0}}},
        [FIT_CORRELATION_K0] = {1, {.value = {PUBLISHED_K0}}},
        [FIT_BUDGET] = {2, {.value = {losses.a, losses.b}}},
        [FIT_BUDGET_A] = {1, {.value = {losses.a}}},
        [FIT_COLLAPSE] = {2, {.value = {PUBLISHED_K1, -1}}},
    };
    const Fit fit = {model, observations};
    const LeastSquares problem = {residual_of_point, &fit, count, starts[model].parameters};
    *estimate = starts[model].guess;
    return numerics_least_squares(&problem, estimate);
}

double fit_published_rms(const Observation *observations, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const double residual =
            correlation_published(&observations[i].impact) - observations[i].beta;
        sum += residual * residual;
    }
    return sqrt(sum / (double)count);
}

bool fit_is_starred(const TheoryImpact *impact)
{
    return correlation_published(impact) < 0;
}
