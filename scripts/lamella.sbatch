#!/bin/bash
# Runs lamella under Slurm, and queues itself again until the work is done:
#
#   sbatch --ntasks=24 --time=4:00:00 lamella.sbatch campaign TABLE --case CASE -o DIR
#
# `run` and `refine` work alike. docs/clusters.md explains the variables below.
#
#SBATCH --job-name=lamella
#SBATCH --output=lamella-%j.log
#SBATCH --open-mode=append
#SBATCH --requeue
#SBATCH --signal=B:USR1@180
# shellcheck disable=SC2317  # it takes the functions that a trap calls for dead code
set -u

program=${LAMELLA:-lamella}
read -r -a launcher <<< "${LAMELLA_LAUNCHER:-mpirun}"
max_restarts=${LAMELLA_MAX_RESTARTS:-20}
restarts=${SLURM_RESTART_COUNT:-0}
readonly STOPPED=4

# After a restart, --force would throw away the work done so far.
arguments=()
for word in "$@"; do
    if ((restarts == 0)) || [[ $word != --force && $word != --resume ]]; then
        arguments+=("$word")
    fi
done
if ((restarts > 0)) && [[ ${1:-} == run ]]; then
    arguments+=(--resume)
fi

is_shell() {
    [[ $(readlink "/proc/$1/exe") =~ /(ba|da|a|k|mk|z|c|tc)?sh[0-9]*$ ]]
}

# A program that waits for a signal, as srun may, blocks it and has no handler.
takes_warning() {
    local field mask bit=$((1 << ($(kill -l USR1) - 1)))
    while read -r field mask; do
        if [[ $field == SigCgt: || $field == SigBlk: ]] && ((16#${mask: -8} & bit)); then
            return 0
        fi
    done 2> /dev/null < "/proc/$1/status"
    return 1
}

# The uppermost programs, from this process down, that take SIGUSR1. A launcher may be a script, as
# Intel's mpirun is, which would die of the signal and pass nothing on. A shell's handler says
# nothing, since bash installs one for any trap on EXIT.
receivers() {
    local child
    if ! is_shell "$1" && takes_warning "$1"; then
        echo "$1"
    else
        for child in $(pgrep -P "$1"); do
            receivers "$child"
        done
    fi
}

warn() {
    local found process
    found=$(receivers "$1")
    for process in ${found:-$1}; do
        kill -USR1 "$process"
    done
}

cancelled=no
trap 'warn "$!"' USR1
trap 'cancelled=yes' TERM

# In the background, since the shell handles no signal while it waits for a foreground command.
"${launcher[@]}" "$program" "${arguments[@]}" &

# A signal ends `wait` early, and the child lives on.
while kill -0 "$!" 2> /dev/null; do
    wait "$!"
done
wait "$!"
status=$?

if ((status == STOPPED)) && [[ $cancelled == no ]]; then
    if ((restarts < max_restarts)); then
        echo "lamella.sbatch: queuing job $SLURM_JOB_ID again" >&2
        scontrol requeue "$SLURM_JOB_ID"
    else
        echo "lamella.sbatch: giving up after $restarts restarts" >&2
    fi
elif ((status == 128 + $(kill -l USR1))); then
    echo "lamella.sbatch: the time limit's warning came while MPI was starting;" \
        "give a --time well above the lead of --signal" >&2
fi
exit "$status"
