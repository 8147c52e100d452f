/* Numbers and units. */
#include "case/quantity.h"
#include "support_input.h"

#include <math.h>

static double parsed(const char *text, Dimension dimension)
{
    double value = NAN;
    Error error;
    assert_accepted(quantity_parse(text, dimension, &value, &error), &error);
    return value;
}

static void each_form_has_the_bits_of_the_plain_number(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        Dimension dimension;
        double value;
    } forms[] = {
        {"1.0D-6", DIMENSION_NONE, 1e-6},
        {"1.0d+3", DIMENSION_NONE, 1e3},
        {"1E\u22126", DIMENSION_NONE, 1e-6},
        {"\u22129.81", DIMENSION_NONE, -9.81},
        {"\u20132", DIMENSION_NONE, -2},
        {"7.2×10⁻² N/m", DIMENSION_SURFACE_TENSION, 0.072},
        {"1.5 × 10\u22125 m2 s\u22121", DIMENSION_KINEMATIC_VISCOSITY, 1.5e-5},
        {"1·10⁻¹⁰", DIMENSION_NONE, 1e-10},
        {"3 x 10^3", DIMENSION_NONE, 3000},
        {"+.5", DIMENSION_NONE, 0.5},
        {"010.", DIMENSION_NONE, 10},
        {"Inf", DIMENSION_LENGTH, INFINITY},
        {"∞", DIMENSION_LENGTH, INFINITY},
        {"3 mm", DIMENSION_LENGTH, 3e-3},
        {"3MM", DIMENSION_LENGTH, 3e-3},
        {"3\u00A0mm", DIMENSION_LENGTH, 3e-3},
        {"4.6 cm", DIMENSION_LENGTH, 0.046},
        {"8.32 um", DIMENSION_LENGTH, 8.32e-6},
        {"8.32 \u00B5m", DIMENSION_LENGTH, 8.32e-6},
        {"8.32 \u03BCm", DIMENSION_LENGTH, 8.32e-6},
        {"1.5e2 nm", DIMENSION_LENGTH, 1.5e-7},
        {"1.5 ms", DIMENSION_TIME, 1.5e-3},
        {"10 min", DIMENSION_TIME, 600},
        {"2 h", DIMENSION_TIME, 7200},
        {"50 cm/s", DIMENSION_SPEED, 0.5},
        {"2 m s⁻¹", DIMENSION_SPEED, 2},
        {"981 cm/s^2", DIMENSION_ACCELERATION, 9.81},
        {"998 kg/m³", DIMENSION_DENSITY, 998},
        {"1.26 g/mL", DIMENSION_DENSITY, 1260},
        {"1.2 g/L", DIMENSION_DENSITY, 1.2},
        {"1.002 mPa·s", DIMENSION_VISCOSITY, 1.002e-3},
        {"18 uPa.s", DIMENSION_VISCOSITY, 18e-6},
        {"5 cP", DIMENSION_VISCOSITY, 5e-3},
        {"14 P", DIMENSION_VISCOSITY, 1.4},
        {"1 cSt", DIMENSION_KINEMATIC_VISCOSITY, 1e-6},
        {"1 St", DIMENSION_KINEMATIC_VISCOSITY, 1e-4},
        {"15 mm²/s", DIMENSION_KINEMATIC_VISCOSITY, 1.5e-5},
        {"72 mN/m", DIMENSION_SURFACE_TENSION, 0.072},
        {"72dyn/cm", DIMENSION_SURFACE_TENSION, 0.072},
        {"90°", DIMENSION_ANGLE, 90},
        {"90deg", DIMENSION_ANGLE, 90},
    };
    for (size_t i = 0; i < COUNT(forms); i++)
        if (parsed(forms[i].text, forms[i].dimension) != forms[i].value)
            fail_msg("'%s' is not read as %g", forms[i].text, forms[i].value);
    assert_near(parsed("1.5707963267948966 rad", DIMENSION_ANGLE), 90, 1e-13);
}

static void what_is_wrong_or_ambiguous_is_refused_with_its_cause(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        Dimension dimension;
        const char *cause;
    } forms[] = {
        {"1,000", DIMENSION_NONE, "decimals or thousands"},
        {"0,072", DIMENSION_SURFACE_TENSION, "decimals or thousands"},
        {"1,000.5", DIMENSION_NONE, "decimals or thousands"},
        {"1.000.000", DIMENSION_NONE, "not a number"},
        {"1 000", DIMENSION_NONE, "not a number"},
        {"10³", DIMENSION_NONE, "not a number"},
        {"3 × 103", DIMENSION_NONE, "text after the number"},
        {"3 x 10^", DIMENSION_NONE, "text after the number"},
        {"3 x 10^1.5", DIMENSION_NONE, "not a number"},
        {"1/3", DIMENSION_NONE, "not a number"},
        {"nan", DIMENSION_NONE, "not a number"},
        {"", DIMENSION_NONE, "not a number"},
        {"0x10", DIMENSION_NONE, "text after the number"},
        {"1e", DIMENSION_NONE, "text after the number"},
        {"90°", DIMENSION_NONE, "without a unit"},
        {"3 ms", DIMENSION_LENGTH, "the unit of a time; expected a length (m, cm, mm"},
        {"1 cP", DIMENSION_KINEMATIC_VISCOSITY, "the unit of a dynamic viscosity"},
        {"1 cSt", DIMENSION_VISCOSITY, "the unit of a kinematic viscosity"},
        {"3 inch", DIMENSION_LENGTH, "an unknown unit"},
        {"1e999", DIMENSION_NONE, "out of range"},
        {"1e-999", DIMENSION_NONE, "out of range"},
        {"1e99999999999999999999 mm", DIMENSION_LENGTH, "out of range"},
        {"1e308 h", DIMENSION_TIME, "out of range"},
    };
    for (size_t i = 0; i < COUNT(forms); i++) {
        double value = 0;
        Error error;
        assert_refused(quantity_parse(forms[i].text, forms[i].dimension, &value, &error), &error,
                       forms[i].cause);
    }
}

static void any_number_is_written_and_read_back(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 5000; i++) {
        const int exponent = (int)support_random(&seed, -1000, 1000);
        const double value = ldexp(support_random(&seed, -1, 1), exponent);
        assert_near(parsed(quantity_format(value).text, DIMENSION_NONE), value, 0);
    }
    assert_string_equal(quantity_format(0.072).text, "0.072");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_form_has_the_bits_of_the_plain_number),
        cmocka_unit_test(what_is_wrong_or_ambiguous_is_refused_with_its_cause),
        cmocka_unit_test(any_number_is_written_and_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
