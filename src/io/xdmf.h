/* The index of the snapshots for ParaView and VisIt. Not collective. */
#ifndef LAMELLA_IO_XDMF_H
#define LAMELLA_IO_XDMF_H

#include "case/case.h"
#include "io/journal.h"

#define XDMF_NAME "snapshots.xdmf"

/* Starts the file anew, with those of the first `count` snapshots that can be read. */
Status xdmf_open(Journal *xdmf, const char *folder, const Case *c, long count, Error *error);
Status xdmf_append(Journal *xdmf, const Case *c, long number, double time, Error *error);

#endif
