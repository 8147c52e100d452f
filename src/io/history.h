/* history.csv: one row for each Sample. Not collective. */
#ifndef LAMELLA_IO_HISTORY_H
#define LAMELLA_IO_HISTORY_H

#include "io/journal.h"
#include "measure/ledger.h"

#define HISTORY_NAME "history.csv"

/* Starts the file anew, with the rows that it has up to `last_step`; -1 keeps none. */
Status history_open(Journal *history, const char *folder, long last_step, Error *error);
Status history_append(Journal *history, const Sample *sample, Error *error);

#endif
