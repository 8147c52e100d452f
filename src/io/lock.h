/* One writer to a folder. The system holds the lock, so it ends with the process, however that
 * ends. Take it on one rank. */
#ifndef LAMELLA_IO_LOCK_H
#define LAMELLA_IO_LOCK_H

#include "io/files.h"

#define LOCK_NAME ".lock"

/* Locks that file in an existing folder, until file_close(lock), which must follow whatever the
 * result. A folder that stays in use is bad input. On a file system without locks this succeeds and
 * protects nothing. */
Status folder_lock(const char *folder, File *lock, Error *error);

#endif
