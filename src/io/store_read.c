/* Identifiers here are read-only, so a failure to close one loses nothing and is not reported. */
#include "io/store.h"

#include "base/text.h"
#include "case/settings.h"
#include "io/signature.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

Status store_damaged(const Store *store, const char *name, Error *error)
{
    return error_set(error, STATUS_BAD_INPUT, "%s is a damaged %s: '%s' is missing or malformed",
                     store->path.text, store->kind, name);
}

/* Selects `count` rows and columns from `start` in a new dataspace shaped as the block's array. */
static hid_t block_select(const Block *block, const hsize_t start[2], const hsize_t count[2])
{
    const hsize_t shape[2] = {(hsize_t)block->rows, (hsize_t)block->columns};
    const int skip = block->flat;
    const hid_t space = H5Screate_simple(2 - skip, shape + skip, NULL);
    if (space < 0 ||
        H5Sselect_hyperslab(space, H5S_SELECT_SET, start + skip, NULL, count + skip, NULL) >= 0)
        return space;
    (void)H5Sclose(space);
    return H5I_INVALID_HID;
}

/* A file never changes once it has its name, so HDF5's locks add nothing but failures on file
 * systems without them. */
static bool locks_disable(hid_t access)
{
#if H5_VERSION_GE(1, 12, 1) || (H5_VERS_MINOR == 10 && H5_VERS_RELEASE >= 7)
    return H5Pset_file_locking(access, false, true) >= 0;
#else
    return access >= 0;
#endif
}

/* A root attribute that holds exactly one value. */
static hid_t attribute_open(const Store *store, const char *name)
{
    const hid_t attribute = H5Aopen(store->file, name, H5P_DEFAULT);
    const hid_t space = H5Aget_space(attribute);
    const bool single = H5Sget_simple_extent_npoints(space) == 1;
    (void)H5Sclose(space);
    if (single)
        return attribute;
    (void)H5Aclose(attribute);
    return H5I_INVALID_HID;
}

bool store_has_number(const Store *store, const char *name)
{
    return H5Aexists(store->file, name) != 0; /* a failure shows when it is read */
}

Status store_read_number(const Store *store, Number number, Error *error)
{
    const hid_t attribute = attribute_open(store, number.name);
    const bool read = H5Aread(attribute, number.type, number.value) >= 0;
    (void)H5Aclose(attribute);
    return read ? STATUS_OK : store_damaged(store, number.name, error);
}

/* We write text of fixed length, but h5py turns it to variable length when a user edits it. */
static char *text_of(hid_t attribute, hid_t type)
{
    if (H5Tis_variable_str(type) > 0) {
        char *held = NULL;
        char *text = H5Aread(attribute, type, (void *)&held) >= 0 && held ? strdup(held) : NULL;
        (void)H5free_memory(held);
        return text;
    }
    const size_t size = H5Tget_size(type);
    char *text = size < TEXT_MAX_BYTES ? calloc(size + 1, 1) : NULL;
    if (text && H5Aread(attribute, type, text) >= 0)
        return text;
    free(text);
    return NULL;
}

/* The caller frees it. NULL if there is no such text. */
static char *text_attribute(const Store *store, const char *name)
{
    const hid_t attribute = attribute_open(store, name);
    const hid_t type = H5Aget_type(attribute);
    char *text = H5Tget_class(type) == H5T_STRING ? text_of(attribute, type) : NULL;
    (void)H5Tclose(type);
    (void)H5Aclose(attribute);
    return text;
}

static Status header_check(const Store *store, Error *error)
{
    static const char prefix[] = "lamella ";
    char *format = text_attribute(store, "format");
    const bool ours = format && strncmp(format, prefix, strlen(prefix)) == 0 &&
                      strcmp(format + strlen(prefix), store->kind) == 0;
    free(format);
    if (!ours)
        return error_set(error, STATUS_BAD_INPUT, "%s is an HDF5 file, but not a Lamella %s",
                         store->path.text, store->kind);
    long version = 0;
    TRY(store_read_number(store, NUMBER("format_version", version), error));
    if (version > STORE_FORMAT_VERSION)
        return error_set(error, STATUS_BAD_INPUT,
                         "%s has format version %ld, and needs a newer Lamella: this one reads up "
                         "to version %d",
                         store->path.text, version, STORE_FORMAT_VERSION);
    return version < 1 ? store_damaged(store, "format_version", error) : STATUS_OK;
}

