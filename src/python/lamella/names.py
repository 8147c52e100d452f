"""The names that lamella knows, and the nearest one to a name that it does not."""
from __future__ import annotations

import difflib
import re
from typing import Iterable

_DROP = "radius diameter cap_angle x z speed speed_x deformation phase"
# As `lamella check --keys` lists them. Results must open on a machine without the program.
_KEYS_OF = {
    "domain": "length height gravity inclination geometry",
    "mesh": "nx nz grading_x grading_z cells_per_radius",
    **{f"zone_{along}{n}": "length cells grading" for along in "xz" for n in range(1, 9)},
    "liquid": "density viscosity kinematic_viscosity model min_viscosity consistency index "
              "time_constant transition yield_stress",
    "gas": "density viscosity kinematic_viscosity",
    "interface": "surface_tension model compression curvature rupture_thickness width mobility",
    "drop": _DROP + " marker",
    **{f"drop{n}": _DROP for n in range(2, 9)},
    **{f"box{n}": "left right bottom top phase" for n in range(1, 5)},
    "pool": "height width amplitude wavelength meniscus_angle",
    "vortex": "speed",
    "numbers": "re we",
    **{side: "type speed slip_length contact_angle advancing_angle receding_angle contact_model "
             "microscopic_length speed_scale inflow"
       for side in ("left", "right", "bottom", "top")},
    "time": "end max_steps courant capillary max_dt stop_after_peak stop_after_rebound wall_clock "
            "step_limit",
    "pressure": "preconditioner tolerance correctors max_iterations",
    "output": "snapshot_interval checkpoint_interval history_interval snapshot_limit byte_limit",
}
SECTIONS = tuple(_KEYS_OF)
KEYS = tuple(f"{section}.{name}" for section, names in _KEYS_OF.items() for name in names.split())

# The titles under which a campaign takes numbers: a word of the second group, perhaps after words
# of the first, and then perhaps an index or a unit.
_QUANTITY = re.compile(
    r"(?:(?:measured|exp|experimental|drop|droplet|liquid|fluid|initial|impact|equivalent|dynamic"
    r"|kinematic|surface|contact|static|max|maximum|fall|release|film|pool|slip|gas|air|wall"
    r"|yield)[\W_]*)*"
    r"(?:we|weber|re|reynolds|oh|ohnesorge|bo|bond|beta|spreading|diameter|d|radius|r|velocity"
    r"|speed|u|v|density|rho|ρ|viscosity|mu|μ|µ|nu|ν|eta|η|tension|sigma|σ|gamma|γ|angle|theta|θ"
    r"|advancing|receding|aca|rca|temperature|gravity|inclination|height|thickness|depth|length"
    r"|stress|consistency)(?![^\s\d(\[/_,])")


def key_of_title(title: str) -> str:
    """The key in a column's title such as "drop.radius (mm)", if it has the form of one."""
    name = re.split(r"[ (\[,/]", title.lower())[0]
    return name if name.count(".") == 1 else ""


def is_quantity(title: str) -> bool:
    """Whether a column's title names a key, or a quantity that a campaign can use."""
    return key_of_title(title).partition(".")[0] in SECTIONS or bool(_QUANTITY.match(title.lower()))


def unknown(kind: str, name: object, known: Iterable[str]) -> str:
    """Says that there is no such key or column, and which is the nearest."""
    spelt = {each.lower(): each for each in known}
    nearest = difflib.get_close_matches(str(name).lower(), spelt, n=1, cutoff=0)
    return f"no {kind} {name!r}" + (f"; did you mean {spelt[nearest[0]]!r}?" if nearest else "")
