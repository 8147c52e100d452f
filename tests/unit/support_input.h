/* For the tests of the readers. */
#ifndef LAMELLA_TESTS_SUPPORT_INPUT_H
#define LAMELLA_TESTS_SUPPORT_INPUT_H

#include "base/error.h"
#include "case/case.h"
#include "support.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Reads a case file under overrides, "section.key=value" each, with a | between them. */
Status support_case_read(const char *path, const char *overrides, Case *c, Error *error);

/* cases/impact.ini under such overrides, which must be accepted. */
Case support_impact(const char *overrides);

void assert_accepted(Status status, const Error *error);

/* Bad input, in one line that holds `expected`. */
void assert_refused(Status status, const Error *error, const char *expected);

#endif
