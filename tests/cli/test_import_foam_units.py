"""Values with units."""
import pytest
from foam_case import CONTROL, FLUIDS, G, MESH, P, SHAPES, U

pytest_plugins = "foam_case"

SAME = [
    (FLUIDS, "nu 2e-6", "nu 2e-6 [m^2/s]"), (FLUIDS, "nu 2e-6", "nu 2 [cSt]"),
    (FLUIDS, "nu 2e-6", "nu [mm^2 s^-1] 2"), (FLUIDS, "nu 2e-6", "nu 2e-6 [0 2 -1 0 0 0 0]"),
    (FLUIDS, "rho 900", "rho 0.9 [g / cm^3]"), (FLUIDS, "sigma 0.05", "sigma 5e-5 [N/mm]"),
    (FLUIDS, "sigma 0.05", "sigma 50 [g/s/s]"), (G, "(0 -9.8 0)", "(0 -980 0) [cm/s^2]"),
    (SHAPES, "radius 0.002", "radius 2 [mm]"), (SHAPES, "(0 0.005 1)", "(0 5 1000) [mm]"),
    (CONTROL, "endTime 0.01", "endTime 10 [ms]"), (P, "p0 uniform 0", "p0 uniform 1 [bar]"),
    (U, "uniform 0.25", "uniform 0.25 []"), (MESH, "scale 0.001", "units [mm]"),
]
WRONG = {
    "nu 2 [cP]": "expected dimensions [0 2 -1 0 0 0 0], found [cP]",
    "nu 2 [0 2 -1 1 0 0 0]": "expected dimensions",
    "nu 2 [stokes]": "[stokes] are not understood",
    "nu 2 [m^/s]": "not understood",
    "nu [cSt] 2 [cSt]": "one number",
    "nu 2 3": "one number",
    "nu [cSt]": "one number",
    "nu 1e305 [km^2/s]": "a finite value",
}


@pytest.mark.parametrize("edit", SAME, ids=lambda edit: edit[2])
def test_units_are_converted(foam, edit):
    foam.edit(edit)
    foam.assert_imports()


@pytest.mark.parametrize("entry", WRONG)
def test_wrong_units_are_refused(foam, entry):
    foam.edit((FLUIDS, "nu 2e-6", entry))
    foam.assert_refused("transportProperties:2", WRONG[entry])
