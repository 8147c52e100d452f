/* The time loop. flow/step.c has the step itself.
 *
 * A checkpoint holds only what an unbroken run would have recorded by then. The row and the
 * snapshot that close a run between two regular ones come after it, and a resumed run drops them:
 * so its steps, files and results do not depend on where it was stopped. */
#include "run/time_loop.h"

#include <math.h>

/* The next whole multiple of the interval, or the end if that comes first or just after. */
static double next_snapshot_time(const Case *c, double time)
{
    const double rounding = 1e-12, sliver = 1e-3, interval = c->output.snapshot_interval;
    const double next = (floor(time / interval * (1 + rounding)) + 1) * interval;
    return next < c->time.end - sliver * interval ? next : c->time.end;
}

bool time_loop_is_complete(const TimeLoop *loop)
{
    const Case *c = loop->recorder.c;
    const Tracker *tracker = &loop->recorder.ledger.tracker;
    const ImpactTracker *impact = &loop->recorder.ledger.impact;
    const Clock clock = solver_clock(loop->recorder.solver);
    return clock.time >= c->time.end ||
           (c->time.max_steps > 0 && clock.step >= c->time.max_steps) ||
           (c->time.stop_after_peak && c->drop.present && tracker_is_past_peak(tracker, c)) ||
           (c->time.stop_after_rebound && impact_is_over(impact, tracker, c)) ||
           (loop->stop_at_far_side && tracker->far_side_reached) ||
           (loop->stop_at_top && impact_needs_headroom(impact, tracker));
}

Status time_loop_run(TimeLoop *loop, Error *error)
{
    Recorder *recorder = &loop->recorder;
    Solver *solver = recorder->solver;
    const Case *c = recorder->c;
    TRY(recorder_start(recorder, error));
    if (recorder->ledger.snapshots == 0)
        TRY(recorder_record(recorder, true, true, error));

    Action action = ACTION_CONTINUE;
    while (!time_loop_is_complete(loop) && !action_stops(action)) {
        const double until = next_snapshot_time(c, solver_clock(solver).time);
        const Status status = solver_step(solver, until, error);
        if (status != STATUS_OK)
            return recorder_record_divergence(recorder, status, error);

        const Clock clock = solver_clock(solver);
        const bool snapshot = clock.time >= until;
        const bool row = snapshot || clock.step % c->output.history_interval == 0;
        TRY(recorder_follow_step(recorder, error));
        TRY(recorder_record(recorder, row, snapshot, error));
        progress_update(&loop->progress, clock, recorder->ledger.tracker.extent.last);

        action =
            time_loop_is_complete(loop) ? ACTION_CONTINUE : control_poll(&loop->control, recorder);
        if (action == ACTION_CHECKPOINT)
            TRY(recorder_save_checkpoint(recorder, error));
    }

    TRY(recorder_save_checkpoint(recorder, error));
    TRY(recorder_record(recorder, true, true, error));
    return action_stops(action) ? control_report_stop(action, solver_clock(solver), error)
                                : STATUS_OK;
}
