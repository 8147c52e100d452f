"""The impact in Gerris, whose geometric VOF on a quadtree is a method apart from ours."""
import math
import shutil
from dataclasses import dataclass
from pathlib import Path
from string import Template

from .impact import DENSITY, GAS_DENSITY, GAS_VISCOSITY, HEIGHT, RADIUS, SLIP_LENGTH, SPEED, Impact
from .launch import BenchmarkError, timed

ABSENT = "Gerris is not installed: gerris2D is not on PATH (on Debian, install gerris libgfs-dev)"

TIME_UNIT = HEIGHT / SPEED
VISCOSITY_UNIT = DENSITY * SPEED * HEIGHT


@dataclass(frozen=True)
class Outcome:
    beta_max: float
    time_of_max: float
    peak_reached: bool
    volume_drift: float


def is_installed() -> bool:
    return shutil.which("gerris2D") is not None


def box_count(impact: Impact) -> int:
    return math.ceil(impact.length / HEIGHT)


def case_text(impact: Impact, cells_per_radius: int) -> str:
    """A Boundary with no condition is a plane of symmetry, which meets the liquid at 90 degrees."""
    boxes = box_count(impact)
    settings = Template(Path(__file__).with_suffix(".gfs").read_text()).substitute(
        boxes=boxes, joints=boxes - 1, level=round(math.log2(cells_per_radius * HEIGHT / RADIUS)),
        end=impact.end / TIME_UNIT, interval=impact.interval / TIME_UNIT, radius=RADIUS / HEIGHT,
        tension=impact.surface_tension / (DENSITY * SPEED**2 * HEIGHT),
        viscosity=impact.viscosity / VISCOSITY_UNIT, gas_viscosity=GAS_VISCOSITY / VISCOSITY_UNIT,
        gas_density=GAS_DENSITY / DENSITY)
    sides = [f"bottom = Boundary {{ BcNavier U 0 {SLIP_LENGTH / HEIGHT} }} "
             "top = Boundary { BcDirichlet U 0 }"] * boxes
    sides[0] += " left = Boundary"
    sides[-1] += " right = BoundaryOutflow"
    return "".join([settings, *(f"GfsBox {{ {box} }}\n" for box in sides),
                    *(f"{box} {box + 1} right\n" for box in range(1, boxes))])


def series(path: Path) -> list[tuple[float, float]]:
    """The time in seconds and the last value of each line "NAME time: T ... VALUE"."""
    lines = [line.split() for line in path.read_text().splitlines()]
    return [(float(words[2]) * TIME_UNIT, float(words[-1])) for words in lines]


def run(impact: Impact, cells_per_radius: int, folder: Path) -> Outcome:
    if not is_installed():
        raise BenchmarkError(ABSENT)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "impact.gfs").write_text(case_text(impact, cells_per_radius))
    timed(["gerris2D", "impact.gfs"], folder / "log", folder)
    fronts, volumes = series(folder / "front"), series(folder / "volume")
    time_of_max, extent = max(fronts, key=lambda front: front[1])
    return Outcome(extent * HEIGHT / RADIUS, time_of_max,
                   peak_reached=time_of_max > 0 and fronts[-1][1] < extent < box_count(impact),
                   volume_drift=volumes[-1][1] / volumes[0][1] - 1)
