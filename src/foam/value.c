#include "foam/value.h"

#include <math.h>
#include <string.h>

static const FoamNode *first_unknown(const FoamNode *node)
{
    if (node->kind == FOAM_CODE || node->kind == FOAM_UNDEFINED)
        return node;
    const FoamNode *unknown = NULL;
    for (const FoamNode *child = node->first; child && !unknown; child = child->next)
        unknown = first_unknown(child);
    return unknown;
}

Status foam_check_known(const FoamNode *node, Error *error)
{
    const FoamNode *unknown = first_unknown(node);
    if (!unknown)
        return STATUS_OK;
    if (unknown->kind == FOAM_CODE)
        return FOAM_REFUSE(unknown, error,
                           "%s needs %s, which is never executed, and is not plain arithmetic on "
                           "numbers above it; write its result",
                           node->text, unknown->text);
    return FOAM_REFUSE(unknown, error, "%s needs %s, which is not defined above it", node->text,
                       unknown->text);
}

bool foam_is(const FoamNode *node, const char *word)
{
    return node && node->kind == FOAM_WORD && strcmp(node->text, word) == 0;
}

bool foam_among(const char *word, const char *const *words)
{
    while (*words && strcmp(*words, word) != 0)
        words++;
    return *words != NULL;
}

bool foam_numbers(const FoamNode *node, int count, double *numbers)
{
    if (!node || node->kind != FOAM_LIST || node->count != count)
        return false;
    for (const FoamNode *item = node->first; item; item = item->next) {
        if (item->kind != FOAM_NUMBER)
            return false;
        *numbers++ = item->number;
    }
    return true;
}

bool foam_equal(const FoamNode *first, const FoamNode *second)
{
    if (first->kind != second->kind || first->count != second->count)
        return false;
    if (first->kind == FOAM_NUMBER)
        return first->number == second->number;
    bool equal = strcmp(first->text, second->text) == 0;
    for (const FoamNode *a = first->first, *b = second->first; equal && a; a = a->next, b = b->next)
        equal = foam_equal(a, b);
    return equal;
}

bool foam_switch(const FoamNode *dictionary, const char *keyword)
{
    const FoamNode *entry = foam_settle(foam_lookup(dictionary, keyword));
    return entry && entry->first &&
           !FOAM_AMONG(entry->first->text, "no", "off", "false", "none", "n", "f", "0");
}

Status foam_check_usual(const FoamNode *entries, const char *keyword, const char *usual,
                        Error *error)
{
    const FoamNode *entry = foam_settle(foam_lookup(entries, keyword));
    if (entry && !(entry->count == 1 && strcmp(entry->first->text, usual) == 0))
        return FOAM_REFUSE(entry, error, "%s is not supported", foam_quote(entry).text);
    return STATUS_OK;
}

/* After a stray word or a forgotten semicolon, a keyword is only an item of the entry before it. */
static Status check_not_swallowed(const FoamNode *dictionary, const char *keyword, Error *error)
{
    for (const FoamNode *entry = dictionary->first; entry; entry = entry->next)
        for (const FoamNode *item = entry->first; item; item = item->next)
            if (foam_is(item, keyword) && item->next)
                return FOAM_REFUSE(item, error, "expected ';' between '%s' and %s", entry->text,
                                   keyword);
    return STATUS_OK;
}

static Status find_required(const FoamNode *dictionary, const char *keyword, const FoamNode **entry,
                            Error *error)
{
    FoamNode *found = foam_match(dictionary, keyword);
    *entry = found;
    if (!found) {
        TRY(check_not_swallowed(dictionary, keyword, error));
        return FOAM_REFUSE(dictionary, error, "%s is missing", keyword);
    }
    found->use = FOAM_READ;
    if (!found->first)
        return FOAM_REFUSE(found, error, "%s has no value", keyword);
    return STATUS_OK;
}

