"""Where the start comes from: the fields' own files, a tool's dictionary, or code."""
import math

import h5py
import pytest
from foam_case import ALPHA, DROP, NO_DROP, P, SHAPES, U, box

pytest_plugins = "foam_case"

DISC = "type cylinder; point1 (0 0.005 -1); point2 (0 0.005 1); radius 0.002;"
FILM = "film { type box; box (-1 -1 -1) (1 0.001 1); value 1; }"
CODE = (ALPHA, "Field uniform 0", "Field #codeStream { code #{ /* a layer */ #}; }")
WITHOUT_TOOL = ("Allrun", "blockMesh\ninterFoam\n")
WITH_TOOL = ("Allrun", "blockMesh\nrunApplication -s 1 setFields\ninterFoam\n")


def zonal(name, default, zones):
    return (name, f"internalField uniform {default};",
            f"internalField {{ type zonal; defaultValue {default}; zones {{ {zones} }} }}")


LAYER, LAYER_ALONE = zonal(ALPHA, 0, FILM), {**NO_DROP, "pool.height": 0.001}
FALLING = zonal(U, "(0 0 0)", f"drop {{ {DISC} value (0 -300 0) [cm/s]; }}")


def test_zonal_fields_give_the_start(foam):
    (foam.folder / SHAPES).unlink()
    foam.edit(zonal(ALPHA, 0, f"{FILM} drop {{ {DISC} value 1; }}"), FALLING)
    foam.assert_warns(changes={"pool.height": 0.001, "drop.speed": 3})


STARTS = {
    "leftover beside zones": ([LAYER, WITHOUT_TOOL], LAYER_ALONE, ["setFieldsDict: this file"]),
    "zones overwritten": ([LAYER, WITH_TOOL], {}, ["a tool overwrites it"]),
    "tool on top of zones": ([LAYER, WITH_TOOL, (SHAPES, f"regions ({DROP});")],
                             {"pool.height": 0.001}, []),
    "zonal speed": ([FALLING, (SHAPES, " volVectorFieldValue U (0 -2 0)", "")],
                    {"drop.speed": 3}, []),
    "unknown key of a zone": (
        [zonal(ALPHA, 0, FILM.replace("value", "angle 3; value")), WITHOUT_TOOL], LAYER_ALONE,
        ["'angle 3'", "setFieldsDict: this file"]),
    "code overwritten": ([CODE, WITH_TOOL], {}, ["'internalField #codeStream' has no effect"]),
    "value overwritten": ([(ALPHA, "Field uniform 0", "Field uniform 1")], {},
                          ["'internalField uniform 1' has no effect"]),
    "tool run by hand": ([WITHOUT_TOOL], {}, ["no script runs setFields"]),
    "cells of unknown origin": (
        [(ALPHA, "Field uniform 0", "Field nonuniform List<scalar> 2 (0 1)")], {},
        ["not the values that the cells hold"]),
    "pressure in a region": ([(SHAPES, "water 1", "water 1 volScalarFieldValue p_rgh 25")], {},
                             ["'p_rgh 25'"]),
    "coded pressure": ([(P, "Field uniform 0", "Field #codeStream { }")], {},
                       ["follows from the flow"]),
}


@pytest.mark.parametrize("edits, changes, warnings", STARTS.values(), ids=STARTS)
def test_start(foam, edits, changes, warnings):
    foam.edit(*edits)
    foam.assert_warns(*warnings, changes=changes)


NO_STARTS = [
    ("alpha.water:2: alpha.water starts from 'internalField #codeStream'", CODE, WITHOUT_TOOL),
    ("no script runs setFields", CODE),
    ("#codeStream", CODE, ("Allrun", "rm log.setFields # setFields\ncp a setFieldsDict\n")),
    ("type function", (ALPHA, "Field uniform 0;", "Field { type function; }")),
    ("needs #codeStream", (U, "Field uniform (0 0 0)", "Field #codeStream { }")),
    ("remove one of them", LAYER),
    ("select outside", zonal(ALPHA, 0, FILM.replace("value", "select outside; value")),
     WITHOUT_TOOL),
    ("a mixture", zonal(ALPHA, 0, FILM.replace("value 1", "value 0.5")), WITHOUT_TOOL),
    ("defaultValue sets U", FALLING, (U, "defaultValue (0", "defaultValue (1")),
    ("expected volScalarFieldValue", (SHAPES, "(volScalarFieldValue alpha.water 1",
                                      "(volScalarField alpha.water 1")),
    ("Allrun:2: setFields -dict", ("Allrun", "blockMesh\nsetFields -dict system/setFieldsDict2")),
    ("blockMesh -dict", ("Allrun", "runApplication blockMesh \\\n -dict fine\nsetFields")),
]


