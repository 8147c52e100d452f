/* A text file that grows in place by whole entries, and always ends in its footer. */
#ifndef LAMELLA_IO_JOURNAL_H
#define LAMELLA_IO_JOURNAL_H

#include "io/files.h"

/* Zero is a closed journal. */
typedef struct {
    FILE *stream; /* print an entry here, then call journal_flush */
    Path path;
    const char *footer;
    long end; /* of the last whole entry */
} Journal;

/* Commits `start`, which holds the header and any first entries, and continues it. */
Status journal_open(Journal *journal, Output *start, const char *footer, Error *error);

/* A failure takes the entry back, and closes the journal. */
Status journal_flush(Journal *journal, Error *error);

void journal_close(Journal *journal);

#endif
