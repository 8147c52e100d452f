/* Cuts the text of an OpenFOAM file into tokens. */
#ifndef LAMELLA_FOAM_TOKEN_H
#define LAMELLA_FOAM_TOKEN_H

#include "foam/tree.h"

enum { FOAM_MAX_WORD = 1024 };

typedef enum {
    TOKEN_END,
    TOKEN_MARK, /* one of ( ) [ ] { } ; */
    TOKEN_WORD,
    TOKEN_NUMBER,
    TOKEN_STRING,    /* without its quotes */
    TOKEN_MACRO,     /* $name or ${name} */
    TOKEN_DIRECTIVE, /* #name */
    TOKEN_VERBATIM   /* #{ code #} */
} TokenKind;

typedef struct {
    TokenKind kind;
    const char *start; /* into the text; not terminated */
    size_t length;
    double number;
    int line;
} Token;

typedef struct {
    const char *file;
    const char *at, *end; /* `at` is just past the current token */
    int line;
    Token token;
} Scanner;

/* Moves on to the next token. */
Status scanner_advance(Scanner *scanner, Error *error);

bool token_is_mark(const Token *token, char mark);
bool token_spells(const Token *token, const char *text);

/* Bad input at the current token's line. */
#define SCANNER_REFUSE(scanner, error, ...)                                                        \
    FOAM_REFUSE((&(FoamNode){.file = (scanner)->file, .line = (scanner)->token.line}), error,      \
                __VA_ARGS__)

/* Bad input: "expected ..., found" the current token. */
Status scanner_expected(const Scanner *scanner, const char *expected, Error *error);

/* Moves past the current token, which must be `mark`. */
Status scanner_pass(Scanner *scanner, char mark, Error *error);

#endif