@pytest.mark.parametrize("refusal", NO_STARTS, ids=lambda refusal: refusal[0])
def test_start_is_never_guessed(foam, refusal):
    foam.edit(*refusal[1:])
    foam.assert_refused(refusal[0])


def test_commands_before_the_solver_are_named(foam):
    foam.edit(("plot.sh", "gnuplot spread.gp\n"), ("Allrun", """#!/bin/sh
cd "${0%/*}" || exit 1  # here; not there
. ${WM_PROJECT_DIR:?}/bin/tools/RunFunctions
application=$(getApplication)
[ -d 0 ] || cp -r 0.orig 0
blockMesh > log.mesh 2>&1 && sed -i 's/900;/800;/' constant/transportProperties
runApplication setFields \\
    -dict system/setFieldsDict
runApplication perturbDrop
mpirun -np $ranks $application -parallel
python3 plot.py
"""))
    foam.assert_warns("Allrun:6: sed is not run", "Allrun:9: perturbDrop is not run")


@pytest.mark.parametrize("corners, warnings", [
    ("min (0.01 0.002 -1); span (0.005 0.003 2);", []),
    ("min (0.01 0.002 -1); span (1 1 2); max (0.015 0.005 1);", ["'span (1 1 2)'"]),
    ("min (0 0 0); box (0.01 0.002 -1) (0.015 0.005 1);", ["'min (0 0 0)'"])])
def test_corners_of_a_box(foam, corners, warnings):
    foam.edit((SHAPES, DROP, box("0 0", "0 0").replace("box (0 0 -1) (0 0 1);", corners) + DROP))
    foam.assert_warns(*warnings, changes={"box1.left": 0.01, "box1.right": 0.015,
                                          "box1.bottom": 0.002, "box1.top": 0.005})


def write_wave(foam, origin=0.01, phase=0, direction="1 0 0", up="0 1 0"):
    (foam.folder / SHAPES).unlink()
    foam.write("system/setAlphaFieldDict",
               f"field alpha.water; type sin; origin ({origin} 0.004 0); phase {phase}; "
               f"direction ({direction}); up ({up}); period 0.04; amplitude 0.001;")


@pytest.mark.parametrize("origin, phase, sign", [
    (0.01, 0, 1), (-0.01, 0, 1), (0.01, 0, -1), (0, 1.5708, 1), (0.005, 0.7854, -1)])
def test_sine_wave_has_the_surface_of_setalphafield(foam, lamella, tmp_path, origin, phase, sign):
    write_wave(foam, origin, phase, f"{2 * sign} 0 0")
    foam.assert_warns("OpenFOAM 1912",
                      changes={**NO_DROP, "pool.height": 0.004, "pool.wavelength": 0.04})
    lamella("run", foam.output, "-o", tmp_path / "out", "--set", "time.max_steps=1")
    with h5py.File(tmp_path / "out/snapshots/000000.h5") as snapshot:
        x, z, alpha = (snapshot[name][:] for name in ("x_faces", "z_faces", "alpha"))
    depths = (z[1:] - z[:-1]) @ alpha.reshape(8, 16)
    surface = [0.004 - 0.001 * math.sin(2 * math.pi * sign * (at - origin) / 0.04 + phase)
               for at in (x[1:] + x[:-1]) / 2]
    assert depths == pytest.approx(surface, abs=1e-5)


@pytest.mark.parametrize("reason, wave", [
    ("move origin by -0.002 m", {"origin": 0.012}), ("direction along x", {"direction": "0 0 1"}),
    ("liquid on the bottom", {"up": "0 -1 0"}), ("up along x, y or z", {"up": "1 1 0"})])
def test_other_waves_are_refused(foam, reason, wave):
    write_wave(foam, **wave)
    foam.edit((U, "pressureInletOutletVelocity", "slip"), (P, "totalPressure", "zeroGradient"))
    foam.assert_refused(reason)
