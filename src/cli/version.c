/* lamella --version */
#include "base/version.h"
#include "cli/commands.h"

#include <mpi.h>
#include <stdio.h>
#include <string.h>

static void library_print(const char *name, LibraryVersion version)
{
    printf("%s = %d.%d.%d\n", name, version.major, version.minor, version.patch);
}

static Status version_run(const Arguments *arguments, Error *error)
{
    (void)arguments;
    char mpi[MPI_MAX_LIBRARY_VERSION_STRING];
    int length = 0;
    if (MPI_Get_library_version(mpi, &length) != MPI_SUCCESS) /* allowed before MPI_Init */
        return error_set(error, STATUS_FAILED, "MPI does not tell its version");

    printf("lamella %s\n", LAMELLA_VERSION);
    printf("commit = %s\n", version_commit());
    printf("compiler = %s\n", version_compiler());
    printf("MPI = %.*s\n", (int)strcspn(mpi, ",\n"), mpi);
    library_print("HYPRE", hypre_version());
    library_print("HDF5", hdf5_version());
    return STATUS_OK;
}

const Command version_command = {
    .name = "version",
    .summary = "Name the release, commit and libraries (also --version)",
    .options = (const Option[]){{0}},
    .run = version_run,
};
