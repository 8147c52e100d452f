/* Which meshes can carry a diffuse interface: two cells in its width, two widths in the radius. */
#include "interface/phase_field_scales.h"
#include "support_solver.h"

/* Cells of 0.01, and a drop in the lower half. */
static Case diffuse_drop(double radius, double width)
{
    Case c = support_square(100, 100);
    c.interface.model = MODEL_PHASE_FIELD;
    c.interface.width = width;
    c.drop.present = true;
    c.drop.radius = c.drop.z = radius;
    return c;
}

static void assert_passes(Case c)
{
    Error error;
    assert_accepted(phase_field_check(&c, &error), &error);
}

static void assert_fails(Case c, const char *expected)
{
    Error error;
    assert_refused(phase_field_check(&c, &error), &error, expected);
}

static void a_width_needs_two_cells(void **state)
{
    (void)state;
    assert_passes(diffuse_drop(0.2, 0.0201));
    assert_fails(diffuse_drop(0.2, 0.0199), "interface.width = 0.0199 m is not resolved");
}

static void a_drop_needs_two_widths(void **state)
{
    (void)state;
    assert_passes(diffuse_drop(0.2, 0.1));
    assert_fails(diffuse_drop(0.2, 0.101), "too wide for the drop");
}

static void the_default_width_is_four_cells(void **state)
{
    (void)state;
    const Case c = diffuse_drop(0.08, 0);
    assert_near(phase_field_width(&c), 0.04, 1e-14);
    assert_passes(c);
    assert_fails(diffuse_drop(0.079, 0), "interface.width is 0.04 m, on cells of up to 0.01 m");
}

static void only_cells_within_reach_count(void **state)
{
    (void)state;
    Case tall = diffuse_drop(0.1, 0.021), wide = tall;
    tall.mesh.grading_z = wide.mesh.grading_x = 30;
    assert_passes(tall);
    assert_fails(wide, "not resolved");
    tall.drop.phase = PHASE_GAS;
    assert_fails(tall, "not resolved");
}

static void vof_has_no_width_to_refuse(void **state)
{
    (void)state;
    Case c = diffuse_drop(0.01, 0.015);
    c.interface.model = MODEL_VOF;
    assert_passes(c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_width_needs_two_cells),
        cmocka_unit_test(a_drop_needs_two_widths),
        cmocka_unit_test(the_default_width_is_four_cells),
        cmocka_unit_test(only_cells_within_reach_count),
        cmocka_unit_test(vof_has_no_width_to_refuse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
