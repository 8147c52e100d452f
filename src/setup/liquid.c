#include "setup/liquid.h"

#include "base/text.h"
#include "case/layout.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

static const double ZERO_CELSIUS = 273.15;

/* Density: Volk and Kaehler, Exp. Fluids 59, 75 (2018). Viscosity: Cheng, Ind. Eng. Chem. Res. 47,
 * 3285 (2008). Surface tension: IAPWS R1-76 (2014). */
static Liquid water(double amount, double t)
{
    (void)amount;
    const double reduced = 1 - (t + ZERO_CELSIUS) / 647.096;
    return (Liquid){{.density = 1000 * (1 - pow(fabs(t - 3.98) / 615, 1.71)),
                     .viscosity = 1.790e-3 * exp(-(1230 + t) * t / (36100 + 360 * t))},
                    0.2358 * pow(reduced, 1.256) * (1 - 0.625 * reduced),
                    t};
}

/* The same two papers. The surface tension is linear in the mass share between water's and the CRC
 * Handbook's 63.0 mN/m at 25 C. */
static Liquid glycerol(double percent, double t)
{
    const double share = percent / 100;
    const Liquid solvent = water(0, t);
    const double density = 1273 - 0.612 * t;
    const double viscosity = 12.1 * exp((t - 1233) * t / (9900 + 70 * t));

    const double contraction = 1 + (1.78e-6 * t * t - 1.82e-4 * t + 1.41e-2) *
                                       pow(fabs(sin(M_PI * pow(share, 1.31))), 0.81);
    const double volume = share / density + (1 - share) / solvent.fluid.density;
    const double a = 0.705 - 0.0017 * t, b = (4.9 + 0.036 * t) * pow(a, 2.5);
    const double weight = (1 - share) * (1 + a * b * share / (a * share + b * (1 - share)));
    return (Liquid){
        {contraction / volume, pow(solvent.fluid.viscosity, weight) * pow(viscosity, 1 - weight)},
        (1 - share) * solvent.surface_tension + share * (63.0e-3 - 6e-5 * (t - 25)),
        t};
}

/* Density and viscosity: the Dortmund Data Bank's DIPPR 105 and Vogel equations. Surface tension:
 * Jasper, J. Phys. Chem. Ref. Data 1, 841 (1972). */
static Liquid ethanol(double amount, double t)
{
    (void)amount;
    const double kelvin = t + ZERO_CELSIUS;
    return (Liquid){{.density = 99.3974 / pow(0.310729, 1 + pow(1 - kelvin / 513.18, 0.305143)),
                     .viscosity = 1e-3 * exp(-7.37146 + 2770.25 / (74.6787 + kelvin))},
                    1e-3 * (24.05 - 0.0832 * t),
                    t};
}

/* Polydimethylsiloxane: the makers' typical values at 25 C, linear in the logarithm of the grade
 * between them, and Shin-Etsu's law for the viscosity, log10 nu = 763.1 / T + constant. */
static Liquid silicone(double grade, double t)
{
    static const struct {
        double grade, density, tension;
    } oils[] = {{1, 818, 17.4},   {2, 873, 18.7},   {5, 918, 19.7},
                {10, 935, 20.1},  {20, 950, 20.6},  {50, 960, 20.8},
                {100, 966, 20.9}, {350, 970, 21.1}, {1000, 971, 21.2}};
    size_t n = 1;
    while (oils[n].grade < grade && n + 1 < sizeof oils / sizeof *oils)
        n++;
    const double share = log(grade / oils[n - 1].grade) / log(oils[n].grade / oils[n - 1].grade);
    const double density =
        ((1 - share) * oils[n - 1].density + share * oils[n].density) / (1 + 1e-3 * (t - 25));
    const double tension = (1 - share) * oils[n - 1].tension + share * oils[n].tension;
    const double thinning = pow(10, 763.1 * (1 / (t + ZERO_CELSIUS) - 1 / (25 + ZERO_CELSIUS)));
    return (Liquid){
        {density, density * 1e-6 * grade * thinning}, 1e-3 * (tension - 0.06 * (t - 25)), t};
}

