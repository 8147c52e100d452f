#include "io/summary.h"

#include "base/text.h"
#include "io/escape.h"
#include "io/files.h"
#include "io/measures.h"
#include "lamella/version.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SUMMARY_FORMAT_VERSION = 1 };

static const char *status_name(Status status)
{
    if (status == STATUS_OK)
        return "finished";
    return status == STATUS_STOPPED ? "stopped" : "failed";
}

static double nanoseconds_per_cell_step(const RunSummary *summary, double seconds)
{
    return 1e9 * seconds / summary->cells / summary->steps;
}

/* Every member but the first starts with the comma that ends the one before. */
static void name_write(FILE *stream, const char *name)
{
    stream_print(stream, ",\n  \"%s\": ", name);
}

static void text_write(FILE *stream, const char *name, const char *text)
{
    name_write(stream, name);
    json_write_string(stream, text);
}

static void flag_write(FILE *stream, const char *name, bool value)
{
    name_write(stream, name);
    stream_print(stream, "%s", value ? "true" : "false");
}

static void outcome_write(FILE *stream, const RunSummary *summary)
{
    name_write(stream, "outcome");
    if (summary->impact.outcome == OUTCOME_UNDECIDED)
        stream_print(stream, "null");
    else
        json_write_string(stream, outcome_name(summary->impact.outcome));
    const Fragments *fragments = &summary->fragments;
    json_write_member(stream, "fragments", fragments->count);
    name_write(stream, "fragment_volumes");
    stream_print(stream, "[");
    for (int k = 0; k < fragments->count && k < FRAGMENTS_LISTED; k++) {
        stream_print(stream, "%s", k > 0 ? ", " : "");
        json_write_number(stream, fragments->volumes[k]);
    }
    stream_print(stream, "]");
    json_write_member(stream, "speck_volume", fragments->speck_volume);
    json_write_member(stream, "bubbles", fragments->bubbles);
    json_write_member(stream, "entrapped_gas", fragments->entrapped_gas);
}

static void energy_write(FILE *stream, const EnergyReport *energy)
{
    json_write_member(stream, "energy_available", energy->available);
    json_write_member(stream, "energy_remainder_min", energy->remainder_min);
    json_write_member(stream, "energy_remainder_max", energy->remainder_max);
    json_write_member(stream, "curvature_fallbacks", energy->fallbacks);
}

static void results_write(FILE *stream, const RunSummary *summary)
{
    const Spreading *spreading = &summary->spreading;
    for (int k = 0; k < MEASURE_COUNT; k++)
        json_write_member(stream, measure_table[k].name, measure_value(summary, k));
    outcome_write(stream, summary);
    flag_write(stream, "peak_reached", spreading->peak_reached);
    flag_write(stream, "far_side_reached", spreading->far_side_reached);
    flag_write(stream, "fragmented", spreading->fragmented);
    name_write(stream, "warnings");
    stream_print(stream, "[");
    for (int k = 0; k < summary->warning_count; k++) {
        stream_print(stream, "%s\n    ", k > 0 ? "," : "");
        json_write_string(stream, summary->warnings[k]);
    }
    stream_print(stream, "%s]", summary->warning_count > 0 ? "\n  " : "");
    text_write(stream, "geometry",
               summary->geometry == GEOMETRY_AXISYMMETRIC ? "axisymmetric" : "planar");
    json_write_member(stream, "Re", summary->Re);
    json_write_member(stream, "We", summary->We);
    json_write_member(stream, "time", summary->time);
    json_write_member(stream, "steps", summary->steps);
    json_write_member(stream, "cells", summary->cells);
    json_write_member(stream, "ranks", summary->ranks);
    json_write_member(stream, "volume_drift", summary->volume_drift);
    json_write_member(stream, "alpha_min", summary->alpha_min);
    json_write_member(stream, "alpha_max", summary->alpha_max);
    energy_write(stream, &summary->energy);
}

