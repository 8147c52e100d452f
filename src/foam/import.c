#include "foam/import.h"

#include "foam/importer.h"

static Status open_folders(Importer *importer, const FoamSource *source)
{
    FoamFolder *folder = &importer->folder;
    TRY(foam_folder_allow(folder, source->case_folder, importer->error));
    TRY(foam_folder_allow(folder, importer->mesh_folder, importer->error));
    for (int i = 0; i < source->allowed_count; i++)
        TRY(foam_folder_allow(folder, source->allowed[i], importer->error));
    return STATUS_OK;
}

static Status convert(Importer *importer, const FoamSource *source, Case *c)
{
    TRY(open_folders(importer, source));
    TRY(settings_parse(&importer->settings, "", source->case_folder, importer->error));
    TRY(import_check_models(importer));
    TRY(import_block(importer));
    TRY(import_check_tools(importer));
    TRY(import_fluids(importer));
    TRY(import_fields(importer));
    TRY(import_regions(importer));
    TRY(import_frame(importer));
    TRY(import_sides(importer));
    TRY(import_times(importer));
    TRY(settings_resolve(&importer->settings, c, importer->error));
    import_list_numerics(importer, c);
    return STATUS_OK;
}

Status foam_import(const FoamSource *source, Case *c, FILE *notes, Error *error)
{
    Importer importer = {
        .folder.path = source->case_folder,
        .mesh_folder = source->mesh_folder ? source->mesh_folder : source->case_folder,
        .notes = notes,
        .error = error,
    };
    const Status status = convert(&importer, source, c);
    foam_store_destroy(&importer.folder.store);
    return status;
}
