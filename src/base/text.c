#include "base/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { UTF8_GROWTH = 3 /* bytes of UTF-8, at most, for a byte of any encoding read here */ };

typedef struct {
    const unsigned char *data;
    size_t size;
} Bytes;

static bool bytes_start_with(Bytes bytes, const char *prefix, size_t length)
{
    return bytes.size >= length && memcmp(bytes.data, prefix, length) == 0;
}

/* The name of a 16- or 32-bit encoding, or NULL. Without a byte-order mark, UTF-16 shows in the
 * zero high bytes of its ASCII characters. */
static const char *wide_encoding(Bytes bytes)
{
    if (bytes_start_with(bytes, "\xFF\xFE\0\0", 4))
        return "UTF-32LE";
    if (bytes_start_with(bytes, "\0\0\xFE\xFF", 4))
        return "UTF-32BE";
    if (bytes_start_with(bytes, "\xFF\xFE", 2))
        return "UTF-16LE";
    if (bytes_start_with(bytes, "\xFE\xFF", 2))
        return "UTF-16BE";

    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < bytes.size; i++)
        zeros[i % 2] += bytes.data[i] == 0;
    const bool mostly_zero[2] = {zeros[0] > bytes.size / 4, zeros[1] > bytes.size / 4};
    if (mostly_zero[0] == mostly_zero[1])
        return NULL;
    return mostly_zero[1] ? "UTF-16LE" : "UTF-16BE";
}

/* Converts to UTF-8 at *out, which has room for it, and moves *out to the end. */
static bool bytes_convert(Bytes bytes, iconv_t converter, char **out)
{
    char *in = (char *)bytes.data;
    size_t room = UTF8_GROWTH * bytes.size;
    return (intptr_t)converter != -1 &&
           iconv(converter, &in, &bytes.size, out, &room) != (size_t)-1;
}

size_t text_utf8_length(const void *text, size_t size)
{
    const Bytes bytes = {text, size};
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned lead = bytes.data[0];
    if (lead < 0x80)
        return 1;
    const size_t length = 2 + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC0 || lead > 0xF4 || length > bytes.size)
        return 0;
    uint32_t code = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes.data[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes.data[i] & 0x3F);
    }
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= least[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

/* Decides character by character, since a file that two editors have saved can hold both UTF-8 and
 * Windows-1252. Returns the end of what it wrote. */
static char *narrow_convert(Bytes bytes, iconv_t converter, char *out)
{
    while (bytes.size > 0) {
        size_t length = text_utf8_length(bytes.data, bytes.size);
        if (length > 0) {
            memcpy(out, bytes.data, length);
            out += length;
        } else {
            length = 1;
            if (!bytes_convert((Bytes){bytes.data, 1}, converter, &out))
                *out++ = '?';
        }
        bytes = (Bytes){bytes.data + length, bytes.size - length};
    }
    return out;
}

static bool starts_invisibly(Bytes rest)
{
    return bytes_start_with(rest, "\uFEFF", 3) || bytes_start_with(rest, "\u200B", 3);
}

/* Unifies line ends and drops invisible marks, in place. */
static Status text_tidy(char *text, size_t size, const char *name, Error *error)
{
    const char dos_end_of_file = 0x1A;
    if (size > 0 && text[size - 1] == dos_end_of_file)
        size--;
    char *out = text;
    int line = 1;
    for (size_t i = 0; i < size; i++) {
        const Bytes rest = {(const unsigned char *)text + i, size - i};
        const unsigned char byte = rest.data[0];
        if (starts_invisibly(rest)) {
            i += 2;
        } else if (byte == '\r' || byte == '\n') {
            i += bytes_start_with(rest, "\r\n", 2);
            *out++ = '\n';
            line++;
        } else if (byte >= ' ' || byte == '\t' || byte == '\f') {
            *out++ = (char)byte;
        } else {
            return error_set(error, STATUS_BAD_INPUT,
                             "%s:%d: binary data (byte 0x%02X); expected a text file", name, line,
                             byte);
        }
    }
    *out = '\0';
    return STATUS_OK;
}

static Status text_convert(Bytes bytes, const char *name, char *text, Error *error)
{
    if (bytes_start_with(bytes, "PK\3\4", 4) || bytes_start_with(bytes, "\xD0\xCF\x11\xE0", 4))
        return error_set(error, STATUS_BAD_INPUT,
                         "%s: a workbook or an archive; expected a text file (save a table as CSV)",
                         name);
    const char *wide = wide_encoding(bytes);
    iconv_t converter = iconv_open("UTF-8", wide ? wide : "WINDOWS-1252");
    char *end = wide ? text : narrow_convert(bytes, converter, text);
    const bool whole = !wide || bytes_convert(bytes, converter, &end);
    if ((intptr_t)converter != -1)
        (void)iconv_close(converter); /* fails only for a converter that is not open */
    if (!whole)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s: cut or damaged %s text; expected a whole text file", name, wide);
    return text_tidy(text, (size_t)(end - text), name, error);
}

Status text_decode(const void *bytes, size_t size, const char *name, char **text, Error *error)
{
    *text = NULL;
    if (size > TEXT_MAX_BYTES)
        return error_set(error, STATUS_BAD_INPUT, "%s: larger than the limit of %d MiB", name,
                         TEXT_MAX_BYTES >> 20);
    char *decoded = calloc(UTF8_GROWTH * size + 1, 1);
    if (!decoded)
        return error_set(error, STATUS_FAILED, "%s: out of memory", name);
    const Status status = text_convert((Bytes){bytes, size}, name, decoded, error);
    if (status == STATUS_OK)
        *text = decoded;
    else
        free(decoded);
    return status;
}

static Status refuse_unreadable(const char *path, Error *error)
{
    return error_set(error, STATUS_BAD_INPUT, "%s: cannot read: %s", path, strerror(errno));
}

static Status file_read(const char *path, char *bytes, size_t room, size_t *size, Error *error)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return refuse_unreadable(path, error);
    *size = fread(bytes, 1, room, file);
    const Status status = ferror(file) ? refuse_unreadable(path, error) : STATUS_OK;
    return fclose(file) == 0 ? status : refuse_unreadable(path, error);
}

