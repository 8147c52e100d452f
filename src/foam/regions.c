/* Lays the regions over each other in their order: discs become drops, and rectangles boxes. */
#include "foam/regions.h"

#include <string.h>

static Status refuse_same_phase(Importer *importer, const FoamNode *shape)
{
    return FOAM_REFUSE(shape, importer->error, "%s must set %s to the other phase", shape->text,
                       importer->alpha_name);
}

/* A disc that is given again takes its new place in the order. */
static void add_drop(Importer *importer, const Region *region)
{
    int count = 0;
    for (int i = 0; i < importer->drop_count; i++)
        if (!region_is_disc(&importer->block, region, &importer->drops[i]))
            importer->drops[count++] = importer->drops[i];
    importer->drops[count] = region->disc;
    importer->drop_count = count + 1;
}

static double area(const Block *block, const Extent *extent)
{
    return fmax(extent_size(extent, (block->flat + 1) % 3), 0) *
           fmax(extent_size(extent, (block->flat + 2) % 3), 0);
}

/* Grows `box` by `other`, if together they are one rectangle. */
static bool unite(const Block *block, Extent *box, const Extent *other)
{
    Extent both = *box, shared;
    extent_include(&both, other->low);
    extent_include(&both, other->high);
    for (int axis = 0; axis < 3; axis++) {
        shared.low[axis] = fmax(box->low[axis], other->low[axis]);
        shared.high[axis] = fmin(box->high[axis], other->high[axis]);
    }
    if (area(block, box) + area(block, other) - area(block, &shared) <
        (1 - FOAM_ROUNDING) * area(block, &both))
        return false;
    *box = both;
    return true;
}

static Status add_box(Importer *importer, const Region *region)
{
    const Block *block = &importer->block;
    Box box = region->box;
    for (int i = 0; i < importer->drop_count; i++)
        if (importer->drops[i].phase != box.phase &&
            region_meets_disc(block, region, &importer->drops[i]))
            return FOAM_REFUSE(box.node, importer->error, "%s overwrites the drop; put it first",
                               box.node->text);
    bool changes = box.phase != importer->background;
    for (int i = 0; i < importer->box_count; i++)
        changes |= region_meets_box(block, region, &importer->boxes[i]);
    if (!changes) {
        importer_note(importer, NOTE_CONVERTED, "%s of line %d leaves %s as it is", box.node->text,
                      box.node->line, importer->alpha_name);
        return STATUS_OK;
    }
    for (int i = importer->box_count - 1; i >= 0 && importer->boxes[i].phase == box.phase; i--) {
        if (unite(block, &box.extent, &importer->boxes[i].extent)) {
            importer->boxes[i] = importer->boxes[--importer->box_count];
            i = importer->box_count; /* the larger box may now join another */
        }
    }
    importer->boxes[importer->box_count++] = box;
    return STATUS_OK;
}

/* A layer of gas along one whole side is the same as the layer of liquid that it leaves. */
static void turn_gas_layer_into_liquid(Importer *importer, Box *box)
{
    const Block *block = &importer->block;
    Extent liquid = block->extent;
    int inner_edges = 0;
    for (int index = 0; index < 6; index++) {
        const Face face = {index / 2, index % 2};
        if (face.axis == block->flat || block_is_reached(block, face, &box->extent))
            continue;
        inner_edges++;
        if (face.high)
            liquid.low[face.axis] = box->extent.high[face.axis];
        else
            liquid.high[face.axis] = box->extent.low[face.axis];
    }
    if (inner_edges == 1) {
        *box = (Box){box->node, liquid, PHASE_LIQUID};
        importer->background = PHASE_GAS;
    }
}

static Status lay_phases(Importer *importer, const Regions *regions)
{
    for (const Region *region = regions->items; region < regions->items + regions->count;
         region++) {
        if (region->filling.sets_phase && region->disc.node)
            add_drop(importer, region);
        else if (region->filling.sets_phase)
            TRY(add_box(importer, region));
    }
    if (importer->drop_count + importer->box_count == 0)
        return FOAM_REFUSE(regions->node, importer->error,
                           "the regions hold neither a drop nor a pool");
    if (importer->box_count == 0 && importer->drops[0].phase == importer->background)
        return refuse_same_phase(importer, importer->drops[0].node);
    if (importer->box_count > 0 && importer->boxes[0].phase == PHASE_GAS)
        turn_gas_layer_into_liquid(importer, &importer->boxes[0]);
    return STATUS_OK;
}