Status foam_entry(const FoamNode *dictionary, const char *keyword, const FoamNode **entry,
                  Error *error)
{
    TRY(find_required(dictionary, keyword, entry, error));
    return foam_check_known(*entry, error);
}

Status foam_dictionary(const FoamNode *dictionary, const char *keyword, const FoamNode **inner,
                       Error *error)
{
    const FoamNode *entry = NULL;
    TRY(find_required(dictionary, keyword, &entry, error));
    *inner = foam_body(entry);
    if (*inner)
        return STATUS_OK;
    TRY(foam_check_known(entry, error));
    return FOAM_EXPECTED(entry, "a dictionary", error);
}

Status foam_list(const FoamNode *dictionary, const char *keyword, const FoamNode **list,
                 Error *error)
{
    const FoamNode *entry = NULL;
    TRY(foam_entry(dictionary, keyword, &entry, error));
    *list = entry->last;
    const int items = entry->first->kind == FOAM_NUMBER ? 2 : 1; /* its length may come first */
    if (entry->count != items || entry->last->kind != FOAM_LIST)
        return FOAM_EXPECTED(entry, "one list and a semicolon", error);
    return STATUS_OK;
}

Status foam_word(const FoamNode *dictionary, const char *keyword, const char **word, Error *error)
{
    const FoamNode *entry = NULL;
    TRY(foam_entry(dictionary, keyword, &entry, error));
    *word = entry->first->text;
    if (entry->count != 1 || entry->first->kind != FOAM_WORD)
        return FOAM_EXPECTED(entry, "one word and a semicolon", error);
    return STATUS_OK;
}

static Status read_quantity(const FoamNode *entry, bool has_label, int count, FoamUnit unit,
                            double *value, Error *error)
{
    const FoamNode *item = has_label && entry->count > 1 ? entry->first->next : entry->first;
    const FoamNode *brackets = item->next;
    if (item->kind == FOAM_DIMENSIONS && item->next) {
        brackets = item;
        item = item->next;
    }
    if (entry->count != has_label + 1 + (brackets && brackets->kind == FOAM_DIMENSIONS) ||
        !(count == 1 ? item->kind == FOAM_NUMBER : foam_numbers(item, count, value)))
        return FOAM_EXPECTED(entry, count == 1 ? "one number" : "one vector", error);
    if (count == 1)
        *value = item->number;
    double scale = 1;
    if (brackets)
        TRY(foam_unit_scale(brackets, entry->text, unit, &scale, error));
    for (int i = 0; i < count; i++) {
        value[i] *= scale;
        if (!isfinite(value[i]))
            return FOAM_EXPECTED(entry, "a finite value", error);
    }
    return STATUS_OK;
}

Status foam_quantity(const FoamNode *dictionary, const char *keyword, int count, FoamUnit unit,
                     double *value, Error *error)
{
    const FoamNode *entry = NULL;
    TRY(foam_entry(dictionary, keyword, &entry, error));
    const bool has_label = foam_is(entry->first, "uniform") || foam_is(entry->first, "constant");
    return read_quantity(entry, has_label, count, unit, value, error);
}

Status foam_optional_quantity(const FoamNode *dictionary, const char *keyword, int count,
                              FoamUnit unit, double *value, Error *error)
{
    return foam_match(dictionary, keyword)
               ? foam_quantity(dictionary, keyword, count, unit, value, error)
               : check_not_swallowed(dictionary, keyword, error);
}

Status foam_value(const FoamNode *dictionary, const char *keyword, int count, double *value,
                  Error *error)
{
    return foam_quantity(dictionary, keyword, count, FOAM_PURE, value, error);
}

Status foam_dimensioned(const FoamNode *dictionary, const char *keyword, FoamUnit unit,
                        double *value, Error *error)
{
    const FoamNode *entry = NULL;
    TRY(foam_entry(dictionary, keyword, &entry, error));
    return read_quantity(entry, entry->first->kind == FOAM_WORD, 1, unit, value, error);
}
