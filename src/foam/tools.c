/* An import stands for blockMesh, and setFields or setAlphaField. Another tool that changes the
 * mesh or the start shows by its dictionary, or by its name in the case's scripts. Any other
 * command that a script runs before the solver is named in a warning. */
#include "foam/importer.h"

#include "io/files.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

static const char *const tools[] = {"snappyHexMesh",
                                    "refineMesh",
                                    "refineHexMesh",
                                    "refineWallLayer",
                                    "extrudeMesh",
                                    "mirrorMesh",
                                    "transformPoints",
                                    "subsetMesh",
                                    "topoSet",
                                    "createBaffles",
                                    "createPatch",
                                    "changeDictionary",
                                    "setAlphaField",
                                    "setExprFields",
                                    "funkySetFields",
                                    "mapFields",
                                    "initAlphaField",
                                    "makeAxialMesh",
                                    "rotateMesh",
                                    "gmshToFoam",
                                    "fluentMeshToFoam",
                                    "ideasUnvToFoam",
                                    "setExprBoundaryFields",
                                    "splitMesh"};

enum { TOOL_COUNT = sizeof tools / sizeof *tools, COMMAND_SIZE = 4096 };

/* The first place at which each tool shows; its file is NULL if there is none. */
typedef struct {
    FoamNode places[TOOL_COUNT];
} Sightings;

static Status find_dictionaries(Importer *importer, const char *base, Sightings *seen)
{
    for (int tool = 0; tool < TOOL_COUNT; tool++) {
        Path name;
        TRY(path_format(&name, importer->error, "system/%sDict", tools[tool]));
        if (!seen->places[tool].file)
            TRY(foam_folder_locate(&importer->folder, base, name.text, &seen->places[tool].file,
                                   importer->error));
    }
    return STATUS_OK;
}

/* The word that names the program, after those that only launch it or set its options. It is
 * empty for an assignment or a test. Cuts the command into words. */
static const char *find_program(char *command)
{
    static const char blanks[] = " \t\n\\\"'`$(){}";
    char *rest = NULL;
    const char *before = "";
    for (char *word = strtok_r(command, blanks, &rest); word && *word != '[';
         before = word, word = strtok_r(NULL, blanks, &rest)) {
        if (FOAM_AMONG(before, "-s", "-suffix", "-n", "-np", ">", ">>"))
            continue;
        if (word[strlen(word) - 1] == '=')
            break;
        if (!strchr("-<>!0123456789", *word) && !strchr(word, '=') &&
            !FOAM_AMONG(word, "runApplication", "runParallel", "mpirun", "mpiexec", "srun", "time",
                        "nohup", "exec", "if", "then", "else", "elif", "do"))
            return word;
    }
    return "";
}

/* Originals are read in place of their copies, and the other scripts are searched too. */
static bool is_harmless(const char *program, const char *command)
{
    return FOAM_AMONG(program, "", ".", "source", "module", "cd", "set", "export", "echo", "tee",
                      "exit", "for", "done", "fi", "mkdir", "rm", "touch", "restore0Dir",
                      "checkMesh", "renumberMesh", "decomposePar", "topoSet") ||
           (strcmp(program, "cp") == 0 && fnmatch("*0*[._]or[gi]* 0*", command, 0) == 0) ||
           fnmatch("./All*", program, 0) == 0;
}

/* *prepares ends when the solver starts. */
static void read_command(Importer *importer, const char *command, const FoamNode *place,
                         bool *prepares)
{
    char words[COMMAND_SIZE], usual[64];
    (void)snprintf(words, sizeof words, "%s", command);
    const char *program = find_program(words);
    if (FOAM_AMONG(program, "blockMesh", "setFields", "setAlphaField")) {
        *(*program == 'b' ? &importer->scripts_make_mesh : &importer->scripts_set_fields) = true;
        (void)snprintf(usual, sizeof usual, "system/%sDict ", program);
        if (strstr(command, " -dict") && !strstr(command, usual))
            importer_refuse(importer, place,
                            "%s -dict: only %sis read; put what the run needs there, and remove "
                            "this option",
                            program, usual);
    } else if (FOAM_AMONG(program, "interFoam", "interDyMFoam", "interIsoFoam", "interFlow",
                          "foamRun", "getApplication", "application")) {
        *prepares = false;
    } else if (*prepares && !is_harmless(program, command)) {
        importer_warn(importer, place, "%s is not run, so whatever it changes is not imported",
                      program);
    }
}

