/* The drops and boxes in our frame. A case lays boxes over its pool, and drops over both. */
#include "foam/importer.h"

/* A centre within this fraction of its radius from a wedge's axis is meant to be on it. */
static const double AXIS_ROUNDING = 0.01;

/* A centre on a side must not leave the domain by the rounding of `scale`. */
static double centre_depth(const Block *block, const Disc *drop, Face face)
{
    const double depth = block_depth(block, face, drop->centre[face.axis]);
    const double rounding = block_is_axis(block, face) ? AXIS_ROUNDING : FOAM_ROUNDING;
    return fabs(depth) < rounding * drop->radius ? 0 : depth;
}

static Status set_phase(Importer *importer, const char *section, Phase phase,
                        const FoamNode *origin)
{
    return importer_choose(importer, section, "phase", phase == PHASE_GAS ? "gas" : "liquid",
                           origin);
}

static Status set_velocity(Importer *importer, const char *section, const Disc *drop)
{
    const Block *block = &importer->block;
    const Face left = importer->faces[SIDE_LEFT], bottom = importer->faces[SIDE_BOTTOM];
    const double *velocity = drop->velocity;
    TRY(importer_set(importer, section, "speed", -face_inward(bottom, velocity), drop->node));
    if (vector_lies_along(velocity, bottom.axis))
        return STATUS_OK;
    if (block->is_wedge || velocity[block->flat] != 0)
        return FOAM_REFUSE(drop->node, importer->error, "U (%g %g %g): %s", velocity[0],
                           velocity[1], velocity[2],
                           block->is_wedge ? "a drop on a wedge's axis cannot move sideways"
                                           : "a drop must move in the mesh's plane");
    return importer_set(importer, section, "speed_x", face_inward(left, velocity), drop->node);
}

static Status set_drop(Importer *importer, int index)
{
    const Block *block = &importer->block;
    const Disc *drop = &importer->drops[index];
    if (index == DROP_CAPACITY)
        return FOAM_REFUSE(drop->node, importer->error, "%d drops; expected at most %d",
                           importer->drop_count, DROP_CAPACITY);
    char section[32] = "drop";
    if (index > 0)
        (void)snprintf(section, sizeof section, "drop%d", index + 1);
    const double x = centre_depth(block, drop, importer->faces[SIDE_LEFT]);
    const double z = centre_depth(block, drop, importer->faces[SIDE_BOTTOM]);
    if (block->is_wedge && x != 0)
        importer_refuse(importer, drop->node,
                        "%s lies %g m off the wedge's axis, and so makes a ring", drop->node->text,
                        x);
    TRY(importer_set(importer, section, "radius", drop->radius, drop->node));
    TRY(importer_set(importer, section, "x", x, drop->node));
    TRY(importer_set(importer, section, "z", z, drop->node));
    TRY(set_velocity(importer, section, drop));
    return set_phase(importer, section, drop->phase, drop->node);
}

static Status set_pool(Importer *importer, const Box *pool)
{
    const Face right = importer->faces[SIDE_RIGHT], top = importer->faces[SIDE_TOP];
    const Extent *extent = &pool->extent;
    TRY(importer_set(importer, "pool", "height", extent_size(extent, top.axis), pool->node));
    if (block_is_reached(&importer->block, right, extent))
        return STATUS_OK;
    return importer_set(importer, "pool", "width", extent_size(extent, right.axis), pool->node);
}

/* Sets the box's two edges between the side `start` and the one opposite. */
static Status set_edges(Importer *importer, const char *section, const Box *box, Side start)
{
    const Face face = importer->faces[start];
    const double low = block_depth(&importer->block, face, box->extent.low[face.axis]);
    const double high = block_depth(&importer->block, face, box->extent.high[face.axis]);
    const bool x = start == SIDE_LEFT;
    TRY(importer_set(importer, section, x ? "left" : "bottom", fmin(low, high), box->node));
    return importer_set(importer, section, x ? "right" : "top", fmax(low, high), box->node);
}

