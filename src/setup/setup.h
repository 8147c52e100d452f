/* From the physics to a case that can run: its sizes, its mesh, and what is doubtful about it. */
#ifndef LAMELLA_SETUP_SETUP_H
#define LAMELLA_SETUP_SETUP_H

#include "base/parallel.h"
#include "case/keys.h"
#include "case/spacing.h"
#include "theory/theory.h"

#include <stdio.h>

/* describe.c: what `check` and `run` say about a case before any work. */

/* Geometry, gravity, Re, We and Oh by radius and by diameter, cells, cell sizes and memory, as
 * "name = value" lines. The caller checks the stream. */
void case_describe(const Case *c, FILE *stream);

/* The most ranks that the mesh keeps busy. */
int case_useful_ranks(const Case *c);

/* warnings.c: reasons to doubt the results, a line each, with no "warning:" before it and no
 * newline. */
enum { WARNINGS_CAPACITY = 16 };
typedef struct {
    int count;
    char lines[WARNINGS_CAPACITY][320];
} CaseWarnings;

CaseWarnings case_warnings(const Case *c);

/* idle_keys.c: whether the key's value makes no difference to this case. */
bool key_is_idle(const Key *key, const Case *c);

/* estimate.c: what a run takes, within a factor of a few. */
typedef struct {
    double steps, snapshots, bytes;
} RunEstimate;

typedef struct {
    char text[128];
} EstimateText;

RunEstimate case_estimate(const Case *c);
EstimateText case_estimate_text(const Case *c);

/* Refuses an estimate past time.step_limit, output.snapshot_limit or output.byte_limit. */
Status case_check_limits(const Case *c, Error *error);

/* Collective. Refuses a mesh that is too coarse for its drop, or too large for any machine. */
Status case_check_memory(const Case *c, MPI_Comm comm, Error *error);

/* sizing.c: the room and the time that an impact needs, estimated from Re, We and the angle alone.
 * A poor estimate costs time but not accuracy, since a run that outgrows it is extended. */

/* Whether beta_max is what the case is about: a liquid drop falls on a dry wall. The functions
 * below need such a case, unless they say otherwise. */
bool sizing_applies(const Case *c);

TheoryImpact sizing_impact(const Case *c);

/* Gives a half drop a domain that just holds it, at the same dx. Leaves a whole drop and a mesh
 * with zones alone, and a domain whose end would cut another body or part from it. */
void sizing_fit_length(Case *c);

/* A time well after the peak. */
double sizing_end(const Case *c);

/* Adds room on the sides that the liquid has reached. All bodies keep their distances from each
 * other, and from a side that gets none. */
void sizing_lengthen(Case *c, bool left, bool right);

/* The same at the top, for any impact. `start` is the case before it was ever raised. */
bool sizing_may_raise(const Case *c, const Case *start);
void sizing_raise(Case *c);
void sizing_raise_to(Case *c, double height);

/* Gives a case the room that those have made in a copy of it. */
void sizing_adopt_room(Case *c, const Case *enlarged);

/* For a run that has ended before its peak. */
void sizing_prolong(Case *c);

/* What the 3D correlations expect of a sphere, under the names that `lamella theory` gives them. */
#define SPHERE_ROISMAN "beta_roisman"
#define SPHERE_BUDGET "beta_energy_budget_3d"

typedef struct {
    double roisman;
    double budget; /* inviscid */
} SphereEstimates;

/* Whether a liquid sphere falls on a dry wall. */
bool sphere_applies(const Case *c);

/* NAN for any other case. */
SphereEstimates sphere_estimates(const Case *c);

/* phase_field_mesh.c: the mesh on which a campaign runs the diffuse-interface rows of a VOF base
 * case. */

/* Replaces c->mesh, for the same domain. The case must have a drop. */
void phase_field_mesh_derive(Case *c);

#endif
