"""One function for each figure of docs/performance.md. The first line of its text is its help."""
import csv
import tempfile
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Mapping, Sequence

from . import gerris, interfoam, stability
from .impact import Impact
from .lamella import BASE_CASE, Lamella
from .launch import BenchmarkError, mpirun, timed


@dataclass(frozen=True)
class Setup:
    impact: Impact
    ranks: Sequence[int]
    lamella: Lamella
    build: Path
    folder: Path
    predictor: bool  # interFoam's momentumPredictor
    cells_per_radius: int  # of Gerris's finest level
    levels: Sequence[int]  # the same, for a series of runs
    factors: Sequence[float]  # on Lamella's mesh
    case: Path  # of the water drop

    @property
    def interfoam_folder(self) -> Path:
        return self.folder / "interfoam"

    def run_interfoam(self, ranks: int) -> interfoam.Outcome:
        return interfoam.run(self.impact, ranks, self.interfoam_folder, self.predictor)


def text_of(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.4g}" if abs(value) < 1000 else f"{value:.0f}"
    return str(value)


def print_values(values: Mapping[str, object], prefix: str = "") -> None:
    for name, value in values.items():
        print(f"{prefix}{name} = {text_of(value)}", flush=True)


def print_table(rows: Sequence[Mapping[str, object]]) -> None:
    """In Markdown, ready for the docs."""
    lines = [list(rows[0]), ["---"] * len(rows[0])]
    lines += [[text_of(value) for value in row.values()] for row in rows]
    widths = [max(map(len, column)) for column in zip(*lines)]
    for line in lines:
        print("|", " | ".join(cell.rjust(width) for cell, width in zip(line, widths)), "|")


def pick(summary: Mapping[str, object], *names: str) -> dict[str, object]:
    return {name: summary[name] for name in names}


def compare(setup: Setup) -> None:
    """Lamella against interFoam: same mesh, end time, snapshots and ranks (the default)"""
    for ranks in setup.ranks:
        print_values({"ranks": ranks})
        ours = setup.lamella.run(setup.impact, ranks)
        print_values({"seconds": ours.seconds, "snapshots": ours.snapshots, **pick(
            ours.summary, "steps", "beta_max", "bytes_per_cell", "pressure_iterations",
            "messages_per_step", "bytes_per_step", "reductions_per_step",
            "nanoseconds_per_cell_step")}, "lamella_")
        print_values(ours.stage_costs, "lamella_nanoseconds_per_cell_step.")
        if not interfoam.is_installed():
            print(f"{interfoam.ABSENT}, so there is no ratio.")
            continue
        theirs = setup.run_interfoam(ranks)
        cell_steps = setup.impact.nx * setup.impact.nz * theirs.steps
        print_values({**pick(asdict(theirs), "seconds", "snapshots", "steps", "beta_max"),
                      "nanoseconds_per_cell_step": 1e9 * theirs.seconds / cell_steps}, "interfoam_")
        print_values({"ratio": theirs.seconds / ours.seconds})


def scaling(setup: Setup) -> None:
    """wall time against the number of ranks"""
    runs = [setup.lamella.run(setup.impact, ranks) for ranks in setup.ranks]
    print_table([{**pick(run.summary, "ranks", "steps", "beta_max"), "seconds": run.seconds,
                  "speed_up": runs[0].seconds / run.seconds} for run in runs])


def large(setup: Setup) -> None:
    """nanoseconds a cell-step and bytes a cell on a large mesh, beside the whole everyday run"""
    for ranks in setup.ranks:
        everyday = setup.lamella.run(Impact(), ranks, "time.max_steps=")
        runs = {Impact().mesh: everyday, setup.impact.mesh: setup.lamella.run(setup.impact, ranks)}
        print_table([{"mesh": mesh, **pick(run.summary, "ranks", "steps", "bytes_per_cell"),
                      **run.stage_costs, "all but output": run.step_cost,
                      "over everyday": run.step_cost / everyday.step_cost}
                     for mesh, run in runs.items()])


def slabs(setup: Setup) -> None:
    """a cell-step at 18 columns a rank, over that at 94: the paper's mesh on 128 and 24 ranks"""
    for ranks in setup.ranks:
        costs = {columns: ranks * setup.lamella.run(replace(setup.impact, nx=columns * ranks),
                                                    ranks).step_cost for columns in (18, 94)}
        print_values({"ranks": ranks, **{f"core_nanoseconds_at_{columns}": cost
                                         for columns, cost in costs.items()},
                      "ratio": costs[18] / costs[94]})


