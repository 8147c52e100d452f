/* controlDict gives the end and the snapshots. All else in it, in fvSchemes and in fvSolution is
 * numerics, which ours replace. */
#include "foam/importer.h"

#include "base/text.h"
#include "io/files.h"

#include <string.h>

static Status import_snapshots(Importer *importer)
{
    const FoamNode *control = importer->control;
    Error *error = importer->error;
    const char *clock = "timeStep";
    double interval = 0, step = 1;
    if (foam_lookup(control, "writeControl"))
        TRY(foam_word(control, "writeControl", &clock, error));
    TRY(foam_optional_quantity(control, "writeInterval", 1, FOAM_TIME, &interval, error));
    const bool fixed_steps =
        strcmp(clock, "timeStep") == 0 && !foam_switch(control, "adjustTimeStep");
    if (interval <= 0 ||
        !(fixed_steps || FOAM_AMONG(clock, "runTime", "adjustableRunTime", "adjustable"))) {
        importer_note(importer, NOTE_REPLACED,
                      "controlDict: writeControl %s; writeInterval %g -> our default "
                      "output.snapshot_interval",
                      clock, interval);
        return STATUS_OK;
    }
    if (fixed_steps)
        TRY(foam_quantity(control, "deltaT", 1, FOAM_TIME, &step, error));
    return importer_set(importer, "output", "snapshot_interval", interval * step,
                        foam_match(control, "writeInterval"));
}

Status import_times(Importer *importer)
{
    double end = 0;
    const FoamNode *start = foam_lookup(importer->control, "startTime");
    if (start && start->first && start->first->number != 0)
        importer_warn(importer, start, "'%s' has no effect: the start is that of time 0",
                      foam_quote(start).text);
    TRY(foam_quantity(importer->control, "endTime", 1, FOAM_TIME, &end, importer->error));
    TRY(importer_set(importer, "time", "end", end, foam_match(importer->control, "endTime")));
    return import_snapshots(importer);
}

/* Lists an entry that has a key of ours as its counterpart, and says whether it has. */
static bool list_counterpart(Importer *importer, const Case *c, const char *place,
                             const FoamNode *entry)
{
    const struct {
        const char *theirs, *ours;
        double value;
    } pairs[] = {{"maxCo", "time.courant", c->time.courant},
                 {"maxAlphaCo", "time.courant", c->time.courant},
                 {"maxDeltaT", "time.max_dt", c->time.max_dt},
                 {"cAlpha", "interface.compression", c->interface.compression},
                 {"nCorrectors", "pressure.correctors", c->pressure.correctors}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        if (strcmp(entry->text, pairs[i].theirs) == 0) {
            importer_note(importer, NOTE_REPLACED, "%s: %s -> %s %g", place, foam_quote(entry).text,
                          pairs[i].ours, pairs[i].value);
            return true;
        }
    }
    return false;
}

/* Settings that share a replacement share a line, as long as it stays short. */
typedef struct {
    const char *place, *replacement;
    char settings[2 * sizeof(FoamQuote)];
} Line;

static void line_flush(Importer *importer, Line *line)
{
    if (*line->settings)
        importer_note(importer, NOTE_REPLACED, "%s: %s -> %s", line->place, line->settings,
                      line->replacement);
    *line->settings = '\0';
}

static void line_add(Importer *importer, Line *line, const FoamNode *entry)
{
    const FoamQuote quote = foam_quote(entry);
    if (strlen(line->settings) + strlen(quote.text) > 120)
        line_flush(importer, line);
    text_append(line->settings, sizeof line->settings, "%s%s", *line->settings ? "; " : "",
                quote.text);
}

static void list_dictionary(Importer *importer, const Case *c, const FoamNode *dictionary,
                            const char *place, const char *replacement)
{
    Line line = {place, replacement, ""};
    for (const FoamNode *entry = dictionary ? dictionary->first : NULL; entry;
         entry = entry->next) {
        if (strcmp(entry->text, "FoamFile") == 0)
            continue;
        if (foam_body(entry)) {
            char inner[256];
            (void)snprintf(inner, sizeof inner, "%.150s/%.100s", place, entry->text);
            list_dictionary(importer, c, foam_body(entry), inner, replacement);
        } else if (!list_counterpart(importer, c, place, entry)) {
            line_add(importer, &line, entry);
        }
    }
    line_flush(importer, &line);
}

static void list_control(Importer *importer, const Case *c)
{
    Line span = {"controlDict", "a run from time 0 to time.end", ""};
    Line steps = {"controlDict", "our adaptive steps", ""};
    Line rest = {"controlDict", "our output", ""};
    for (const FoamNode *entry = importer->control->first; entry; entry = entry->next) {
        if (FOAM_AMONG(entry->text, "startFrom", "startTime", "stopAt"))
            line_add(importer, &span, entry);
        else if (FOAM_AMONG(entry->text, "deltaT", "adjustTimeStep"))
            line_add(importer, &steps, entry);
        else if (!FOAM_AMONG(entry->text, "FoamFile", "application", "solver", "endTime",
                             "writeControl", "writeInterval") &&
                 !list_counterpart(importer, c, "controlDict", entry))
            line_add(importer, &rest, entry);
    }
    line_flush(importer, &span);
    line_flush(importer, &steps);
    line_flush(importer, &rest);
}

void import_list_numerics(Importer *importer, const Case *c)
{
    list_control(importer, c);
    list_dictionary(importer, c, importer->schemes, "fvSchemes", "our schemes");
    list_dictionary(importer, c, importer->solution, "fvSolution", "our solvers");
    importer_note(importer, NOTE_REPLACED,
                  "curvature from the gradient of alpha -> our default interface.curvature");
    if (folder_holds(importer->folder.path, "system/decomposeParDict"))
        importer_note(importer, NOTE_REPLACED, "decomposeParDict -> the ranks given to mpirun");
}