static void stages_write(FILE *stream, const RunSummary *summary)
{
    name_write(stream, "stages");
    for (int stage = 0; stage < RUN_STAGE_COUNT; stage++) {
        const double seconds = summary->cost.stage_seconds[stage];
        stream_print(stream, "%s\n    \"%s\": {\"seconds\": ", stage > 0 ? "," : "{",
                     run_stage_name(stage));
        json_write_number(stream, seconds);
        stream_print(stream, ", \"nanoseconds_per_cell_step\": ");
        json_write_number(stream, nanoseconds_per_cell_step(summary, seconds));
        stream_print(stream, "}");
    }
    stream_print(stream, "\n  }");
}

static void cost_write(FILE *stream, const RunSummary *summary)
{
    const RunCost *cost = &summary->cost;
    const double steps = summary->steps;
    json_write_member(stream, "seconds", summary->seconds);
    json_write_member(stream, "nanoseconds_per_cell_step",
                      nanoseconds_per_cell_step(summary, summary->seconds));
    stages_write(stream, summary);
    json_write_member(stream, "pressure_iterations",
                      (double)cost->pressure_iterations / cost->pressure_solves);
    json_write_member(stream, "viscous_iterations", cost->viscous_iterations / steps);
    json_write_member(stream, "messages_per_step", cost->traffic.messages / steps);
    json_write_member(stream, "bytes_per_step", cost->traffic.bytes / steps);
    json_write_member(stream, "reductions_per_step", cost->traffic.reductions / steps);
    json_write_member(stream, "bytes_per_cell", summary->bytes_per_cell);
}

Status summary_write(const char *folder, const RunSummary *summary, const char *message,
                     Error *error)
{
    Output output;
    TRY(output_open(&output, folder, SUMMARY_NAME, error));
    stream_print(output.stream, "{\n  \"format_version\": %d", SUMMARY_FORMAT_VERSION);
    text_write(output.stream, "version", LAMELLA_VERSION);
    text_write(output.stream, "status", status_name(summary->status));
    text_write(output.stream, "message", message);
    results_write(output.stream, summary);
    cost_write(output.stream, summary);
    stream_print(output.stream, "\n}\n");
    return output_commit(&output, error);
}

Excerpt summary_read_word(const char *folder, const char *name)
{
    Path path;
    Error ignored;
    char *text = NULL;
    if (path_format(&path, &ignored, "%s/" SUMMARY_NAME, folder) != STATUS_OK ||
        text_read(path.text, &text, &ignored) != STATUS_OK)
        return (Excerpt){""};
    char member[64] = "";
    text_append(member, sizeof member, "\"%s\": \"", name);
    const char *found = strstr(text, member);
    Excerpt word = text_excerpt(found ? found + strlen(member) : "");
    word.text[strcspn(word.text, "\"")] = '\0';
    free(text);
    return word;
}

Status summary_read_status(const char *folder)
{
    static const Status endings[] = {STATUS_OK, STATUS_STOPPED, STATUS_FAILED};
    const Excerpt word = summary_read_word(folder, "status");
    for (size_t k = 0; k < sizeof endings / sizeof *endings; k++)
        if (strcmp(word.text, status_name(endings[k])) == 0)
            return endings[k];
    return STATUS_BAD_INPUT;
}

void summary_print(const RunSummary *summary, FILE *stream)
{
    stream_print(stream,
                 "ranks = %d\nsteps = %ld\ntime = %.6g\nseconds = %.3f\nvolume_drift = %.3g\n"
                 "status = %s\n",
                 summary->ranks, summary->steps, summary->time, summary->seconds,
                 summary->volume_drift, status_name(summary->status));
    measures_print(summary, stream);
}

static void stage_print(const RunSummary *summary, const char *name, double seconds, FILE *stream)
{
    stream_print(stream, "%-12s %10.3f %5.0f%% %15.2f\n", name, seconds,
                 100 * seconds / summary->seconds, nanoseconds_per_cell_step(summary, seconds));
}

void summary_print_stages(const RunSummary *summary, FILE *stream)
{
    if (summary->steps == 0)
        return;
    stream_print(stream, "%-12s %10s %6s %15s\n", "stage", "seconds", "share", "ns a cell-step");
    for (int stage = 0; stage < RUN_STAGE_COUNT; stage++)
        stage_print(summary, run_stage_name(stage), summary->cost.stage_seconds[stage], stream);
    stage_print(summary, "whole run", summary->seconds, stream);
}
