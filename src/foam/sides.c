/* Finds each side's conditions, and sorts it by its velocity into a wall or an opening. */
#include "foam/sides.h"

#include <string.h>

Status side_refuse(Importer *importer, const FoamSide *side, const Condition *condition,
                   const char *reason)
{
    return FOAM_REFUSE(condition->entries, importer->error, "patch %s: %s %s: %s",
                       side->patch->name, condition->field, condition->type, reason);
}

bool side_leaves_pressure_free(const FoamSide *side)
{
    return FOAM_AMONG(side->pressure.type, "fixedFluxPressure", "zeroGradient", "buoyantPressure",
                      "fixedFluxExtrapolatedPressure", "slip");
}

Status side_check_still(Importer *importer, const FoamSide *side, const char *keyword,
                        const char *reason)
{
    double velocity[3] = {0};
    TRY(foam_optional_quantity(side->velocity.entries, keyword, 3, FOAM_SPEED, velocity,
                               importer->error));
    return vector_is_zero(velocity) ? STATUS_OK
                                    : side_refuse(importer, side, &side->velocity, reason);
}

static bool patch_is_in_group(const Patch *patch, const char *group)
{
    for (const FoamNode *item = patch->groups ? patch->groups->first : NULL; item;
         item = item->next)
        if (foam_is(item, group))
            return true;
    return strcmp(patch->type, "wall") == 0 && strcmp(group, "wall") == 0;
}

/* OpenFOAM's order: the patch's name, then the last of its groups, then the last pattern. */
static const FoamNode *find_patch_entry(const FoamNode *boundary, const Patch *patch)
{
    const FoamNode *found = foam_lookup(boundary, patch->name);
    if (found && !found->pattern)
        return found;
    found = foam_match(boundary, patch->name);
    for (const FoamNode *entry = boundary->first; entry; entry = entry->next)
        if (!entry->pattern && patch_is_in_group(patch, entry->text))
            found = entry;
    return found;
}

static Status read_condition(const FoamNode *file, const char *field, const Patch *patch,
                             Condition *condition, Error *error)
{
    const FoamNode *boundary = NULL;
    TRY(foam_dictionary(file, "boundaryField", &boundary, error));
    condition->field = field;
    condition->entries = foam_body(find_patch_entry(boundary, patch));
    if (!condition->entries)
        return FOAM_REFUSE(boundary, error, "boundaryField has no dictionary for patch %s",
                           patch->name);
    for (FoamNode *entry = condition->entries->first; entry; entry = entry->next)
        if (FOAM_AMONG(entry->text, "value", "gradient", "limit", "phi", "rho", "psi", "gamma", "U",
                       "patchType"))
            foam_settle(entry); /* first guesses, names of fields, and numerics */
    return foam_word(condition->entries, "type", &condition->type, error);
}

static Status read_conditions(Importer *importer, FoamSide *side)
{
    Error *error = importer->error;
    TRY(read_condition(importer->velocity, "U", side->patch, &side->velocity, error));
    TRY(read_condition(importer->p_rgh, "p_rgh", side->patch, &side->pressure, error));
    return read_condition(importer->alpha, importer->alpha_name, side->patch, &side->alpha, error);
}

static Status refuse_velocity(Importer *importer, const FoamSide *side)
{
    return side_refuse(importer, side, &side->velocity, "this boundary condition is not supported");
}

static bool sides_agree(const FoamSide *first, const FoamSide *second)
{
    if (patch_is_symmetry(first->patch) || patch_is_symmetry(second->patch))
        return patch_is_symmetry(first->patch) && patch_is_symmetry(second->patch);
    return foam_equal(first->velocity.entries, second->velocity.entries) &&
           foam_equal(first->pressure.entries, second->pressure.entries) &&
           foam_equal(first->alpha.entries, second->alpha.entries);
}

static void settle_conditions(const FoamSide *side)
{
    const FoamNode *all[] = {side->velocity.entries, side->pressure.entries, side->alpha.entries};
    for (int i = 0; i < 3; i++)
        for (FoamNode *entry = all[i] ? all[i]->first : NULL; entry; entry = entry->next)
            foam_settle(entry);
}

/* Reads a side's first patch. Any others on it must say the same. */
static Status read_side(Importer *importer, FoamSide *side)
{
    for (const Patch *patch = importer->block.patches; patch; patch = patch->next) {
        if (!patch->lies_on[side->face.axis][side->face.high])
            continue;
        if (!patch_is_plain(patch) && !patch_is_symmetry(patch))
            return STATUS_STOPPED;
        FoamSide part = {.section = side->section, .face = side->face, .patch = patch};
        importer_note(importer, NOTE_CONVERTED, "%s is patch %s", side->section, patch->name);
        if (!patch_is_symmetry(patch))
            TRY(read_conditions(importer, &part));
        if (!side->patch)
            *side = part;
        else if (sides_agree(side, &part))
            settle_conditions(&part);
        else
            importer_refuse(importer, patch->node,
                            "patches %s and %s share a side but differ in their conditions",
                            side->patch->name, patch->name);
    }
    return side->patch ? STATUS_OK : STATUS_STOPPED;
}

static Status import_side(Importer *importer, FoamSide *side, bool *is_open)
{
    if (block_is_axis(&importer->block, side->face)) {
        importer_note(importer, NOTE_CONVERTED, "%s is the wedge's axis", side->section);
        return importer_choose(importer, side->section, "type", "symmetry", importer->block.node);
    }
    TRY(read_side(importer, side));
    if (patch_is_symmetry(side->patch))
        return importer_choose(importer, side->section, "type", "symmetry", side->patch->node);
    if (side_is_wall(side))
        return side_import_wall(importer, side);
    *is_open = side_is_open(side);
    return *is_open ? STATUS_OK : refuse_velocity(importer, side);
}

void import_sides(Importer *importer)
{
    static const char *const sections[SIDE_COUNT] = {"left", "right", "bottom", "top"};
    FoamSide openings[SIDE_COUNT];
    int opening_count = 0;
    for (int index = 0; index < SIDE_COUNT; index++) {
        FoamSide side = {.section = sections[index], .face = importer->faces[index]};
        bool is_open = false;
        importer_collect(importer, import_side(importer, &side, &is_open));
        if (is_open)
            openings[opening_count++] = side;
    }
    side_import_openings(importer, openings, opening_count);
}

/* Where a tool makes patches or removes them, the fields need not name those of blockMeshDict. */
void import_check_conditions(Importer *importer)
{
    for (const Patch *patch = importer->block.patches; patch; patch = patch->next) {
        FoamSide side = {.patch = patch};
        if (!patch_is_plain(patch) || read_conditions(importer, &side) != STATUS_OK)
            continue;
        if (side_is_wall(&side))
            side_check_wall(importer, &side);
        else if (!side_is_open(&side))
            importer_collect(importer, refuse_velocity(importer, &side));
    }
}
