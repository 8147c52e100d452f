/* Encodings, line ends, and files that are not text. */
#include "base/text.h"
#include "support_input.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *bytes;
    size_t size;
    const char *expected;
} Sample;

#define SAMPLE(bytes, expected)                                                                    \
    {                                                                                              \
        bytes, sizeof(bytes) - 1, expected                                                         \
    }

static void each_encoding_gives_the_same_text(void **state)
{
    (void)state;
    static const Sample samples[] = {
        SAMPLE("z=9°\n", "z=9°\n"),
        SAMPLE("\xEF\xBB\xBFz=9°\n", "z=9°\n"),
        SAMPLE("\xFF\xFEz\0=\0009\0\xB0\0\r\0\n\0", "z=9°\n"),
        SAMPLE("\xFE\xFF\0z\0=\0009\0\xB0\0\n", "z=9°\n"),
        SAMPLE("z\0=\0009\0\xB0\0\n\0", "z=9°\n"),
        SAMPLE("\0z\0=\0009\0\xB0\0\n", "z=9°\n"),
        SAMPLE("\xFF\xFE\0\0z\0\0\0\xB0\0\0\0", "z°"),
        SAMPLE("z=9\xB0\n", "z=9°\n"),
        SAMPLE("\x96 µ \xB5 \x81", "– µ µ ?"), /* Windows-1252 beside UTF-8 */
        SAMPLE("a\r\nb\rc\n\r\n", "a\nb\nc\n\n"),
        SAMPLE("1\u200B2\n\uFEFF3\x1A", "12\n3"),
        SAMPLE("", ""),
    };
    for (const Sample *sample = samples; sample < samples + COUNT(samples); sample++) {
        char *text = NULL;
        Error error;
        assert_accepted(text_decode(sample->bytes, sample->size, "in", &text, &error), &error);
        assert_string_equal(text, sample->expected);
        free(text);
    }
}

static void what_is_not_text_is_named(void **state)
{
    (void)state;
    static const Sample samples[] = {
        SAMPLE("PK\3\4rest", "in: a workbook"),
        SAMPLE("\x89HDF\r\n\x1A\n", "in:2: binary data (byte 0x1A)"),
        SAMPLE("one\ntwo\0three", "in:2: binary data (byte 0x00)"),
        SAMPLE("\xFF\xFEz\0=", "in: cut or damaged UTF-16LE"),
    };
    for (const Sample *sample = samples; sample < samples + COUNT(samples); sample++) {
        char *text = NULL;
        Error error;
        assert_refused(text_decode(sample->bytes, sample->size, "in", &text, &error), &error,
                       sample->expected);
        assert_null(text);
    }
}

static void the_size_limit_is_exact(void **state)
{
    (void)state;
    char *bytes = test_malloc(TEXT_MAX_BYTES + 1);
    memset(bytes, 'x', TEXT_MAX_BYTES + 1);
    char *text = NULL;
    Error error;
    assert_refused(text_decode(bytes, TEXT_MAX_BYTES + 1, "in", &text, &error), &error, "16 MiB");
    assert_accepted(text_decode(bytes, TEXT_MAX_BYTES, "in", &text, &error), &error);
    assert_int_equal(strlen(text), TEXT_MAX_BYTES);
    free(text);
    test_free(bytes);
}

static void unreadable_and_endless_files_are_refused(void **state)
{
    (void)state;
    char *text = NULL;
    Error error;
    assert_refused(text_read("cases/none.ini", &text, &error), &error, "none.ini: cannot read");
    assert_refused(text_read("cases", &text, &error), &error, "cases: cannot read");
    assert_refused(text_read("/dev/zero", &text, &error), &error, "16 MiB");
}

static void an_excerpt_is_one_line_of_whole_characters(void **state)
{
    (void)state;
    assert_string_equal(text_excerpt("two\nlines").text, "two lines");
    char text[128] = "x";
    for (int i = 0; i < 50; i++)
        text_append(text, sizeof text, "µ");
    const Excerpt excerpt = text_excerpt(text);
    assert_string_equal(excerpt.text + strlen(excerpt.text) - strlen("µ..."), "µ...");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_encoding_gives_the_same_text),
        cmocka_unit_test(what_is_not_text_is_named),
        cmocka_unit_test(the_size_limit_is_exact),
        cmocka_unit_test(unreadable_and_endless_files_are_refused),
        cmocka_unit_test(an_excerpt_is_one_line_of_whole_characters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
