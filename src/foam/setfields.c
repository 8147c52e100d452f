/* setFieldsDict, with `regions` or with the `zones` of OpenFOAM 13, and setAlphaFieldDict. */
#include "foam/regions.h"

#include <string.h>

static Status read_field_value(Importer *importer, const FoamNode *field, const FoamNode *value,
                               Filling *filling)
{
    if (strcmp(field->text, importer->alpha_name) == 0 && value->kind == FOAM_NUMBER) {
        filling->sets_phase = true;
        return importer_phase(importer, value->number, value, &filling->phase);
    }
    if (strcmp(field->text, "U") == 0 && foam_numbers(value, 3, filling->velocity))
        filling->sets_velocity = true;
    else if (!FOAM_AMONG(field->text, "p_rgh", "p"))
        return FOAM_REFUSE(field, importer->error,
                           "%s %s: expected a number for %s or a vector for U", field->text,
                           foam_quote(value).text, importer->alpha_name);
    return STATUS_OK;
}

/* ( volScalarFieldValue alpha.water 1 volVectorFieldValue U (0 0 -1) ), or
 * { alpha.water 1; U (0 0 -1); } */
static Status read_filling(Importer *importer, const FoamNode *holder, const char *keyword,
                           Filling *filling)
{
    Error *error = importer->error;
    TRY(foam_entry(holder, keyword, &filling->node, error));
    const FoamNode *body = foam_body(filling->node), *list = NULL;
    for (const FoamNode *entry = body ? body->first : NULL; entry; entry = entry->next) {
        if (entry->count != 1)
            return FOAM_EXPECTED(entry, "a field and one value", error);
        TRY(read_field_value(importer, entry, entry->first, filling));
    }
    if (!body)
        TRY(foam_list(holder, keyword, &list, error));
    for (const FoamNode *type = list ? list->first : NULL; type; type = type->next->next->next) {
        if (!type->next || !type->next->next)
            return FOAM_EXPECTED(list, "a type, a field and a value for each", error);
        TRY(read_field_value(importer, type->next, type->next->next, filling));
    }
    return STATUS_OK;
}

static Status read_box(const FoamNode *entries, Region *region, Error *error)
{
    if (foam_lookup(entries, "min")) {
        TRY(foam_quantity(entries, "min", 3, FOAM_LENGTH, region->from, error));
        return foam_quantity(entries, "max", 3, FOAM_LENGTH, region->to, error);
    }
    const FoamNode *box = NULL;
    TRY(foam_entry(entries, "box", &box, error));
    if (box->count != 2 || !foam_numbers(box->first, 3, region->from) ||
        !foam_numbers(box->last, 3, region->to))
        return FOAM_EXPECTED(box, "two corners", error);
    return STATUS_OK;
}

static Status read_radius(const FoamNode *entries, Region *region, Error *error)
{
    double inner_radius = 0;
    TRY(foam_optional_quantity(entries, "innerRadius", 1, FOAM_LENGTH, &inner_radius, error));
    if (inner_radius > 0)
        return FOAM_REFUSE(region->node, error, "innerRadius: a ring is not supported");
    TRY(foam_quantity(entries, "radius", 1, FOAM_LENGTH, &region->radius, error));
    if (region->radius <= 0)
        return FOAM_EXPECTED(foam_match(entries, "radius"), "a radius above 0", error);
    return STATUS_OK;
}

static Status read_centre(const FoamNode *entries, Region *region, Error *error)
{
    const char *keyword = foam_lookup(entries, "origin") ? "origin" : "centre";
    TRY(foam_quantity(entries, keyword, 3, FOAM_LENGTH, region->from, error));
    memcpy(region->to, region->from, sizeof region->to);
    return read_radius(entries, region, error);
}

static Status read_cylinder(const FoamNode *entries, Region *region, Error *error)
{
    const bool terse = foam_lookup(entries, "p1");
    TRY(foam_quantity(entries, terse ? "p1" : "point1", 3, FOAM_LENGTH, region->from, error));
    TRY(foam_quantity(entries, terse ? "p2" : "point2", 3, FOAM_LENGTH, region->to, error));
    return read_radius(entries, region, error);
}

