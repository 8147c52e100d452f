/* Paths, folders, and files that appear whole or not at all. Nothing here is collective.
 *
 * Every byte reaches the disk through file_write. stdio, HDF5 and MPI-IO would lose the cause of a
 * failure, or crash or hang on it, so the first two write to memory only, and the last is unused.
 */
#ifndef LAMELLA_IO_FILES_H
#define LAMELLA_IO_FILES_H

#include "base/error.h"

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

/* Added to a file's name until the file is complete. */
#define PARTIAL_SUFFIX ".partial"

typedef struct {
    char text[4096];
} Path;

/* Formats a path; one that is too long is bad input. */
Status path_format(Path *path, Error *error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Whether the folder has an entry of this name. */
bool folder_holds(const char *folder, const char *name);

/* Makes a folder and its parents. */
Status folder_create(const char *folder, Error *error);

/* Visits each entry that is not hidden, until one fails. A folder that is missing has none. */
typedef Status EntryVisitor(const char *path, const char *name, void *context, Error *error);
Status folder_visit(const char *folder, EntryVisitor *visit, void *context, Error *error);

/* That there is nothing to remove is no failure. */
Status folder_remove_if_empty(const char *folder, Error *error);
Status file_remove(const char *path, Error *error);

/* STATUS_FAILED, with a message that names the file and errno's cause. */
Status file_write_failure(const char *path, Error *error);

/* A failure to create a path that the user chose is bad input, unless the disk is full or faulty.
 */
Status path_failure_classify(Error *error);

/* Zero is a closed file. */
typedef struct {
    bool open;
    int descriptor;
    Path path, partial;
} File;

/* `flags` are those of open(2). */
Status file_open(File *file, const Path *path, int flags, Error *error);
Status file_write(const File *file, const void *bytes, size_t size, off_t offset, Error *error);
Status file_sync(const File *file, Error *error);

/* `status` is that of the work so far; a failure in it is returned with its message intact. */
Status file_close(File *file, Status status, Error *error);

/* A new file, under its partial name. file_commit closes it and gives it its name; after any
 * failure, `status` included, it removes it and leaves an earlier file of that name untouched. */
Status file_create(File *file, const Path *path, Error *error);
Status file_commit(File *file, Status status, Error *error);

/* The text of a file, collected in memory. Do not copy it while it is open. */
typedef struct {
    FILE *stream;
    char *text;
    size_t size;
    Path path;
} Output;

/* With a NULL folder, `name` is the whole path. */
Status output_open(Output *output, const char *folder, const char *name, Error *error);

/* Brings `text` and `size` up to date. */
Status output_collect(Output *output, Error *error);

/* Writes the text so far into an open file, and starts the text anew. */
Status output_flush(Output *output, const File *file, off_t offset, Error *error);

/* Each closes the output: the first saves it as a new file, and the second drops it. */
Status output_commit(Output *output, Error *error);
void output_discard(Output *output);

/* A new file that holds `text`. */
Status text_save(const char *folder, const char *name, const char *text, Error *error);

/* fprintf for a stream whose error flag is checked later, or whose failure does not matter. */
void stream_print(FILE *stream, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
