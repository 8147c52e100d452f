"""What import-foam makes of a case's physics, and what it refuses."""
import csv
import itertools
import math
import random
import re
from pathlib import Path

import pytest
from benchmark.impact import Impact
from benchmark.interfoam import write_case
from foam_case import (ALPHA, CONTROL, CORNERS, DROP, FLUIDS, G, MESH, NO_DROP, P, SHAPES, U, box,
                       listed, read_keys)

pytest_plugins = "foam_case"

TUTORIALS = Path("/usr/share/doc/openfoam-examples/examples/multiphase/interFoam")


def test_benchmark_imports_to_the_physics_of_the_impact(lamella, root, tmp_path):
    write_case(Impact(), 1, tmp_path / "foam", predictor=False)
    notes = lamella("import-foam", tmp_path / "foam", "-o", tmp_path / "case.ini").stdout
    imported = lamella("check", tmp_path / "case.ini").values
    ours = lamella("check", root / "cases/impact.ini", "--set", "time.end=0.066",
                   "--set", "time.stop_after_peak=no").values
    assert imported["right.type"] == "open"
    assert imported == pytest.approx(ours, rel=1e-9)
    assert "replaced = right: the zero gradient side" in notes


def test_imported_drop_starts_with_its_volume_and_falls(foam, lamella, tmp_path):
    foam.assert_imports()
    lamella("run", foam.output, "-o", tmp_path / "out", "--set", "time.end=0.002")
    with open(tmp_path / "out/history.csv") as file:
        first, *_, last = csv.DictReader(file)
    assert float(first["liquid_volume"]) == pytest.approx(math.pi * 0.002**2 / 2, rel=1e-3)
    assert float(first["contact_radius"]) == 0 < float(last["contact_radius"])


def test_every_numerical_setting_is_listed_here_and_in_the_case(foam):
    foam.edit((CONTROL, "deltaT", "maxCo 0.9; purgeWrite 2; deltaT"),
              ("system/fvSchemes", "divSchemes { div(phi,alpha) Gauss vanLeer; }"),
              ("system/fvSolution", 'solvers { "alpha.*" { cAlpha 1.5; } p { $old; relTol 0; } }'))
    notes = foam.assert_imports().splitlines()[:-1]
    for setting in ("maxCo 0.9 -> time.courant", "purgeWrite 2", "deltaT 1e-5", "limit gradient",
                    "div(phi,alpha) Gauss vanLeer", "cAlpha 1.5 -> interface.compression",
                    "relTol 0"):
        assert any(note.startswith("replaced = ") and setting in note for note in notes), setting
    assert foam.output.read_text().endswith("".join(f"# {note}\n" for note in notes))


def turn(foam, seed, gravity):
    """The same case, turned or mirrored, moved, and with its vertices and hex numbered anew."""
    chance = random.Random(seed)
    axes, signs = chance.sample(range(3), 3), chance.choices((-1, 1), k=3)
    origin = [chance.uniform(-0.1, 0.1) for _ in range(3)]
    directions, flips = chance.sample(range(3), 3), chance.choices((0, 1), k=3)
    vertices = chance.sample(CORNERS, 8)

    def vector(*parts):
        return listed(signs[axis] * parts[axis] for axis in axes)

    def point(*parts, unit=1):
        return vector(*((part + shift) / unit for part, shift in zip(parts, origin)))

    def label(corner):
        return vertices.index(tuple(corner[directions.index(axis)] ^ flips[axis]
                                    for axis in range(3)))

    def patch(name, kind, axis, end):
        face = listed(index for index, vertex in enumerate(vertices) if vertex[axis] == end)
        return f"{name} {{ type {kind}; faces ({face}); }}"

    foam.edit((MESH, f"""scale 0.01;
        vertices {listed(point(0.02 * x, 0.01 * y, 0.001 * z, unit=0.01) for x, y, z in vertices)};
        blocks (hex {listed(map(label, CORNERS))} {listed((16, 8, 1)[d] for d in directions)}
            simpleGrading {listed((2, 3, 1)[d] ** (1 - 2 * flips[d]) for d in directions)});
        boundary ({patch("mirror", "symmetryPlane", 0, 0)} {patch("side", "wall", 0, 1)}
                  {patch("floor", "wall", 1, 0)} {patch("sky", "patch", 1, 1)});"""),
              (G, "(0 -9.8 0)", vector(0, -gravity, 0)), (SHAPES, "(0 -2 0)", vector(0, -2, 0)),
              (SHAPES, "(0 0.005 -1)", point(0, 0.005, -1)),
              (SHAPES, "(0 0.005 1)", point(0, 0.005, 1)))
    return vector, point