static Status read_shape(const FoamNode *entries, Region *region, Error *error)
{
    const char *type = region->node->text;
    if (FOAM_AMONG(type, "boxToCell", "box")) {
        region->shape = SHAPE_BOX;
        return read_box(entries, region, error);
    }
    if (FOAM_AMONG(type, "sphereToCell", "sphere")) {
        region->shape = SHAPE_SPHERE;
        return read_centre(entries, region, error);
    }
    if (FOAM_AMONG(type, "cylinderToCell", "cylinder")) {
        region->shape = SHAPE_CYLINDER;
        return read_cylinder(entries, region, error);
    }
    return FOAM_REFUSE(region->node, error,
                       "%s is not supported; expected a cylinder, a sphere or a box of cells",
                       type);
}

static Status append_region(Importer *importer, const Region *region, Regions *regions)
{
    if (regions->count == FOAM_MAX_REGIONS)
        return FOAM_REFUSE(regions->node, importer->error, "more than %d regions",
                           FOAM_MAX_REGIONS);
    importer_note(importer, NOTE_REPLACED, "%s fills whole cells -> exact area fractions",
                  region->node->text);
    regions->items[regions->count++] = *region;
    return STATUS_OK;
}

/* boxes ( (min) (max) (min) (max) ... ); */
static Status append_boxes(Importer *importer, const FoamNode *entries, Region *region,
                           Regions *regions)
{
    const FoamNode *list = NULL;
    if (foam_lookup(entries, "box") || foam_lookup(entries, "min"))
        return FOAM_REFUSE(region->node, importer->error, "both one box and boxes; keep one");
    TRY(foam_list(entries, "boxes", &list, importer->error));
    region->shape = SHAPE_BOX;
    for (const FoamNode *corner = list->first; corner; corner = corner->next->next) {
        if (!corner->next || !foam_numbers(corner, 3, region->from) ||
            !foam_numbers(corner->next, 3, region->to))
            return FOAM_EXPECTED(list, "two corners for each box", importer->error);
        TRY(append_region(importer, region, regions));
    }
    return STATUS_OK;
}

static Status add_region(Importer *importer, const FoamNode *type, const FoamNode *entries,
                         const char *values, Regions *regions)
{
    Region region = {.node = type};
    const bool several =
        FOAM_AMONG(type->text, "boxToCell", "box") && foam_lookup(entries, "boxes");
    if (!several)
        TRY(read_shape(entries, &region, importer->error));
    TRY(read_filling(importer, entries, values, &region.filling));
    return several ? append_boxes(importer, entries, &region, regions)
                   : append_region(importer, &region, regions);
}

static Status read_listed_regions(Importer *importer, const FoamNode *file, Regions *regions)
{
    TRY(foam_list(file, "regions", &regions->node, importer->error));
    for (const FoamNode *type = regions->node->first; type; type = type->next->next) {
        if (type->kind != FOAM_WORD || !type->next || type->next->kind != FOAM_DICTIONARY)
            return FOAM_EXPECTED(type, "a region's type and its dictionary", importer->error);
        importer_collect(importer, add_region(importer, type, type->next, "fieldValues", regions));
    }
    return STATUS_OK;
}

/* Refuses an entry, if there is one, that says anything but `usual`. */
static Status check_usual(const FoamNode *entries, const char *keyword, const char *usual,
                          Error *error)
{
    const FoamNode *entry = foam_lookup(entries, keyword);
    if (entry && !(entry->count == 1 && strcmp(entry->first->text, usual) == 0))
        return FOAM_REFUSE(entry, error, "%s is not supported", foam_quote(entry).text);
    return STATUS_OK;
}

