/* beta_max from the energy of the drop before impact and at its widest:
 *
 *     1 + 4/We = 2/(pi We) (2 m beta + pi/beta) + 4a/(pi sqrt(Re)) beta sqrt(beta - 1) + b
 *
 * Each function returns NAN where its balance has no root of at least 1. */
#ifndef LAMELLA_THEORY_BUDGET_H
#define LAMELLA_THEORY_BUDGET_H

#include "theory/impact.h"

typedef struct {
    double a; /* scales the dissipation in the boundary layer */
    double b; /* head loss: the share of the kinetic energy lost whatever the viscosity */
} BudgetLosses;

/* b is the paper's. It gives no a: this is the fit to its table at that b, to two digits. */
#define BUDGET_DEFAULT_LOSSES ((BudgetLosses){.a = 0.36, .b = 0.5})

double budget_beta(const TheoryImpact *impact, BudgetLosses losses);

/* The limits: infinite Re; then large We as well; infinite We alone. */
double budget_beta_inviscid(const TheoryImpact *impact, BudgetLosses losses);
double budget_beta_inviscid_asymptote(const TheoryImpact *impact, BudgetLosses losses);
double budget_beta_viscous(const TheoryImpact *impact, BudgetLosses losses);

/* The balance of a spherical drop at infinite Re. */
double budget_beta_inviscid_3d(const TheoryImpact *impact, BudgetLosses losses);

#endif
