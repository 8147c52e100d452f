/* A whole import. Form feeds cut the input into the files below, in a scratch folder. It is refused
 * in one line, or gives a case that can be read back and notes of one line each. */
#include "case/settings.h"
#include "case/write.h"
#include "foam/import.h"
#include "fuzz.h"

#include <sys/stat.h>
#include <unistd.h>

static const char *const folders[] = {"0", "constant", "system", NULL};
static const char *const files[] = {"system/blockMeshDict",
                                    "system/setFieldsDict",
                                    "system/controlDict",
                                    "constant/transportProperties",
                                    "constant/g",
                                    "0/U",
                                    "0/p_rgh",
                                    "0/alpha.water",
                                    "system/fvSolution",
                                    NULL};
static char scratch[] = "/tmp/lamella-fuzz-XXXXXX";

typedef struct {
    char text[sizeof scratch + 32];
} ScratchPath;

static ScratchPath in_scratch(const char *name)
{
    ScratchPath path;
    require(snprintf(path.text, sizeof path.text, "%s/%s", scratch, name) > 0);
    return path;
}

static void scratch_remove(void)
{
    for (const char *const *name = files; *name; name++)
        (void)unlink(in_scratch(*name).text);
    for (const char *const *name = folders; *name; name++)
        (void)rmdir(in_scratch(*name).text);
    (void)rmdir(scratch);
}

static void scratch_create_once(void)
{
    static bool created;
    if (created)
        return;
    created = true;
    require(mkdtemp(scratch) && atexit(scratch_remove) == 0);
    for (const char *const *name = folders; *name; name++)
        require(mkdir(in_scratch(*name).text, 0700) == 0);
}

static void write_files(const uint8_t *data, size_t size)
{
    for (const char *const *name = files; *name; name++) {
        const uint8_t *cut = memchr(data, '\f', size);
        const size_t length = cut ? (size_t)(cut - data) : size;
        (void)unlink(in_scratch(*name).text); /* truncating would wait for the disk */
        FILE *file = fopen(in_scratch(*name).text, "wb");
        require(file && fwrite(data, 1, length, file) == length && fclose(file) == 0);
        data += length + (cut != NULL);
        size -= length + (cut != NULL);
    }
}

static void require_readable(const Case *c)
{
    Settings settings;
    Case again;
    Error error;
    char *text = case_format(c);
    require(text && settings_parse(&settings, text, "imported.ini", &error) == STATUS_OK &&
            settings_resolve(&settings, &again, &error) == STATUS_OK);
    free(text);
}

static void require_whole_lines(const char *notes)
{
    for (const char *line = notes; *line; line = strchr(line, '\n') + 1)
        require((strncmp(line, "converted = ", 12) == 0 || strncmp(line, "replaced = ", 11) == 0 ||
                 strncmp(line, "warning", 7) == 0) &&
                line[strcspn(line, "\r\n")] == '\n');
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    scratch_create_once();
    write_files(data, size);
    char *notes = NULL;
    size_t notes_size = 0;
    FILE *stream = open_memstream(&notes, &notes_size);
    require(stream);
    Case c;
    Error error;
    const Status status =
        foam_import(&(FoamSource){.case_folder = scratch}, &c, stream, stream, &error);
    require(fclose(stream) == 0);
    if (accepted(status, &error)) {
        require_readable(&c);
        require_whole_lines(notes);
    }
    free(notes);
    return 0;
}
