#include "setup/setup.h"

#include "case/motion.h"
#include "case/numbers.h"
#include "case/scales.h"

#include <limits.h>
#include <math.h>
#include <string.h>

static const double CLEARANCE = 1;     /* radii between the expected rim and the far side */
static const double TIME_MARGIN = 3;   /* generous, since stop_after_peak ends the run sooner */
static const double LENGTHENING = 1.5; /* modest, since every column costs time */
static const double PROLONGING = 2;

/* Rows at the top are tall, and so cheap. A droplet that flies on would outgrow any domain. */
static const double RAISING = 3, MOST_RAISED = 8;

bool sizing_applies(const Case *c)
{
    return case_is_impact(c) && !c->pool.present;
}

TheoryImpact sizing_impact(const Case *c)
{
    const CaseNumbers numbers = case_numbers(c);
    return (TheoryImpact){numbers.reynolds, numbers.weber, c->sides[SIDE_BOTTOM].advancing_angle};
}

/* Viscosity alone would stop the drop at one radius, and surface tension alone at another. Together
 * they stop it short of both. */
static double expected_beta(const Case *c)
{
    TheoryImpact impact = sizing_impact(c);
    impact.weber = fmin(impact.weber, 1e9); /* a case may have no surface tension */
    if (c->domain.geometry == GEOMETRY_AXISYMMETRIC) {
        const TheoryImpact viscous = {impact.reynolds, INFINITY, impact.angle};
        return fmax(1, fmin(correlation_roisman(&viscous),
                            budget_beta_inviscid_3d(&impact, BUDGET_DEFAULT_LOSSES)));
    }
    const double viscous = correlation_upper_bound(&impact);
    const double capillary = budget_beta_inviscid(&impact, BUDGET_DEFAULT_LOSSES);
    return fmax(1, 1 / hypot(1 / viscous, 1 / capillary));
}

static double expected_length(const Case *c)
{
    return (expected_beta(c) + CLEARANCE) * c->drop.radius;
}

/* The rim slows evenly to rest, from the impact speed plus the capillary speed. */
static double spreading_time(const Case *c)
{
    const double speed = c->drop.speed * (1 + 1 / sqrt(case_numbers(c).weber));
    return 2 * expected_beta(c) * c->drop.radius / speed;
}

/* The greatest x of any body but the first drop. */
static double others_end(const Case *c)
{
    double end = 0;
    for (const Drop *drop = c->drops + 1; drop < c->drops + DROP_CAPACITY; drop++)
        end = drop->present ? fmax(end, drop->x + drop_uncut(c, drop).radius) : end;
    for (const Rectangle *box = c->boxes; box < c->boxes + BOX_CAPACITY; box++)
        end = box->present ? fmax(end, box->right) : end;
    return end;
}

void sizing_fit_length(Case *c)
{
    const double dx = c->domain.length / c->mesh.nx, length = expected_length(c);
    if (c->drop.x != 0 || case_zone_count(c, ALONG_X) > 0 ||
        others_end(c) >= fmin(length, c->domain.length))
        return;
    c->mesh.nx = (int)fmin(ceil(length / dx), INT_MAX);
    c->domain.length = c->mesh.nx * dx;
}

double sizing_end(const Case *c)
{
    return scale_fall_time(c) + TIME_MARGIN * spreading_time(c);
}

void sizing_lengthen(Case *c, bool left, bool right)
{
    const double length = fmax(LENGTHENING * c->domain.length, expected_length(c));
    const double gain = (length - c->domain.length) / (left + right);
    const double shift = left ? case_widen_at(c, ALONG_X, c->drop.x, gain) : 0;
    for (Drop *drop = c->drops; drop < c->drops + DROP_CAPACITY; drop++)
        drop->x += drop->present ? shift : 0;
    for (Rectangle *box = c->boxes; box < c->boxes + BOX_CAPACITY; box++) {
        box->left += box->present ? shift : 0;
        box->right += box->present ? shift : 0;
    }
    if (right)
        case_widen_at(c, ALONG_X, c->drop.x, gain);
}

bool sizing_may_raise(const Case *c, const Case *start)
{
    return case_is_impact(c) && c->domain.height < MOST_RAISED * start->domain.height;
}

void sizing_raise(Case *c)
{
    case_extend(c, ALONG_Z, (RAISING - 1) * c->domain.height);
}

/* Whole rows make the heights differ a little from mesh to mesh. */
void sizing_raise_to(Case *c, double height)
{
    while (c->domain.height * sqrt(RAISING) < height)
        sizing_raise(c);
}

void sizing_adopt_room(Case *c, const Case *enlarged)
{
    if (enlarged->domain.length <= c->domain.length && enlarged->domain.height <= c->domain.height)
        return;
    c->domain.length = enlarged->domain.length;
    c->domain.height = enlarged->domain.height;
    c->mesh = enlarged->mesh;
    for (int n = 0; n < DROP_CAPACITY; n++)
        c->drops[n].x = enlarged->drops[n].x;
    memcpy(c->boxes, enlarged->boxes, sizeof c->boxes);
}

void sizing_prolong(Case *c)
{
    c->time.end = fmax(PROLONGING * c->time.end, sizing_end(c));
}

bool sphere_applies(const Case *c)
{
    return c->domain.geometry == GEOMETRY_AXISYMMETRIC && sizing_applies(c);
}

SphereEstimates sphere_estimates(const Case *c)
{
    if (!sphere_applies(c))
        return (SphereEstimates){NAN, NAN};
    const TheoryImpact impact = sizing_impact(c);
    return (SphereEstimates){.roisman = correlation_roisman(&impact),
                             .budget = budget_beta_inviscid_3d(&impact, BUDGET_DEFAULT_LOSSES)};
}