Status store_open(Store *store, const Path *path, const char *kind, Error *error)
{
    *store = (Store){.file = H5I_INVALID_HID, .path = *path, .kind = kind};
    store_silence(store);
    struct stat entry;
    if (stat(path->text, &entry) != 0 || access(path->text, R_OK) != 0)
        return error_set(error, STATUS_BAD_INPUT, "cannot read %s: %s", path->text,
                         strerror(errno));
    if (!S_ISREG(entry.st_mode) || H5Fis_hdf5(path->text) <= 0)
        return error_set(error, STATUS_BAD_INPUT, "%s is not an HDF5 file, so not a Lamella %s",
                         path->text, kind);
    const hid_t properties = H5Pcreate(H5P_FILE_ACCESS);
    if (locks_disable(properties))
        store->file = H5Fopen(path->text, H5F_ACC_RDONLY, properties);
    (void)H5Pclose(properties);
    if (store->file < 0)
        return error_set(error, STATUS_BAD_INPUT, "%s is cut short or damaged", path->text);
    return header_check(store, error);
}

Excerpt store_read_version(const char *folder, const char *name, const char *kind)
{
    Path path;
    Store store;
    Error ignored;
    if (path_format(&path, &ignored, "%s/%s", folder, name) != STATUS_OK)
        return (Excerpt){""};
    const bool opened = store_open(&store, &path, kind, &ignored) == STATUS_OK;
    char *text = opened ? text_attribute(&store, "version") : NULL;
    (void)store_close(&store);
    const Excerpt version = text_excerpt(text ? text : "");
    free(text);
    return version;
}

bool store_is_cut(const Path *path, const char *kind)
{
    const Owner owner = file_owner(path->text, (Signature){.start = HDF5_START});
    if (owner != OWNER_LAMELLA)
        return owner == OWNER_BLANK;
    Store store;
    Error ignored;
    (void)store_open(&store, path, kind, &ignored);
    const bool cut = store.file < 0;
    (void)store_close(&store);
    return cut;
}

Status store_read_case(const Store *store, Case *c, Error *error)
{
    char *text = text_attribute(store, "case");
    if (!text)
        return store_damaged(store, "case", error);
    Settings settings;
    const Status status = settings_parse(&settings, text, store->path.text, error);
    free(text);
    return status == STATUS_OK ? settings_resolve(&settings, c, error) : status;
}

/* Whether a dataset has this many dimensions; if so, their sizes. */
static bool shape_read(hid_t dataset, int dimensions, hsize_t *shape)
{
    const hid_t space = H5Dget_space(dataset);
    const bool fits = H5Sget_simple_extent_ndims(space) == dimensions &&
                      H5Sget_simple_extent_dims(space, shape, NULL) >= 0;
    (void)H5Sclose(space);
    return fits;
}

Status store_read_length(const Store *store, const char *name, int *length, Error *error)
{
    const hid_t dataset = H5Dopen2(store->file, name, H5P_DEFAULT);
    hsize_t size = 0;
    const bool fits = shape_read(dataset, 1, &size) && size <= INT_MAX;
    (void)H5Dclose(dataset);
    *length = (int)size;
    return fits ? STATUS_OK : store_damaged(store, name, error);
}

Status store_read_block(const Store *store, const char *name, const Block *block, double *values,
                        Error *error)
{
    const hsize_t count[2] = {(hsize_t)block->rows, (hsize_t)block->nx};
    const Block padded = {.rows = block->rows, .columns = (int)block->stride};
    const hid_t space = block_select(block, (hsize_t[]){0, (hsize_t)block->first}, count);
    const hid_t memory = block_select(&padded, (hsize_t[]){0, 0}, count);
    const hid_t dataset = H5Dopen2(store->file, name, H5P_DEFAULT);
    hsize_t shape[2] = {1, 0};
    const bool read = shape_read(dataset, 2 - block->flat, shape + block->flat) &&
                      shape[0] == count[0] && shape[1] == (hsize_t)block->columns &&
                      H5Dread(dataset, H5T_NATIVE_DOUBLE, memory, space, H5P_DEFAULT, values) >= 0;
    (void)H5Dclose(dataset);
    (void)H5Sclose(memory);
    (void)H5Sclose(space);
    return read ? STATUS_OK : store_damaged(store, name, error);
}
