#include "foam/token.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c);
}

/* The bytes of the white space at `at`, no-break spaces included; 0 if there is none. */
static size_t space_length(const Scanner *scanner, const char *at)
{
    if ((unsigned char)*at < 0x80)
        return *at == ' ' || (*at >= '\t' && *at <= '\r');
    char character[4] = "";
    memcpy(character, at, scanner->end - at < 3 ? (size_t)(scanner->end - at) : 3);
    return text_space_length(character);
}

static bool pair_at(const Scanner *scanner, const char *at, const char pair[2])
{
    return scanner->end - at >= 2 && at[0] == pair[0] && at[1] == pair[1];
}

static void step(Scanner *scanner)
{
    scanner->line += *scanner->at++ == '\n';
}

/* From an opening pair of characters to just past the closing pair. */
static Status skip_enclosed(Scanner *scanner, const char *closing, Error *error)
{
    for (scanner->at += 2; !pair_at(scanner, scanner->at, closing); step(scanner))
        if (scanner->at == scanner->end)
            return SCANNER_REFUSE(scanner, error, "the file ends before the closing %s", closing);
    scanner->at += 2;
    return STATUS_OK;
}

static Status skip_blanks(Scanner *scanner, Error *error)
{
    while (scanner->at < scanner->end) {
        scanner->token.line = scanner->line;
        size_t space = space_length(scanner, scanner->at);
        if (space > 0)
            for (; space > 0; space--)
                step(scanner);
        else if (pair_at(scanner, scanner->at, "/*"))
            TRY(skip_enclosed(scanner, "*/", error));
        else if (pair_at(scanner, scanner->at, "//"))
            while (scanner->at < scanner->end && !is_one_of(*scanner->at, "\r\n"))
                scanner->at++;
        else
            break;
    }
    return STATUS_OK;
}

static Status scan_string(Scanner *scanner, Error *error)
{
    Token *token = &scanner->token;
    token->kind = TOKEN_STRING;
    token->start = ++scanner->at;
    for (bool escaped = false; scanner->at < scanner->end; step(scanner)) {
        if (*scanner->at == '"' && !escaped) {
            token->length = (size_t)(scanner->at++ - token->start);
            return STATUS_OK;
        }
        escaped = *scanner->at == '\\' && !escaped;
    }
    return SCANNER_REFUSE(scanner, error, "the file ends before the closing quote");
}

static bool ends_word(const Scanner *scanner, const char *at)
{
    return at == scanner->end || (unsigned char)*at <= ' ' || is_one_of(*at, "\";{}[]") ||
           space_length(scanner, at) > 0 || pair_at(scanner, at, "//") ||
           pair_at(scanner, at, "/*");
}

/* A name keeps parentheses that close within it, as div(phi,U) does; 2(a b) is a list. */
static const char *word_end(const Scanner *scanner)
{
    const bool is_name = !is_one_of(*scanner->at, "0123456789+-.$#");
    const char *end = scanner->at;
    int open = 0;
    for (const char *at = end; !ends_word(scanner, at) && at - scanner->at <= FOAM_MAX_WORD; at++) {
        open += (*at == '(') - (*at == ')');
        if (open < 0 || (open > 0 && !is_name))
            break;
        if (open == 0)
            end = at + 1;
    }
    return end;
}

static const char *braced_macro_end(const Scanner *scanner)
{
    const char *at = scanner->at + 1;
    for (int open = 0; at < scanner->end && *at != '\n';) {
        open += (*at == '{') - (*at == '}');
        at++;
        if (open == 0)
            break;
    }
    return at;
}

static bool read_number(Token *token)
{
    char digits[64], *end = NULL;
    if (token->length >= sizeof digits)
        return false;
    memcpy(digits, token->start, token->length);
    digits[token->length] = '\0';
    if (strspn(digits, "0123456789+-.eE") != token->length)
        return false;
    token->number = strtod(digits, &end);
    return *end == '\0' && isfinite(token->number);
}

static Status scan_word(Scanner *scanner, Error *error)
{
    Token *token = &scanner->token;
    const bool braced = pair_at(scanner, scanner->at, "${");
    scanner->at = braced ? braced_macro_end(scanner) : word_end(scanner);
    token->length = (size_t)(scanner->at - token->start);
    if (token->length == 0)
        return SCANNER_REFUSE(scanner, error, "byte 0x%02x is not text",
                              (unsigned char)*token->start);
    if (token->length > FOAM_MAX_WORD)
        return SCANNER_REFUSE(scanner, error, "a word is longer than %d characters", FOAM_MAX_WORD);
    if (*token->start == '$')
        token->kind = TOKEN_MACRO;
    else if (*token->start == '#')
        token->kind = TOKEN_DIRECTIVE;
    else
        token->kind = read_number(token) ? TOKEN_NUMBER : TOKEN_WORD;
    return STATUS_OK;
}

Status scanner_advance(Scanner *scanner, Error *error)
{
    TRY(skip_blanks(scanner, error));
    Token *token = &scanner->token;
    *token = (Token){.kind = TOKEN_END, .start = scanner->at, .line = scanner->line};
    if (scanner->at == scanner->end)
        return STATUS_OK;
    if (*scanner->at == '"')
        return scan_string(scanner, error);
    if (pair_at(scanner, scanner->at, "#{")) {
        token->kind = TOKEN_VERBATIM;
        token->length = 2;
        return skip_enclosed(scanner, "#}", error);
    }
    if (!is_one_of(*scanner->at, "()[]{};"))
        return scan_word(scanner, error);
    token->kind = TOKEN_MARK;
    token->length = 1;
    scanner->at++;
    return STATUS_OK;
}

bool token_is_mark(const Token *token, char mark)
{
    return token->kind == TOKEN_MARK && *token->start == mark;
}

bool token_spells(const Token *token, const char *text)
{
    return token->length == strlen(text) && memcmp(token->start, text, token->length) == 0;
}

Status scanner_expected(const Scanner *scanner, const char *expected, Error *error)
{
    const Token *token = &scanner->token;
    if (token->kind == TOKEN_END)
        return SCANNER_REFUSE(scanner, error, "expected %s, found the end of the file", expected);
    return SCANNER_REFUSE(scanner, error, "expected %s, found '%.*s'", expected,
                          token->length < 60 ? (int)token->length : 60, token->start);
}

Status scanner_pass(Scanner *scanner, char mark, Error *error)
{
    if (!token_is_mark(&scanner->token, mark))
        return scanner_expected(scanner, (char[]){'\'', mark, '\'', '\0'}, error);
    return scanner_advance(scanner, error);
}
