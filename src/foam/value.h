/* Typed values from a tree. Whatever fails is bad input, with the file, the line and the keyword.
 * A value that depends on code or on an undefined macro fails here, when it is first needed.
 * To ask for an entry's value marks the entry as read. */
#ifndef LAMELLA_FOAM_VALUE_H
#define LAMELLA_FOAM_VALUE_H

#include "foam/units.h"

/* Refuses code and undefined macros anywhere in a node. */
Status foam_check_known(const FoamNode *node, Error *error);

/* Refuses a node as not what was expected. */
#define FOAM_EXPECTED(node, expected, error)                                                       \
    FOAM_REFUSE(node, error, "expected %s, found '%s'", expected, foam_quote(node).text)

/* Whether a node, which may be NULL, is this word. */
bool foam_is(const FoamNode *node, const char *word);

/* Whether `word` is among `words`, which end with NULL. */
bool foam_among(const char *word, const char *const *words);
#define FOAM_AMONG(word, ...) foam_among(word, (const char *const[]){__VA_ARGS__, NULL})

/* Whether a node, which may be NULL, is a list of `count` numbers; if so, copies them. */
bool foam_numbers(const FoamNode *node, int count, double *numbers);

/* Whether two nodes say the same, in the same order. */
bool foam_equal(const FoamNode *first, const FoamNode *second);

/* Whether a switch is given and on. `dictionary` may be NULL. */
bool foam_switch(const FoamNode *dictionary, const char *keyword);

/* Refuses an entry, if there is one, that says anything but `usual`. */
Status foam_check_usual(const FoamNode *entries, const char *keyword, const char *usual,
                        Error *error);

/* These need the keyword to be present. */
Status foam_entry(const FoamNode *dictionary, const char *keyword, const FoamNode **entry,
                  Error *error);
Status foam_dictionary(const FoamNode *dictionary, const char *keyword, const FoamNode **inner,
                       Error *error);
Status foam_list(const FoamNode *dictionary, const char *keyword, const FoamNode **list,
                 Error *error);
Status foam_word(const FoamNode *dictionary, const char *keyword, const char **word, Error *error);

/* A scalar (count 1) or a vector (count 3) in SI units. `uniform` or `constant` may come before
 * it, and units before or after it. */
Status foam_quantity(const FoamNode *dictionary, const char *keyword, int count, FoamUnit unit,
                     double *value, Error *error);

/* Likewise, but leaves *value alone if the keyword is absent. */
Status foam_optional_quantity(const FoamNode *dictionary, const char *keyword, int count,
                              FoamUnit unit, double *value, Error *error);

/* A quantity without dimensions. */
Status foam_value(const FoamNode *dictionary, const char *keyword, int count, double *value,
                  Error *error);

/* A scalar quantity, which may repeat its name: `nu nu [0 2 -1 0 0] 1e-6`. */
Status foam_dimensioned(const FoamNode *dictionary, const char *keyword, FoamUnit unit,
                        double *value, Error *error);

#endif
