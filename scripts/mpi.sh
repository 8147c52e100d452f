# shellcheck shell=bash
# Lets Open MPI start as root, and on fewer cores than it thinks it needs.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1

# nproc heeds OpenMP's variables, which say nothing of the cores.
core_count() {
    env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc
}
