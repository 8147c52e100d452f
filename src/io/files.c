#include "io/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

Status path_format(Path *path, Error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(path->text, sizeof path->text, format, arguments);
    va_end(arguments);
    if (length < 0 || (size_t)length >= sizeof path->text)
        return error_set(error, STATUS_BAD_INPUT, "the path %.60s... is too long", path->text);
    return STATUS_OK;
}

bool folder_holds(const char *folder, const char *name)
{
    Path path;
    Error ignored;
    struct stat entry;
    return path_format(&path, &ignored, "%s/%s", folder, name) == STATUS_OK &&
           lstat(path.text, &entry) == 0;
}

static bool make_one_folder(const char *folder)
{
    struct stat entry;
    if (stat(folder, &entry) != 0)
        return mkdir(folder, 0777) == 0 || errno == EEXIST;
    errno = ENOTDIR;
    return S_ISDIR(entry.st_mode);
}

Status folder_create(const char *folder, Error *error)
{
    if (folder[0] == '\0')
        return error_set(error, STATUS_BAD_INPUT, "the output folder's name is empty");
    Path path;
    TRY(path_format(&path, error, "%s/", folder));
    bool made = true;
    for (char *slash = strchr(path.text + 1, '/'); made && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = make_one_folder(path.text);
        *slash = '/';
    }
    if (!made || access(folder, W_OK | X_OK) != 0)
        return error_set(error, STATUS_BAD_INPUT, "cannot write to the folder %s: %s", folder,
                         strerror(errno));
    return STATUS_OK;
}

Status folder_remove_file(const char *folder, const char *name, Error *error)
{
    static const char *const suffixes[] = {"", PARTIAL_SUFFIX};
    for (size_t k = 0; k < sizeof suffixes / sizeof *suffixes; k++) {
        Path path;
        TRY(path_format(&path, error, "%s/%s%s", folder, name, suffixes[k]));
        if (unlink(path.text) != 0 && errno != ENOENT)
            return error_set(error, STATUS_FAILED, "cannot remove %s: %s", path.text,
                             strerror(errno));
    }
    return STATUS_OK;
}

bool file_sync(const char *path)
{
    const int descriptor = open(path, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    const bool synced = fsync(descriptor) == 0 || errno == EINVAL;
    return close(descriptor) == 0 && synced;
}

Status file_write_failure(const char *path, Error *error)
{
    return error_set(error, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno));
}

Status output_open(Output *output, const char *folder, const char *name, Error *error)
{
    output->stream = NULL;
    TRY(path_format(&output->path, error, "%s%s%s", folder ? folder : "", folder ? "/" : "", name));
    TRY(path_format(&output->partial, error, "%s" PARTIAL_SUFFIX, output->path.text));
    output->stream = fopen(output->partial.text, "w");
    return output->stream ? STATUS_OK : file_write_failure(output->path.text, error);
}

Status output_commit(Output *output, Error *error)
{
    const bool written = !ferror(output->stream);
    const bool closed = fclose(output->stream) == 0;
    output->stream = NULL;
    if (written && closed && rename(output->partial.text, output->path.text) == 0)
        return STATUS_OK;
    const Status status = file_write_failure(output->path.text, error);
    output_discard(output);
    return status;
}

void output_discard(Output *output)
{
    if (output->stream)
        (void)fclose(output->stream);
    output->stream = NULL;
    (void)unlink(output->partial.text);
}

void stream_print(FILE *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stream, format, arguments);
    va_end(arguments);
}
