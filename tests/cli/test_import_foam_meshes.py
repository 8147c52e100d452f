"""Wedges, several blocks and multi-grading."""
import csv
import itertools
import math
import random
import re
import subprocess

import h5py
import pytest
from benchmark import interfoam
from benchmark.impact import Impact
from benchmark.wedge import write_case
from foam_case import ALPHA, CORNERS, DROP, G, MESH, NO_DROP, P, SHAPES, U, box, listed

pytest_plugins = "foam_case"

ROUND = {"domain.geometry": "axisymmetric"}
SPHERE = """sphereToCell { centre (0 0.005 0); radius 0.002;
    fieldValues (volScalarFieldValue alpha.water 1 volVectorFieldValue U (0 -2 0)); }"""
WEDGE = """convertToMeters 0.001;
r 20; z 0.873; back -0.873;
vertices ((0 0 0) ($r 0 $back) ($r 10 $back) (0 10 0) ($r 0 $z) ($r 10 $z));
blocks (hex (0 1 2 3 0 4 5 3) (16 8 1) simpleGrading (2 3 1));
edges ();
boundary
(
    axis { type empty; faces ((0 3 3 0)); }
    side { type wall; faces ((1 2 5 4)); }
    floor { type wall; faces ((0 1 4 0)); }
    sky { type patch; faces ((3 5 2 3)); }
    front { type wedge; faces ((0 4 5 3)); }
    back { type wedge; faces ((0 3 2 1)); }
);
"""
SIZES = "r 20; z 0.873; back -0.873;"
CHORD = {"domain.length": 0.02 * math.cos(math.radians(2.5))}


def hollow(radius):
    """The wedge with two more vertices, so that its inner face has four."""
    z = 0.873 * radius / 20
    return [(MESH, "(0 0 0)", f"({radius} 0 {-z})"), (MESH, "(0 10 0)", f"({radius} 10 {-z})"),
            (MESH, "($r 10 $z)", f"($r 10 $z) ({radius} 0 {z}) ({radius} 10 {z})"),
            (MESH, "0 4 5 3", "6 4 5 7"), (MESH, "0 3 3 0", "0 6 7 3"),
            (MESH, "0 1 4 0", "0 1 4 6"), (MESH, "3 5 2 3", "7 5 2 3")]


def rod(height, radius):
    return (f"cylinderToCell {{ p1 (0 -1 0); p2 (0 {height} 0); radius {radius}; "
            "fieldValues (volScalarFieldValue alpha.water 1); }")


@pytest.fixture
def wedge(foam):
    foam.edit((MESH, WEDGE), (SHAPES, DROP, SPHERE))
    return foam


WEDGES = {
    "plain": ([], {}),
    "symmetry axis": ([(MESH, "type empty", "type symmetryPlane")], {}),
    "axis left out": ([(MESH, "axis { type empty; faces ((0 3 3 0)); }", "")], {}),
    "calc": ([(MESH, SIZES, 'a #calc "degToRad(2.5)"; r #calc "20*cos($a)"; '
                            'z #calc "20*sin($a)"; back #calc "-1.0*$z";')], CHORD),
    "eval": ([(MESH, SIZES, "a 5; r 20; z #eval{ $r*tan(degToRad($a/2)) }; back #eval{ -$z };")],
             {}),
    "arcs": ([(MESH, "edges ()", "edges (arc 1 4 (20.02 0 0) arc 2 5 (20.02 10 0))")], {}),
    "doubled axis": (hollow(0), {}),
    "tiny inner radius": (hollow(0.001), {}),
    "cylinder across": ([(SHAPES, SPHERE, DROP)], {}),
    "film": ([(SHAPES, SPHERE, rod(0.001, 1) + SPHERE)], {"pool.height": 0.001}),
    "column": ([(SHAPES, SPHERE, rod(0.006, 0.004))],
               {**NO_DROP, "pool.height": 0.006, "pool.width": 0.004}),
    "onto a sessile drop": (
        [(SHAPES, SPHERE, SPHERE.replace("0.005", "0").replace("-2", "0") + SPHERE)],
        {"drop2.radius": 0.002, "drop2.z": 0, "drop2.speed": 0}),
    "at rest without gravity": ([(G, "-9.8", "0"), (SHAPES, "(0 -2 0)", "(0 0 0)")],
                                {"domain.gravity": 0, "drop.speed": 0}),
}


