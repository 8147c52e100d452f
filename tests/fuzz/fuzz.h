/* What the fuzz targets share. */
#ifndef LAMELLA_TESTS_FUZZ_H
#define LAMELLA_TESTS_FUZZ_H

#include "base/error.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds)
{
    if (!holds)
        abort();
}

/* Whether a call succeeded. A refusal must be bad input, with a message of one line. */
static inline bool accepted(Status status, const Error *error)
{
    require(status == STATUS_OK ||
            (status == STATUS_BAD_INPUT && *error->message && !strpbrk(error->message, "\r\n")));
    return status == STATUS_OK;
}

#endif
