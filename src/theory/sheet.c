#include "theory/sheet.h"

#include "theory/correlation.h"
#include "theory/numerics.h"

#include <math.h>

static double power_three_halves(double x)
{
    return x * sqrt(x);
}

/* h T at the start, with T = t + t0. Without viscosity this product is constant. */
static double initial_product(const SheetParameters *p)
{
    return p->initial_height * (p->start + p->t0);
}

/* (h T)' = hb, integrated. */
static double thinning_height(const Sheet *sheet, double time)
{
    const SheetParameters *p = &sheet->parameters;
    const double growth = power_three_halves(time + p->t1) - power_three_halves(p->start + p->t1);
    const double displaced = 2 * p->alpha / (3 * sqrt(sheet->reynolds)) * growth;
    return (initial_product(p) + displaced) / (time + p->t0);
}

double sheet_height(const Sheet *sheet, double time)
{
    return time > sheet->t_star ? sheet->h_star : thinning_height(sheet, time);
}

double sheet_boundary_layer(const Sheet *sheet, double time)
{
    return sheet->parameters.alpha * sqrt((time + sheet->parameters.t1) / sheet->reynolds);
}

static double moving_depth(double time, void *sheet)
{
    return thinning_height(sheet, time) - sheet_boundary_layer(sheet, time);
}

/* (h - hb) T only falls, so there is at most one root. */
static double meeting_time(Sheet *sheet)
{
    const double start = sheet->parameters.start;
    double span = 1;
    while (moving_depth(start + span, sheet) > 0)
        span *= 2;
    return numerics_root(moving_depth, sheet, start, start + span);
}

/* I' = 1 / h,  G' = h^2 I */
static void integral_rates(double height, const double y[2], double rate[2])
{
    rate[0] = 1 / height;
    rate[1] = height * height * y[0];
}

static void sheet_rates(double time, const double y[2], double rate[2], const void *sheet)
{
    integral_rates(thinning_height(sheet, time), y, rate);
}

Sheet sheet_solve(const SheetParameters *parameters, double reynolds)
{
    Sheet sheet = {*parameters, reynolds, .t_star = NAN, .h_star = NAN, .delta_g = NAN};
    if (isinf(reynolds) || moving_depth(parameters->start, &sheet) <= 0)
        return sheet;
    sheet.t_star = meeting_time(&sheet);
    sheet.h_star = sheet_boundary_layer(&sheet, sheet.t_star);
    const OdePair ode = {sheet_rates, &sheet, .scale = 1e-3};
    double integrals[2] = {0, 0};
    if (numerics_integrate(&ode, parameters->start, sheet.t_star, integrals))
        sheet.delta_g = 2 * integrals[1];
    return sheet;
}

double sheet_upper_bound(const Sheet *sheet)
{
    return M_PI / (2 * sheet->h_star);
}

double sheet_lower_bound(const Sheet *sheet, const TheoryImpact *impact)
{
    return (M_PI / 2 - sqrt(theory_tension(impact) * sheet->delta_g)) / sheet->h_star;
}

SheetConstants sheet_published_constants(void)
{
    return (SheetConstants){
        .k_h = 1.2668, .k_t = 3.3680, .k_G = 6.0312, .k1 = PUBLISHED_K1, .k2 = PUBLISHED_K2};
}

/* At infinite Re, h t_star / (h T at the start) is a function of x = t / t_star alone. */
static void limit_rates(double x, const double y[2], double rate[2], const void *context)
{
    (void)context;
    integral_rates((1 + 2 * power_three_halves(x)) / x, y, rate);
}

/* G of that shape. Its height is singular at 0, so the first terms of the series step off. */
static double limit_integral(void)
{
    const double x = 1e-6;
    const OdePair ode = {limit_rates, NULL, .scale = x * x};
    double integrals[2] = {x * x / 2, x / 2};
    return numerics_integrate(&ode, x, 1, integrals) ? integrals[1] : NAN;
}

SheetConstants sheet_recomputed_constants(const SheetParameters *parameters)
{
    const double product = initial_product(parameters);
    const double k_t = pow(3 * product / parameters->alpha, 2.0 / 3);
    const double k_h = parameters->alpha * sqrt(k_t);
    const double k_G = limit_integral() * product * k_t;
    return (SheetConstants){k_h, k_t, k_G, .k1 = M_PI / (2 * k_h), .k2 = sqrt(2 * k_G) / k_h};
}
