/* A run's summary, as summary.json and on the screen. Nothing here is collective. */
#ifndef LAMELLA_IO_SUMMARY_H
#define LAMELLA_IO_SUMMARY_H

#include "base/text.h"
#include "io/run_summary.h"

#include <stdio.h>

#define SUMMARY_NAME "summary.json"

/* `message` says why the run stopped or failed. */
Status summary_write(const char *folder, const RunSummary *summary, const char *message,
                     Error *error);

/* A member that is a short text; "" if the folder has no summary, or that no such member. */
Excerpt summary_read_word(const char *folder, const char *name);

/* How the folder's run ended; STATUS_BAD_INPUT if no summary says so. */
Status summary_read_status(const char *folder);

/* "name = value" lines. The caller checks the stream. */
void summary_print(const RunSummary *summary, FILE *stream);

/* A table of the time that each stage took. */
void summary_print_stages(const RunSummary *summary, FILE *stream);

#endif
