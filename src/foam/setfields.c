/* The shapes of setFieldsDict, as `regions` or as the `zones` of OpenFOAM 13, and those of a zonal
 * internalField. */
#include "foam/regions.h"

#include <string.h>

/* Reads a value of `field` from an entry. An incompressible flow has no use for a first pressure.
 */
static Status read_field_value(Importer *importer, const char *field, const FoamNode *holder,
                               const char *keyword, Filling *filling)
{
    Error *error = importer->error;
    const FoamNode *entry = foam_match(holder, keyword);
    if (strcmp(field, importer->alpha_name) == 0) {
        double alpha = 0;
        filling->sets_phase = true;
        TRY(foam_value(holder, keyword, 1, &alpha, error));
        return importer_phase(importer, alpha, entry, &filling->phase);
    }
    if (strcmp(field, "U") == 0) {
        filling->sets_velocity = true;
        return foam_quantity(holder, keyword, 3, FOAM_SPEED, filling->velocity, error);
    }
    if (!FOAM_AMONG(field, "p_rgh", "p"))
        return FOAM_REFUSE(entry, error, "%s: expected a number for %s or a vector for U",
                           foam_quote(entry).text, importer->alpha_name);
    return STATUS_OK;
}

/* volScalarFieldValue alpha.water 1, which is read as the entry `alpha.water 1;` */
static Status read_listed_value(Importer *importer, const FoamNode *type, Filling *filling)
{
    FoamNode entry = *type->next, value = *entry.next, holder = {0};
    entry.kind = FOAM_ENTRY;
    entry.first = entry.last = NULL;
    entry.count = 0;
    foam_append(&entry, &value);
    foam_append(&holder, &entry);
    const char *due = value.kind == FOAM_LIST ? "volVectorFieldValue" : "volScalarFieldValue";
    TRY(read_field_value(importer, entry.text, &holder, entry.text, filling));
    import_name_unused(importer, &holder);
    return foam_is(type, due) ? STATUS_OK : FOAM_EXPECTED(type, due, importer->error);
}

/* ( volScalarFieldValue alpha.water 1 volVectorFieldValue U (0 0 -1) ), or
 * { alpha.water 1; U (0 0 -1); } */
static Status read_filling(Importer *importer, const FoamNode *holder, const char *keyword,
                           Filling *filling)
{
    Error *error = importer->error;
    TRY(foam_entry(holder, keyword, &filling->node, error));
    const FoamNode *body = foam_body(filling->node), *list = NULL;
    for (const FoamNode *entry = body ? body->first : NULL; entry; entry = entry->next)
        TRY(read_field_value(importer, entry->text, body, entry->text, filling));
    if (!body)
        TRY(foam_list(holder, keyword, &list, error));
    for (const FoamNode *type = list ? list->first : NULL; type; type = type->next->next->next) {
        if (!type->next || !type->next->next)
            return FOAM_EXPECTED(list, "a type, a field and a value for each", error);
        TRY(read_listed_value(importer, type, filling));
    }
    return STATUS_OK;
}

