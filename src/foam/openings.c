/* Open sides. Ours have the pressure of still gas. */
#include "foam/sides.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

bool side_is_open(const FoamSide *side)
{
    return FOAM_AMONG(side->velocity.type, "zeroGradient", "inletOutlet",
                      "pressureInletOutletVelocity", "pressureInletVelocity");
}

/* Whether a drop or a box touches a face. */
static bool shape_touches(const Importer *importer, Face face)
{
    for (int i = 0; i < importer->box_count; i++)
        if (block_is_reached(&importer->block, face, &importer->boxes[i].extent))
            return true;
    return importer_drop_reaches(importer, face);
}

static bool starts_wet(const Importer *importer, Face face)
{
    return shape_touches(importer, face) || importer->background == PHASE_LIQUID;
}

/* Whether a side lies across gravity. */
static bool is_level(const Importer *importer, const FoamSide *side)
{
    return !importer->is_inclined && side->face.axis == importer->faces[SIDE_BOTTOM].axis;
}

static Status read_inflow(Importer *importer, const FoamSide *side, Inflow *inflow)
{
    const Condition *alpha = &side->alpha;
    if (strcmp(alpha->type, "zeroGradient") == 0) {
        *inflow = INFLOW_ADJACENT;
        return STATUS_OK;
    }
    if (!FOAM_AMONG(alpha->type, "inletOutlet", "fixedValue"))
        return side_refuse(importer, side, alpha, "not supported on an open side");
    const char *keyword = strcmp(alpha->type, "inletOutlet") == 0 ? "inletValue" : "value";
    double value = 0;
    Phase phase = PHASE_GAS;
    TRY(foam_value(alpha->entries, keyword, 1, &value, importer->error));
    TRY(importer_phase(importer, value, alpha->entries, &phase));
    *inflow = phase == PHASE_GAS ? INFLOW_GAS : INFLOW_LIQUID;
    return STATUS_OK;
}

/* Zero gradients for everything fix no pressure. Where only gas lies, they are meant as the far
 * field, and that is what our open side is. */
static Status convert_far_field(Importer *importer, const FoamSide *side, Inflow *inflow)
{
    if (strcmp(side->velocity.type, "zeroGradient") != 0 || starts_wet(importer, side->face) ||
        *inflow == INFLOW_LIQUID)
        return side_refuse(importer, side, &side->pressure,
                           "this open side needs totalPressure or fixedValue");
    *inflow = INFLOW_GAS;
    importer_note(importer, NOTE_REPLACED,
                  "%s: the zero gradient side (U zeroGradient, p_rgh %s, %s %s) -> our open side, "
                  "at the pressure of still gas, where gas flows in",
                  side->section, side->pressure.type, side->alpha.field, side->alpha.type);
    return STATUS_OK;
}

/* These fix the pressure itself, not p_rgh. */
static bool fixes_static_pressure(const FoamSide *side)
{
    return FOAM_AMONG(side->pressure.type, "prghPressure", "prghTotalPressure",
                      "prghEntrainmentPressure");
}

/* `shared` is NAN until a side has given it. */
static Status check_same_pressure(Importer *importer, const FoamSide *side, double *shared)
{
    const Condition *condition = &side->pressure;
    if (!fixes_static_pressure(side) &&
        !FOAM_AMONG(condition->type, "totalPressure", "entrainmentPressure", "fixedValue"))
        return side_refuse(importer, side, condition, "not supported on an open side");
    const char *keyword = strcmp(condition->type, "fixedValue") == 0 ? "value" : "p0";
    if (strcmp(condition->type, "prghPressure") == 0)
        keyword = "p";
    if (!foam_match(condition->entries, keyword))
        return FOAM_REFUSE(condition->entries, importer->error, "patch %s: p_rgh %s: %s is missing",
                           side->patch->name, condition->type, keyword);
    double pressure = 0;
    TRY(foam_quantity(condition->entries, keyword, 1, (FoamUnit){1, -1, -2}, &pressure,
                      importer->error));
    if (!isnan(*shared) && pressure != *shared)
        return side_refuse(importer, side, condition,
                           "a pressure difference between open sides is not supported");
    *shared = pressure;
    return STATUS_OK;
}

