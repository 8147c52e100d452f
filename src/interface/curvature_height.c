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
    const double *drift;   /* the velocity across the lines */
    double half_dt;
    ptrdiff_t step, next; /* to the next cell, and to the next line */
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
    enum { TANGENT_MEASURED, TANGENT_ON_SIDE, TANGENT_LOST } kind;
    double sine, steepness;
} Tangent;

typedef struct {
    Profile profile;
    int line, face;
    double position;
} Point;

/* The share of each neighbour in a smoothed tangent. At 1/4 a zigzag would feel no force. */
static const double SMOOTHING = 0.23;

static double profile_at(Profile profile, int n)
{
    return 0.5 + profile.sign * (profile.alpha[n * profile.step] - 0.5);
}

/* The profile on one side of a crossing, as a depth that rises from 1/2 towards 1. */
typedef struct {
    double plateau;   /* the greatest depth */
    double shortfall; /* of the cells' depths from that, times their measure */
    int last;         /* the cell that reaches it */
} Flank;

/* Once the depth falls again, another interface has begun, as on a thin sheet: so each cell counts
 * with the greatest depth up to it. Where the depth still rises at a side, pure fluid lies beyond.
 */
static Flank flank_measure(const Lines *lines, Profile profile, int first, int way)
{
    const int end = way < 0 ? lines->low - 1 : lines->high;
    Flank flank = {.last = first};
    double measure = 0;
    for (int n = first; n != end && abs(n - first) < lines->reach && flank.plateau < 1 - 1e-9;
         n += way) {
        const double depth = way < 0 ? profile_at(profile, n) : 1 - profile_at(profile, n);
        if (depth > flank.plateau)
            flank = (Flank){depth, flank.shortfall + (depth - flank.plateau) * measure, n};
        measure += lines->measure[n];
    }
    if (flank.last + way == end)
        flank = (Flank){1, flank.shortfall + (1 - flank.plateau) * measure, flank.last};
    return flank;
}

/* Where a sharp step between the two plateaus would hold as much liquid. */
static Height height_measure(const Mesh *mesh, const Lines *lines, Profile profile, int face)
{
    const Flank low = flank_measure(lines, profile, face - 1, -1);
    const Flank high = flank_measure(lines, profile, face, 1);
    const double contrast = low.plateau + high.plateau - 1, start = lines->along->face[face];
    const double shift = (high.shortfall - low.shortfall) / contrast;
    return (Height){lines->along_z ? start + shift : mesh_beyond(mesh, start, shift), contrast,
                    low.last, high.last};
}

/* Follows the interface to the next line, and returns its tangent as seen going that way. If that
 * line has no such crossing near face `home`, the interface has turned to run along the lines. */
static Tangent tangent_follow(const Interface *interface, const Lines *lines, Point *point,
                              int home, int towards)
{
    const int line = point->line, face = point->face;
    if (line == (towards < 0 ? lines->first_line : lines->last_line))
        return (Tangent){.kind = TANGENT_ON_SIDE,
                         .sine =
                             wetting_cosine(&interface->wetting, lines->sides[towards > 0], face)};
    Profile profile = point->profile;
    profile.alpha += towards * lines->next;
    const int way = profile_at(profile, face) > 0.5 ? 1 : -1;
    for (int at = face; at > lines->low && at < lines->high && abs(at - home) <= lines->search;
         at += way) {
        if (profile_at(profile, at - 1) <= 0.5 || profile_at(profile, at) > 0.5)
            continue;
        const double position = height_measure(interface->mesh, lines, profile, at).position;
        const double rise = position - point->position;
        const double run = lines->across->gap[line + (towards > 0)];
        *point = (Point){profile, line + towards, at, position};
        return (Tangent){TANGENT_MEASURED, profile.sign * rise / sqrt(square(rise) + square(run)),
                         fabs(rise) * lines->along->per_gap[face]};
    }
    return (Tangent){TANGENT_LOST, profile.sign * way, lines->search + 1};
}

/* Differences of cell means overstate a circle's slope, by a factor that follows from its turn. */
static double sine_corrected(Tangent tangent, double turn)
{
    const double excess = square(turn) / (4 * (1 - square(tangent.sine)) + 1e-9);
    return tangent.kind == TANGENT_MEASURED ? tangent.sine / (1 + lesser(excess, 0.05))
                                            : tangent.sine;
}

