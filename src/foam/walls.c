/* Walls: the speed, the slip length and the contact angle. */
#include "foam/sides.h"

#include <string.h>

/* Degrees through the phase that alpha measures, which advances at the speed u.
 * dynamicAlphaContactAngle has
 *     theta = theta0 + (advancing - receding) tanh(u / speed),
 * which neither pins the line nor tends to those two angles. In the dynamic model of contactAngle,
 * theta goes from theta0 to the one or the other as tanh(|u| / speed). */
typedef struct {
    double theta0, advancing, receding;
    double speed; /* 0 for a constant angle */
    bool tends_to_limits;
} ContactAngle;

static const char no_inlet[] = "an inlet is not supported";

bool side_is_wall(const FoamSide *side)
{
    return FOAM_AMONG(side->velocity.type, "noSlip", "fixedValue", "movingWallVelocity", "slip",
                      "partialSlip", "uniformFixedValue", "translatingWallVelocity");
}

static double wall_cell_height(const Block *block, Face face)
{
    return zone_width(spacing_from(&block->spacings[face.axis], face.high).zones[0], 0);
}

/* partialSlip sets u_wall = (1 - f) u_cell, half a cell of height d from the wall. Navier's
 * u_wall = lambda (u_cell - u_wall) / (d / 2) is the same for lambda = d (1 - f) / (2 f). */
static Status convert_partial_slip(Importer *importer, const FoamSide *side, double *slip_length)
{
    double fraction = 0;
    TRY(foam_value(side->velocity.entries, "valueFraction", 1, &fraction, importer->error));
    if (fraction < 0 || fraction > 1)
        return side_refuse(importer, side, &side->velocity, "valueFraction must be from 0 to 1");
    const double height = wall_cell_height(&importer->block, side->face);
    *slip_length = fraction > 0 ? height * (1 - fraction) / (2 * fraction) : INFINITY;
    importer_note(importer, NOTE_CONVERTED,
                  "%s: partialSlip with valueFraction %g on a wall cell of %g m is a slip length "
                  "of %g m",
                  side->section, fraction, height, *slip_length);
    return STATUS_OK;
}

static Status import_slip(Importer *importer, const FoamSide *side)
{
    const char *type = side->velocity.type;
    double slip_length = strcmp(type, "slip") == 0 ? INFINITY : 0;
    if (strcmp(type, "partialSlip") == 0)
        TRY(convert_partial_slip(importer, side, &slip_length));
    return importer_set(importer, side->section, "slip_length", slip_length,
                        side->velocity.entries);
}

static Status read_velocity(const Condition *condition, double velocity[3], Error *error)
{
    const FoamNode *entries = condition->entries;
    if (FOAM_AMONG(condition->type, "fixedValue", "movingWallVelocity"))
        return foam_optional_quantity(entries, "value", 3, FOAM_SPEED, velocity, error);
    if (strcmp(condition->type, "partialSlip") == 0)
        return foam_optional_quantity(entries, "refValue", 3, FOAM_SPEED, velocity, error);
    if (strcmp(condition->type, "uniformFixedValue") == 0)
        return foam_quantity(entries, "uniformValue", 3, FOAM_SPEED, velocity, error);
    if (strcmp(condition->type, "translatingWallVelocity") == 0)
        return foam_quantity(entries, "U", 3, FOAM_SPEED, velocity, error);
    return STATUS_OK;
}

/* The wall's speed along itself, towards our +x or +z. */
static Status read_speed(Importer *importer, const FoamSide *side, double *speed)
{
    double velocity[3] = {0};
    TRY(read_velocity(&side->velocity, velocity, importer->error));
    if (velocity[side->face.axis] != 0)
        return side_refuse(importer, side, &side->velocity, no_inlet);
    if (velocity[importer->block.flat] != 0)
        return side_refuse(importer, side, &side->velocity,
                           "a moving wall must move in the mesh's plane");
    const Face left = importer->faces[SIDE_LEFT];
    const Face start = side->face.axis == left.axis ? importer->faces[SIDE_BOTTOM] : left;
    *speed = face_inward(start, velocity);
    return STATUS_OK;
}

static Status import_speed(Importer *importer, const FoamSide *side, double speed)
{
    if (speed == 0)
        return STATUS_OK;
    if (importer->block.is_wedge)
        return side_refuse(importer, side, &side->velocity,
                           "a moving wall is not supported on a wedge");
    return importer_set(importer, side->section, "speed", speed, side->velocity.entries);
}

/* Despite its name, thetaA holds where the flow is into the phase, that is, where it recedes
 * (OpenFOAM's bug 2864). thetaAdv and thetaRec mean what they say. */
static Status read_dynamic_angle(const FoamNode *entries, ContactAngle *angle, Error *error)
{
    const bool inward = !angle->tends_to_limits && foam_lookup(entries, "thetaA");
    TRY(foam_quantity(entries, "uTheta", 1, FOAM_SPEED, &angle->speed, error));
    TRY(foam_value(entries, inward ? "thetaR" : "thetaAdv", 1, &angle->advancing, error));
    return foam_value(entries, inward ? "thetaA" : "thetaRec", 1, &angle->receding, error);
}

