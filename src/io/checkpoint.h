/* The whole state of a run, in one file that any number of ranks can read. */
#ifndef LAMELLA_IO_CHECKPOINT_H
#define LAMELLA_IO_CHECKPOINT_H

#include "base/text.h"
#include "measure/ledger.h"

#define CHECKPOINT_NAME "checkpoint.h5"

/* Collective. A failure leaves the last checkpoint whole. */
Status checkpoint_write(const char *folder, Solver *solver, const Ledger *ledger,
                        const char *case_text, Error *error);

/* Collective. Fills the solver's state, for solver_resume. A file that is damaged, or whose physics
 * or mesh are not those of `c`, is bad input. */
Status checkpoint_read(const char *folder, const Case *c, Solver *solver, Ledger *ledger,
                       Error *error);

/* Not collective. */
Status checkpoint_read_case(const char *folder, Case *c, Error *error);

/* Of the program that wrote it; "" if it cannot be read. Not collective. */
Excerpt checkpoint_read_version(const char *folder);

/* Refuses to continue, with the case `given`, what the file at `path` began with `stored`. */
Status checkpoint_check_case(const char *path, const Case *stored, const Case *given, Error *error);

#endif