@pytest.mark.parametrize("seed, gravity", itertools.product(range(12), (0, 9.8)))
def test_orientation_and_numbering_do_not_matter(foam, seed, gravity):
    turn(foam, f"{seed} {gravity}", gravity)
    foam.assert_imports({"domain.gravity": gravity})


@pytest.mark.parametrize("seed", range(8))
def test_sideways_motion_and_further_shapes_turn_with_the_case(foam, seed):
    vector, point = turn(foam, seed, 9.8)
    second = (f"sphereToCell {{ centre {point(0.012, 0.006, 0.0005)}; radius 0.001; fieldValues "
              f"(volScalarFieldValue alpha.water 1 volVectorFieldValue U {vector(-3, 0.5, 0)}); }}")
    ends = [point(*corner)[1:-1].split() for corner in ((0.008, 0.001, -1), (0.011, 0.003, 1))]
    low, high = (listed(pick(map(float, pair)) for pair in zip(*ends)) for pick in (min, max))
    slab = f"boxToCell {{ box {low} {high}; fieldValues (volScalarFieldValue alpha.water 1); }}"
    foam.edit((G, vector(0, -9.8, 0), vector(-3, -4, 0)),
              (SHAPES, "regions (", f"regions ({second} {slab}"),
              (U, "noSlip", f"translatingWallVelocity; U {vector(0, 0.3, 0)}"),
              (U, "partialSlip", f"partialSlip; refValue uniform {vector(-0.7, 0, 0)}"))
    foam.assert_imports({
        "domain.gravity": 5, "domain.inclination": -math.degrees(math.atan(3 / 4)),
        "drop.radius": 0.001, "drop.x": 0.012, "drop.z": 0.006, "drop.speed": -0.5,
        "drop.speed_x": -3, "drop2.x": 0, "drop2.z": 0.005, "drop2.speed": 2,
        "right.speed": 0.3, "bottom.speed": -0.7,
        **edges(1, 0.008, 0.011, 0.001, 0.003)})


def edges(number, *values, phase="liquid"):
    return {f"box{number}.{key}": value
            for key, value in zip(("left", "right", "bottom", "top", "phase"), (*values, phase))}


def push(low, high, speed):
    return box(low, high).replace("ScalarFieldValue alpha.water 1",
                                  f"VectorFieldValue U (0 {speed} 0)")


STILL = (SHAPES, "(0 -2 0)", "(0 0 0)")
DYNAMIC = "dynamicAlphaContactAngle; thetaA 40; thetaR 100; uTheta"
HALO = push("-1 0.002", "0.003 0.008", -3)
TANH = {"bottom.contact_model": "tanh_difference", "bottom.advancing_angle": 100,
        "bottom.receding_angle": 40, "bottom.speed_scale": 0.2}
BUBBLE = {"liquid.density": 2, "liquid.viscosity": 2e-5, "gas.density": 1, "gas.viscosity": 2e-6,
          "drop.phase": "gas", "drop.speed": 0, "top.inflow": "liquid"}
