/* An OpenFOAM file as a tree, with its macros and includes already expanded. */
#ifndef LAMELLA_FOAM_TREE_H
#define LAMELLA_FOAM_TREE_H

#include "base/error.h"

#include <regex.h>
#include <stdbool.h>
#include <stddef.h>

typedef enum {
    FOAM_WORD, /* quoted or not */
    FOAM_NUMBER,
    FOAM_LIST,       /* ( items ) */
    FOAM_DIMENSIONS, /* [ items ] */
    FOAM_DICTIONARY, /* { entries } */
    FOAM_ENTRY,      /* keyword items; */
    FOAM_FIELD,      /* a nonuniform field, of which only the first few different values are kept */
    FOAM_CODE,       /* code that is not plain arithmetic: an error only if its value is needed */
    FOAM_UNDEFINED   /* a macro without a definition: likewise */
} FoamKind;

/* An import names each entry that it leaves unused. */
typedef enum {
    FOAM_UNUSED,
    FOAM_READ,   /* though entries within it may be unused */
    FOAM_SETTLED /* with all that it holds, as when a macro copies it */
} FoamUse;

typedef struct FoamNode FoamNode;
struct FoamNode {
    FoamKind kind;
    const char *text; /* as written; an entry's keyword; never NULL */
    double number;
    const regex_t *pattern; /* of an entry with a quoted keyword */
    const char *file;
    int line;
    int count;          /* of children */
    FoamUse use;        /* of an entry */
    int overruled_line; /* where the same dictionary gave this entry before, or 0 */
    FoamNode *first, *last, *next;
};

/* Owns every node, text and pattern of some trees. Starts zeroed. */
typedef struct {
    struct FoamAllocation *newest;
} FoamStore;

/* Zeroed memory that lives as long as the store, or NULL. `release` may be NULL. */
void *foam_store_allocate(FoamStore *store, size_t size, void (*release)(void *));
const char *foam_store_text(FoamStore *store, const char *text, size_t length);
void foam_store_destroy(FoamStore *store);

void foam_append(FoamNode *parent, FoamNode *child);

/* Adds a copy of `text` to a set of texts, unless it is there. False if memory ran out. */
bool foam_remember(FoamStore *store, FoamNode *set, const char *text);

/* The entry with exactly this keyword, or NULL. `dictionary` may be NULL. */
FoamNode *foam_lookup(const FoamNode *dictionary, const char *keyword);

/* As foam_lookup, but falls back on the last pattern that matches, as OpenFOAM does. */
FoamNode *foam_match(const FoamNode *dictionary, const char *keyword);

/* Marks an entry, which may be NULL, as settled, and returns it. */
const FoamNode *foam_settle(FoamNode *entry);

/* The dictionary that an entry holds, or NULL. `entry` may be NULL. */
FoamNode *foam_body(const FoamNode *entry);

/* A node as one line of OpenFOAM's syntax, cut with "..." if it is long. */
typedef struct {
    char text[320];
} FoamQuote;
FoamQuote foam_quote(const FoamNode *node);

/* Bad input, with the node's file and line before the message. */
void foam_blame(const FoamNode *node, Error *error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
#define FOAM_REFUSE(node, error, ...) (foam_blame(node, error, __VA_ARGS__), STATUS_BAD_INPUT)

static inline Status foam_out_of_memory(Error *error)
{
    (void)error_set(error, STATUS_FAILED, "out of memory while reading the OpenFOAM case");
    return STATUS_FAILED;
}

/* Replaces control characters, so that a file's text cannot break a line or steer a terminal. */
void foam_make_printable(char *text);

#endif
