/* Liquids by name, and the air around them. docs/impact.md has the sources and their ranges. */
#ifndef LAMELLA_SETUP_LIQUID_H
#define LAMELLA_SETUP_LIQUID_H

#include "case/settings.h"

#define STANDARD_GRAVITY 9.80665
#define ROOM_TEMPERATURE 20.0

typedef struct {
    Fluid fluid;
    double surface_tension;
    double celsius;
} Liquid;

/* "water", "ethanol", "glycerol", "glycerol-60%" (by mass, in water) or "silicone-20cSt". A
 * temperature of NAN means 20 C, or for an oil the 25 C of its grade. Refuses what lies outside a
 * correlation's range, in a message that leaves the place to the caller. */
Status liquid_lookup(const char *name, double celsius, Liquid *liquid, Error *error);

/* Reads "22", "22 C", "22 °C", "295.15 K" or "72 °F". */
Status temperature_parse(const char *text, double *celsius, Error *error);

/* Dry, at one atmosphere. */
Fluid air_at(double celsius);

/* Of a rigid sphere that has fallen from rest through this height of gas. */
double fall_speed(double height, double gravity, double radius, double density, Fluid gas);

/* Overrides the geometry, gravity and gas with those of a sphere that falls through air. */
Status settings_set_laboratory(Settings *settings, double celsius, const char *place, Error *error);

/* Overrides the three properties of the liquid. */
Status settings_set_liquid(Settings *settings, const Liquid *liquid, const char *place,
                           Error *error);

#endif
