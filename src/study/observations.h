/* Impacts from a table with the columns Re, We and, unless it is 90, theta_deg. */
#ifndef LAMELLA_STUDY_OBSERVATIONS_H
#define LAMELLA_STUDY_OBSERVATIONS_H

#include "io/table.h"
#include "theory/theory.h"

/* Reads a table of impacts, and warns on standard error if it has no angles. */
Status theory_table_read(const char *path, Table **table, Error *error);

Status theory_impact_of_row(const Table *table, int row, TheoryImpact *impact, Error *error);

typedef struct {
    const char *column;    /* of beta; NULL for beta_max or, failing that, beta_reference */
    const char *campaigns; /* such as "1,3"; NULL for all rows */
    bool starred;          /* keep the starred rows too */
} Selection;

typedef struct {
    Observation *items;
    size_t count;
    const char *column;                 /* the table's header of beta */
    int unfinished, spherical, starred; /* rows of the chosen campaigns that were left out */
} Observations;

/* Warns of each campaign in a selection's list that no row has. */
void observations_check_campaigns(const Table *table, const char *list, FILE *log);

/* The planar rows that have a result. Call observations_destroy whatever the status. */
Status observations_read(const Table *table, const Selection *selection, Observations *observations,
                         Error *error);
void observations_destroy(Observations *observations);

#endif
