#include "io/signature.h"

#include <string.h>
#include <sys/stat.h>

enum { BLOCK_SIZE = 1 << 15 };

typedef struct {
    char bytes[BLOCK_SIZE];
    size_t size;
} Block;

/* Reads nothing but plain files, since a pipe would never answer. */
static bool block_read(const char *path, long offset, Block *block)
{
    struct stat entry;
    FILE *stream = stat(path, &entry) == 0 && S_ISREG(entry.st_mode) ? fopen(path, "rb") : NULL;
    if (!stream)
        return false;
    const bool placed = fseek(stream, offset, SEEK_SET) == 0;
    block->size = placed ? fread(block->bytes, 1, sizeof block->bytes, stream) : 0;
    const bool read = placed && !ferror(stream);
    return fclose(stream) == 0 && read;
}

static bool block_contains(const Block *block, const char *text)
{
    const size_t length = strlen(text);
    for (size_t at = 0; at + length <= block->size; at++)
        if (block->bytes[at] == text[0] && memcmp(block->bytes + at, text, length) == 0)
            return true;
    return false;
}

bool file_contains(const char *path, const char *text)
{
    Block block = {.size = BLOCK_SIZE};
    for (long offset = 0; block.size == BLOCK_SIZE && block_read(path, offset, &block);
         offset += BLOCK_SIZE - (long)strlen(text))
        if (block_contains(&block, text))
            return true;
    return false;
}

static bool is_all_zeros(const char *path)
{
    Block block = {.size = BLOCK_SIZE};
    for (long offset = 0; block.size == BLOCK_SIZE; offset += BLOCK_SIZE) {
        if (!block_read(path, offset, &block))
            return false;
        for (size_t at = 0; at < block.size; at++)
            if (block.bytes[at] != 0)
                return false;
    }
    return true;
}

Owner file_owner(const char *path, Signature signature)
{
    struct stat entry;
    Block head;
    if (lstat(path, &entry) != 0)
        return OWNER_NOBODY;
    if (!block_read(path, 0, &head))
        return OWNER_USER;
    const char *start = signature.start ? signature.start : "";
    const size_t length = strlen(start);
    const bool cut = head.size < length && memcmp(head.bytes, start, head.size) == 0;
    if (cut || ((head.size == 0 || head.bytes[0] == 0) && is_all_zeros(path)))
        return S_ISREG(entry.st_mode) ? OWNER_BLANK : OWNER_USER;
    bool fits = head.size >= length && memcmp(head.bytes, start, length) == 0;
    for (size_t k = 0; k < sizeof signature.markers / sizeof *signature.markers; k++)
        fits &= !signature.markers[k] || block_contains(&head, signature.markers[k]);
    return fits ? OWNER_LAMELLA : OWNER_USER;
}

Status file_refuse_foreign(const char *path, Signature signature, Error *error)
{
    Path partial;
    TRY(path_format(&partial, error, "%s" PARTIAL_SUFFIX, path));
    const char *const names[] = {path, partial.text};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++)
        if (file_owner(names[k], signature) == OWNER_USER)
            return error_set(error, STATUS_BAD_INPUT,
                             "%s is in the way, and is not Lamella's own; move it, write "
                             "elsewhere, or use --force to replace it",
                             names[k]);
    return STATUS_OK;
}
