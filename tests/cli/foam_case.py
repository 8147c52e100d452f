"""A small interFoam case for tests to edit: half a drop falls along -y, and z is empty.

PYTEST_DONT_REWRITE, since the tests import this module before they name it as a plugin.
"""
import configparser

import pytest

MESH, SHAPES, CONTROL = "system/blockMeshDict", "system/setFieldsDict", "system/controlDict"
FLUIDS, G = "constant/transportProperties", "constant/g"
U, P, ALPHA = "0/U", "0/p_rgh", "0/alpha.water"

DROP = """cylinderToCell { p1 (0 0.005 -1); p2 (0 0.005 1); radius 0.002;
    fieldValues (volScalarFieldValue alpha.water 1 volVectorFieldValue U (0 -2 0)); }"""
FILES = {
    MESH: """scale 0.001;
vertices ((0 0 0) (20 0 0) (20 10 0) (0 10 0) (0 0 1) (20 0 1) (20 10 1) (0 10 1));
blocks (hex (0 1 2 3 4 5 6 7) (16 8 1) simpleGrading (2 3 1));
edges ();
boundary
(
    mirror { type symmetryPlane; faces ((0 4 7 3)); }
    side { type wall; faces ((1 2 6 5)); }
    floor { type wall; faces ((0 1 5 4)); }
    sky { type patch; faces ((3 7 6 2)); }
);
""",
    SHAPES: f"defaultFieldValues (volScalarFieldValue alpha.water 0);\nregions ({DROP});\n",
    CONTROL: """application interFoam;
endTime 0.01;
deltaT 1e-5;
writeControl adjustableRunTime;
writeInterval 0.002;
adjustTimeStep yes;
""",
    FLUIDS: """phases (water air);
water { transportModel Newtonian; nu 2e-6; rho 900; }
air { transportModel Newtonian; nu 1e-5; rho 2; }
sigma 0.05;
""",
    G: "dimensions [0 1 -2 0 0 0 0];\nvalue (0 -9.8 0);\n",
    U: """dimensions [0 1 -1 0 0 0 0];
internalField uniform (0 0 0);
boundaryField
{
    mirror { type symmetryPlane; }
    side { type noSlip; }
    floor { type partialSlip; valueFraction uniform 0.25; }
    sky { type pressureInletOutletVelocity; value $internalField; }
}
""",
    P: """dimensions [1 -1 -2 0 0 0 0];
internalField uniform 0;
boundaryField
{
    mirror { type symmetryPlane; }
    "(side|floor)" { type fixedFluxPressure; value uniform 0; }
    sky { type totalPressure; p0 uniform 0; }
}
""",
    ALPHA: """dimensions [0 0 0 0 0 0 0];
internalField uniform 0;
boundaryField
{
    mirror { type symmetryPlane; }
    side { type zeroGradient; }
    floor { type constantAlphaContactAngle; theta0 70; limit gradient; value uniform 0; }
    sky { type inletOutlet; inletValue uniform 0; value uniform 0; }
}
""",
}

# The wall cell is the first of 8 that grow threefold, and lambda = d (1 - f) / (2 f).
WALL_CELL = 0.01 / sum(3 ** (row / 7) for row in range(8))
EXPECTED = {
    "domain.length": 0.02, "domain.height": 0.01, "domain.gravity": 9.8,
    "mesh.nx": 16, "mesh.nz": 8, "mesh.grading_x": 2, "mesh.grading_z": 3,
    "liquid.density": 900, "liquid.viscosity": 1.8e-3, "gas.density": 2, "gas.viscosity": 2e-5,
    "interface.surface_tension": 0.05,
    "drop.radius": 0.002, "drop.x": 0, "drop.z": 0.005, "drop.speed": 2, "drop.phase": "liquid",
    "pool.height": None, "pool.width": None,
    "left.type": "symmetry", "right.type": "wall", "right.slip_length": 0,
    "right.contact_angle": 90, "bottom.type": "wall", "bottom.slip_length": 1.5 * WALL_CELL,
    "bottom.contact_angle": 70, "top.type": "open", "top.inflow": "gas",
    "time.end": 0.01, "output.snapshot_interval": 0.002,
}
CORNERS = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
NO_DROP = {key: None for key in EXPECTED if key.startswith("drop.")}


def box(low, high, alpha=1):
    return (f"boxToCell {{ box ({low} -1) ({high} 1); "
            f"fieldValues (volScalarFieldValue alpha.water {alpha}); }}")


def listed(items):
    return f"({' '.join(map(str, items))})"


def read_keys(path):
    parser = configparser.ConfigParser(inline_comment_prefixes="#")
    parser.read_string(path.read_text(encoding="utf-8"))
    return {f"{section}.{key}": value if value.isidentifier() and value != "inf" else float(value)
            for section in parser.sections() for key, value in parser[section].items()}


class FoamCase:
    def __init__(self, lamella, scratch):
        self.lamella, self.folder, self.output = lamella, scratch / "case", scratch / "case.ini"
        for name, text in FILES.items():
            self.write(name, text)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)

    def edit(self, *edits):
        """Each is (file, old, new), or (file, content) for a whole file."""
        for name, *change in edits:
            if len(change) == 2:
                text = (self.folder / name).read_text()
                assert change[0] in text
                change = [text.replace(*change)]
            self.write(name, *change)

    def move(self, name, destination):
        self.write(destination, (self.folder / name).read_bytes())
        (self.folder / name).unlink()

    def run(self, *options, status=0):
        return self.lamella("import-foam", self.folder, "-o", self.output, *options, status=status)

    def assert_imports(self, changes=None, options=()):
        """`changes` are to EXPECTED, with None for an absent key. Returns the notes."""
        notes = self.run(*options).stdout
        keys, expected = read_keys(self.output), {**EXPECTED, **(changes or {})}
        for key, value in expected.items():
            assert keys.get(key) == pytest.approx(value, rel=1e-9), f"{key} = {keys.get(key)}"
        return notes

    def assert_warns(self, *warnings, changes=None):
        """Imports with exactly these warnings, both on standard error and in the case file."""
        self.assert_imports(changes)
        lines = self.run("--force").stderr.splitlines()
        assert len(lines) == len(warnings), lines
        for warning in warnings:
            assert any(line.startswith("warning: ") and warning in line for line in lines), lines
            assert warning in self.output.read_text()

    def refusal(self):
        result = self.run(status=2)
        assert result.stdout == "" and not self.output.exists()
        return result.stderr.replace(str(self.folder.parent), "").splitlines()

    def assert_refused(self, *words):
        """For one reason, which has all these words."""
        lines = self.refusal()
        assert len(lines) == 1 and all(word in lines[0] for word in words), lines

    def assert_refused_for(self, *reasons):
        *lines, last = self.refusal()
        assert f"the {len(reasons)} reasons above" in last and len(lines) == len(reasons), lines
        for reason in reasons:
            assert any(reason in line for line in lines), (reason, lines)


@pytest.fixture
def foam(lamella, tmp_path):
    return FoamCase(lamella, tmp_path)
