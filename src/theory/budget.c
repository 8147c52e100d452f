#include "theory/budget.h"

#include "theory/numerics.h"

#include <math.h>

typedef struct {
    TheoryImpact impact;
    BudgetLosses losses;
} Budget;

static double spread_or_nan(double beta)
{
    return isfinite(beta) && beta >= 1 ? beta : NAN;
}

static double dissipation_factor(const TheoryImpact *impact, BudgetLosses losses)
{
    return 4 * losses.a / (M_PI * sqrt(impact->reynolds));
}

/* The energy left over once the drop has spread to beta. */
static double budget_surplus(double beta, void *context)
{
    const Budget *budget = context;
    const TheoryImpact *impact = &budget->impact;
    const double before = 1 + 4 / impact->weber;
    const double surface =
        2 / (M_PI * impact->weber) * (2 * theory_wetting(impact) * beta + M_PI / beta);
    const double dissipated = dissipation_factor(impact, budget->losses) * beta * sqrt(beta - 1);
    return before - surface - dissipated - budget->losses.b;
}

double budget_beta(const TheoryImpact *impact, BudgetLosses losses)
{
    const double inviscid = budget_beta_inviscid(impact, losses);
    Budget budget = {*impact, losses};
    /* The margin keeps the change of sign when rounding outweighs the dissipation. */
    return numerics_root(budget_surplus, &budget, 1, inviscid * (1 + 1e-9));
}

double budget_beta_inviscid(const TheoryImpact *impact, BudgetLosses losses)
{
    const double m = theory_wetting(impact);
    const double omega = M_PI / 2 * (1 - losses.b) * impact->weber + 2 * M_PI;
    return spread_or_nan((omega + sqrt(omega * omega - 8 * M_PI * m)) / (4 * m));
}

double budget_beta_inviscid_asymptote(const TheoryImpact *impact, BudgetLosses losses)
{
    return spread_or_nan(M_PI * (1 - losses.b) / (4 * theory_tension(impact)));
}

double budget_beta_viscous(const TheoryImpact *impact, BudgetLosses losses)
{
    /* beta sqrt(beta - 1) = c has its root below 1 + c^(2/3). */
    const double c = (1 - losses.b) / dissipation_factor(impact, losses);
    Budget budget = {*impact, losses};
    budget.impact.weber = INFINITY;
    return numerics_root(budget_surplus, &budget, 1, 2 + cbrt(c * c));
}

double budget_beta_inviscid_3d(const TheoryImpact *impact, BudgetLosses losses)
{
    const double energy = (1 - losses.b) * impact->weber / 6 + 1;
    return spread_or_nan(sqrt(4 / theory_wetting(impact) * energy));
}
