/* Curvature from height functions. A line and its neighbours give a tangent on either side of it,
 * and the curvature is their difference; at a wall the contact angle is one of the two. The cells
 * on the line share the value, with a weight that favours lines that meet the interface squarely.
 */
#include "interface/heights.h"
#include "interface/vof.h"

#include <math.h>

/* The share of each neighbour in a smoothed tangent. At 1/4 a zigzag would feel no force. */
static const double SMOOTHING = 0.23;

/* Between two lines, as seen going away from the line in hand. */
typedef struct {
    enum { TANGENT_MEASURED, TANGENT_ON_SIDE, TANGENT_LOST } kind;
    double sine;      /* of the slope away from the liquid */
    double steepness; /* the slope in cells a line */
} Tangent;

/* The nearest two tangents on either side of a line. */
typedef struct {
    Tangent before[2], after[2];
} Arc;

static Side side_beside(const Lines *lines, int towards)
{
    return (lines->along_z ? SIDE_LEFT : SIDE_BOTTOM) + (towards > 0);
}

static bool line_is_outermost(const Lines *lines, int line, int towards)
{
    return line == (towards < 0 ? lines->first_line : lines->last_line);
}

static Tangent tangent_follow(const Wetting *wetting, const Lines *lines, Point *point, int towards,
                              int home)
{
    const Point from = *point;
    int way = 0;
    if (line_is_outermost(lines, from.line, towards))
        return (Tangent){TANGENT_ON_SIDE,
                         wetting_cosine(wetting, side_beside(lines, towards), from.face), 0};
    if (!point_follow(lines, point, towards, home, &way))
        return (Tangent){TANGENT_LOST, from.sign * way, lines->search + 1};
    const double rise = point_position(lines, *point) - point_position(lines, from);
    const double run = lines->across->gap[from.line + (towards > 0)];
    return (Tangent){TANGENT_MEASURED, from.sign * rise / sqrt(square(rise) + square(run)),
                     fabs(rise) * lines->along->per_gap[from.face]};
}

/* Differences of cell means overstate a circle's slope, by 1 + turn^2 / (4 cosine^2). */
static void tangent_correct(Tangent *tangent, double turn)
{
    const double room = 4 * (1 - square(tangent->sine)) + 1e-9;
    if (tangent->kind == TANGENT_MEASURED)
        tangent->sine *= room / (room + lesser(square(turn), 0.05 * room));
}

static Arc arc_trace(const Wetting *wetting, const Lines *lines, Point point)
{
    Arc arc;
    for (int towards = -1; towards <= 1; towards += 2) {
        Tangent *tangents = towards < 0 ? arc.before : arc.after;
        Point at = point;
        tangents[1] = tangents[0] = tangent_follow(wetting, lines, &at, towards, point.face);
        if (tangents[0].kind == TANGENT_MEASURED)
            tangents[1] = tangent_follow(wetting, lines, &at, towards, point.face);
    }
    const double turn = arc.before[0].sine + arc.after[0].sine;
    for (int n = 0; n < 2; n++) {
        tangent_correct(&arc.before[n], turn);
        tangent_correct(&arc.after[n], turn);
    }
    return arc;
}

static bool has_bend(const Tangent tangents[2])
{
    return tangents[0].kind == TANGENT_MEASURED && tangents[1].kind != TANGENT_LOST;
}

/* d sine / ds on the next line. */
static double bend_of(const Lines *lines, int line, int towards, const Tangent tangents[2])
{
    return (tangents[1].sine - tangents[0].sine) * lines->across->per_width[line + towards];
}

/* Blends a tangent with those on either side. A circle's stays as it is, but the shortest waves
 * lose most of their stiffness, and it is they that limit the time step. */
static double sine_smoothed(const Lines *lines, int line, int towards, const Arc *arc)
{
    const Tangent *tangents = towards < 0 ? arc->before : arc->after;
    if (!has_bend(tangents))
        return tangents[0].sine;
    const double bend = (arc->before[0].sine + arc->after[0].sine) * lines->across->per_width[line];
    return tangents[0].sine + SMOOTHING * (bend_of(lines, line, towards, tangents) - bend) *
                                  lines->across->gap[line + (towards > 0)];
}