NEIGHBOUR = DROP.replace("(0 0.005", "(0.003 0.005")
CONVERSIONS = {
    "drops that overlap": ([(SHAPES, DROP, DROP + NEIGHBOUR)],
                           {"drop2.x": 0.003, "drop2.speed": 2}),
    "static pressure all around": (
        [(P, "totalPressure", "prghTotalPressure"), (P, "sky", '"sky|side"'),
         (U, "noSlip", "pressureInletOutletVelocity")],
        {"right.type": "open", "right.slip_length": None, "right.contact_angle": None}),
    "speed in a larger shape": ([(SHAPES, DROP, DROP + HALO)], {"drop.speed": 3}),
    "speed before the drop": (
        [(SHAPES, DROP, HALO + DROP), (SHAPES, " volVectorFieldValue U (0 -2 0)", "")],
        {"drop.speed": 3}),
    "boxes that make one": (
        [(SHAPES, DROP, box("0 0", "0.004 0.001") + box("0 0.003", "0.004 0.006")
          + box("0 0.001", "0.004 0.004"))],
        {**NO_DROP, "pool.height": 0.006, "pool.width": 0.004}),
    "box that changes nothing": ([(SHAPES, DROP, box("-1 -1", "1 1", 0) + DROP)], {}),
    "gravity across the plane": ([(G, "-9.8 0", "0 -9.8")], {"domain.gravity": 0}),
    "static pressure": ([(P, "totalPressure", "prghTotalPressure")], {}),
    "wall by a constant": ([(U, "noSlip", "uniformFixedValue; uniformValue constant (0 0 0)")], {}),
    "free slip": ([(U, "noSlip", "slip")], {"right.slip_length": math.inf}),
    "fraction 0": ([(U, "0.25", "0")], {"bottom.slip_length": math.inf}),
    "fraction 1": ([(U, "0.25", "1")], {"bottom.slip_length": 0}),
    "slip at the coarse end": (
        [(U, "noSlip", "partialSlip; valueFraction uniform 0.5")],
        {"right.slip_length": 0.02 / sum(2 ** (column / 15) for column in range(16))}),
    "wall by value": ([(U, "noSlip", "fixedValue; value uniform (0 0 0)")], {}),
    "angle that cannot change": ([(ALPHA, "constantAlphaContactAngle", f"{DYNAMIC} 0")], {}),
    "liquid inflow": ([(G, "-9.8", "0"), (ALPHA, "inletValue uniform 0", "inletValue uniform 1")],
                      {"domain.gravity": 0, "top.inflow": "liquid"}),
    "adjacent inflow": ([(ALPHA, "inletOutlet", "zeroGradient")], {"top.inflow": "adjacent"}),
    "thrown upward": ([(SHAPES, "(0 -2 0)", "(0 2 0)")], {"drop.speed": -2}),
    "sphere off the plane": (
        [(SHAPES, "cylinderToCell", "sphereToCell"),
         (SHAPES, "p1 (0 0.005 -1); p2 (0 0.005 1)", "centre (0 0.005 0.0017)")],
        {"drop.radius": 0.0016}),
    "drop over a pool": ([(SHAPES, DROP, DROP + box("-1 -1", "1 0.001"))], {"pool.height": 0.001}),
    "column": ([(SHAPES, DROP, box("0 0", "0.004 0.006"))],
               {**NO_DROP, "pool.height": 0.006, "pool.width": 0.004}),
    "layer of gas": ([(SHAPES, "water 0", "water 1"), (SHAPES, DROP, box("-1 0.003", "1 1", 0))],
                     {**NO_DROP, "pool.height": 0.003}),
    "alpha measures the gas": (
        [STILL, (FLUIDS, "rho 900", "rho 1"), (ALPHA, "theta0 70", "theta0 60")],
        {**BUBBLE, "bottom.contact_angle": 120}),
    "shallow impact": ([(G, "-9.8", "0"), (SHAPES, DROP, NEIGHBOUR.replace("(0 -2", "(3 -2"))],
                       {"domain.gravity": 0, "drop.x": 0.003, "drop.speed_x": 3}),
    "drop on a steep slope": (
        [STILL, (G, "(0 -9.8", "(4 -3"), (SHAPES, "0.005", "0.001")],
        {"domain.gravity": 5, "domain.inclination": math.degrees(math.atan(4 / 3)),
         "drop.speed": 0, "drop.z": 0.001}),
    "two columns": (
        [(SHAPES, DROP, box("0.01 0", "0.015 0.001") + box("0 0", "0.004 0.006"))],
        {**NO_DROP, "pool.height": 0.006, "pool.width": 0.004, **edges(1, 0.01, 0.015, 0, 0.001)}),
    "list of boxes": (
        [(SHAPES, DROP, "boxToCell { boxes ((0 0 -1) (1 0.001 1) (0.01 0 -1) (0.015 0.004 1)); "
                        "fieldValues (volScalarFieldValue alpha.water 1); }")],
        {**NO_DROP, "pool.height": 0.001, **edges(1, 0.01, 0.015, 0, 0.004)}),
    "hole in a pool": (
        [(SHAPES, DROP, box("0 0", "1 0.004") + box("0.01 0.002", "0.015 0.005", 0))],
        {**NO_DROP, "pool.height": 0.004, **edges(1, 0.01, 0.015, 0.002, 0.005, phase="gas")}),
    "box in the air": (
        [(SHAPES, DROP, box("0.01 0.002", "0.015 0.005"))],
        {**NO_DROP, "pool.height": 0.01, **edges(1, 0, 0.02, 0, 0.01, phase="gas"),
         **edges(2, 0.01, 0.015, 0.002, 0.005)}),
    "box of gas in the liquid": (
        [(SHAPES, "water 0", "water 1"), (SHAPES, DROP, box("0.01 0.002", "0.015 0.005", 0)),
         (ALPHA, "inletValue uniform 0", "inletValue uniform 1")],
        {**NO_DROP, "pool.height": 0.01, "top.inflow": "liquid",
         **edges(1, 0.01, 0.015, 0.002, 0.005, phase="gas")}),
    "tanh law": ([(ALPHA, "constantAlphaContactAngle", f"{DYNAMIC} 0.2")], TANH),
    "tanh law by the outward speed": (
        [(ALPHA, "constantAlphaContactAngle", f"{DYNAMIC} 0.2"),
         (ALPHA, "thetaA 40; thetaR 100", "thetaAdv 100; thetaRec 40")], TANH),
    "tanh law of the gas": (
        [STILL, (FLUIDS, "rho 900", "rho 1"),
         (ALPHA, "constantAlphaContactAngle", f"{DYNAMIC} 0.2")],
        {**BUBBLE, **TANH, "bottom.contact_angle": 110, "bottom.advancing_angle": 140,
         "bottom.receding_angle": 80}),
    "fixed steps": ([(CONTROL, "adjustableRunTime", "timeStep"), (CONTROL, "0.002", "50"),
                     (CONTROL, "yes", "no")], {"output.snapshot_interval": 5e-4}),
    "inactive source": ([("constant/fvOptions", "drag { active no; }")], {}),
    "tool in a cleaning script": ([("clean.sh", "rm -f log.topoSet\n")], {}),
    "cells that are only selected": ([("system/topoSetDict", ""), ("Allrun", "topoSet\n")], {}),
    "tool in a comment": ([("Allrun", "#!/bin/sh\nblockMesh # no refineMesh\nsetFields\n")], {}),
}


