"""Help, the version and the ways of writing an option, whatever the command."""
import re
from pathlib import Path

import pytest

DEFINITIONS = (Path(__file__).parents[2] / "src/cli/commands.def").read_text()
COMMANDS = [name.replace("_", "-") for name in re.findall(r"^COMMAND\((\w+)\)", DEFINITIONS, re.M)]


def test_the_overview_lists_every_command(lamella):
    text = lamella("--help").stdout
    assert re.findall(r"^  (\S+)", text, re.MULTILINE) == COMMANDS
    assert lamella("-h").stdout == lamella("help").stdout == text


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help_that_fits_a_terminal(lamella, command):
    result = lamella(command, "--no-such-option", "--help")
    assert result.stdout.startswith(f"Usage: lamella {command}") and result.stderr == ""
    assert result.stdout == lamella("help", command).stdout
    assert all(len(line) <= 80 and line == line.rstrip() for line in result.stdout.splitlines())


def test_the_version_names_the_commit_and_the_libraries(lamella):
    assert re.fullmatch(r"lamella \d+\.\d+\.\d+\n"
                        r"commit = [0-9a-f]{12,40}(-dirty)?\n"
                        r"compiler = .*\d.*\n"
                        r"MPI = .*\d.*\n"
                        r"HYPRE = [1-9]\d*\.\d+\.\d+\n"
                        r"HDF5 = [1-9]\d*\.\d+\.\d+\n", lamella("--version").stdout)


@pytest.mark.parametrize("words, message", [
    ([], "missing command"),
    (["chek"], "unknown command 'chek'"),
    (["help", "chek"], "unknown command 'chek'"),
    (["check", "--sett", "a.b=1"], "unknown option '--sett'; see 'lamella check --help'"),
    (["check", "a.ini", "b.ini"], "unexpected argument 'b.ini'"),
    (["check", "a.ini", "--set"], "a value must follow '--set'"),
    (["check", "a.ini", "--set", "--keys"], "a value must follow '--set'"),
    (["check", "--keys=no"], "no value may follow '--keys'"),
    (["check", ""], "empty value for 'CASE'"),
    (["check", "--", "--help"], "--help"),
    (["plot"], "missing 'DIR'"),
    (["theory", "--Re=1", "--Re=2", "--We=1"], "more than one '--Re'"),
    (["theory", "--Re=nan", "--We=1"], "--Re"),
])
def test_a_bad_command_line_gets_one_line(lamella, words, message):
    result = lamella(*words, status=2)
    assert result.stdout == ""
    assert result.stderr.startswith("lamella: ") and result.stderr.count("\n") == 1
    assert message in result.stderr


def test_options_go_anywhere_and_the_last_override_wins(lamella, small_impact):
    expected = lamella("check", small_impact, "--set", "mesh.nx=44").stdout
    assert expected != lamella("check", small_impact).stdout
    assert lamella("check", "--set=mesh.nx=8", small_impact, "--set=mesh.nx=44").stdout == expected
    assert lamella("check", "--set=mesh.nx=44", "--", small_impact).stdout == expected


@pytest.mark.parametrize("words, status, text", [
    (["run", "--help"], 0, "Usage:"), (["run", "--fource"], 2, "--fource"), (["chek"], 2, "chek")])
def test_only_one_rank_speaks(lamella, words, status, text):
    result = lamella(*words, ranks=3, status=status)
    assert (result.stdout + result.stderr).count(text) == 1


def test_output_that_cannot_be_written_is_a_failure(lamella):
    with open("/dev/full", "w") as full:
        assert "standard output" in lamella("--version", stdout=full, status=3).stderr
