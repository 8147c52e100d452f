#include "interface/heights.h"

#include <stdlib.h>

/* A line on one side of a crossing. */
typedef struct {
    double plateau;   /* the greatest depth */
    double shortfall; /* of the cells' depths from that, times their measure */
} Flank;

/* Where the depth falls again another interface has begun, as on a thin sheet: so each cell counts
 * with the greatest depth up to it. If it still rises at a side, pure fluid lies beyond. */
static Flank flank_measure(const Lines *lines, Point point, int way)
{
    const int first = way < 0 ? point.face - 1 : point.face;
    const int room = way < 0 ? point.face - lines->low : lines->high - point.face;
    Flank flank = {0};
    double measure = 0, rise = 0;
    int n = 0;
    for (; n < room && n < lines->reach && flank.plateau < 1 - 1e-9; n++) {
        rise = greater(0, depth_at(lines, point, first + n * way) - flank.plateau);
        flank.plateau += rise;
        flank.shortfall += rise * measure;
        measure += lines->measure[first + n * way];
    }
    if (n == room && rise > 0)
        flank = (Flank){1, flank.shortfall + (1 - flank.plateau) * measure};
    return flank;
}

/* Where a sharp step between the two plateaus would hold as much liquid. */
static double position_measure(const Lines *lines, Point point)
{
    const Flank low = flank_measure(lines, point, -1), high = flank_measure(lines, point, 1);
    const double shift = (high.shortfall - low.shortfall) / (low.plateau + high.plateau - 1);
    const double face = lines->along->face[point.face];
    return lines->along_z ? face + shift : mesh_beyond(lines->mesh, face, shift);
}

Point point_of(const Lines *lines, Crossing crossing)
{
    const double sign = lines->alpha[crossing.j * lines->mesh->stride + crossing.i] > 0.5 ? -1 : 1;
    return lines->along_z ? (Point){crossing.i, crossing.j, sign}
                          : (Point){crossing.j, crossing.i, sign};
}

double point_position(const Lines *lines, Point point)
{
    const int i = lines->along_z ? point.line : point.face;
    if (i < -CROSSING_MARGIN || i >= lines->mesh->nx + CROSSING_MARGIN)
        return position_measure(lines, point);
    return lines->positions[point.line * lines->next + point.face * lines->step];
}

bool point_follow(const Lines *lines, Point *point, int towards, int home, int *way)
{
    const double *alpha = lines->alpha + (point->line + towards) * lines->next;
    const bool wet_low = point->sign > 0;
    *way = (alpha[point->face * lines->step] > 0.5) == wet_low ? 1 : -1;
    for (int face = point->face;
         face > lines->low && face < lines->high && abs(face - home) <= lines->search; face += *way)
        if ((alpha[(face - 1) * lines->step] > 0.5) == wet_low &&
            (alpha[face * lines->step] > 0.5) != wet_low) {
            *point = (Point){point->line + towards, face, point->sign};
            return true;
        }
    return false;
}

Lines lines_measure(const Interface *interface, bool along_z, double *positions)
{
    const Mesh *mesh = interface->mesh;
    const int left = -mesh->first, right = mesh->columns - mesh->first;
    const Lines rows = {.along = &mesh->x,
                        .across = &mesh->z,
                        .measure = mesh->floor_area,
                        .step = 1,
                        .next = mesh->stride,
                        .low = left,
                        .high = right,
                        .last_line = mesh->nz - 1,
                        .search = 6,
                        .reach = ALPHA_HALO - CROSSING_MARGIN - 6};
    const Lines columns = {.along_z = true,
                           .along = &mesh->z,
                           .across = &mesh->x,
                           .measure = mesh->z.width,
                           .step = mesh->stride,
                           .next = 1,
                           .high = mesh->nz,
                           .first_line = left,
                           .last_line = right - 1,
                           .search = 8,
                           .reach = 10};
    Lines lines = along_z ? columns : rows;
    lines.mesh = mesh;
    lines.alpha = interface->alpha;
    lines.positions = positions;
    for (ptrdiff_t n = 0; n < interface->band.crossing_count; n++) {
        const Crossing at = interface->band.crossings[n];
        if (at.along_z == along_z)
            positions[at.j * mesh->stride + at.i] = position_measure(&lines, point_of(&lines, at));
    }
    return lines;
}
