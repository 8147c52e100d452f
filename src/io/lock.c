#include "io/lock.h"

#include "io/files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <time.h>
#include <unistd.h>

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

Status folder_lock(const char *folder, FolderLock *lock, Error *error)
{
    Path path;
    lock->held = false;
    TRY(path_format(&path, error, "%s/.lock", folder));
    lock->descriptor = open(path.text, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (lock->descriptor < 0)
        return error_set(error, STATUS_BAD_INPUT, "cannot write to the folder %s: %s", folder,
                         strerror(errno));
    lock->held = true;
    if (!is_held_by_another(lock->descriptor))
        return STATUS_OK;
    folder_unlock(lock);
    return error_set(error, STATUS_BAD_INPUT,
                     "%s is in use by another lamella; wait for it, or choose another folder",
                     folder);
}

void folder_unlock(FolderLock *lock)
{
    if (lock->held)
        (void)close(lock->descriptor);
    lock->held = false;
}