@pytest.mark.parametrize("edits, changes", CONVERSIONS.values(), ids=CONVERSIONS)
def test_converts(foam, edits, changes):
    foam.edit(*edits)
    foam.assert_imports(changes)


def test_an_angle_that_falls_as_the_line_advances_is_kept_and_pointed_out(foam):
    foam.edit((ALPHA, "constantAlphaContactAngle", f"{DYNAMIC} 0.2"))
    assert "swap advancing_angle" not in foam.assert_imports(TANH)
    foam.edit((ALPHA, "thetaA 40; thetaR 100", "thetaA 100; thetaR 40"))
    assert "swap advancing_angle" in foam.assert_imports(
        {**TANH, "bottom.advancing_angle": 40, "bottom.receding_angle": 100}, ["--force"])


AREAS = {"two columns": 29e-6, "hole in a pool": 70e-6, "box in the air": 15e-6,
         "box of gas in the liquid": 185e-6}


@pytest.mark.parametrize("name", AREAS)
def test_boxes_start_with_their_area(foam, lamella, tmp_path, name):
    foam.edit(*CONVERSIONS[name][0])
    foam.run()
    lamella("run", foam.output, "-o", tmp_path / "out", "--set", "time.max_steps=1")
    with open(tmp_path / "out/history.csv") as file:
        area = float(next(csv.DictReader(file))["liquid_volume"])
    assert area == pytest.approx(AREAS[name], rel=1e-3)