/* kappa = -(1 / depth) d(depth sine) / ds across the lines. A row of rings adds cosine / x. */
static double curvature_of(const Lines *lines, Point point, const Arc *arc)
{
    const Mesh *mesh = lines->mesh;
    const int line = point.line;
    const double low = sine_smoothed(lines, line, -1, arc),
                 high = sine_smoothed(lines, line, 1, arc);
    if (lines->along_z)
        return -(mesh->face_depth[line] * low + mesh->face_depth[line + 1] * high) *
               mesh->per_floor_area[line];
    const double ring = point.sign * mesh_hoop(mesh, point_position(lines, point));
    return -(low + high) * mesh->z.per_width[line] +
           ring * sqrt(greater(0, 1 - square((high - low) / 2)));
}

/* The velocity that the force changes will carry alpha through the whole of the next step. So the
 * curvature moves downstream by half a step; otherwise ripples on a moving surface would grow. */
static double curvature_drift(const Lines *lines, Point point, const Arc *arc,
                              const double *velocity, double dt)
{
    if (!has_bend(arc->before) || !has_bend(arc->after))
        return 0;
    const int wet = point.sign > 0 ? point.face - 1 : point.face;
    const double *across = velocity + point.line * lines->next + wet * lines->step;
    const double slope =
        (bend_of(lines, point.line, -1, arc->before) - bend_of(lines, point.line, 1, arc->after)) *
        lines->across->per_width[point.line] / 2;
    return -dt / 2 * (across[0] + across[lines->next]) / 2 * slope;
}

/* A line along a wall alone knows the contact angle, so it counts in full however steep. */
static double trust_in(const Case *c, const Lines *lines, int line, const Arc *arc)
{
    for (int towards = -1; towards <= 1; towards += 2)
        if (line_is_outermost(lines, line, towards) &&
            c->sides[side_beside(lines, towards)].type == BOUNDARY_WALL)
            return 1;
    const double doubt = 1 + square(greater(arc->before[0].steepness, arc->after[0].steepness));
    return 1 / (doubt * square(doubt));
}

/* The nearest cells take most, and those past another interface none. */
static void curvature_share(const Lines *lines, Point point, double curvature, double trust,
                            double *sum, double *weight)
{
    const double position = point_position(lines, point),
                 per_gap = lines->along->per_gap[point.face];
    for (int way = -1; way <= 1; way += 2) {
        int cell = way < 0 ? point.face - 1 : point.face;
        for (int n = 0; n < CROSSING_MARGIN && depth_at(lines, point, cell) >= 0.5;
             n++, cell += way) {
            const ptrdiff_t k = point.line * lines->next + cell * lines->step;
            const double cells = (lines->along->centre[cell] - position) * per_gap;
            const double share = trust / square(1 + square(cells));
            sum[k] += share * curvature;
            weight[k] += share;
        }
    }
}

void curvature_from_heights(const Interface *interface, Faces velocity, double dt, double *sum,
                            double *weight)
{
    const Lines both[2] = {lines_measure(interface, false, interface->scratch[2]),
                           lines_measure(interface, true, interface->scratch[3])};
    for (ptrdiff_t n = 0; n < interface->band.crossing_count; n++) {
        const Crossing crossing = interface->band.crossings[n];
        const Lines *lines = &both[crossing.along_z];
        const Point point = point_of(lines, crossing);
        const Arc arc = arc_trace(&interface->wetting, lines, point);
        const double *across = lines->along_z ? velocity.x : velocity.z;
        const double curvature =
            curvature_of(lines, point, &arc) + curvature_drift(lines, point, &arc, across, dt);
        curvature_share(lines, point, curvature, trust_in(interface->c, lines, point.line, &arc),
                        sum, weight);
    }
}
