#include "case/derive.h"

#include "base/text.h"
#include "case/layout.h"
#include "case/motion.h"
#include "case/numbers.h"
#include "case/scales.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

static const double RELEASE_GAP = 0.05; /* radii */
static const double SPEED_GAIN = 0.005; /* the most that the fall through the gap may add */
static const double SLIP = 1.0 / 500;   /* radii */
static const double WETTED_ANGLE = 10;  /* degrees */
/* A radius. With fewer, the coarsest of the meshes that give the error bar is too coarse. */
static const double DEFAULT_CELLS = 32;

static const struct {
    const char *size, *cells, *grading, *far_side;
} names[ALONG_COUNT] = {{"domain.length", "mesh.nx", "mesh.grading_x", "right.type"},
                        {"domain.height", "mesh.nz", "mesh.grading_z", "top.type"}};

typedef struct {
    Settings *settings;
    Case *c;
    Error *error;
    bool meets_wall; /* a drop falls on the bottom, or is set down on it */
} Draft;

static Setting *item(const Draft *draft, const char *name)
{
    return &draft->settings->items[key_index(name)];
}

static bool lacks(const Draft *draft, const char *name)
{
    return !settings_has(draft->settings, name);
}

/* Gives a value to a key that has none. */
__attribute__((format(printf, 4, 5))) static Status choose(const Draft *draft, const char *name,
                                                           double value, const char *reason, ...)
{
    if (!lacks(draft, name))
        return STATUS_OK;
    const Key *key = &key_table[key_index(name)];
    Setting *setting = item(draft, name);
    *setting = (Setting){.source = SETTING_FROM_FILE, .value = value};
    text_append(setting->place, sizeof setting->place, "%s (derived)", draft->settings->name);
    va_list arguments;
    va_start(arguments, reason);
    text_append_list(setting->reason, sizeof setting->reason, reason, arguments);
    va_end(arguments);
    TRY(key_check(key, value, setting->place, draft->error));
    key_put(key, value, draft->c);
    return STATUS_OK;
}

/* Not for a case that designs its mesh, whose wall has the plain defaults. */
static Status wall_derive(const Draft *draft)
{
    const Case *c = draft->c;
    if (c->pool.present && lacks(draft, "pool.width") && lacks(draft, "bottom.receding_angle") &&
        lacks(draft, "bottom.advancing_angle") && c->interface.surface_tension > 0)
        TRY(choose(draft, "bottom.contact_angle", WETTED_ANGLE,
                   "a film covers a wall that it wets"));
    const double slip = fmin(SLIP * c->drop.radius, scale_boundary_layer(c) / 10);
    return choose(draft, "bottom.slip_length", layout_round(slip, 3),
                  "frees the contact line: R / 500, or a tenth of a thinner boundary layer");
}

/* Of the pool, or of a cap that the drop would land on. */
static double surface_below(const Case *c)
{
    double surface = c->pool.height + fabs(c->pool.amplitude);
    for (const Drop *other = c->drops + 1; other < c->drops + DROP_CAPACITY; other++) {
        const Drop cap = drop_uncut(c, other);
        const double apart = cap.radius + c->drop.radius, aside = fabs(cap.x - c->drop.x);
        if (other->present && other->cap_angle > 0 && aside < apart)
            surface = fmax(surface, cap.z + sqrt(apart * apart - aside * aside) - c->drop.radius);
    }
    return surface;
}

static Status release_derive(const Draft *draft)
{
    const Case *c = draft->c;
    const double radius = c->drop.radius, surface = surface_below(c);
    /* A drop that an override has made too large for the file's height moves up with its size. */
    Setting *height = item(draft, "drop.z");
    const bool resized = item(draft, "drop.radius")->source > height->source ||
                         item(draft, "drop.diameter")->source > height->source;
    if (resized && height->source == SETTING_FROM_FILE && c->drop.z < surface + 0.999 * radius &&
        c->drop.z > surface && surface + (2 + RELEASE_GAP) * radius < c->domain.height)
        height->source = SETTING_ABSENT;
    const double bottom = radius * (1 + c->drop.deformation);
    if (c->drop.speed == 0)
        return choose(draft, "drop.z", surface + bottom, "a drop at rest is set down, in contact");
    const double gap =
        fmin(RELEASE_GAP * radius, SPEED_GAIN * pow(c->drop.speed, 2) / fabs(c->domain.gravity));
    return choose(draft, "drop.z", layout_round(surface + bottom + gap, 6),
                  "%.2g radii from contact, so that the drop arrives at drop.speed", gap / radius);
}

