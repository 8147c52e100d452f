/* What snapshots and checkpoints share: an HDF5 file with a header, numbers, and arrays that are
 * laid out over the whole mesh. Private to src/io. */
#ifndef LAMELLA_IO_STORE_H
#define LAMELLA_IO_STORE_H

#include "flow/solver.h"
#include "io/files.h"

#include <hdf5.h>

enum { STORE_FORMAT_VERSION = 1 };

typedef struct {
    hid_t file;
    Path path;
    const char *kind;    /* "snapshot" or "checkpoint" */
    MPI_Comm comm;       /* while writing */
    bool failed;         /* a write on this rank; store_commit reports it */
    int cause;           /* errno at that failure */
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

/* Selects `count` rows and columns from `start` in a new dataspace shaped as the block's array. */
hid_t block_select(const Block *block, const hsize_t start[2], const hsize_t count[2]);

/* A file never changes once it has its name, so HDF5's locks add nothing but failures on file
 * systems without them. False if the property could not be set. */
bool store_skip_locks(hid_t access);

void store_silence(Store *store);

/* Closes the file, if it is open, and lets HDF5 speak again. False if closing failed. */
bool store_close(Store *store);

/* Writing is collective, through MPI-IO. After store_create has succeeded, store_commit must
 * follow. `bytes` is the size of the arrays to come. */
Status store_create(Store *store, const Path *path, const char *kind, MPI_Comm comm, double bytes,
                    Error *error);
void store_write_header(Store *store, Clock clock, const char *case_text);
void store_write_number(Store *store, Number number);
void store_write_block(Store *store, const char *name, const Block *block, const double *values);

/* Gives the file its name, or removes it. A durable file reaches the disk first. */
Status store_commit(Store *store, bool durable, Error *error);

/* Reading is not collective and needs no MPI; every fault is bad input that names the file.
 * store_open checks kind and version. Call store_close whatever it returns. */
Status store_open(Store *store, const Path *path, const char *kind, Error *error);
Status store_read_case(const Store *store, Case *c, Error *error);
Status store_read_number(const Store *store, Number number, Error *error);
Status store_read_length(const Store *store, const char *name, int *length, Error *error);
Status store_read_block(const Store *store, const char *name, const Block *block, double *values,
                        Error *error);

/* The message for an item that is missing or makes no sense. */
Status store_damaged(const Store *store, const char *name, Error *error);

#endif
