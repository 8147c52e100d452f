"""scripts/lamella.sbatch, with stand-ins for Slurm's scontrol and for the program."""
import signal

import pytest

PROGRAM = """#!/bin/bash
trap 'exit 4' USR1
printf '%s\\n' "$@"
[[ -n $ENDING ]] && exit "$ENDING"
while sleep 0.01; do :; done
"""


@pytest.fixture
def batch(program, root, tmp_path):
    for name, text in {"lamella": PROGRAM, "scontrol": '#!/bin/sh\necho "scontrol $*"\n'}.items():
        (tmp_path / name).write_text(text)
        (tmp_path / name).chmod(0o755)

    def start(*arguments, **variables):
        env = {"PATH": f"{tmp_path}:/usr/bin:/bin", "LAMELLA": "lamella", "LAMELLA_LAUNCHER": "env",
               "SLURM_JOB_ID": "7", "SLURM_RESTART_COUNT": "0", "ENDING": "", **variables}
        return program(root / "scripts/lamella.sbatch").start(*arguments, env=env)
    return start


def test_the_warning_is_passed_on_and_the_job_requeued(batch):
    with batch("campaign") as process:
        assert process.stdout.readline() == "campaign\n"
        process.send_signal(signal.SIGUSR1)
        assert process.communicate(timeout=60)[0] == "scontrol requeue 7\n"
    assert process.returncode == 4


@pytest.mark.parametrize("command, restarts, ending, expected", [
    ("run", "0", "0", ["--force"]),
    ("run", "1", "3", ["--resume"]),
    ("campaign", "1", "4", ["scontrol requeue 7"]),
    ("campaign", "20", "4", [])])
def test_restarts_resume_and_words_stay_words(batch, command, restarts, ending, expected):
    folder = "a 'b' $(date) *"
    with batch(command, folder, "--force", SLURM_RESTART_COUNT=restarts, ENDING=ending) as process:
        assert process.communicate(timeout=60)[0].splitlines() == [command, folder, *expected]
    assert process.returncode == int(ending)


def test_a_warning_during_start_up_is_explained(batch):
    with batch("run", ENDING=str(128 + signal.SIGUSR1)) as process:
        stdout, stderr = process.communicate(timeout=60)
    assert "requeue" not in stdout and "--time" in stderr
