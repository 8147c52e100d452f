#include "run/progress.h"

#include "base/text.h"
#include "case/numbers.h"
#include "io/files.h"
#include "setup/setup.h"

#include <math.h>
#include <unistd.h>

static const double REDRAW_SECONDS = 0.2, LOG_SECONDS_LEAST = 1, LOG_SECONDS_MOST = 60;

Progress progress_start(FILE *stream, const Case *c, int ranks, Clock clock)
{
    if (!stream)
        return (Progress){0};
    stream_print(stream, "%s %d x %d cells on %d rank%s", clock.step > 0 ? "resuming" : "running",
                 c->mesh.nx, c->mesh.nz, ranks, ranks == 1 ? "" : "s");
    if (case_is_impact(c))
        stream_print(stream, " at Re %.5g and We %.5g, by the radius", case_numbers(c).reynolds,
                     case_numbers(c).weber);
    stream_print(stream, "; in all, %s\n", case_estimate_text(c).text);
    const CaseWarnings warnings = case_warnings(c);
    for (int k = 0; k < warnings.count; k++)
        stream_print(stream, "warning: %s\n", warnings.lines[k]);
    const double now = MPI_Wtime();
    return (Progress){stream, isatty(fileno(stream)), c, now, now, clock};
}

/* The work that is left, over that done since the start. */
static double work_left(const Progress *progress, Clock clock)
{
    const Case *c = progress->c;
    const double by_time = (c->time.end - clock.time) / (clock.time - progress->first.time);
    const double by_steps =
        (double)(c->time.max_steps - clock.step) / (clock.step - progress->first.step);
    return c->time.max_steps > 0 ? fmin(by_time, by_steps) : by_time;
}

static void line_print(const Progress *progress, Clock clock, double extent, bool last)
{
    const Case *c = progress->c;
    const double elapsed = MPI_Wtime() - progress->started;
    char line[160] = "";
    text_append(line, sizeof line, "time %.4g s, step %ld", clock.time, clock.step);
    if (c->drop.present && !c->pool.present)
        text_append(line, sizeof line, ", R/R0 %.3f", extent / c->drop.radius);
    const double rate = (clock.step - progress->first.step) / elapsed;
    text_append(line, sizeof line, ", %.*f steps/s", rate < 10 ? 2 : 0, rate);
    if (!last) {
        const long left = lround(fmin(elapsed * work_left(progress, clock), 1e9));
        text_append(line, sizeof line, ", %s%ld:%02ld:%02ld left",
                    c->time.stop_after_peak || c->time.stop_after_rebound ? "up to " : "",
                    left / 3600, left / 60 % 60, left % 60);
    }
    if (progress->on_terminal)
        stream_print(progress->stream, "\r%s\033[K%s", line, last ? "\n" : "");
    else
        stream_print(progress->stream, "%s\n", line);
    (void)fflush(progress->stream);
}

void progress_update(Progress *progress, Clock clock, double extent)
{
    if (!progress->stream)
        return;
    const double now = MPI_Wtime();
    const double log_pause =
        fmin(fmax((now - progress->started) / 4, LOG_SECONDS_LEAST), LOG_SECONDS_MOST);
    if (now - progress->shown < (progress->on_terminal ? REDRAW_SECONDS : log_pause))
        return;
    progress->shown = now;
    line_print(progress, clock, extent, false);
}

void progress_finish(const Progress *progress, Clock clock, double extent)
{
    if (progress->stream)
        line_print(progress, clock, extent, true);
}
