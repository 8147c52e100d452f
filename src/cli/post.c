/* lamella post */
#include "run/post.h"
#include "cli/commands.h"
#include "io/files.h"
#include "io/measures.h"
#include "io/snapshot.h"
#include "run/folder_files.h"
#include "setup/setup.h"

static void warnings_print(const Post *post, const Spreading *spreading)
{
    const Caveats caveats = spreading_caveats(spreading, &post->c);
    for (int k = 0; k < caveats.count; k++)
        stream_print(stderr, "warning: %s\n", caveats.lines[k]);
    const CaseWarnings warnings = case_warnings(&post->c);
    for (int k = 0; k < warnings.count; k++)
        stream_print(stderr, "warning: %s\n", warnings.lines[k]);
    if (post->missing > 0)
        stream_print(stderr, "warning: snapshots missing from the series: %ld\n", post->missing);
    if (post->cut > 0)
        stream_print(stderr,
                     "warning: snapshots left out, since they are empty or cut short: %ld, "
                     "from " SNAPSHOT_NAME " on\n",
                     post->cut, post->first_cut);
    if (post->broken > 0)
        stream_print(stderr, "warning: snapshots left out, since alpha is not finite: %ld\n",
                     post->broken);
}

/* The numbers come first, so that a folder that cannot be written to still yields them. */
static Status post_run(const Arguments *arguments, Error *error)
{
    const char *folder = arguments_text(arguments, "DIR");
    if (!arguments_given(arguments, "--force"))
        TRY(folder_files_refuse_foreign(folder, FILES_OF_POST, error));
    Post post;
    Status status = post_create(folder, &post, error);
    if (status == STATUS_OK) {
        const RunSummary summary = {.spreading = tracker_spreading(&post.tracker, &post.c),
                                    .impact = impact_of_outlines(&post.tracker, &post.c)};
        warnings_print(&post, &summary.spreading);
        stream_print(stdout, "snapshots = %ld\n", post.count);
        measures_print(&summary, stdout);
        status = post_write(&post, error);
    }
    post_destroy(&post);
    return status;
}

const Command post_command = {
    .name = "post",
    .summary = "Reduce a run's snapshots to R(t), outlines and the wall's loads",
    .description = "Reads nothing but DIR/snapshots, also while the run goes on, and writes\n"
                   "spreading.csv, shape.csv, outlines.csv and wall.csv into DIR. beta_max is the\n"
                   "greatest reach of the alpha = 1/2 contour at any height, over the drop's\n"
                   "radius; beta_max_contact is that on the wall.\n",
    .options =
        (const Option[]){
            {.name = "DIR", .required = true, .help = "the run's folder"},
            {.name = "--force", .help = "replace tables of those names that Lamella did not write"},
            {0}},
    .run = post_run,
};
