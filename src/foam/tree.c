#include "foam/tree.h"

#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct FoamAllocation {
    struct FoamAllocation *older;
    void (*release)(void *);
    max_align_t memory[];
};

void *foam_store_allocate(FoamStore *store, size_t size, void (*release)(void *))
{
    struct FoamAllocation *allocation = calloc(1, sizeof *allocation + size);
    if (!allocation)
        return NULL;
    allocation->older = store->newest;
    allocation->release = release;
    store->newest = allocation;
    return allocation->memory;
}

const char *foam_store_text(FoamStore *store, const char *text, size_t length)
{
    char *copy = foam_store_allocate(store, length + 1, NULL);
    return copy ? memcpy(copy, text, length) : NULL;
}

void foam_store_destroy(FoamStore *store)
{
    while (store->newest) {
        struct FoamAllocation *allocation = store->newest;
        store->newest = allocation->older;
        if (allocation->release)
            allocation->release(allocation->memory);
        free(allocation);
    }
}

void foam_append(FoamNode *parent, FoamNode *child)
{
    child->next = NULL;
    if (parent->last)
        parent->last->next = child;
    else
        parent->first = child;
    parent->last = child;
    parent->count++;
}

bool foam_remember(FoamStore *store, FoamNode *set, const char *text)
{
    if (foam_lookup(set, text))
        return true;
    FoamNode *item = foam_store_allocate(store, sizeof *item, NULL);
    if (!item || !(item->text = foam_store_text(store, text, strlen(text))))
        return false;
    foam_append(set, item);
    return true;
}

FoamNode *foam_lookup(const FoamNode *dictionary, const char *keyword)
{
    for (FoamNode *entry = dictionary ? dictionary->first : NULL; entry; entry = entry->next)
        if (strcmp(entry->text, keyword) == 0)
            return entry;
    return NULL;
}

FoamNode *foam_match(const FoamNode *dictionary, const char *keyword)
{
    FoamNode *found = foam_lookup(dictionary, keyword);
    if (found || !dictionary)
        return found;
    for (FoamNode *entry = dictionary->first; entry; entry = entry->next)
        if (entry->pattern && regexec(entry->pattern, keyword, 0, NULL, 0) == 0)
            found = entry;
    return found;
}

const FoamNode *foam_settle(FoamNode *entry)
{
    if (entry)
        entry->use = FOAM_SETTLED;
    return entry;
}

FoamNode *foam_body(const FoamNode *entry)
{
    return entry && entry->count == 1 && entry->first->kind == FOAM_DICTIONARY ? entry->first
                                                                               : NULL;
}

static void quote_add(FoamQuote *quote, const char *text)
{
    text_append(quote->text, sizeof quote->text, "%s", text);
}

static void quote_node(FoamQuote *quote, const FoamNode *node)
{
    static const char *const brackets[FOAM_UNDEFINED + 1][2] = {[FOAM_LIST] = {"(", ")"},
                                                                [FOAM_DIMENSIONS] = {"[", "]"},
                                                                [FOAM_DICTIONARY] = {"{", "}"},
                                                                [FOAM_ENTRY] = {" ", ""}};
    const char *const *bracket = brackets[node->kind];
    quote_add(quote, node->text);
    if (!bracket[0])
        return;
    quote_add(quote, bracket[0]);
    for (const FoamNode *child = node->first; child; child = child->next) {
        quote_node(quote, child);
        if (child->next)
            quote_add(quote, node->kind == FOAM_DICTIONARY ? "; " : " ");
    }
    quote_add(quote, bracket[1]);
}

FoamQuote foam_quote(const FoamNode *node)
{
    FoamQuote quote = {""};
    quote_node(&quote, node);
    if (strlen(quote.text) == sizeof quote.text - 1) {
        size_t cut = sizeof quote.text - sizeof "...";
        while (cut > 0 && ((unsigned char)quote.text[cut] & 0xc0) == 0x80) /* within a character */
            cut--;
        memcpy(quote.text + cut, "...", sizeof "...");
    }
    return quote;
}

void foam_blame(const FoamNode *node, Error *error, const char *format, ...)
{
    char cause[sizeof error->message] = "";
    va_list arguments;
    va_start(arguments, format);
    text_append_list(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (node->line > 0)
        (void)error_set(error, STATUS_BAD_INPUT, "%s:%d: %s", node->file, node->line, cause);
    else
        (void)error_set(error, STATUS_BAD_INPUT, "%s: %s", node->file, cause);
    foam_make_printable(error->message);
}

void foam_make_printable(char *text)
{
    for (; *text; text++)
        if ((unsigned char)*text < ' ' || *text == '\x7f')
            *text = '?';
}
