/* What the user is told about a table's columns: how each is read, and which have no effect. */
#ifndef LAMELLA_STUDY_SPREADSHEET_NOTES_H
#define LAMELLA_STUDY_SPREADSHEET_NOTES_H

#include "study/spreadsheet.h"

void spreadsheet_explain(const Spreadsheet *sheet, FILE *log);

#endif
