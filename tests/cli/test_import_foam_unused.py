"""Whatever sets the start or a property either acts or is named in a warning."""
import pytest
from foam_case import ALPHA, CONTROL, FILES, FLUIDS, G, MESH, SHAPES, U

pytest_plugins = "foam_case"

UNUSED = {
    "transportProperties:2: 'mu 0.1' has no": [(FLUIDS, "rho 900;", "rho 900; mu 0.1;")],
    "'powerLawCoeffs {k 1}'": [(FLUIDS, "rho 900;", "rho 900; powerLawCoeffs { k 1; }")],
    "'oil {rho 800}'": [(FLUIDS, "sigma", "oil { rho 800; } sigma")],
    "'slope 2'": [(FLUIDS, "sigma 0.05;", "sigma { type constant; sigma 0.05; slope 2; }")],
    ":5: sigma overrules its value of line 1": [(FLUIDS, "phases", "sigma 1;\nphases")],
    "tension:1: 'Sigma 1'": [(FLUIDS, "sigma 0.05;", '#include "tension"'),
                             ("constant/tension", "sigma 0.05; Sigma 1;")],
    "'RAS {RASModel kEpsilon}'": [("constant/turbulenceProperties",
                                   "simulationType laminar; RAS { RASModel kEpsilon; }")],
    "'angle 30'": [(G, "value", "angle 30; value")],
    "'thetaA 100'": [(ALPHA, "theta0 70;", "theta0 70; thetaA 100;")],
    "'theta0 20'": [(ALPHA, "zeroGradient;", "zeroGradient; theta0 20;")],
    "'flor {type slip}'": [(U, "sky {", "flor { type slip; } sky {")],
    "'startTime 0.005'": [(CONTROL, "endTime", "startTime 0.005; endTime")],
    "setFieldsDict:2: 'height 1'": [(SHAPES, "radius", "height 1; radius")],
    "'defaultFieldValue (": [(SHAPES, "defaultFieldValues", "defaultFieldValue")],
    "0/alpha.air: this file": [("0/alpha.air", "")],
    "0/phi: this file": [("0/phi", "")],
    "physicalProperties.water: this file": [("constant/physicalProperties.water", "rho 1;")],
    "setFieldsDict.big: this file": [(SHAPES + ".big", "")],
    "0/U: this file has no effect, since": [("0.orig/U", FILES[U]), (U, "noSlip", "slip")],
}
SILENT = {
    "plain": [],
    "macro": [(FLUIDS, "sigma 0.05", "a { b 0.05; } sigma $a.b")],
    "template": [(FLUIDS, "air { transportModel Newtonian;", "air { $water;")],
    "shared parameters": [("parameters", "tension 0.05; cells 16;"),
                          (FLUIDS, "sigma 0.05;", '#include "../parameters"\nsigma $tension;')],
    "copy of an original": [("0.orig/U", FILES[U])],
    "what setFields wrote": [
        (ALPHA + ".orig", FILES[ALPHA]),
        (ALPHA, "Field uniform 0", "Field nonuniform List<scalar> 2 (0 1)")],
    "empty patch": [(U, "sky {", "defaultFaces { type empty; } sky {")],
    "numerics of the mesh": [(MESH, "edges", "verbose no; edges")],
}


@pytest.mark.parametrize("warning", UNUSED)
def test_unused_input_is_named(foam, warning):
    foam.edit(*UNUSED[warning])
    foam.assert_warns(warning)


@pytest.mark.parametrize("edits", SILENT.values(), ids=SILENT)
def test_input_that_acts_is_not_named(foam, edits):
    foam.edit(*edits)
    foam.assert_warns()


def test_a_refusal_comes_without_warnings(foam):
    foam.edit(("0/phi", ""), (ALPHA, "internalField", "referenceLevel 1; internalField"))
    foam.assert_refused("referenceLevel")
