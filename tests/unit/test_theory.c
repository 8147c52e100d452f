/* The theory's check values. They hold to a relative 1e-5, and each is printed to six digits. The
 * fourteenth, which comes from the paper's table, is in tests/cli/test_fit.py. */
#include "support.h"

#include "theory/budget.h"
#include "theory/correlation.h"
#include "theory/inviscid.h"
#include "theory/rim.h"

#include <math.h>

#define assert_check_value(actual, expected) assert_near(actual, expected, 1e-5 * (expected))

static TheoryImpact impact_at(double weber)
{
    return (TheoryImpact){.reynolds = 3000, .weber = weber, .angle = 90};
}

static RimModel model_at(RimForm form, TheoryImpact impact)
{
    return rim_model(form, &impact, &SHEET_PUBLISHED_PARAMETERS);
}

static RimSolution solution_at(RimForm form, TheoryImpact impact)
{
    const RimModel model = model_at(form, impact);
    return rim_solve(&model);
}

static RimState state_at(const RimModel *model, double time)
{
    RimState rim;
    assert_int_equal(rim_start(model, &rim), RIM_SOLVED);
    assert_int_equal(rim_advance(model, time, &rim), RIM_SOLVED);
    return rim;
}

static void check_1_budget(void **state)
{
    (void)state;
    const TheoryImpact impact = impact_at(41.67);
    assert_check_value(budget_beta(&impact, (BudgetLosses){0.36, 0.5}), 10.4965);
}

static void check_2_inviscid_budgets(void **state)
{
    (void)state;
    const TheoryImpact impact = {3000, 100, 120};
    assert_check_value(budget_beta_inviscid(&impact, BUDGET_DEFAULT_LOSSES), 28.2372);
    assert_check_value(budget_beta_inviscid_3d(&impact, BUDGET_DEFAULT_LOSSES), 4.98888);
}

static void check_3_roisman(void **state)
{
    (void)state;
    const TheoryImpact impact = impact_at(100);
    assert_check_value(correlation_roisman(&impact), 4.04933);
}

static void check_4_inviscid_peak(void **state)
{
    (void)state;
    const TheoryImpact impact = impact_at(100);
    const InviscidModel model = inviscid_model(&impact);
    assert_check_value(inviscid_peak(&model), 94.3461);
    assert_check_value(inviscid_radius(&model, inviscid_peak(&model)), 47.5375);
}

static void check_5_inviscid_with_full_rims(void **state)
{
    (void)state;
    const InviscidModel model = {
        .tension = 0.01, .height = 0.5, .age = 3, .rim_share = 0.1, .defect = 0.2};
    assert_check_value(inviscid_radius(&model, 4), 9.01911);
}

static void check_6_lamella(void **state)
{
    (void)state;
    const Sheet sheet = sheet_solve(&SHEET_PUBLISHED_PARAMETERS, 3000);
    assert_check_value(sheet_height(&sheet, 10), 0.152052);
    assert_check_value(sheet.t_star, 47.7588);
    assert_check_value(sheet.h_star, 0.0897593);
    assert_check_value(sheet.delta_g, 161.993);
}

static void check_7_constants(void **state)
{
    (void)state;
    const SheetConstants constants = sheet_recomputed_constants(&SHEET_PUBLISHED_PARAMETERS);
    assert_check_value(constants.k_h, 1.29015);
    assert_check_value(constants.k_t, 3.48798);
    assert_check_value(constants.k_G, 6.09216);
    assert_check_value(constants.k1, 1.21753);
    assert_check_value(constants.k2, 2.70559);
}

static void check_8_exact_bounds(void **state)
{
    (void)state;
    const TheoryImpact impact = impact_at(416.7);
    const Sheet sheet = sheet_solve(&SHEET_PUBLISHED_PARAMETERS, impact.reynolds);
    assert_check_value(sheet_lower_bound(&sheet, &impact), 10.5537);
    assert_check_value(sheet_upper_bound(&sheet), 17.5001);
}

static void check_9_published_bounds(void **state)
{
    (void)state;
    const TheoryImpact impact = impact_at(416.7);
    assert_check_value(correlation_lower_bound(&impact), 10.5276);
    assert_check_value(correlation_upper_bound(&impact), 17.8839);
    assert_check_value(correlation_published(&impact), 15.7374);
}

static void check_10_reduced_peak(void **state)
{
    (void)state;
    const RimState peak = solution_at(RIM_REDUCED, impact_at(41.67)).peak;
    assert_check_value(peak.radius, 8.22064);
    assert_check_value(peak.time, 16.9519);
    assert_check_value(peak.area, 1.25155);
}

static void check_11_reduced_through_phase_2(void **state)
{
    (void)state;
    const RimModel model = model_at(RIM_REDUCED, impact_at(416.7));
    assert_check_value(rim_solve(&model).peak.radius, 15.2180);
    assert_check_value(state_at(&model, model.sheet.t_star).radius, 14.2888);
    assert_check_value(state_at(&model, model.sheet.t_star + 20).radius, 11.5778);
}

static void check_12_full_against_reduced(void **state)
{
    (void)state;
    const RimModel full = model_at(RIM_FULL, impact_at(20));
    assert_check_value(rim_solve(&full).peak.radius, 7.78410);
    assert_check_value(solution_at(RIM_REDUCED, impact_at(20)).peak.radius, 5.80810);
    assert_check_value(rim_initial_flux(&full), 0.0623654);
}

