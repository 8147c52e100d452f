#include "measure/outline.h"

#include "case/motion.h"

#include <math.h>
#include <stdlib.h>

/* A body of fewer cells is under two cells in radius, and has no curvature to measure. */
enum { SPECK_CELLS = 12 };

/* A body that holds less of the drop is a droplet, and no piece of it. */
static const double PIECE_SHARE = 0.01;

static bool is_round(const Case *c)
{
    return c->domain.geometry == GEOMETRY_AXISYMMETRIC;
}

static bool is_bubble(const Case *c)
{
    return c->drop.present && c->drop.phase == PHASE_GAS;
}

static bool drop_starts_on(const Case *c, Side side)
{
    const double distances[SIDE_COUNT] = {[SIDE_LEFT] = c->drop.x,
                                          [SIDE_RIGHT] = c->domain.length - c->drop.x,
                                          [SIDE_BOTTOM] = c->drop.z,
                                          [SIDE_TOP] = c->domain.height - c->drop.z};
    return distances[side] < c->drop.radius;
}

static bool box_touches(const Case *c, Rectangle box, Side side)
{
    const double gaps[SIDE_COUNT] = {[SIDE_LEFT] = box.left,
                                     [SIDE_RIGHT] = c->domain.length - box.right,
                                     [SIDE_BOTTOM] = box.bottom,
                                     [SIDE_TOP] = c->domain.height - box.top};
    return box.present && box.phase == c->drop.phase && gaps[side] <= 1e-9 * c->domain.length;
}

/* A shallow cap is narrower than the round drop that it is cut from. */
static Rectangle drop_bounds(const Case *c, const Drop *drop)
{
    const Drop round = drop_uncut(c, drop);
    const bool shallow = drop->cap_angle > 0 && drop->cap_angle < 90;
    const double half = round.radius * (shallow ? sin(drop->cap_angle * M_PI / 180) : 1);
    return (Rectangle){drop->present,          round.x - half,         round.x + half,
                       round.z - round.radius, round.z + round.radius, drop->phase};
}

bool outline_starts_on(const Case *c, Side side)
{
    bool starts = drop_starts_on(c, side);
    for (int n = 1; n < DROP_CAPACITY; n++)
        starts |= box_touches(c, drop_bounds(c, &c->drops[n]), side);
    for (int n = 0; n < BOX_CAPACITY; n++)
        starts |= box_touches(c, c->boxes[n], side);
    return starts;
}

static double mirror_copies(const Case *c, Side side)
{
    return c->sides[side].type == BOUNDARY_SYMMETRY && drop_starts_on(c, side) ? 2 : 1;
}

double outline_copies(const Case *c)
{
    if (!c->drop.present || is_round(c))
        return 1;
    return mirror_copies(c, SIDE_LEFT) * mirror_copies(c, SIDE_RIGHT);
}

double outline_drop_volume(const Case *c)
{
    const double radius = c->drop.radius;
    return M_PI * radius * radius * (is_round(c) ? 4 * radius / 3 : 1) / outline_copies(c);
}

/* The integrals of f and of f |x - centre|, for the phase's fraction f. */
static void bulk_measure(const Case *c, const AlphaSlab *slab, double centre, MPI_Comm comm,
                         Outline *outline)
{
    const double offset = is_bubble(c), round = is_round(c);
    double sums[2] = {0, 0};
    for (int j = 0; j < slab->nz; j++) {
        const double *row = slab->alpha + j * slab->stride;
        double volume = 0, moment = 0;
#pragma omp simd reduction(+ : volume, moment)
        for (int i = 0; i < slab->nx; i++) {
            const double x = cell_centre(slab->x_faces, i), depth = 1 - round + round * x;
            const double part = (row[i] - offset) * (slab->x_faces[i + 1] - slab->x_faces[i]);
            volume += part * depth;
            moment += part * depth * fabs(x - centre);
        }
        sums[0] += volume * (slab->z_faces[j + 1] - slab->z_faces[j]);
        sums[1] += moment * (slab->z_faces[j + 1] - slab->z_faces[j]);
    }
    if (comm != MPI_COMM_NULL)
        parallel_sum(comm, sums, 2);
    outline->bulk_width = sums[0] != 0 ? sums[1] / sums[0] : 0;
    outline->volume = fabs(sums[0]) * (is_round(c) ? 2 * M_PI : 1);
}

