#include "interface/phase_field_scales.h"
#include "setup/setup.h"
#include "study/campaign_table.h"
#include "support.h"

#include <math.h>
#include <string.h>

enum { MAX_ROWS = 64 };

static const double DX = 0.046 / 562;
static const Settings none;

typedef struct {
    Table *table;
    Spreadsheet sheet;
    StudyRow rows[MAX_ROWS];
} Plan;

static void plan_rows(Plan *plan, const char *override)
{
    Error error;
    Settings base;
    assert_int_equal(settings_read(&base, "cases/impact.ini", &error), STATUS_OK);
    if (override)
        assert_int_equal(settings_override(&base, override, &error), STATUS_OK);
    assert_int_equal(spreadsheet_read(plan->table, &base, true, &plan->sheet, &error), STATUS_OK);
    for (int row = 0; row < table_rows(plan->table); row++)
        campaign_table_plan(&plan->sheet, row, &base, NULL, &plan->rows[row]);
}

static Plan plan_text(const char *text, const char *override)
{
    Plan plan = {0};
    Error error;
    assert_int_equal(table_parse(text, "t.csv", &plan.table, &error), STATUS_OK);
    plan_rows(&plan, override);
    table_destroy(plan.table);
    plan.table = NULL;
    return plan;
}

static void every_published_drop_fits_snugly(void **state)
{
    (void)state;
    Plan plan = {0};
    Error error;
    assert_int_equal(table_read("cases/campaigns.csv", &plan.table, &error), STATUS_OK);
    assert_int_equal(table_rows(plan.table), 46);
    plan_rows(&plan, NULL);
    for (int row = 0; row < 46; row++) {
        const Case *c = &plan.rows[row].job.start;
        const double beta = spreadsheet_number(&plan.sheet, row, COLUMN_REFERENCE);
        assert_int_equal(plan.rows[row].result.state, JOB_PENDING);
        assert_true(c->domain.length / c->drop.radius > beta + 0.5);
        assert_true(c->domain.length / c->drop.radius < 1.35 * beta + 1.5);
        if (c->interface.model == MODEL_VOF)
            assert_near(c->domain.length / c->mesh.nx, DX, 1e-18);
    }
    table_destroy(plan.table);
}

static void only_what_decides_the_result_names_a_run(void **state)
{
    (void)state;
    const char *text =
        "We,beta_reference,sample.id,gas.density\n20,3,a,\n2e1,30,b,1.225\n20,3,a,2\n";
    const Plan plan = plan_text(text, NULL);
    assert_string_equal(plan.rows[0].job.name, plan.rows[1].job.name);
    assert_string_not_equal(plan.rows[0].job.name, plan.rows[2].job.name);
    const char *name = plan.rows[0].job.name;
    assert_string_equal(name, plan_text(text, "time.wall_clock=60").rows[0].job.name);
    assert_string_equal(name, plan_text(text, "output.checkpoint_interval=5").rows[0].job.name);
    assert_string_not_equal(name, plan_text(text, "time.courant=0.1").rows[0].job.name);
}

static void a_row_beats_set_and_sets_its_numbers(void **state)
{
    (void)state;
    const Plan plan = plan_text("We,Re,theta_deg,drop.speed\n20,500,60°,2\n,,,3\n",
                                "interface.surface_tension=0.5");
    const Case *c = &plan.rows[0].job.start;
    assert_near(c->interface.surface_tension, 1000 * 4 * 0.003 / 20, 1e-14);
    assert_near(c->liquid.viscosity, 1000 * 2 * 0.003 / 500, 1e-16);
    assert_near(c->sides[SIDE_BOTTOM].advancing_angle, 60, 0);
    assert_near(plan.rows[1].job.start.interface.surface_tension, 0.5, 0);
}

static void given_sizes_are_the_starting_values(void **state)
{
    (void)state;
    const Plan plan =
        plan_text("We,domain.length,mesh.nx,time.end\n5,0.02,,\n5,,100,\n", "time.end=0.001");
    assert_near(plan.rows[0].job.start.domain.length, 0.02, 0);
    assert_int_equal(plan.rows[0].job.start.mesh.nx, 562);
    assert_near(plan.rows[1].job.start.domain.length, 0.046, 0);
    assert_int_equal(plan.rows[1].job.start.mesh.nx, 100);
    assert_near(plan.rows[1].job.start.time.end, 0.001, 0);
}

