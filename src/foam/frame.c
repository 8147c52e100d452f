/* Chooses which faces of the block are our bottom and left, and sets the mesh and gravity. */
#include "foam/importer.h"

#include <math.h>
#include <string.h>

typedef struct {
    const FoamNode *node;
    double vector[3]; /* within the plane */
} Gravity;

/* The face that a vector points at most nearly, among those that can be our bottom. */
static Face find_target(const Block *block, const double vector[3])
{
    const int a = (block->flat + 1) % 3, b = (block->flat + 2) % 3;
    int axis = fabs(vector[a]) > fabs(vector[b]) ? a : b;
    if (block->is_wedge)
        axis = 3 - block->flat - block->axis.axis;
    return (Face){axis, vector[axis] > 0};
}

static bool pool_rests_on(const Importer *importer, Face face)
{
    const Block *block = &importer->block;
    const Box *box = importer->boxes;
    return box->node && box->phase == PHASE_LIQUID && block_is_reached(block, face, &box->extent) &&
           !block_is_reached(block, face_opposite(face), &box->extent);
}

static bool drop_sits_on(const Importer *importer, Face face)
{
    return !importer->boxes->node && importer_drop_reaches(importer, face) &&
           !patch_is_symmetry(block_patch(&importer->block, face));
}

/* Whether the fluid rests on a face; *found is the first that can be our bottom if it does not. */
static bool find_resting_face(const Importer *importer, Face *found)
{
    const Block *block = &importer->block;
    int later = block->flat == 2 ? 1 : 2, earlier = 3 - block->flat - later;
    if (block->is_wedge)
        later = earlier = 3 - block->flat - block->axis.axis;
    const Face faces[4] = {{later, false}, {earlier, false}, {later, true}, {earlier, true}};
    for (int i = 0; i < 4; i++) {
        *found = faces[i];
        if (pool_rests_on(importer, *found) || drop_sits_on(importer, *found))
            return true;
    }
    *found = faces[0];
    return false;
}

/* The wall that a drop meets first, however shallow its path; or else the face that it aims at. */
static Face find_face_ahead(const Block *block, const Disc *drop)
{
    Face ahead = find_target(block, drop->velocity);
    double soonest = INFINITY;
    for (int axis = 0; axis < 3 && !block->is_wedge; axis++) {
        const Face face = {axis, drop->velocity[axis] > 0};
        if (axis == block->flat || drop->velocity[axis] == 0 ||
            strcmp(block_patch(block, face)->type, "wall") != 0)
            continue;
        const double gap = block_depth(block, face, drop->centre[axis]) - drop->radius;
        if (gap / fabs(drop->velocity[axis]) < soonest) {
            soonest = gap / fabs(drop->velocity[axis]);
            ahead = face;
        }
    }
    return ahead;
}

static Status read_gravity(Importer *importer, Gravity *gravity)
{
    const FoamNode *file = NULL;
    double *g = gravity->vector;
    TRY(foam_read(&importer->folder, "constant/g", &file, importer->error));
    TRY(foam_quantity(file, "value", 3, (FoamUnit){0, 1, -2}, g, importer->error));
    gravity->node = foam_match(file, "value");
    const FoamNode *second = foam_settle(foam_lookup(importer->surface_forces, "gravity"));
    import_name_unused(importer, file);
    if (second && !(second->last && foam_equal(second->last, gravity->node->last)))
        importer_refuse(importer, second, "this gravity differs from that of constant/g");
    if (!importer->block.is_wedge && g[importer->block.flat] != 0) {
        importer_note(importer, NOTE_CONVERTED, "gravity along the empty direction moves nothing");
        importer->has_gravity_across = true;
        g[importer->block.flat] = 0;
    }
    return STATUS_OK;
}

static Status set_gravity(Importer *importer, const Gravity *gravity)
{
    const double *g = gravity->vector;
    const Face bottom = importer->faces[SIDE_BOTTOM];
    if (vector_is_zero(g))
        return STATUS_OK;
    const FoamNode *reference = NULL;
    double height = 0;
    TRY(foam_read_optional(&importer->folder, "constant/hRef", &reference, importer->error));
    if (reference)
        TRY(foam_quantity(reference, "value", 1, FOAM_LENGTH, &height, importer->error));
    import_name_unused(importer, reference);
    importer->level = block_depth(&importer->block, bottom, height);
    const double sideways = face_inward(importer->faces[SIDE_LEFT], g);
    const double down = -face_inward(bottom, g);
    importer->gravity = hypot(sideways, down);
    importer->is_inclined = !vector_lies_along(g, bottom.axis);
    if (importer->is_inclined && importer->block.is_wedge)
        importer_refuse(importer, gravity->node,
                        "gravity (%g %g %g) must point along the wedge's axis", g[0], g[1], g[2]);
    else if (importer->is_inclined)
        TRY(importer_set(importer, "domain", "inclination", atan2(sideways, down) * 180 / M_PI,
                         gravity->node));
    return importer_set(importer, "domain", "gravity", importer->gravity, gravity->node);
}