def impact_command(setup: Setup) -> None:
    """`lamella impact` on a 2.5 mm water drop, to its rebound and with a bar of 2%"""
    words = ["impact", "--diameter=2.5mm", "--speed=0.93", "--liquid=water", "--angle=160",
             "--accuracy=2%"]
    for ranks in setup.ranks:
        run = setup.lamella.execute(words, ranks, setup.lamella.overrides)
        print_values({"ranks": ranks, "seconds": run.seconds, **pick(
            run.summary, "beta_max", "beta_max_uncertainty", "refinement_ended_by", "cells")})


def campaign_overhead(setup: Setup, ranks: int, rows: int, folder: Path) -> float:
    """The seconds of all ranks that no row's run accounts for."""
    table = folder / "rows.csv"
    table.write_text("We\n" + "".join(f"{10 + row / rows}\n" for row in range(rows)))
    settings = [f"mesh.nx={setup.impact.nx}", f"mesh.nz={setup.impact.nz}",
                *setup.lamella.overrides]
    seconds = timed([*mpirun(ranks), str(setup.lamella.program), "campaign", str(table),
                     "--case", str(BASE_CASE), "-o", str(folder / "out"),
                     *(f"--set={setting}" for setting in settings)], setup.folder / "campaign.log")
    with open(folder / "out/results.csv", newline="") as stream:
        return ranks * seconds - sum(float(row["seconds"]) for row in csv.DictReader(stream))


def campaign_rows(setup: Setup) -> None:
    """a campaign's overhead for a row at 300 and at 3,000 rows, without its start-up"""
    setup.folder.mkdir(parents=True, exist_ok=True)
    for ranks in setup.ranks:
        overheads = {}
        for rows in ranks, 300, 3000:
            with tempfile.TemporaryDirectory(dir=setup.folder) as folder:
                overheads[rows] = campaign_overhead(setup, ranks, rows, Path(folder))
        start_up = overheads.pop(ranks)
        print_table([{"ranks": ranks, "rows": rows, "ms a row": 1e3 * (seconds - start_up) / rows}
                     for rows, seconds in overheads.items()])


def preconditioners(setup: Setup) -> None:
    """iterations and cost of each preconditioner"""
    runs = [(name, setup.lamella.run(setup.impact, ranks, f"pressure.preconditioner={name}"))
            for ranks in setup.ranks for name in ("line", "pfmg", "smg", "boomeramg")]
    print_table([{"preconditioner": name,
                  **pick(run.summary, "ranks", "steps", "pressure_iterations"),
                  "pressure, ns a cell-step": run.stage_costs["pressure"], "seconds": run.seconds}
                 for name, run in runs])


def iterations(setup: Setup) -> None:
    """pressure iterations and messages against the number of ranks, which may exceed the cores"""
    print_table([pick(setup.lamella.run(setup.impact, ranks).summary, "ranks", "steps",
                      "pressure_iterations", "messages_per_step", "bytes_per_step",
                      "reductions_per_step") for ranks in setup.ranks])


def bandwidth(setup: Setup) -> None:
    """how fast this machine streams from its caches and from memory"""
    log = setup.folder / "bandwidth.log"
    for ranks in setup.ranks:
        timed([*mpirun(ranks), str(setup.build / "scripts/benchmark/bandwidth")], log)
        print(log.read_text(), end="")


def capillary(setup: Setup) -> None:
    """greatest stable time.capillary for caps at 45, 90 and 135 degrees; ignores the impact"""
    print_table(stability.table(setup.lamella))


def interfoam_alone(setup: Setup) -> None:
    """interFoam alone, with R(t) in FOLDER/interfoam/spreading.csv"""
    for ranks in setup.ranks:
        print_values({"ranks": ranks, **asdict(setup.run_interfoam(ranks))})


def gerris_alone(setup: Setup) -> None:
    """Gerris alone, on one core and its own adaptive mesh: a third opinion on beta_max"""
    outcome = gerris.run(setup.impact, setup.cells_per_radius, setup.folder / "gerris")
    print_values({"cells_per_radius": setup.cells_per_radius, **asdict(outcome)})


def budget(setup: Setup) -> None:
    """each solver's energy at its peak, dissipation included, over that at 10 ms"""
    try:
        from . import energy  # no other measurement needs its packages
    except ImportError as error:
        raise BenchmarkError(f"a budget needs numpy, h5py and contourpy: {error}") from error
    impact = setup.impact
    for ranks in setup.ranks:
        print_values({"ranks": ranks})
        setup.lamella.run(impact, ranks)
        ours = energy.lamella_snapshots(setup.lamella.folder)
        print_values(energy.budget(impact, ours), "lamella_")
        if not interfoam.is_installed():
            print(f"{interfoam.ABSENT}, so it has no budget.")
            continue
        setup.run_interfoam(ranks)
        theirs = energy.interfoam_snapshots(impact, setup.interfoam_folder)
        print_values(energy.budget(impact, theirs), "interfoam_")
