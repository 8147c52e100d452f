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

cancelled=no
trap 'kill -USR1 "$!"' USR1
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
