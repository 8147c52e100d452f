/* Paths, folders, and text files that appear whole or not at all. Nothing here is collective. */
#ifndef LAMELLA_IO_FILES_H
#define LAMELLA_IO_FILES_H

#include "base/error.h"

#include <stdbool.h>
#include <stdio.h>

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

/* Makes a folder and its parents. One that cannot be made or written to is bad input. */
Status folder_create(const char *folder, Error *error);

/* Removes a file and its partial copy. That they do not exist is no failure. */
Status folder_remove_file(const char *folder, const char *name, Error *error);

/* Waits until a file is on the disk. False, with errno set, if it cannot get there. */
bool file_sync(const char *path);

/* STATUS_FAILED, with a message that names the file and errno's cause. */
Status file_write_failure(const char *path, Error *error);

/* A text file under its partial name. A failed write is remembered by the stream and reported by
 * output_commit, so single writes need no check. */
typedef struct {
    FILE *stream;
    Path path, partial;
} Output;

/* With a NULL folder, `name` is the whole path. */
Status output_open(Output *output, const char *folder, const char *name, Error *error);

/* Closes the file and gives it its name; on failure an earlier file of that name is untouched. */
Status output_commit(Output *output, Error *error);

/* Closes and removes the partial file. */
void output_discard(Output *output);

/* fprintf for a stream whose error flag is checked later, or whose failure does not matter. */
void stream_print(FILE *stream, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