def test_column_on_the_right_is_mirrored_with_its_sides_and_grading(foam):
    foam.edit((SHAPES, DROP, box("0.015 0", "1 0.006")))
    assert "our x is -x" in foam.run().stdout
    keys = read_keys(foam.output)
    assert (keys["left.type"], keys["right.type"]) == ("wall", "symmetry")
    assert (keys["pool.width"], keys["mesh.grading_x"]) == (0.005, 0.5)


NINE_ZONES = (MESH, "(16 8 1) simpleGrading (2", f"(27 8 1) simpleGrading (({'(1 1 2)' * 9})")
NINE_DROPS = (SHAPES, DROP, "".join(DROP.replace("(0 0.005", f"({i}e-3 0.005") for i in range(9)))
HEAVY_GAS = (FLUIDS, "rho 2", "rho 800")
REFUSALS = [
    ("controlDict:1: application icoFoam", (CONTROL, "interFoam", "icoFoam")),
    ("coded", (CONTROL, "deltaT", "functions { push { type coded; } } deltaT")),
    ("simulationType RAS", ("constant/turbulenceProperties", "simulationType RAS;")),
    ("Maxwell", ("constant/momentumTransport", "laminar { model Maxwell; }")),
    ("a moving mesh", ("constant/dynamicMeshDict", "dynamicFvMesh dynamicMotionSolverFvMesh;")),
    ("rotating frames", ("constant/MRFProperties", "rotor { omega 1; }")),
    ("drag: source terms", ("system/fvOptions", "drag { type explicitPorositySource; }")),
    ("localEuler", ("system/fvSchemes", "ddtSchemes { default localEuler; }")),
    ("frozenFlow", ("system/fvSolution", "PIMPLE { frozenFlow yes; }")),
    ("snappyHexMesh", ("system/snappyHexMeshDict", "")),
    ("setAlphaField", ("system/setAlphaFieldDict", "")),
    ("Allrun:2: transformPoints", ("Allrun", "blockMesh\ntransformPoints -scale 2\n")),
    ("subsetMesh", ("system/topoSetDict", ""), ("Allrun", "topoSet\nsubsetMesh c0\n")),
    ("prepare.sh:1: transformPoints", ("prepare.sh", "transformPoints -scale 2\n")),
    ("2 blocks", (MESH, "(hex", "(hex (0 1 2 3 4 5 6 7) (4 4 1) simpleGrading (1 1 1) hex")),
    ("3D", (MESH, "(16 8 1)", "(16 8 2)")),
    ("not planar", (MESH, "edges", "defaultPatch { type wall; } edges")),
    ("not a box", (MESH, "(20 10 1)", "(21 10 1)")),
    ("curved", (MESH, "edges ()", "edges (arc 0 1 (10 -1 0))")),
    ("9 zones along x", NINE_ZONES),
    ("edgeGrading", (MESH, "simpleGrading (2 3 1)", "edgeGrading (2 2 2 1 3 3 3 3 1 1 1 1)")),
    ("no vertex 9", (MESH, "6 7)", "6 9)")),
    ("blockMeshDict:3: mesh.nx", (MESH, "(16 8 1)", "(1e30 8 1)")),
    ("type cyclic", (MESH, "symmetryPlane", "cyclic")),
    ("CrossPowerLaw", (FLUIDS, "Newtonian; nu 2e-6", "CrossPowerLaw")),
    ("two phases", (FLUIDS, "water air", "water oil air")),
    ("temperatureDependent", (FLUIDS, "0.05;", "{ type temperatureDependent; }")),
    ("expected dimensions [0 2 -1", (FLUIDS, "nu 2e-6", "nu [1 -1 -1 0 0 0 0] 2e-6")),
    ("transportProperties:2: liquid.kinematic_viscosity", (FLUIDS, "2e-6", "-2e-6")),
    ("a drop must move in the mesh's plane", (SHAPES, "(0 -2 0)", "(0 -2 1)")),
    ("9 drops", NINE_DROPS),
    ("a pool and 4 boxes",
     (SHAPES, DROP, "".join(box(f"{2 * i}e-3 0", f"{2 * i + 1}e-3 0.001") for i in range(6)))),
    ("two corners for each box", (SHAPES, DROP, "boxToCell { boxes ((0 0 0)); fieldValues (); }")),
    ("rotatedBoxToCell", (SHAPES, "cylinderToCell", "rotatedBoxToCell")),
    ("a mixture", (SHAPES, "water 1", "water 0.5")),
    ("misses the cells", (SHAPES, "0.005 1)", "0.005 0)")),
    ("along the empty direction", (SHAPES, "(0 0.005 1)", "(0 0.006 1)")),
    ("only the drop", (U, "internalField uniform (0 0 0)", "internalField uniform (1 0 0)")),
    ("fractions", (ALPHA, "Field uniform 0", "Field nonuniform List<scalar> 3 (0 1 0.5)")),
    ("U:6: patch side: U waveVelocity", (U, "noSlip", "waveVelocity")),
    ("from 0 to 1", (U, "0.25", "1.25")),
    ("no dictionary for patch side", (U, "side", "sid")),
    ("alpha.water fixedValue", (ALPHA, "zeroGradient", "fixedValue")),
    ("p_rgh prghPressure: p is missing", (P, "totalPressure", "prghPressure")),
    ("p_rgh fanPressure", (P, "totalPressure", "fanPressure")),
    ("only on a level side", (P, "totalPressure", "prghTotalPressure"),
     (U, "noSlip", "zeroGradient"), HEAVY_GAS),
    ("on a level side", (P, "totalPressure", "prghTotalPressure"), (G, "(0 -9.8", "(1 -9.8"),
     HEAVY_GAS),
    ("liquid at its own", (G, "(0 -9.8", "(1 -9.8"), ("constant/hRef", "value 0.01;"),
     (ALPHA, "inletValue uniform 0", "inletValue uniform 1")),
    ("holds the liquid", (SHAPES, DROP, DROP + DROP.replace("(0 0.005", "(0.01 0.009"))),
    ("disagree", (MESH, "scale", "convertToMeters 1; scale")),
    ("porous", ("constant/porosityProperties", "porosityEnabled true;")),
    ("an inlet", (U, "noSlip", "uniformFixedValue; uniformValue constant (-1 0 0)")),
    ("in the mesh's plane", (U, "noSlip", "movingWallVelocity; value uniform (0 0 1)")),
    ("overwrites the drop", (SHAPES, DROP, DROP + box("0 0.005", "1 1", 0))),
    ("as a whole", (SHAPES, DROP, DROP + push("0 0.005", "0.003 0.008", -1))),
    ("a part of a drop", (SHAPES, DROP, DROP + NEIGHBOUR.replace("-2", "-1"))),
    ("only a drop may start", (SHAPES, DROP, DROP + push("-1 0.002", "1 0.008", -2))),
    ("sets U: only a drop", (SHAPES, DROP, DROP + HALO), HEAVY_GAS),
    ("hydrostatic", (ALPHA, "inletValue uniform 0", "inletValue uniform 1")),
    ("its own hydrostatic", (G, "-9.8 0", "0 -9.8"),
     (ALPHA, "inletValue uniform 0", "inletValue uniform 1")),
    ("pressure difference", (U, "noSlip", "zeroGradient"),
     (P, "sky {", "side { type fixedValue; value uniform 5; } sky {")),
]


