/* What snapshots and checkpoints share: an HDF5 file with a header, numbers, and arrays that are
 * laid out over the whole mesh. Private to src/io. */
#ifndef LAMELLA_IO_STORE_H
#define LAMELLA_IO_STORE_H

#include "base/text.h"
#include "flow/solver.h"
#include "io/files.h"

#include <hdf5.h>

enum { STORE_FORMAT_VERSION = 1 };

typedef struct {
    hid_t file;
    Path path;
    const char *kind;    /* "snapshot" or "checkpoint" */
    H5E_auto2_t printer; /* of HDF5's error stack, silenced while the file is open */
    void *printer_data;
} Store;

/* A root attribute, and the variable that it is written from or read into. */
typedef struct {
    char name[64];
    hid_t type;
    void *value;
} Number;

#define NUMBER(name, variable)                                                                     \
    (Number)                                                                                       \
    {                                                                                              \
        name,                                                                                      \
            _Generic(variable, double                                                              \
                     : H5T_NATIVE_DOUBLE, long                                                     \
                     : H5T_NATIVE_LONG, bool                                                       \
                     : H5T_NATIVE_HBOOL),                                                          \
            &(variable)                                                                            \
    }

/* This rank's columns of an array [rows][columns], or of [columns] if `flat`. In memory, rows are
 * `stride` apart. */
typedef struct {
    bool flat;
    int rows, columns;
    int first, nx;
    ptrdiff_t stride;
} Block;

Block block_flat(int columns, int first, int nx);

void store_silence(Store *store);

/* Closes the file, if it is open, and lets HDF5 speak again. False if closing failed. */
bool store_close(Store *store);

/* A dataset to write. Its values are at `values`, once `prepare`, if given, has been called. */
typedef struct {
    const char *name;
    Block block;
    const double *values;
} Dataset;

typedef struct {
    const char *kind, *case_text;
    Clock clock;
    const Number *numbers;
    const Dataset *datasets;
    int number_count, dataset_count;
    void (*prepare)(int dataset, void *context); /* lets datasets share one buffer */
    void *context;
    bool durable; /* the file must reach the disk before it gets its name */
} Contents;

/* Collective; ranks hold their columns in the order of their numbers. A failure leaves an earlier
 * file of that name untouched. */
Status store_write(const Path *path, const Contents *contents, MPI_Comm comm, Error *error);

/* The start of such a file: all but the values of its datasets, which belong at `offsets`. */
typedef struct {
    void *bytes;
    size_t size;
} Metadata;

/* Not collective, and touches no disk. The caller frees the bytes, whatever the result. */
bool store_build_metadata(const Contents *contents, Metadata *metadata, haddr_t *offsets);

/* Reading is not collective and needs no MPI; every fault is bad input that names the file.
 * store_open checks kind and version. Call store_close whatever it returns. */
Status store_open(Store *store, const Path *path, const char *kind, Error *error);
Status store_read_case(const Store *store, Case *c, Error *error);
bool store_has_number(const Store *store, const char *name);
Status store_read_number(const Store *store, Number number, Error *error);
Status store_read_length(const Store *store, const char *name, int *length, Error *error);
Status store_read_block(const Store *store, const char *name, const Block *block, double *values,
                        Error *error);

/* These two open and close the file themselves. */
Excerpt store_read_version(const char *folder, const char *name, const char *kind);
bool store_is_cut(const Path *path, const char *kind);

/* The message for an item that is missing or makes no sense. */
Status store_damaged(const Store *store, const char *name, Error *error);

#endif