static Status add_zone(Importer *importer, const FoamNode *zone, Regions *regions)
{
    Error *error = importer->error;
    const FoamNode *entries = foam_body(zone);
    const char *type = NULL;
    if (!entries)
        return FOAM_EXPECTED(zone, "a zone's name and its dictionary", error);
    TRY(foam_word(entries, "type", &type, error));
    TRY(check_usual(entries, "zoneType", "cell", error));
    TRY(check_usual(entries, "select", "inside", error));
    TRY(check_usual(entries, "zone", "", error));
    TRY(check_usual(entries, "zones", "", error));
    return add_region(importer, foam_match(entries, "type")->first, entries, "values", regions);
}

static Status read_zones(Importer *importer, const FoamNode *file, Regions *regions)
{
    TRY(check_usual(file, "regions", "", importer->error));
    TRY(check_usual(file, "extrapolatePatches", "", importer->error));
    TRY(foam_dictionary(file, "zones", &regions->node, importer->error));
    for (const FoamNode *zone = regions->node->first; zone; zone = zone->next)
        importer_collect(importer, add_zone(importer, zone, regions));
    return STATUS_OK;
}

/* The cylinder of setAlphaFieldDict has no ends. */
static Status extend_cylinder(const FoamNode *file, Region *region, Error *error)
{
    static const double far = 1e6; /* radii */
    double direction[3] = {0};
    TRY(foam_value(file, "direction", 3, direction, error));
    const double length = hypot(hypot(direction[0], direction[1]), direction[2]);
    if (length == 0)
        return FOAM_EXPECTED(foam_match(file, "direction"), "a direction", error);
    for (int axis = 0; axis < 3; axis++) {
        region->from[axis] -= far * region->radius * direction[axis] / length;
        region->to[axis] += far * region->radius * direction[axis] / length;
    }
    region->shape = SHAPE_CYLINDER;
    return STATUS_OK;
}

/* setAlphaField writes alpha = 1 inside one shape, and 0 outside. */
static Status read_alpha_field(Importer *importer, Regions *regions)
{
    Error *error = importer->error;
    const FoamNode *file = NULL;
    const char *type = NULL;
    TRY(foam_read(&importer->folder, "system/setAlphaFieldDict", &file, error));
    TRY(foam_word(file, "type", &type, error));
    Region region = {.node = foam_match(file, "type")->first, .shape = SHAPE_SPHERE};
    if (!FOAM_AMONG(type, "sphere", "cylinder"))
        return FOAM_REFUSE(region.node, error,
                           "setAlphaField of type %s is not supported; expected sphere or cylinder",
                           type);
    TRY(check_usual(file, "field", importer->alpha_name, error));
    TRY(check_usual(file, "scale", "1", error));
    if (foam_switch(file, "invert") || foam_switch(file, "invertAlpha"))
        return FOAM_REFUSE(file, error, "an inverted setAlphaField is not supported");
    TRY(read_centre(file, &region, error));
    if (strcmp(type, "cylinder") == 0)
        TRY(extend_cylinder(file, &region, error));
    else if (importer->has_block && !importer->block.is_wedge &&
             block_size(&importer->block, importer->block.flat) > region.radius / 5)
        return FOAM_REFUSE(region.node, error,
                           "in cells this thick, setAlphaField smears a sphere; use a cylinder");
    region.filling.sets_phase = regions->defaults.sets_phase = true;
    TRY(importer_phase(importer, 1, file, &region.filling.phase));
    regions->node = file;
    regions->items[regions->count++] = region;
    return importer_phase(importer, 0, file, &regions->defaults.phase);
}

Status regions_read(Importer *importer, Regions *regions)
{
    if (import_uses_set_alpha_field(importer))
        return read_alpha_field(importer, regions);
    const FoamNode *file = NULL;
    TRY(foam_read(&importer->folder, "system/setFieldsDict", &file, importer->error));
    const char *defaults =
        foam_lookup(file, "defaultValues") ? "defaultValues" : "defaultFieldValues";
    if (foam_lookup(file, defaults))
        importer_collect(importer, read_filling(importer, file, defaults, &regions->defaults));
    return foam_lookup(file, "zones") ? read_zones(importer, file, regions)
                                      : read_listed_regions(importer, file, regions);
}
