/* The angle that a wall gives a contact line, as its cosine. */
#ifndef LAMELLA_INTERFACE_CONTACT_LAW_H
#define LAMELLA_INTERFACE_CONTACT_LAW_H

#include "case/case.h"

typedef struct {
    ContactModel model;
    double at_rest[2]; /* cosines at which the line starts to recede, and to advance */
    double offset[2];  /* the same for the law's own argument; for tanh, the angle's full change */
    double angle;      /* at rest, for tanh */
    double per_speed;  /* capillary number of a unit speed; for tanh, one over the speed's scale */
    double logarithm;  /* of the outer length over the microscopic one */
} ContactLaw;

/* `outer_length` is the distance from the wall at which the angle is applied. */
ContactLaw contact_law(const Case *c, Side side, double outer_length);

/* For a line in steady motion; the speed is positive, or +0, when the liquid advances. */
double contact_law_cosine(const ContactLaw *law, double speed);

/* The line is tied to an anchor by a spring, `spring` long, and the anchor obeys the law:
 *
 *     d cosine / dt = -(speed of the line - speed of the anchor) / spring.
 *
 * So the angle takes whatever value holds a pinned line, and the jitter of a line that crosses the
 * cells is smoothed. Returns the cosine after an implicit step in which the line moved `advance`.
 */
double contact_law_step(const ContactLaw *law, double cosine, double advance, double dt,
                        double spring);

#endif
