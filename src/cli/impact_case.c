#include "cli/impact_case.h"

#include "base/text.h"
#include "case/numbers.h"
#include "io/files.h"
#include "setup/drop_speed.h"
#include "setup/liquid.h"

#include <float.h>
#include <math.h>
#include <string.h>

typedef struct {
    const Arguments *arguments;
    Settings *settings;
    Error *error;
} Input;

/* A bare number outside `usual` is far more likely in millimetres or mN/m than in SI units. */
static const struct {
    const char *option, *key;
    double least_usual, most_usual;
} plain_options[] = {
    {"--diameter", "drop.diameter", 0, 0.1},
    {"--radius", "drop.radius", 0, 0.05},
    {"--speed", "drop.speed", 0, INFINITY},
    {"--density", "liquid.density", 30, INFINITY},
    {"--viscosity", "liquid.viscosity", 0, INFINITY},
    {"--surface-tension", "interface.surface_tension", 0, 3},
    {"--angle", "bottom.contact_angle", 0, INFINITY},
    {"--film", "pool.height", 0, 0.1},
};

static bool given(const Input *input, const char *option)
{
    return arguments_given(input->arguments, option);
}

static double value_of(const Input *input, const char *key)
{
    return input->settings->items[key_index(key)].value;
}

static Status put(const Input *input, const char *key, double value, const char *option)
{
    return settings_set_number(input->settings, key, value, option, input->error);
}

static Status refuse(const Input *input, const char *problem)
{
    return error_set(input->error, STATUS_BAD_INPUT, "%s; see 'lamella impact --help'", problem);
}

/* Puts the option's name before the message of a failure. */
static Status blame(const Input *input, const char *option, Status status)
{
    if (status == STATUS_OK)
        return status;
    const Error cause = *input->error;
    return error_set(input->error, status, "%s: %s", option, cause.message);
}

static Status positive_read(const Input *input, const char *option, Dimension dimension,
                            double *value)
{
    const Key key = {.name = option, .dimension = dimension, .range = {0, DBL_MAX, true}};
    return key_parse(&key, arguments_text(input->arguments, option), "impact", value, input->error);
}

