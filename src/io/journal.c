#include "io/journal.h"

#include <string.h>
#include <unistd.h>

Status journal_open(Journal *journal, Output *start, const char *footer, Error *error)
{
    *journal = (Journal){.path = start->path, .footer = footer, .end = ftell(start->stream)};
    stream_print(start->stream, "%s", footer);
    TRY(output_commit(start, error));
    journal->stream = fopen(journal->path.text, "r+");
    if (!journal->stream || fseek(journal->stream, journal->end, SEEK_SET) != 0)
        return file_write_failure(journal->path.text, error);
    return STATUS_OK;
}

/* The file had room for its footer before, so this should work on a full disk too. */
static void entry_take_back(Journal *journal)
{
    journal_close(journal);
    FILE *stream =
        truncate(journal->path.text, journal->end) == 0 ? fopen(journal->path.text, "a") : NULL;
    if (!stream)
        return;
    stream_print(stream, "%s", journal->footer);
    (void)fclose(stream);
}

Status journal_flush(Journal *journal, Error *error)
{
    FILE *stream = journal->stream;
    stream_print(stream, "%s", journal->footer);
    if (fflush(stream) == 0 && !ferror(stream) &&
        fseek(stream, -(long)strlen(journal->footer), SEEK_CUR) == 0) {
        journal->end = ftell(stream);
        return STATUS_OK;
    }
    const Status status = file_write_failure(journal->path.text, error);
    entry_take_back(journal);
    return status;
}

/* Every entry has been flushed and checked already. */
void journal_close(Journal *journal)
{
    if (journal->stream)
        (void)fclose(journal->stream);
    journal->stream = NULL;
}
