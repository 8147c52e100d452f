/* How much memory there is to use. */
#ifndef LAMELLA_BASE_MEMORY_H
#define LAMELLA_BASE_MEMORY_H

/* In bytes: the machine's, or less if a container or a batch job has a limit of its own; INFINITY
 * if the system does not tell. */
double memory_available(void);

#endif
