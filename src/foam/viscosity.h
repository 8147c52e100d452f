/* OpenFOAM's viscosity models. All are kinematic, in the strain rate s = sqrt(2 S:S). */
#ifndef LAMELLA_FOAM_VISCOSITY_H
#define LAMELLA_FOAM_VISCOSITY_H

#include "foam/importer.h"

typedef enum {
    FOAM_NEWTONIAN,       /* nu0 */
    FOAM_POWER_LAW,       /* k s^(n - 1), kept from nu_min to nu_max */
    FOAM_BIRD_CARREAU,    /* nu_inf + (nu0 - nu_inf) (1 + (k s)^a)^((n - 1) / a) */
    FOAM_CROSS_POWER_LAW, /* nu_inf + (nu0 - nu_inf) / (1 + (m s)^n) */
    FOAM_HERSCHEL_BULKLEY /* min(nu0, tau0 / s + k s^(n - 1)) */
} FoamViscosityModel;

typedef struct {
    const FoamNode *node; /* the entry that names the model */
    FoamViscosityModel model;
    double nu0, nu_inf, nu_min, nu_max, k, n, a, tau0; /* k also stands for m */
} FoamViscosity;

/* Where a model's coefficients are: in `MODELCoeffs`, in `MODEL` as OpenFOAM 14 has it, or else in
 * the holder itself. `needed` is the keyword of one of them. */
Status viscosity_find_coefficients(const FoamNode *holder, const char *model, const char *needed,
                                   const FoamNode **entries, Error *error);

/* Reads the model that `keyword` names in `holder`, and its coefficients. If nu0 is a number
 * already, it is the phase's own nu, on which generalisedNewtonian builds; otherwise it is NAN. */
Status viscosity_read(Importer *importer, const FoamNode *holder, const char *keyword,
                      FoamViscosity *viscosity);

/* Sets the keys of our `section`, "liquid" or "gas". */
Status viscosity_import(Importer *importer, const char *section, const FoamViscosity *viscosity,
                        double density);

/* stress.c: replaces a phase's viscosity, if its own momentumTransport gives it a model. */
Status stress_read_phase(Importer *importer, const char *phase, FoamViscosity *viscosity);

#endif