static Status time_derive(const Draft *draft)
{
    const Case *c = draft->c;
    if (!lacks(draft, "time.end"))
        return STATUS_OK;
    const double radius = c->drop.radius, capillary = scale_capillary_time(c);
    const double fall = scale_fall_time(c);
    if (c->pool.present)
        return choose(draft, "time.end",
                      layout_round(fall + fmin(20 * radius / c->drop.speed, 5 * capillary), 3),
                      "for the crown and the crater: 20 R / U, or 5 capillary times if sooner");
    const double spreading = fall + 3 * scale_spreading_time(c);
    if (isinf(capillary))
        return choose(draft, "time.end", layout_round(spreading, 3),
                      "three times what the spreading should take");
    /* A rebound takes about 2.6 capillary times, and viscosity slows it. */
    const double recoil = scale_recoil_time(c, c->time.stop_after_peak ? 2 : 8);
    if (!c->time.stop_after_peak && case_drop_falls(c))
        TRY(choose(draft, "time.stop_after_rebound", true, "time.end is only a limit"));
    const double end = layout_round(spreading + recoil, 3);
    TRY(choose(draft, "output.snapshot_interval",
               layout_round(fmax(scale_spreading_time(c) / 8, end / 200), 2),
               "about eight while the drop spreads"));
    return choose(draft, "time.end", end,
                  "three times the spreading, and %.2g capillary times of %.3g s",
                  recoil / capillary, capillary);
}

static Status size_derive(const Draft *draft, Along along)
{
    const Case *c = draft->c;
    if (!lacks(draft, names[along].size))
        return STATUS_OK;
    if (along == ALONG_X && c->domain.geometry == GEOMETRY_PLANAR && case_moves_sideways(c)) {
        TRY(choose(draft, "drop.x", layout_drop_x(c), "room for both sides of the drop"));
        TRY(choose(draft, "left.type", c->pool.present ? BOUNDARY_SYMMETRY : BOUNDARY_OPEN,
                   "as the right side"));
    }
    const double size = layout_size(c, along);
    if (along == ALONG_Z)
        TRY(choose(draft, "domain.height", size, "room for the drop%s, and gas above",
                   c->time.stop_after_peak ? "" : " to rise again"));
    else
        TRY(choose(draft, "domain.length", size, "the liquid should reach %.3g radii; room beyond",
                   scale_reach(c) / c->drop.radius));
    if (along == ALONG_X && c->drop.x == 0)
        TRY(choose(draft, "left.type", BOUNDARY_SYMMETRY, "the drop's centre line"));
    if (along == ALONG_X && c->pool.present)
        return choose(draft, "right.type", BOUNDARY_SYMMETRY, "holds the pool without friction");
    return choose(draft, names[along].far_side, BOUNDARY_OPEN, "still gas lies beyond");
}

static Status zone_choose(const Draft *draft, Along along, int n, Zone zone)
{
    const Case *c = draft->c;
    const double radius = c->drop.radius;
    char reason[SETTINGS_REASON_SIZE] = "";
    if (along == ALONG_Z && n == 0 && !c->pool.present)
        text_append(reason, sizeof reason,
                    "finest at the wall, for a boundary layer of %.2g and a lamella of %.2g radii",
                    scale_boundary_layer(c) / radius, scale_lamella(c) / radius);
    else
        text_append(reason, sizeof reason, "%s",
                    zone.grading == 1 ? "even where the liquid goes"
                                      : "coarser away from the impact");
    TRY(choose(draft, zone_key(along, n, "length").text, zone.length, "%s", reason));
    TRY(choose(draft, zone_key(along, n, "cells").text, zone.cells, "%s", ""));
    return choose(draft, zone_key(along, n, "grading").text, zone.grading, "%s", "");
}

/* The cells along a direction that the case has not designed. `usual` cells a radius make `cells`.
 */
static Status count_derive(const Draft *draft, Along along, double cells, double usual)
{
    const Setting *knob = item(draft, "mesh.cells_per_radius");
    Setting *count = item(draft, names[along].cells);
    const bool steered = knob->source >= SETTING_FROM_FILE;
    if (steered && count->source == knob->source)
        return error_set(draft->error, STATUS_BAD_INPUT,
                         "%s: mesh.cells_per_radius: %s is given too (%s); expected one of the two",
                         knob->place, names[along].cells, count->place);
    if (steered && count->source < knob->source)
        count->source = SETTING_ABSENT;
    const double wanted = steered ? knob->value : fmax(usual, DEFAULT_CELLS);
    return choose(draft, names[along].cells, round(cells * wanted / usual),
                  "%g cells a radius, which mesh.cells_per_radius sets", wanted);
}

