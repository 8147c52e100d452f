/* A run's folder is named by a hash of its case, and another compiler or processor may derive that
 * case with another last digit. A campaign still finds its runs. */
#ifndef LAMELLA_STUDY_RECALL_H
#define LAMELLA_STUDY_RECALL_H

#include "study/study.h"

/* A row that has no folder takes over the job of one whose case is its own to nine digits. */
Status rows_recall(Study *study, const StudyOptions *options, Error *error);

#endif
