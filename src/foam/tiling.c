/* Seen across the mesh's plane, every hex must be a rectangle along the axes, however its corners
 * are numbered, and together they must fill one rectangle in rows and columns. */
#include "foam/blocks.h"

#include <math.h>

bool tiling_is_level(const Block *block, int axis, double first, double second)
{
    return fabs(first - second) <= VERTEX_ROUNDING * block_size(block, axis);
}

/* The direction that leads nowhere in the plane crosses it; at a wedge's axis it has no length. */
static Face find_end(const Block *block, const Hex *hex, int direction)
{
    Face end = {block->flat, false};
    double shift[3] = {0};
    for (int axis = 0; axis < 3; axis++) {
        for (int corner = 0; corner < 8; corner++)
            shift[axis] += (corner_is_far(corner, direction) ? 1 : -1) * hex->corners[corner][axis];
        if (axis != block->flat && fabs(shift[axis]) > 2 * extent_size(&hex->extent, axis))
            end.axis = axis;
    }
    end.high = shift[end.axis] > 0;
    return end;
}

static bool has_square_corners(const Block *block, const Hex *hex, int axis)
{
    const Extent *extent = axis == block->flat ? &block->extent : &hex->extent;
    for (int corner = 0; corner < 8; corner++) {
        const bool high = hex_corner_is_on(hex, corner, (Face){axis, true});
        if (!tiling_is_level(block, axis, hex->corners[corner][axis],
                             high ? extent->high[axis] : extent->low[axis]))
            return false;
    }
    return !tiling_is_level(block, axis, extent->low[axis], extent->high[axis]);
}

static bool place_hex(const Block *block, Hex *hex)
{
    hex->extent = EXTENT_EMPTY;
    for (int corner = 0; corner < 8; corner++)
        extent_include(&hex->extent, hex->corners[corner]);
    int axes_seen = 0;
    for (int direction = 0; direction < 3; direction++) {
        hex->ends[direction] = find_end(block, hex, direction);
        axes_seen |= 1 << hex->ends[direction].axis;
    }
    if (axes_seen != 7 || hex->cells[hex_direction(hex, block->flat)] != 1)
        return false;
    for (int axis = 0; axis < 3; axis++)
        if (!(block->is_wedge && axis == block->flat) && !has_square_corners(block, hex, axis))
            return false;
    return true;
}

/* The first hex that does not fit, or NULL. */
static const Hex *place_hexes(const Block *block, Hexes *mesh)
{
    for (int i = 0; i < mesh->count; i++)
        if (!place_hex(block, &mesh->hexes[i]))
            return &mesh->hexes[i];
    return NULL;
}

static bool find_plane(Block *block, Hexes *mesh)
{
    for (block->flat = 0; block->flat < 3; block->flat++)
        if (!place_hexes(block, mesh))
            return true;
    return false;
}

static Status check_rectangles(Importer *importer, Hexes *mesh)
{
    Block *block = &importer->block;
    const Hex *misfit = block->is_wedge ? place_hexes(block, mesh) : NULL;
    if (misfit)
        return FOAM_REFUSE(misfit->node, importer->error,
                           "this block is not a rectangle in the wedge's plane, one cell thick; "
                           "make each sloping side parallel or normal to the axis");
    if (block->is_wedge || find_plane(block, mesh))
        return STATUS_OK;
    Block as_wedge = *block;
    as_wedge.is_wedge = true;
    return FOAM_REFUSE(mesh->node, importer->error, "%s",
                       find_plane(&as_wedge, mesh)
                           ? "the mesh's thickness varies; make it even, or give a wedge patches "
                             "of type wedge"
                           : "a block is not a box along the axes, one cell thick; make each "
                             "sloping side parallel to x, y or z");
}

/* blockMesh joins two hexes by their vertices' numbers; equal positions alone leave a cut. */
static bool is_joined(const Hex *hex, Face face, const Hex *other)
{
    for (int corner = 0; corner < 8; corner++) {
        bool shared = false;
        for (int twin = 0; twin < 8; twin++)
            shared |= hex->labels[corner] == other->labels[twin] &&
                      hex_corner_is_on(other, twin, face_opposite(face));
        if (!shared && hex_corner_is_on(hex, corner, face))
            return false;
    }
    return true;
}

static bool is_closed(const Block *block, const Hexes *mesh, const Hex *hex, Face face)
{
    const double end = face.high ? hex->extent.high[face.axis] : hex->extent.low[face.axis];
    bool closed = tiling_is_level(block, face.axis, block_depth(block, face, end), 0);
    for (int i = 0; i < mesh->count && !closed; i++)
        closed = is_joined(hex, face, &mesh->hexes[i]);
    return closed;
}

/* With no face left open inside, the hexes cover the rectangle; the area shows an overlap. */
static bool tile_rectangle(const Block *block, const Hexes *mesh)
{
    const int a = (block->flat + 1) % 3, b = (block->flat + 2) % 3;
    double covered = 0;
    for (const Hex *hex = mesh->hexes; hex < mesh->hexes + mesh->count; hex++) {
        for (int index = 0; index < 4; index++)
            if (!is_closed(block, mesh, hex, (Face){index < 2 ? a : b, index % 2}))
                return false;
        covered += extent_size(&hex->extent, a) / block_size(block, a) *
                   extent_size(&hex->extent, b) / block_size(block, b);
    }
    return covered < 1 + 100 * VERTEX_ROUNDING;
}

Status tiling_find(Importer *importer, Hexes *mesh)
{
    TRY(check_rectangles(importer, mesh));
    if (!tile_rectangle(&importer->block, mesh))
        return FOAM_REFUSE(mesh->node, importer->error,
                           "%d blocks do not tile a rectangle, joined by their vertices; "
                           "obstacles, steps and baffles are not supported",
                           mesh->count);
    return STATUS_OK;
}
