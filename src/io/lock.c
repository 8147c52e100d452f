#include "io/lock.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <time.h>

/* The ranks of a killed mpirun outlive it by a second or so, and a restart should wait for them. */
enum { ATTEMPTS = 50, PAUSE_NANOSECONDS = 50000000 };

static bool is_held_by_another(int descriptor)
{
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
            return false;
        (void)nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
    }
    return true;
}

Status folder_lock(const char *folder, File *lock, Error *error)
{
    Path path;
    TRY(path_format(&path, error, "%s/" LOCK_NAME, folder));
    if (file_open(lock, &path, O_RDWR | O_CREAT, error) != STATUS_OK)
        return path_failure_classify(error);
    if (!is_held_by_another(lock->descriptor))
        return STATUS_OK;
    return error_set(error, STATUS_BAD_INPUT,
                     "%s is in use by another lamella; wait for it, or choose another folder. If "
                     "none is running, as after a node has died, remove %s and try again",
                     folder, path.text);
}
