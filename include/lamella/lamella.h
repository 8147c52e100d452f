/* Runs a Lamella case from another program. docs/library.md has an example.
 *
 * The caller starts and ends MPI. Simulations share no state, so several may run at once on
 * different communicators; use them from one thread of a process.
 *
 * Any pointer may be NULL. A function that returns a status then returns LAMELLA_BAD_INPUT, and
 * lamella_message names the argument; lamella_result gives NaN, and lamella_warning NULL. */
#ifndef LAMELLA_H
#define LAMELLA_H

#include "lamella/version.h"

#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The values are the program's exit statuses. */
typedef enum {
    LAMELLA_OK = 0,
    LAMELLA_BAD_INPUT = 2,
    LAMELLA_FAILED = 3,
    LAMELLA_STOPPED = 4 /* by time.wall_clock; LAMELLA_RESUME continues */
} lamella_status;

/* What to do with a folder that holds results: refuse it, replace them, or continue them. */
typedef enum { LAMELLA_FRESH = 0, LAMELLA_FORCE = 1, LAMELLA_RESUME = 2 } lamella_mode;

/* The keys of a case, and the results of its last run. */
typedef struct lamella_simulation lamella_simulation;

/* These five are collective: every rank of `comm` calls them with the same arguments, and gets the
 * same status. */

/* Starts with no keys. NULL if memory has run out, or if `comm` is MPI_COMM_NULL. */
lamella_simulation *lamella_create(MPI_Comm comm);
void lamella_destroy(lamella_simulation *simulation);

/* Replaces all keys by those of a case file. If this or lamella_set fails, no key changes. */
lamella_status lamella_read(lamella_simulation *simulation, const char *path);

/* As --set does: lamella_set(simulation, "drop.radius", "2 mm"). An empty value removes the key. */
lamella_status lamella_set(lamella_simulation *simulation, const char *key, const char *value);

/* As `lamella run` does, but prints nothing and catches no signal. */
lamella_status lamella_run(lamella_simulation *simulation, const char *folder, lamella_mode mode);

/* A result of the last run, such as "beta_max"; docs/library.md lists the names. Yes is 1 and no is
 * 0. NaN if there has been no run, the last one was refused, or there is no such result. */
double lamella_result(const lamella_simulation *simulation, const char *name);

/* The last run's warnings, from index 0; NULL after the last. Valid until the next run. */
const char *lamella_warning(const lamella_simulation *simulation, int index);

/* One line on why the last read, set or run failed; empty if it did not. */
const char *lamella_message(const lamella_simulation *simulation);

#ifdef __cplusplus
}
#endif

#endif
