/* The ways to write a line of a case file, and the lines that are refused. */
#include "base/text.h"
#include "case/settings.h"
#include "support_input.h"

enum { TEXT_SIZE = 1 << 15 };

/* Every sample stands in front of these lines, and completes them. */
static const char rest[] = "\n[domain]\nlength = 0.046\nheight = 0.012\n"
                           "[mesh]\nnx = 56\nnz = 16\n"
                           "[liquid]\ndensity = 1000\nviscosity = 0.001\n"
                           "[gas]\ndensity = 1\nviscosity = 2e-5\n"
                           "[interface]\nsurface_tension = 0.072\n"
                           "[time]\nend = 0.1";

static Status sample_read(const char *sample, Case *c, Error *error)
{
    char text[TEXT_SIZE] = "";
    text_append(text, sizeof text, "%s%s", sample, rest);
    Settings settings;
    TRY(settings_parse(&settings, text, "in.ini", error));
    return settings_resolve(&settings, c, error);
}

static void assert_reads_as_clean(const char *sample)
{
    Case clean = {0};
    Case c;
    Error error;
    assert_accepted(sample_read("[drop]\nradius = 0.003\nz = 0.0045", &clean, &error), &error);
    assert_true(clean.drop.radius == 0.003 && clean.drop.z == 0.0045);
    assert_accepted(sample_read(sample, &c, &error), &error);
    assert_memory_equal(&c, &clean, sizeof c);
}

static void ordinary_forms_read_as_the_clean_file(void **state)
{
    (void)state;
    static const char *const samples[] = {
        "  [drop]\n    radius = 0.003\n\t\tz\t=\t0.0045  ",
        "[drop]\nradius=0.003\nz: 0.0045",
        "[ drop ]\n\n\nradius\u00A0=\u00A00.003\nz = 0.0045",
        "[DROP]\nRadius = 0.003\nZ = 0.0045\nPhase = LIQUID",
        "; a = 1\n# [top]\n[drop] # here\nradius = 0.003 ; m\nz = 0.0045# z = 1; or so",
        "[drop]\nradius = \"3 mm\"\nz = '0.0045' # quoted",
        "[drop]\nradius = 3.0D\u22123\nz = 4500 µm",
        "[drop]\nradius = 0.003\n[pool]\n[drop]\nz = 0.0045",
        "[drop]\nradius = 0.003\nz = 0.0045\n[time]\nstop_after_peak = False\nmax_steps = 0.0",
    };
    for (size_t i = 0; i < COUNT(samples); i++)
        assert_reads_as_clean(samples[i]);
}

static void the_tail_of_a_long_line_is_not_another_line(void **state)
{
    (void)state;
    static const int widths[] = {190, 198, 199, 200, 255, 256, 5000};
    for (size_t i = 0; i < COUNT(widths); i++) {
        char sample[TEXT_SIZE] = "";
        const int width = widths[i];
        text_append(sample, sizeof sample, "[drop]\n#%0*d x = 1\n%*s =%*s\nz = 0.0045 ;%*s", width,
                    0, width, "radius", width, "0.003", width, "speed = 2");
        assert_reads_as_clean(sample);
    }
}

static void a_bad_line_is_refused_with_place_key_and_expectation(void **state)
{
    (void)state;
    static const char *const samples[][2] = {
        {"[drop]\nz = 1\n\nZ = 1", "in.ini:4: drop.z: repeated, first on line 2"},
        {"[time]\nend = 1", "in.ini:18: time.end: repeated, first on line 2"},
        {"[drop]\nradius = -1", "in.ini:2: drop.radius: got '-1'; expected a length (m) above 0"},
        {"[drop]\nradius =", "in.ini:2: drop.radius: got ''; expected a length"},
        {"[drop]\nradius = inf", "in.ini:2: drop.radius: got 'inf'"},
        {"[drop]\nradius = 3 ms", "in.ini:2: drop.radius: '3 ms' has the unit of a time"},
        {"[numbers]\nRe = 1,000", "in.ini:2: numbers.Re: '1,000' is ambiguous"},
        {"[mesh]\nnx = 56.5", "in.ini:2: mesh.nx: got '56.5'; expected a whole number from 4"},
        {"[mesh]\nnx = 4294967352", "in.ini:2: mesh.nx: got '4294967352'"},
        {"[top]\ntype = outlet",
         "in.ini:2: top.type: got 'outlet'; expected wall, symmetry or open"},
        {"[top]\ncontact_angle = 181", "expected an angle (deg) above 0, up to 180"},
        {"[drop]\nradius 0.003", "in.ini:2: got 'radius 0.003'; expected [section], key = value"},
        {"[drop\nz = 1", "in.ini:1: got '[drop'"},
        {"[drop] z = 1", "in.ini:1: got '[drop] z = 1'"},
        {"\nz = 1", "in.ini:2: key 'z' is in no section"},
        {"[droplet]", "in.ini:1: unknown section [droplet]; did you mean [drop]?"},
        {"[drop]\nraduis = 1", "in.ini:2: unknown key 'drop.raduis'; did you mean drop.radius?"},
        {"[drop]\nz = 0.0045", "in.ini: drop.radius is missing; expected a length"},
        {"", "in.ini: drop.radius or pool.height is missing"},
        {"[pool]\nheight = 0.001\n[gas]\nkinematic_viscosity = 1e-5",
         "in.ini:4: gas.kinematic_viscosity: gas.viscosity is given too (in.ini:16)"},
    };
    for (size_t i = 0; i < COUNT(samples); i++) {
        Case c;
        Error error;
        assert_refused(sample_read(samples[i][0], &c, &error), &error, samples[i][1]);
    }
}

static void a_value_too_long_to_hold_is_refused_and_not_cut(void **state)
{
    (void)state;
    char sample[TEXT_SIZE] = "";
    text_append(sample, sizeof sample, "[drop]\nradius = 0.003%0*de-3\nz = 0.0045", 400, 0);
    Case c;
    Error error;
    assert_refused(sample_read(sample, &c, &error), &error, "...' is too long; expected at most");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ordinary_forms_read_as_the_clean_file),
        cmocka_unit_test(the_tail_of_a_long_line_is_not_another_line),
        cmocka_unit_test(a_bad_line_is_refused_with_place_key_and_expectation),
        cmocka_unit_test(a_value_too_long_to_hold_is_refused_and_not_cut),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
