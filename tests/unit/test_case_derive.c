/* Zones, and the keys that follow from the physics. */
#include "base/text.h"
#include "case/scales.h"
#include "case/settings.h"
#include "mesh/mesh.h"
#include "setup/setup.h"
#include "support_input.h"

#include <math.h>

#define BY_HAND                                                                                    \
    "zone_x1.length=3 mm|zone_x1.cells=30|zone_x2.length=7 mm|zone_x2.cells=3|zone_x2.grading=4|"

static Case water_drop(const char *overrides)
{
    Case c = {0};
    Error error;
    assert_accepted(support_case_read("cases/water-drop.ini", overrides, &c, &error), &error);
    return c;
}

static void zones_by_hand_put_the_faces_where_they_say(void **state)
{
    (void)state;
    const Case c = water_drop(BY_HAND);
    const Spacing columns = case_spacing(&c, ALONG_X);
    assert_int_equal(c.mesh.nx, 33);
    assert_near(c.domain.length, 0.01, 0);
    const double faces[][2] = {{0, 0}, {1, 1e-4}, {30, 3e-3}, {31, 4e-3}, {32, 6e-3}, {33, 0.01}};
    for (size_t i = 0; i < COUNT(faces); i++)
        assert_near(spacing_face(&columns, (int)faces[i][0]), faces[i][1], 1e-15);
    assert_near(mesh_narrowest_column(&c), 1e-4, 1e-15);
    assert_near(mesh_largest_cell(&c), 4e-3, 1e-15);

    const Case finer = water_drop(BY_HAND "mesh.nx=66");
    const Spacing halved = case_spacing(&finer, ALONG_X);
    assert_near(spacing_face(&halved, 60), 3e-3, 1e-15);
    assert_near(mesh_narrowest_column(&finer), 5e-5, 1e-15);
}

static void zones_that_do_not_fit_are_refused(void **state)
{
    (void)state;
    static const char *const samples[][2] = {
        {BY_HAND "domain.length=9 mm", "is not the sum of its zones; expected 0.01 m"},
        {BY_HAND "mesh.grading_x=2", "mesh.grading_x: 2 beside zones"},
        {BY_HAND "zone_x2.length=", "zone_x2.length: 0 m for 3 cells"},
        {BY_HAND "zone_x2.cells=", "zone_x2.cells: 0 cells"},
        {BY_HAND "zone_x4.length=1 mm|zone_x4.cells=2", "zone_x3.cells: 0 cells"},
        {"zone_x1.length=3 mm", "zone_x1.cells is missing"},
        {"zone_x1.cells=30", "zone_x1.length is missing"},
        {"zone_z2.grading=3", "zone_z1.cells is missing"},
        {"mesh.nx=50|mesh.cells_per_radius=9", "mesh.nx is given too"},
        {"drop.radius=1 mm|drop.diameter=2 mm", "expected one of the two, not both"},
    };
    for (size_t i = 0; i < COUNT(samples); i++) {
        Case c;
        Error error;
        assert_refused(support_case_read("cases/water-drop.ini", samples[i][0], &c, &error), &error,
                       samples[i][1]);
    }
}

/* Returns the greatest ratio of two neighbours. */
static double assert_cells_tile(const Spacing *spacing)
{
    double narrowest = INFINITY, widest = 0, jump = 1, last = NAN;
    for (int i = 0; i < spacing->cells; i++) {
        const double width = spacing_face(spacing, i + 1) - spacing_face(spacing, i);
        narrowest = fmin(narrowest, width);
        widest = fmax(widest, width);
        jump = fmax(jump, fmax(width / last, last / width));
        last = width;
    }
    assert_true(narrowest > 0);
    assert_near(spacing_narrowest(spacing) / narrowest, 1, 1e-9);
    assert_near(spacing_widest(spacing) / widest, 1, 1e-9);
    return jump;
}

static Case impact_draw(uint64_t *seed, int n)
{
    char text[512] = "mesh.cells_per_radius=|";
    const double radius = pow(10, support_random(seed, -5, -2.3));
    text_append(text, sizeof text, "drop.radius=%g|numbers.We=%g|", radius,
                pow(10, support_random(seed, -1, 3)));
    text_append(text, sizeof text, "numbers.Re=%g|", pow(10, support_random(seed, 0, 4.3)));
    text_append(text, sizeof text, "bottom.contact_angle=%g|", support_random(seed, 5, 180));
    text_append(text, sizeof text, "%s%s", n % 2 ? "domain.geometry=planar|" : "",
                n % 3 ? "" : "time.stop_after_peak=yes|");
    if (n % 5 == 0)
        text_append(text, sizeof text, "pool.height=%g",
                    radius * pow(10, support_random(seed, -1.5, 2)));
    return water_drop(text);
}