/* A zone prefers `min` to `box`, and boxToCell the reverse. `max` overrules `span`. */
static Status read_box(const FoamNode *entries, Region *region, Error *error)
{
    const bool is_zone = foam_lookup(entries, "type");
    if (foam_lookup(entries, "min") && (is_zone || !foam_lookup(entries, "box"))) {
        const bool by_span = foam_lookup(entries, "span") && !foam_lookup(entries, "max");
        TRY(foam_quantity(entries, "min", 3, FOAM_LENGTH, region->from, error));
        TRY(foam_quantity(entries, by_span ? "span" : "max", 3, FOAM_LENGTH, region->to, error));
        for (int axis = 0; by_span && axis < 3; axis++)
            region->to[axis] += region->from[axis];
        return STATUS_OK;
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

Status region_read_sphere(const FoamNode *entries, Region *region, Error *error)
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
        return region_read_sphere(entries, region, error);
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

static Status add_region(Importer *importer, const FoamNode *entries, Region *region,
                         Regions *regions)
{
    if (FOAM_AMONG(region->node->text, "boxToCell", "box") && foam_lookup(entries, "boxes"))
        return append_boxes(importer, entries, region, regions);
    TRY(read_shape(entries, region, importer->error));
    return append_region(importer, region, regions);
}

static Status read_listed_regions(Importer *importer, const FoamNode *file, Regions *regions)
{
    TRY(foam_list(file, "regions", &regions->node, importer->error));
    for (const FoamNode *type = regions->node->first; type; type = type->next->next) {
        if (type->kind != FOAM_WORD || !type->next || type->next->kind != FOAM_DICTIONARY)
            return FOAM_EXPECTED(type, "a region's type and its dictionary", importer->error);
        Region region = {.node = type};
        importer_collect(importer,
                         read_filling(importer, type->next, "fieldValues", &region.filling));
        importer_collect(importer, add_region(importer, type->next, &region, regions));
    }
    return STATUS_OK;
}

/* A zone in the file of a `field` has one `value`. In setFieldsDict, `field` is NULL. */
static Status add_zone(Importer *importer, const FoamNode *zone, const char *field,
                       Regions *regions)
{
    Error *error = importer->error;
    const FoamNode *entries = foam_body(zone);
    const char *type = NULL;
    if (!entries)
        return FOAM_EXPECTED(zone, "a zone's name and its dictionary", error);
    TRY(foam_word(entries, "type", &type, error));
    TRY(foam_check_usual(entries, "zoneType", "cell", error));
    TRY(foam_check_usual(entries, "select", "inside", error));
    TRY(foam_check_usual(entries, "zone", "", error));
    TRY(foam_check_usual(entries, "zones", "", error));
    Region region = {.node = foam_match(entries, "type")->first};
    TRY(field ? read_field_value(importer, field, entries, "value", &region.filling)
              : read_filling(importer, entries, "values", &region.filling));
    return add_region(importer, entries, &region, regions);
}

static Status read_zones(Importer *importer, const FoamNode *holder, const char *field,
                         Regions *regions)
{
    TRY(foam_dictionary(holder, "zones", &regions->node, importer->error));
    for (const FoamNode *zone = regions->node->first; zone; zone = zone->next)
        importer_collect(importer, add_zone(importer, zone, field, regions));
    return STATUS_OK;
}

/* What a field's own file gives comes first, unless a tool's defaults overwrite it. */
static Status read_zonal(Importer *importer, const FoamNode *file, const char *field,
                         Regions *regions)
{
    const FoamNode *zonal = field_zonal_start(file);
    if (!zonal ||
        (file == importer->alpha ? regions->defaults.sets_phase : regions->defaults.sets_velocity))
        return STATUS_OK;
    TRY(read_field_value(importer, field, zonal, "defaultValue", &regions->defaults));
    if (file == importer->velocity)
        regions->defaults.node = foam_match(zonal, "defaultValue");
    return read_zones(importer, zonal, field, regions);
}

static Status read_set_fields(Importer *importer, const FoamNode *file, Regions *regions)
{
    if (!foam_lookup(file, "zones"))
        return read_listed_regions(importer, file, regions);
    TRY(foam_check_usual(file, "regions", "", importer->error));
    TRY(foam_check_usual(file, "extrapolatePatches", "", importer->error));
    return read_zones(importer, file, NULL, regions);
}

Status regions_read(Importer *importer, Regions *regions)
{
    const FoamNode *file = NULL;
    TRY(import_find_tool_dictionary(importer, &file));
    const bool by_function = file && import_uses_set_alpha_field(importer);
    const char *defaults =
        foam_lookup(file, "defaultValues") ? "defaultValues" : "defaultFieldValues";
    if (by_function)
        TRY(regions_read_alpha_field(importer, file, regions));
    else if (foam_lookup(file, defaults))
        importer_collect(importer, read_filling(importer, file, defaults, &regions->defaults));
    import_name_overwritten(importer, &regions->defaults);
    TRY(read_zonal(importer, importer->alpha, importer->alpha_name, regions));
    TRY(read_zonal(importer, importer->velocity, "U", regions));
    if (file && !by_function)
        TRY(read_set_fields(importer, file, regions));
    import_name_unused(importer, file);
    return STATUS_OK;
}