typedef struct {
    const Case *c;
    const AlphaSlab *slab;
    Spans spans;
    int largest;
    double centre;
    double volume; /* inside the contour */
    double drop_volume;
} Bodies;

static bool drop_drifts(const Case *c)
{
    return c->drop.present && !c->pool.present && case_moves_sideways(c);
}

/* The line that a drop started on, or if it drifts, the middle of the largest body. */
static double centre_line(const Bodies *bodies)
{
    if (!drop_drifts(bodies->c) || bodies->spans.count == 0)
        return bodies->c->drop.present ? bodies->c->drop.x : 0;
    double left = INFINITY, right = -INFINITY;
    for (const Span *span = bodies->spans.items; span <= bodies->spans.items + bodies->largest;
         span++)
        if (span->body == bodies->largest) {
            left = fmin(left, span->left);
            right = fmax(right, span->right);
        }
    return (left + right) / 2;
}

/* On a very coarse mesh the drop itself has few cells. */
static bool is_speck(const Bodies *bodies, int body)
{
    const Span *last = &bodies->spans.items[body];
    const bool whole = body == bodies->largest && last->volume >= PIECE_SHARE * bodies->drop_volume;
    return last->cells < SPECK_CELLS && !whole;
}

static bool is_piece(const Bodies *bodies, int body)
{
    const double all = bodies->volume, whole = bodies->c->drop.present ? bodies->drop_volume : all;
    return !is_speck(bodies, body) &&
           bodies->spans.items[body].volume >= PIECE_SHARE * (whole < all ? whole : all);
}

static void outline_add_span(Outline *outline, const Bodies *bodies, Span span)
{
    const Case *c = bodies->c;
    const AlphaSlab *slab = bodies->slab;
    const double centre = bodies->centre;
    const double reach = fmax(fabs(span.left - centre), fabs(span.right - centre));
    outline->extent = fmax(outline->extent, reach);
    outline->left_edge = fmin(outline->left_edge, span.left);
    outline->right_edge = fmax(outline->right_edge, span.right);
    if (span.row == 0) {
        outline->contact_radius = fmax(outline->contact_radius, reach);
        outline->left_contact = fmin(outline->left_contact, span.left);
        outline->right_contact = fmax(outline->right_contact, span.right);
    }
    outline->gap = fmin(outline->gap, slab->z_faces[span.row] - slab->z_faces[0]);
    if (!c->drop.present)
        return;
    const bool left = span.begin == 0 && !outline_starts_on(c, SIDE_LEFT);
    const bool right = span.end == slab->columns && !outline_starts_on(c, SIDE_RIGHT);
    outline->at_far_side |= left || right;
    outline->at_top |= span.row == slab->nz - 1 && !outline_starts_on(c, SIDE_TOP);
}

static void outline_add_piece(Outline *outline, const Bodies *bodies, int body)
{
    const Case *c = bodies->c;
    const double *z = bodies->slab->z_faces, centre = bodies->centre;
    bool on_wall = false, on_axis = false;
    for (const Span *span = bodies->spans.items; span <= bodies->spans.items + body; span++) {
        if (span->body != body)
            continue;
        outline_add_span(outline, bodies, *span);
        on_wall |= z[span->row] <= z[1] + CONTACT_GAP * c->drop.radius;
        on_axis |= span->left <= centre && centre <= span->right;
    }
    outline->bodies++;
    outline->on_wall += on_wall;
    outline->off_axis += !on_axis && body != bodies->largest;
}

static void fragments_insert(Fragments *fragments, double volume)
{
    int k = fragments->count < FRAGMENTS_LISTED ? fragments->count : FRAGMENTS_LISTED;
    for (fragments->count++; k > 0 && fragments->volumes[k - 1] < volume; k--)
        if (k < FRAGMENTS_LISTED)
            fragments->volumes[k] = fragments->volumes[k - 1];
    if (k < FRAGMENTS_LISTED)
        fragments->volumes[k] = volume;
}