/* Blends a tangent with those on either side. A circle's stays as it is, but the shortest waves
 * lose most of their stiffness, and it is they that limit the time step. */
static double sine_smoothed(const Lines *lines, int line, int towards, const Tangent ahead[2],
                            Tangent behind)
{
    const double turn = ahead[0].sine + behind.sine, sine = sine_corrected(ahead[0], turn);
    if (ahead[0].kind != TANGENT_MEASURED || ahead[1].kind == TANGENT_LOST)
        return sine;
    const double *per_width = lines->across->per_width + line;
    const double bend_here = (sine + sine_corrected(behind, turn)) * per_width[0];
    const double bend_next = (sine_corrected(ahead[1], turn) - sine) * per_width[towards];
    return sine + SMOOTHING * (bend_next - bend_here) * lines->across->gap[line + (towards > 0)];
}

/* kappa = -(1 / depth) d(depth sine) / ds across the lines. A row of rings adds cosine / x. */
static double curvature_between(const Mesh *mesh, const Lines *lines, int line,
                                const Tangent before[2], const Tangent after[2], double ring)
{
    const double low = sine_smoothed(lines, line, -1, before, after[0]);
    const double high = sine_smoothed(lines, line, 1, after, before[0]);
    if (lines->along_z)
        return -(mesh->face_depth[line] * low + mesh->face_depth[line + 1] * high) *
               mesh->per_floor_area[line];
    return -(low + high) * mesh->z.per_width[line] +
           ring * sqrt(greater(0, 1 - square((high - low) / 2)));
}

/* The velocity that the force changes will carry alpha through the whole of the next step. So the
 * curvature is moved downstream by half a step; otherwise ripples on a moving surface would grow.
 */
static double curvature_drift(const Lines *lines, Point point, const Tangent before[2],
                              const Tangent after[2])
{
    if (before[0].kind != TANGENT_MEASURED || after[0].kind != TANGENT_MEASURED ||
        before[1].kind == TANGENT_LOST || after[1].kind == TANGENT_LOST)
        return 0;
    const int wet = point.profile.sign > 0 ? point.face - 1 : point.face;
    const double *drift = lines->drift + point.line * lines->next + wet * lines->step;
    const double *per_width = lines->across->per_width + point.line;
    const double rise = (before[1].sine - before[0].sine) * per_width[-1] -
                        (after[1].sine - after[0].sine) * per_width[1];
    return -lines->half_dt * (drift[0] + drift[lines->next]) / 2 * rise * per_width[0] / 2;
}

static void tangents_find(const Interface *interface, const Lines *lines, Point point, int towards,
                          Tangent tangents[2])
{
    const int home = point.face;
    tangents[1] = tangents[0] = tangent_follow(interface, lines, &point, home, towards);
    if (tangents[0].kind == TANGENT_MEASURED)
        tangents[1] = tangent_follow(interface, lines, &point, home, towards);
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
    Tangent before[2], after[2];
    const Point point = {profile, line, face, position};
    tangents_find(interface, lines, point, -1, before);
    tangents_find(interface, lines, point, 1, after);
    const double ring = profile.sign * mesh_hoop(mesh, position);
    const double curvature = curvature_between(mesh, lines, line, before, after, ring) +
                             curvature_drift(lines, point, before, after);

    /* A line along a wall alone knows the contact angle, so it counts in full however steep. */
    const double squareness = 1 / (1 + square(greater(before[0].steepness, after[0].steepness)));
    const double trust = line_is_on_wall(interface->c, lines, line)
                             ? 1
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

void curvature_from_heights(const Interface *interface, Faces velocity, double dt, double *sum,
                            double *weight)
{
    const Mesh *mesh = interface->mesh;
    const int left = -mesh->first, right = mesh->columns - mesh->first;
    const Lines rows = {.along = &mesh->x,
                        .across = &mesh->z,
                        .measure = mesh->floor_area,
                        .drift = velocity.z,
                        .half_dt = dt / 2,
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
                           .drift = velocity.x,
                           .half_dt = dt / 2,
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
