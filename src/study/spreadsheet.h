/* A campaign's table, and what each of its columns means. */
#ifndef LAMELLA_STUDY_SPREADSHEET_H
#define LAMELLA_STUDY_SPREADSHEET_H

#include "case/settings.h"
#include "io/table.h"
#include "study/titles.h"

/* The columns that hold numbers and are no keys. The first three describe the impact. */
typedef enum {
    COLUMN_WEBER,
    COLUMN_REYNOLDS,
    COLUMN_ANGLE,
    COLUMN_REFERENCE,
    COLUMN_RERUN,
    COLUMN_OHNESORGE,
    COLUMN_BOND,
    COLUMN_COUNT
} NumberColumn;

/* Without a case, these stand in for properties and for a speed that the table lacks. */
typedef enum { PROXY_LIQUID, PROXY_TEMPERATURE, PROXY_HEIGHT, PROXY_COUNT } ProxyColumn;

const char *spreadsheet_number_name(NumberColumn number);
bool spreadsheet_is_proxy(const char *name);

typedef struct {
    const Key *key;       /* that the column sets, or NULL */
    TitleMeaning title;   /* what its title says, whether or not that is used */
    bool in_words;        /* the title is not the key's own name */
    const char *obstacle; /* why a title that is understood has no effect, or NULL */
} SpreadsheetColumn;

typedef struct {
    const Table *table;
    bool has_case;   /* then only exact names change a run, as they always have */
    bool is_results; /* a results.csv that has come back as a table */
    SpreadsheetColumn columns[TABLE_MAX_COLUMNS];
    int numbers[COLUMN_COUNT]; /* their columns, or -1 */
    int proxies[PROXY_COUNT];
} Spreadsheet;

/* Refuses a misspelt key, two columns for one key, a table that changes nothing, and a cell of a
 * NumberColumn that is no number. Without a case, `base` holds --set alone. */
Status spreadsheet_read(const Table *table, const Settings *base, bool has_case, Spreadsheet *sheet,
                        Error *error);

/* The key or the number that the column gives; NULL if it is only carried along. */
const char *spreadsheet_use(const Spreadsheet *sheet, int column);

/* By the radius; NAN if the cell is empty or there is no such column. The first also gives NAN for
 * a cell that the second refuses. */
double spreadsheet_number(const Spreadsheet *sheet, int row, NumberColumn number);
Status spreadsheet_read_number(const Spreadsheet *sheet, int row, NumberColumn number,
                               double *value, Error *error);

/* Whether the row has a value for the key "section.key". */
bool spreadsheet_gives(const Spreadsheet *sheet, int row, const char *key);

/* A cell, with its column's unit if it has none of its own; "" for column -1. */
typedef struct {
    char text[320];
} SpreadsheetCell;

SpreadsheetCell spreadsheet_cell(const Spreadsheet *sheet, int row, int column);

/* "table.csv:7", to start a message; row -1 is the header. */
typedef struct {
    char text[256];
} Place;

Place spreadsheet_place(const Spreadsheet *sheet, int row);

#endif
