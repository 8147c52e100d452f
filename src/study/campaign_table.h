/* From the rows of a campaign's table to the cases that are run. */
#ifndef LAMELLA_STUDY_CAMPAIGN_TABLE_H
#define LAMELLA_STUDY_CAMPAIGN_TABLE_H

#include "study/spreadsheet.h"
#include "study/study.h"

/* The value that a case has for We, Re or the advancing angle; NAN if it has none. */
double campaign_case_number(const Case *c, NumberColumn column);

/* The start of the name of a run's folder. */
Excerpt campaign_label(const Case *c, double angle);

/* Sets the row's job, or if it cannot run, its result. Without a case, `base` holds --set alone. */
void campaign_table_plan(const Spreadsheet *sheet, int row, const Settings *base,
                         const Accuracy *accuracy, StudyRow *planned);

#endif