typedef struct {
    const char *spellings; /* in lower case, without punctuation, and each between spaces */
    Liquid (*properties)(double amount, double celsius);
    double coldest, usual, hottest;
    const char *unit; /* of the amount; NULL for a pure liquid */
    double least, most;
} Family;

static const Family families[] = {
    {" water ", water, 0, ROOM_TEMPERATURE, 80, NULL, 0, 0},
    {" ethanol ", ethanol, 10, ROOM_TEMPERATURE, 70, NULL, 0, 0},
    {" glycerol glycerin glycerine ", glycerol, 15, ROOM_TEMPERATURE, 30, NULL, 100, 100},
    {" glycerol glycerin glycerine waterglycerol glycerolwater ", glycerol, 15, ROOM_TEMPERATURE,
     30, "%", 0, 100},
    {" silicone siliconeoil ", silicone, 15, 25, 30, "cSt", 1, 1000},
};

/* The thinnest oils change less with temperature than their family's one law says, so that serves
 * them only near the 25 C of their grade. */
static const double THIN_OIL = 5 /* cSt */, THIN_OIL_RANGE = 2 /* K */;

/* The family that the letters before `amount` name. */
static const Family *family_lookup(const char *name, const char *amount)
{
    char word[sizeof(Excerpt) + 2] = " ";
    for (; name < amount; name++)
        if (!strchr(" -_:=", *name))
            text_append(word, sizeof word, "%c", tolower((unsigned char)*name));
    text_append(word, sizeof word, " ");
    for (size_t i = 0; i < sizeof families / sizeof *families; i++)
        if (strstr(families[i].spellings, word) && (families[i].unit != NULL) == (*amount != '\0'))
            return &families[i];
    return NULL;
}

/* NAN unless the number has the family's unit: a bare 0.6 could be a share or a percentage. */
static double amount_parse(const Family *family, const char *text)
{
    Excerpt number = text_excerpt(text);
    char *unit = number.text + strspn(number.text, "0123456789.");
    const char *spelt = unit + strspn(unit, " ");
    if (strncasecmp(spelt, "wt%", 3) == 0)
        spelt += 2;
    if (strcasecmp(spelt, family->unit) != 0)
        return NAN;
    *unit = '\0';
    double amount = NAN;
    Error unused;
    return quantity_parse(number.text, DIMENSION_NONE, &amount, &unused) == STATUS_OK ? amount
                                                                                      : NAN;
}

Status liquid_lookup(const char *name, double celsius, Liquid *liquid, Error *error)
{
    const char *digits = name + strcspn(name, "0123456789.");
    const Family *family = family_lookup(name, digits);
    const double amount = !family        ? NAN
                          : family->unit ? amount_parse(family, digits)
                                         : family->most;
    if (!family || isnan(amount))
        return error_set(error, STATUS_BAD_INPUT,
                         "got '%s'; expected water, ethanol, glycerol, glycerol-60%% (by mass, in "
                         "water) or silicone-20cSt",
                         text_excerpt(name).text);
    if (amount < family->least || amount > family->most)
        return error_set(error, STATUS_BAD_INPUT, "got '%s'; expected from %g to %g %s",
                         text_excerpt(name).text, family->least, family->most, family->unit);
    const double t = isnan(celsius) ? family->usual : celsius;
    const bool thin_oil = family->properties == silicone && amount < THIN_OIL;
    const double coldest = thin_oil ? family->usual - THIN_OIL_RANGE : family->coldest;
    const double hottest = thin_oil ? family->usual + THIN_OIL_RANGE : family->hottest;
    if (t < coldest || t > hottest)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s at %g C is outside its correlations; expected from %g to %g C, or the "
                         "density, viscosity and surface tension instead",
                         text_excerpt(name).text, t, coldest, hottest);
    *liquid = family->properties(amount, t);
    return STATUS_OK;
}