static void check_13_footprint(void **state)
{
    (void)state;
    assert_check_value(rim_footprint(1, 60), 1.56277);
}

static void budget_tends_to_its_limits(void **state)
{
    (void)state;
    const BudgetLosses losses = BUDGET_DEFAULT_LOSSES;
    const TheoryImpact thin = {1e40, 1e7, 70};
    const TheoryImpact fast = {3000, 1e12, 70};
    assert_check_value(budget_beta(&thin, losses), budget_beta_inviscid(&thin, losses));
    assert_check_value(budget_beta(&thin, losses), budget_beta_inviscid_asymptote(&thin, losses));
    assert_check_value(budget_beta(&fast, losses), budget_beta_viscous(&fast, losses));
    assert_true(isnan(budget_beta(&(TheoryImpact){3000, 0.1, 170}, losses)));
}

static void sheet_tends_to_the_recomputed_constants(void **state)
{
    (void)state;
    const SheetParameters parameters = {1, 0.5, .alpha = 1.1, .t0 = 0.7, .t1 = 4};
    const SheetConstants constants = sheet_recomputed_constants(&parameters);
    const Sheet sheet = sheet_solve(&parameters, 1e24);
    assert_check_value(sheet.h_star * 1e8, constants.k_h);
    assert_check_value(sheet.t_star / 1e8, constants.k_t);
    assert_check_value(sheet.delta_g / 1e8, 2 * constants.k_G);
}

static void inviscid_equations_follow_the_closed_form(void **state)
{
    (void)state;
    const RimModel model = model_at(RIM_INVISCID, impact_at(100));
    const InviscidModel closed = {.tension = 0.01, .height = 0.5, .age = 3};
    const double x = inviscid_peak(&closed);
    const RimState peak = rim_solve(&model).peak;
    assert_near(peak.time + 2, 3 * x, 1e-7);
    assert_near(peak.radius, inviscid_radius(&closed, x), 1e-8);
}

static void inviscid_peak_is_continuous_in_the_rim_area(void **state)
{
    (void)state;
    const TheoryImpact impact = impact_at(1e7);
    const InviscidModel empty = inviscid_model(&impact);
    InviscidModel almost_empty = empty;
    almost_empty.rim_share = 1e-9;
    assert_check_value(inviscid_peak(&almost_empty), inviscid_peak(&empty));
    assert_check_value(inviscid_radius(&empty, inviscid_peak(&empty)), inviscid_asymptote(&empty));
}

static void models_without_a_solution_say_why(void **state)
{
    (void)state;
    assert_int_equal(solution_at(RIM_FULL, impact_at(32.1)).outcome, RIM_CANNOT_START);
    assert_int_equal(solution_at(RIM_FULL, (TheoryImpact){1e6, 416.7, 90}).outcome, RIM_EMPTIES);
    assert_int_equal(solution_at(RIM_REDUCED, (TheoryImpact){7.42, 10, 90}).outcome, RIM_NO_SHEET);
    assert_int_equal(solution_at(RIM_REDUCED, (TheoryImpact){7.44, 10, 90}).outcome, RIM_SOLVED);
}

static void rim_that_retracts_at_once_peaks_at_the_start(void **state)
{
    (void)state;
    const RimState peak = solution_at(RIM_REDUCED, impact_at(0.05)).peak;
    assert_near(peak.time, 1, 0);
    assert_near(peak.radius, M_PI, 1e-15);
}

static void reduced_model_stays_inside_the_exact_bounds(void **state)
{
    (void)state;
    uint64_t seed = 6;
    for (int trial = 0; trial < 300; trial++) {
        TheoryImpact impact = {.reynolds = pow(10, support_random(&seed, 2, 6))};
        impact.angle = support_random(&seed, 20, 180);
        impact.weber = theory_wetting(&impact) * pow(10, support_random(&seed, 0, 5));
        const RimModel model = model_at(RIM_REDUCED, impact);
        const double radius = rim_solve(&model).peak.radius;
        const double lower = sheet_lower_bound(&model.sheet, &impact);
        const double upper = sheet_upper_bound(&model.sheet);
        if (!(lower <= radius && radius <= upper))
            fail_msg("Re %g, We %g, theta %g: %g is outside [%g, %g]", impact.reynolds,
                     impact.weber, impact.angle, radius, lower, upper);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(check_1_budget),
        cmocka_unit_test(check_2_inviscid_budgets),
        cmocka_unit_test(check_3_roisman),
        cmocka_unit_test(check_4_inviscid_peak),
        cmocka_unit_test(check_5_inviscid_with_full_rims),
        cmocka_unit_test(check_6_lamella),
        cmocka_unit_test(check_7_constants),
        cmocka_unit_test(check_8_exact_bounds),
        cmocka_unit_test(check_9_published_bounds),
        cmocka_unit_test(check_10_reduced_peak),
        cmocka_unit_test(check_11_reduced_through_phase_2),
        cmocka_unit_test(check_12_full_against_reduced),
        cmocka_unit_test(check_13_footprint),
        cmocka_unit_test(budget_tends_to_its_limits),
        cmocka_unit_test(sheet_tends_to_the_recomputed_constants),
        cmocka_unit_test(inviscid_equations_follow_the_closed_form),
        cmocka_unit_test(inviscid_peak_is_continuous_in_the_rim_area),
        cmocka_unit_test(models_without_a_solution_say_why),
        cmocka_unit_test(rim_that_retracts_at_once_peaks_at_the_start),
        cmocka_unit_test(reduced_model_stays_inside_the_exact_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
