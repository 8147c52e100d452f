"""One figure a benchmark: its results beside the reference, and its errors against resolution."""
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .benchmark import Benchmark
from .runs import Array, Run
from .verdict import Row

LONGEST_LEGEND = 12


def draw_exact(axes: Axes, x: Array, y: Array) -> None:
    axes.plot(x, y, "k--", linewidth=0.8, label="theory", zorder=3)


def add_legend(axes: Axes) -> None:
    handles, labels = axes.get_legend_handles_labels()
    entries = dict(zip(labels, handles))
    if 0 < len(entries) <= LONGEST_LEGEND:
        axes.legend(entries.values(), entries.keys(), fontsize="x-small")


def draw_errors(axes: Axes, benchmark: Benchmark, rows: list[Row]) -> None:
    for row in rows:
        label = f"{row.check.quantity} {row.title.partition('/')[2]}".strip()
        label += f" ({row.check.unit})" if row.check.unit else ""
        sizes = [abs(error) for error in row.errors.values()]
        (line,) = axes.plot(list(row.errors), sizes, "o-", label=label)
        if row.check.limit is not None:
            axes.plot(benchmark.judged, row.check.limit, "_", markersize=20, color=line.get_color())
    any_error = any(error for row in rows for error in row.errors.values())
    axes.set(xscale="log", yscale="log" if any_error else "linear", xlabel=benchmark.resolution,
             ylabel="size of the error; a dash marks its limit")
    axes.set_xticks(benchmark.levels, map(str, benchmark.levels))
    axes.set_xticks([], minor=True)


def save_figure(path: Path, benchmark: Benchmark, runs: list[tuple[int, Run]], rows: list[Row],
                reference: Path | None) -> None:
    """Of many variants, only the finest level is drawn."""
    figure = Figure(figsize=(11, 4.2), layout="constrained")
    results, errors = figure.subplots(1, 2, width_ratios=(3, 2))
    finest = max(level for level, _ in runs)
    for level, run in runs:
        if level == finest or len(benchmark.variants) <= 2:
            benchmark.draw(results, run, f"{run.variant} {level} {benchmark.resolution}".strip())
    if reference is not None and benchmark.draw_reference is not None:
        benchmark.draw_reference(results, reference)
    draw_errors(errors, benchmark, rows)
    add_legend(results)
    add_legend(errors)
    figure.suptitle(benchmark.name)
    figure.savefig(path, dpi=130)
