#include "run/recorder.h"

#include "base/text.h"
#include "case/numbers.h"
#include "case/write.h"
#include "io/checkpoint.h"
#include "io/history.h"
#include "io/snapshot.h"
#include "io/xdmf.h"
#include "setup/setup.h"

#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>

/* So that a sparse history does not blunt the measures. */
enum { MOST_STEPS_UNMEASURED = 10 };

static bool is_root(const Recorder *recorder)
{
    return parallel_rank(recorder->comm) == 0;
}

/* Counts the time since `start` as output, and returns it. */
static double output_time_add(Recorder *recorder, double start)
{
    const double seconds = MPI_Wtime() - start;
    recorder->output_seconds += seconds;
    return seconds;
}

static Status files_open(Recorder *recorder, RunMode mode, Error *error)
{
    const char *folder = recorder->folder;
    const Ledger *ledger = &recorder->ledger;
    const bool fresh = ledger->snapshots == 0;
    TRY(run_folder_prepare(folder, ledger->snapshots, mode, error));
    TRY(text_save(folder, CASE_NAME, recorder->case_text, error));
    TRY(history_open(&recorder->history, folder, fresh ? -1 : ledger->step_of_row, error));
    return xdmf_open(&recorder->xdmf, folder, recorder->c, ledger->snapshots, error);
}

Status recorder_open(Recorder *recorder, RunMode mode, Error *error)
{
    const double start = MPI_Wtime();
    recorder->other_traffic = *solver_mesh(recorder->solver)->traffic;
    recorder->case_text = case_format(recorder->c);
    Status status = STATUS_OK;
    if (!recorder->case_text)
        status = error_set(error, STATUS_FAILED, "out of memory");
    else if (is_root(recorder))
        status = files_open(recorder, mode, error);
    output_time_add(recorder, start);
    return parallel_agree(recorder->comm, status, error);
}

Status recorder_close(Recorder *recorder, Error *error)
{
    free(recorder->case_text);
    recorder->case_text = NULL;
    const Status status = journal_close(&recorder->history, STATUS_OK, error);
    return parallel_agree(recorder->comm, journal_close(&recorder->xdmf, status, error), error);
}

/* total += to - from */
static void traffic_add(Traffic *total, Traffic from, Traffic to)
{
    total->messages += to.messages - from.messages;
    total->bytes += to.bytes - from.bytes;
    total->reductions += to.reductions - from.reductions;
}

static Status sample_take(Recorder *recorder, Error *error)
{
    const Traffic *traffic = solver_mesh(recorder->solver)->traffic;
    const Traffic before = *traffic;
    TRY(sample_measure(recorder->c, recorder->solver, &recorder->sample, error));
    traffic_add(&recorder->other_traffic, before, *traffic);
    return STATUS_OK;
}

Status recorder_start(Recorder *recorder, Error *error)
{
    TRY(sample_take(recorder, error));
    ledger_open(&recorder->ledger, recorder->c, recorder->solver, &recorder->sample);
    return STATUS_OK;
}

static Status recorder_add_sample(Recorder *recorder, Error *error)
{
    if (recorder->sample.clock.step != solver_clock(recorder->solver).step)
        TRY(sample_take(recorder, error));
    ledger_add(&recorder->ledger, recorder->c, &recorder->sample);
    return STATUS_OK;
}

Status recorder_follow_step(Recorder *recorder, Error *error)
{
    const double start = MPI_Wtime();
    ledger_add_step(&recorder->ledger, recorder->c, recorder->solver);
    const Clock clock = solver_clock(recorder->solver);
    const bool overdue = recorder->c->output.history_interval > MOST_STEPS_UNMEASURED &&
                         clock.step % MOST_STEPS_UNMEASURED == 0;
    if (overdue || impact_needs_sample(&recorder->ledger.impact, recorder->c, clock.time))
        TRY(recorder_add_sample(recorder, error));
    recorder->measuring_seconds += MPI_Wtime() - start;
    return STATUS_OK;
}

static Status recorder_add_row(Recorder *recorder, Error *error)
{
    const double start = MPI_Wtime();
    TRY(recorder_add_sample(recorder, error));
    ledger_add_row(&recorder->ledger, recorder->c, recorder->solver, &recorder->sample);
    Status status = STATUS_OK;
    if (recorder->history.file.open)
        status = history_append(&recorder->history, &recorder->sample, error);
    status = parallel_agree(recorder->comm, status, error);
    recorder->measuring_seconds += MPI_Wtime() - start;
    return status;
}

static Status recorder_add_snapshot(Recorder *recorder, Error *error)
{
    const double start = MPI_Wtime();
    const Clock clock = solver_clock(recorder->solver);
    const long number = recorder->ledger.snapshots;
    TRY(snapshot_write(recorder->folder, number, recorder->solver, recorder->case_text, error));
    recorder->ledger.snapshots++;
    recorder->ledger.step_of_snapshot = clock.step;
    Status status = STATUS_OK;
    if (recorder->xdmf.file.open)
        status = xdmf_append(&recorder->xdmf, recorder->c, number, clock.time, error);
    status = parallel_agree(recorder->comm, status, error);
    recorder->snapshot_seconds = fmax(recorder->snapshot_seconds, output_time_add(recorder, start));
    return status;
}

