/* The top of a ladder's folder, which ends as an ordinary run's. Nothing here is collective. */
#ifndef LAMELLA_STUDY_LADDER_FOLDER_H
#define LAMELLA_STUDY_LADDER_FOLDER_H

#include "study/job.h"

/* Makes the folders, and writes the case. */
Status ladder_folder_open(const Job *job, const char *folder, Error *error);

/* Replaces the run at the top by that of the mesh `finest`, and adds the uncertainties to its
 * summary. HDF5 files are hard links where the file system has them. */
Status ladder_folder_publish(const Job *finest, const JobResult *result, const char *folder,
                             Error *error);

#endif
