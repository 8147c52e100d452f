/* Refuses the solvers and models that Lamella does not have. */
#include "foam/importer.h"

#include <string.h>

static void refuse_solver(Importer *importer, const FoamNode *entry, const char *name)
{
    importer->is_other_solver = true;
    importer_refuse(importer, entry,
                    "%s %s: only the equations of interFoam can be imported, as in interIsoFoam, "
                    "interFlow and foamRun's incompressibleVoF",
                    entry->text, name);
    if (importer_has_file(importer, "0/T") || importer_has_file(importer, "0/T.orig") ||
        importer_has_file(importer, "0.orig/T"))
        importer_refuse(importer, &(FoamNode){.file = importer->folder.path},
                        "the field T: heat is not supported");
}

Status import_control(Importer *importer)
{
    Error *error = importer->error;
    TRY(foam_read(&importer->folder, "system/controlDict", &importer->control, error));
    const FoamNode *control = importer->control;
    const char *name = foam_lookup(control, "solver") ? "foamRun" : "interFoam";
    if (foam_lookup(control, "application"))
        TRY(foam_word(control, "application", &name, error));
    importer->is_foam_run = strcmp(name, "foamRun") == 0;
    importer->is_inter_flow = strcmp(name, "interFlow") == 0;
    importer->folder.falls_back_on_originals = importer->is_foam_run;
    if (importer->is_foam_run) {
        TRY(foam_word(control, "solver", &name, error));
        if (strcmp(name, "incompressibleVoF") != 0)
            refuse_solver(importer, foam_match(control, "solver"), name);
    } else if (FOAM_AMONG(name, "interIsoFoam", "interFlow")) {
        importer_note(importer, NOTE_REPLACED,
                      "%s has the equations of interFoam, but the scheme differs: its geometric "
                      "transport of alpha -> our interface.model",
                      name);
    } else if (!FOAM_AMONG(name, "interFoam", "interDyMFoam")) {
        refuse_solver(importer, foam_lookup(control, "application"), name);
    }
    return STATUS_OK;
}

static void check_functions(Importer *importer, const FoamNode *functions)
{
    for (const FoamNode *entry = functions ? functions->first : NULL; entry; entry = entry->next) {
        const FoamNode *type = foam_lookup(foam_body(entry), "type");
        if (type && type->first &&
            FOAM_AMONG(type->first->text, "coded", "timeActivatedFileUpdate", "setFlow"))
            importer_refuse(importer, type,
                            "function %s is of type %s, and may change the run; remove it if it "
                            "only measures",
                            entry->text, type->first->text);
    }
}

/* Since OpenFOAM 12 they may have a file of their own. */
static Status check_functions_file(Importer *importer)
{
    const FoamNode *file = NULL;
    if (importer->is_foam_run)
        TRY(foam_read_optional(&importer->folder, "system/functions", &file, importer->error));
    check_functions(importer, file);
    return STATUS_OK;
}

/* Refinement changes the resolution, but not the problem. */
static void drop_refinement(Importer *importer, const FoamNode *kind, const FoamNode *entries)
{
    const FoamNode *limit = foam_lookup(entries, "maxRefinement");
    char factor[32] = "2^maxRefinement";
    if (limit && limit->first && limit->first->kind == FOAM_NUMBER)
        (void)snprintf(factor, sizeof factor, "%g", exp2(limit->first->number));
    importer_warn(importer, kind,
                  "adaptive refinement is dropped: the mesh stays that of blockMeshDict; to match "
                  "the finest cells, multiply its cell counts in the plane by %s",
                  factor);
}

static void check_mesh_change(Importer *importer, const FoamNode *file, const FoamNode *kind)
{
    const FoamNode *body = foam_body(kind), *type = body ? foam_lookup(body, "type") : kind;
    const FoamNode *name = type ? type->first : NULL;
    const FoamNode *inner = foam_body(foam_lookup(file, "dynamicRefineFvMeshCoeffs"));
    if (foam_is(name, "staticFvMesh") || foam_is(name, "none"))
        return;
    if (foam_is(name, "refiner"))
        drop_refinement(importer, kind, body);
    else if (foam_is(name, "dynamicRefineFvMesh") && !foam_lookup(file, "solvers"))
        drop_refinement(importer, kind, inner ? inner : file);
    else
        importer_refuse(importer, kind, "%s: a moving mesh is not supported",
                        body ? kind->text : foam_quote(kind).text);
}