Status recorder_record(Recorder *recorder, bool row, bool snapshot, Error *error)
{
    const Ledger *ledger = &recorder->ledger;
    const long step = solver_clock(recorder->solver).step;
    if (row && (ledger->tracker.samples == 0 || ledger->step_of_row != step))
        TRY(recorder_add_row(recorder, error));
    if (snapshot && (ledger->snapshots == 0 || ledger->step_of_snapshot != step))
        TRY(recorder_add_snapshot(recorder, error));
    return STATUS_OK;
}

Status recorder_record_divergence(Recorder *recorder, Status status, Error *error)
{
    Error failure;
    if (recorder_add_snapshot(recorder, &failure) == STATUS_OK)
        text_append(error->message, sizeof error->message,
                    "; the last fields are in %s/" SNAPSHOT_NAME, recorder->folder,
                    recorder->ledger.snapshots - 1);
    else
        text_append(error->message, sizeof error->message, "; %s", failure.message);
    return status;
}

/* The ledger's cost and that of this call, the same on every rank. */
static RunCost cost_so_far(const Recorder *recorder)
{
    const Effort effort = solver_effort(recorder->solver);
    double stages[RUN_STAGE_COUNT] = {
        [STAGE_MEASURING] = recorder->measuring_seconds, [STAGE_OUTPUT] = recorder->output_seconds};
    for (int stage = 0; stage < STAGE_COUNT; stage++)
        stages[stage] = effort.seconds[stage];
    parallel_sum(recorder->comm, stages, RUN_STAGE_COUNT);

    Traffic own = {0};
    if (effort.steps > 0)
        traffic_add(&own, recorder->other_traffic, *solver_mesh(recorder->solver)->traffic);
    double most[] = {MPI_Wtime() - recorder->started, own.messages, own.bytes, own.reductions};
    parallel_max(recorder->comm, most, 4);

    RunCost cost = recorder->ledger.cost;
    cost.seconds += most[0];
    traffic_add(&cost.traffic, (Traffic){0}, (Traffic){most[1], most[2], most[3]});
    for (int stage = 0; stage < RUN_STAGE_COUNT; stage++)
        cost.stage_seconds[stage] += stages[stage] / parallel_size(recorder->comm);
    cost.pressure_solves += effort.pressure_solves;
    cost.pressure_iterations += effort.pressure_iterations;
    cost.viscous_iterations += effort.viscous_iterations;
    return cost;
}

Status recorder_save_checkpoint(Recorder *recorder, Error *error)
{
    const double start = MPI_Wtime();
    /* A resumed run keeps these rows, and a network disk may refuse them as late as now. */
    const File *history = &recorder->history.file;
    TRY(parallel_agree(recorder->comm, history->open ? file_sync(history, error) : STATUS_OK,
                       error));
    Ledger ledger = recorder->ledger;
    ledger.cost = cost_so_far(recorder);
    TRY(checkpoint_write(recorder->folder, recorder->solver, &ledger, recorder->case_text, error));
    recorder->checkpoint_seconds =
        fmax(recorder->checkpoint_seconds, output_time_add(recorder, start));
    return STATUS_OK;
}

static double peak_resident_bytes(MPI_Comm comm)
{
    struct rusage usage;
    double bytes = getrusage(RUSAGE_SELF, &usage) == 0 ? 1024.0 * usage.ru_maxrss : NAN;
    parallel_sum(comm, &bytes, 1);
    return bytes;
}

static void warning_add(RunSummary *summary, const char *line)
{
    if (summary->warning_count < SUMMARY_MAX_WARNINGS)
        text_append(summary->warnings[summary->warning_count++], SUMMARY_WARNING_SIZE, "%s", line);
}

RunSummary recorder_summary(const Recorder *recorder, Status status)
{
    const Case *c = recorder->c;
    const Ledger *ledger = &recorder->ledger;
    const Clock clock = solver_clock(recorder->solver);
    RunSummary summary = {.status = status,
                          .spreading = ledger_spreading(ledger, c),
                          .impact = ledger_impact(ledger, c),
                          .energy = ledger_energy(ledger),
                          .fragments = recorder->sample.outline.fragments,
                          .cramped = ledger_cramped(ledger, c, &recorder->sample),
                          .geometry = c->domain.geometry,
                          .Re = case_numbers(c).reynolds,
                          .We = case_numbers(c).weber,
                          .time = clock.time,
                          .volume_drift = ledger->volume_drift,
                          .alpha_min = ledger->alpha_min,
                          .alpha_max = ledger->alpha_max,
                          .steps = clock.step,
                          .cells = (long)c->mesh.nx * c->mesh.nz,
                          .ranks = parallel_size(recorder->comm),
                          .cost = cost_so_far(recorder)};
    summary.seconds = summary.cost.seconds;
    summary.bytes_per_cell = peak_resident_bytes(recorder->comm) / summary.cells;

    const Caveats caveats = spreading_caveats(&summary.spreading, c);
    for (int k = 0; k < caveats.count; k++)
        warning_add(&summary, caveats.lines[k]);
    const CaseWarnings warnings = case_warnings(c);
    for (int k = 0; k < warnings.count; k++)
        warning_add(&summary, warnings.lines[k]);
    return summary;
}
