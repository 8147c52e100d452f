#include "foam/viscosity.h"

#include "base/text.h"
#include "io/files.h"

#include <stddef.h>
#include <string.h>

typedef struct {
    const char *keyword;
    size_t offset;
    FoamUnit unit;
} Coefficient;

#define AT(member) offsetof(FoamViscosity, member)
#define KINEMATIC                                                                                  \
    {                                                                                              \
        0, 2, -1                                                                                   \
    }

/* n comes first, since the dimensions of k may depend on it. */
static const struct {
    const char *name;
    Coefficient coefficients[6];
} models[] = {
    [FOAM_NEWTONIAN] = {"Newtonian", {{"nu", AT(nu0), KINEMATIC}}},
    [FOAM_POWER_LAW] = {"powerLaw",
                        {{"n", AT(n), {0}},
                         {"k", AT(k), KINEMATIC},
                         {"nuMin", AT(nu_min), KINEMATIC},
                         {"nuMax", AT(nu_max), KINEMATIC}}},
    [FOAM_BIRD_CARREAU] = {"BirdCarreau",
                           {{"n", AT(n), {0}},
                            {"nu0", AT(nu0), KINEMATIC},
                            {"nuInf", AT(nu_inf), KINEMATIC},
                            {"k", AT(k), {0, 0, 1}},
                            {"a", AT(a), {0}}}},
    [FOAM_CROSS_POWER_LAW] = {"CrossPowerLaw",
                              {{"n", AT(n), {0}},
                               {"nu0", AT(nu0), KINEMATIC},
                               {"nuInf", AT(nu_inf), KINEMATIC},
                               {"m", AT(k), {0, 0, 1}}}},
    [FOAM_HERSCHEL_BULKLEY] = {"HerschelBulkley",
                               {{"n", AT(n), {0}},
                                {"nu0", AT(nu0), KINEMATIC},
                                {"tau0", AT(tau0), {0, 2, -2}},
                                {"k", AT(k), KINEMATIC}}},
};

static bool find_model(const char *name, FoamViscosityModel *model)
{
    for (size_t i = 0; i < sizeof models / sizeof *models; i++) {
        *model = (FoamViscosityModel)i;
        if (strcmp(name, models[i].name) == 0 ||
            (*model == FOAM_NEWTONIAN && strcmp(name, "constant") == 0))
            return true;
    }
    return false;
}

static Status read_coefficient(const FoamNode *entries, const Coefficient *item, bool generalised,
                               FoamViscosity *v, Error *error)
{
    double *value = (double *)((char *)v + item->offset);
    if ((value == &v->nu0 && generalised) || (value == &v->a && !foam_match(entries, "a")))
        return STATUS_OK;
    /* A critical stress replaces the time constant by nu0 / tauStar. */
    if (item->unit.time == 1 && generalised && foam_match(entries, "tauStar")) {
        double stress = 0;
        TRY(foam_dimensioned(entries, "tauStar", (FoamUnit){0, 2, -2}, &stress, error));
        *value = stress > 0 ? v->nu0 / stress : 0;
        return STATUS_OK;
    }
    /* Newer versions give this k its true dimensions. Older ones put 1 s into the law instead. */
    const Status status = foam_dimensioned(entries, item->keyword, item->unit, value, error);
    if (status == STATUS_BAD_INPUT && value == &v->k && v->model == FOAM_HERSCHEL_BULKLEY)
        return foam_dimensioned(entries, "k", (FoamUnit){0, 2, v->n - 2}, value, error);
    return status;
}

Status viscosity_find_coefficients(const FoamNode *holder, const char *model, const char *needed,
                                   const FoamNode **entries, Error *error)
{
    Path name;
    TRY(path_format(&name, error, "%sCoeffs", model));
    const FoamNode *older = foam_body(foam_lookup(holder, name.text));
    const FoamNode *newer = foam_body(foam_lookup(holder, model));
    *entries = older ? older : holder;
    if (!newer)
        return STATUS_OK;
    if (!older && !foam_match(holder, needed))
        *entries = newer;
    else if (!foam_lookup(holder, "transportModel")) /* whose versions all pass over the newer */
        return FOAM_REFUSE(newer, error,
                           "%s has coefficients both here and outside this dictionary, and "
                           "OpenFOAM's versions differ in which they read; keep one set",
                           model);
    return STATUS_OK;
}

Status viscosity_read(Importer *importer, const FoamNode *holder, const char *keyword,
                      FoamViscosity *viscosity)
{
    Error *error = importer->error;
    const char *name = NULL;
    TRY(foam_word(holder, keyword, &name, error));
    *viscosity =
        (FoamViscosity){.node = foam_match(holder, keyword), .nu0 = viscosity->nu0, .a = 2};
    if (!find_model(name, &viscosity->model))
        return FOAM_REFUSE(viscosity->node, error, "%s %s is not supported", keyword, name);
    const FoamNode *entries = holder;
    if (viscosity->model != FOAM_NEWTONIAN)
        TRY(viscosity_find_coefficients(holder, name, "n", &entries, error));
    const bool generalised = !isnan(viscosity->nu0);
    Status status = STATUS_OK;
    for (const Coefficient *item = models[viscosity->model].coefficients;
         item->keyword && status == STATUS_OK; item++)
        status = read_coefficient(entries, item, generalised, viscosity, error);
    if (status == STATUS_BAD_INPUT && viscosity->model != FOAM_NEWTONIAN)
        text_append(error->message, sizeof error->message, ", for %s %s", keyword, name);
    return status;
}