static void set_may_change_the_dx_of_every_row(void **state)
{
    (void)state;
    const Case coarse = plan_text("We\n5\n", NULL).rows[0].job.start;
    const Case fine = plan_text("We\n5\n", "mesh.nx=1124").rows[0].job.start;
    assert_near(fine.domain.length / fine.mesh.nx, DX / 2, 1e-18);
    assert_near(fine.domain.length, coarse.domain.length, DX);
}

static void lengthening_keeps_dx_and_a_whole_drop_centred(void **state)
{
    (void)state;
    Case c = plan_text("drop.x,left.type\n0.023,open\n", NULL).rows[0].job.start;
    assert_near(c.domain.length, 0.046, 0);
    sizing_lengthen(&c, true, true);
    assert_true(c.domain.length > 0.068);
    assert_near(c.domain.length / c.mesh.nx, DX, 1e-18);
    assert_near(c.drop.x, c.domain.length / 2, 1e-15);
}

static void diffuse_rows_get_an_interface_four_columns_wide(void **state)
{
    (void)state;
    const Case c = plan_text("We,method\n10,DIM\n", NULL).rows[0].job.start;
    assert_int_equal(c.interface.model, MODEL_PHASE_FIELD);
    assert_near(phase_field_width(&c) / (c.domain.length / c.mesh.nx), 4, 0.1);
}

static void a_sphere_gets_less_room_than_a_cylinder(void **state)
{
    (void)state;
    const Plan plan = plan_text("We,domain.geometry\n100,axisymmetric\n100,planar\n", NULL);
    const double roisman = 4.04933;
    assert_true(plan.rows[0].job.start.domain.length > (roisman + 1) * 0.003);
    assert_true(plan.rows[0].job.start.domain.length < plan.rows[1].job.start.domain.length / 2);
}

static void a_bad_row_is_named_by_its_line(void **state)
{
    (void)state;
    const Plan plan = plan_text("We,theta_deg,bottom.contact_angle,method,domain.height\n"
                                "-1,,,,\n5,60,70,,\n5,,,,0.001\n5,,,lbm,\n5,60,60,,\n",
                                NULL);
    static const char *const places[] = {"t.csv:2", "t.csv:3", "t.csv:4", "t.csv:5"};
    for (int row = 0; row < 4; row++) {
        const JobResult *result = &plan.rows[row].result;
        assert_int_equal(result->state, row < 3 ? JOB_FAILED : JOB_UNAVAILABLE);
        assert_non_null(strstr(result->note.message, places[row]));
    }
    assert_int_equal(plan.rows[4].result.state, JOB_PENDING);
}

static void a_key_takes_the_unit_in_its_title(void **state)
{
    (void)state;
    static const char *const tables[] = {"drop.radius (mm)\n2.5\n", "drop.radius[um]\n2500\n",
                                         "drop.diameter,note\nmm,\n5,a\n",
                                         "drop.radius (cm)\n2.5 mm"};
    for (size_t k = 0; k < sizeof tables / sizeof *tables; k++)
        assert_near(plan_text(tables[k], NULL).rows[0].job.start.drop.radius, 0.0025, 0);
}

static void a_swept_drop_never_starts_inside_a_wall(void **state)
{
    (void)state;
    const Plan plan = plan_text("drop.radius (mm)\n2\n5\n7\n", NULL);
    for (int row = 0; row < 2; row++)
        assert_true(plan.rows[row].job.start.drop.z > plan.rows[row].job.start.drop.radius);
    assert_int_equal(plan.rows[2].result.note.status, STATUS_BAD_INPUT);
    assert_true(plan_text("We\n5\n", "drop.diameter=10mm").rows[0].job.start.drop.z > 0.005);
}

static void set_beats_the_same_quantity_under_another_key(void **state)
{
    (void)state;
    assert_near(plan_text("We\n5\n", "liquid.viscosity=0.1").rows[0].job.start.liquid.viscosity,
                0.1, 0);
}

