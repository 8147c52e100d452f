#include "base/parallel.h"

#include <stdio.h>
#include <stdlib.h>

void mpi_require(int code)
{
    if (code == MPI_SUCCESS)
        return;
    char cause[MPI_MAX_ERROR_STRING];
    int length = 0;
    const int known = MPI_Error_string(code, cause, &length) == MPI_SUCCESS;
    (void)fprintf(stderr, "lamella: MPI failed: %s\n", known ? cause : "unknown cause");
    (void)MPI_Abort(MPI_COMM_WORLD, STATUS_FAILED);
    exit(STATUS_FAILED);
}

Status parallel_agree(MPI_Comm comm, Status status, Error *error)
{
    const int ranks = parallel_size(comm);
    int first_failed = status == STATUS_OK ? ranks : parallel_rank(comm);
    mpi_require(MPI_Allreduce(MPI_IN_PLACE, &first_failed, 1, MPI_INT, MPI_MIN, comm));
    if (first_failed == ranks)
        return status;
    error->status = status;
    mpi_require(MPI_Bcast(error, (int)sizeof *error, MPI_BYTE, first_failed, comm));
    return error->status == STATUS_OK ? STATUS_FAILED : error->status;
}

void parallel_sum(MPI_Comm comm, double *values, int count)
{
    mpi_require(MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, MPI_SUM, comm));
}

void parallel_max(MPI_Comm comm, double *values, int count)
{
    mpi_require(MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, MPI_MAX, comm));
}

int parallel_rank(MPI_Comm comm)
{
    int rank = 0;
    mpi_require(MPI_Comm_rank(comm, &rank));
    return rank;
}

int parallel_size(MPI_Comm comm)
{
    int size = 0;
    mpi_require(MPI_Comm_size(comm, &size));
    return size;
}
