/* $name, ${name}, and scoped names in both spellings: $a.b, $:a.b, $..a and $a/b, $/a/b, $../a.
 * A macro copies what is defined above it. The environment is never consulted. */
#include "foam/parser.h"

#include <string.h>

/* A keyword may hold the separator itself, as alpha.water does, so each cut is tried in turn. */
static FoamNode *find_below(const FoamNode *dictionary, char *name, char separator)
{
    FoamNode *entry = foam_lookup(dictionary, name);
    for (char *cut = strchr(name, separator); cut && !entry; cut = strchr(cut + 1, separator)) {
        *cut = '\0';
        const FoamNode *inner = foam_body(foam_lookup(dictionary, name));
        *cut = separator;
        if (inner)
            return find_below(inner, cut + 1, separator);
    }
    return entry;
}

static FoamNode *find_macro(const Parser *parser, const Scope *scope, char *name)
{
    const char separator = strchr(name, '/') ? '/' : '.';
    if (*name == ':' || *name == '/' || *name == '!')
        return find_below(parser->root, name + 1, separator);
    if (*name == '.') {
        for (; scope && strncmp(name, "../", 3) == 0; name += 3)
            scope = scope->outer;
        for (; scope && strncmp(name, "..", 2) == 0; name++)
            scope = scope->outer;
        return scope ? find_below(scope->dictionary, name + strspn(name, "./"), separator) : NULL;
    }
    for (; scope; scope = scope->outer) {
        FoamNode *entry = find_below(scope->dictionary, name, separator);
        if (entry || (entry = foam_match(scope->dictionary, name)))
            return entry;
    }
    return NULL;
}

Status parser_find_macro(Parser *parser, const Scope *scope, const char *name, size_t length,
                         const FoamNode **entry)
{
    TRY(parser_count(parser, &parser->macros, FOAM_MAX_MACROS, "macros"));
    /* regexec may keep a new state for each character that it reads. */
    parser->matching += (int)length * parser->patterns;
    if (parser->matching > FOAM_MAX_MATCHING)
        return SCANNER_REFUSE(&parser->scanner, parser->error,
                              "too many macros to match against %d quoted keywords",
                              parser->patterns);
    char copy[FOAM_MAX_WORD + 1] = "";
    memcpy(copy, name, length);
    *entry = foam_settle(find_macro(parser, scope, copy));
    return STATUS_OK;
}

/* The entry that the current token names, or NULL. */
static Status look_up(Parser *parser, const Scope *scope, const FoamNode **entry)
{
    const Token *token = &parser->scanner.token;
    const bool braced =
        token->length > 2 && token->start[1] == '{' && token->start[token->length - 1] == '}';
    return parser_find_macro(parser, scope, token->start + (braced ? 2 : 1),
                             token->length - (braced ? 3 : 1), entry);
}

/* `copy` must not be reachable from `original`. */
static Status copy_children(Parser *parser, const FoamNode *original, int depth, FoamNode *copy)
{
    TRY(parser_count(parser, &depth, FOAM_MAX_DEPTH, "levels of brackets, with macros expanded"));
    for (const FoamNode *child = original->first; child; child = child->next) {
        FoamNode *twin = NULL;
        TRY(parser_node(parser, FOAM_LIST, &twin));
        *twin = *child;
        twin->first = twin->last = NULL;
        twin->count = 0;
        foam_append(copy, twin);
        TRY(copy_children(parser, child, depth, twin));
    }
    return STATUS_OK;
}

Status parse_macro_value(Parser *parser, const Scope *scope, FoamNode *parent)
{
    const FoamNode *entry = NULL;
    TRY(look_up(parser, scope, &entry));
    if (entry) {
        TRY(copy_children(parser, entry, parser->depth, parent));
    } else {
        FoamNode *undefined = NULL;
        TRY(parser_node(parser, FOAM_UNDEFINED, &undefined));
        foam_append(parent, undefined);
    }
    return scanner_advance(&parser->scanner, parser->error);
}

Status parse_macro_entries(Parser *parser, const Scope *scope)
{
    const FoamNode *entry = NULL;
    TRY(look_up(parser, scope, &entry));
    FoamNode copies = {0};
    if (foam_body(entry))
        TRY(copy_children(parser, foam_body(entry), parser->depth, &copies));
    else if (!parser->in_replaced)
        return scanner_expected(&parser->scanner, "a keyword, or a dictionary defined above",
                                parser->error);
    for (FoamNode *copy = copies.first, *next = NULL; copy; copy = next) {
        next = copy->next;
        TRY(parser_insert(parser, scope->dictionary, copy));
    }
    return scanner_advance(&parser->scanner, parser->error);
}
