#include "interface/wetting.h"

#include "case/wall.h"

#include <math.h>

/* A line sets the angle, and its advance is summed, this many cells to either side. */
enum { LINE_REACH = 4, LINE_HALO = 2 * LINE_REACH };

Wetting wetting_allocate(const Case *c, const Mesh *mesh, Arena *arena)
{
    Wetting wetting = {.c = c, .mesh = mesh, .outermost.x = -INFINITY};
    wetting.cosine = faces_allocate(mesh, arena);
    for (Side side = 0; side < SIDE_COUNT; side++) {
        const Boundary *wall = &c->sides[side];
        double *(*allocate)(const Mesh *, Arena *) =
            side_is_vertical(side) ? column_allocate : row_allocate;
        wetting.alpha_before[side] = allocate(mesh, arena);
        wetting.cosine_of_line[side] = allocate(mesh, arena);
        if (wall->type != BOUNDARY_WALL)
            continue;
        wetting.static_cosine[side] = sin((90 - wall_rest_angle(wall)) * M_PI / 180);
        wetting.laws[side] = contact_law(c, side, mesh_edge(mesh, side).width / 2);
        wetting.dynamic[side] = wall_is_dynamic(wall);
        if (wetting.dynamic[side] && side_is_vertical(side))
            wetting.far_cosine[side] = column_allocate(mesh, arena);
        wetting.any_dynamic |= wetting.dynamic[side];
    }
    return wetting;
}

/* The cells along a side that lie in the domain and within `margin` of this rank's. */
typedef struct {
    int first, end;
} Range;

static Range range_along(const Mesh *mesh, Side side, int margin)
{
    if (side_is_vertical(side))
        return (Range){0, mesh->nz};
    const int before = mesh->first, after = mesh->columns - mesh->first - mesh->nx;
    return (Range){-(before < margin ? before : margin),
                   mesh->nx + (after < margin ? after : margin)};
}

/* The bottom's line is reported, whatever its law. */
static bool is_followed(const Wetting *wetting, Side side)
{
    return mesh_touches(wetting->mesh, side) &&
           (wetting->dynamic[side] ||
            (side == SIDE_BOTTOM && wetting->c->sides[side].type == BOUNDARY_WALL));
}

/* No stencil reaches farther than the halo, so wider slabs need no message. */
static void side_cosines_share(const Wetting *wetting, Side side)
{
    const Mesh *mesh = wetting->mesh;
    if (!wetting->dynamic[side] || mesh->ranks == 1 || mesh->narrowest > HALO_X)
        return;
    for (int n = 0; n < mesh->nz && mesh_touches(mesh, side); n++)
        wetting->far_cosine[side][n] = wetting_cosine(wetting, side, n);
    mpi_require(MPI_Bcast(wetting->far_cosine[side], mesh->nz, MPI_DOUBLE,
                          side == SIDE_LEFT ? 0 : mesh->ranks - 1, mesh->comm));
}

static void cosines_exchange(const Wetting *wetting)
{
    if (wetting->dynamic[SIDE_BOTTOM] || wetting->dynamic[SIDE_TOP])
        halo_exchange(wetting->mesh, &wetting->cosine.z, 1, LINE_HALO);
    side_cosines_share(wetting, SIDE_LEFT);
    side_cosines_share(wetting, SIDE_RIGHT);
}

void wetting_start(Wetting *wetting)
{
    for (Side side = 0; side < SIDE_COUNT; side++) {
        const Edge edge = mesh_edge(wetting->mesh, side);
        if (wetting->dynamic[side] && mesh_touches(wetting->mesh, side))
            for (int n = 0; n < edge.count; n++)
                faces_normal(wetting->cosine, side)[edge.face + n * edge.along] =
                    wetting->static_cosine[side];
    }
    cosines_exchange(wetting);
}