@pytest.mark.parametrize("edits, changes", WEDGES.values(), ids=WEDGES)
def test_wedge_is_axisymmetric(wedge, edits, changes):
    wedge.edit(*edits)
    assert "wedge of 5 degrees along y" in wedge.assert_imports({**ROUND, **changes})


def test_benchmark_wedge_starts_as_a_sphere(lamella, tmp_path):
    write_case(Impact(length=0.01, nx=20, nz=24, grading=1), tmp_path / "foam", predictor=False)
    lamella("import-foam", tmp_path / "foam", "-o", tmp_path / "case.ini")
    lamella("run", tmp_path / "case.ini", "-o", tmp_path / "out", "--set", "time.max_steps=1")
    with open(tmp_path / "out/history.csv") as file:
        volume = float(next(csv.DictReader(file))["liquid_volume"])
    assert volume == pytest.approx(4 / 3 * math.pi * 0.003**3, rel=1e-3)


NOT_WEDGES = {
    "annulus": hollow(1),
    "straddles": [(MESH, "back -0.873", "back 0")],
    "flat faces": [(MESH, "($r 10 $z)", "($r 10 0.5)")],
    "patches of type wedge": [(MESH, "type wedge", "type empty")],
    "make each sloping side": [(MESH, "(0 10 0)", "(0 12 0)")],
    "two wedge faces": [(MESH, "back { type wedge", "back { type wall")],
    "no other empty face": [(MESH, "side { type wall", "side { type empty")],
    "3D": [(MESH, "(16 8 1)", "(16 8 3)")],
    "curved": [(MESH, "edges ()", "edges (arc 1 2 (21 5 -0.9))")],
    "makes a ring": [(SHAPES, "(0 0.005 0)", "(0.001 0.005 0)")],
    "along the wedge's axis": [(G, "(0 -9.8 0)", "(-9.8 0 0)")],
    "moving wall": [(U, "noSlip", "fixedValue; value uniform (0 1 0)")],
    "sideways": [(G, "-9.8", "0"), (SHAPES, "(0 -2 0)", "(2 0 0)")],
}


@pytest.mark.parametrize("reason", NOT_WEDGES)
def test_wedge_is_refused(wedge, reason):
    wedge.edit(*NOT_WEDGES[reason])
    wedge.assert_refused(reason)


