#include "study/campaign.h"

#include "cli/commands.h"
#include "cli/study_options.h"

static Status run(const Arguments *arguments, Error *error)
{
    Settings base;
    StudyOptions options = {.ranks_per_run = 1};
    TRY(study_options_read(arguments, arguments_text(arguments, "--case"), &base, &options, error));
    const CampaignSelection selection = {.campaigns = arguments_text(arguments, "--only"),
                                         .methods = arguments_text(arguments, "--method")};
    return campaign_run(arguments_text(arguments, "TABLE"), &base, selection, &options,
                        MPI_COMM_WORLD, error);
}

static const Option options[] = {
    {.name = "TABLE", .required = true, .help = "a CSV table with a row for each run"},
    {.name = "--case", .value = "CASE", .required = true, .help = "the base case"},
    {.name = "--output",
     .letter = 'o',
     .value = "DIR",
     .required = true,
     .help = "the campaign's folder"},
    {.name = "--only", .value = "LIST", .help = "run these campaigns alone, such as 1,3"},
    {.name = "--method",
     .value = "METHOD",
     .help = "run the rows of this method alone: vof or dim"},
    {.name = "--ranks-per-run", .value = "K", .help = "ranks that share a row (default 1)"},
    {.name = "--set",
     .value = "SECTION.KEY=VALUE",
     .repeated = true,
     .help = "override a key of the base case"},
    {.name = "--resume", .help = "skip what is finished and resume the rest (the default)"},
    {.name = "--force", .help = "compute finished rows again, or write over other results"},
    {0}};

const Command campaign_command = {
    .name = "campaign",
    .summary = "Run every row of a table over a base case",
    .description =
        "The columns We, Re, theta_deg, method and any section.key change the case. beta_max is\n"
        "compared with beta_reference. Each row gets the domain length and the end time that it\n"
        "needs. The same command, run again, skips what is finished and resumes the rest.\n",
    .options = options,
    .parallel = true,
    .run = run};
