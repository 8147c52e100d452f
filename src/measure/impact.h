/* What an impact comes to, besides its spreading. docs/measures.md defines each measure. */
#ifndef LAMELLA_MEASURE_IMPACT_H
#define LAMELLA_MEASURE_IMPACT_H

#include "measure/contact.h"
#include "measure/energy.h"
#include "measure/force.h"
#include "measure/spreading.h"

typedef enum {
    OUTCOME_UNDECIDED,
    OUTCOME_DEPOSITS,
    OUTCOME_BOUNCES,
    OUTCOME_PARTLY_BOUNCES,
    OUTCOME_BREAKS_UP
} Outcome;

/* NAN where a run has no such measure. */
typedef struct {
    Outcome outcome;
    double time_of_contact, contact_time, restitution;
    double force_peak_1, time_of_force_peak_1, force_peak_2, time_of_force_peak_2;
    double crown_radius, crown_height, crater_depth;
} Impact;

/* NULL while it is undecided. */
const char *outcome_name(Outcome outcome);

/* That of a run without any. */
Impact impact_unknown(void);

/* The part that outlines alone give. */
Impact impact_of_outlines(const Tracker *tracker, const Case *c);

/* The sizes of the cells at the drop's start, and the height of those on the wall. */
typedef struct {
    double width, height, wall;
} CellSizes;

typedef struct {
    /* A mesh may be too coarse to thin the gas under the drop to the threshold of `contact`. That
     * of `coarse` is a wall cell higher. */
    Contact contact, coarse;
    ForceTracker force;
    Flight last;
    double lowest;          /* of the centroid */
    double time_of_motion;  /* when the drop was last not calm, */
    double time_of_stir;    /* and not still */
    bool recoiled;          /* the centroid has regained half of the height that it lost */
    bool trapped;           /* the energy no longer suffices to leave the wall */
    bool spilled;           /* liquid left the domain during the contact */
    bool shed;              /* a piece has been off the wall while another was on it */
    long on_wall, off_axis; /* pieces: now, or when the drop lifted off */
} ImpactTracker;

ImpactTracker impact_start(const Case *c, CellSizes cells, double time, const Outline *outline,
                           const Integrals *integrals);

/* Samples come in the order of time, the first included. */
void impact_add(ImpactTracker *impact, const Case *c, double time, const Outline *outline,
                const Integrals *integrals, const EnergyBook *book);

/* Whether a drop that may lift off has risen too far since the last sample to time that. */
bool impact_needs_sample(const ImpactTracker *impact, const Case *c, double time);

/* Every step comes here, with the impulse that the wall took in it. */
void impact_add_impulse(ImpactTracker *impact, double time, double impulse);

/* Whether the drop has left the wall or come to rest. */
bool impact_is_over(const ImpactTracker *impact, const Tracker *tracker, const Case *c);

/* Whether liquid has reached the top while the drop has yet to leave the wall. */
bool impact_needs_headroom(const ImpactTracker *impact, const Tracker *tracker);

Impact impact_report(const ImpactTracker *impact, const Tracker *tracker, const Case *c);
unsigned impact_doubts(const ImpactTracker *impact, const Case *c);

#endif
