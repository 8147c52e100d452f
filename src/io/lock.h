/* One writer to a folder. The system holds the lock, so it ends with the process, however that
 * ends. Take it on one rank. */
#ifndef LAMELLA_IO_LOCK_H
#define LAMELLA_IO_LOCK_H

#include "base/error.h"

#include <stdbool.h>

/* Zero is a lock that is not held. */
typedef struct {
    bool held;
    int descriptor;
} FolderLock;

/* Locks `.lock` in an existing folder. A folder that stays in use is bad input. On a file system
 * without locks this succeeds and protects nothing. */
Status folder_lock(const char *folder, FolderLock *lock, Error *error);
void folder_unlock(FolderLock *lock);

#endif
