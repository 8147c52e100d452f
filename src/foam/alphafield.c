/* setAlphaFieldDict: alpha is 1 inside one shape, and 0 outside. */
#include "foam/regions.h"

#include <string.h>

/* A unit vector. */
static Status read_direction(const FoamNode *file, const char *keyword, double direction[3],
                             Error *error)
{
    TRY(foam_value(file, keyword, 3, direction, error));
    const double length = hypot(hypot(direction[0], direction[1]), direction[2]);
    if (length == 0)
        return FOAM_EXPECTED(foam_match(file, keyword), "a direction", error);
    for (int axis = 0; axis < 3; axis++)
        direction[axis] /= length;
    return STATUS_OK;
}

static Status read_sphere(Importer *importer, const FoamNode *file, Region *region)
{
    region->shape = SHAPE_SPHERE;
    TRY(region_read_sphere(file, region, importer->error));
    if (importer->has_block && !importer->block.is_wedge &&
        block_size(&importer->block, importer->block.flat) > region->radius / 5)
        return FOAM_REFUSE(region->node, importer->error,
                           "in cells this thick, setAlphaField smears a sphere; use a cylinder");
    return STATUS_OK;
}

/* This cylinder has no ends. */
static Status read_cylinder(const FoamNode *file, Region *region, Error *error)
{
    static const double far = 1e6; /* radii */
    double direction[3] = {0};
    region->shape = SHAPE_CYLINDER;
    TRY(region_read_sphere(file, region, error));
    TRY(read_direction(file, "direction", direction, error));
    for (int axis = 0; axis < 3; axis++) {
        region->from[axis] -= far * region->radius * direction[axis];
        region->to[axis] += far * region->radius * direction[axis];
    }
    return STATUS_OK;
}

/* The region is all that lies below the mean level; start.c lays the wave on it. */
static Status read_wave(Importer *importer, const FoamNode *file, Region *region)
{
    Error *error = importer->error;
    Wave *wave = &importer->wave;
    const char *origin = foam_lookup(file, "origin") ? "origin" : "centre";
    TRY(foam_quantity(file, origin, 3, FOAM_LENGTH, wave->origin, error));
    TRY(foam_quantity(file, "amplitude", 1, FOAM_LENGTH, &wave->amplitude, error));
    TRY(foam_quantity(file, "period", 1, FOAM_LENGTH, &wave->period, error));
    TRY(foam_optional_quantity(file, "phase", 1, FOAM_PURE, &wave->phase, error));
    TRY(read_direction(file, "direction", wave->direction, error));
    TRY(read_direction(file, "up", wave->up, error));
    if (wave->period <= 0)
        return FOAM_EXPECTED(foam_match(file, "period"), "a period above 0", error);
    region->shape = SHAPE_BOX;
    for (int axis = 0; axis < 3; axis++) {
        region->from[axis] = -INFINITY;
        region->to[axis] = INFINITY;
        if (vector_lies_along(wave->up, axis)) {
            (wave->up[axis] > 0 ? region->to : region->from)[axis] = wave->origin[axis];
            wave->node = region->node;
        }
    }
    return wave->node ? STATUS_OK
                      : FOAM_EXPECTED(foam_match(file, "up"), "up along x, y or z", error);
}

Status regions_read_alpha_field(Importer *importer, const FoamNode *file, Regions *regions)
{
    Error *error = importer->error;
    const char *type = NULL;
    TRY(foam_word(file, "type", &type, error));
    Region region = {.node = foam_match(file, "type")->first};
    TRY(foam_check_usual(file, "field", importer->alpha_name, error));
    TRY(foam_check_usual(file, "scale", "1", error));
    if (foam_switch(file, "invert") || foam_switch(file, "invertAlpha"))
        return FOAM_REFUSE(file, error, "an inverted setAlphaField is not supported");
    if (strcmp(type, "sphere") == 0)
        TRY(read_sphere(importer, file, &region));
    else if (strcmp(type, "cylinder") == 0)
        TRY(read_cylinder(file, &region, error));
    else if (strcmp(type, "sin") == 0)
        TRY(read_wave(importer, file, &region));
    else
        return FOAM_REFUSE(region.node, error,
                           "setAlphaField of type %s is not supported; expected sphere, cylinder "
                           "or sin, which is level if its amplitude is 0",
                           type);
    region.filling.sets_phase = regions->defaults.sets_phase = true;
    TRY(importer_phase(importer, 1, file, &region.filling.phase));
    regions->node = file;
    regions->items[regions->count++] = region;
    return importer_phase(importer, 0, file, &regions->defaults.phase);
}
