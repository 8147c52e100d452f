/* Curvature from height functions, on an interface that is smeared over a few cells.
 *
 * Wherever alpha passes 1/2 along a row or a column, the liquid on that line of cells gives the
 * interface's position. With the lines on either side it gives two tangents, and the curvature is
 * their difference; at a wall the contact angle is one of the two. The cells on the line share the
 * value, with a weight that favours lines that meet the interface squarely. */
#include "interface/vof.h"

#include <math.h>
#include <stdlib.h>

/* All lines of one direction. A line has the cells `low` to `high` - 1. */
typedef struct {
    bool along_z;
    const Axis *along, *across;
    const double *measure; /* of each cell on a line: what its alpha is a share of */
    ptrdiff_t step, next;  /* to the next cell, and to the next line */
    int low, high, first_line, last_line;
    int search, reach; /* how far to look for a neighbour's crossing, and to sum around one */
    Side sides[2];     /* beside the first and the last line */
} Lines;

/* Alpha on one line, turned so that it falls from 1 to 0 at the crossing. */
typedef struct {
    const double *alpha;
    ptrdiff_t step;
    double sign; /* +1 if the liquid is on the low side */
} Profile;

typedef struct {
    double position;
    double contrast; /* 1 if the line runs from pure liquid to pure gas */
    int first, last; /* the cells that were summed */
} Height;

/* Sine of the interface's slope away from the liquid, and that slope in cells a line. */
typedef struct {
    double sine, steepness;
    bool measured;
} Tangent;

static double profile_at(Profile profile, int n)
{
    return 0.5 + profile.sign * (profile.alpha[n * profile.step] - 0.5);
}

/* Sums as far as the profile keeps falling, so that a thin sheet's two faces stay apart, and scales
 * it to its end values. Beyond a side the fluid counts as pure. */
static Height height_measure(const Mesh *mesh, const Lines *lines, Profile profile, int face)
{
    const double pure = 1e-9;
    int first = face - 1, last = face;
    double full = profile_at(profile, first), empty = profile_at(profile, last);
    double sum = full * lines->measure[first] + empty * lines->measure[last];
    double total = lines->measure[first] + lines->measure[last];
    while (first > lines->low && face - first < lines->reach && full < 1 - pure &&
           profile_at(profile, first - 1) > full) {
        full = profile_at(profile, --first);
        sum += full * lines->measure[first];
        total += lines->measure[first];
    }
    while (last + 1 < lines->high && last + 1 - face < lines->reach && empty > pure &&
           profile_at(profile, last + 1) < empty) {
        empty = profile_at(profile, ++last);
        sum += empty * lines->measure[last];
        total += lines->measure[last];
    }
    full = first == lines->low ? 1 : full;
    empty = last + 1 == lines->high ? 0 : empty;
    const double filled = (sum - empty * total) / (full - empty), start = lines->along->face[first];
    return (Height){lines->along_z ? start + filled : mesh_beyond(mesh, start, filled),
                    full - empty, first, last};
}

/* The tangent between a line and its neighbour, as seen going towards the neighbour. If that line
 * has no such crossing nearby, the interface has turned to run along the lines. */
static Tangent tangent_measure(const Interface *interface, const Lines *lines, Profile profile,
                               int line, int face, double position, int towards)
{
    if (line == (towards < 0 ? lines->first_line : lines->last_line))
        return (Tangent){.sine =
                             wetting_cosine(&interface->wetting, lines->sides[towards > 0], face)};
    profile.alpha += towards * lines->next;
    const int way = profile_at(profile, face) > 0.5 ? 1 : -1;
    for (int at = face; at > lines->low && at < lines->high && abs(at - face) <= lines->search;
         at += way) {
        if (profile_at(profile, at - 1) <= 0.5 || profile_at(profile, at) > 0.5)
            continue;
        const double rise = height_measure(interface->mesh, lines, profile, at).position - position;
        const double run = lines->across->gap[line + (towards > 0)];
        return (Tangent){profile.sign * rise / sqrt(square(rise) + square(run)),
                         fabs(rise) * lines->along->per_gap[face], true};
    }
    return (Tangent){.sine = profile.sign * way, .steepness = lines->search + 1};
}

/* Differences of cell means overstate a circle's slope by this factor. */
static double sine_corrected(Tangent tangent, double turn)
{
    const double excess = square(turn) / (4 * (1 - square(tangent.sine)) + 1e-9);
    return tangent.measured ? tangent.sine / (1 + lesser(excess, 0.05)) : tangent.sine;
}

/* kappa = -(1 / depth) d(depth sine) / ds across the lines. A row of rings adds cosine / x. */
static double curvature_between(const Mesh *mesh, const Lines *lines, int line, Tangent before,
                                Tangent after, double ring)
{
    const double turn = before.sine + after.sine;
    const double low = sine_corrected(before, turn), high = sine_corrected(after, turn);
    if (lines->along_z)
        return -(mesh->face_depth[line] * low + mesh->face_depth[line + 1] * high) *
               mesh->per_floor_area[line];
    return -(low + high) * mesh->z.per_width[line] +
           ring * sqrt(greater(0, 1 - square((high - low) / 2)));
}

static bool line_is_on_wall(const Case *c, const Lines *lines, int line)
{
    return (line == lines->first_line && c->sides[lines->sides[0]].type == BOUNDARY_WALL) ||
           (line == lines->last_line && c->sides[lines->sides[1]].type == BOUNDARY_WALL);
}

static void crossing_share(const Interface *interface, const Lines *lines, int line, int face,
                           double *sum, double *weight)
{
    const Mesh *mesh = interface->mesh;
    const ptrdiff_t start = line * lines->next;
    Profile profile = {interface->alpha + start, lines->step, 1};
    profile.sign = profile_at(profile, face) > 0.5 ? -1 : 1;
    const Height height = height_measure(mesh, lines, profile, face);
    const double position = height.position;
    const Tangent before = tangent_measure(interface, lines, profile, line, face, position, -1);
    const Tangent after = tangent_measure(interface, lines, profile, line, face, position, 1);
    const double curvature = curvature_between(mesh, lines, line, before, after,
                                               profile.sign * mesh_hoop(mesh, position));

    /* A line along a wall alone knows the contact angle, so it outweighs the others. */
    const double squareness = 1 / (1 + square(greater(before.steepness, after.steepness)));
    const double trust = line_is_on_wall(interface->c, lines, line)
                             ? 10
                             : square(height.contrast) * squareness * square(squareness);
    for (int n = face - CROSSING_MARGIN; n < face + CROSSING_MARGIN; n++) {
        if (n < height.first - 1 || n > height.last + 1)
            continue;
        const double cells = (lines->along->centre[n] - position) * lines->along->per_gap[face];
        const double share = trust / square(1 + square(cells));
        sum[start + n * lines->step] += share * curvature;
        weight[start + n * lines->step] += share;
    }
}

void curvature_from_heights(const Interface *interface, double *sum, double *weight)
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
                        .search = 3,
                        .reach = ALPHA_HALO - CROSSING_MARGIN - 3,
                        .sides = {SIDE_BOTTOM, SIDE_TOP}};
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
                           .reach = 10,
                           .sides = {SIDE_LEFT, SIDE_RIGHT}};
    for (ptrdiff_t n = 0; n < interface->band.crossing_count; n++) {
        const Crossing at = interface->band.crossings[n];
        if (at.along_z)
            crossing_share(interface, &columns, at.i, at.j, sum, weight);
        else
            crossing_share(interface, &rows, at.j, at.i, sum, weight);
    }
}