void wetting_store_alpha(const Wetting *wetting, const double *alpha)
{
    for (Side side = 0; side < SIDE_COUNT; side++) {
        const Edge edge = mesh_edge(wetting->mesh, side);
        const Range range = range_along(wetting->mesh, side, LINE_HALO);
        if (!is_followed(wetting, side))
            continue;
        for (int n = range.first; n < range.end; n++)
            wetting->alpha_before[side][n] = alpha[edge.start + n * edge.along];
    }
}

/* Moves the line between cells `face` - 1 and `face` on by a step, if dt is not 0. */
static ContactLine line_advance(const Wetting *wetting, Side side, const double *alpha, int face,
                                double dt)
{
    const Mesh *mesh = wetting->mesh;
    const Edge edge = mesh_edge(mesh, side);
    const Axis *axis = side_is_vertical(side) ? &mesh->z : &mesh->x;
    const Range known = range_along(mesh, side, LINE_HALO);
    const int first = face - LINE_REACH > known.first ? face - LINE_REACH : known.first;
    const int end = face + LINE_REACH < known.end ? face + LINE_REACH : known.end;
    ContactLine line = {
        .x = axis->face[face],
        .cosine =
            (wetting_cosine(wetting, side, face - 1) + wetting_cosine(wetting, side, face)) / 2};
    if (dt == 0)
        return line;

    /* Over the wall, which may itself slide towards the liquid or away from it. */
    const bool liquid_ahead = alpha[edge.start + face * edge.along] > 0.5;
    double advance = (liquid_ahead ? dt : -dt) * wetting->c->sides[side].speed;
    for (int n = first; n < end; n++)
        advance +=
            (alpha[edge.start + n * edge.along] - wetting->alpha_before[side][n]) * axis->width[n];
    line.speed = advance / dt;
    if (!wetting->dynamic[side])
        return line;
    const double spring = greater(axis->gap[face], edge.width) / 2;
    line.cosine = contact_law_step(&wetting->laws[side], line.cosine, advance, dt, spring);
    return line;
}

static bool has_line(const double *wall, Edge edge, int face)
{
    return (wall[face * edge.along] > 0.5) != (wall[(face - 1) * edge.along] > 0.5);
}

/* Each cell near a line takes its angle, and the nearest line counts for most. */
static void cosines_spread(const Wetting *wetting, Side side, const double *wall, Range range)
{
    const Edge edge = mesh_edge(wetting->mesh, side);
    for (int n = 0; n < edge.count; n++) {
        double sum = 0, weight = 0;
        for (int face = n + 1 - LINE_REACH; face <= n + LINE_REACH; face++)
            if (face > range.first && face < range.end && has_line(wall, edge, face)) {
                sum += wetting->cosine_of_line[side][face] / square(face - n - 0.5);
                weight += 1 / square(face - n - 0.5);
            }
        if (weight > 0)
            faces_normal(wetting->cosine, side)[edge.face + n * edge.along] = sum / weight;
    }
}

void wetting_advance(Wetting *wetting, const double *alpha, double dt)
{
    wetting->outermost.x = -INFINITY;
    for (Side side = 0; side < SIDE_COUNT; side++) {
        const Edge edge = mesh_edge(wetting->mesh, side);
        const Range range = range_along(wetting->mesh, side, LINE_REACH);
        const double *wall = alpha + edge.start;
        if (!is_followed(wetting, side))
            continue;
        for (int face = range.first + 1; face < range.end; face++) {
            if (!has_line(wall, edge, face))
                continue;
            const ContactLine line = line_advance(wetting, side, alpha, face, dt);
            if (side == SIDE_BOTTOM && face >= 0 && face < edge.count)
                wetting->outermost = line;
            wetting->cosine_of_line[side][face] = line.cosine;
        }
        if (wetting->dynamic[side] && dt > 0)
            cosines_spread(wetting, side, wall, range);
    }
    cosines_exchange(wetting);
}

void wetting_resume(Wetting *wetting, const double *alpha)
{
    cosines_exchange(wetting);
    wetting_store_alpha(wetting, alpha);
    wetting_advance(wetting, alpha, 0);
}
