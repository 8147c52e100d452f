/* The files of time 0. */
#include "foam/importer.h"

#include "io/files.h"

#include <math.h>

/* Originals come first: a case's scripts copy them over 0/ before setFields writes there. Some
 * users keep them loose in the mesh's folder. */
static Status find_field(Importer *importer, const char *field, const FoamNode **file)
{
    static const struct {
        const char *folder, *ending;
        bool beside_mesh;
    } places[] = {{"0.orig/", ".orig", false},
                  {"0.orig/", "", false},
                  {"0.org/", "", false},
                  {"0/", ".orig", false},
                  {"0/", ".org", false},
                  {"", ".orig", true},
                  {"", "", true},
                  {"0/", "", false},
                  {"0_orig/", "", false},
                  {"0_org/", "", false},
                  {"orig.0/", "", false}};
    const bool mesh_is_apart = importer->mesh_folder != importer->folder.path;
    Path name;
    *file = NULL;
    for (size_t i = 0; i < sizeof places / sizeof *places && !*file; i++) {
        TRY(path_format(&name, importer->error, "%s%s%s", places[i].folder, field,
                        places[i].ending));
        if (!places[i].beside_mesh)
            TRY(foam_read_optional(&importer->folder, name.text, file, importer->error));
        else if (mesh_is_apart)
            TRY(importer_read_beside_mesh(importer, name.text, file));
    }
    if (!*file)
        return FOAM_REFUSE(&(FoamNode){.file = importer->folder.path}, importer->error,
                           "0/%s is missing, also as %s.orig and in 0.orig", field, field);
    return STATUS_OK;
}

static const FoamNode *nonuniform_field(const FoamNode *file)
{
    const FoamNode *entry = foam_lookup(file, "internalField");
    return entry && entry->first && entry->first->kind == FOAM_FIELD ? entry->first : NULL;
}

static bool entries_agree(const FoamNode *first, const FoamNode *second, const char *keyword)
{
    const FoamNode *a = foam_lookup(first, keyword), *b = foam_lookup(second, keyword);
    return a && b && foam_equal(a, b);
}

/* The file in 0/ should be a copy of its original, or what a tool has made of one. */
static Status check_copy(Importer *importer, const char *field, const FoamNode *original)
{
    Path name;
    const FoamNode *copy = NULL;
    TRY(path_format(&name, importer->error, "0/%s", field));
    const char *path = NULL;
    TRY(foam_folder_locate(&importer->folder, importer->folder.path, name.text, &path,
                           importer->error));
    if (!path || foam_folder_has_loaded(&importer->folder, path))
        return STATUS_OK;
    const Status status = foam_read(&importer->folder, name.text, &copy, importer->error);
    if (!nonuniform_field(copy) && !(entries_agree(original, copy, "internalField") &&
                                     entries_agree(original, copy, "boundaryField")))
        importer_warn(importer, &(FoamNode){.file = path},
                      "this file has no effect, since %s is read instead and differs from it",
                      original->file);
    return status == STATUS_BAD_INPUT ? STATUS_OK : status;
}

static Status read_field(Importer *importer, const char *field, const FoamNode **file)
{
    TRY(find_field(importer, field, file));
    importer_note(importer, NOTE_CONVERTED, "%s is read from %s", field, (*file)->file);
    /* These conditions only repeat the patch's type in the mesh. */
    const FoamNode *boundary = foam_body(foam_lookup(*file, "boundaryField"));
    for (FoamNode *patch = boundary ? boundary->first : NULL; patch; patch = patch->next) {
        const FoamNode *type = foam_lookup(foam_body(patch), "type");
        if (type && type->first &&
            FOAM_AMONG(type->first->text, "empty", "wedge", "symmetry", "symmetryPlane",
                       "processor"))
            foam_settle(patch);
    }
    const FoamNode *offset = foam_lookup(*file, "referenceLevel");
    if (offset && file != &importer->p_rgh)
        importer_refuse(importer, offset, "referenceLevel is not supported; add it to the values");
    return check_copy(importer, field, *file);
}

Status import_fields(Importer *importer)
{
    bool all =
        importer_collect(importer, read_field(importer, importer->alpha_name, &importer->alpha));
    all &= importer_collect(importer, read_field(importer, "U", &importer->velocity));
    all &= importer_collect(importer, read_field(importer, "p_rgh", &importer->p_rgh));
    return all ? STATUS_OK : STATUS_STOPPED;
}

/* Fields are written with as few as six digits. */
static bool is_near(const double written[3], const double exact[3])
{
    for (int axis = 0; axis < 3; axis++)
        if (!(fabs(written[axis] - exact[axis]) <= 1e-5 * fabs(exact[axis])))
            return false;
    return true;
}

static bool is_a_drops_velocity(const Importer *importer, const double velocity[3])
{
    for (int i = 0; i < importer->drop_count; i++)
        if (is_near(velocity, importer->drops[i].velocity))
            return true;
    return false;
}

static Status check_velocity(Importer *importer)
{
    static const char reason[] = "internalField: only the drop of setFieldsDict may start to move";
    double velocity[3] = {0};
    const FoamNode *field = nonuniform_field(importer->velocity);
    if (!field)
        TRY(foam_quantity(importer->velocity, "internalField", 3, FOAM_SPEED, velocity,
                          importer->error));
    if (!vector_is_zero(velocity))
        return FOAM_REFUSE(foam_match(importer->velocity, "internalField"), importer->error, "%s",
                           reason);
    for (const FoamNode *value = field ? field->first : NULL; value; value = value->next)
        if (!foam_numbers(value, 3, velocity) ||
            !(vector_is_zero(velocity) || is_a_drops_velocity(importer, velocity)))
            return FOAM_REFUSE(field, importer->error, "%s", reason);
    return STATUS_OK;
}

Status import_check_start(Importer *importer, bool velocity_is_reset)
{
    const FoamNode *field = nonuniform_field(importer->alpha);
    for (const FoamNode *value = field ? field->first : NULL; value; value = value->next)
        if (value->first->number != 0 && value->first->number != 1 &&
            !import_uses_set_alpha_field(importer))
            return FOAM_REFUSE(field, importer->error,
                               "internalField holds fractions, so it is not from setFields; only "
                               "the shapes of setFieldsDict can be imported");
    return velocity_is_reset ? STATUS_OK : check_velocity(importer);
}