@pytest.mark.parametrize("refusal", REFUSALS, ids=lambda refusal: refusal[0])
def test_refuses_by_name(foam, refusal):
    foam.edit(*refusal[1:])
    foam.assert_refused(refusal[0])


SEVERAL = {
    "simulationType LES": ("constant/turbulenceProperties", "simulationType LES;"),
    "rotating frames": ("constant/MRFProperties", "rotor { omega 1; }"),
    "topoSet": ("system/topoSetDict", ""),
    "refineMesh": ("Allrun", "refineMesh\nrefineMesh\n"),
    "Casson": (FLUIDS, "Newtonian; nu 2e-6", "Casson"),
    "type cyclic": (MESH, "symmetryPlane", "cyclic"),
    "U waveVelocity": (U, "noSlip", "waveVelocity"),
    "temperatureDependent": (ALPHA, "constantAlpha", "temperatureDependentAlpha"),
    "endTime is missing": (CONTROL, "endTime 0.01;", ""),
}


def test_all_reasons_come_at_once(foam):
    foam.edit(*SEVERAL.values(), NINE_ZONES, NINE_DROPS)
    foam.assert_refused_for(*SEVERAL, "9 zones along x", "9 drops")


def test_a_3d_mesh_hides_no_other_reason(foam):
    foam.edit(*SEVERAL.values(), (MESH, "(16 8 1)", "(16 8 2)"),
              (SHAPES, "cylinderToCell", "surfaceToCell"))
    foam.assert_refused_for(*SEVERAL, "3D", "surfaceToCell")