/* Past "°", "deg" or "degrees", which may stand before any scale. */
static const char *degrees_skip(const char *scale)
{
    static const char *const words[] = {"°", "º", "˚", "degrees", "degree", "deg.", "deg"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strncasecmp(scale, words[i], strlen(words[i])) == 0 && scale[strlen(words[i])])
            return scale + strlen(words[i]) + strspn(scale + strlen(words[i]), " ");
    return scale;
}

Status temperature_parse(const char *text, double *celsius, Error *error)
{
    const struct {
        const char *name;
        double freezing, degrees_a_kelvin;
    } scales[] = {{"", 0, 1},
                  {"C", 0, 1},
                  {"℃", 0, 1},
                  {"Celsius", 0, 1},
                  {"K", ZERO_CELSIUS, 1},
                  {"kelvin", ZERO_CELSIUS, 1},
                  {"F", 32, 1.8},
                  {"℉", 32, 1.8},
                  {"Fahrenheit", 32, 1.8}};
    Excerpt number = text_excerpt(text);
    char *end = number.text + strspn(number.text, " +-0123456789.");
    if (end > number.text && (*end == 'e' || *end == 'E'))
        end += 1 + strspn(end + 1, "+-0123456789");
    Excerpt written = text_excerpt(end);
    const char *scale = degrees_skip(text_trim(written.text));
    *end = '\0';
    for (size_t i = 0; i < sizeof scales / sizeof *scales; i++)
        if (strcasecmp(scale, scales[i].name) == 0 &&
            quantity_parse(number.text, DIMENSION_NONE, celsius, error) == STATUS_OK) {
            *celsius = (*celsius - scales[i].freezing) / scales[i].degrees_a_kelvin;
            if (*celsius > -ZERO_CELSIUS)
                return STATUS_OK;
        }
    return error_set(error, STATUS_BAD_INPUT,
                     "got '%s'; expected a temperature, such as 22C, 295K or 72F",
                     text_excerpt(text).text);
}

/* An ideal gas, with Sutherland's law. */
Fluid air_at(double celsius)
{
    const double kelvin = celsius + ZERO_CELSIUS;
    return (Fluid){101325 / (287.05 * kelvin), 1.458e-6 * pow(kelvin, 1.5) / (kelvin + 110.4)};
}

/* d(U^2)/ds = 2 g - 2 k U^2, with k from the drag of Schiller and Naumann. A step holds k fixed and
 * is exact for it, so it stays stable at the terminal speed. */
double fall_speed(double height, double gravity, double radius, double density, Fluid gas)
{
    const int steps = 2000;
    const double ds = height / steps, g = gravity * (1 - gas.density / density);
    double squared = 0;
    for (int n = 0; n < steps; n++) {
        const double speed = sqrt(n > 0 ? squared : g * ds);
        const double reynolds = 2 * radius * speed * gas.density / gas.viscosity;
        const double drag = fmax(24 / reynolds * (1 + 0.15 * pow(reynolds, 0.687)), 0.44);
        const double k = 3 * drag * gas.density / (8 * radius * density);
        squared -= (g / k - squared) * expm1(-2 * k * ds);
    }
    return sqrt(squared);
}

/* No correlation is good to more digits. */
static Status property_set(Settings *settings, const char *key, double value, const char *place,
                           Error *error)
{
    return settings_set_number(settings, key, layout_round(value, 5), place, error);
}

Status settings_set_laboratory(Settings *settings, double celsius, const char *place, Error *error)
{
    const Fluid air = air_at(celsius);
    TRY(settings_set(settings, "domain.geometry", "axisymmetric", place, error));
    TRY(settings_set_number(settings, "domain.gravity", STANDARD_GRAVITY, place, error));
    TRY(property_set(settings, "gas.density", air.density, place, error));
    return property_set(settings, "gas.viscosity", air.viscosity, place, error);
}

Status settings_set_liquid(Settings *settings, const Liquid *liquid, const char *place,
                           Error *error)
{
    TRY(property_set(settings, "liquid.density", liquid->fluid.density, place, error));
    TRY(property_set(settings, "liquid.viscosity", liquid->fluid.viscosity, place, error));
    return property_set(settings, "interface.surface_tension", liquid->surface_tension, place,
                        error);
}
