/* The files of time 0. */
#include "foam/regions.h"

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

const FoamNode *field_zonal_start(const FoamNode *file)
{
    const FoamNode *start = foam_body(foam_lookup(file, "internalField"));
    const FoamNode *type = foam_settle(foam_lookup(start, "type"));
    return type && foam_is(type->first, "zonal") ? start : NULL;
}

/* If no script runs the tool, its dictionary may be a leftover. It counts only where the fields
 * would have no start without it. */
Status import_find_tool_dictionary(Importer *importer, const FoamNode **file)
{
    Error *error = importer->error;
    const char *tool = import_uses_set_alpha_field(importer) ? "setAlphaField" : "setFields";
    Path name;
    TRY(path_format(&name, error, "system/%sDict", tool));
    const bool is_there = importer_has_file(importer, name.text);
    const FoamNode *start = foam_lookup(importer->alpha, "internalField");
    const FoamNode *cells = nonuniform_field(importer->alpha);
    if (!importer->scripts_set_fields && field_zonal_start(importer->alpha)) {
        if (!is_there || importer->scripts_make_mesh)
            return STATUS_OK;
        return FOAM_REFUSE(start, error,
                           "both this zonal internalField and %s give a start, and no script "
                           "shows whether %s is run; remove one of them",
                           name.text, tool);
    }
    if (!importer->scripts_set_fields && start && !cells &&
        (foam_body(start) || foam_check_known(start, error) != STATUS_OK))
        return FOAM_REFUSE(start, error,
                           "%s starts from '%s', which is never executed, and no script runs %s "
                           "over it; make internalField uniform, and give the shapes in %s",
                           importer->alpha_name, foam_quote(start).text, tool, name.text);
    if (!is_there)
        return FOAM_REFUSE(&(FoamNode){.file = importer->folder.path}, error,
                           "%s is missing; the start must be given as shapes, there or in a zonal "
                           "internalField",
                           name.text);
    TRY(foam_read(&importer->folder, name.text, file, error));
    if (!importer->scripts_set_fields && (cells || importer->scripts_make_mesh))
        importer_warn(importer, *file, "no script runs %s, but these shapes are imported%s", tool,
                      cells ? ", and not the values that the cells hold" : "");
    return STATUS_OK;
}

/* Whether a field starts as a tool left it, or with `value` everywhere. Any will do if NULL. */
static bool starts_as(const FoamNode *file, int count, FoamUnit unit, const double *value)
{
    double given[3] = {0};
    Error ignored;
    if (nonuniform_field(file))
        return true;
    bool same = foam_quantity(file, "internalField", count, unit, given, &ignored) == STATUS_OK;
    for (int i = 0; i < count && value; i++)
        same &= given[i] == value[i];
    return same;
}

void import_name_overwritten(Importer *importer, const Filling *defaults)
{
    const double alpha = defaults->phase == importer->alpha_phase;
    const FoamNode *const files[] = {importer->alpha, importer->velocity, importer->p_rgh};
    const bool is_lost[] = {defaults->sets_phase && !starts_as(files[0], 1, FOAM_PURE, &alpha),
                            defaults->sets_velocity &&
                                !starts_as(files[1], 3, FOAM_SPEED, defaults->velocity),
                            !starts_as(files[2], 1, (FoamUnit){1, -1, -2}, NULL)};
    for (int i = 0; i < 3; i++) {
        FoamNode *start = foam_lookup(files[i], "internalField");
        if (start && is_lost[i])
            importer_warn(importer, start, "'%s' has no effect, since %s", foam_quote(start).text,
                          i < 2 ? "a tool overwrites it" : "the pressure follows from the flow");
        if (start)
            start->use = is_lost[i] ? FOAM_SETTLED : FOAM_READ;
    }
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
