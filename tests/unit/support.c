#include "support.h"

#include "base/parallel.h"

#include <math.h>
#include <stdlib.h>

void support_assert_near(double actual, double expected, double tolerance, const char *text,
                         const char *file, int line)
{
    if (fabs(actual - expected) <= tolerance)
        return;
    print_error("%s is %.17g, not within %g of %.17g\n", text, actual, tolerance, expected);
    _fail(file, line);
}

/* Knuth's 64-bit linear congruential generator; its upper 53 bits fill a double. */
double support_random(uint64_t *state, double low, double high)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * ldexp((double)(*state >> 11), -53);
}

int support_run_mpi(const char *name, const struct CMUnitTest *tests, size_t count)
{
    mpi_require(MPI_Init(NULL, NULL));
    /* A rank that went on to the next test would leave the others waiting in this one. */
    if (parallel_size(MPI_COMM_WORLD) > 1 && setenv("CMOCKA_TEST_ABORT", "1", 1) != 0)
        return EXIT_FAILURE;
    const int failures = _cmocka_run_group_tests(name, tests, count, NULL, NULL);
    mpi_require(MPI_Finalize());
    return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
