#include "study/convergence.h"
#include "study/refine.h"
#include "support.h"

#include <math.h>

static const double halving[] = {4, 2, 1, 0.5};

static void power_laws_are_recovered_on_any_ratios(void **state)
{
    (void)state;
    uint64_t seed = 5;
    for (int trial = 0; trial < 500; trial++) {
        const double order = support_random(&seed, 0.6, 2.9);
        const double limit = support_random(&seed, 2, 20);
        const double scale = support_random(&seed, 0.1, 1) * (trial % 2 ? 1 : -1);
        double h[4];
        double f[4];
        for (int k = 0; k < 4; k++) {
            h[k] = k == 0 ? 1 : h[k - 1] / support_random(&seed, 1.1, 3);
            f[k] = limit + scale * pow(h[k], order);
        }
        const Convergence found = convergence_assess(h, f, 4);
        assert_int_equal(found.verdict, CONVERGENCE_CONFIRMED);
        assert_near(found.order, order, 1e-7);
        assert_near(found.extrapolated, limit, 1e-7);
        assert_near(found.gci, 1.25 * fabs(f[3] - limit) / f[3], 1e-7);
    }
}

/* f = 10 + h^2 on the paper's factors 2/3, 1 and 4/3. */
static void the_papers_ratios_give_second_order(void **state)
{
    (void)state;
    const Convergence found =
        convergence_assess((double[]){1.5, 1, 0.75}, (double[]){12.25, 11, 10.5625}, 3);
    assert_int_equal(found.verdict, CONVERGENCE_PLAUSIBLE);
    assert_near(found.order, 2, 1e-9);
    assert_near(found.extrapolated, 10, 1e-9);
    assert_near(found.gci, 1.25 * 0.5625 / 10.5625, 1e-9);
}

static void other_sequences_are_not_called_asymptotic(void **state)
{
    (void)state;
    static const struct {
        double values[4];
        int count;
        ConvergenceVerdict verdict;
    } sequences[] = {{{1, 2}, 2, CONVERGENCE_TOO_FEW},
                     {{1, 2, 2}, 3, CONVERGENCE_UNCHANGED},
                     {{1, 2, 1.75}, 3, CONVERGENCE_OSCILLATING},
                     {{1, 2, 4}, 3, CONVERGENCE_DIVERGING},
                     {{1, 2, 2.9}, 3, CONVERGENCE_ODD_ORDER},
                     {{1, 2, 2.01}, 3, CONVERGENCE_ODD_ORDER},
                     {{1, 2, 2.5, 2.625}, 4, CONVERGENCE_UNSETTLED},
                     {{3, 2, 2.5, 2.625}, 4, CONVERGENCE_UNSETTLED}};
    for (size_t k = 0; k < sizeof sequences / sizeof *sequences; k++) {
        const Convergence found =
            convergence_assess(halving, sequences[k].values, sequences[k].count);
        assert_int_equal(found.verdict, sequences[k].verdict);
        assert_false(convergence_is_asymptotic(found.verdict));
    }
}

/* The changes shrink here only because the second refinement is the smaller one. */
static void shrinking_changes_need_not_converge(void **state)
{
    (void)state;
    const Convergence found = convergence_assess((double[]){4, 1, 0.9}, (double[]){1, 2, 2.5}, 3);
    assert_int_equal(found.verdict, CONVERGENCE_DIVERGING);
    assert_true(isnan(found.order) && isnan(found.extrapolated) && isnan(found.gci));
}

static void curves_are_compared_over_their_common_time(void **state)
{
    (void)state;
    const Curve line = {(double[]){0, 4}, (double[]){0, 4}, 2};
    const Curve kinked = {(double[]){0, 1, 4, 9}, (double[]){0, 2.5, 4, 100}, 4};
    const Curve empty = {0};
    assert_near(curve_largest_difference(&line, &kinked), 1.5, 1e-15);
    assert_near(curve_largest_difference(&kinked, &line), 1.5, 1e-15);
    assert_near(curve_largest_difference(&kinked, &kinked), 0, 0);
    assert_true(isnan(curve_largest_difference(&line, &empty)));
}

static void factors_may_be_fractions_in_any_order(void **state)
{
    (void)state;
    Factors factors;
    Error error;
    assert_int_equal(factors_parse("4/3, 1 ,2 / 3,.5", &factors, &error), STATUS_OK);
    assert_int_equal(factors.count, 4);
    const double expected[] = {0.5, 2.0 / 3, 1, 4.0 / 3};
    for (int k = 0; k < 4; k++)
        assert_near(factors.values[k], expected[k], 0);

    static const char *const bad[] = {"",   "1,",  ",1",  "1,,2", "0",   "-1", "1/0",
                                      "2/", "nan", "inf", "1;2",  "1 2", "2x"};
    for (size_t k = 0; k < sizeof bad / sizeof *bad; k++)
        assert_int_equal(factors_parse(bad[k], &factors, &error), STATUS_BAD_INPUT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(power_laws_are_recovered_on_any_ratios),
                                       cmocka_unit_test(the_papers_ratios_give_second_order),
                                       cmocka_unit_test(other_sequences_are_not_called_asymptotic),
                                       cmocka_unit_test(shrinking_changes_need_not_converge),
                                       cmocka_unit_test(curves_are_compared_over_their_common_time),
                                       cmocka_unit_test(factors_may_be_fractions_in_any_order)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
