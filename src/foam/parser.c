/*  entries = { keyword "{" entries "}" | keyword items ";" | macro | directive | ";" }
 *  items   = { word | number | "(" items ")" | "[" items "]" | "{" entries "}" | macro | code } */
#include "foam/parser.h"

#include "foam/pattern.h"
#include "foam/value.h"

#include <stdlib.h>
#include <string.h>

static Status parse_entries(Parser *parser, const Scope *scope);
static Status parse_items(Parser *parser, const Scope *scope, FoamNode *parent, char closing);

Status parser_count(Parser *parser, int *counter, int limit, const char *things)
{
    if (++*counter > limit)
        return SCANNER_REFUSE(&parser->scanner, parser->error, "more than %d %s", limit, things);
    return STATUS_OK;
}

static Status descend(Parser *parser)
{
    return parser_count(parser, &parser->depth, FOAM_MAX_DEPTH, "levels of brackets and includes");
}

Status parser_node(Parser *parser, FoamKind kind, FoamNode **node)
{
    TRY(parser_count(parser, &parser->nodes, FOAM_MAX_NODES, "items, with macros expanded"));
    const Token *token = &parser->scanner.token;
    FoamStore *store = &parser->folder->store;
    const size_t length = token->length < FOAM_MAX_WORD ? token->length : FOAM_MAX_WORD;
    const bool brackets = kind == FOAM_LIST || kind == FOAM_DIMENSIONS || kind == FOAM_DICTIONARY;
    const char *text = brackets ? "" : foam_store_text(store, token->start, length);
    *node = foam_store_allocate(store, sizeof **node, NULL);
    if (!text || !*node)
        return foam_out_of_memory(parser->error);
    **node = (FoamNode){.kind = kind,
                        .text = text,
                        .number = token->number,
                        .file = parser->scanner.file,
                        .line = token->line};
    return STATUS_OK;
}

Status parser_insert(Parser *parser, FoamNode *dictionary, FoamNode *entry)
{
    FoamNode *earlier = foam_lookup(dictionary, entry->text);
    const FoamNode *body = foam_body(entry);
    if (!earlier) {
        if (dictionary->count == FOAM_MAX_ENTRIES)
            return FOAM_REFUSE(entry, parser->error, "more than %d entries in one dictionary",
                               FOAM_MAX_ENTRIES);
        foam_append(dictionary, entry);
    } else if (foam_body(earlier) && body) {
        for (FoamNode *inner = body->first, *next = NULL; inner; inner = next) {
            next = inner->next;
            TRY(parser_insert(parser, earlier->first, inner));
        }
    } else {
        /* To overrule what a macro or another file has brought in is what those are for. */
        if (earlier->use == FOAM_UNUSED && earlier->file == entry->file &&
            earlier->line >= dictionary->line && !foam_equal(earlier, entry))
            entry->overruled_line = earlier->line;
        entry->next = earlier->next;
        *earlier = *entry;
    }
    return STATUS_OK;
}

static Status parse_braces(Parser *parser, const Scope *outer, FoamNode *dictionary)
{
    TRY(descend(parser));
    TRY(scanner_advance(&parser->scanner, parser->error));
    TRY(parse_entries(parser, &(Scope){dictionary, outer}));
    parser->depth--;
    return scanner_pass(&parser->scanner, '}', parser->error);
}

static Status parse_item(Parser *parser, const Scope *scope, FoamNode *parent)
{
    const Token *token = &parser->scanner.token;
    if (token->kind == TOKEN_DIRECTIVE || token->kind == TOKEN_VERBATIM ||
        token_is_arithmetic(token))
        return parse_directive_value(parser, scope, parent);
    if (token->kind == TOKEN_MACRO)
        return parse_macro_value(parser, scope, parent);
    if (token->kind == TOKEN_WORD && token_spells(token, "nonuniform"))
        return parse_nonuniform(parser, parent);

    FoamKind kind = token->kind == TOKEN_NUMBER ? FOAM_NUMBER : FOAM_WORD;
    if (token->kind == TOKEN_MARK)
        kind = *token->start == '(' ? FOAM_LIST
                                    : (*token->start == '[' ? FOAM_DIMENSIONS : FOAM_DICTIONARY);
    FoamNode *item = NULL;
    TRY(parser_node(parser, kind, &item));
    foam_append(parent, item);
    if (kind == FOAM_DICTIONARY)
        return parse_braces(parser, scope, item);
    TRY(scanner_advance(&parser->scanner, parser->error));
    if (kind == FOAM_LIST || kind == FOAM_DIMENSIONS)
        return parse_items(parser, scope, item, kind == FOAM_LIST ? ')' : ']');
    return STATUS_OK;
}

