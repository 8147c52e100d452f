/* The inviscid rim-lamella model in closed form. The sheet has h = hi Ti / T, and X = T / Ti. */
#ifndef LAMELLA_THEORY_INVISCID_H
#define LAMELLA_THEORY_INVISCID_H

#include "theory/impact.h"

typedef struct {
    double tension;     /* s */
    double height, age; /* hi and Ti */
    double rim_share;   /* eps: the rims start with the area eps pi ... */
    double defect;      /* ... and take in liquid at this speed, Di */
} InviscidModel;

/* The paper's choice for this model: hi = Ti, so that the sheet has the drop's kinetic energy, and
 * empty rims. */
InviscidModel inviscid_model(const TheoryImpact *impact);

double inviscid_radius(const InviscidModel *model, double x);

/* The X of the greatest radius. */
double inviscid_peak(const InviscidModel *model);

/* The greatest radius at large We, for rims that start empty. */
double inviscid_asymptote(const InviscidModel *model);

#endif
