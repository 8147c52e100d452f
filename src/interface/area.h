#ifndef LAMELLA_INTERFACE_AREA_H
#define LAMELLA_INTERFACE_AREA_H

#include "interface/interface.h"

/* This rank's share of the surface alpha = 1/2. */
double interface_area(const Interface *interface);

#endif
