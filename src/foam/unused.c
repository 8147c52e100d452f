/* Whatever sets the start or a property either acts or is named in a warning. The readers only
 * have to ask for what they need; the rest is found here. */
#include "foam/importer.h"

#include "io/files.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <sys/stat.h>

static bool is_touched(const FoamNode *node)
{
    bool touched = node->use != FOAM_UNUSED;
    for (const FoamNode *child = node->first; child && !touched; child = child->next)
        touched = is_touched(child);
    return touched;
}

static void name_unused(Importer *importer, const FoamNode *node)
{
    if (node->overruled_line > 0)
        importer_warn(importer, node, "%s overrules its value of line %d", node->text,
                      node->overruled_line);
    if (node->kind == FOAM_ENTRY && !is_touched(node))
        importer_warn(importer, node, "'%s' has no effect on the imported case",
                      foam_quote(node).text);
    else if (node->use != FOAM_SETTLED)
        for (const FoamNode *child = node->first; child; child = child->next)
            name_unused(importer, child);
}

/* Several files share an included list of parameters, and each takes a few of them as macros. */
static bool is_parameter(const FoamNode *file, const FoamNode *entry)
{
    if (entry->file == file->file || is_touched(entry))
        return false;
    for (const FoamNode *other = file->first; other; other = other->next)
        if (other->file == entry->file && other->use == FOAM_SETTLED)
            return true;
    return false;
}

void import_name_unused(Importer *importer, const FoamNode *file)
{
    for (const FoamNode *entry = file ? file->first : NULL; entry; entry = entry->next)
        if (!FOAM_AMONG(entry->text, "FoamFile", "dimensions") && !is_parameter(file, entry))
            name_unused(importer, entry);
}

static Status name_if_unread(Importer *importer, const char *base, const char *name)
{
    Path path;
    struct stat about;
    TRY(path_format(&path, importer->error, "%s/%s", base, name));
    if (stat(path.text, &about) == 0 && S_ISREG(about.st_mode) &&
        !foam_folder_has_loaded(&importer->folder, path.text))
        importer_warn(importer, &(FoamNode){.file = path.text},
                      "this file has no effect on the imported case");
    return STATUS_OK;
}

void import_name_unread_files(Importer *importer)
{
    static const char *const places[][2] = {
        {"0", "[!.]*"}, {"0.orig", "[!.]*"}, {"constant", "[!.]*"}, {"system", "set*Dict*"}};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        const char *base = foam_folder_join(&importer->folder, importer->folder.path, places[i][0]);
        struct dirent **files = NULL;
        const int count = base ? scandir(base, &files, NULL, alphasort) : 0;
        importer->out_of_memory |= !base;
        for (int k = 0; k < count; k++) {
            if (fnmatch(places[i][1], files[k]->d_name, 0) == 0)
                importer_collect(importer, name_if_unread(importer, base, files[k]->d_name));
            free(files[k]);
        }
        free((void *)files);
    }
}