static Plan plan_spreadsheet(const char *text)
{
    Plan plan = {0};
    Error error;
    assert_int_equal(table_parse(text, "t.csv", &plan.table, &error), STATUS_OK);
    assert_int_equal(spreadsheet_read(plan.table, &none, false, &plan.sheet, &error), STATUS_OK);
    for (int row = 0; row < table_rows(plan.table); row++)
        campaign_table_plan(&plan.sheet, row, &none, NULL, &plan.rows[row]);
    table_destroy(plan.table);
    return plan;
}

static void spreadsheets_in_any_words_give_one_drop(void **state)
{
    (void)state;
    static const char *const samples[] = {
        "Diameter (mm),Velocity (m/s),Density (kg/m3),Viscosity (mPa s),Surface tension (mN/m),"
        "Contact angle,We,Run\n2.5,0.9,1000,2,70,160,999,r1",
        "D0 [mm];U0 [cm/s];ρ [g/cm³];μ [cP];σ [dyn/cm];θ [°]\n2,5;90;1;2;70;160",
        "Drop radius\tImpact speed\tDensity\tViscosity\tSurface tension\tAngle\tNote\n"
        "[um]\tm/s\t(kg/m^3)\tcSt\tN/m\tdeg\t-\n1\u00A0250\t0.9\t1000\t2\t0.07\t160\tx\nTotal\t0.9",
        "D （mm）,U (m/s),rho,mu (cP),sigma,Angle\n,m/s,kg/m3,cP,N/m,deg\n2.5,0.9,1000,2,0.07,160",
        "diameter_mm,speed_m_s,density_kg_m3,viscosity_mPa_s,surface_tension_mN_m,theta_deg\n"
        "2.5,0.9,1000,2,70,160",
        "D / mm,Velocity V in m/s,Liquid density,Dynamic viscosity,gamma,Static contact angle\n"
        "2.5,0.9,1000,2 mPa·s,0.07,160°"};
    for (size_t k = 0; k < sizeof samples / sizeof *samples; k++) {
        const Case c = plan_spreadsheet(samples[k]).rows[0].job.start;
        assert_int_equal(c.domain.geometry, GEOMETRY_AXISYMMETRIC);
        assert_near(c.domain.gravity, 9.81, 0.01);
        assert_near(c.drop.radius, 0.00125, 1e-18);
        assert_near(c.drop.speed, 0.9, 0);
        assert_near(c.liquid.density, 1000, 0);
        assert_near(c.liquid.viscosity, 0.002, 1e-18);
        assert_near(c.interface.surface_tension, 0.07, 0);
        assert_near(c.sides[SIDE_BOTTOM].advancing_angle, 160, 0);
    }
}

static void other_titles_mean_nothing(void **state)
{
    (void)state;
    static const char *const titles[] = {"Run",
                                         "Date",
                                         "Dmax (mm)",
                                         "V (uL)",
                                         "Diameter std",
                                         "beta_max_sd",
                                         "Drop",
                                         "Contact time",
                                         "T",
                                         "Contact diameter (mm)",
                                         "Impact angle",
                                         "Ca",
                                         "beta_max_contact",
                                         "Rebound speed (m/s)",
                                         "",
                                         "("};
    for (size_t k = 0; k < sizeof titles / sizeof *titles; k++)
        assert_null(title_interpret(titles[k]).name);
    assert_string_equal(title_interpret("Advancing contact angle (°)").name,
                        "bottom.advancing_angle");
    assert_string_equal(title_interpret("Dmax/D0").name, "beta_reference");
}

static void a_spreadsheet_row_is_whole_or_refused(void **state)
{
    (void)state;
    const Plan plan = plan_spreadsheet("Diameter,Speed,Density,Viscosity,Surface tension,Angle\n"
                                       "0.002,1,1000,0.001,0.07,90\n0.004,3,1000,0.001,0.07,90\n"
                                       "2,1,1000,0.001,0.07,90\n0.002,1,1000,0.001,70,90\n"
                                       "0.002,1,1000,0.001,0.07,\n0.002,-1,1000,0.001,0.07,90\n");
    assert_true(plan.rows[1].job.start.domain.length > 2.5 * plan.rows[0].job.start.domain.length);
    static const char *const causes[] = {"no unit", "no unit", "Contact angle", "above 0"};
    for (int k = 0; k < 4; k++)
        assert_non_null(strstr(plan.rows[2 + k].result.note.message, causes[k]));
}

