/* transportProperties, or phaseProperties with a physicalProperties file for each phase. The denser
 * phase is our liquid, whichever of the two alpha measures. */
#include "foam/viscosity.h"

#include "io/files.h"

#include <string.h>

/* A gas lighter than this, next to the liquid, has no momentum or weight to speak of. */
static const double LIGHT_GAS = 0.01;

typedef struct {
    const char *name;
    const FoamNode *properties;
    double density;
} FoamPhase;

static Status read_density(Importer *importer, const FoamNode *transport, FoamPhase *phase)
{
    Error *error = importer->error;
    Path name;
    TRY(path_format(&name, error, "constant/physicalProperties.%s", phase->name));
    TRY(importer->has_phase_files
            ? foam_read(&importer->folder, name.text, &phase->properties, error)
            : foam_dictionary(transport, phase->name, &phase->properties, error));
    if (foam_lookup(phase->properties, "thermoType"))
        return FOAM_REFUSE(foam_lookup(phase->properties, "thermoType"), error,
                           "thermoType: heat and compressibility are not supported");
    return foam_dimensioned(phase->properties, "rho", (FoamUnit){1, -3, 0}, &phase->density, error);
}

static Status read_names(Importer *importer, const FoamNode *transport, FoamPhase phases[2])
{
    if (!foam_lookup(transport, "phases") && foam_lookup(transport, "phase1")) {
        phases[0].name = "phase1";
        phases[1].name = "phase2";
        importer->alpha_name = "alpha1";
        return STATUS_OK;
    }
    const FoamNode *names = NULL;
    TRY(foam_list(transport, "phases", &names, importer->error));
    if (names->count != 2 || names->first->kind != FOAM_WORD || names->last->kind != FOAM_WORD)
        return FOAM_EXPECTED(names, "the names of two phases", importer->error);
    phases[0].name = names->first->text;
    phases[1].name = names->last->text;
    Path name;
    TRY(path_format(&name, importer->error, "alpha.%s", phases[0].name));
    importer->alpha_name = foam_store_text(&importer->folder.store, name.text, strlen(name.text));
    return importer->alpha_name ? STATUS_OK : foam_out_of_memory(importer->error);
}

static Status set_fluid(Importer *importer, const char *section, const FoamPhase *phase)
{
    const FoamNode *properties = phase->properties;
    importer_collect(importer, importer_set(importer, section, "density", phase->density,
                                            foam_match(properties, "rho")));
    const bool newer = importer->has_phase_files && !foam_lookup(properties, "transportModel");
    FoamViscosity viscosity = {.nu0 = NAN};
    TRY(viscosity_read(importer, properties, newer ? "viscosityModel" : "transportModel",
                       &viscosity));
    if (viscosity.model == FOAM_NEWTONIAN)
        viscosity.node = foam_match(properties, "nu");
    TRY(stress_read_phase(importer, phase->name, &viscosity));
    if (importer->has_phase_files)
        import_name_unused(importer, properties);
    return viscosity_import(importer, section, &viscosity, phase->density);
}

/* interFlow keeps sigma here, with models that may change the forces. */
static void check_surface_forces(Importer *importer, const FoamNode *forces)
{
    for (const FoamNode *entry = forces->first; entry; entry = entry->next)
        if (foam_is(entry->first, "constantCurvature") ||
            (FOAM_AMONG(entry->text, "accelerationModel", "accelerationForceModel") &&
             !foam_is(entry->first, "gravity")))
            importer_refuse(importer, entry, "%s is not supported", foam_quote(entry).text);
    importer->surface_forces = forces;
}

static Status set_surface_tension(Importer *importer, const FoamNode *transport)
{
    const FoamNode *model = foam_body(foam_lookup(transport, "sigma"));
    const char *type = "constant";
    if (model)
        TRY(foam_word(model, "type", &type, importer->error));
    if (model && strcmp(type, "constant") != 0)
        return FOAM_REFUSE(model, importer->error,
                           "sigma of type %s is not supported; expected constant", type);
    const FoamNode *holder = model ? model : transport;
    double sigma = 0;
    TRY(foam_dimensioned(holder, "sigma", (FoamUnit){1, 0, -2}, &sigma, importer->error));
    return importer_set(importer, "interface", "surface_tension", sigma,
                        foam_match(holder, "sigma"));
}

/* A case that was carried over to a newer version may still hold the older file. */
static Status choose_layout(Importer *importer)
{
    const bool older = importer_has_file(importer, "constant/transportProperties");
    const bool newer = importer_has_file(importer, "constant/phaseProperties");
    importer->has_phase_files = importer->is_foam_run || newer;
    if (older && newer && !importer->is_foam_run)
        return FOAM_REFUSE(&(FoamNode){.file = importer->folder.path}, importer->error,
                           "constant holds both transportProperties and phaseProperties; remove "
                           "the one that your OpenFOAM does not read");
    return STATUS_OK;
}

Status import_phases(Importer *importer)
{
    const FoamNode *transport = NULL;
    FoamPhase phases[2] = {0};
    TRY(choose_layout(importer));
    TRY(foam_read(&importer->folder,
                  importer->has_phase_files ? "constant/phaseProperties"
                                            : "constant/transportProperties",
                  &transport, importer->error));
    TRY(read_names(importer, transport, phases));
    TRY(read_density(importer, transport, &phases[0]));
    TRY(read_density(importer, transport, &phases[1]));
    const int liquid = phases[1].density > phases[0].density;
    importer->alpha_phase = liquid == 0 ? PHASE_LIQUID : PHASE_GAS;
    importer->has_light_gas = phases[!liquid].density < LIGHT_GAS * phases[liquid].density;
    importer_note(importer, NOTE_CONVERTED, "phases: %s is the liquid and %s the gas",
                  phases[liquid].name, phases[!liquid].name);
    importer_collect(importer, set_fluid(importer, "liquid", &phases[liquid]));
    importer_collect(importer, set_fluid(importer, "gas", &phases[!liquid]));
    const FoamNode *forces = foam_body(foam_lookup(transport, "surfaceForces"));
    if (forces && importer->is_inter_flow)
        check_surface_forces(importer, forces);
    const FoamNode *holder = foam_lookup(importer->surface_forces, "sigma") ? forces : transport;
    importer_collect(importer, set_surface_tension(importer, holder));
    import_name_unused(importer, transport);
    return STATUS_OK;
}
