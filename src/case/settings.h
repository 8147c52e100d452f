/* A case as the user gave it: keys from a file, then overrides, and at last resolved to a Case. */
#ifndef LAMELLA_CASE_SETTINGS_H
#define LAMELLA_CASE_SETTINGS_H

#include "base/parallel.h"
#include "case/keys.h"

enum { SETTINGS_PLACE_SIZE = 256, SETTINGS_REASON_SIZE = 96 };

/* In rising order of precedence. */
typedef enum {
    SETTING_ABSENT,
    SETTING_REMOVED,
    SETTING_FROM_FILE,
    SETTING_OVERRIDDEN
} SettingSource;

typedef struct {
    SettingSource source;
    double value;                      /* in SI units; for a choice, its index */
    char place[SETTINGS_PLACE_SIZE];   /* "case.ini:12" or "--set", to start a message */
    char reason[SETTINGS_REASON_SIZE]; /* for a derived value; see settings_complete */
} Setting;

/* Plain data, free to copy and to send. All zeros is the empty set. */
typedef struct {
    char name[SETTINGS_PLACE_SIZE]; /* of the file */
    Setting items[KEY_CAPACITY];    /* in the order of the table of keys */
} Settings;

/* Replace all settings by those of a file, or of UTF-8 text that messages will call `name`. */
Status settings_read(Settings *settings, const char *path, Error *error);
Status settings_parse(Settings *settings, const char *text, const char *name, Error *error);

/* Collective. Rank 0 reads the file and applies each "section.key=value" of --set in turn. */
Status settings_load(Settings *settings, const char *path, const char *const *overrides,
                     int override_count, MPI_Comm comm, Error *error);

/* Overrides the key "section.key"; an empty value removes it. `place` starts any message about
 * this value, as in "table.csv:7". What the file gives for the same quantity under another key
 * (the other kind of viscosity, Re, We) gives way. Removing drop.radius or pool.height removes the
 * drop or the pool. */
Status settings_set(Settings *settings, const char *key, const char *value, const char *place,
                    Error *error);
Status settings_set_number(Settings *settings, const char *key, double value, const char *place,
                           Error *error);

/* The same from "section.key=value", as given to --set. */
Status settings_override(Settings *settings, const char *assignment, Error *error);

/* Makes the overrides so far part of the case, so that later ones beat them. */
void settings_settle(Settings *settings);

/* Whether the key "section.key" was given. */
bool settings_has(const Settings *settings, const char *key);

/* Whether the key was given, or another that sets the same quantity. */
bool settings_has_any(const Settings *settings, const char *key);

/* The key whose setting gives the quantity that `key` stands for; NULL if none does. */
const Key *settings_source(const Settings *settings, const Key *key);

/* The case so far: unchecked, and with 0 for what is yet to be derived. */
Status settings_draft(const Settings *settings, Case *draft, Error *error);

/* Adds the keys that follow from the physics, each with its reason. */
Status settings_complete(Settings *settings, Error *error);

/* Replaces all settings by those of a resolved case, with nothing left to derive. */
Status settings_from_case(Settings *settings, const Case *c, const char *name, Error *error);

/* Derives what is left out, fills in the defaults and checks the keys against each other. */
Status settings_resolve(const Settings *settings, Case *c, Error *error);

#endif
