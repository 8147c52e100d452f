/* The rate at which all ranks together stream a = b + s c, for working sets from the size of a
 * cache to well beyond any. It counts 24 bytes an element, as STREAM's triad does. */
#include "base/parallel.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { MEGABYTE = 1 << 20, LARGEST_MEGABYTES = 1024, TRIALS = 5 };

/* Not inlined, so that the compiler cannot merge the passes. */
__attribute__((noinline)) static void triad(double *restrict a, const double *restrict b,
                                            const double *restrict c, double scale, size_t count)
{
#pragma omp simd
    for (size_t i = 0; i < count; i++)
        a[i] = b[i] + scale * c[i];
}

/* Bytes a second over all ranks, in the best trial. */
static double rate_measure(double *values, size_t count, int passes)
{
    double least = INFINITY;
    for (int trial = 0; trial < TRIALS; trial++) {
        mpi_require(MPI_Barrier(MPI_COMM_WORLD));
        const double start = MPI_Wtime();
        for (int pass = 0; pass < passes; pass++)
            triad(values, values + count, values + 2 * count, pass, count);
        double seconds = MPI_Wtime() - start;
        parallel_max(MPI_COMM_WORLD, &seconds, 1);
        least = fmin(least, seconds);
    }
    return 3.0 * sizeof(double) * count * passes * parallel_size(MPI_COMM_WORLD) / least;
}

/* The elements of one of a rank's three arrays: whole cache lines, so that all are aligned. */
static size_t elements_in(int megabytes)
{
    return (size_t)megabytes * MEGABYTE / 3 / parallel_size(MPI_COMM_WORLD) / 64 * 8;
}

int main(void)
{
    mpi_require(MPI_Init(NULL, NULL));
    const size_t capacity = 3 * elements_in(LARGEST_MEGABYTES);
    double *values = aligned_alloc(64, capacity * sizeof *values);
    if (!values) {
        (void)fprintf(stderr, "bandwidth: out of memory\n");
        return MPI_Abort(MPI_COMM_WORLD, STATUS_FAILED);
    }
    for (size_t i = 0; i < capacity; i++)
        values[i] = 1;

    const bool prints = parallel_rank(MPI_COMM_WORLD) == 0;
    if (prints)
        printf("ranks = %d\n", parallel_size(MPI_COMM_WORLD));
    for (int megabytes = 1; megabytes <= LARGEST_MEGABYTES; megabytes *= 4) {
        const double rate =
            rate_measure(values, elements_in(megabytes), LARGEST_MEGABYTES / megabytes);
        if (prints)
            printf("gigabytes_per_second.%d_MiB = %.1f\n", megabytes, 1e-9 * rate);
    }
    free(values);
    mpi_require(MPI_Finalize());
    return EXIT_SUCCESS;
}
