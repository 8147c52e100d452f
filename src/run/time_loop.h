/* The steps of one run, from its first or resumed state to its end. */
#ifndef LAMELLA_RUN_TIME_LOOP_H
#define LAMELLA_RUN_TIME_LOOP_H

#include "run/control.h"
#include "run/progress.h"

typedef struct {
    Recorder recorder; /* holds the case and the solver */
    Control control;
    Progress progress;
    bool stop_at_far_side, stop_at_top;
} TimeLoop;

/* Collective. The recorder must be open. */
Status time_loop_run(TimeLoop *loop, Error *error);

bool time_loop_is_complete(const TimeLoop *loop);

#endif
