"""The installed library and headers, used through pkg-config."""
import re
import shlex

import pytest


@pytest.fixture(scope="module")
def pkg_config(program, prefix):
    return lambda *options: shlex.split(program("pkg-config")(
        *options, "lamella", env={"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}).stdout)


def test_pkg_config_and_the_program_name_one_release(program, prefix, pkg_config):
    assert program(prefix / "bin/lamella")("--version").stdout.split()[1:2] == pkg_config(
        "--modversion")


def test_the_library_defines_the_declared_functions_and_no_other_name(program, prefix):
    symbols = program("nm")("--extern-only", "--defined-only", prefix / "lib/liblamella.a").stdout
    header = (prefix / "include/lamella/lamella.h").read_text()
    assert set(re.findall(r"^\w+ \w (\S+)$", symbols, re.MULTILINE)) == set(
        re.findall(r"\b(lamella_\w+)\(", header))


def test_the_example_agrees_with_the_program(program, prefix, pkg_config, small_impact, tmp_path):
    program("mpicc")("-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror",
                     prefix / "share/doc/lamella/docs/examples/impact.c",
                     *pkg_config("--cflags", "--libs"), "-o", tmp_path / "impact")
    example = program(tmp_path / "impact")
    ours = example(small_impact, 20, tmp_path / "library", ranks=2)
    theirs = program(prefix / "bin/lamella")(
        "run", small_impact, "--set=numbers.We=20", "-o", tmp_path / "program", ranks=2)
    assert ours.values["beta_max"] > 1.5
    assert ours.values["beta_max"] == pytest.approx(theirs.values["beta_max"], rel=1e-4)
    assert "numbers.We" in example(small_impact, "-1", tmp_path / "refused", status=2).stderr


@pytest.mark.parametrize("ranks", [1, 2])
def test_null_is_refused_alike_on_every_rank(program, root, pkg_config, small_impact, tmp_path,
                                             ranks):
    program("mpicc")(root / "tests/install/null_arguments.c", *pkg_config("--cflags", "--libs"),
                     "-o", tmp_path / "null")
    result = program(tmp_path / "null")(small_impact, tmp_path / "out", ranks=ranks, timeout=60)
    expected = [
        *(f"{call}: 2 the simulation is NULL" for call in ("read", "set", "run")),
        *(f"{call}: 1 the simulation is NULL" for call in ("create", "result", "warning")),
        "path: 2 lamella_read: the path is NULL",
        "key: 2 lamella_set: the key is NULL",
        "value: 2 lamella_set: the value is NULL",
        "folder: 2 lamella_run: the folder is NULL",
        "good read: 0 ", "good set: 0 ", "good run: 0 ", "steps: 2 ", "name: 1 "]
    assert sorted(result.stdout.splitlines()) == sorted(expected * ranks)