/* The bodies share the phase's volume in the proportion of what the contour encloses. */
static void bodies_measure(Bodies *bodies, Outline *outline)
{
    const Span *spans = bodies->spans.items;
    for (int k = 0; k < bodies->spans.count; k++)
        bodies->volume += spans[k].volume;
    for (int k = 0; k < bodies->spans.count; k++) {
        if (spans[k].body != k)
            continue;
        const double volume = outline->volume * spans[k].volume / bodies->volume;
        if (is_speck(bodies, k))
            outline->fragments.speck_volume += volume;
        else
            fragments_insert(&outline->fragments, volume);
        if (is_piece(bodies, k))
            outline_add_piece(outline, bodies, k);
    }
}

/* Every body of gas but the largest. */
static Status entrapped_measure(const Bodies *bodies, Outline *outline, Error *error)
{
    const size_t room = (size_t)bodies->spans.count + (size_t)bodies->slab->nz;
    Spans gas = {.items = malloc(room * sizeof *gas.items)};
    if (!gas.items)
        return error_set(error, STATUS_FAILED, "out of memory while measuring the drop");
    spans_complement(&bodies->spans, bodies->slab, bodies->c->domain.length, &gas);
    const int outside = spans_join(&gas, bodies->slab, is_round(bodies->c), false);
    for (int k = 0; k < gas.count; k++)
        if (gas.items[k].body == k && k != outside) {
            outline->fragments.bubbles++;
            outline->fragments.entrapped_gas += gas.items[k].volume;
        }
    free(gas.items);
    return STATUS_OK;
}

static Status outline_fill(Bodies *bodies, Profile *profile, MPI_Comm comm, Outline *outline,
                           Error *error)
{
    const Case *c = bodies->c;
    *outline = (Outline){.gap = INFINITY, .shape = shape_unknown()};
    outline->left_edge = outline->right_edge = outline->left_contact = outline->right_contact = NAN;
    bodies->largest = spans_join(&bodies->spans, bodies->slab, is_round(c), true);
    bodies->centre = centre_line(bodies);
    bulk_measure(c, bodies->slab, bodies->centre, comm, outline);
    bodies_measure(bodies, outline);
    if (drop_drifts(c)) {
        outline->extent = fmax(0, (outline->right_edge - outline->left_edge) / 2);
        outline->contact_radius = fmax(0, (outline->right_contact - outline->left_contact) / 2);
    }
    if (is_bubble(c))
        return STATUS_OK;
    if (c->drop.present && outline->bodies > 0) {
        profile_fill(profile, bodies->slab, &bodies->spans, bodies->largest, comm);
        Case centred = *c;
        centred.drop.x = bodies->centre;
        outline->shape = shape_measure(&centred, profile);
    }
    const Status status = entrapped_measure(bodies, outline, error);
    return comm == MPI_COMM_NULL ? status : parallel_agree(comm, status, error);
}

Status outline_measure(const Case *c, const AlphaSlab *slab, MPI_Comm comm, Outline *outline,
                       Error *error)
{
    Bodies bodies = {
        .c = c, .slab = slab, .drop_volume = c->drop.present ? outline_drop_volume(c) : 0};
    Profile profile;
    Status status = profile_create(&profile, slab->columns, error);
    status = spans_gather(slab, is_bubble(c), comm, status, &bodies.spans, error);
    if (status == STATUS_OK && bodies.spans.items)
        status = outline_fill(&bodies, &profile, comm, outline, error);
    profile_destroy(&profile);
    free(bodies.spans.items);
    return status;
}

double outline_circularity(const Case *c, double liquid_volume, double interface_area)
{
    if (!c->drop.present || c->pool.present || c->drops[1].present || is_round(c))
        return NAN;
    double copies = 1;
    for (Side side = 0; side < SIDE_COUNT; side++)
        copies *= mirror_copies(c, side);
    const double area =
        is_bubble(c) ? c->domain.length * c->domain.height - liquid_volume : liquid_volume;
    return interface_area > 0 ? 2 * sqrt(M_PI * copies * area) / (copies * interface_area) : NAN;
}
