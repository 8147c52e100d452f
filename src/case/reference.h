/* The reference of keys, from the table that the parser uses. */
#ifndef LAMELLA_CASE_REFERENCE_H
#define LAMELLA_CASE_REFERENCE_H

/* The Markdown of docs/keys.md, laid out to be read on a terminal too. The caller frees it; NULL if
 * memory ran out. */
char *keys_reference(void);

#endif
