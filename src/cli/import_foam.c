#include "case/write.h"
#include "cli/commands.h"
#include "foam/import.h"
#include "io/signature.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static Status check_destination(const char *path, bool force, Error *error)
{
    struct stat about;
    if (*path == '\0')
        return error_set(error, STATUS_BAD_INPUT, "--output: expected the name of a file");
    if (lstat(path, &about) != 0)
        return force ? STATUS_OK : file_refuse_foreign(path, (Signature)CASE_SIGNATURE, error);
    if (!S_ISREG(about.st_mode))
        return error_set(error, STATUS_BAD_INPUT, "%s exists and is not a regular file", path);
    if (!force)
        return error_set(error, STATUS_BAD_INPUT, "%s exists; --force overwrites it", path);
    return STATUS_OK;
}

static Status write_case(const char *path, const char *keys, const char *notes, Error *error)
{
    Output output;
    TRY(output_open(&output, NULL, path, error));
    stream_print(output.stream, "%s\n# Imported from an interFoam case by lamella import-foam:\n",
                 keys);
    for (const char *line = notes; *line;) {
        const int length = (int)strcspn(line, "\n") + 1;
        stream_print(output.stream, "# %.*s", length, line);
        line += length;
    }
    return output_commit(&output, error) == STATUS_OK ? STATUS_OK : path_failure_classify(error);
}

static Status import_foam(const Arguments *arguments, Error *error)
{
    const char *path = arguments_text(arguments, "--output");
    TRY(check_destination(path, arguments_given(arguments, "--force"), error));
    FoamSource source = {.case_folder = arguments_text(arguments, "FOAMDIR"),
                         .mesh_folder = arguments_text(arguments, "--mesh")};
    source.allowed = arguments_list(arguments, "--allow", &source.allowed_count);
    Case c;
    Output notes;
    TRY(output_open(&notes, NULL, path, error));
    Status status = foam_import(&source, &c, notes.stream, stderr, error);
    if (status == STATUS_OK)
        status = output_collect(&notes, error);
    if (status == STATUS_OK) {
        char *keys = case_format(&c);
        status = keys ? write_case(path, keys, notes.text, error)
                      : error_set(error, STATUS_FAILED, "out of memory");
        free(keys);
    }
    if (status == STATUS_OK)
        stream_print(stdout, "%scase = %s\n", notes.text, path);
    output_discard(&notes);
    return status;
}

const Command import_foam_command = {
    .name = "import-foam",
    .summary = "turn a planar or wedge interFoam case into a case file",
    .description = "Lists what it converted and which settings ours replace, and refuses by name\n"
                   "what would change the physics. It needs no OpenFOAM, and executes nothing.\n",
    .options =
        (const Option[]){
            {.name = "FOAMDIR", .required = true, .help = "the folder with system/ and constant/"},
            {.name = "--output",
             .letter = 'o',
             .value = "CASE",
             .required = true,
             .help = "the case file to write"},
            {.name = "--mesh", .value = "DIR", .help = "the mesh's folder, if it is another"},
            {.name = "--allow",
             .value = "DIR",
             .repeated = true,
             .help = "another folder that #include and links may lead to"},
            {.name = "--force", .help = "overwrite CASE"},
            {0}},
    .run = import_foam,
};
