/* The way into this folder: what a run has measured, written and spent, kept across a restart. */
#ifndef LAMELLA_MEASURE_LEDGER_H
#define LAMELLA_MEASURE_LEDGER_H

#include "measure/impact.h"
#include "measure/loads.h"

/* The run's own stages follow the solver's. */
enum { STAGE_MEASURING = STAGE_COUNT, STAGE_OUTPUT, RUN_STAGE_COUNT };

/* Totals over all steps. */
typedef struct {
    double seconds;                        /* wall clock */
    double stage_seconds[RUN_STAGE_COUNT]; /* mean over the ranks */
    long pressure_solves, pressure_iterations, viscous_iterations;
    Traffic traffic; /* the solver's, on the busiest rank */
} RunCost;

/* Zero is a run that has not started. */
typedef struct {
    Tracker tracker;
    double first_volume, volume_drift;
    double alpha_min, alpha_max;
    long snapshots;
    long step_of_row, step_of_snapshot; /* the last of each */
    RunCost cost;

    /* A checkpoint of version 0.1.0 has none of what follows. Its run opens these books when it
     * resumes, `late`, and reports nothing that depends on its past. */
    bool opened, late;
    EnergyBook energy;
    ImpactTracker impact;
    double momentum;                    /* after the last step */
    double time_of_row, impulse_of_row; /* at the last row */
} Ledger;

/* One row of the history. */
typedef struct {
    Clock clock;
    Outline outline;
    Integrals integrals;
    Loads loads;
    double circularity;
    double wall_force, energy_remainder; /* from ledger_add_row */
} Sample;

/* Collective. */
Status sample_measure(const Case *c, Solver *solver, Sample *sample, Error *error);

/* Collective. Before the first step, and again on resuming; open books stay as they are. */
void ledger_open(Ledger *ledger, const Case *c, const Solver *solver, const Sample *sample);

/* Collective. After every step. */
void ledger_add_step(Ledger *ledger, const Case *c, const Solver *solver);

/* A second sample of the same time is ignored. */
void ledger_add(Ledger *ledger, const Case *c, const Sample *sample);

/* Collective. Completes a sample that is to be a row of the history. */
void ledger_add_row(Ledger *ledger, const Case *c, const Solver *solver, Sample *sample);

Spreading ledger_spreading(const Ledger *ledger, const Case *c);
Impact ledger_impact(const Ledger *ledger, const Case *c);
EnergyReport ledger_energy(const Ledger *ledger);

/* The sides at which the liquid has lacked room. */
typedef struct {
    bool left, right, top;
} Cramped;

Cramped ledger_cramped(const Ledger *ledger, const Case *c, const Sample *last);

const char *run_stage_name(int stage);

#endif
