#include "foam/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BASE_UNITS = 7 };

/* Those of OpenFOAM's units that suit a drop. Unlike a case file's, they combine freely. */
static const struct {
    const char *name;
    double scale, powers[3];
} units[] = {
    {"1", 1, {0, 0, 0}},       {"kg", 1, {1, 0, 0}},      {"g", 1e-3, {1, 0, 0}},
    {"m", 1, {0, 1, 0}},       {"km", 1e3, {0, 1, 0}},    {"cm", 1e-2, {0, 1, 0}},
    {"mm", 1e-3, {0, 1, 0}},   {"um", 1e-6, {0, 1, 0}},   {"s", 1, {0, 0, 1}},
    {"ms", 1e-3, {0, 0, 1}},   {"us", 1e-6, {0, 0, 1}},   {"min", 60, {0, 0, 1}},
    {"l", 1e-3, {0, 3, 0}},    {"ml", 1e-6, {0, 3, 0}},   {"N", 1, {1, 1, -2}},
    {"J", 1, {1, 2, -2}},      {"Pa", 1, {1, -1, -2}},    {"kPa", 1e3, {1, -1, -2}},
    {"bar", 1e5, {1, -1, -2}}, {"cSt", 1e-6, {0, 2, -1}}, {"cP", 1e-3, {1, -1, -1}},
};

/* Multiplies by the unit at *text, such as m^2 or /s, and moves past it. */
static bool read_factor(const char **text, double powers[3], double *scale)
{
    const char *name = *text + strspn(*text, " ");
    double exponent = *name == '/' ? -1 : 1;
    name += *name == '/' || *name == '*';
    name += strspn(name, " ");
    const size_t length = strcspn(name, " */^]");
    *text = name + length;
    if (**text == '^') {
        char *end = NULL;
        exponent *= strtod(*text + 1, &end);
        if (end == *text + 1)
            return false;
        *text = end;
    }
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (strlen(units[i].name) == length && memcmp(units[i].name, name, length) == 0) {
            *scale *= pow(units[i].scale, exponent);
            for (int base = 0; base < 3; base++)
                powers[base] += exponent * units[i].powers[base];
            return true;
        }
    }
    return false;
}

static bool read_powers(const FoamNode *brackets, double powers[BASE_UNITS])
{
    if (brackets->count != 5 && brackets->count != BASE_UNITS)
        return false;
    for (const FoamNode *item = brackets->first; item; item = item->next)
        if (item->kind != FOAM_NUMBER)
            return false;
    for (const FoamNode *item = brackets->first; item; item = item->next)
        *powers++ = item->number;
    return true;
}

Status foam_unit_scale(const FoamNode *brackets, const char *keyword, FoamUnit expected,
                       double *scale, Error *error)
{
    const FoamQuote quote = foam_quote(brackets);
    const double due[BASE_UNITS] = {expected.mass, expected.length, expected.time};
    double powers[BASE_UNITS] = {0};
    *scale = 1;
    if (!read_powers(brackets, powers))
        for (const char *text = quote.text + 1; *text != ']';)
            if (!read_factor(&text, powers, scale))
                return FOAM_REFUSE(brackets, error,
                                   "%s: the units %s are not understood; give the value in SI "
                                   "units, without them",
                                   keyword, quote.text);
    for (int base = 0; base < BASE_UNITS; base++)
        if (!(fabs(powers[base] - due[base]) < 1e-6))
            return FOAM_REFUSE(brackets, error,
                               "%s: expected dimensions [%g %g %g 0 0 0 0], found %s", keyword,
                               due[0], due[1], due[2], quote.text);
    return STATUS_OK;
}
