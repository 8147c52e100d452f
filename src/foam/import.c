#include "foam/import.h"

#include "foam/importer.h"
#include "io/files.h"

static Status open_folders(Importer *importer, const FoamSource *source)
{
    FoamFolder *folder = &importer->folder;
    TRY(foam_folder_allow(folder, source->case_folder, importer->error));
    TRY(foam_folder_allow(folder, importer->mesh_folder, importer->error));
    for (int i = 0; i < source->allowed_count; i++)
        TRY(foam_folder_allow(folder, source->allowed[i], importer->error));
    return STATUS_OK;
}

/* Another solver's phases and fields mean other things, so they are not looked at. */
static void read_physics(Importer *importer)
{
    import_check_models(importer);
    importer->has_block = importer_collect(importer, import_block(importer));
    import_check_tools(importer);
    const bool has_phases =
        !importer->is_other_solver && importer_collect(importer, import_phases(importer));
    import_check_stress(importer);
    /* Without a mesh's patches the fields say nothing, and they may lie in its folder. */
    if (!has_phases || !importer->block.patches ||
        !importer_collect(importer, import_fields(importer)))
        return;
    const bool has_start = importer_collect(importer, import_regions(importer));
    if (importer->has_block && importer_collect(importer, import_frame(importer)) && has_start)
        import_sides(importer);
    else
        import_check_conditions(importer);
    import_name_unused(importer, importer->alpha);
    import_name_unused(importer, importer->velocity);
    import_name_unused(importer, importer->p_rgh);
}

static Status refuse(const Importer *importer, FILE *messages)
{
    if (importer->reasons.count == 1)
        return error_set(importer->error, STATUS_BAD_INPUT, "%s", importer->reasons.first->text);
    for (const FoamNode *reason = importer->reasons.first; reason; reason = reason->next)
        stream_print(messages, "%s\n", reason->text);
    return FOAM_REFUSE(&(FoamNode){.file = importer->folder.path}, importer->error,
                       "not imported, for the %d reasons above%s", importer->reasons.count,
                       importer->reasons.count == FOAM_MAX_REASONS ? " and perhaps more" : "");
}

static Status convert(Importer *importer, const FoamSource *source, Case *c, FILE *messages)
{
    TRY(open_folders(importer, source));
    TRY(settings_parse(&importer->settings, "", source->case_folder, importer->error));
    TRY(import_control(importer));
    read_physics(importer);
    importer_collect(importer, import_times(importer));
    import_name_unread_files(importer);
    if (importer->out_of_memory)
        return foam_out_of_memory(importer->error);
    if (importer->reasons.count > 0)
        return refuse(importer, messages);
    TRY(settings_resolve(&importer->settings, c, importer->error));
    import_list_numerics(importer, c);
    for (const FoamNode *warning = importer->warnings.first; warning; warning = warning->next) {
        stream_print(importer->notes, "warning = %s\n", warning->text);
        stream_print(messages, "warning: %s\n", warning->text);
    }
    return STATUS_OK;
}

Status foam_import(const FoamSource *source, Case *c, FILE *notes, FILE *messages, Error *error)
{
    Importer importer = {
        .folder.path = source->case_folder,
        .mesh_folder = source->mesh_folder ? source->mesh_folder : source->case_folder,
        .notes = notes,
        .error = error,
    };
    const Status status = convert(&importer, source, c, messages);
    foam_store_destroy(&importer.folder.store);
    return status;
}
