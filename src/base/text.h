/* Text as editors and spreadsheets save it, decoded in this one place. */
#ifndef LAMELLA_BASE_TEXT_H
#define LAMELLA_BASE_TEXT_H

#include "base/error.h"

#include <stdarg.h>
#include <stddef.h>

enum { TEXT_MAX_BYTES = 16 << 20 };

/* Decodes UTF-8, UTF-16, UTF-32 or Windows-1252 (Latin-1) to valid UTF-8 with "\n" line ends and
 * no byte-order mark. Refuses binary data, in a message that starts with `name`. The caller frees
 * *text, which is NULL after a failure. */
Status text_decode(const void *bytes, size_t size, const char *name, char **text, Error *error);

/* Reads a file or a pipe of up to TEXT_MAX_BYTES, and decodes it. */
Status text_read(const char *path, char **text, Error *error);

/* Cuts white space, no-break spaces included, from both ends in place, and returns the start. */
char *text_trim(char *text);

/* The bytes of the well-formed UTF-8 character at the start; 0 if there is none. */
size_t text_utf8_length(const void *text, size_t size);

/* The bytes of the white-space character at the start; 0 if there is none. */
size_t text_space_length(const char *text);

/* The start of a user's text on one line, to quote in a message: text_excerpt(value).text */
typedef struct {
    char text[64];
} Excerpt;

Excerpt text_excerpt(const char *text);

/* Adds to the string in a buffer of `size` bytes, and cuts what does not fit. */
void text_append(char *buffer, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void text_append_list(char *buffer, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

#endif