def write_tiles(foam, chance, is_wedge, columns, rows):
    """The test case in blocks, turned at random. Columns and rows are (size, cells, ratio)."""
    axes, signs = chance.sample(range(3), 3), chance.choices((-1, 1), k=3)
    origin = [chance.uniform(-0.1, 0.1) for _ in range(3)]
    xs, ys = ([0, *itertools.accumulate(zone[0] for zone in zones)] for zones in (columns, rows))
    vertices, blocks = [], []
    faces = {name: [] for name in ("mirror", "side", "floor", "sky", "front", "back")}

    def vector(*parts):
        return listed(signs[axis] * parts[axis] for axis in axes)

    def point(*parts):
        return vector(*(part + shift for part, shift in zip(parts, origin)))

    def label(i, j, k):
        vertex = point(xs[i], ys[j], (k - 0.5) * (0.05 * xs[i] if is_wedge else 0.001) + 0.0)
        if vertex not in vertices:
            vertices.append(vertex)
        return vertices.index(vertex)

    tiles = list(itertools.product(range(len(columns)), range(len(rows))))
    for i, j in chance.sample(tiles, len(tiles)):
        directions, flips = chance.sample(range(3), 3), chance.choices((0, 1), k=3)
        zones = columns[i], rows[j], (0, 1, 1)
        labels = [label(*(start + (corner[directions.index(axis)] ^ flips[axis])
                          for axis, start in enumerate((i, j, 0)))) for corner in CORNERS]
        cells = listed(zones[d][1] for d in directions)
        ratios = listed(zones[d][2] ** (1 - 2 * flips[d]) for d in directions)
        blocks.append(f"hex {listed(labels)} {cells} simpleGrading {ratios}")
        outer = i == 0, i == len(columns) - 1, j == 0, j == len(rows) - 1, True, True
        for index, name in enumerate(faces):
            ring = [(0, 0), (1, 0), (1, 1), (0, 1)]
            corners = [(*pair[:index // 2], index % 2, *pair[index // 2:]) for pair in ring]
            if outer[index]:
                faces[name].append(listed(label(i + a, j + b, c) for a, b, c in corners))
    across = "wedge" if is_wedge else "empty"
    kinds = "symmetryPlane", "wall", "wall", "patch", across, across
    patches = [f"{name} {{ type {kind}; faces {listed(faces[name])}; }}"
               for name, kind in zip(faces, kinds)]
    foam.edit((MESH, f"vertices {listed(vertices)};\nblocks {listed(blocks)};\n"
                     f"boundary {listed(patches)};"),
              (G, "(0 -9.8 0)", vector(0, -9.8, 0)), (SHAPES, DROP, SPHERE),
              (SHAPES, "(0 -2 0)", vector(0, -2, 0)), (SHAPES, "(0 0.005 0)", point(0, 0.005, 0)))


def split(chance, length, cells, ratio):
    """One geometric series, cut into up to three."""
    widths = [ratio ** (cell / (cells - 1)) for cell in range(cells)]
    cuts = [0, *sorted(chance.sample(range(1, cells), chance.randrange(3))), cells]
    return [(length * sum(widths[a:b]) / sum(widths), b - a, widths[b - 1] / widths[a])
            for a, b in zip(cuts, cuts[1:])]


@pytest.mark.parametrize("seed, is_wedge", itertools.product(range(20), (False, True)))
def test_axis_numbering_and_cuts_do_not_matter(foam, seed, is_wedge):
    chance = random.Random(f"{seed} {is_wedge}")
    write_tiles(foam, chance, is_wedge, split(chance, 0.02, 16, 2), split(chance, 0.01, 8, 3))
    foam.assert_imports(ROUND if is_wedge else {"domain.geometry": "planar"})


@pytest.mark.parametrize("seed, is_wedge", itertools.product(range(4), (False, True)))
def test_blocks_of_different_spacing_become_zones(foam, seed, is_wedge):
    zones = {"x": [(0.004, 8, 1.5), (0.016, 8, 5)],
             "z": [(0.001, 2, 2), (0.003, 3, 1.2), (0.006, 3, 0.5)]}
    write_tiles(foam, random.Random(seed), is_wedge, zones["x"], zones["z"])
    foam.assert_imports({
        "mesh.grading_x": 1, "mesh.grading_z": 1, "bottom.slip_length": 1.5 * 0.001 / 3,
        **{f"zone_{axis}{number}.{key}": value for axis in zones
           for number, zone in enumerate(zones[axis], 1)
           for key, value in zip(("length", "cells", "grading"), zone)}})


PAIR = """scale 0.001;
vertices ((0 0 0) (5 0 0) (5 10 0) (0 10 0) (0 0 1) (5 0 1) (5 10 1) (0 10 1)
          (20 0 0) (20 10 0) (20 0 1) (20 10 1) (5 0 0));
blocks (hex (0 1 2 3 4 5 6 7) (4 8 1) simpleGrading (1 3 1)
        hex (1 8 9 2 5 10 11 6) (12 8 1) simpleGrading (1 3 1));
boundary
(
    mirror { type symmetryPlane; faces ((0 4 7 3)); }
    side { type wall; faces ((8 9 11 10)); }
    floor { type wall; faces ((0 1 5 4) (1 8 10 5)); }
    sky { type patch; faces ((3 7 6 2)); }
    vent { type patch; faces ((2 6 11 9)); }
);
"""
NOT_PAIRS = {
    "differ in their cells or grading along y": (MESH, "(1 3 1));", "(1 2 1));"),
    "joined by their vertices": (MESH, "hex (1 8", "hex (12 8"),
    "an outer face": (MESH, "(8 9 11 10)", "(8 9 11 10) (1 2 6 5)"),
    "vent share a side": (P, '"sky|vent"', "vent { type totalPressure; p0 uniform 1; } sky"),
}


@pytest.fixture
def pair(foam):
    foam.edit((MESH, PAIR), *((name, "sky", '"sky|vent"') for name in (U, P, ALPHA)))
    return foam


def test_two_even_blocks_with_two_patches_on_a_side(pair):
    pair.assert_warns(changes={"mesh.grading_x": 1})


@pytest.mark.parametrize("reason", NOT_PAIRS)
def test_blocks_are_refused(pair, reason):
    pair.edit(NOT_PAIRS[reason])
    pair.assert_refused(reason)


# Shares of 5.6, 5.6 and 4.8 round to one cell too many, which the first of the largest gives up.
EVEN_SECTIONS = (MESH, "(2 3 1)", "(((5 35 1) (6 35 1) (5 30 1)) 3 1)")


def test_multi_grading_that_is_even(foam):
    foam.edit(EVEN_SECTIONS)
    foam.assert_imports({"mesh.grading_x": 1})


@pytest.mark.skipif(not interfoam.is_installed(), reason="OpenFOAM is not installed")
def test_a_run_has_the_faces_of_blockmesh(foam, lamella, tmp_path):
    foam.edit((MESH, "(2 3 1)", "(((2 35 0.25) (6 35 1) (5 30 2)) 3 1)"))
    foam.run()
    lamella("run", foam.output, "-o", tmp_path / "out", "--set", "time.max_steps=1")
    for name in (MESH, "system/controlDict"):
        foam.write(name, "FoamFile { version 2.0; format ascii; class dictionary; object a; }\n"
                   + (foam.folder / name).read_text())
    subprocess.run(["env", *map("=".join, interfoam.ENVIRONMENT.items()), "blockMesh"],
                   cwd=foam.folder, check=True, capture_output=True)
    points = (foam.folder / "constant/polyMesh/points").read_text()
    faces = [float(x) for x in re.findall(r"\((\S+) 0 0\)", points)]
    with h5py.File(tmp_path / "out/snapshots/000000.h5") as snapshot:
        assert faces == pytest.approx(snapshot["x_faces"][:], rel=1e-5)


def test_a_sloping_lid_is_not_taken_for_a_wedge(foam):
    foam.edit((MESH, "(0 10 ", "(0 12 "))
    [line] = foam.refusal()
    assert "sloping side" in line and "wedge" not in line


@pytest.mark.parametrize("refinement", (
    "dynamicFvMesh dynamicRefineFvMesh; maxRefinement 3;",
    "dynamicFvMesh dynamicRefineFvMesh; dynamicRefineFvMeshCoeffs { maxRefinement 3; }",
    "topoChanger { type refiner; maxRefinement 3; } distributor { type loadBalancer; }"))
def test_adaptive_refinement_is_dropped_and_said(foam, refinement):
    foam.write("constant/dynamicMeshDict", refinement)
    foam.assert_warns("refinement is dropped: the mesh stays that of blockMeshDict; to match the "
                      "finest cells, multiply its cell counts in the plane by 8")


def test_column_to_an_open_top_imports_as_its_refusal_advises(foam):
    foam.edit((SHAPES, DROP, box("0 0", "0.004 0.01")))
    foam.assert_refused("patch sky", "give constant/hRef the value 0.01")
    foam.write("constant/hRef", "value 0.01;")
    foam.assert_warns(changes={**NO_DROP, "pool.height": 0.01, "pool.width": 0.004})
