/* A campaign's results beside its table's references: in results.csv, in JSON, and printed. */
#ifndef LAMELLA_STUDY_CAMPAIGN_REPORT_H
#define LAMELLA_STUDY_CAMPAIGN_REPORT_H

#include "io/table.h"
#include "study/study.h"

/* The study has a row for each of the table's. */
typedef struct {
    Table *table;
    Study study;
} Campaign;

/* The row's cell in the column `campaign`; "" if there is none. */
const char *campaign_name(const Campaign *campaign, int row);

/* The row's cell in the column `method`; if there is none, the method of its case. */
const char *campaign_method(const Campaign *campaign, int row);

/* The callbacks of a Study whose context is a Campaign. */
void campaign_write_results(const void *context, FILE *stream);
void campaign_write_json(const void *context, FILE *stream);
void campaign_print(const void *context, FILE *stream);

#endif