/* Whether the coefficients make a model Newtonian; if so, its viscosity. */
static bool is_constant(const FoamViscosity *v, double *nu)
{
    *nu = v->nu0;
    switch (v->model) {
    case FOAM_POWER_LAW:
        *nu = fmax(v->nu_min, fmin(v->nu_max, v->k));
        return v->n == 1 || v->nu_min == v->nu_max;
    case FOAM_BIRD_CARREAU:
        return v->nu0 == v->nu_inf || v->n == 1 || v->k == 0;
    case FOAM_CROSS_POWER_LAW:
        return v->nu0 == v->nu_inf || (v->k == 0 && v->n > 0);
    case FOAM_HERSCHEL_BULKLEY:
        *nu = fmin(v->nu0, v->k);
        return v->tau0 == 0 && v->n == 1;
    default:
        return true;
    }
}

/* Our law for a model, with kinematic coefficients, and its viscosity at rest. Cross's law is that
 * of Carreau and Yasuda with a = n, and 1 - n for the index. */
static Rheology translate(const FoamViscosity *v, double *at_rest)
{
    *at_rest = v->model == FOAM_POWER_LAW ? v->nu_max : v->nu0;
    if (v->model == FOAM_POWER_LAW)
        return (Rheology){RHEOLOGY_POWER_LAW, v->nu_min, .consistency = v->k, .index = v->n};
    if (v->model == FOAM_HERSCHEL_BULKLEY)
        return (Rheology){RHEOLOGY_HERSCHEL_BULKLEY, .consistency = v->k, .index = v->n,
                          .yield_stress = v->tau0};
    if (v->model == FOAM_BIRD_CARREAU)
        return (Rheology){RHEOLOGY_CARREAU_YASUDA, v->nu_inf, .index = v->n, .time_constant = v->k,
                          .transition = v->a};
    return (Rheology){RHEOLOGY_CARREAU_YASUDA, v->nu_inf, .index = 1 - v->n, .time_constant = v->k,
                      .transition = v->n};
}

static Status set_rheology(Importer *importer, const FoamViscosity *viscosity, double density)
{
    static const char *const names[] = {[RHEOLOGY_POWER_LAW] = "power_law",
                                        [RHEOLOGY_CARREAU_YASUDA] = "carreau_yasuda",
                                        [RHEOLOGY_HERSCHEL_BULKLEY] = "herschel_bulkley"};
    const FoamNode *node = viscosity->node;
    const char *name = models[viscosity->model].name;
    double at_rest = 0;
    const Rheology law = translate(viscosity, &at_rest);
    const bool carreau = law.model == RHEOLOGY_CARREAU_YASUDA;
    if (law.min_viscosity > at_rest || (carreau && (law.index < 0 || law.index > 1)))
        return FOAM_REFUSE(node, importer->error, "%s %s: expected %s", node->text, name,
                           carreau ? "nuInf below nu0, and n from 0 to 1" : "nuMin below nuMax");
    importer_note(importer, NOTE_CONVERTED, "liquid: %s, times the density, is %s", name,
                  names[law.model]);
    TRY(importer_choose(importer, "liquid", "model", names[law.model], node));
    TRY(importer_set(importer, "liquid", "kinematic_viscosity", at_rest, node));
    TRY(importer_set(importer, "liquid", "index", law.index, node));
    if (law.model == RHEOLOGY_HERSCHEL_BULKLEY)
        TRY(importer_set(importer, "liquid", "yield_stress", density * law.yield_stress, node));
    else
        TRY(importer_set(importer, "liquid", "min_viscosity", density * law.min_viscosity, node));
    if (!carreau)
        return importer_set(importer, "liquid", "consistency", density * law.consistency, node);
    TRY(importer_set(importer, "liquid", "time_constant", law.time_constant, node));
    return importer_set(importer, "liquid", "transition", law.transition, node);
}

Status viscosity_import(Importer *importer, const char *section, const FoamViscosity *viscosity,
                        double density)
{
    const char *name = models[viscosity->model].name;
    double nu = 0;
    if (is_constant(viscosity, &nu)) {
        if (viscosity->model != FOAM_NEWTONIAN)
            importer_note(importer, NOTE_CONVERTED, "%s: these coefficients make %s Newtonian",
                          section, name);
        return importer_set(importer, section, "kinematic_viscosity", nu, viscosity->node);
    }
    if (strcmp(section, "liquid") == 0)
        return set_rheology(importer, viscosity, density);
    return FOAM_REFUSE(viscosity->node, importer->error,
                       "%s %s: only the denser phase may be non-Newtonian", viscosity->node->text,
                       name);
}
