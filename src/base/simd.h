/* What the kernels need in order to vectorise. */
#ifndef LAMELLA_BASE_SIMD_H
#define LAMELLA_BASE_SIMD_H

/* Doubles in the widest vector, and in a cache line. Rows are padded to whole vectors. */
enum { LANES = 8 };

/* The iterations of the loop that follows are independent, but for the named reductions. */
#define SIMD _Pragma("omp simd")
#define SIMD_PRAGMA(text) _Pragma(#text)
#define SIMD_WITH(clauses) SIMD_PRAGMA(omp simd clauses)

/* For the formulas inside such loops: a call that is left in place stops vectorisation. */
#define KERNEL static inline __attribute__((always_inline))

/* Rounds up to a multiple of a power of two, in a way that lets the compiler drop a loop's tail. */
KERNEL int round_up(int count, int multiple)
{
    return (count + multiple - 1) & -multiple;
}

/* Unlike fmin and fmax, these are one instruction each. */
KERNEL double lesser(double a, double b)
{
    return a < b ? a : b;
}

KERNEL double greater(double a, double b)
{
    return a > b ? a : b;
}

KERNEL double clamp(double value, double low, double high)
{
    return lesser(greater(value, low), high);
}

KERNEL double square(double value)
{
    return value * value;
}

/* A choice between values that are both loaded already: a blend, never a branch. */
KERNEL double choose(int condition, double if_true, double if_false)
{
    return condition ? if_true : if_false;
}

#endif
