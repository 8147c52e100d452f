#include "case/write.h"
#include "cli/commands.h"
#include "foam/import.h"
#include "io/files.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static Status check_destination(const char *path, bool force, Error *error)
{
    struct stat about;
    if (*path == '\0')
        return error_set(error, STATUS_BAD_INPUT, "--output: expected the name of a file");
    if (lstat(path, &about) != 0)
        return STATUS_OK;
    if (!S_ISREG(about.st_mode))
        return error_set(error, STATUS_BAD_INPUT, "%s exists and is not a regular file", path);
    if (!force)
        return error_set(error, STATUS_BAD_INPUT, "%s exists; --force overwrites it", path);
    return STATUS_OK;
}

static Status out_of_memory(Error *error)
{
    return error_set(error, STATUS_FAILED, "out of memory");
}

/* The caller frees *notes, whatever the result. */
static Status import_with_notes(const Arguments *arguments, Case *c, char **notes, Error *error)
{
    FoamSource source = {.case_folder = arguments_text(arguments, "FOAMDIR"),
                         .mesh_folder = arguments_text(arguments, "--mesh")};
    source.allowed = arguments_list(arguments, "--allow", &source.allowed_count);
    size_t size = 0;
    FILE *stream = open_memstream(notes, &size);
    if (!stream)
        return out_of_memory(error);
    const Status status = foam_import(&source, c, stream, error);
    const bool written = !ferror(stream);
    return fclose(stream) == 0 && written ? status : out_of_memory(error);
}

static Status write_case(const char *path, const char *keys, const char *notes, Error *error)
{
    Output output;
    if (output_open(&output, NULL, path, error) != STATUS_OK)
        return error->status = STATUS_BAD_INPUT;
    stream_print(output.stream, "%s\n# Imported from an interFoam case by lamella import-foam:\n",
                 keys);
    for (const char *line = notes; *line;) {
        const int length = (int)strcspn(line, "\n") + 1;
        stream_print(output.stream, "# %.*s", length, line);
        line += length;
    }
    return output_commit(&output, error);
}

static Status import_foam(const Arguments *arguments, Error *error)
{
    const char *path = arguments_text(arguments, "--output");
    TRY(check_destination(path, arguments_given(arguments, "--force"), error));
    Case c;
    char *notes = NULL, *keys = NULL;
    Status status = import_with_notes(arguments, &c, &notes, error);
    if (status == STATUS_OK) {
        keys = case_format(&c);
        status = keys ? write_case(path, keys, notes, error) : out_of_memory(error);
    }
    if (status == STATUS_OK)
        stream_print(stdout, "%scase = %s\n", notes, path);
    free(keys);
    free(notes);
    return status;
}

const Command import_foam_command = {
    .name = "import-foam",
    .summary = "turn a planar, single-block interFoam case into a case file",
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
