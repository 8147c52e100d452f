#include "mesh/mesh.h"
#include "study/series.h"
#include "study/uncertainty.h"
#include "support_input.h"

#include <math.h>

static const double root_two[] = {4, 2 * M_SQRT2, 2, M_SQRT2, 1};

static double bar_in_percent(const double *values, int count)
{
    return 100 * uncertainty_estimate(root_two + 5 - count, values, count) / values[count - 1];
}

static void a_power_law_gets_its_error_and_a_quarter(void **state)
{
    (void)state;
    uint64_t seed = 7;
    for (int trial = 0; trial < 100; trial++) {
        const int count = 4 + trial % 3;
        const double order = round(support_random(&seed, 55, 195)) / 100;
        const double scale = support_random(&seed, -1, 1);
        double h[6];
        double f[6];
        for (int k = 0; k < count; k++) {
            h[k] = k == 0 ? 1 : h[k - 1] / support_random(&seed, 1.2, 2);
            f[k] = 3 + scale * pow(h[k], order);
        }
        assert_near(uncertainty_least_squares(h, f, count), 1.25 * fabs(f[count - 1] - 3), 1e-9);
    }
}

/* f = 1 + h - 0.2 h^2 turns round among the meshes, and only the fit with two terms holds it. */
static void a_sequence_without_an_order_gets_three_times_its_error(void **state)
{
    (void)state;
    double f[5];
    for (int k = 0; k < 5; k++)
        f[k] = 1 + root_two[k] - 0.2 * root_two[k] * root_two[k];
    assert_near(uncertainty_least_squares(root_two, f, 5), 3 * 0.8, 1e-9);
}

static void few_meshes_are_taken_as_first_order(void **state)
{
    (void)state;
    const double h[] = {4, 2, 1};
    assert_near(uncertainty_estimate(h, (double[]){3.4, 3.2, 3.1}, 3), 0.3, 1e-12);
    assert_near(uncertainty_estimate(h, (double[]){3.4, 3.1, 3.1}, 3), 0.1, 1e-12);
    assert_near(uncertainty_estimate(h, (double[]){3.2, 3.1}, 2), 0.3, 1e-12);
    assert_true(isnan(uncertainty_estimate(h, (double[]){3.1}, 1)));
}

static void flat_and_oscillating_sequences_get_a_fair_bar(void **state)
{
    (void)state;
    assert_near(bar_in_percent((double[]){2.7316, 2.7325, 2.7346}, 3), 0.5, 0.25);
    assert_near(bar_in_percent((double[]){3.165, 3.072, 3.121, 3.128}, 4), 1.5, 0.5);
    assert_near(bar_in_percent((double[]){2, 2, 2, 2}, 4), 100 * UNCERTAINTY_FLOOR, 1e-12);
}

/* Errors of first and second order, of either sign, and scatter. */
static void bars_cover_a_mesh_twice_as_fine(void **state)
{
    (void)state;
    enum { TRIALS = 300 };
    uint64_t seed = 11;
    for (int count = 3; count <= 5; count++) {
        int covered = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            const double a = support_random(&seed, -0.02, 0.02);
            const double b = support_random(&seed, -0.01, 0.01);
            const double *h = root_two + 5 - count;
            double f[5];
            for (int k = 0; k < count; k++)
                f[k] = 1 + a * h[k] + b * h[k] * h[k] + support_random(&seed, -1e-3, 1e-3);
            covered += fabs(1 + a / 2 + b / 4 - f[count - 1]) <= uncertainty_estimate(h, f, count);
        }
        assert_true(covered >= 0.95 * TRIALS);
    }
}

/* This liquid thins from 1 Pa s to that of water, and its two meshes agree by chance. */
static void the_least_bar_takes_the_viscosity_at_the_impacts_shear_rate(void **state)
{
    (void)state;
    const double water = 1e-3;
    JobResult result = {.state = JOB_FINISHED, .measures = {2}};
    MeshSeries series = {0};
    Job job = {0};
    Error error;
    assert_accepted(support_case_read("cases/water-drop.ini",
                                      "liquid.model=carreau_yasuda|liquid.viscosity=1|"
                                      "liquid.min_viscosity=1e-3|liquid.index=0|"
                                      "liquid.time_constant=1e12",
                                      &job.start, &error),
                    &error);
    series_add(&series, &job, &result);
    job.start.mesh.nx *= 2;
    series_add(&series, &job, &result);
    series_estimate(&series, &result);
    const Case *c = &job.start;
    const double cell_reynolds =
        c->liquid.density * c->drop.speed * mesh_narrowest_column(c) / water;
    assert_true(3e-4 * cell_reynolds > UNCERTAINTY_FLOOR);
    assert_near(result.uncertainties[0], 2 * 3e-4 * cell_reynolds, 1e-9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_power_law_gets_its_error_and_a_quarter),
        cmocka_unit_test(a_sequence_without_an_order_gets_three_times_its_error),
        cmocka_unit_test(few_meshes_are_taken_as_first_order),
        cmocka_unit_test(flat_and_oscillating_sequences_get_a_fair_bar),
        cmocka_unit_test(bars_cover_a_mesh_twice_as_fine),
        cmocka_unit_test(the_least_bar_takes_the_viscosity_at_the_impacts_shear_rate)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