def test_a_3d_mesh_tells_an_inlet_from_a_moving_wall(foam):
    foam.edit((MESH, "(16 8 1)", "(16 8 2)"), (U, "noSlip", "fixedValue; value uniform (0 1 0)"))
    foam.assert_refused("3D")
    foam.edit((MESH, "side { type wall", "side { type patch"))
    foam.assert_refused_for("3D", "an inlet")


def test_heat_is_named_beside_its_solver(foam):
    foam.edit((CONTROL, "interFoam", "compressibleInterFoam"), ("0/T", ""))
    (foam.folder / FLUIDS).unlink()
    foam.assert_refused_for("application compressibleInterFoam", "heat")


@pytest.mark.skipif(not TUTORIALS.is_dir(), reason="openfoam-examples is not installed")
def test_tutorials_fare_as_the_manual_says(lamella, root, tmp_path):
    rows = re.findall(r"^\| (`.*) \| [^`]*`(.*)` \|$",
                      (root / "docs/openfoam.md").read_text().split("## The tutorials")[1], re.M)
    reasons = {path.parents[1]: reason for names, reason in rows
               for name in re.findall("`(.*?)`", names)
               for path in TUTORIALS.glob(f"{name}/system/controlDict")}
    folders = {path.parents[1] for path in TUTORIALS.rglob("system/controlDict")}
    assert folders - set(reasons) == {TUTORIALS / "laminar/capillaryRise"}
    for folder, reason in reasons.items():
        assert reason in lamella("import-foam", folder, "-o", tmp_path / "a", status=2).stderr
    assert "application foamyHexMesh" in lamella(
        "import-foam", TUTORIALS.parents[1] / "mesh/foamyHexMesh/mixerVessel",
        "-o", tmp_path / "a", status=2).stderr
    lamella("import-foam", TUTORIALS / "laminar/capillaryRise", "-o", tmp_path / "a")
    assert read_keys(tmp_path / "a").items() >= {
        "domain.length": 0.001, "domain.height": 0.02, "domain.gravity": 10, "pool.height": 0.008,
        "left.contact_angle": 45, "right.contact_angle": 45, "bottom.inflow": "liquid"}.items()
