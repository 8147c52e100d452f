/* From settings to a Case: defaults, and keys that stand in for others. */
#include "base/text.h"
#include "case/consistency.h"
#include "case/derive.h"
#include "case/keys.h"

#include <math.h>
#include <string.h>

static const Setting *setting_of(const Settings *settings, const Key *key)
{
    return &settings->items[key - key_table];
}

static bool is_given(const Settings *settings, const Key *key)
{
    return setting_of(settings, key)->source >= SETTING_FROM_FILE;
}

/* A body is there if any of its keys is given, unless the first, its size, was removed. */
static bool body_is_present(const Settings *settings, const Key *first)
{
    bool removed = false;
    for (const Key *key = first; key; key = key_alternative(first, key)) {
        if (setting_of(settings, key)->source == SETTING_OVERRIDDEN)
            return true;
        removed |= setting_of(settings, key)->source == SETTING_REMOVED;
    }
    if (removed)
        return false;
    for (const Key *key = key_table; key < key_table + key_count; key++)
        if (key->body == first->body && is_given(settings, key))
            return true;
    return false;
}

/* Chooses among a key and its alternatives; *source_key is NULL if none is given. An
 * override beats the file; otherwise Re and We, which come later in the table, beat a property. */
static Status source_choose(const Settings *settings, const Key *key, const Key **source_key,
                            Error *error)
{
    *source_key = is_given(settings, key) ? key : NULL;
    for (const Key *other = key_alternative(key, key); other; other = key_alternative(key, other)) {
        if (!is_given(settings, other))
            continue;
        const Setting *held = setting_of(settings, *source_key ? *source_key : key);
        const Setting *rival = setting_of(settings, other);
        if (rival->source == held->source && !key_in_section(other, "numbers"))
            return error_set(error, STATUS_BAD_INPUT,
                             "%s: %s: %s is given too (%s); expected one of the two, not both",
                             rival->place, other->name, key->name, held->place);
        if (rival->source >= held->source)
            *source_key = other;
    }
    return STATUS_OK;
}

const Key *settings_source(const Settings *settings, const Key *key)
{
    const Key *source_key = NULL;
    Error ignored; /* two rivals are refused when the case is resolved */
    (void)source_choose(settings, key->sets ? &key_table[key_index(key->sets)] : key, &source_key,
                        &ignored);
    return source_key;
}

bool settings_has_any(const Settings *settings, const char *key)
{
    return settings_source(settings, &key_table[key_index(key)]) != NULL;
}

static Status refuse_missing(const Settings *settings, const Key *key, Error *error)
{
    char others[128] = "";
    for (const Key *other = key_alternative(key, key); other; other = key_alternative(key, other))
        text_append(others, sizeof others, ", or %s", other->name);
    if (key->unless)
        text_append(others, sizeof others, ", or a cap_angle");
    if (key->physical)
        text_append(others, sizeof others, ", or a liquid drop that falls towards a wall");
    return error_set(error, STATUS_BAD_INPUT, "%s: %s is missing; expected %s%s", settings->name,
                     key->name, key_expectation(key).text, others);
}

static Status default_put(const Settings *settings, const Key *key, Case *c, Error *error)
{
    const double value = key_default(key, c);
    if (isnan(value))
        return refuse_missing(settings, key, error);
    TRY(key_check(key, value, settings->name, error));
    key_put(key, value, c);
    return STATUS_OK;
}

static Status alternative_put(const Settings *settings, const Key *source_key, Case *c,
                              Error *error)
{
    const Setting *setting = setting_of(settings, source_key);
    if (key_in_section(source_key, "numbers") && c->drop.speed == 0)
        return error_set(
            error, STATUS_BAD_INPUT,
            "%s: %s: no drop moves; expected drop.radius and a drop.speed other than 0",
            setting->place, source_key->name);
    const Key *key = &key_table[key_index(source_key->sets)];
    const double value = source_key->convert(c, setting->value);
    TRY(key_check(key, value, setting->place, error));
    key_put(key, value, c);
    return STATUS_OK;
}

/* Re and We hold while the drop changes, so the liquid changes with it. */
static void numbers_remark(const Settings *settings, const Key *number, Case *c)
{
    static const char *const inputs[] = {"drop.radius", "drop.diameter", "drop.speed",
                                         "liquid.density"};
    const SettingSource source = setting_of(settings, number)->source;
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++)
        c->remarks.numbers_set_liquid |= settings->items[key_index(inputs[i])].source > source;
    const Key *property = &key_table[key_index(number->sets)];
    for (const Key *key = property; key != number; key = key_alternative(property, key))
        c->remarks.property_overruled |= setting_of(settings, key)->source == source;
}

/* A draft leaves 0 in the keys that may yet be derived, and in those that follow them. */
static Status keys_fill(const Settings *settings, bool draft, Case *c, Error *error)
{
    const Key *numbers[KEY_CAPACITY];
    int number_count = 0;
    for (const Key *key = key_table; key < key_table + key_count; key++) {
        if (!key_is_stored(key, c))
            continue;
        const Key *source_key = NULL;
        TRY(source_choose(settings, key, &source_key, error));
        if (!source_key && draft && (key->physical || key->derive))
            key_put(key, key->physical ? 0 : key_default(key, c), c);
        else if (!source_key)
            TRY(default_put(settings, key, c, error));
        else if (source_key == key)
            key_put(key, setting_of(settings, key)->value, c);
        else if (key_in_section(source_key, "numbers"))
            numbers[number_count++] = source_key;
        else
            TRY(alternative_put(settings, source_key, c, error));
    }
    /* These come last because Re and We need the drop. */
    for (int i = 0; i < number_count; i++) {
        TRY(alternative_put(settings, numbers[i], c, error));
        numbers_remark(settings, numbers[i], c);
    }
    return STATUS_OK;
}

static Status case_fill(const Settings *settings, bool draft, Case *c, Error *error)
{
    memset(c, 0, sizeof *c); /* padding too, so that equal cases have equal bytes */
    for (const Key *key = key_table; key < key_table + key_count; key++)
        if (key->body && key->body != key[-1].body)
            *((bool *)c + key->body) = body_is_present(settings, key);
    return keys_fill(settings, draft, c, error);
}

Status settings_draft(const Settings *settings, Case *draft, Error *error)
{
    return case_fill(settings, true, draft, error);
}

Status settings_complete(Settings *settings, Error *error)
{
    Case draft;
    TRY(settings_draft(settings, &draft, error));
    return settings_derive(settings, &draft, error);
}

Status settings_resolve(const Settings *settings, Case *c, Error *error)
{
    Settings complete = *settings;
    TRY(settings_complete(&complete, error));
    TRY(case_fill(&complete, false, c, error));
    if (!c->drop.present && !c->pool.present)
        return error_set(
            error, STATUS_BAD_INPUT,
            "%s: drop.radius or pool.height is missing; expected a drop, a pool or both",
            settings->name);
    const int height = key_index("drop.z");
    c->remarks.drop_raised = settings_has(settings, "drop.z") &&
                             settings->items[height].value != complete.items[height].value;
    return case_check_consistency(c, &complete, error);
}
