/* What every unit test includes: cmocka, with the headers that it needs, and a few helpers. */
#ifndef LAMELLA_TESTS_SUPPORT_H
#define LAMELLA_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#if !__has_include(<cmocka.h>)
#error "The tests need cmocka: install libcmocka-dev, or set CMOCKA_DIR."
#endif
#include <cmocka.h>

/* In double precision, which cmocka's assert_float_equal is not. NaN is near nothing. */
#define assert_near(actual, expected, tolerance)                                                   \
    support_assert_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)
void support_assert_near(double actual, double expected, double tolerance, const char *text,
                         const char *file, int line);

/* Uniform in [low, high), and the same on every machine. Any value may seed *state. */
double support_random(uint64_t *state, double low, double high);

/* The body of main in a test that needs MPI: return run_mpi_tests(tests); */
#define run_mpi_tests(tests) support_run_mpi(__FILE__, tests, sizeof(tests) / sizeof *(tests))
int support_run_mpi(const char *name, const struct CMUnitTest *tests, size_t count);

#endif