/* Says what decided it. Fluid that lies on a slope keeps it as its bottom, however steep. */
static const char *choose_bottom(const Importer *importer, const double g[3], Face *bottom)
{
    static const char at_rest[] = "the fluid's place at rest";
    const bool rests = find_resting_face(importer, bottom);
    if (!vector_is_zero(g)) {
        if (rests && face_inward(*bottom, g) < -FOAM_ROUNDING * hypot(hypot(g[0], g[1]), g[2]) &&
            !vector_lies_along(g, bottom->axis))
            return at_rest;
        *bottom = find_target(&importer->block, g);
        return "gravity";
    }
    if (vector_is_zero(importer->drops->velocity))
        return at_rest;
    *bottom = find_face_ahead(&importer->block, importer->drops);
    return "the drop's motion";
}

/* Boxes of one phase may come in any order, so one in a corner of the bottom can be our pool. */
static void put_pool_first(Importer *importer, Face bottom)
{
    const Block *block = &importer->block;
    const Face low = {3 - block->flat - bottom.axis, false};
    const Face left = block->is_wedge ? block->axis : low;
    const Face right = block->is_wedge ? block->axis : face_opposite(low);
    Box *const first = importer->boxes;
    for (Box *box = first; box < first + importer->box_count && box->phase == first->phase; box++) {
        if (block_is_reached(block, bottom, &box->extent) &&
            (block_is_reached(block, left, &box->extent) ||
             block_is_reached(block, right, &box->extent))) {
            const Box pool = *box;
            *box = *first;
            *first = pool;
            return;
        }
    }
}

/* Our pool starts at the left, and a halved drop spreads to the right; so the case may be
 * mirrored. */
static Face choose_left(const Importer *importer, Face bottom)
{
    const Block *block = &importer->block;
    const Face low = {3 - block->flat - bottom.axis, false}, high = face_opposite(low);
    if (block->is_wedge)
        return block->axis;
    if (pool_rests_on(importer, low))
        return low;
    const bool drop_is_halved =
        importer_drop_reaches(importer, high) && !importer_drop_reaches(importer, low);
    return pool_rests_on(importer, high) || drop_is_halved ? high : low;
}

static Status set_zones(Importer *importer, Along along, const FoamSpacing *spacing)
{
    const FoamNode *origin = importer->block.node;
    for (int i = 0; i < spacing->count; i++) {
        char section[32];
        (void)snprintf(section, sizeof section, "zone_%c%d", "xz"[along], i + 1);
        TRY(importer_set(importer, section, "length", spacing->zones[i].length, origin));
        TRY(importer_set(importer, section, "cells", spacing->zones[i].cells, origin));
        TRY(importer_set(importer, section, "grading", spacing->zones[i].ratio, origin));
    }
    return STATUS_OK;
}

static Status set_axis(Importer *importer, Along along, Face start)
{
    static const struct {
        const char *size, *cells, *grading;
    } keys[] = {{"length", "nx", "grading_x"}, {"height", "nz", "grading_z"}};
    const Block *block = &importer->block;
    const FoamSpacing given = spacing_from(&block->spacings[start.axis], start.high);
    TRY(importer_set(importer, "domain", keys[along].size, block_size(block, start.axis),
                     block->node));
    TRY(importer_set(importer, "mesh", keys[along].cells, spacing_cells(&given), block->node));
    const FoamSpacing joined = spacing_joined(&given);
    if (given.count > 1)
        importer_note(importer, NOTE_CONVERTED, "the %d zones along %c make %d geometric series",
                      given.count, "xyz"[start.axis], joined.count);
    if (joined.count == 1)
        return importer_set(importer, "mesh", keys[along].grading, joined.zones->ratio,
                            block->node);
    if (joined.count <= ZONE_CAPACITY)
        return set_zones(importer, along, &joined);
    importer_refuse(importer, block->node,
                    "multi-grading or several blocks make %d zones along %c; expected at most %d",
                    joined.count, "xyz"[start.axis], ZONE_CAPACITY);
    return STATUS_OK;
}

Status import_frame(Importer *importer)
{
    Face bottom;
    Gravity gravity = {0};
    TRY(read_gravity(importer, &gravity));
    const char *reason = choose_bottom(importer, gravity.vector, &bottom);
    put_pool_first(importer, bottom);
    const Face left = choose_left(importer, bottom);
    importer->faces[SIDE_LEFT] = left;
    importer->faces[SIDE_RIGHT] = face_opposite(left);
    importer->faces[SIDE_BOTTOM] = bottom;
    importer->faces[SIDE_TOP] = face_opposite(bottom);
    importer_note(importer, NOTE_CONVERTED,
                  "axes: our x is %c%c and our z is %c%c; %s defines down", left.high ? '-' : '+',
                  "xyz"[left.axis], bottom.high ? '-' : '+', "xyz"[bottom.axis], reason);
    TRY(set_axis(importer, ALONG_X, left));
    TRY(set_axis(importer, ALONG_Z, bottom));
    import_start(importer);
    return set_gravity(importer, &gravity);
}
