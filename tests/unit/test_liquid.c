/* The named liquids against tabulated values, and a fall through air. */
#include "setup/liquid.h"
#include "support_input.h"

#include <math.h>

/* Water: IAPWS. Ethanol and glycerol: CRC Handbook. The mixture's viscosity: Segur and Oberstar
 * (1951). A figure of NAN is not checked. */
static void liquids_have_their_tabulated_properties(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        double celsius, density, viscosity, tension;
    } table[] = {
        {"water", NAN, 998.21, 1.002e-3, 72.74e-3},
        {"Water", 25, 997.05, 0.890e-3, 71.97e-3},
        {"water", 60, 983.20, 0.466e-3, 66.24e-3},
        {"ethanol", 25, 785.2, 1.074e-3, 21.97e-3},
        {"glycerol", 25, 1258, NAN, 63.0e-3},
        {"glycerol-100%", 20, 1261, 1.41, NAN},
        {"water-glycerol:50wt%", 20, 1126, 6e-3, NAN},
        {"silicone oil 5 cSt", NAN, 918, 4.59e-3, NAN},
    };
    for (size_t i = 0; i < COUNT(table); i++) {
        Liquid liquid = {0};
        Error error;
        assert_accepted(liquid_lookup(table[i].name, table[i].celsius, &liquid, &error), &error);
        assert_near(liquid.fluid.density / table[i].density, 1, 0.002);
        if (!isnan(table[i].viscosity))
            assert_near(liquid.fluid.viscosity / table[i].viscosity, 1, 0.015);
        if (!isnan(table[i].tension))
            assert_near(liquid.surface_tension / table[i].tension, 1, 0.001);
    }
    assert_near(air_at(15).density, 1.2250, 1e-4); /* the standard atmosphere */
    assert_near(air_at(15).viscosity, 1.7894e-5, 1e-9);
}

static void what_no_correlation_covers_is_refused(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        double celsius;
        const char *message;
    } samples[] = {
        {"silicone-1cSt", 15, "from 23 to 27 C"},    {"silicone-2cSt", 30, "from 23 to 27 C"},
        {"water", 293, "expected from 0 to 80 C"},   {"glycerol-60%", 40, "from 15 to 30 C"},
        {"glycerol-101%", 20, "from 0 to 100 %"},    {"silicone-5000cSt", 25, "from 1 to 1000 cSt"},
        {"glycerol-0.6", 20, "expected water, eth"}, {"silicone", 25, "expected water, ethanol"},
        {"ethanol-40%", 20, "expected water, eth"},  {"water-glycerol", 20, "expected water, eth"},
        {"glycerol-60vol%", 20, "by mass"},          {"", 20, "expected water, ethanol"},
    };
    for (size_t i = 0; i < COUNT(samples); i++) {
        Liquid liquid;
        Error error;
        assert_refused(liquid_lookup(samples[i].name, samples[i].celsius, &liquid, &error), &error,
                       samples[i].message);
    }
}

static void temperatures_are_in_celsius_kelvin_or_fahrenheit(void **state)
{
    (void)state;
    static const char *const spellings[] = {"22",    "22C",     "22 °C",    "295.15 K",
                                            "71.6F", "71.6 °F", "22 deg C", "2.2e1"};
    double celsius = 0;
    Error error;
    for (size_t i = 0; i < COUNT(spellings); i++) {
        assert_accepted(temperature_parse(spellings[i], &celsius, &error), &error);
        assert_near(celsius, 22, 1e-12);
    }
    assert_refused(temperature_parse("72R", &celsius, &error), &error, "such as 22C, 295K");
    assert_refused(temperature_parse("22,5", &celsius, &error), &error, "such as 22C, 295K");
}

static void a_fall_is_free_at_first_and_ends_at_the_terminal_speed(void **state)
{
    (void)state;
    const Fluid air = air_at(20);
    assert_near(fall_speed(0.01, STANDARD_GRAVITY, 1.25e-3, 998, air) /
                    sqrt(2 * STANDARD_GRAVITY * 0.01),
                1, 0.005);
    const double stokes = 2 * 998 * STANDARD_GRAVITY * pow(5e-6, 2) / (9 * air.viscosity);
    assert_near(fall_speed(1, STANDARD_GRAVITY, 5e-6, 998, air) / stokes, 1, 0.005);
    /* Gunn and Kinzer (1949) measured 4.03 m/s for a water drop of 1 mm. */
    assert_near(fall_speed(20, STANDARD_GRAVITY, 0.5e-3, 998, air) / 4.03, 1, 0.05);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(liquids_have_their_tabulated_properties),
        cmocka_unit_test(what_no_correlation_covers_is_refused),
        cmocka_unit_test(temperatures_are_in_celsius_kelvin_or_fahrenheit),
        cmocka_unit_test(a_fall_is_free_at_first_and_ends_at_the_terminal_speed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
