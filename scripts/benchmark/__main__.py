"""Times Lamella, alone and against interFoam. Run it as: make bench ARGS='NAME OPTION...'"""
import argparse
import math
import os
import sys
from dataclasses import fields
from pathlib import Path
from typing import Any, Callable

from . import answer, measurements, time_step, wedge
from .impact import SETTLED, Impact
from .lamella import CASES, Lamella
from .launch import BenchmarkError

IMPACT_HELP = {
    "We": "Weber number, by radius", "Re": "Reynolds number, by radius",
    "theta": "contact angle in degrees", "length": "of the domain in m",
    "nx": "columns", "nz": "rows", "grading": "top cell over wall cell",
    "end": "final time in s", "interval": "between snapshots in s",
}

GERRIS_CELLS = (8, 16, 32, 64, 128, 256)

# Each measurement, and where its defaults differ from the everyday run's.
MEASUREMENTS: dict[str, tuple[Callable[[measurements.Setup], None], dict[str, Any]]] = {
    "compare": (measurements.compare, {}),
    "scaling": (measurements.scaling, {"nx": 1125, "nz": 96, "ranks": [1, 2]}),
    "large": (measurements.large, {"nx": 2250, "nz": 750, "grading": 2.0, "steps": 100}),
    "slabs": (measurements.slabs, {"nz": 750, "grading": 2.0, "steps": 300}),
    "impact": (measurements.impact_command, {}),
    "campaign-rows": (measurements.campaign_rows, {"nx": 80, "nz": 16, "steps": 1, "ranks": [1]}),
    "answer-water": (answer.water, {"ranks": [1], "repeats": 1}),
    "answer-base": (answer.base, {"ranks": [1], "repeats": 1}),
    "preconditioners": (measurements.preconditioners, {"steps": 500, "repeats": 1}),
    "iterations": (measurements.iterations,
                   {"steps": 200, "repeats": 1, "ranks": [1, 2, 4, 8, 16, 24]}),
    "bandwidth": (measurements.bandwidth, {"ranks": [1, 2]}),
    "capillary": (measurements.capillary, {}),
    "interfoam": (measurements.interfoam_alone, {}),
    "wedge": (wedge.compare, {"Re": 300.0, "length": 0.01, "nx": 80, "nz": 56, "grading": 5.0,
                              "end": 0.016, "interval": 0.0005}),
    "time-step": (time_step.compare, {"length": 0.038, "nx": 232, "nz": 32, "repeats": 1,
                                      "ranks": [1]}),
    "gerris": (measurements.gerris_alone, {}),
    "budget": (measurements.budget, {"Re": 500.0, "length": 0.028, "nx": 342, "end": 0.05,
                                     "interval": 0.0025, "repeats": 1}),
}


def count(text: str) -> int:
    if int(text) < 1:
        raise ValueError
    return int(text)


def counts(text: str) -> list[int]:
    return [count(word) for word in text.split(",")]


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError
    return float(text)


def positives(text: str) -> list[float]:
    return sorted({positive(word) for word in text.split(",")})


def levels(text: str) -> list[int]:
    if not set(counts(text)) <= set(GERRIS_CELLS):
        raise ValueError
    return sorted(set(counts(text)))


def described(name: str) -> str:
    measure, defaults = MEASUREMENTS[name]
    options = " ".join(f"--{key} {','.join(map(str, value)) if key == 'ranks' else value}"
                       for key, value in defaults.items())
    return f"  {name:17}{measure.__doc__}\n{'':19}{options}".rstrip()


def budget_fault(arguments: argparse.Namespace) -> str:
    intervals = SETTLED / arguments.interval
    if arguments.theta != 90:
        return "a budget leaves out the energy of the wetted wall, so --theta must be 90"
    if arguments.end <= SETTLED or not math.isclose(intervals, round(intervals)):
        return f"a budget starts at {SETTLED} s: --interval must divide that, and --end exceed it"
    if arguments.set:
        return "a budget takes its fluids and mesh from the other options, and would miss --set"
    return ""


def parse_arguments() -> argparse.Namespace:
    names = "\n".join(map(described, MEASUREMENTS))
    parser = argparse.ArgumentParser(
        prog="benchmark", description=__doc__, epilog=f"names, and their own defaults:\n{names}",
        formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("name", nargs="?", choices=MEASUREMENTS, default="compare", metavar="NAME")
    add("--ranks", type=counts, default=[min(2, len(os.sched_getaffinity(0)))],
        help="one count, or several as in 1,2,4 (2; 1 on one core)")
    for field in fields(Impact):
        add(f"--{field.name}", type=count if field.type is int else positive, default=field.default,
            help=f"{IMPACT_HELP[field.name]} ({field.default:.4g})")
    add("--predictor", action="store_true",
        help="give interFoam a momentum predictor, which the paper's settings leave out")
    add("--cells", type=int, choices=GERRIS_CELLS, default=64, metavar="N",
        help="of Gerris's finest to a radius: a power of two from 8 to 256 (64)")
    add("--levels", type=levels, default=[16, 32, 64, 128], metavar="N,N",
        help="the same, for each of Gerris's runs in an answer (16,32,64,128)")
    add("--factors", type=positives, default=[0.35, 0.5, 0.71, 1, 1.41, 2, 2.83], metavar="F,F",
        help="on Lamella's mesh, for each of its runs in an answer (0.35 to 2.83, by sqrt(2))")
    add("--case", type=Path, default=CASES / "water-spreading.ini",
        help="for answer-water (cases/water-spreading.ini)")
    add("--steps", type=count, help="stop Lamella after so many; not for comparisons")
    add("--repeats", type=count, default=3, help="of each run of Lamella; the median counts (3)")
    add("--set", action="append", default=[], metavar="KEY=VALUE", help="passed to Lamella")
    add("--build", type=Path, default=Path("build"), help="the folder that holds the program")
    add("--folder", type=Path, help="for the runs (BUILD/bench)")
    parser.set_defaults(**MEASUREMENTS[parser.parse_args().name][1])
    arguments = parser.parse_args()
    if arguments.steps and arguments.name in ("compare", "budget", "wedge", "time-step",
                                              "answer-water", "answer-base"):
        parser.error("the solvers take different steps; shorten a comparison with --end")
    if arguments.nz < 2:
        parser.error("--nz must be 2 or more")
    if arguments.name in ("gerris", "answer-base") and arguments.theta != 90:
        parser.error("Gerris is set up for --theta 90 only")
    if arguments.name == "budget" and (fault := budget_fault(arguments)):
        parser.error(fault)
    return arguments


def main() -> None:
    arguments = parse_arguments()
    impact = Impact(**{field.name: getattr(arguments, field.name) for field in fields(Impact)})
    folder = arguments.folder or arguments.build / "bench"
    step_limit = [f"time.max_steps={arguments.steps}"] if arguments.steps else []
    lamella = Lamella(arguments.build / "lamella", folder / "lamella", step_limit + arguments.set,
                      arguments.repeats)
    measure, _ = MEASUREMENTS[arguments.name]
    try:
        print(lamella.version(), end="")
        if arguments.name not in ("bandwidth", "capillary", "gerris", "impact", "slabs",
                                  "answer-water", "campaign-rows"):
            measurements.print_values({"mesh": impact.mesh, "end": impact.end})
        measure(measurements.Setup(impact, arguments.ranks, lamella, arguments.build, folder,
                                   arguments.predictor, arguments.cells, arguments.levels,
                                   arguments.factors, arguments.case))
    except (BenchmarkError, OSError) as error:
        sys.exit(f"benchmark: {error}")


if __name__ == "__main__":
    main()
