/* Every rank makes every collective call, also after a failure of its own, so none is left waiting.
 * HDF5 answers an invalid identifier with an error, and the first error is kept for the end. */
#include "io/store.h"

#include "base/version.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

/* More than the attributes and HDF5's own records take. */
enum { METADATA_BYTES = 32768 };

/* Passes an HDF5 result through, and remembers a failure. */
static hid_t checked(Store *store, hid_t result)
{
    if (result < 0 && !store->failed) {
        store->failed = true;
        store->cause = errno;
    }
    return result;
}

static Status partial_path(const Store *store, Path *partial, Error *error)
{
    return path_format(partial, error, "%s" PARTIAL_SUFFIX, store->path.text);
}

/* HDF5 cannot close a file whose last records do not fit, and then crashes at exit. So find out
 * beforehand whether there is room, and with a cause that MPI-IO would not give. */
static Status room_check(const Store *store, const Path *partial, double bytes, Error *error)
{
    const int descriptor = open(partial->text, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return file_write_failure(store->path.text, error);
    struct statvfs disk;
    struct rlimit limit;
    const bool full = fstatvfs(descriptor, &disk) == 0 && disk.f_blocks > 0 &&
                      (double)disk.f_bavail * (double)disk.f_frsize < bytes;
    const bool large = getrlimit(RLIMIT_FSIZE, &limit) == 0 && (double)limit.rlim_cur < bytes;
    if (close(descriptor) == 0 && !full && !large)
        return STATUS_OK;
    if (full || large)
        errno = full ? ENOSPC : EFBIG;
    return file_write_failure(store->path.text, error);
}

/* One of Open MPI's ways to share a file pointer, which HDF5 never needs, overruns a buffer of 256
 * bytes with the file's name. It is chosen when the process opens its first file. */
static void long_name_allow(const Path *path)
{
    if (strlen(path->text) > 160)
        (void)setenv("OMPI_MCA_sharedfp", "^lockedfile", 0);
}

static hid_t file_create(const Path *partial, MPI_Comm comm)
{
    long_name_allow(partial);
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    /* One rank is twice as fast without MPI-IO. */
    const bool alone = parallel_size(comm) == 1;
    hid_t file = H5I_INVALID_HID;
    if (store_skip_locks(access) && (alone || H5Pset_fapl_mpio(access, comm, MPI_INFO_NULL) >= 0))
        file = H5Fcreate(partial->text, H5F_ACC_TRUNC, H5P_DEFAULT, access);
    /* ROMIO takes whatever precedes a colon for a kind of file system, unless it is given one. */
    Path prefixed;
    Error ignored;
    if (file < 0 && !alone && strchr(partial->text, ':') &&
        path_format(&prefixed, &ignored, "ufs:%s", partial->text) == STATUS_OK)
        file = H5Fcreate(prefixed.text, H5F_ACC_TRUNC, H5P_DEFAULT, access);
    (void)H5Pclose(access);
    return file;
}

static Status store_status(const Store *store, Error *error)
{
    errno = store->cause ? store->cause : EIO;
    const Status status = store->failed ? file_write_failure(store->path.text, error) : STATUS_OK;
    return parallel_agree(store->comm, status, error);
}

Status store_create(Store *store, const Path *path, const char *kind, MPI_Comm comm, double bytes,
                    Error *error)
{
    *store = (Store){.file = H5I_INVALID_HID, .path = *path, .kind = kind, .comm = comm};
    Path partial;
    TRY(partial_path(store, &partial, error));
    const bool leads = parallel_rank(comm) == 0;
    Status status = leads ? room_check(store, &partial, bytes + METADATA_BYTES, error) : STATUS_OK;
    status = parallel_agree(comm, status, error);
    if (status == STATUS_OK) {
        store_silence(store);
        errno = 0;
        store->file = checked(store, file_create(&partial, comm));
        status = store_status(store, error);
        if (status != STATUS_OK)
            (void)store_close(store);
    }
    if (status != STATUS_OK && leads)
        (void)unlink(partial.text);
    return status;
}

static void attribute_write(Store *store, const char *name, hid_t type, const void *value)
{
    const hid_t space = checked(store, H5Screate(H5S_SCALAR));
    const hid_t attribute =
        checked(store, H5Acreate2(store->file, name, type, space, H5P_DEFAULT, H5P_DEFAULT));
    checked(store, H5Awrite(attribute, type, value));
    checked(store, H5Aclose(attribute));
    checked(store, H5Sclose(space));
}

static void text_write(Store *store, const char *name, const char *text)
{
    const hid_t type = checked(store, H5Tcopy(H5T_C_S1));
    checked(store, H5Tset_size(type, strlen(text) + 1));
    checked(store, H5Tset_cset(type, H5T_CSET_UTF8));
    attribute_write(store, name, type, text);
    checked(store, H5Tclose(type));
}

void store_write_number(Store *store, Number number)
{
    attribute_write(store, number.name, number.type, number.value);
}

void store_write_header(Store *store, Clock clock, const char *case_text)
{
    char format[32];
    (void)snprintf(format, sizeof format, "lamella %s", store->kind);
    long format_version = STORE_FORMAT_VERSION;
    text_write(store, "format", format);
    store_write_number(store, NUMBER("format_version", format_version));
    text_write(store, "version", LAMELLA_VERSION);
    text_write(store, "case", case_text);
    store_write_number(store, NUMBER("time", clock.time));
    store_write_number(store, NUMBER("step", clock.step));
}

static int band_begin(const Block *block, int rank, int ranks)
{
    return (int)((long)block->rows * rank / ranks);
}

/* One side of an exchange with one rank: `rows` by `nx` values at (row, first) of an array. */
static void part_describe(const int shape[2], const int part[2], const int start[2], int *count,
                          MPI_Datatype *type)
{
    *count = part[0] > 0 && part[1] > 0;
    if (*count)
        mpi_require(MPI_Type_create_subarray(2, shape, part, start, MPI_ORDER_C, MPI_DOUBLE, type));
    else
        mpi_require(MPI_Type_dup(MPI_DOUBLE, type));
    mpi_require(MPI_Type_commit(type));
}

/* Ranks own columns, but the file is in rows. Trading columns for a band of whole rows leaves each
 * rank one contiguous write, which is several times faster than what MPI-IO makes of columns.
 * `numbers` is zeroed and has room for five a rank, `types` for two. */
static void band_gather(const Block *block, const double *values, MPI_Comm comm, double *band,
                        int *numbers, MPI_Datatype *types)
{
    const int rank = parallel_rank(comm), ranks = parallel_size(comm);
    const int rows = band_begin(block, rank + 1, ranks) - band_begin(block, rank, ranks);
    int *owned = numbers, *counts = numbers + 2 * ranks, *zeros = numbers + 4 * ranks;
    mpi_require(
        MPI_Allgather((int[]){block->first, block->nx}, 2, MPI_INT, owned, 2, MPI_INT, comm));
    for (int other = 0; other < ranks; other++) {
        const int begin = band_begin(block, other, ranks);
        const int end = band_begin(block, other + 1, ranks);
        part_describe((int[]){block->rows, (int)block->stride}, (int[]){end - begin, block->nx},
                      (int[]){begin, 0}, &counts[other], &types[other]);
        part_describe((int[]){rows, block->columns}, (int[]){rows, owned[2 * other + 1]},
                      (int[]){0, owned[2 * other]}, &counts[ranks + other], &types[ranks + other]);
    }
    mpi_require(MPI_Alltoallw(values, counts, zeros, types, band, counts + ranks, zeros,
                              types + ranks, comm));
    for (int k = 0; k < 2 * ranks; k++)
        mpi_require(MPI_Type_free(&types[k]));
}

static void band_write(Store *store, const char *name, const Block *block, int begin, int rows,
                       const double *band)
{
    const hsize_t count[2] = {(hsize_t)rows, (hsize_t)block->columns};
    const hid_t space = checked(store, block_select(block, (hsize_t[]){(hsize_t)begin, 0}, count));
    const hid_t memory = checked(store, H5Screate_simple(2, count, NULL));
    const hid_t dataset = checked(store, H5Dcreate2(store->file, name, H5T_IEEE_F64LE, space,
                                                    H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
    errno = 0;
    if (rows > 0)
        checked(store, H5Dwrite(dataset, H5T_NATIVE_DOUBLE, memory, space, H5P_DEFAULT, band));
    checked(store, H5Dclose(dataset));
    checked(store, H5Sclose(memory));
    checked(store, H5Sclose(space));
}

void store_write_block(Store *store, const char *name, const Block *block, const double *values)
{
    const int rank = parallel_rank(store->comm), ranks = parallel_size(store->comm);
    const int begin = band_begin(block, rank, ranks);
    const int rows = band_begin(block, rank + 1, ranks) - begin;
    double *band = malloc(((size_t)rows * (size_t)block->columns + 1) * sizeof *band);
    int *numbers = calloc(5 * (size_t)ranks, sizeof *numbers);
    MPI_Datatype *types = calloc(2 * (size_t)ranks, sizeof(MPI_Datatype));
    checked(store, band && numbers && types ? 0 : -1);
    double any_failed = store->failed;
    parallel_max(store->comm, &any_failed, 1);
    if (any_failed == 0 && band && numbers && types) {
        band_gather(block, values, store->comm, band, numbers, types);
        band_write(store, name, block, begin, rows, band);
    }
    free(types);
    free(numbers);
    free(band);
}

Status store_commit(Store *store, bool durable, Error *error)
{
    Path partial;
    TRY(partial_path(store, &partial, error));
    errno = 0;
    checked(store, store_close(store) ? 0 : -1);
    /* On each rank, since each machine has its own cache. */
    if (durable)
        checked(store, file_sync(partial.text) ? 0 : -1);
    Status status = store_status(store, error);
    if (parallel_rank(store->comm) == 0) {
        if (status == STATUS_OK && rename(partial.text, store->path.text) != 0)
            status = file_write_failure(store->path.text, error);
        if (status != STATUS_OK)
            (void)unlink(partial.text);
    }
    return parallel_agree(store->comm, status, error);
}
