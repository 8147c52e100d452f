#include "study/titles.h"

#include "case/quantity.h"
#include "setup/liquid.h"

#include <ctype.h>
#include <string.h>

/* Dimensions that no key has. A consistency's unit holds the flow index. */
#define TEMPERATURE DIMENSION_COUNT
#define CONSISTENCY (DIMENSION_COUNT + 1)

/* Words are in lower case, without spaces or signs, and each ends in a bar. */
typedef struct {
    const char *name;
    const char *words;
    const char *fillers; /* may stand beside the words, and say nothing by themselves */
    Dimension dimension;
    enum { PLAIN, WITH_UNIT /* the words alone could mean something else */, BY_DIAMETER } kind;
} Quantity;

#define ANY "measured|experimental|experiment|exp|"
#define OF_DROP ANY "droplet|drop|initial|"
#define OF_LIQUID ANY "droplet|drop|liquid|fluid|"
#define OF_ANGLE ANY "contact|angle|theta|θ|"
#define OF_GAS(word) "gas" word "|air" word "|ambient" word "|" word "gas|" word "air|" word "g|"
#define OF_WALL(word) "wall" word "|surface" word "|substrate" word "|belt" word "|"

/* "Viscosity" is either kind, as its unit says. */
/* clang-format off */
static const Quantity quantities[] = {
    {"drop.diameter", "diameter|diam|dia|d0|do|d₀|d|", OF_DROP "equivalent|", DIMENSION_LENGTH, PLAIN},
    {"drop.radius", "radius|r0|r₀|r|", OF_DROP "equivalent|", DIMENSION_LENGTH, PLAIN},
    {"drop.speed", "velocity|speed|vel|u0|v0|u₀|v₀|u|v|", OF_DROP "impact|", DIMENSION_SPEED, PLAIN},
    {"drop.speed_x", "tangential|horizontal|", OF_DROP "impact|velocity|speed|", DIMENSION_SPEED,
     WITH_UNIT},
    {"liquid.density", "density|rho|ρ|", OF_LIQUID, DIMENSION_DENSITY, PLAIN},
    {"liquid.viscosity", "viscosity|visc|mu|eta|μ|µ|η|", OF_LIQUID "dynamic|dyn|zeroshear|",
     DIMENSION_VISCOSITY, PLAIN},
    {"liquid.kinematic_viscosity", "viscosity|visc|nu|ν|", OF_LIQUID "kinematic|kin|",
     DIMENSION_KINEMATIC_VISCOSITY, PLAIN},
    {"liquid.min_viscosity", "infiniteshearviscosity|", OF_LIQUID, DIMENSION_VISCOSITY, PLAIN},
    {"liquid.yield_stress", "yieldstress|tauy|τy|", OF_LIQUID, DIMENSION_STRESS, PLAIN},
    {"liquid.consistency", "consistency|", OF_LIQUID "flow|index|coefficient|k|", CONSISTENCY, PLAIN},
    {"liquid.consistency", "k|", "", CONSISTENCY, WITH_UNIT},
    {"liquid.index", "flowindex|flowbehaviourindex|flowbehaviorindex|powerlawindex|", OF_LIQUID "n|",
     DIMENSION_NONE, PLAIN},
    {"liquid.time_constant", "carreautime|carreautimeconstant|", OF_LIQUID, DIMENSION_TIME, PLAIN},
    {"gas.density", OF_GAS("density") OF_GAS("rho") OF_GAS("ρ"), ANY, DIMENSION_DENSITY, PLAIN},
    {"gas.viscosity", OF_GAS("viscosity") OF_GAS("mu") OF_GAS("μ") OF_GAS("µ"), ANY "dynamic|",
     DIMENSION_VISCOSITY, PLAIN},
    {"gas.kinematic_viscosity", OF_GAS("viscosity") OF_GAS("kinematicviscosity") OF_GAS("nu")
     OF_GAS("ν"), ANY "kinematic|", DIMENSION_KINEMATIC_VISCOSITY, PLAIN},
    {"interface.surface_tension", "tension|sigma|gamma|σ|γ|", OF_LIQUID "surface|surf|",
     DIMENSION_SURFACE_TENSION, PLAIN},
    {"bottom.contact_angle", "angle|theta|θ|", OF_ANGLE "static|equilibrium|apparent|",
     DIMENSION_ANGLE, PLAIN},
    {"bottom.contact_angle", "ca|", ANY "static|equilibrium|apparent|", DIMENSION_ANGLE, WITH_UNIT},
    {"bottom.advancing_angle", "advancing|adv|aca|thetaadv|thetaa|θadv|θa|", OF_ANGLE "ca|",
     DIMENSION_ANGLE, PLAIN},
    {"bottom.receding_angle", "receding|rec|rca|thetarec|thetar|θrec|θr|", OF_ANGLE "ca|",
     DIMENSION_ANGLE, PLAIN},
    {"bottom.slip_length", "sliplength|", ANY, DIMENSION_LENGTH, PLAIN},
    {"bottom.speed", OF_WALL("speed") OF_WALL("velocity"), ANY, DIMENSION_SPEED, PLAIN},
    {"pool.height", "filmthickness|filmdepth|filmheight|pooldepth|poolheight|", ANY "liquid|",
     DIMENSION_LENGTH, PLAIN},
    {"pool.height", "film|pool|", ANY "liquid|", DIMENSION_LENGTH, WITH_UNIT},
    {"domain.gravity", "gravity|gravitationalacceleration|", ANY, DIMENSION_ACCELERATION, PLAIN},
    {"domain.gravity", "g|", "gravity|", DIMENSION_ACCELERATION, WITH_UNIT},
    {"domain.inclination", "inclination|incline|tilt|", ANY "wall|surface|substrate|angle|",
     DIMENSION_ANGLE, PLAIN},
    {"liquid", "liquid|fluid|", "name|", DIMENSION_NONE, PLAIN},
    {"temperature", "temperature|temp|", OF_LIQUID, TEMPERATURE, PLAIN},
    {"temperature", "t|t0|t₀|temperature|", OF_LIQUID "initial|", TEMPERATURE, WITH_UNIT},
    {"fall height", "fallheight|releaseheight|dropheight|", ANY, DIMENSION_LENGTH, PLAIN},
    {"We", "weber|we|", "number|", DIMENSION_NONE, PLAIN},
    {"Re", "reynolds|re|", "number|", DIMENSION_NONE, PLAIN},
    {"Oh", "ohnesorge|oh|", "number|", DIMENSION_NONE, PLAIN},
    {"Bo", "bond|bo|", "number|", DIMENSION_NONE, PLAIN},
    {"We", "wediameter|wed|", "", DIMENSION_NONE, BY_DIAMETER},
    {"Re", "rediameter|red|", "", DIMENSION_NONE, BY_DIAMETER},
    {"Oh", "ohdiameter|ohd|", "", DIMENSION_NONE, BY_DIAMETER},
    {"Bo", "bodiameter|bod|", "", DIMENSION_NONE, BY_DIAMETER},
    {"beta_reference", "betamax|βmax|dmax/d0|dmax/d|rmax/r0|spreadingfactor|spreadingratio|"
     "spreadfactor|", ANY "maximum|max|", DIMENSION_NONE, PLAIN},
};
/* clang-format on */

