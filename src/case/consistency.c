#include "case/consistency.h"

#include "base/text.h"
#include "case/keys.h"
#include "case/review.h"
#include "case/spacing.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

Status review_refuse(const Review *review, const char *name, const char *format, ...)
{
    char cause[sizeof review->error->message] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(cause, sizeof cause, format, arguments);
    va_end(arguments);

    const int index = key_index(name);
    const Key *key = &key_table[index];
    const char *place = settings_has(review->settings, name) ? review->settings->items[index].place
                                                             : review->settings->name;
    return error_set(review->error, STATUS_BAD_INPUT, "%s: %s: %s %s", place, name,
                     key_format(key, key_get(key, review->c)).text, cause);
}

static Status check_limits(const Review *review)
{
    const Case *c = review->c;
    const double cells = (double)c->mesh.nx * c->mesh.nz;
    if (cells > CASE_MAX_CELLS)
        return review_refuse(review, "mesh.nx",
                             "by mesh.nz = %d makes %.3g cells; expected at most %d", c->mesh.nz,
                             cells, CASE_MAX_CELLS);

    /* A step writes one snapshot at most. */
    const double intervals = ceil(c->time.end / c->output.snapshot_interval);
    const double snapshots =
        1 + (c->time.max_steps > 0 ? fmin(intervals, (double)c->time.max_steps) : intervals);
    if (snapshots > CASE_MAX_SNAPSHOTS)
        return review_refuse(review, "output.snapshot_interval",
                             "s makes %.7g snapshots up to time.end = %g s; expected at most %d",
                             snapshots, c->time.end, CASE_MAX_SNAPSHOTS);
    return STATUS_OK;
}

static Status check_zones(const Review *review, Along along)
{
    const Case *c = review->c;
    const int count = case_zone_count(c, along);
    for (int n = 0; n < ZONE_CAPACITY; n++) {
        const Zone zone = c->mesh.zones[along][n];
        if (n < count && zone.length == 0)
            return review_refuse(review, zone_key(along, n, "length").text,
                                 "m for %d cells; expected a length above 0", zone.cells);
        if (n >= count && (zone.length > 0 || zone.cells > 0 || zone.grading != 1))
            return review_refuse(
                review, zone_key(along, count, "cells").text,
                "cells; expected zones numbered from 1, each with a length and cells");
    }
    if (count == 0)
        return STATUS_OK;
    const bool x = along == ALONG_X;
    const Spacing spacing = case_spacing(c, along);
    const double listed = case_zone_total(c, along).length;
    if ((x ? c->mesh.grading_x : c->mesh.grading_z) != 1)
        return review_refuse(review, x ? "mesh.grading_x" : "mesh.grading_z",
                             "beside zones; expected a grading for each zone instead");
    if (fabs(listed - spacing.length) > 1e-3 * listed)
        return review_refuse(review, x ? "domain.length" : "domain.height",
                             "m is not the sum of its zones; expected %g m, or other zones",
                             listed);
    if (spacing.cells < count)
        return review_refuse(review, x ? "mesh.nx" : "mesh.nz",
                             "cells for %d zones; expected one for each at least", count);
    return STATUS_OK;
}

static Status check_axis(const Review *review)
{
    const Case *c = review->c;
    if (c->domain.geometry != GEOMETRY_AXISYMMETRIC)
        return STATUS_OK;
    if (c->sides[SIDE_LEFT].type != BOUNDARY_SYMMETRY)
        return review_refuse(review, "left.type",
                             "on the axis of an axisymmetric case; expected symmetry");
    for (const Key *key = key_table; key < key_table + key_count; key++)
        if (key->planar && key_is_stored(key, c) && key_get(key, c) != 0)
            return review_refuse(review, key->name,
                                 "%s in an axisymmetric case; expected 0, or domain.geometry = "
                                 "planar",
                                 dimension_unit(key->dimension));
    return STATUS_OK;
}

