/* With Y = 2 hi R / pi,
 *
 *     Y = X - sqrt(P),    P = eps^2 X^2 + A X (X - 1)^2 + eps B X (X - 1) */
#include "theory/inviscid.h"

#include "theory/numerics.h"

#include <math.h>

static double coefficient_a(const InviscidModel *model)
{
    return 4 * model->height * model->tension * model->age * model->age / (M_PI * M_PI);
}

typedef struct {
    double value, slope;
} Cubic;

static Cubic cubic_at(const InviscidModel *model, double x)
{
    const double a = coefficient_a(model);
    const double eps = model->rim_share;
    const double eps_b = eps * 4 * model->defect * model->age * model->height / M_PI;
    return (Cubic){.value = x * (eps * eps * x + a * (x - 1) * (x - 1) + eps_b * (x - 1)),
                   .slope = 2 * eps * eps * x + a * (x - 1) * (3 * x - 1) + eps_b * (2 * x - 1)};
}

InviscidModel inviscid_model(const TheoryImpact *impact)
{
    const double height = pow(M_PI * M_PI / 8, 0.25);
    return (InviscidModel){.tension = theory_tension(impact), .height = height, .age = height};
}

double inviscid_radius(const InviscidModel *model, double x)
{
    return M_PI / (2 * model->height) * (x - sqrt(cubic_at(model, x).value));
}

/* dY/dX */
static double inviscid_slope(double x, void *model)
{
    const Cubic p = cubic_at(model, x);
    return 1 - p.slope / (2 * sqrt(p.value));
}

/* A rim that starts full may first fall back and then be swept forward, so look all the way. */
static double peak_search(InviscidModel model)
{
    const double stride = 1.01;
    double best = 1;
    double x = 1;
    while (inviscid_radius(&model, x) > 0) {
        const double turn = numerics_root(inviscid_slope, &model, x, stride * x);
        if (inviscid_radius(&model, turn) > inviscid_radius(&model, best))
            best = turn;
        x *= stride;
    }
    return best;
}

double inviscid_peak(const InviscidModel *model)
{
    if (model->rim_share > 0)
        return peak_search(*model);
    const double a = coefficient_a(model);
    const double root = 1 + sqrt(1 + 3 * a);
    return a < 1 ? root * root / (9 * a) : 1;
}

double inviscid_asymptote(const InviscidModel *model)
{
    /* Y = 4 / (27 A) */
    return 2 * M_PI / (27 * model->height * coefficient_a(model));
}
