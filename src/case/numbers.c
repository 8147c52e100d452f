#include "case/numbers.h"

#include "case/motion.h"
#include "case/rheology.h"

#include <math.h>

CaseNumbers case_numbers(const Case *c)
{
    if (!c->drop.present)
        return (CaseNumbers){NAN, NAN, NAN};
    const double density = c->liquid.density;
    const double viscosity = liquid_viscosity_across(c, c->drop.radius);
    const double tension = c->interface.surface_tension;
    const double radius = c->drop.radius;
    const double speed = fabs(c->drop.speed);
    return (CaseNumbers){
        .reynolds = density * speed * radius / viscosity,
        .weber = density * speed * speed * radius / tension,
        .ohnesorge = viscosity / sqrt(density * tension * radius),
    };
}

bool case_has_drop_over_wall(const Case *c)
{
    return c->drop.present && c->drop.phase == PHASE_LIQUID &&
           c->sides[SIDE_BOTTOM].type == BOUNDARY_WALL;
}

bool case_is_impact(const Case *c)
{
    return case_has_drop_over_wall(c) && c->drop.speed > 0;
}

bool case_drop_falls(const Case *c)
{
    const bool released = case_gravity_down(c) > 0 && c->drop.z > c->drop.radius;
    return case_has_drop_over_wall(c) && (c->drop.speed > 0 || released);
}