/* People often set U in a shape a little larger than the drop, so that all of the drop has it. */
static bool holds_only_light_gas_besides(const Importer *importer, const Region *region)
{
    const Block *block = &importer->block;
    const Extent extent = region->disc.node ? disc_extent(&region->disc) : region->box.extent;
    for (int axis = 0; axis < 3; axis++)
        if (axis != block->flat && block_is_reached(block, (Face){axis, false}, &extent) &&
            block_is_reached(block, (Face){axis, true}, &extent))
            return false;
    for (int i = 0; i < importer->box_count; i++)
        if (region_meets_box(block, region, &importer->boxes[i]))
            return false;
    return importer->has_light_gas && importer->background == PHASE_GAS;
}

static bool vectors_are_equal(const double first[3], const double second[3])
{
    return first[0] == second[0] && first[1] == second[1] && first[2] == second[2];
}

/* `uneven` holds, for each drop, the shape that has left a part of it with another velocity. */
static Status lay_velocity(Importer *importer, const Region *region, const FoamNode **uneven)
{
    const Block *block = &importer->block;
    const double *velocity = region->filling.velocity;
    bool is_drop = false, covers_drop = false;
    for (Disc *drop = importer->drops; drop < importer->drops + importer->drop_count; drop++) {
        is_drop |= region_is_disc(block, region, drop);
        if (region_covers_disc(block, region, drop)) {
            covers_drop = true;
            uneven[drop - importer->drops] = NULL;
            memcpy(drop->velocity, velocity, sizeof drop->velocity);
        } else if (region_meets_disc(block, region, drop) &&
                   !vectors_are_equal(velocity, drop->velocity)) {
            uneven[drop - importer->drops] = region->node;
        }
    }
    if (is_drop || vector_is_zero(velocity))
        return STATUS_OK;
    if (!covers_drop || !holds_only_light_gas_besides(importer, region))
        return FOAM_REFUSE(region->node, importer->error,
                           "%s sets U: only a drop may start to move, and as a whole",
                           region->node->text);
    importer_note(importer, NOTE_REPLACED,
                  "%s sets U in the gas around the drop too -> the drop's speed alone",
                  region->node->text);
    return STATUS_OK;
}

static void lay_velocities(Importer *importer, const Regions *regions)
{
    const FoamNode *uneven[FOAM_MAX_REGIONS] = {0};
    for (int i = 0; i < regions->count; i++)
        if (regions->items[i].filling.sets_velocity &&
            !importer_collect(importer, lay_velocity(importer, &regions->items[i], uneven)))
            return;
    for (int i = 0; i < importer->drop_count; i++)
        if (uneven[i])
            importer_refuse(importer, uneven[i], "%s sets U in a part of a drop", uneven[i]->text);
}

static double speed_of(const Disc *drop)
{
    return hypot(hypot(drop->velocity[0], drop->velocity[1]), drop->velocity[2]);
}

/* A run measures its first drop. Drops of one phase may come in any order. */
static void put_fastest_first(Importer *importer)
{
    Disc *const first = importer->drops, *fastest = first;
    for (Disc *drop = first; drop < first + importer->drop_count && drop->phase == first->phase;
         drop++)
        fastest = speed_of(drop) > speed_of(fastest) ? drop : fastest;
    const Disc chosen = *fastest;
    *fastest = *first;
    *first = chosen;
}

static Status read_background(Importer *importer, const Filling *defaults)
{
    if (!vector_is_zero(defaults->velocity))
        importer_refuse(importer, defaults->node, "%s sets U: only a drop may start to move",
                        defaults->node->text);
    importer->background = defaults->phase;
    if (defaults->sets_phase)
        return STATUS_OK;
    double alpha = 0;
    TRY(foam_value(importer->alpha, "internalField", 1, &alpha, importer->error));
    return importer_phase(importer, alpha, importer->alpha, &importer->background);
}

/* What follows from a region that is left out would mislead, so each step needs all before it. */
Status import_regions(Importer *importer)
{
    const int earlier_reasons = importer->reasons.count;
    Regions regions = {0};
    TRY(regions_read(importer, &regions));
    for (int i = 0; importer->has_block && i < regions.count; i++)
        importer_collect(importer, region_cut(importer, &regions.items[i]));
    if (!importer->has_block || importer->reasons.count > earlier_reasons ||
        importer->reasons.count == FOAM_MAX_REASONS || importer->out_of_memory)
        return STATUS_STOPPED;
    TRY(read_background(importer, &regions.defaults));
    TRY(lay_phases(importer, &regions));
    lay_velocities(importer, &regions);
    put_fastest_first(importer);
    importer_collect(importer, import_check_start(importer, regions.defaults.sets_velocity));
    return STATUS_OK;
}
