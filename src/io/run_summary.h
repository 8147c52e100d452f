/* What a run reports about itself. */
#ifndef LAMELLA_IO_RUN_SUMMARY_H
#define LAMELLA_IO_RUN_SUMMARY_H

#include "measure/ledger.h"

enum { SUMMARY_MAX_WARNINGS = 24, SUMMARY_WARNING_SIZE = 512 };

typedef struct {
    Status status;
    Spreading spreading;
    Impact impact;
    EnergyReport energy;
    Fragments fragments; /* at the end */
    Cramped cramped;     /* likewise */
    Geometry geometry;
    double Re, We; /* by the drop's radius; NAN without a drop */
    double time;   /* simulated, at the end */
    double volume_drift, alpha_min, alpha_max;
    long steps, cells;
    int ranks;
    double seconds; /* wall clock, summed over restarts */
    RunCost cost;
    double bytes_per_cell; /* peak resident memory of all ranks */
    int warning_count;
    char warnings[SUMMARY_MAX_WARNINGS][SUMMARY_WARNING_SIZE];
} RunSummary;

#endif
