#include "support_input.h"

#include "base/text.h"
#include "case/settings.h"

#include <string.h>

Status support_case_read(const char *path, const char *overrides, Case *c, Error *error)
{
    Settings settings;
    TRY(settings_read(&settings, path, error));
    while (*overrides) {
        const int length = (int)strcspn(overrides, "|");
        char assignment[128] = "";
        text_append(assignment, sizeof assignment, "%.*s", length, overrides);
        TRY(settings_override(&settings, assignment, error));
        overrides += length + (overrides[length] == '|');
    }
    return settings_resolve(&settings, c, error);
}

Case support_impact(const char *overrides)
{
    Case c = {0};
    Error error;
    assert_accepted(support_case_read("cases/impact.ini", overrides, &c, &error), &error);
    return c;
}

void assert_accepted(Status status, const Error *error)
{
    if (status != STATUS_OK)
        fail_msg("refused: %s", error->message);
}

void assert_refused(Status status, const Error *error, const char *expected)
{
    if (status != STATUS_BAD_INPUT)
        fail_msg("status %d instead of \"%s\"", status, expected);
    else if (!strstr(error->message, expected) || strchr(error->message, '\n'))
        fail_msg("\"%s\" instead of \"%s\"", error->message, expected);
}
