/* Chooses which faces of the block are our bottom and left, and places everything from those. */
#include "foam/importer.h"

#include <math.h>

/* The face that a vector points at, if it lies along one axis of the plane. */
static bool find_target(const Block *block, const double vector[3], Face *face)
{
    const double size = hypot(hypot(vector[0], vector[1]), vector[2]);
    for (int axis = 0; axis < 3; axis++) {
        *face = (Face){axis, vector[axis] > 0};
        const double across = hypot(vector[(axis + 1) % 3], vector[(axis + 2) % 3]);
        if (axis != block->flat && across <= FOAM_ROUNDING * size)
            return true;
    }
    return false;
}

static bool pool_rests_on(const Importer *importer, Face face)
{
    const Block *block = &importer->block;
    return importer->pool.node && block_is_reached(block, face, &importer->pool.extent) &&
           !block_is_reached(block, face_opposite(face), &importer->pool.extent);
}

static bool drop_sits_on(const Importer *importer, Face face)
{
    const Extent extent = disc_extent(&importer->drop);
    return !importer->pool.node && block_is_reached(&importer->block, face, &extent) &&
           !patch_is_symmetry(&importer->block.patches[face.axis][face.high]);
}

static Face resting_face(const Importer *importer)
{
    const int flat = importer->block.flat;
    const int later = flat == 2 ? 1 : 2, earlier = 3 - flat - later;
    const Face faces[4] = {{later, false}, {earlier, false}, {later, true}, {earlier, true}};
    for (int i = 0; i < 4; i++)
        if (pool_rests_on(importer, faces[i]) || drop_sits_on(importer, faces[i]))
            return faces[i];
    return faces[0];
}

static Status read_gravity(Importer *importer, Face *bottom)
{
    const FoamNode *file = NULL, *reference = NULL;
    double g[3] = {0}, height = 0;
    TRY(foam_read(&importer->folder, "constant/g", &file, importer->error));
    TRY(foam_value(file, "value", 3, g, importer->error));
    if (vector_is_zero(g))
        return STATUS_OK;
    if (!find_target(&importer->block, g, bottom))
        return FOAM_REFUSE(foam_match(file, "value"), importer->error,
                           "gravity (%g %g %g) must point along one axis of the mesh's plane", g[0],
                           g[1], g[2]);
    importer->gravity = fabs(g[bottom->axis]);
    TRY(foam_read_optional(&importer->folder, "constant/hRef", &reference, importer->error));
    if (reference)
        TRY(foam_value(reference, "value", 1, &height, importer->error));
    importer->level = block_depth(&importer->block, *bottom, height);
    return importer_set(importer, "domain", "gravity", importer->gravity, file);
}

static Status choose_bottom(Importer *importer, Face *bottom, const char **reason)
{
    const Disc *drop = &importer->drop;
    *bottom = resting_face(importer);
    TRY(read_gravity(importer, bottom));
    *reason = importer->gravity > 0 ? "gravity" : "the fluid's place at rest";
    if (vector_is_zero(drop->velocity))
        return STATUS_OK;
    Face target;
    if (!find_target(&importer->block, drop->velocity, &target) ||
        (importer->gravity > 0 && target.axis != bottom->axis))
        return FOAM_REFUSE(drop->node, importer->error,
                           "U (%g %g %g): an oblique or sideways start is not supported",
                           drop->velocity[0], drop->velocity[1], drop->velocity[2]);
    if (importer->gravity == 0) {
        *bottom = target;
        *reason = "the drop's motion";
    }
    return STATUS_OK;
}

/* Our pool starts at the left, and a halved drop spreads to the right; so the case may be
 * mirrored. */
static Face choose_left(const Importer *importer, Face bottom)
{
    const Block *block = &importer->block;
    const Face low = {3 - block->flat - bottom.axis, false}, high = face_opposite(low);
    if (pool_rests_on(importer, low))
        return low;
    const Extent drop = disc_extent(&importer->drop);
    const bool drop_is_halved = importer->drop.node && block_is_reached(block, high, &drop) &&
                                !block_is_reached(block, low, &drop);
    return pool_rests_on(importer, high) || drop_is_halved ? high : low;
}

static Status set_axis(Importer *importer, Face start, const char *size, const char *cells,
                       const char *grading)
{
    const Block *block = &importer->block;
    const double ratio = block->grading[start.axis];
    TRY(importer_set(importer, "domain", size, block_size(block, start.axis), block->node));
    TRY(importer_set(importer, "mesh", cells, block->cells[start.axis], block->node));
    return importer_set(importer, "mesh", grading, start.high ? 1 / ratio : ratio, block->node);
}

/* A centre on a side must not leave the domain by the rounding of `scale`. */
static double centre_depth(const Importer *importer, Face face)
{
    const double depth = block_depth(&importer->block, face, importer->drop.centre[face.axis]);
    return fabs(depth) < FOAM_ROUNDING * importer->drop.radius ? 0 : depth;
}

static Status set_drop(Importer *importer, Face left, Face bottom)
{
    const Disc *drop = &importer->drop;
    const double velocity = drop->velocity[bottom.axis];
    TRY(importer_set(importer, "drop", "radius", drop->radius, drop->node));
    TRY(importer_set(importer, "drop", "x", centre_depth(importer, left), drop->node));
    TRY(importer_set(importer, "drop", "z", centre_depth(importer, bottom), drop->node));
    TRY(importer_set(importer, "drop", "speed", bottom.high ? velocity : -velocity, drop->node));
    return importer_choose(importer, "drop", "phase", drop->phase == PHASE_GAS ? "gas" : "liquid",
                           drop->node);
}

static Status set_pool(Importer *importer, Face left, Face bottom)
{
    const Box *pool = &importer->pool;
    const Extent *extent = &pool->extent;
    if (!block_is_reached(&importer->block, bottom, extent) ||
        !block_is_reached(&importer->block, left, extent))
        return FOAM_REFUSE(pool->node, importer->error,
                           "the liquid of boxToCell must rest on the bottom and against a side");
    TRY(importer_set(importer, "pool", "height",
                     extent->high[bottom.axis] - extent->low[bottom.axis], pool->node));
    if (!pool_rests_on(importer, left))
        return STATUS_OK;
    return importer_set(importer, "pool", "width", extent->high[left.axis] - extent->low[left.axis],
                        pool->node);
}

Status import_frame(Importer *importer)
{
    Face bottom;
    const char *reason = NULL;
    TRY(choose_bottom(importer, &bottom, &reason));
    const Face left = choose_left(importer, bottom);
    importer->faces[SIDE_LEFT] = left;
    importer->faces[SIDE_RIGHT] = face_opposite(left);
    importer->faces[SIDE_BOTTOM] = bottom;
    importer->faces[SIDE_TOP] = face_opposite(bottom);
    importer_note(importer, NOTE_CONVERTED,
                  "axes: our x is %c%c and our z is %c%c; %s defines down", left.high ? '-' : '+',
                  "xyz"[left.axis], bottom.high ? '-' : '+', "xyz"[bottom.axis], reason);
    TRY(set_axis(importer, left, "length", "nx", "grading_x"));
    TRY(set_axis(importer, bottom, "height", "nz", "grading_z"));
    if (importer->drop.node)
        TRY(set_drop(importer, left, bottom));
    return importer->pool.node ? set_pool(importer, left, bottom) : STATUS_OK;
}
