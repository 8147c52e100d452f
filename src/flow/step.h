#ifndef LAMELLA_FLOW_STEP_H
#define LAMELLA_FLOW_STEP_H

#include "flow/flow.h"

/* Advances the flow by dt, and adds the work to `effort`. Collective. */
Status flow_step(Flow *flow, double dt, Effort *effort, Error *error);

#endif
