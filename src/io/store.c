#include "io/store.h"

Block block_flat(int columns, int first, int nx)
{
    return (Block){
        .flat = true, .rows = 1, .columns = columns, .first = first, .nx = nx, .stride = nx};
}

hid_t block_select(const Block *block, const hsize_t start[2], const hsize_t count[2])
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

bool store_skip_locks(hid_t access)
{
#if H5_VERSION_GE(1, 12, 1) || (H5_VERS_MINOR == 10 && H5_VERS_RELEASE >= 7)
    return H5Pset_file_locking(access, false, true) >= 0;
#else
    return access >= 0;
#endif
}

void store_silence(Store *store)
{
    /* If this fails, the worst that follows is HDF5's error stack beside our own message. */
    if (H5Eget_auto2(H5E_DEFAULT, &store->printer, &store->printer_data) >= 0)
        (void)H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
}

bool store_close(Store *store)
{
    const bool closed = store->file < 0 || H5Fclose(store->file) >= 0;
    store->file = H5I_INVALID_HID;
    return H5Eset_auto2(H5E_DEFAULT, store->printer, store->printer_data) >= 0 && closed;
}