static Status add_box(Importer *importer, const Box *box, int *count)
{
    if (*count == BOX_CAPACITY)
        return FOAM_REFUSE(box->node, importer->error,
                           "%s: a start of more than a pool and %d boxes is not supported",
                           box->node->text, BOX_CAPACITY);
    char section[32];
    (void)snprintf(section, sizeof section, "box%d", ++*count);
    TRY(set_edges(importer, section, box, SIDE_LEFT));
    TRY(set_edges(importer, section, box, SIDE_BOTTOM));
    return set_phase(importer, section, box->phase, box->node);
}

static bool can_be_pool(const Importer *importer, const Box *box)
{
    return box->phase == PHASE_LIQUID &&
           block_is_reached(&importer->block, importer->faces[SIDE_BOTTOM], &box->extent) &&
           block_is_reached(&importer->block, importer->faces[SIDE_LEFT], &box->extent);
}

/* Without a pool, a case has gas only around a first drop of liquid. Any other background is a pool
 * that fills the domain, with a box of gas over it if need be. */
static Status set_boxes(Importer *importer)
{
    const Box *box = importer->boxes, *const end = box + importer->box_count;
    const Box whole = {box->node, importer->block.extent, importer->background};
    int count = 0;
    if (can_be_pool(importer, box)) {
        TRY(set_pool(importer, box++));
    } else if (whole.phase == PHASE_LIQUID) {
        TRY(set_pool(importer, &whole));
    } else if (importer->drop_count == 0 || importer->drops->phase == PHASE_GAS) {
        importer_note(importer, NOTE_CONVERTED,
                      "no box rests in a corner of the bottom, so box1 empties a full pool");
        TRY(set_pool(importer, &whole));
        TRY(add_box(importer, &whole, &count));
    }
    for (; box < end; box++)
        TRY(add_box(importer, box, &count));
    return STATUS_OK;
}

/* Our wave is a cosine from the left side. */
static Status set_wave(Importer *importer)
{
    static const double phase_rounding = 1e-3; /* radians, as in 1.571 */
    const Wave *wave = &importer->wave;
    const Face left = importer->faces[SIDE_LEFT], bottom = importer->faces[SIDE_BOTTOM];
    if (!can_be_pool(importer, importer->boxes) || !vector_lies_along(wave->up, bottom.axis) ||
        !vector_lies_along(wave->direction, left.axis))
        return FOAM_REFUSE(wave->node, importer->error,
                           "sin: expected the liquid on the bottom, with up along %c and direction "
                           "along %c",
                           "xyz"[bottom.axis], "xyz"[left.axis]);
    const double distance = -block_depth(&importer->block, left, wave->origin[left.axis]) *
                            face_inward(left, wave->direction);
    const double angle = 2 * M_PI * distance / wave->period + wave->phase;
    if (!(fabs(cos(angle)) < phase_rounding))
        return FOAM_REFUSE(wave->node, importer->error,
                           "sin: the pool's wave needs a crest or a trough at the %s end of %c; "
                           "move origin by %g m along direction",
                           left.high ? "high" : "low", "xyz"[left.axis],
                           remainder(angle - M_PI / 2, M_PI) * wave -> period / (2 * M_PI));
    importer_warn(importer, wave->node,
                  "sin is read as the current setAlphaField reads it; that of OpenFOAM 1912 has no "
                  "phase and the opposite sign, for which negate pool.amplitude");
    TRY(importer_set(importer, "pool", "wavelength", wave->period, wave->node));
    return importer_set(importer, "pool", "amplitude",
                        -wave->amplitude * round(sin(angle)) * face_inward(bottom, wave->up),
                        wave->node);
}

void import_start(Importer *importer)
{
    for (int i = 0; i < importer->drop_count && i <= DROP_CAPACITY; i++)
        importer_collect(importer, set_drop(importer, i));
    if (importer->box_count > 0)
        importer_collect(importer, set_boxes(importer));
    if (importer->box_count > 0 && importer->wave.amplitude != 0)
        importer_collect(importer, set_wave(importer));
}
