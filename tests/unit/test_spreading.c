/* When an impact has passed its peak, on made-up curves of R(t). The radius and the speed are 1. */
#include "support.h"

#include "measure/spreading.h"

#include <math.h>

static const Case DROP = {.drop = {.present = true, .radius = 1, .speed = 1},
                          .liquid.density = 1,
                          .interface.surface_tension = 0.02};
static const double END = 100;

/* It falls and wobbles until `contact`, then spreads as a parabola to 6, which it reaches 10 later.
 */
typedef struct {
    double contact, ripple, period, phase;
    bool pinned; /* it stays at the peak */
} Impact;

static Outline impact_outline(const Impact *impact, double time)
{
    const double since = time - impact->contact;
    const double wobble = 0.1 * sin(time) * exp(-fmax(since, 0));
    const double late = fmin(fmax(since, 0) / 10 - 1, impact->pinned ? 0 : 1);
    const double bulk = 6 - 5 * late * late + wobble;
    const double ripple = impact->ripple * sin(2 * M_PI * time / impact->period + impact->phase);
    return (Outline){.extent = bulk + (bulk - 1) * ripple,
                     .bulk_width = 0.4 * bulk,
                     .gap = fmax(-since, 0),
                     .bodies = 1};
}

static Tracker impact_follow(const Impact *impact, double dt)
{
    Tracker tracker = {0};
    for (int k = 0; k * dt < END && !tracker_is_past_peak(&tracker, &DROP); k++) {
        const Outline outline = impact_outline(impact, k * dt);
        tracker_add(&tracker, &DROP, k * dt, &outline);
    }
    return tracker;
}

static double impact_greatest_extent(const Impact *impact, double dt)
{
    double greatest = 0;
    for (int k = 0; k * dt < END; k++)
        greatest = fmax(greatest, impact_outline(impact, k * dt).extent);
    return greatest;
}

static void test_neither_a_wobbling_fall_nor_ripples_end_the_run(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int trial = 0; trial < 500; trial++) {
        Impact impact = {.contact = support_random(&seed, 0, 30)};
        impact.ripple = support_random(&seed, 0, 0.03);
        impact.period = support_random(&seed, 0.2, 3);
        impact.phase = support_random(&seed, 0, 2 * M_PI);
        const double dt = support_random(&seed, 0.01, 0.1);
        const Tracker tracker = impact_follow(&impact, dt);
        const Spreading spreading = tracker_spreading(&tracker, &DROP);
        assert_near(tracker.time - impact.contact, 12, 2);
        /* A crest after the peak may top the one before it, by a part of the ripple. */
        assert_near(spreading.beta_max, impact_greatest_extent(&impact, dt), 3 * impact.ripple);
        assert_true(spreading.peak_reached);
    }
}

static void test_a_pinned_drop_has_peaked(void **state)
{
    (void)state;
    const Tracker tracker = impact_follow(&(Impact){.period = 1, .pinned = true}, 0.05);
    assert_near(tracker.time, 12.5, 2.5);
    assert_true(tracker_spreading(&tracker, &DROP).peak_reached);
}

static void test_a_drop_that_never_lands_has_no_peak(void **state)
{
    (void)state;
    const Tracker tracker = impact_follow(&(Impact){.contact = 2 * END, .period = 3}, 0.05);
    assert_near(tracker.time, END, 0.1);
    assert_false(tracker_spreading(&tracker, &DROP).peak_reached);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_neither_a_wobbling_fall_nor_ripples_end_the_run),
        cmocka_unit_test(test_a_pinned_drop_has_peaked),
        cmocka_unit_test(test_a_drop_that_never_lands_has_no_peak)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