Status text_read(const char *path, char **text, Error *error)
{
    *text = NULL;
    /* A pipe has no size to ask for, and pages that are never touched cost nothing. */
    const size_t room = (size_t)TEXT_MAX_BYTES + 1;
    char *bytes = malloc(room);
    if (!bytes)
        return error_set(error, STATUS_FAILED, "%s: out of memory", path);
    size_t size = 0;
    Status status = file_read(path, bytes, room, &size, error);
    if (status == STATUS_OK)
        status = text_decode(bytes, size, path, text, error);
    free(bytes);
    return status;
}

size_t text_space_length(const char *text)
{
    static const char *const spaces[] = {" ",      "\t",     "\n",     "\r",    "\f",
                                         "\u00A0", "\u2009", "\u202F", "\u3000"};
    for (size_t i = 0; i < sizeof spaces / sizeof *spaces; i++)
        if (text[0] == spaces[i][0] && strncmp(text, spaces[i], strlen(spaces[i])) == 0)
            return strlen(spaces[i]);
    return 0;
}

char *text_trim(char *text)
{
    while (text_space_length(text) > 0)
        text += text_space_length(text);
    char *end = text;
    for (char *at = text; *at;) {
        const size_t space = text_space_length(at);
        at += space > 0 ? space : 1;
        if (space == 0)
            end = at;
    }
    *end = '\0';
    return text;
}

Excerpt text_excerpt(const char *text)
{
    Excerpt excerpt = {{0}};
    size_t length = strnlen(text, sizeof excerpt.text - sizeof "...");
    while (length > 0 && (text[length] & 0xC0) == 0x80)
        length--;
    memcpy(excerpt.text, text, length);
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)text[i] < ' ')
            excerpt.text[i] = ' ';
    if (text[length] != '\0')
        memcpy(excerpt.text + length, "...", sizeof "...");
    return excerpt;
}

void text_append_list(char *buffer, size_t size, const char *format, va_list arguments)
{
    const size_t used = strlen(buffer);
    if (vsnprintf(buffer + used, size - used, format, arguments) < 0)
        buffer[used] = '\0';
}

void text_append(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_append_list(buffer, size, format, arguments);
    va_end(arguments);
}
