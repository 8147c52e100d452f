/* The files at the top of a study's folder. Rank 0 alone calls these. */
#ifndef LAMELLA_STUDY_STUDY_FOLDER_H
#define LAMELLA_STUDY_STUDY_FOLDER_H

#include "io/lock.h"
#include "study/study.h"

/* Makes and locks the folder, refuses one that holds other results, and writes the base case. Call
 * file_close whatever the result. */
Status study_folder_open(const Study *study, const StudyOptions *options, File *lock, Error *error);

/* Writes results.csv and the JSON file. */
Status study_folder_save(const Study *study, const char *folder, Error *error);

/* As members of a JSON object, each after a comma; the slip length's effect too. */
void study_write_uncertainties(FILE *stream, const JobResult *result);

/* The columns that end every results.csv, with the newline; the header if `row` is NULL. beta_max
 * itself comes earlier. */
void study_write_result(FILE *stream, const StudyRow *row);

/* Whether that header has the name, in any letter case. */
bool study_result_has_column(const char *name);

const char *study_geometry_name(const Case *c);

/* "name = value" lines with the geometry and the gravity of the selected rows. */
void study_print_setting(const Study *study, FILE *stream);

/* A cell and its comma. The cell is empty if the value is not finite. */
void study_write_number(FILE *stream, double value);

/* A column of a printed table: a dash if the value is not finite. */
void study_print_number(FILE *stream, int width, int digits, double value);

/* The seconds and the status that end a printed row. */
void study_print_result(FILE *stream, const JobResult *result);

#endif
