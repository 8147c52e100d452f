#include "io/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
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

static Status failure(const char *action, const char *path, Error *error)
{
    const int cause = errno;
    error_set(error, STATUS_FAILED, "cannot %s %s: %s", action, path, strerror(cause));
    error->write_errno = cause;
    return STATUS_FAILED;
}

Status file_write_failure(const char *path, Error *error)
{
    return failure("write", path, error);
}

Status path_failure_classify(Error *error)
{
    const int cause = error->write_errno;
    if (cause != ENOSPC && cause != EDQUOT && cause != EIO)
        error->status = STATUS_BAD_INPUT;
    return error->status;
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
    if (made && access(folder, W_OK | X_OK) == 0)
        return STATUS_OK;
    failure("write to the folder", folder, error);
    return path_failure_classify(error);
}

Status folder_visit(const char *folder, EntryVisitor *visit, void *context, Error *error)
{
    DIR *listing = opendir(folder);
    if (!listing)
        return errno == ENOENT || errno == ENOTDIR ? STATUS_OK : failure("read", folder, error);
    Status status = STATUS_OK;
    for (const struct dirent *entry; status == STATUS_OK && (entry = readdir(listing));) {
        Path path;
        status = path_format(&path, error, "%s/%s", folder, entry->d_name);
        if (status == STATUS_OK && entry->d_name[0] != '.')
            status = visit(path.text, entry->d_name, context, error);
    }
    return closedir(listing) != 0 && status == STATUS_OK ? failure("read", folder, error) : status;
}

Status folder_remove_if_empty(const char *folder, Error *error)
{
    const bool done = rmdir(folder) == 0 || errno == ENOENT || errno == ENOTEMPTY ||
                      errno == EEXIST || errno == ENOTDIR;
    return done ? STATUS_OK : failure("remove", folder, error);
}

Status file_remove(const char *path, Error *error)
{
    const bool done = unlink(path) == 0 || errno == ENOENT || errno == ENOTDIR;
    return done ? STATUS_OK : failure("remove", path, error);
}

Status file_open(File *file, const Path *path, int flags, Error *error)
{
    *file = (File){.descriptor = open(path->text, flags | O_CLOEXEC, 0666), .path = *path};
    file->open = file->descriptor >= 0;
    return file->open ? STATUS_OK : file_write_failure(path->text, error);
}

Status file_write(const File *file, const void *bytes, size_t size, off_t offset, Error *error)
{
    for (size_t done = 0; done < size;) {
        errno = EIO; /* if nothing is written, and no cause given */
        const ssize_t written =
            pwrite(file->descriptor, (const char *)bytes + done, size - done, offset + (off_t)done);
        if (written > 0)
            done += (size_t)written;
        else if (errno != EINTR)
            return file_write_failure(file->path.text, error);
    }
    return STATUS_OK;
}

Status file_sync(const File *file, Error *error)
{
    const bool synced = fsync(file->descriptor) == 0 || errno == EINVAL;
    return synced ? STATUS_OK : file_write_failure(file->path.text, error);
}

Status file_close(File *file, Status status, Error *error)
{
    if (file->open && close(file->descriptor) != 0 && status == STATUS_OK)
        status = file_write_failure(file->path.text, error);
    file->open = false;
    return status;
}

Status file_create(File *file, const Path *path, Error *error)
{
    *file = (File){.path = *path};
    TRY(path_format(&file->partial, error, "%s" PARTIAL_SUFFIX, path->text));
    file->descriptor = open(file->partial.text, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    file->open = file->descriptor >= 0;
    return file->open ? STATUS_OK : file_write_failure(path->text, error);
}

Status file_commit(File *file, Status status, Error *error)
{
    if (!file->open)
        return status;
    status = file_close(file, status, error);
    if (status == STATUS_OK && rename(file->partial.text, file->path.text) != 0)
        status = file_write_failure(file->path.text, error);
    if (status != STATUS_OK)
        (void)unlink(file->partial.text);
    return status;
}

Status output_open(Output *output, const char *folder, const char *name, Error *error)
{
    *output = (Output){0};
    TRY(path_format(&output->path, error, "%s%s%s", folder ? folder : "", folder ? "/" : "", name));
    output->stream = open_memstream(&output->text, &output->size);
    return output->stream ? STATUS_OK : file_write_failure(output->path.text, error);
}

Status output_collect(Output *output, Error *error)
{
    if (fflush(output->stream) != 0 || ferror(output->stream))
        return error_set(error, STATUS_FAILED, "out of memory for %s", output->path.text);
    return STATUS_OK;
}

Status output_flush(Output *output, const File *file, off_t offset, Error *error)
{
    TRY(output_collect(output, error));
    TRY(file_write(file, output->text, output->size, offset, error));
    return fseek(output->stream, 0, SEEK_SET) == 0 ? STATUS_OK
                                                   : file_write_failure(file->path.text, error);
}

Status output_commit(Output *output, Error *error)
{
    File file;
    Status status = file_create(&file, &output->path, error);
    if (status == STATUS_OK)
        status = output_flush(output, &file, 0, error);
    output_discard(output);
    return file_commit(&file, status, error);
}

void output_discard(Output *output)
{
    if (output->stream)
        (void)fclose(output->stream);
    free(output->text);
    output->stream = NULL;
    output->text = NULL;
}

Status text_save(const char *folder, const char *name, const char *text, Error *error)
{
    Output output;
    TRY(output_open(&output, folder, name, error));
    stream_print(output.stream, "%s", text);
    return output_commit(&output, error);
}

void stream_print(FILE *stream, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stream, format, arguments);
    va_end(arguments);
}