/* One entry names the kind of mesh, or each kind of change has a dictionary. */
static Status check_static_mesh(Importer *importer)
{
    const FoamNode *file = NULL;
    TRY(foam_read_optional(&importer->folder, "constant/dynamicMeshDict", &file, importer->error));
    const FoamNode *kind = foam_lookup(file, "dynamicFvMesh");
    const int earlier_reasons = importer->reasons.count;
    for (const FoamNode *entry = file ? file->first : NULL;
         entry && importer->reasons.count == earlier_reasons; entry = entry->next)
        if (kind ? entry == kind : !FOAM_AMONG(entry->text, "FoamFile", "distributor"))
            check_mesh_change(importer, file, entry);
    return STATUS_OK;
}

static Status check_no_porosity(Importer *importer)
{
    const FoamNode *file = NULL;
    TRY(foam_read_optional(&importer->folder, "constant/porosityProperties", &file,
                           importer->error));
    if (foam_switch(file, "porosityEnabled"))
        return FOAM_REFUSE(file, importer->error,
                           "porosityEnabled: porous media are not supported");
    return STATUS_OK;
}

/* The solvers of isoAdvector have several ways to test the transport of alpha in a given flow. */
static void check_flow_is_solved(Importer *importer, const FoamNode *dictionary)
{
    for (const FoamNode *entry = dictionary ? dictionary->first : NULL; entry;
         entry = entry->next) {
        if ((FOAM_AMONG(entry->text, "frozenFlow", "prescribedU") &&
             foam_switch(dictionary, entry->text)) ||
            (strcmp(entry->text, "flow") == 0 && !foam_switch(dictionary, "flow")) ||
            (FOAM_AMONG(entry->text, "nCorrectors", "nOuterCorrectors") && entry->first &&
             entry->first->number < 0))
            importer_refuse(importer, entry, "%s: a prescribed flow is not supported",
                            foam_quote(entry).text);
        check_flow_is_solved(importer, foam_body(entry));
    }
}

static Status check_no_active_entry(Importer *importer, const char *name, const char *what)
{
    const FoamNode *file = NULL;
    TRY(foam_read_optional(&importer->folder, name, &file, importer->error));
    for (const FoamNode *entry = file ? file->first : NULL; entry; entry = entry->next) {
        const FoamNode *body = foam_body(entry);
        if (body && strcmp(entry->text, "FoamFile") != 0 &&
            (!foam_lookup(body, "active") || foam_switch(body, "active")))
            importer_refuse(importer, entry, "%s: %s are not supported", entry->text, what);
    }
    return STATUS_OK;
}

/* Numerical settings that change the equations. */
static Status check_transient_flow(Importer *importer)
{
    Error *error = importer->error;
    TRY(foam_read_optional(&importer->folder, "system/fvSchemes", &importer->schemes, error));
    TRY(foam_read_optional(&importer->folder, "system/fvSolution", &importer->solution, error));
    const FoamNode *ddt =
        foam_lookup(foam_body(foam_lookup(importer->schemes, "ddtSchemes")), "default");
    if (ddt && ddt->first && FOAM_AMONG(ddt->first->text, "localEuler", "steadyState"))
        importer_refuse(importer, ddt, "ddtSchemes %s: only time-accurate runs are supported",
                        ddt->first->text);
    check_flow_is_solved(importer, importer->solution);
    return STATUS_OK;
}

void import_check_models(Importer *importer)
{
    static const char sources[] = "source terms and constraints";
    static const char *const files[][2] = {{"constant/MRFProperties", "rotating frames"},
                                           {"constant/fvOptions", sources},
                                           {"system/fvOptions", sources},
                                           {"constant/fvModels", sources},
                                           {"system/fvModels", sources},
                                           {"constant/fvConstraints", sources},
                                           {"system/fvConstraints", sources}};
    check_functions(importer, foam_body(foam_lookup(importer->control, "functions")));
    importer_collect(importer, check_functions_file(importer));
    importer_collect(importer, check_static_mesh(importer));
    importer_collect(importer, check_no_porosity(importer));
    for (size_t i = 0; i < sizeof files / sizeof *files; i++)
        importer_collect(importer, check_no_active_entry(importer, files[i][0], files[i][1]));
    importer_collect(importer, check_transient_flow(importer));
}
