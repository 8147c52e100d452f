#include "base/version.h"

/* The Makefile defines these two. */
#ifndef BUILD_COMMIT
#define BUILD_COMMIT "unknown"
#endif
#ifndef BUILD_FLAGS
#define BUILD_FLAGS ""
#endif

const char *version_commit(void)
{
    return BUILD_COMMIT;
}

const char *version_compiler(void)
{
#if defined(__GNUC__) && !defined(__clang__)
    return "gcc " __VERSION__ " " BUILD_FLAGS;
#else
    return __VERSION__ " " BUILD_FLAGS;
#endif
}
