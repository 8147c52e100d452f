#include "base/version.h"

#include <hdf5.h>

LibraryVersion hdf5_version(void)
{
    unsigned major = 0, minor = 0, patch = 0;
    if (H5get_libversion(&major, &minor, &patch) < 0)
        return (LibraryVersion){0};
    return (LibraryVersion){(int)major, (int)minor, (int)patch};
}
