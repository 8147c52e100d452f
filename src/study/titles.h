/* What the title of a spreadsheet's column says: "Impact velocity U0 [m/s]", "D0 / mm". */
#ifndef LAMELLA_STUDY_TITLES_H
#define LAMELLA_STUDY_TITLES_H

#include "base/text.h"
#include "case/units.h"

#include <stdbool.h>

typedef struct {
    const char *name; /* of a key, or of a campaign's column such as We; NULL if it says neither */
    Excerpt unit;     /* as a number could carry it; "" for none */
    bool by_diameter; /* of a dimensionless number */
} TitleMeaning;

TitleMeaning title_interpret(const char *written);

/* Whether a title that means nothing to us still has a unit, or a word or symbol of physics. */
bool title_is_physical(const char *written);

/* Reads what follows a name, such as " (mm)", "_m_s" or nothing. Returns whether it fits. */
bool title_read_unit(const char *rest, Dimension dimension, Excerpt *unit);

#endif
