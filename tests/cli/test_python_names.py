"""Misspelt names are pointed out, and a user's cells come back as they were typed."""
import csv
import math
import re
from pathlib import Path

import lamella as package
import pytest
from lamella import names
from lamella.inputs import Table

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture
def case():
    return package.Case("[domain]\ngeometry = planar\nnovelty = 2\n[drop]\nradius = 0.003 # m\n",
                        Path("case.ini"))


@pytest.fixture
def table(tmp_path):
    def write(*rows):
        with (tmp_path / "results.csv").open("w", newline="") as stream:
            csv.writer(stream).writerows(rows)
        return Table(tmp_path / "results.csv")
    return write


def test_the_package_knows_the_programs_keys(lamella):
    listed = set()
    for part in lamella("check", "--keys").stdout.split("\n## ")[1:]:
        heading = re.sub(r"\[(\w+?)(\d)\] to \[\1(\d)\]", lambda ends: " ".join(
            f"[{ends[1]}{n}]" for n in range(int(ends[2]), int(ends[3]) + 1)), part.split("\n")[0])
        listed |= {f"{section}.{name.lower()}" for section in re.findall(r"\[(\w+)\]", heading)
                   for name in re.findall(r"(?m)^- `(\w+)`:", part)}
    assert set(names.KEYS) == listed, "bring src/python/lamella/names.py up to date"


@pytest.mark.parametrize("method, name, nearest, result", [
    ("value", "drop.raduis", "drop.radius", math.nan),
    ("value", "pool.hieght", "pool.height", math.nan),
    ("word", "domian.geometry", "domain.geometry", ""),
    ("unit", "drop.radiu", "drop.radius", ""),
    ("has", "pol", "pool", False)])
def test_misspelt_key_warns_at_the_callers_line(case, method, name, nearest, result):
    with pytest.warns(RuntimeWarning, match=f"'{name}'; did you mean '{nearest}'") as warned:
        assert repr(getattr(case, method)(name)) == repr(result)
    assert [warning.filename for warning in warned] == [__file__]


def test_key_without_its_section_is_an_error(case):
    with pytest.raises(ValueError, match="did you mean 'drop.radius'"):
        case.value("radius")


def test_absent_keys_defaults_and_keys_of_a_later_version_are_quiet(case):
    assert math.isnan(case.value("pool.height")) and math.isnan(case.value("numbers.Re"))
    assert (case.word("liquid.model"), case.unit("drop8.z"), case.has("pool")) == ("", "", False)
    assert case.value("my.key", 3) == 3 and math.isnan(case.value("my.key", math.nan))
    assert case.word("my.key", "") == ""
    assert (case.value("domain.novelty"), case.value("Drop.Radius")) == (2, 0.003)


def test_misspelt_column_names_the_nearest(table):
    results = table(["We", "beta_max", "D", "d"], [5, 2, 3, 4])
    with pytest.warns(RuntimeWarning, match="results.csv: no column 'betamax'.*'beta_max'"):
        assert math.isnan(results["betamax"][0])
    with pytest.warns(RuntimeWarning, match="did you mean 'We'"):
        assert results.texts("Web") == [""]
    with pytest.raises(KeyError, match="did you mean 'We'"):
        results.columns()["we"]
    assert results.texts("Web", "") == [""] and results.columns().get("Web") is None
    assert [results.texts(name) for name in ("we", "D", "d")] == [["5"], ["3"], ["4"]]


@pytest.mark.parametrize("title, cells", [
    ("ID", ["007", "8"]), ("Drop", ["1e5", "12"]), ("Sample (batch)", ["007", "2.5"]),
    ("Re-run", ["01", "02"]), ("campaign", ["01", "1"]), ("Video", ["2024_01", "3"]),
    ("sample.id", ["3E2", "4"]), ("Serial", ["12345678901234567", "1"])])
def test_ids_stay_text(table, title, cells):
    assert table([title], *zip(cells)).columns()[title].tolist() == cells


@pytest.mark.parametrize("title, cells", [
    ("ID", ["7", "0"]), ("Humidity", ["2.50", "0.5"]), ("Load", ["1e5", "2.5e5"]),
    ("Pressure (Pa)", ["1e5", "2e5"]), ("Re", ["1e3", "50"]), ("theta_deg", ["090", "120"]),
    ("Reynolds number", ["1e3", "2e3"]), ("Liquid density", ["1e3", "998"]),
    ("liquid.density", ["1e3", "998"]), ("seconds", ["1e+05", "inf"])])
def test_numbers_stay_numbers_and_their_text_is_at_hand(table, title, cells):
    results = table([title], *zip(cells))
    assert results.columns()[title].tolist() == [float(cell) for cell in cells]
    assert results.texts(title) == cells


def test_cells_come_back_from_a_campaign_as_typed(lamella, small_impact, table, tmp_path):
    cells = ["-dry", "+5 mm", "=1+1", "@lab", "-5", "-", "'tis", "'-5", "-a, \"b\"", "007"]
    table(["We", "-note"], *([-1, cell] for cell in cells), [5, ""])
    lamella("campaign", tmp_path / "results.csv", "--case", small_impact, "-o", tmp_path / "out",
            "--set=mesh.nx=20", "--set=mesh.nz=10", status=2)
    assert "'-dry" in (tmp_path / "out/results.csv").read_text()
    assert package.open(tmp_path / "out").results["-note"].tolist() == [*cells, ""]