static void any_impact_gets_a_smooth_mesh_that_reads_back(void **state)
{
    (void)state;
    uint64_t seed = 16;
    for (int n = 0; n < 300; n++) {
        Case c = impact_draw(&seed, n), again;
        const Spacing columns = case_spacing(&c, ALONG_X), rows = case_spacing(&c, ALONG_Z);
        assert_true(assert_cells_tile(&columns) < 1.25 && assert_cells_tile(&rows) < 1.25);
        assert_true(case_cells_per_radius(&c) > 29);
        assert_true(columns.zones[0].length > scale_reach(&c));
        assert_true(mesh_narrowest_column(&c) < 4.1 * case_wall_cell(&c));
        assert_true(c.drop.z > c.pool.height + c.drop.radius);

        Settings settings;
        Error error;
        assert_accepted(settings_from_case(&settings, &c, "case.ini", &error), &error);
        assert_accepted(settings_resolve(&settings, &again, &error), &error);
        again.remarks = c.remarks;
        assert_memory_equal(&c, &again, sizeof c);

        case_scale_mesh(&c, support_random(&seed, 0.1, 3));
        const Spacing scaled = case_spacing(&c, ALONG_Z);
        assert_cells_tile(&scaled);
    }
}

static void cells_per_radius_is_the_one_knob_of_any_mesh(void **state)
{
    (void)state;
    const Case derived = water_drop("mesh.cells_per_radius=48");
    assert_near(case_cells_per_radius(&derived), 48, 1);
    const Case usual = water_drop("");
    assert_near(case_wall_cell(&derived) / case_wall_cell(&usual), 0.5, 0.01);
    assert_near(derived.domain.length, usual.domain.length, 0);
    assert_near(derived.sides[SIDE_BOTTOM].slip_length, usual.sides[SIDE_BOTTOM].slip_length, 0);

    const Case designed = support_impact("mesh.cells_per_radius=23");
    assert_near(case_cells_per_radius(&designed), 23, 0.7);
    assert_near((double)designed.mesh.nx / designed.mesh.nz, 562.0 / 64, 0.05);
}

static void what_a_case_gives_is_kept(void **state)
{
    (void)state;
    const Case c = water_drop("domain.length=2 mm|domain.height=5 mm|drop.z=3 mm|time.end=1 ms|"
                              "bottom.slip_length=0|top.type=wall");
    assert_true(c.domain.length == 2e-3 && c.domain.height == 5e-3 && c.drop.z == 3e-3);
    assert_true(c.time.end == 1e-3 && !c.time.stop_after_rebound);
    assert_true(c.sides[SIDE_BOTTOM].slip_length == 0 && c.sides[SIDE_TOP].type == BOUNDARY_WALL);
    assert_near(case_cells_per_radius(&c), 24, 1);
    assert_near(support_impact("bottom.slip_length=").sides[SIDE_BOTTOM].slip_length, 0, 0);
}

static void a_slow_drop_arrives_at_its_speed(void **state)
{
    (void)state;
    const Case c = water_drop("drop.speed=5 cm/s");
    const double arrival = sqrt(pow(0.05, 2) + 2 * c.domain.gravity * (c.drop.z - c.drop.radius));
    assert_near(arrival / 0.05, 1, 0.0051);
}

static void lengthening_keeps_the_fine_cells_and_the_stretched_ones(void **state)
{
    (void)state;
    Case c = water_drop("mesh.cells_per_radius=17");
    const Case before = c;
    sizing_lengthen(&c, false, true);
    assert_true(c.domain.length >= 1.5 * before.domain.length);
    assert_near(case_zone_total(&c, ALONG_X).length, c.domain.length, 1e-15);
    assert_near(mesh_narrowest_column(&c), mesh_narrowest_column(&before), 1e-15);
    assert_near(mesh_largest_cell(&c), mesh_largest_cell(&before), 1e-15);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(zones_by_hand_put_the_faces_where_they_say),
        cmocka_unit_test(zones_that_do_not_fit_are_refused),
        cmocka_unit_test(any_impact_gets_a_smooth_mesh_that_reads_back),
        cmocka_unit_test(cells_per_radius_is_the_one_knob_of_any_mesh),
        cmocka_unit_test(what_a_case_gives_is_kept),
        cmocka_unit_test(a_slow_drop_arrives_at_its_speed),
        cmocka_unit_test(lengthening_keeps_the_fine_cells_and_the_stretched_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
