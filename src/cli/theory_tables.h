/* The theory's results as CSV. A number that does not exist is an empty cell. */
#ifndef LAMELLA_CLI_THEORY_TABLES_H
#define LAMELLA_CLI_THEORY_TABLES_H

#include "study/observations.h"
#include "theory/theory.h"

/* Refuses an output that would replace the table it is made from. */
Status theory_check_output(const char *output, const char *input, Error *error);

/* Re, We, theta_deg and every prediction, for each row of `impacts`. */
Status theory_write_predictions(const char *path, bool force, const Table *impacts,
                                const TheoryParameters *parameters, Error *error);

/* R, U, V and h from the start until the rims meet. A model without a solution is bad input. */
Status theory_write_curve(const char *path, bool force, const RimModel *model, Error *error);

/* Predicted less observed beta. A NULL estimate is a fit that failed. */
Status theory_write_residuals(const char *path, bool force, const Observations *observations,
                              const Estimate *correlation, const Estimate *budget, Error *error);

#endif