/* The length of the longest of the words that starts the text. */
static size_t word_length(const char *text, const char *words)
{
    size_t longest = 0;
    for (size_t length; (length = strcspn(words, "|")) > 0; words += length + 1)
        if (length > longest && strncmp(text, words, length) == 0)
            longest = length;
    return longest;
}

/* Whether the text is nothing but fillers and the quantity's words, and at least one of those. */
static bool names_quantity(const char *text, const Quantity *quantity)
{
    bool named = false;
    while (*text) {
        const size_t own = word_length(text, quantity->words);
        const size_t filler = word_length(text, quantity->fillers);
        if (own + filler == 0)
            return false;
        named |= own >= filler;
        text += own > filler ? own : filler;
    }
    return named;
}

static Excerpt squeeze(const char *text, size_t length)
{
    Excerpt squeezed = {""};
    size_t used = 0;
    for (const char *at = text; at < text + length && used + 1 < sizeof squeezed.text; at++)
        if (text_space_length(at) > 0)
            at += text_space_length(at) - 1;
        else if (!strchr("_-,.#$\\{}()[]", *at))
            squeezed.text[used++] = (char)tolower((unsigned char)*at);
    return squeezed;
}

static bool unit_fits(const char *unit, Dimension dimension)
{
    char quantity[sizeof(Excerpt) + 3] = "";
    double value = 0;
    Error ignored;
    text_append(quantity, sizeof quantity, "80 %s", unit);
    if (dimension == CONSISTENCY) {
        const Excerpt plain = squeeze(unit, strlen(unit));
        const size_t length = word_length(plain.text, "pas^n|pasn|pasⁿ|pa*s^n|pa·s^n|pa·sⁿ|");
        return length == strlen(plain.text);
    }
    if (dimension == TEMPERATURE)
        return temperature_parse(text_trim(quantity), &value, &ignored) == STATUS_OK;
    return quantity_parse(quantity, dimension, &value, &ignored) == STATUS_OK;
}

