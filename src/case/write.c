#include "case/write.h"

#include "base/text.h"
#include "case/keys.h"
#include "case/settings.h"
#include "case/units.h"

#include <stdlib.h>
#include <string.h>

enum { LINE_ROOM = 160, COMMENT_COLUMN = 36 };

static bool key_is_default(const Key *key, const Case *c)
{
    return key_get(key, c) == key_default(key, c);
}

static bool key_is_worth_showing(const Key *key, const Case *c)
{
    const bool always = !key->optional && (!key->applies || key->applies(c, key->side));
    return key_is_stored(key, c) && (always || !key_is_default(key, c));
}

static void key_append(const Key *key, const Case *c, char *text, size_t size)
{
    const bool follows = key->derive && key_is_default(key, c) && !key->choices;
    char line[LINE_ROOM] = "";
    text_append(line, sizeof line, "%s%s = %s", follows ? "# " : "", key_short_name(key),
                key_format(key, key_get(key, c)).text);
    const char *unit = dimension_unit(key->dimension);
    if (follows)
        text_append(text, size, "%-*s # %s; follows %s\n", COMMENT_COLUMN, line, unit,
                    key->fallback);
    else if (*unit)
        text_append(text, size, "%-*s # %s\n", COMMENT_COLUMN, line, unit);
    else
        text_append(text, size, "%s\n", line);
}

char *case_format(const Case *c)
{
    const size_t size = (size_t)KEY_CAPACITY * LINE_ROOM;
    char *text = calloc(size, 1);
    if (!text)
        return NULL;
    const Key *heading = NULL; /* the first key of a section whose heading is still to come */
    for (const Key *key = key_table; key < key_table + key_count; key++) {
        if (key_opens_section(key))
            heading = key;
        if (!key_is_worth_showing(key, c))
            continue;
        if (heading)
            text_append(text, size, "%s[%.*s]\n", *text ? "\n" : "", key_section_length(heading),
                        heading->name);
        heading = NULL;
        key_append(key, c, text, size);
    }
    return text;
}

Status settings_from_case(Settings *settings, const Case *c, const char *name, Error *error)
{
    char *text = case_format(c);
    if (!text)
        return error_set(error, STATUS_FAILED, "%s: out of memory", name);
    const Status status = settings_parse(settings, text, name, error);
    free(text);
    return status;
}

void case_list(const Case *c, FILE *stream)
{
    for (const Key *key = key_table; key < key_table + key_count; key++)
        if (key_is_worth_showing(key, c) &&
            fprintf(stream, "%s = %s\n", key->name, key_format(key, key_get(key, c)).text) < 0)
            return;
}

static bool key_is_physics(const Key *key)
{
    return !key_in_section(key, "time") && !key_in_section(key, "pressure") &&
           !key_in_section(key, "output");
}

static NumberText key_show(const Key *key, const Case *c)
{
    return key_is_stored(key, c) ? key_format(key, key_get(key, c)) : (NumberText){"none"};
}

/* How readily a key changes with others: 0 if only a user changes it, 1 if it may be derived, and
 * 2 for the mesh and the domain, which follow nearly everything, or a default that follows. */
static int key_dependence(const Key *key, const Case *first, const Case *second)
{
    static const char *const placed[] = {"drop.x",   "drop.z",     "bottom.slip_length",
                                         "top.type", "right.type", "left.type"};
    for (size_t k = 0; k < sizeof placed / sizeof *placed; k++)
        if (strcmp(key->name, placed[k]) == 0)
            return 1;
    const bool follows = key->derive && key_is_default(key, first) && key_is_default(key, second);
    return key->physical || follows || strncmp(key->name, "zone_", strlen("zone_")) == 0 ? 2 : 0;
}

bool case_physics_differs(const Case *first, const Case *second, CaseDifference *difference)
{
    const int none = 3;
    int least = none;
    for (const Key *key = key_table; key < key_table + key_count; key++) {
        const NumberText before = key_show(key, first);
        const NumberText after = key_show(key, second);
        if (!key_is_physics(key) || strcmp(before.text, after.text) == 0)
            continue;
        const int dependence = key_dependence(key, first, second);
        if (dependence == least && dependence < 2)
            text_append(difference->others, sizeof difference->others, "%s%s",
                        difference->others[0] ? ", " : "", key->name);
        if (dependence >= least)
            continue;
        least = dependence;
        *difference = (CaseDifference){.key = ""};
        text_append(difference->key, sizeof difference->key, "%s", key->name);
        text_append(difference->first, sizeof difference->first, "%s", before.text);
        text_append(difference->second, sizeof difference->second, "%s", after.text);
    }
    return least != none;
}