static void a_name_and_a_height_stand_for_properties_and_a_speed(void **state)
{
    (void)state;
    const Plan plan =
        plan_spreadsheet("Liquid,Temperature (°C),D (mm),Fall height (cm),Angle,Density\n"
                         "water,,3,2,90,\nWater,60,3,2,90,1100\nhoney,,3,2,90,\n");
    assert_near(plan.rows[0].job.start.liquid.viscosity, 1.002e-3, 1e-5);
    assert_near(plan.rows[0].job.start.drop.speed, sqrt(2 * 9.81 * 0.02), 0.01);
    assert_near(plan.rows[1].job.start.liquid.viscosity, 0.466e-3, 1e-5);
    assert_near(plan.rows[1].job.start.liquid.density, 1100, 0);
    assert_non_null(strstr(plan.rows[2].result.note.message, "t.csv:4"));
}

static void numbers_alone_make_a_sphere(void **state)
{
    (void)state;
    const Case c = plan_spreadsheet("We_D,Re,theta_deg\n20,300,90\n").rows[0].job.start;
    assert_near(campaign_case_number(&c, COLUMN_WEBER), 10, 1e-12);
    assert_near(campaign_case_number(&c, COLUMN_REYNOLDS), 300, 1e-10);
    assert_near(c.domain.gravity, 0, 0);
}

static void a_malformed_table_is_refused(void **state)
{
    (void)state;
    static const char *const tables[][2] = {{"We,mesh.nxx\n1,2\n", "mesh.nx"},
                                            {"We,msh.nx\n1,2\n", "mesh.nx"},
                                            {"drop.radius (mPa s)\n1\n", "a unit in brackets"},
                                            {"drop.radius,drop.radius [mm]\n1,2\n", "both give"},
                                            {"Weber,Reynolds\n1,2\n", "expected a header"},
                                            {"We,Re\n1,2\n1,abc\n", "t.csv:3"}};
    for (size_t k = 0; k < sizeof tables / sizeof *tables; k++) {
        Table *table = NULL;
        Spreadsheet sheet;
        Error error;
        assert_int_equal(table_parse(tables[k][0], "t.csv", &table, &error), STATUS_OK);
        assert_int_equal(spreadsheet_read(table, &none, true, &sheet, &error), STATUS_BAD_INPUT);
        assert_non_null(strstr(error.message, tables[k][1]));
        table_destroy(table);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_published_drop_fits_snugly),
        cmocka_unit_test(only_what_decides_the_result_names_a_run),
        cmocka_unit_test(a_row_beats_set_and_sets_its_numbers),
        cmocka_unit_test(given_sizes_are_the_starting_values),
        cmocka_unit_test(set_may_change_the_dx_of_every_row),
        cmocka_unit_test(lengthening_keeps_dx_and_a_whole_drop_centred),
        cmocka_unit_test(diffuse_rows_get_an_interface_four_columns_wide),
        cmocka_unit_test(a_sphere_gets_less_room_than_a_cylinder),
        cmocka_unit_test(a_bad_row_is_named_by_its_line),
        cmocka_unit_test(a_key_takes_the_unit_in_its_title),
        cmocka_unit_test(a_swept_drop_never_starts_inside_a_wall),
        cmocka_unit_test(set_beats_the_same_quantity_under_another_key),
        cmocka_unit_test(spreadsheets_in_any_words_give_one_drop),
        cmocka_unit_test(other_titles_mean_nothing),
        cmocka_unit_test(a_spreadsheet_row_is_whole_or_refused),
        cmocka_unit_test(a_name_and_a_height_stand_for_properties_and_a_speed),
        cmocka_unit_test(numbers_alone_make_a_sphere),
        cmocka_unit_test(a_malformed_table_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
