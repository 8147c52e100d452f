/* Hands over to the Python package lamella.plot, which calls this program back for the theory. */
#include "cli/commands.h"
#include "io/files.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

static const Option options[] = {
    {.name = "DIR", .required = true, .help = "the folder of a run, a campaign or a refinement"},
    {.name = "--no-animation", .help = "leave out a run's GIF and MP4, the slowest figures"},
    {.name = "--theory", .help = "draw the theory alone; DIR may be new"},
    {.name = "--force", .help = "replace files that plot did not write"},
    {0},
};

/* `python -c` would look for modules in the working directory first. The package's folder, which is
 * the first argument, takes that place. */
#define PRELUDE "import sys; sys.path[0] = sys.argv.pop(1); "

static Status program_locate(Path *program, Error *error)
{
    const ssize_t length = readlink("/proc/self/exe", program->text, sizeof program->text - 1);
    if (length < 0)
        return error_set(error, STATUS_FAILED, "cannot find this program's own path: %s",
                         strerror(errno));
    program->text[length] = '\0';
    return STATUS_OK;
}

static Status package_locate(const Path *program, Path *parent, Error *error)
{
    static const char *const places[] = {"../share/lamella/python", "../src/python",
                                         "../../src/python", "../../../src/python"};
    const int length = (int)(strrchr(program->text, '/') - program->text);
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        TRY(path_format(parent, error, "%.*s/%s", length, program->text, places[i]));
        if (folder_holds(parent->text, "lamella/plot/main.py"))
            return STATUS_OK;
    }
    return error_set(error, STATUS_FAILED,
                     "cannot find the Python package in ../share/lamella/python or ../src/python "
                     "from %.*s; run 'make install', or leave the program in its build folder",
                     length, program->text);
}

static bool succeeds_quietly(char *const words[])
{
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return false;
    pid_t child = 0;
    int status = 0;
    const bool ended =
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0) == 0 &&
        posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO) == 0 &&
        posix_spawnp(&child, words[0], &actions, NULL, words, environ) == 0 &&
        waitpid(child, &status, 0) == child;
    (void)posix_spawn_file_actions_destroy(&actions);
    return ended && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

static bool python_can_plot(char *python, char *package_parent)
{
    char probe[] = PRELUDE "import h5py, matplotlib";
    return succeeds_quietly((char *const[]){python, "-c", probe, package_parent, NULL});
}

static Status python_locate(char *package_parent, char **python, Error *error)
{
    *python = getenv("LAMELLA_PYTHON");
    if (*python && **python) {
        if (python_can_plot(*python, package_parent))
            return STATUS_OK;
        return error_set(error, STATUS_BAD_INPUT,
                         "LAMELLA_PYTHON is '%s', which is not a Python with matplotlib and h5py",
                         *python);
    }
    char *const candidates[] = {"python3", "/usr/bin/python3"};
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        *python = candidates[i];
        if (python_can_plot(*python, package_parent))
            return STATUS_OK;
    }
    return error_set(error, STATUS_FAILED,
                     "plot needs a Python 3 with matplotlib and h5py: install python3-matplotlib "
                     "and python3-h5py, or set LAMELLA_PYTHON to one that has them");
}

static Status plot_run(const Arguments *arguments, Error *error)
{
    Path program;
    Path package_parent;
    Path folder;
    char *python = NULL;
    TRY(path_format(&folder, error, "%s", arguments_text(arguments, "DIR")));
    TRY(program_locate(&program, error));
    TRY(package_locate(&program, &package_parent, error));
    TRY(python_locate(package_parent.text, &python, error));

    /* Nothing writes to a snapshot under its final name, and many clusters' disks cannot lock. */
    if (setenv("HDF5_USE_FILE_LOCKING", "FALSE", 0) != 0)
        return error_set(error, STATUS_FAILED, "out of memory");

    char start[] = PRELUDE "from lamella.plot.main import main; sys.exit(main(*sys.argv[1:]))";
    char *mode = arguments_given(arguments, "--no-animation") ? "stills" : "all";
    if (arguments_given(arguments, "--theory"))
        mode = "theory";
    char *force = arguments_given(arguments, "--force") ? "force" : "";
    execvp(python, (char *const[]){python, "-B", "-c", start, package_parent.text, program.text,
                                   folder.text, mode, force, NULL});
    return error_set(error, STATUS_FAILED, "cannot start %s: %s", python, strerror(errno));
}

const Command plot_command = {
    .name = "plot",
    .summary = "Draw the figures of a run, a campaign or a refinement study",
    .description =
        "Writes PNG and PDF files to DIR/figures, and DIR/report.html. It needs a Python\n"
        "with matplotlib and h5py, which LAMELLA_PYTHON may name. Where ffmpeg is\n"
        "present, a run also gets a film. It replaces only files that it wrote itself.\n",
    .options = options,
    .run = plot_run,
};