/* The newer type contactAngle is constant, unless it names a model. */
static Status read_angle(Importer *importer, const FoamSide *side, ContactAngle *angle)
{
    Error *error = importer->error;
    const Condition *alpha = &side->alpha;
    const FoamNode *entries = alpha->entries;
    const char *model = alpha->type;
    *angle = (ContactAngle){.theta0 = 90};
    if (FOAM_AMONG(model, "zeroGradient", "slip", "inletOutlet"))
        return STATUS_OK; /* all three give 90 degrees where nothing flows in */
    if (strcmp(model, "contactAngle") == 0) {
        const FoamNode *given = foam_lookup(entries, "contactAngle");
        model = "constant";
        entries = foam_body(given) ? foam_body(given) : entries;
        if (given)
            TRY(foam_word(entries, foam_body(given) ? "type" : "contactAngle", &model, error));
    }
    angle->tends_to_limits = strcmp(model, "dynamic") == 0;
    if (FOAM_AMONG(model, "dynamicAlphaContactAngle", "dynamic"))
        TRY(read_dynamic_angle(entries, angle, error));
    else if (!FOAM_AMONG(model, "constantAlphaContactAngle", "constant"))
        return side_refuse(importer, side, &(Condition){alpha->field, model, entries},
                           "not supported on a wall");
    return foam_value(entries, "theta0", 1, &angle->theta0, error);
}

static bool angle_varies(const ContactAngle *angle)
{
    return angle->speed > 0 && (angle->advancing != angle->receding ||
                                (angle->tends_to_limits && angle->advancing != angle->theta0));
}

/* The liquid advances where the gas recedes. */
static void mirror_angle(ContactAngle *angle)
{
    const ContactAngle gas = *angle;
    angle->theta0 = 180 - gas.theta0;
    angle->advancing = 180 - gas.receding;
    angle->receding = 180 - gas.advancing;
}

static Status set_tanh_law(Importer *importer, const FoamSide *side, const ContactAngle *angle)
{
    const FoamNode *origin = side->alpha.entries;
    if (angle->advancing < angle->receding)
        importer_note(importer, NOTE_CONVERTED,
                      "%s: as in interFoam, which applies thetaA to a receding line, the angle "
                      "falls as the line advances; swap advancing_angle and receding_angle if it "
                      "should rise",
                      side->section);
    TRY(importer_set(importer, side->section, "advancing_angle", angle->advancing, origin));
    TRY(importer_set(importer, side->section, "receding_angle", angle->receding, origin));
    TRY(importer_set(importer, side->section, "speed_scale", angle->speed, origin));
    return importer_choose(importer, side->section, "contact_model",
                           angle->tends_to_limits ? "tanh" : "tanh_difference", origin);
}

static Status import_angle(Importer *importer, const FoamSide *side)
{
    ContactAngle angle;
    TRY(read_angle(importer, side, &angle));
    const bool varies = angle_varies(&angle);
    if (!varies && angle.advancing != 0)
        importer_note(importer, NOTE_CONVERTED, "%s: this %s stays at theta0", side->section,
                      side->alpha.type);
    if (importer->alpha_phase == PHASE_GAS && (angle.theta0 != 90 || varies)) {
        importer_note(importer, NOTE_CONVERTED,
                      "%s: theta0 %g through the gas is %g through the liquid", side->section,
                      angle.theta0, 180 - angle.theta0);
        mirror_angle(&angle);
    }
    if (varies)
        TRY(set_tanh_law(importer, side, &angle));
    const FoamNode *limit = foam_lookup(side->alpha.entries, "limit");
    if (limit)
        importer_note(importer, NOTE_REPLACED, "%s: %s -> our wetting condition", side->section,
                      foam_quote(limit).text);
    return importer_set(importer, side->section, "contact_angle", angle.theta0,
                        side->alpha.entries);
}

static Status check_pressure(Importer *importer, const FoamSide *side)
{
    if (side_leaves_pressure_free(side))
        return STATUS_OK;
    return side_refuse(importer, side, &side->pressure, "not supported on a wall");
}

/* What an inlet says of alpha and p_rgh is no further reason. */
Status side_import_wall(Importer *importer, const FoamSide *side)
{
    TRY(importer_choose(importer, side->section, "type", "wall", side->velocity.entries));
    double speed = 0;
    TRY(read_speed(importer, side, &speed));
    importer_collect(importer, import_speed(importer, side, speed));
    importer_collect(importer, import_slip(importer, side));
    importer_collect(importer, check_pressure(importer, side));
    return import_angle(importer, side);
}

void side_check_wall(Importer *importer, const FoamSide *side)
{
    double velocity[3] = {0};
    ContactAngle angle;
    if (!importer_collect(importer, read_velocity(&side->velocity, velocity, importer->error)))
        return;
    /* Without a face, only the patch's type tells an inlet from a moving wall. */
    if (!vector_is_zero(velocity) && strcmp(side->patch->type, "wall") != 0) {
        importer_collect(importer, side_refuse(importer, side, &side->velocity, no_inlet));
        return;
    }
    importer_collect(importer, check_pressure(importer, side));
    importer_collect(importer, read_angle(importer, side, &angle));
}
