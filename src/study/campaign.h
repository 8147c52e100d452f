/* Every row of a table, run over a base case. */
#ifndef LAMELLA_STUDY_CAMPAIGN_H
#define LAMELLA_STUDY_CAMPAIGN_H

#include "study/study.h"

/* Lists with commas between the values of a column; NULL selects every row. */
typedef struct {
    const char *campaigns, *methods;
} CampaignSelection;

/* Collective. */
Status campaign_run(const char *table_path, const Settings *base, CampaignSelection selection,
                    const StudyOptions *options, MPI_Comm comm, Error *error);

#endif
