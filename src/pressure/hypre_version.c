#include "base/version.h"

#include <HYPRE_utilities.h>
#include <stddef.h>

LibraryVersion hypre_version(void)
{
    HYPRE_Int major = 0, minor = 0, patch = 0;
    if (HYPRE_VersionNumber(&major, &minor, &patch, NULL) != 0)
        return (LibraryVersion){0};
    return (LibraryVersion){(int)major, (int)minor, (int)patch};
}