/* A fixed p_rgh means p = p_rgh - rho g (z - level), with the density at the side. For liquid that
 * is the pressure of still gas only at the level itself, or else up to a constant, which does not
 * matter if no other side or phase has another. */
static Status check_no_liquid_head(Importer *importer, const FoamSide *side, int count,
                                   Inflow inflow)
{
    const Face bottom = importer->faces[SIDE_BOTTOM];
    const double height = block_size(&importer->block, bottom.axis);
    const double z = side->face.high == bottom.high ? 0 : height;
    const bool horizontal = is_level(importer, side);
    const bool at_level = horizontal && fabs(z - importer->level) < FOAM_ROUNDING * height;
    if ((importer->gravity == 0 || at_level) && !importer->has_gravity_across)
        return STATUS_OK;
    const bool wet = starts_wet(importer, side->face);
    if (!wet && inflow != INFLOW_LIQUID) {
        importer_note(importer, NOTE_REPLACED,
                      "%s: the weight that p_rgh would give to liquid on this side -> none",
                      side->section);
        return STATUS_OK;
    }
    const bool only_liquid = wet && !shape_touches(importer, side->face) && inflow != INFLOW_GAS;
    if (horizontal && count == 1 && only_liquid)
        return STATUS_OK;
    char reason[256] = "under gravity this holds the liquid at its own hydrostatic pressure, which "
                       "our open side does not; ";
    const Extent *extent = &importer->block.extent;
    if (horizontal && !importer->has_gravity_across)
        text_append(reason, sizeof reason, "if still gas is meant, give constant/hRef the value %g",
                    (side->face.high ? extent->high : extent->low)[bottom.axis]);
    else
        text_append(reason, sizeof reason, "keep the liquid off this side, or make it a wall");
    return side_refuse(importer, side, &side->pressure, reason);
}

/* Still gas has an even pressure only on one level. Elsewhere an even pressure drives a draught,
 * which nobody means to have, and which the liquid hardly feels if the gas is light. */
static Status check_one_level(Importer *importer, const FoamSide *side, int count, Inflow inflow)
{
    if (importer->gravity == 0 || (count == 1 && is_level(importer, side)))
        return STATUS_OK;
    if (!importer->has_light_gas || starts_wet(importer, side->face) || inflow == INFLOW_LIQUID)
        return side_refuse(importer, side, &side->pressure,
                           "under gravity this is supported only on a level side with no other "
                           "open, or in a light gas");
    importer_note(importer, NOTE_REPLACED,
                  "%s: the draught that an even pressure would drive under gravity -> none",
                  side->section);
    return STATUS_OK;
}

static Status import_opening(Importer *importer, const FoamSide *side, int count, double *pressure)
{
    static const char *const inflows[] = {
        [INFLOW_GAS] = "gas", [INFLOW_LIQUID] = "liquid", [INFLOW_ADJACENT] = "adjacent"};
    static const char forced[] = "a given inflow velocity is not supported";
    TRY(side_check_still(importer, side, "inletValue", forced));
    TRY(side_check_still(importer, side, "tangentialVelocity", forced));
    Inflow inflow = INFLOW_GAS;
    TRY(read_inflow(importer, side, &inflow));
    if (side_leaves_pressure_free(side)) {
        TRY(convert_far_field(importer, side, &inflow));
    } else {
        TRY(check_same_pressure(importer, side, pressure));
        importer_note(importer, NOTE_REPLACED,
                      "%s: U %s, p_rgh %s -> our open side, at the pressure of still gas",
                      side->section, side->velocity.type, side->pressure.type);
        TRY(fixes_static_pressure(side) ? check_one_level(importer, side, count, inflow)
                                        : check_no_liquid_head(importer, side, count, inflow));
    }
    TRY(importer_choose(importer, side->section, "type", "open", side->velocity.entries));
    return importer_choose(importer, side->section, "inflow", inflows[inflow], side->alpha.entries);
}

void side_import_openings(Importer *importer, const FoamSide *sides, int count)
{
    double pressure = NAN;
    for (int i = 0; i < count; i++)
        importer_collect(importer, import_opening(importer, &sides[i], count, &pressure));
}
