/* The rim-lamella model: a sheet of half-width R feeds two rims of total area V = pi - 2 R h, which
 * move at U = R' and are held back by surface tension. docs/theory.md has the equations. */
#ifndef LAMELLA_THEORY_RIM_H
#define LAMELLA_THEORY_RIM_H

#include "theory/sheet.h"

/* The full form has the boundary layer's momentum flux E, and the reduced form drops it. */
typedef enum { RIM_REDUCED, RIM_FULL, RIM_INVISCID, RIM_FORM_COUNT } RimForm;

typedef enum { RIM_SOLVED, RIM_NO_SHEET, RIM_CANNOT_START, RIM_EMPTIES, RIM_TOO_STIFF } RimOutcome;

typedef struct {
    RimForm form;
    double tension; /* s */
    Sheet sheet;
} RimModel;

typedef struct {
    double time;
    double radius, speed, area; /* R, U, V */
    double height;              /* of the sheet */
    double regular[2];          /* what is integrated: Z = V^2 and W = V D */
} RimState;

/* `peak` and `end_time` are NAN unless the model was solved. */
typedef struct {
    RimOutcome outcome;
    RimState peak;
    double end_time; /* when the rims meet, at R = 0 */
} RimSolution;

RimModel rim_model(RimForm form, const TheoryImpact *impact, const SheetParameters *parameters);
RimSolution rim_solve(const RimModel *model);

/* To follow a model that has a solution: start, then advance to later and later times. */
RimOutcome rim_start(const RimModel *model, RimState *state);
RimOutcome rim_advance(const RimModel *model, double time, RimState *state);

/* E at the start. The full form can start only while this is below 2 s. */
double rim_initial_flux(const RimModel *model);

/* Why there is no solution, as a clause; NULL for RIM_SOLVED. */
const char *rim_outcome_text(RimOutcome outcome);

/* The width of wall under one rim, a circular segment of area V / 2, at an angle in degrees. */
double rim_footprint(double area, double angle);

#endif
