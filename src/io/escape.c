#include "io/escape.h"

#include "io/files.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The length of the well-formed UTF-8 sequence at `bytes`, or 0. */
static int utf8_length(const unsigned char *bytes)
{
    static const unsigned long least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return 0;
    const int length = 2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    unsigned long code = bytes[0] & (0x7FU >> length);
    for (int k = 1; k < length; k++) {
        if ((bytes[k] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[k] & 0x3FU);
    }
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code < least[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

void json_write_string(FILE *stream, const char *text)
{
    stream_print(stream, "\"");
    while (*text) {
        const int length = utf8_length((const unsigned char *)text);
        if (length == 0)
            stream_print(stream, "\\ufffd");
        else if (*text == '"' || *text == '\\')
            stream_print(stream, "\\%c", *text);
        else if ((unsigned char)*text < ' ')
            stream_print(stream, "\\u%04x", (unsigned)*text);
        else
            stream_print(stream, "%.*s", length, text);
        text += length ? length : 1;
    }
    stream_print(stream, "\"");
}

void json_write_number(FILE *stream, double value)
{
    stream_print(stream, "%s", isfinite(value) ? decimal_exact(value).text : "null");
}

static bool is_formula(const char *text)
{
    text += strspn(text, " \t\r\n");
    if (text[0] != '+' && text[0] != '-')
        return text[0] == '=' || text[0] == '@';
    return text[strspn(text, "+-0123456789.,eE% ")] != '\0';
}

void csv_write_cell(FILE *stream, const char *text)
{
    const size_t length = strlen(text);
    const bool padded = length > 0 && (text[0] == ' ' || text[length - 1] == ' ');
    const char *quote = padded || strpbrk(text, ",;\"\t\r\n") ? "\"" : "";
    stream_print(stream, "%s%s", quote, is_formula(text) ? "'" : "");
    for (; *text; text++)
        stream_print(stream, "%s%c", *text == '"' ? "\"" : "", *text);
    stream_print(stream, "%s", quote);
}

Decimal decimal_exact(double value)
{
    Decimal decimal;
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        (void)snprintf(decimal.text, sizeof decimal.text, "%.*g", digits, value);
        if (strtod(decimal.text, NULL) == value)
            break;
    }
    return decimal;
}