static Status zones_derive(const Draft *draft, Along along, double size)
{
    const Spacing spacing = layout_zones(draft->c, along, size);
    for (int n = 0; n < spacing.zone_count; n++)
        TRY(zone_choose(draft, along, n, spacing.zones[n]));
    return count_derive(draft, along, spacing.cells, layout_cells_per_radius(draft->c));
}

static bool is_listed(const Case *c, Along along)
{
    for (int n = 0; n < ZONE_CAPACITY; n++) {
        const Zone zone = c->mesh.zones[along][n];
        if (zone.length > 0 || zone.cells > 0 || zone.grading != 1)
            return true;
    }
    return false;
}

/* Whether the case says how the cells lie. A size and a count alone mean even cells. */
static bool is_designed(const Draft *draft, Along along)
{
    return is_listed(draft->c, along) || !lacks(draft, names[along].grading) ||
           (!lacks(draft, names[along].size) && !lacks(draft, names[along].cells));
}

static Status direction_derive(const Draft *draft, Along along)
{
    const Case *c = draft->c;
    const bool designed = is_designed(draft, along);
    if (is_listed(c, along)) {
        const Zone total = case_zone_total(c, along);
        if (total.length == 0 || total.cells == 0)
            return error_set(draft->error, STATUS_BAD_INPUT,
                             "%s: %s is missing; expected a length and cells for each zone",
                             draft->settings->name,
                             zone_key(along, 0, total.cells ? "length" : "cells").text);
        TRY(choose(draft, names[along].size, layout_round(total.length, 12), "the zones together"));
        return choose(draft, names[along].cells, total.cells, "the zones together");
    }
    if (draft->meets_wall)
        TRY(size_derive(draft, along));
    if (designed || lacks(draft, names[along].size))
        return STATUS_OK;
    const double size = item(draft, names[along].size)->value;
    if (draft->meets_wall && c->interface.model == MODEL_VOF)
        return zones_derive(draft, along, size);
    if (!c->drop.present)
        return STATUS_OK;
    return count_derive(draft, along, size / c->drop.radius, 1);
}

/* mesh.cells_per_radius on a mesh that the case has designed scales that mesh. */
static Status design_scale(const Draft *draft, int designed, SettingSource counts)
{
    const Setting *knob = item(draft, "mesh.cells_per_radius");
    if (knob->source < SETTING_FROM_FILE)
        return STATUS_OK;
    if (!draft->c->drop.present)
        return error_set(draft->error, STATUS_BAD_INPUT,
                         "%s: mesh.cells_per_radius: the case has no drop; expected mesh.nx and "
                         "mesh.nz instead",
                         knob->place);
    if (designed < ALONG_COUNT || draft->c->mesh.nx == 0 || draft->c->mesh.nz == 0)
        return STATUS_OK;
    if (counts > knob->source) {
        if (item(draft, "mesh.nx")->source == item(draft, "mesh.nz")->source)
            return STATUS_OK;
        return error_set(draft->error, STATUS_BAD_INPUT,
                         "%s: mesh.cells_per_radius: only one of mesh.nx and mesh.nz overrides it; "
                         "expected both or neither",
                         knob->place);
    }
    Case scaled = *draft->c;
    const double present = case_cells_per_radius(&scaled);
    case_scale_mesh(&scaled, knob->value / present);
    for (Along along = 0; along < ALONG_COUNT; along++) {
        item(draft, names[along].cells)->source = SETTING_ABSENT;
        TRY(choose(draft, names[along].cells, along == ALONG_X ? scaled.mesh.nx : scaled.mesh.nz,
                   "the case's mesh, scaled from %.3g to %g cells a radius", present, knob->value));
    }
    return STATUS_OK;
}

/* A drop at rest whose height is left open. Only surface tension can then give it a time scale. */
static bool is_set_down(const Settings *settings, const Case *c)
{
    return case_has_drop_over_wall(c) && c->drop.speed == 0 && c->drop.cap_angle == 0 &&
           !settings_has(settings, "drop.z") && c->interface.surface_tension > 0;
}

Status settings_derive(Settings *settings, Case *c, Error *error)
{
    const Draft draft = {settings, c, error, case_is_impact(c) || is_set_down(settings, c)};
    const int designed = is_designed(&draft, ALONG_X) + is_designed(&draft, ALONG_Z);
    const SettingSource nx = item(&draft, "mesh.nx")->source, nz = item(&draft, "mesh.nz")->source;
    if (draft.meets_wall) {
        if (designed < ALONG_COUNT)
            TRY(wall_derive(&draft));
        TRY(release_derive(&draft));
        TRY(time_derive(&draft));
    }
    TRY(direction_derive(&draft, ALONG_X));
    TRY(direction_derive(&draft, ALONG_Z));
    return design_scale(&draft, designed, nx > nz ? nx : nz);
}
