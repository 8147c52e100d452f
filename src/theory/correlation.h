/* Estimates of beta_max in closed form. They are not clipped: at small We the ones that subtract a
 * capillary term turn negative. */
#ifndef LAMELLA_THEORY_CORRELATION_H
#define LAMELLA_THEORY_CORRELATION_H

#include "theory/impact.h"

#define PUBLISHED_K0 0.80
#define PUBLISHED_K1 1.24
#define PUBLISHED_K2 2.74163

/* Planar: k1 Re^(1/3) - k sqrt(s Re). The correlation has k = k0, the lower bound k = k2 and the
 * upper bound k = 0. */
double correlation_planar(const TheoryImpact *impact, double k1, double k);

/* The same three with the published constants. */
double correlation_published(const TheoryImpact *impact);
double correlation_lower_bound(const TheoryImpact *impact);
double correlation_upper_bound(const TheoryImpact *impact);

/* Spherical drops, after Roisman: Re^(1/5) - 0.37 Re^(2/5) / sqrt(We). */
double correlation_roisman(const TheoryImpact *impact);

/* The coordinates in which the planar correlation is the line y = k1 x - k0 Re^(1/6). */
typedef struct {
    double x; /* 1 / sqrt(s) */
    double y; /* beta x / Re^(1/3) */
} Collapse;

Collapse correlation_collapse(const TheoryImpact *impact, double beta);

#endif
