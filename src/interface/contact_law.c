#include "interface/contact_law.h"

#include "base/simd.h"
#include "case/rheology.h"

#include <math.h>

enum { BISECTIONS = 60 };

/* Kistler's (1993) fit to Hoffman's measurements. */
static double hoffman_cosine(double capillary_number)
{
    const double x = greater(capillary_number, 0);
    return 1 - 2 * tanh(5.16 * pow(x / (1 + 1.31 * pow(x, 0.99)), 0.706));
}

static double hoffman_inverse(double cosine)
{
    double low = 0, high = 1e3;
    for (int n = 0; n < BISECTIONS; n++) {
        const double middle = (low + high) / 2;
        *(hoffman_cosine(middle) > cosine ? &low : &high) = middle;
    }
    return high;
}

ContactLaw contact_law(const Case *c, Side side, double outer_length)
{
    const Boundary *wall = &c->sides[side];
    const double sigma = c->interface.surface_tension;
    const double angles[2] = {wall->receding_angle * M_PI / 180,
                              wall->advancing_angle * M_PI / 180};
    ContactLaw law = {.model = wall->contact_model,
                      .per_speed = sigma > 0 ? liquid_viscosity_across(c, outer_length) / sigma : 0,
                      .logarithm = greater(0, log(outer_length / wall->microscopic_length))};
    if (contact_model_is_tanh(law.model)) {
        const bool limits = law.model == CONTACT_TANH;
        law.per_speed = 1 / wall->speed_scale;
        law.angle = wall->contact_angle * M_PI / 180;
        for (int n = 0; n < 2; n++) {
            law.at_rest[n] = cos(law.angle);
            law.offset[n] = angles[n] - (limits ? law.angle : angles[1 - n]);
        }
        return law;
    }
    for (int n = 0; n < 2; n++) {
        law.at_rest[n] = cos(angles[n]);
        law.offset[n] =
            law.model == CONTACT_KISTLER ? hoffman_inverse(law.at_rest[n]) : pow(angles[n], 3);
    }
    return law;
}

double contact_law_cosine(const ContactLaw *law, double speed)
{
    const int advancing = !signbit(speed);
    const double capillary_number = speed * law->per_speed, offset = law->offset[advancing];
    switch (law->model) {
    case CONTACT_KISTLER:
        return hoffman_cosine(offset + capillary_number);
    case CONTACT_COX_VOINOV: /* theta^3 = theta_0^3 + 9 Ca ln(L / l): Voinov 1976, Cox 1986 */
        return cos(clamp(cbrt(offset + 9 * capillary_number * law->logarithm), 0, M_PI));
    case CONTACT_TANH:
    case CONTACT_TANH_DIFFERENCE: /* OpenFOAM's dynamicAlphaContactAngle */
        return cos(clamp(law->angle + offset * tanh(fabs(speed) * law->per_speed), 0, M_PI));
    default:
        return law->at_rest[advancing];
    }
}

double contact_law_step(const ContactLaw *law, double cosine, double advance, double dt,
                        double spring)
{
    /* An angle that falls as the line speeds up would not hold the anchor back. It relaxes to the
     * law's value instead, while the line crosses the spring's length. */
    if (contact_model_is_tanh(law->model) && (law->offset[0] > 0 || law->offset[1] < 0))
        return cosine + lesser(dt / (law->per_speed * spring) + fabs(advance) / spring, 1) *
                            (contact_law_cosine(law, advance / dt) - cosine);
    const double pinned = cosine - advance / spring;
    const double at_rest = clamp(pinned, law->at_rest[1], law->at_rest[0]);
    if (pinned == at_rest || law->model == CONTACT_CONSTANT)
        return at_rest;
    /* The anchor slides by no more than would bring the angle back to the edge of the range. */
    const double fastest = (at_rest - pinned) * spring / dt;
    double low = lesser(fastest, 0), high = greater(fastest, 0);
    for (int n = 0; n < BISECTIONS; n++) {
        const double speed = (low + high) / 2;
        *(contact_law_cosine(law, speed) > pinned + speed * dt / spring ? &low : &high) = speed;
    }
    return contact_law_cosine(law, (low + high) / 2);
}