bool title_read_unit(const char *rest, Dimension dimension, Excerpt *unit)
{
    rest += strspn(rest, " _,/");
    rest += strncmp(rest, "in ", 3) == 0 ? 3 : 0;
    const bool bracketed = *rest == '(' || *rest == '[';
    *unit = text_excerpt(rest + bracketed);
    const size_t length = strlen(unit->text);
    if (bracketed && (length == 0 || !strchr(")]", unit->text[length - 1])))
        return false;
    if (bracketed)
        unit->text[length - 1] = '\0';
    if (strcmp(unit->text, "-") == 0)
        unit->text[0] = '\0';
    /* An underscore stands for a product, as in mPa_s, or for a quotient, as in m_s. */
    const Excerpt spelt = *unit;
    for (const char *sign = " /"; *sign; sign++) {
        *unit = spelt;
        for (char *at = unit->text; (at = strchr(at, '_'));)
            *at = *sign;
        if (unit_fits(unit->text, dimension))
            return true;
    }
    return false;
}

/* East Asian keyboards type full-width brackets. */
static void brackets_narrow(char *text)
{
    static const char *const wide[] = {"（", "）"};
    for (int k = 0; k < 2; k++)
        for (char *at; (at = strstr(text, wide[k]));) {
            const char *rest = at + strlen(wide[k]);
            *at = "()"[k];
            memmove(at + 1, rest, strlen(rest) + 1);
        }
}

/* Tries the longest name first, and so the shortest unit. */
TitleMeaning title_interpret(const char *written)
{
    Excerpt plain = text_excerpt(written);
    brackets_narrow(plain.text);
    const char *title = plain.text;
    const size_t count = sizeof quantities / sizeof *quantities;
    for (size_t end = strlen(title); end > 0; end--) {
        if (!strchr(" _,/([", title[end]))
            continue;
        const Excerpt name = squeeze(title, end);
        for (const Quantity *quantity = quantities; quantity < quantities + count; quantity++) {
            TitleMeaning meaning = {.name = quantity->name,
                                    .by_diameter = quantity->kind == BY_DIAMETER};
            if (!names_quantity(name.text, quantity) ||
                !title_read_unit(title + end, quantity->dimension, &meaning.unit) ||
                (quantity->kind == WITH_UNIT && !meaning.unit.text[0]))
                continue;
            if (quantity->dimension == CONSISTENCY) /* its key takes the bare number */
                meaning.unit = (Excerpt){""};
            return meaning;
        }
    }
    return (TitleMeaning){0};
}

static bool title_has_unit(const char *title)
{
    const char *bracket = strpbrk(title, "([");
    if (bracket && bracket[1] && !strchr("-)]", bracket[1]))
        return true;
    Excerpt unit;
    for (const char *rest = title; (rest = strpbrk(rest, " _,/")); rest++)
        for (int dimension = DIMENSION_NONE + 1; dimension <= TEMPERATURE; dimension++)
            if (title_read_unit(rest, dimension, &unit) && unit.text[0])
                return true;
    return strpbrk(title, "/%") != NULL || strstr(title, "°") != NULL;
}

bool title_is_physical(const char *written)
{
    static const char *const parts[] = {
        "angle",    "temp",   "pressure", "speed",   "veloc",    "rough",  "densit", "visco",
        "thick",    "stress", "tension",  "diam",    "radius",   "height", "depth",  "film",
        "pool",     "gravit", "humid",    "volume",  "mass",     "slope",  "incl",   "slip",
        "hysteres", "yield",  "relax",    "modulus", "concentr", "charge"};
    Excerpt plain = text_excerpt(written);
    brackets_narrow(plain.text);
    const Excerpt name = squeeze(plain.text, strlen(plain.text));
    for (size_t k = 0; k < sizeof parts / sizeof *parts; k++)
        if (strstr(name.text, parts[k]))
            return true;
    const size_t symbol = word_length(name.text, "t|t0|tw|g|h|p|k|ca|fr|wi|de|ra|");
    return title_has_unit(plain.text) || (symbol > 0 && !name.text[symbol]);
}
