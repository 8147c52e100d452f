/* What a wall's angles come to. */
#ifndef LAMELLA_CASE_WALL_H
#define LAMELLA_CASE_WALL_H

#include "case/case.h"

#include <math.h>

/* The angle of a contact line at rest, and of the wall's surface energy. Hysteresis keeps it from
 * the receding angle to the advancing one, whatever contact_angle says. */
static inline double wall_rest_angle(const Boundary *wall)
{
    if (contact_model_is_tanh(wall->contact_model))
        return wall->contact_angle;
    return fmin(fmax(wall->contact_angle, wall->receding_angle), wall->advancing_angle);
}

/* Whether the angle may follow the contact line's motion. */
static inline bool wall_is_dynamic(const Boundary *wall)
{
    return wall->type == BOUNDARY_WALL && (wall->contact_model != CONTACT_CONSTANT ||
                                           wall->advancing_angle != wall->contact_angle ||
                                           wall->receding_angle != wall->contact_angle);
}

#endif
