#include "foam/folder.h"

#include "base/text.h"
#include "io/files.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

#define FILE_REFUSE(path, error, ...) FOAM_REFUSE(&(FoamNode){.file = (path)}, error, __VA_ARGS__)

Status foam_folder_allow(FoamFolder *folder, const char *path, Error *error)
{
    char real[PATH_MAX];
    struct stat about;
    if (!realpath(path, real) || stat(real, &about) != 0)
        return FILE_REFUSE(path, error, "%s", strerror(errno));
    if (!S_ISDIR(about.st_mode))
        return FILE_REFUSE(path, error, "expected a folder");
    if (folder->root_count == FOAM_MAX_ROOTS)
        return FILE_REFUSE(path, error, "more than %d folders to read from", FOAM_MAX_ROOTS);
    const char *root = foam_folder_join(folder, real, "");
    if (!root)
        return foam_out_of_memory(error);
    folder->roots[folder->root_count++] = root;
    return STATUS_OK;
}

const char *foam_folder_join(FoamFolder *folder, const char *base, const char *name)
{
    const size_t length = *name == '/' ? 0 : strlen(base);
    char *path = foam_store_allocate(&folder->store, length + strlen(name) + 2, NULL);
    if (!path)
        return NULL;
    char *end = stpncpy(path, base, length);
    if (length > 0 && end[-1] != '/')
        *end++ = '/';
    memcpy(end, name, strlen(name) + 1);
    return path;
}

Status foam_folder_locate(FoamFolder *folder, const char *base, const char *name, const char **path,
                          Error *error)
{
    static const char *const endings[] = {"", ".gz", ".orig"};
    for (int i = 0; i < (folder->falls_back_on_originals ? 3 : 2); i++) {
        Path full_name;
        TRY(path_format(&full_name, error, "%s%s", name, endings[i]));
        *path = foam_folder_join(folder, base, full_name.text);
        if (!*path)
            return foam_out_of_memory(error);
        /* A broken link or a forbidden folder must not pass for an absent file. */
        struct stat about;
        if (lstat(*path, &about) == 0 || errno == EACCES)
            return STATUS_OK;
    }
    *path = NULL;
    return STATUS_OK;
}

bool foam_folder_has_loaded(const FoamFolder *folder, const char *path)
{
    char real[PATH_MAX];
    return realpath(path, real) && foam_lookup(&folder->loaded, real);
}

static Status admit(FoamFolder *folder, const char *path, Error *error)
{
    char real[PATH_MAX];
    struct stat about;
    if (!realpath(path, real) || stat(real, &about) != 0)
        return FILE_REFUSE(path, error, "%s", strerror(errno));
    bool inside = false;
    for (int i = 0; i < folder->root_count; i++)
        inside |= strncmp(real, folder->roots[i], strlen(folder->roots[i])) == 0;
    if (!inside)
        return FILE_REFUSE(path, error,
                           "this is %s, outside the case; name its folder with --allow to read it",
                           real);
    if (!S_ISREG(about.st_mode))
        return FILE_REFUSE(path, error, "not a regular file");
    return foam_remember(&folder->store, &folder->loaded, real) ? STATUS_OK
                                                                : foam_out_of_memory(error);
}

/* zlib passes a file that is not packed through unchanged. */
static Status read_all(gzFile file, const char *path, char **text, size_t *size, Error *error)
{
    for (size_t capacity = 1 << 16; *size <= FOAM_MAX_BYTES; capacity *= 2) {
        const size_t wanted = capacity > FOAM_MAX_BYTES ? FOAM_MAX_BYTES + 1 : capacity;
        char *larger = realloc(*text, wanted);
        if (!larger)
            return foam_out_of_memory(error);
        *text = larger;
        const int got = gzread(file, *text + *size, (unsigned)(wanted - *size));
        int code = Z_OK;
        (void)gzerror(file, &code);
        if (got < 0 || code != Z_OK)
            return FILE_REFUSE(path, error, "%s",
                               code == Z_ERRNO ? strerror(errno) : "damaged or cut gzip data");
        *size += (size_t)got;
        if (*size < wanted) {
            (*text)[*size] = '\0';
            return STATUS_OK;
        }
    }
    return FILE_REFUSE(path, error, "larger than %d MiB", FOAM_MAX_BYTES >> 20);
}

/* A field may hold raw numbers after its header, which must not be decoded. */
static bool may_be_binary(const char *text)
{
    const char *format = strstr(text, "binary");
    return format && strstr(format, "nonuniform");
}

static Status decode(const char *path, char **text, size_t *size, Error *error)
{
    if (may_be_binary(*text))
        return STATUS_OK;
    char *decoded = NULL;
    TRY(text_decode(*text, *size, path, &decoded, error));
    free(*text);
    *text = decoded;
    *size = strlen(decoded);
    return STATUS_OK;
}

Status foam_folder_load(FoamFolder *folder, const char *path, char **text, size_t *size,
                        Error *error)
{
    TRY(admit(folder, path, error));
    gzFile file = gzopen(path, "rb");
    if (!file)
        return FILE_REFUSE(path, error, "%s", strerror(errno));
    *text = NULL;
    *size = 0;
    Status status = read_all(file, path, text, size, error);
    if (gzclose(file) != Z_OK && status == STATUS_OK)
        status = FILE_REFUSE(path, error, "could not be read to its end");
    if (status == STATUS_OK)
        status = decode(path, text, size, error);
    if (status != STATUS_OK)
        free(*text);
    return status;
}
