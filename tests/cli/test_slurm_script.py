"""scripts/lamella.sbatch, with stand-ins for Slurm's scontrol, the launcher and the program."""
import contextlib
import os
import signal
import sys

import pytest

PROGRAM = """#!/bin/bash
trap 'exit 4' USR1
printf '%s\\n' "$@"
[[ -n $ENDING ]] && exit "$ENDING"
while sleep 0.01; do :; done
"""

# These three are no shells, as the programs that they stand for are none.
RANK = f"""#!{sys.executable}
import signal, sys, time
signal.signal(signal.SIGUSR1, lambda *_: sys.exit(4))
print("ready", flush=True)
time.sleep(20)
"""
HYDRA = f"""#!{sys.executable}
import signal, subprocess, sys
def pass_on(number, _):
    print("passed on", flush=True)
    rank.send_signal(number)
signal.signal(signal.SIGUSR1, pass_on)
rank = subprocess.Popen(sys.argv[1:], stdout=subprocess.PIPE, text=True)
print(rank.stdout.readline(), end="", flush=True)
rank.stdout.read()
sys.exit(rank.wait())
"""
WAITER = f"""#!{sys.executable}
import signal, sys, time
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR1])
print("ready", flush=True)
for _ in range(2000):
    if signal.SIGUSR1 in signal.sigpending():
        sys.exit(4)
    time.sleep(0.01)
"""
# None passes a signal on, and each ends with the status of what it started.
WRAPPERS = {
    "hydra": '#!/bin/sh\nmpiexec.hydra "$@"\nexit $?\n',
    "no hydra": '#!/bin/sh\n"$@"\nexit $?\n',
    "trap on exit": '#!/bin/bash\ntrap : EXIT\nmpiexec.hydra "$@"\nexit $?\n',
    "pipe": '#!/bin/bash\nset -o pipefail\nmpiexec.hydra "$@" | cat\n',
    "script in script": '#!/bin/sh\nsh -c \'mpiexec.hydra "$@"; exit $?\' - "$@"\nexit $?\n',
}


def install(path, text):
    path.write_text(text)
    path.chmod(0o755)


@contextlib.contextmanager
def with_descendants(process):
    """A script that dies leaves its children behind, in its process group."""
    with process:
        try:
            yield process
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@pytest.fixture
def batch(program, root, tmp_path):
    install(tmp_path / "lamella", PROGRAM)
    install(tmp_path / "scontrol", '#!/bin/sh\necho "scontrol $*"\n')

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


@pytest.mark.parametrize("wrapper, launcher", [*((name, "") for name in WRAPPERS),
                                               ("hydra", "site-launcher"),
                                               ("no hydra", "env A=1 site-launcher")])
def test_the_warning_gets_past_a_launcher_that_is_a_script(batch, program, tmp_path, wrapper,
                                                           launcher):
    install(tmp_path / "lamella", RANK)
    install(tmp_path / ("site-launcher" if launcher else "mpirun"), WRAPPERS[wrapper])
    if wrapper != "no hydra":
        install(tmp_path / "mpiexec.hydra", HYDRA)
    with with_descendants(program(tmp_path / "lamella").start()) as stranger, \
            with_descendants(batch("campaign", LAMELLA_LAUNCHER=launcher)) as process:
        assert stranger.stdout.readline() == process.stdout.readline() == "ready\n"
        process.send_signal(signal.SIGUSR1)
        assert process.wait(60) == 4
        passed = [] if wrapper == "no hydra" else ["passed on"]
        assert process.stdout.read().splitlines() == [*passed, "scontrol requeue 7"]
        assert stranger.poll() is None


def test_a_launcher_that_blocks_the_warning_to_wait_for_it_gets_it(batch, tmp_path):
    install(tmp_path / "lamella", WAITER)
    install(tmp_path / "mpirun", WRAPPERS["no hydra"])
    with with_descendants(batch("campaign", LAMELLA_LAUNCHER="")) as process:
        assert process.stdout.readline() == "ready\n"
        process.send_signal(signal.SIGUSR1)
        assert process.wait(60) == 4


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
