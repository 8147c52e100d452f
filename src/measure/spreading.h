/* The outcome of an impact: how far it spread, and what makes that number doubtful. */
#ifndef LAMELLA_MEASURE_SPREADING_H
#define LAMELLA_MEASURE_SPREADING_H

#include <stdbool.h>

typedef struct {
    double beta_max, beta_max_contact; /* NAN if the case has no drop */
    double time_of_max;
    bool peak_reached;
    bool far_side_reached; /* the domain is too short */
    bool fragmented;       /* up to time_of_max */
} Spreading;

#endif
