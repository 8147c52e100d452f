/* The rows of a spreadsheet that hold no data: its units, its totals, and further headers. */
#ifndef LAMELLA_IO_TABLE_ROWS_H
#define LAMELLA_IO_TABLE_ROWS_H

#include "io/records.h"

#include <stdbool.h>

bool row_has_number(const Record *row);

/* Whether the row has no number, and most of its cells are units. */
bool row_holds_units(const Record *row);

/* header[1] is such a row, and becomes the header, with titles such as "Diameter (mm)". The caller
 * frees *titles, which holds them. */
Status header_take_units(Record *header, char **titles, Error *error);

/* The first cell that names a statistic, or else the first that holds text. */
const char *row_label(const Record *row);

/* Moves the rows of totals and statistics behind the others, whose order is kept. Returns their
 * number. */
int rows_set_totals_aside(Record *rows, int count);

/* The same for rows that repeat the header, as on each page of a printout. Returns the others'. */
int rows_drop_repeats(const Record *header, Record *rows, int count);

/* The cells that are like a title of the header, or end in a unit. */
int row_count_titles(const Record *row, const Record *header);

#endif
