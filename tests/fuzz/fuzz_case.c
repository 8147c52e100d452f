/* Any bytes are refused in one line, or give a case that is written and read back to the same bits.
 * What follows a form feed is an override. */
#include "base/text.h"
#include "case/settings.h"
#include "case/write.h"
#include "fuzz.h"

static void require_round_trip(const Case *c)
{
    Settings settings;
    Case again;
    Error error;
    char *text = case_format(c);
    require(text && settings_parse(&settings, text, "written.ini", &error) == STATUS_OK);
    require(settings_resolve(&settings, &again, &error) == STATUS_OK);
    require(memcmp((const char *)c, (const char *)&again, sizeof again) == 0);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Error error;
    char *text = NULL;
    if (!accepted(text_decode(data, size, "fuzz.ini", &text, &error), &error))
        return 0;
    char *override = strchr(text, '\f');
    if (override)
        *override++ = '\0';

    Settings settings;
    Case c;
    if (accepted(settings_parse(&settings, text, "fuzz.ini", &error), &error) &&
        (!override || accepted(settings_override(&settings, override, &error), &error)) &&
        accepted(settings_resolve(&settings, &c, &error), &error))
        require_round_trip(&c);
    free(text);
    return 0;
}
