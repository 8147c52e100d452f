/* A drop's speed, where the user has given something else for it. Both take the size, the fluids
 * and gravity from the settings, so call them once those are final. A message starts with `place`.
 */
#ifndef LAMELLA_SETUP_DROP_SPEED_H
#define LAMELLA_SETUP_DROP_SPEED_H

#include "case/settings.h"

/* After a fall from rest through this height of gas. */
Status speed_from_height(const Settings *settings, double height, const char *place, double *speed,
                         Error *error);

/* At which a real liquid has this Weber number, by the radius. */
Status speed_from_weber(const Settings *settings, double weber, const char *place, double *speed,
                        Error *error);

#endif
