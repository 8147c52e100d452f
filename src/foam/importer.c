#include "foam/importer.h"

#include "base/text.h"
#include "io/files.h"

#include <stdarg.h>
#include <string.h>

bool importer_collect(Importer *importer, Status status)
{
    importer->out_of_memory |= status == STATUS_FAILED;
    if (status != STATUS_BAD_INPUT || importer->reasons.count == FOAM_MAX_REASONS)
        return status == STATUS_OK;
    foam_make_printable(importer->error->message);
    importer->out_of_memory |=
        !foam_remember(&importer->folder.store, &importer->reasons, importer->error->message);
    return false;
}

void importer_keep_warning(Importer *importer)
{
    const char *text = importer->warnings.count < FOAM_MAX_WARNINGS ? importer->error->message
                                                                    : "further ones are left out";
    importer->out_of_memory |= !foam_remember(&importer->folder.store, &importer->warnings, text);
}

bool importer_has_file(Importer *importer, const char *name)
{
    FoamFolder *folder = &importer->folder;
    const char *path = NULL;
    return importer_collect(
               importer, foam_folder_locate(folder, folder->path, name, &path, importer->error)) &&
           path;
}

Status importer_read_beside_mesh(Importer *importer, const char *name, const FoamNode **file)
{
    /* blockMesh runs in the mesh's folder, so that is $FOAM_CASE meanwhile. */
    const char *case_folder = importer->folder.path;
    importer->folder.path = importer->mesh_folder;
    const Status status = foam_read_optional(&importer->folder, name, file, importer->error);
    importer->folder.path = case_folder;
    return status;
}

Status importer_choose(Importer *importer, const char *section, const char *key, const char *choice,
                       const FoamNode *origin)
{
    Path name, place;
    TRY(path_format(&name, importer->error, "%s.%s", section, key));
    TRY(path_format(&place, importer->error, "%s:%d", origin->file, origin->line));
    return settings_set(&importer->settings, name.text, choice, place.text, importer->error);
}

Status importer_set(Importer *importer, const char *section, const char *key, double value,
                    const FoamNode *origin)
{
    /* Twelve digits drop the rounding of the conversion, and adding 0 drops the sign of -0. */
    char text[32];
    (void)snprintf(text, sizeof text, "%.12g", value + 0.0);
    return importer_choose(importer, section, key, text, origin);
}

void importer_note(Importer *importer, NoteKind kind, const char *format, ...)
{
    char text[4096] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(text, sizeof text, format, arguments);
    va_end(arguments);
    foam_make_printable(text);
    stream_print(importer->notes, "%s = %s\n", kind == NOTE_CONVERTED ? "converted" : "replaced",
                 text);
}

Status importer_phase(Importer *importer, double alpha, const FoamNode *origin, Phase *phase)
{
    if (alpha != 0 && alpha != 1)
        return FOAM_REFUSE(origin, importer->error, "%s is %g, a mixture; expected 0 or 1",
                           importer->alpha_name, alpha);
    *phase = (alpha == 1) == (importer->alpha_phase == PHASE_LIQUID) ? PHASE_LIQUID : PHASE_GAS;
    return STATUS_OK;
}

void extent_include(Extent *extent, const double point[3])
{
    for (int axis = 0; axis < 3; axis++) {
        extent->low[axis] = fmin(extent->low[axis], point[axis]);
        extent->high[axis] = fmax(extent->high[axis], point[axis]);
    }
}

const Patch *block_patch(const Block *block, Face face)
{
    const Patch *patch = block->patches;
    while (patch->next && !patch->lies_on[face.axis][face.high])
        patch = patch->next;
    return patch;
}

double block_depth(const Block *block, Face face, double coordinate)
{
    return face.high ? block->extent.high[face.axis] - coordinate
                     : coordinate - block->extent.low[face.axis];
}

bool block_is_reached(const Block *block, Face face, const Extent *extent)
{
    const double nearest = face.high ? extent->high[face.axis] : extent->low[face.axis];
    return block_depth(block, face, nearest) <= FOAM_ROUNDING * block_size(block, face.axis);
}

Extent disc_extent(const Disc *disc)
{
    Extent extent;
    for (int axis = 0; axis < 3; axis++) {
        extent.low[axis] = disc->centre[axis] - disc->radius;
        extent.high[axis] = disc->centre[axis] + disc->radius;
    }
    return extent;
}

bool importer_drop_reaches(const Importer *importer, Face face)
{
    for (int i = 0; i < importer->drop_count; i++) {
        const Extent extent = disc_extent(&importer->drops[i]);
        if (block_is_reached(&importer->block, face, &extent))
            return true;
    }
    return false;
}
