/* Collective helpers, so that all ranks take the same branch. */
#ifndef LAMELLA_BASE_PARALLEL_H
#define LAMELLA_BASE_PARALLEL_H

#include "base/error.h"

#include <mpi.h>

/* Checks an MPI return code. Ranks cannot agree on anything once a message has failed, so a failure
 * prints its cause and aborts the job with STATUS_FAILED. */
void mpi_require(int code);

/* Collective. If `status` is a failure on any rank, every rank gets the status and the message of
 * the lowest such rank. */
Status parallel_agree(MPI_Comm comm, Status status, Error *error);

/* Collective reductions in place. */
void parallel_sum(MPI_Comm comm, double *values, int count);
void parallel_max(MPI_Comm comm, double *values, int count);

int parallel_rank(MPI_Comm comm);
int parallel_size(MPI_Comm comm);

#endif
