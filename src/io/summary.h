/* What a run reports about itself. */
#ifndef LAMELLA_IO_SUMMARY_H
#define LAMELLA_IO_SUMMARY_H

#include "base/error.h"
#include "flow/solver.h"
#include "measure/spreading.h"

/* The run's own stages follow the solver's. */
enum { STAGE_MEASURING = STAGE_COUNT, STAGE_OUTPUT, RUN_STAGE_COUNT };

enum { SUMMARY_MAX_WARNINGS = 16, SUMMARY_WARNING_SIZE = 512 };

/* Of the steps since the run last started or resumed. */
typedef struct {
    long steps;
    double seconds[RUN_STAGE_COUNT];                /* mean over the ranks */
    double pressure_iterations, viscous_iterations; /* a solve, and a step */
    Traffic traffic;                                /* a step, on the busiest rank */
    double bytes_per_cell;                          /* peak resident memory of all ranks */
} RunCost;

typedef struct {
    Status status;
    Spreading spreading;
    double Re, We; /* by the drop's radius; NAN without a drop */
    double time;   /* simulated, at the end */
    double volume_drift, alpha_min, alpha_max;
    long steps, cells;
    int ranks;
    double seconds; /* wall clock, summed over restarts */
    RunCost cost;
    int warning_count;
    char warnings[SUMMARY_MAX_WARNINGS][SUMMARY_WARNING_SIZE];
} RunSummary;

#endif
