# shellcheck shell=bash
# Debian's names for what Lamella needs, and a function that installs those that are missing.
# Of a|b either will do, and a is installed if both are missing. Only ParaView's VTK reads XDMF,
# but it would displace python3-vtk9, so a machine with that one skips those tests instead.
declare -A packages=(
    [build]='gcc make binutils libc6-dev pkg-config openmpi-bin libopenmpi-dev libhdf5-openmpi-dev
             libhypre-dev libinih-dev libgsl-dev libcsv-dev zlib1g-dev'
    [plot]='python3 python3-numpy python3-matplotlib python3-h5py python3-pil'
    [test]='libcmocka-dev python3-pytest git groff-base openfoam openfoam-examples
            gerris libgfs-dev python3-paraview|python3-vtk9'
    [lint]='clang libclang-rt-dev clang-format clang-tidy python3-flake8 python3-mypy
            python3-typeshed shellcheck'
)

# packages_install GROUP...
packages_install() {
    local group package installed missing=() as_root=()
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt-get here, so nothing is installed; see docs/install.md." >&2
        return
    fi
    # A package also counts if another provides it.
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides} \n' |
        grep '^installed' | tr ',\n' '  ')
    for group; do
        for package in ${packages[$group]}; do
            [[ $installed == *" ${package%|*} "* || $installed == *" ${package#*|} "* ]] ||
                missing+=("${package%|*}")
        done
    done
    ((${#missing[@]} > 0)) || return 0

    if [[ $(id -u) != 0 ]]; then
        as_root=(sudo)
        if ! command -v sudo >/dev/null; then
            echo "Packages are missing, and there is no sudo. As root, run" >&2
            echo "    apt-get install --no-install-recommends ${missing[*]}" >&2
            return 1
        fi
    fi
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get -q update || echo "Going on with the package lists at hand." >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -y -o DPkg::Lock::Timeout=120 \
        --no-remove install --no-install-recommends "${missing[@]}"
}