/* A coefficient that the model lacks is refused, and so is one that it needs and has not. */
static Status check_rheology(const Review *review)
{
    const Case *c = review->c;
    const Rheology *law = &c->rheology;
    const Key *model = &key_table[key_index("liquid.model")];
    const bool any = law->model != RHEOLOGY_NEWTONIAN;
    const bool carreau = law->model == RHEOLOGY_CARREAU_YASUDA;
    const bool yields = law->model == RHEOLOGY_HERSCHEL_BULKLEY;
    const struct {
        const char *name;
        bool used, needed;
    } coefficients[] = {{"liquid.min_viscosity", any, false},
                        {"liquid.consistency", any && !carreau, any && !carreau},
                        {"liquid.index", any, false},
                        {"liquid.time_constant", carreau, carreau},
                        {"liquid.transition", carreau, false},
                        {"liquid.yield_stress", yields, false}};
    for (size_t n = 0; n < sizeof coefficients / sizeof *coefficients; n++) {
        const Key *key = &key_table[key_index(coefficients[n].name)];
        const bool set = key_get(key, c) != key_default(key, c);
        if (set && !coefficients[n].used)
            return review_refuse(review, key->name,
                                 "is no part of liquid.model = %s; expected another model, or "
                                 "this key removed",
                                 model->choices[law->model]);
        if (!set && coefficients[n].needed)
            return review_refuse(review, model->name, "needs %s; expected a value above 0",
                                 key->name);
    }
    if (any && law->min_viscosity >= c->liquid.viscosity)
        return review_refuse(review, "liquid.viscosity",
                             "Pa s is the greatest of a model; expected more than "
                             "liquid.min_viscosity (%g Pa s)",
                             law->min_viscosity);
    if (carreau && law->index > 1)
        return review_refuse(review, "liquid.index",
                             "would thicken carreau_yasuda without bound; expected at most 1");
    if (any && settings_has(review->settings, "numbers.Re"))
        return review_refuse(review, model->name,
                             "beside numbers.Re; expected liquid.viscosity instead of Re");
    return STATUS_OK;
}

static const Setting *side_setting(const Review *review, Side side, const char *name)
{
    char key[48] = "";
    text_append(key, sizeof key, "%s.%s", side_name(side), name);
    return &review->settings->items[key_index(key)];
}

/* A sweep of such an angle would repeat one run. */
static Status check_static_angle(const Review *review, Side side)
{
    const Boundary *wall = &review->c->sides[side];
    if (contact_model_is_tanh(wall->contact_model) ||
        side_setting(review, side, "contact_angle")->source != SETTING_OVERRIDDEN ||
        side_setting(review, side, "advancing_angle")->source != SETTING_FROM_FILE ||
        side_setting(review, side, "receding_angle")->source != SETTING_FROM_FILE)
        return STATUS_OK;
    char name[48] = "";
    text_append(name, sizeof name, "%s.contact_angle", side_name(side));
    return review_refuse(review, name,
                         "deg has no effect beside advancing_angle (%g) and receding_angle (%g); "
                         "expected those two to be set, or removed",
                         wall->advancing_angle, wall->receding_angle);
}

static Status check_hysteresis(const Review *review)
{
    for (int side = 0; side < SIDE_COUNT; side++) {
        const Boundary *wall = &review->c->sides[side];
        TRY(check_static_angle(review, side));
        if (wall->receding_angle <= wall->advancing_angle ||
            contact_model_is_tanh(wall->contact_model))
            continue;
        const bool receding = wall->receding_angle != wall->contact_angle;
        char name[48] = "";
        text_append(name, sizeof name, "%s.%s_angle", side_name(side),
                    receding ? "receding" : "advancing");
        return review_refuse(review, name,
                             "deg; expected receding_angle (%g) to be at most advancing_angle (%g)",
                             wall->receding_angle, wall->advancing_angle);
    }
    return STATUS_OK;
}

Status case_check_consistency(const Case *c, const Settings *settings, Error *error)
{
    const Review review = {c, settings, error};
    TRY(check_limits(&review));
    TRY(check_zones(&review, ALONG_X));
    TRY(check_zones(&review, ALONG_Z));
    TRY(check_axis(&review));
    TRY(review_bodies(&review));
    TRY(check_rheology(&review));
    return check_hysteresis(&review);
}
