/* turbulenceProperties, or momentumTransport: the stress must be laminar and viscous. */
#include "foam/viscosity.h"

#include "io/files.h"

#include <string.h>

/* The word under `keyword`; *word stays as it is if there is none. `dictionary` may be NULL. */
static Status read_word(const FoamNode *dictionary, const char *keyword, const char **word,
                        Error *error)
{
    return foam_lookup(dictionary, keyword) ? foam_word(dictionary, keyword, word, error)
                                            : STATUS_OK;
}

/* Older versions choose laminar flow as one of the turbulence models, the oldest in a file of its
 * own. `turbulence off` is not laminar: it keeps the first eddy viscosity. */
static Status check_turbulence_model(Importer *importer, const FoamNode *file, const char *type)
{
    Error *error = importer->error;
    const bool les = strncmp(type, "LES", 3) == 0;
    const FoamNode *models = foam_body(foam_lookup(file, type));
    if (FOAM_AMONG(type, "RASModel", "LESModel"))
        TRY(foam_read_optional(&importer->folder,
                               les ? "constant/LESProperties" : "constant/RASProperties", &models,
                               error));
    const char *model = "";
    TRY(read_word(models, les ? "LESModel" : "RASModel", &model, error));
    TRY(read_word(models, "model", &model, error));
    if (strcmp(model, "laminar") == 0)
        return STATUS_OK;
    return FOAM_REFUSE(foam_lookup(file, "simulationType"), error,
                       "simulationType %s%s%s: turbulence models are not supported", type,
                       *model ? ", " : "", model);
}

/* *generalised becomes the dictionary that names a viscosity model, if there is one. */
static Status read_stress(Importer *importer, const FoamNode *file, const FoamNode **generalised)
{
    Error *error = importer->error;
    const char *type = "laminar", *model = "Stokes";
    TRY(read_word(file, "simulationType", &type, error));
    if (strcmp(type, "laminar") != 0)
        return check_turbulence_model(importer, file, type);
    const FoamNode *laminar = foam_body(foam_lookup(file, "laminar"));
    TRY(read_word(laminar, "laminarModel", &model, error));
    TRY(read_word(laminar, "model", &model, error));
    if (FOAM_AMONG(model, "generalisedNewtonian", "generalizedNewtonian")) {
        TRY(viscosity_find_coefficients(laminar, model, "viscosityModel", generalised, error));
        const FoamNode *respelt =
            foam_body(foam_lookup(laminar, strchr(model, 'z') ? "generalisedNewtonianCoeffs"
                                                              : "generalizedNewtonianCoeffs"));
        if (respelt && *generalised == laminar)
            *generalised = respelt;
    } else if (strcmp(model, "Stokes") != 0) {
        return FOAM_REFUSE(laminar, error,
                           "laminar model %s: only a viscous stress, without memory, is supported",
                           model);
    }
    return STATUS_OK;
}

static bool has_stress_by_phase(const FoamNode *file)
{
    const FoamNode *type = foam_settle(foam_lookup(file, "simulationType"));
    return type && foam_is(type->first, "twoPhaseTransport");
}

Status stress_read_phase(Importer *importer, const char *phase, FoamViscosity *viscosity)
{
    const FoamNode *file = NULL, *generalised = NULL;
    TRY(foam_read_optional(&importer->folder, "constant/momentumTransport", &file,
                           importer->error));
    if (!has_stress_by_phase(file))
        return STATUS_OK;
    Path name;
    TRY(path_format(&name, importer->error, "constant/momentumTransport.%s", phase));
    TRY(foam_read(&importer->folder, name.text, &file, importer->error));
    TRY(read_stress(importer, file, &generalised));
    if (generalised && viscosity->model != FOAM_NEWTONIAN)
        return FOAM_REFUSE(generalised, importer->error, "%s has two viscosity models", phase);
    if (generalised)
        TRY(viscosity_read(importer, generalised, "viscosityModel", viscosity));
    import_name_unused(importer, file);
    return STATUS_OK;
}

static Status check_mixture(Importer *importer, const char *name, bool may_be_by_phase)
{
    const FoamNode *file = NULL, *generalised = NULL;
    const char *model = "Newtonian";
    TRY(foam_read_optional(&importer->folder, name, &file, importer->error));
    if (!has_stress_by_phase(file) || !(may_be_by_phase || importer->is_other_solver))
        TRY(read_stress(importer, file, &generalised));
    TRY(read_word(generalised, "viscosityModel", &model, importer->error));
    if (generalised && strcmp(model, "Newtonian") != 0)
        return FOAM_REFUSE(generalised, importer->error,
                           "viscosityModel %s for the mixture, gas included, is not supported",
                           model);
    import_name_unused(importer, file);
    return STATUS_OK;
}

/* The versions with phaseProperties read turbulenceProperties only for want of the newer file. */
void import_check_stress(Importer *importer)
{
    static const char newer[] = "constant/momentumTransport";
    if (!importer->has_phase_files || !importer_has_file(importer, newer))
        importer_collect(importer, check_mixture(importer, "constant/turbulenceProperties", false));
    importer_collect(importer, check_mixture(importer, newer, true));
}
