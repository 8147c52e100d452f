/* src/python/lamella/plot writes the signatures that are sought here. */
#include "run/figures.h"

#include "base/text.h"
#include "io/signature.h"

#include <string.h>

static const Signature REPORT_SIGNATURE = {
    "<!DOCTYPE html><html lang=\"en\"><head><meta charset=\"utf-8\">\n",
    {".note { border-left: 4px solid #e69f00"}};

typedef struct {
    Path report;
    bool trusts_report;
    int removed;
} Sweep;

/* The film is no part of the report, but is made with its animation. */
static bool report_names(const Sweep *sweep, const char *name)
{
    const char *stem = strcmp(name, "film.mp4") == 0 ? "animation.gif" : name;
    const char *suffix = stem + strcspn(stem, ".");
    char tag[320] = "";
    text_append(tag, sizeof tag, "<img alt=\"%.*s\"", (int)(suffix - stem), stem);
    return (strcmp(suffix, ".png") == 0 || strcmp(suffix, ".pdf") == 0 ||
            strcmp(suffix, ".gif") == 0) &&
           file_contains(sweep->report.text, tag);
}

/* The signature holds the file's own name, so a copy that the user has named otherwise stays. */
static Status figure_remove(const char *path, const char *name, void *context, Error *error)
{
    Sweep *sweep = context;
    char signature[320] = "";
    text_append(signature, sizeof signature, "Lamella figure %s", name);
    if (!strchr(name, '.') ||
        !(file_contains(path, signature) || (sweep->trusts_report && report_names(sweep, name))))
        return STATUS_OK;
    sweep->removed++;
    return file_remove(path, error);
}

Status figures_remove(const char *folder, bool force, Error *error)
{
    Sweep sweep = {0};
    Path figures;
    TRY(path_format(&sweep.report, error, "%s/report.html", folder));
    TRY(path_format(&figures, error, "%s/figures", folder));
    const bool ours = file_owner(sweep.report.text, REPORT_SIGNATURE) == OWNER_LAMELLA;
    sweep.trusts_report = ours && force;
    TRY(folder_visit(figures.text, figure_remove, &sweep, error));
    /* While unsigned figures stay, so does the report by which `plot` knows them. */
    if (ours && (force || sweep.removed > 0 || !folder_holds(folder, "figures")))
        TRY(file_remove(sweep.report.text, error));
    return sweep.removed > 0 ? folder_remove_if_empty(figures.text, error) : STATUS_OK;
}
