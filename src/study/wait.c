#include "study/wait.h"

#include <time.h>

/* Naps start short, since most waits are, and double. */
enum { FIRST_NAP_NANOSECONDS = 50000, LONGEST_NAP_NANOSECONDS = 20000000 };

void wait_for_requests(MPI_Request *requests, int count, void (*meanwhile)(void *context),
                       void *context)
{
    for (long nap = FIRST_NAP_NANOSECONDS;; nap *= nap < LONGEST_NAP_NANOSECONDS ? 2 : 1) {
        int done = 0;
        mpi_require(MPI_Testall(count, requests, &done, MPI_STATUSES_IGNORE));
        if (done)
            return;
        if (meanwhile)
            meanwhile(context);
        (void)nanosleep(&(struct timespec){.tv_nsec = nap}, NULL);
    }
}

void wait_for_all(MPI_Comm comm, void (*meanwhile)(void *context), void *context)
{
    MPI_Request request = MPI_REQUEST_NULL;
    mpi_require(MPI_Ibarrier(comm, &request));
    wait_for_requests(&request, 1, meanwhile, context);
}
