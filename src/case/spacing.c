#include "case/spacing.h"

#include <limits.h>
#include <math.h>

int case_zone_count(const Case *c, Along along)
{
    int count = 0;
    while (count < ZONE_CAPACITY && c->mesh.zones[along][count].cells > 0)
        count++;
    return count;
}

Zone case_zone_total(const Case *c, Along along)
{
    Zone total = {.grading = 1};
    for (int n = 0; n < ZONE_CAPACITY; n++) {
        total.length += c->mesh.zones[along][n].length;
        total.cells += c->mesh.zones[along][n].cells;
    }
    return total;
}

Spacing case_spacing(const Case *c, Along along)
{
    const Zone whole = along == ALONG_X ? (Zone){c->domain.length, c->mesh.nx, c->mesh.grading_x}
                                        : (Zone){c->domain.height, c->mesh.nz, c->mesh.grading_z};
    Spacing spacing = {whole.length, whole.cells, 1, {whole}};
    const int count = case_zone_count(c, along);
    if (count == 0)
        return spacing;

    const Zone total = case_zone_total(c, along);
    double listed = 0;
    int first = 0;
    spacing.zone_count = count;
    for (int n = 0; n < count; n++) {
        const Zone zone = c->mesh.zones[along][n];
        listed += zone.cells;
        /* Even the coarsest mesh leaves a cell to each zone. */
        const double share = round(listed * whole.cells / total.cells);
        const int next = (int)fmax(first + 1, fmin(share, whole.cells - (count - 1 - n)));
        spacing.zones[n] =
            (Zone){zone.length * (whole.length / total.length), next - first, zone.grading};
        first = next;
    }
    return spacing;
}

double zone_face(Zone zone, int index)
{
    if (index >= zone.cells)
        return zone.length;
    if (zone.grading == 1 || zone.cells == 1)
        return zone.length * index / zone.cells;
    const double growth = log(zone.grading) / (zone.cells - 1);
    return zone.length * expm1(growth * index) / expm1(growth * zone.cells);
}

double spacing_face(const Spacing *spacing, int index)
{
    if (index >= spacing->cells)
        return spacing->length;
    double start = 0;
    const Zone *zone = spacing->zones;
    for (; index >= zone->cells; zone++) {
        start += zone->length;
        index -= zone->cells;
    }
    return start + zone_face(*zone, index);
}

double spacing_narrowest(const Spacing *spacing)
{
    double narrowest = INFINITY;
    for (int n = 0; n < spacing->zone_count; n++) {
        Zone zone = spacing->zones[n];
        zone.grading = fmax(zone.grading, 1 / zone.grading);
        narrowest = fmin(narrowest, zone_face(zone, 1));
    }
    return narrowest;
}

double spacing_widest(const Spacing *spacing)
{
    double widest = 0;
    for (int n = 0; n < spacing->zone_count; n++) {
        Zone zone = spacing->zones[n];
        zone.grading = fmin(zone.grading, 1 / zone.grading);
        widest = fmax(widest, zone_face(zone, 1));
    }
    return widest;
}

double spacing_width_at(const Spacing *spacing, double position)
{
    int low = 0, high = spacing->cells;
    while (high - low > 1) {
        const int middle = low + (high - low) / 2;
        if (spacing_face(spacing, middle) <= position)
            low = middle;
        else
            high = middle;
    }
    return spacing_face(spacing, high) - spacing_face(spacing, low);
}

double case_wall_cell(const Case *c)
{
    const Spacing rows = case_spacing(c, ALONG_Z);
    return spacing_face(&rows, 1);
}

double case_cells_per_radius(const Case *c)
{
    const Spacing columns = case_spacing(c, ALONG_X), rows = case_spacing(c, ALONG_Z);
    return c->drop.radius /
           fmax(spacing_width_at(&columns, c->drop.x), spacing_width_at(&rows, c->drop.z));
}

void case_scale_mesh(Case *c, double factor)
{
    c->mesh.nx = (int)fmin(round(factor * c->mesh.nx), INT_MAX);
    c->mesh.nz = (int)fmin(round(factor * c->mesh.nz), INT_MAX);
}

static void spacing_store(Case *c, Along along, const Spacing *spacing)
{
    const bool x = along == ALONG_X,
               zoned = spacing->zone_count > 1 || case_zone_count(c, along) > 0;
    *(x ? &c->domain.length : &c->domain.height) = spacing->length;
    *(x ? &c->mesh.nx : &c->mesh.nz) = spacing->cells;
    for (int n = 0; zoned && n < spacing->zone_count; n++)
        c->mesh.zones[along][n] = spacing->zones[n];
    if (zoned)
        *(x ? &c->mesh.grading_x : &c->mesh.grading_z) = 1;
}

static double spacing_add_cells(Spacing *spacing, int zone, double width, double gain)
{
    const int added = (int)fmin(ceil(gain / width), 1e6);
    spacing->zones[zone].cells += added;
    spacing->zones[zone].length += added * width;
    spacing->cells += added;
    spacing->length += added * width;
    return added * width;
}

double case_widen_at(Case *c, Along along, double position, double gain)
{
    Spacing spacing = case_spacing(c, along);
    int n = 0;
    for (; n + 1 < spacing.zone_count && position > spacing.zones[n].length; n++)
        position -= spacing.zones[n].length;
    gain = spacing_add_cells(&spacing, n, spacing.zones[n].length / spacing.zones[n].cells, gain);
    spacing_store(c, along, &spacing);
    return gain;
}

void case_extend(Case *c, Along along, double gain)
{
    Spacing spacing = case_spacing(c, along);
    if (spacing.zones[spacing.zone_count - 1].grading == 1 || spacing.zone_count == ZONE_CAPACITY) {
        case_widen_at(c, along, spacing.length, gain);
        return;
    }
    const double width = spacing_width_at(&spacing, spacing.length);
    spacing.zones[spacing.zone_count++] = (Zone){.grading = 1};
    spacing_add_cells(&spacing, spacing.zone_count - 1, width, gain);
    spacing_store(c, along, &spacing);
}