static bool starts_item(const Token *token)
{
    return token->kind == TOKEN_MARK ? strchr("([{", *token->start) != NULL
                                     : token->kind != TOKEN_END;
}

static Status parse_items(Parser *parser, const Scope *scope, FoamNode *parent, char closing)
{
    TRY(descend(parser));
    while (starts_item(&parser->scanner.token))
        TRY(parse_item(parser, scope, parent));
    parser->depth--;
    return scanner_pass(&parser->scanner, closing, parser->error);
}

/* The entry goes in before its content is read, since a macro inside may name it. */
static Status parse_subdictionary(Parser *parser, const Scope *scope, FoamNode *entry)
{
    FoamNode *body = NULL;
    TRY(parser_node(parser, FOAM_DICTIONARY, &body));
    foam_append(entry, body);
    TRY(parser_insert(parser, scope->dictionary, entry));
    const bool was_in_replaced = parser->in_replaced;
    parser->in_replaced |= !scope->outer && FOAM_AMONG(entry->text, "functions", "solvers");
    TRY(parse_braces(parser, scope, foam_body(foam_lookup(scope->dictionary, entry->text))));
    parser->in_replaced = was_in_replaced;
    return STATUS_OK;
}

static Status parse_entry(Parser *parser, const Scope *scope)
{
    const Token *token = &parser->scanner.token;
    if (token->kind == TOKEN_MARK || token->kind == TOKEN_VERBATIM)
        return scanner_expected(&parser->scanner, "a keyword", parser->error);
    FoamNode *entry = NULL;
    TRY(parser_node(parser, FOAM_ENTRY, &entry));
    if (token->kind == TOKEN_STRING) {
        TRY(parser_count(parser, &parser->patterns, FOAM_MAX_PATTERNS, "quoted keywords"));
        TRY(foam_pattern_compile(&parser->folder->store, entry, parser->error));
    }
    TRY(scanner_advance(&parser->scanner, parser->error));
    if (token_is_mark(token, '{'))
        return parse_subdictionary(parser, scope, entry);
    TRY(parse_items(parser, scope, entry, ';'));
    return parser_insert(parser, scope->dictionary, entry);
}

static Status parse_entries(Parser *parser, const Scope *scope)
{
    const Token *token = &parser->scanner.token;
    while (token->kind != TOKEN_END && !token_is_mark(token, '}')) {
        if (token_is_mark(token, ';'))
            TRY(scanner_advance(&parser->scanner, parser->error));
        else if (token->kind == TOKEN_MACRO)
            TRY(parse_macro_entries(parser, scope));
        else if (token->kind == TOKEN_DIRECTIVE)
            TRY(parse_directive_entries(parser, scope));
        else
            TRY(parse_entry(parser, scope));
    }
    return STATUS_OK;
}

Status parse_text(Parser *parser, const Scope *scope, const char *path, const char *text,
                  size_t size)
{
    parser->scanner = (Scanner){.file = path, .at = text, .end = text + size, .line = 1};
    TRY(scanner_advance(&parser->scanner, parser->error));
    TRY(parse_entries(parser, scope));
    if (parser->scanner.token.kind != TOKEN_END)
        return scanner_expected(&parser->scanner, "a keyword", parser->error);
    return STATUS_OK;
}

Status parser_read_file(Parser *parser, const Scope *scope, const char *path)
{
    TRY(descend(parser));
    const Scanner interrupted = parser->scanner;
    char *text = NULL;
    size_t size = 0;
    TRY(foam_folder_load(parser->folder, path, &text, &size, parser->error));
    const Status status = parse_text(parser, scope, path, text, size);
    free(text);
    parser->scanner = interrupted;
    parser->depth--;
    return status;
}