static Status clashes_check(const Input *input)
{
    static const char *const pairs[][2] = {
        {"--diameter", "--radius"}, {"--speed", "--height"}, {"--Re", "--Oh"},
        {"--Re", "--liquid"},       {"--Re", "--viscosity"}, {"--Re", "--surface-tension"},
        {"--Oh", "--liquid"},       {"--Oh", "--viscosity"}, {"--Oh", "--surface-tension"}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        if (given(input, pairs[i][0]) && given(input, pairs[i][1]))
            return error_set(input->error, STATUS_BAD_INPUT,
                             "%s and %s set the same thing; expected one of the two", pairs[i][0],
                             pairs[i][1]);
    if (!given(input, "--We") &&
        (given(input, "--Re") || given(input, "--Oh") || given(input, "--by-diameter")))
        return refuse(input, "--Re, --Oh and --by-diameter need --We");
    if (given(input, "--temperature") && !given(input, "--liquid"))
        return refuse(input, "--temperature needs --liquid");
    return STATUS_OK;
}

static Status named_liquid_read(const Input *input)
{
    const char *name = arguments_text(input->arguments, "--liquid");
    const char *temperature = arguments_text(input->arguments, "--temperature");
    Liquid liquid = {.celsius = name ? NAN : ROOM_TEMPERATURE};
    if (temperature)
        TRY(blame(input, "--temperature",
                  temperature_parse(temperature, &liquid.celsius, input->error)));
    if (name) {
        TRY(blame(input, "--liquid", liquid_lookup(name, liquid.celsius, &liquid, input->error)));
        TRY(settings_set_liquid(input->settings, &liquid, "--liquid", input->error));
    }
    return settings_set_laboratory(input->settings, liquid.celsius, "impact", input->error);
}

static bool reads_as(const char *text, Dimension dimension)
{
    double value = 0;
    Error unused;
    return quantity_parse(text, dimension, &value, &unused) == STATUS_OK;
}

static Status plain_options_read(const Input *input)
{
    for (size_t i = 0; i < sizeof plain_options / sizeof *plain_options; i++) {
        const char *option = plain_options[i].option, *key = plain_options[i].key;
        const char *text = arguments_text(input->arguments, option);
        if (!text)
            continue;
        const Dimension dimension = key_table[key_index(key)].dimension;
        const bool bare = reads_as(text, DIMENSION_NONE);
        if (dimension == DIMENSION_VISCOSITY && !bare &&
            reads_as(text, DIMENSION_KINEMATIC_VISCOSITY)) {
            TRY(settings_set(input->settings, key, "", option, input->error));
            key = "liquid.kinematic_viscosity";
        }
        TRY(settings_set(input->settings, key, text, option, input->error));
        const double value = value_of(input, key);
        if (bare && value > 0 &&
            (value < plain_options[i].least_usual || value > plain_options[i].most_usual))
            return error_set(input->error, STATUS_BAD_INPUT,
                             "%s: %g would be in %s, which is unlikely; expected its unit (%s)",
                             option, value, dimension_unit(dimension),
                             dimension_units(dimension).text);
    }
    return STATUS_OK;
}

/* By the radius, whichever way it was given. */
static Status number_read(const Input *input, const char *option, double by_diameter, double *value)
{
    TRY(positive_read(input, option, DIMENSION_NONE, value));
    *value /= given(input, "--by-diameter") ? by_diameter : 1;
    return STATUS_OK;
}

/* Two numbers fix the impact. What they leave open is that of a millimetre drop of water, but
 * without gravity, which would bring in a third number that nobody gave. */
static Status numbers_read(const Input *input)
{
    const bool sized = given(input, "--diameter") || given(input, "--radius");
    const bool timed = given(input, "--speed") || given(input, "--height");
    if (!sized && given(input, "--height"))
        return refuse(input, "--height needs --diameter or --radius");
    if (!sized)
        TRY(put(input, "drop.radius", 1e-3, "impact"));
    if (!given(input, "--density"))
        TRY(put(input, "liquid.density", 1000, "impact"));
    if (!timed)
        TRY(put(input, "drop.speed", 1, "impact"));
    if (!sized || !timed)
        TRY(put(input, "domain.gravity", 0, "impact"));
    double weber = 0, reynolds = 1; /* --Oh gives Re once We is final */
    TRY(number_read(input, "--We", 2, &weber));
    if (given(input, "--Re"))
        TRY(number_read(input, "--Re", 2, &reynolds));
    TRY(put(input, "numbers.We", weber, "--We"));
    return put(input, "numbers.Re", reynolds, given(input, "--Re") ? "--Re" : "--Oh");
}

static Status real_drop_read(const Input *input)
{
    if (!given(input, "--diameter") && !given(input, "--radius"))
        return refuse(input, "the drop has no size; expected --diameter or --radius, or --We with "
                             "--Re or --Oh");
    if (!given(input, "--liquid") && !(given(input, "--density") && given(input, "--viscosity") &&
                                       given(input, "--surface-tension")))
        return refuse(input, "the liquid is not known; expected --liquid, or all of --density, "
                             "--viscosity and --surface-tension");
    if (given(input, "--speed") + given(input, "--height") + given(input, "--We") != 1)
        return refuse(input, "expected one of --speed, --height and --We for the drop's speed");
    /* Its place is kept for the speed, which follows once --set has had its say. */
    return given(input, "--We") ? put(input, "drop.speed", 1, "--We") : STATUS_OK;
}

static Status options_read(const Input *input)
{
    TRY(clashes_check(input));
    TRY(named_liquid_read(input));
    TRY(plain_options_read(input));
    TRY(given(input, "--Re") || given(input, "--Oh") ? numbers_read(input) : real_drop_read(input));
    if (given(input, "--height"))
        TRY(put(input, "drop.speed", 1, "--height"));
    if (value_of(input, "drop.speed") < 0)
        return refuse(input, "the drop does not fall; expected a speed of 0 or more");
    if (given(input, "--film"))
        TRY(settings_set(input->settings, "drop.marker", "yes", "impact", input->error));
    if (given(input, "--planar"))
        TRY(settings_set(input->settings, "domain.geometry", "planar", "--planar", input->error));
    return STATUS_OK;
}

/* The setting of a key if it is this option's, and --set has left it in force; otherwise NULL. */
static Setting *setting_in_force(const Input *input, const Key *key, const char *option)
{
    Setting *setting = &input->settings->items[key - key_table];
    return settings_source(input->settings, key) == key && strcmp(setting->place, option) == 0
               ? setting
               : NULL;
}

/* --height, --We and --Oh stand for values that depend on others, which --set may have changed. */
static Status dependents_fill(const Input *input)
{
    const Key *speed_key = &key_table[key_index("drop.speed")];
    Setting *speed = setting_in_force(input, speed_key, "--height");
    double value = 0;
    if (given(input, "--height"))
        TRY(positive_read(input, "--height", DIMENSION_LENGTH, &value));
    if (speed)
        TRY(speed_from_height(input->settings, value, "--height", &speed->value, input->error));

    speed = setting_in_force(input, speed_key, "--We");
    if (given(input, "--We"))
        TRY(number_read(input, "--We", 2, &value));
    if (speed)
        TRY(speed_from_weber(input->settings, value, "--We", &speed->value, input->error));

    Setting *reynolds = setting_in_force(input, &key_table[key_index("numbers.Re")], "--Oh");
    if (given(input, "--Oh"))
        TRY(number_read(input, "--Oh", M_SQRT1_2, &value));
    if (!reynolds)
        return STATUS_OK;
    Case c;
    TRY(settings_draft(input->settings, &c, input->error));
    const bool by_weber = settings_source(input->settings, &key_table[key_index("numbers.We")]) ==
                          &key_table[key_index("numbers.We")];
    reynolds->value =
        sqrt(by_weber ? value_of(input, "numbers.We") : case_numbers(&c).weber) / value;
    return STATUS_OK;
}

/* The options that leave their name on what they set. */
static void overruled_warn(const Input *input, FILE *log)
{
    static const char *const others[] = {"--liquid", "--height", "--We",
                                         "--Re",     "--Oh",     "--planar"};
    const size_t plain = sizeof plain_options / sizeof *plain_options;
    for (size_t i = 0; i < plain + sizeof others / sizeof *others; i++) {
        const char *option = i < plain ? plain_options[i].option : others[i - plain];
        bool acts = !given(input, option);
        for (const Key *key = key_table; key < key_table + key_count && !acts; key++)
            acts = setting_in_force(input, key, option) != NULL;
        if (!acts)
            stream_print(log, "warning: %s has no effect, since all that it sets is given again\n",
                         option);
    }
}

Status impact_settings(const Arguments *arguments, Settings *settings, FILE *log, Error *error)
{
    const Input input = {arguments, settings, error};
    *settings = (Settings){.name = "impact"};
    TRY(options_read(&input));
    settings_settle(settings);
    int count = 0;
    const char *const *overrides = arguments_list(arguments, "--set", &count);
    for (int i = 0; i < count; i++)
        TRY(settings_override(settings, overrides[i], error));
    TRY(dependents_fill(&input));
    if (log)
        overruled_warn(&input, log);
    return STATUS_OK;
}