/* Goes through a shell script's commands, without their comments. */
static void read_script(Importer *importer, const char *script, FoamNode place, Sightings *seen)
{
    /* A script of another name may only plot the results. */
    bool prepares = strstr(place.file, "/All") || strstr(script, "blockMesh") ||
                    strstr(script, "setFields") || strstr(script, "system/") ||
                    strstr(script, "constant/");
    for (const char *at = script; *at; at += *at != '\0') {
        const char *start = at;
        int lines = 0;
        for (char quote = 0; *at && *at != '\n'; at++) {
            if (!quote &&
                (strchr(";|&", *at) || (*at == '#' && (at == start || strchr(" \t", at[-1])))))
                break;
            if (*at == '\\' && at[1])
                lines += *++at == '\n';
            else if (quote ? *at == quote : strchr("'\"", *at) != NULL)
                quote = quote ? 0 : *at;
        }
        char command[COMMAND_SIZE];
        (void)snprintf(command, sizeof command, "%.*s ", (int)(at - start), start);
        for (int tool = 0; tool < TOOL_COUNT; tool++)
            if (!seen->places[tool].file && strstr(command, tools[tool]))
                seen->places[tool] = place;
        read_command(importer, command, &place, &prepares);
        if (*at == '#')
            at += strcspn(at, "\n");
        place.line += lines + (*at == '\n');
    }
}

static Status search_script(Importer *importer, const char *base, const char *name, Sightings *seen)
{
    FoamNode place = {.line = 1};
    TRY(foam_folder_locate(&importer->folder, base, name, &place.file, importer->error));
    if (!place.file)
        return STATUS_OK;
    char *script = NULL;
    size_t size = 0;
    TRY(foam_folder_load(&importer->folder, place.file, &script, &size, importer->error));
    read_script(importer, script, place, seen);
    free(script);
    return STATUS_OK;
}

/* A script that cleans names tools by their logs, and runs none. */
static int is_script(const struct dirent *entry)
{
    static const char *const patterns[] = {"Allrun*", "Allmesh*", "Allpre*", "[!.]*.sh"};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++)
        if (fnmatch(patterns[i], entry->d_name, 0) == 0)
            return fnmatch("*[Cc]lean*", entry->d_name, 0) != 0;
    return false;
}

static Status search_folder(Importer *importer, const char *base, Sightings *seen)
{
    struct dirent **scripts = NULL;
    const int count = scandir(base, &scripts, is_script, alphasort);
    if (count < 0)
        return FOAM_REFUSE(&(FoamNode){.file = base}, importer->error, "%s", strerror(errno));
    for (int i = 0; i < count; i++) {
        importer_collect(importer, search_script(importer, base, scripts[i]->d_name, seen));
        free(scripts[i]);
    }
    free((void *)scripts);
    return find_dictionaries(importer, base, seen);
}

bool import_uses_set_alpha_field(Importer *importer)
{
    return importer_has_file(importer, "system/setAlphaFieldDict") &&
           !importer_has_file(importer, "system/setFieldsDict");
}

/* topoSet only selects cells. A script that runs it would also show a tool that acts on them. */
static bool is_understood(Importer *importer, const char *tool, const FoamNode *place)
{
    if (strcmp(tool, "topoSet") == 0)
        return place->line > 0;
    return strcmp(tool, "setAlphaField") == 0 && import_uses_set_alpha_field(importer);
}

void import_check_tools(Importer *importer)
{
    Sightings seen = {0};
    importer_collect(importer, search_folder(importer, importer->mesh_folder, &seen));
    importer_collect(importer, search_folder(importer, importer->folder.path, &seen));
    for (int tool = 0; tool < TOOL_COUNT; tool++) {
        const FoamNode *place = &seen.places[tool];
        if (place->file && !is_understood(importer, tools[tool], place))
            importer_refuse(importer, place,
                            "%s may change the mesh or the start, and is not supported; remove "
                            "this %s if the run does not depend on it",
                            tools[tool], place->line > 0 ? "line" : "file");
    }
}
