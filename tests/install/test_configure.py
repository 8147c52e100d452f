"""What make says when a machine lacks something, and what it does with a setting."""
import pytest


@pytest.fixture
def configure(make, root, tmp_path):
    return lambda *words, **options: make(
        root, f"BUILD={tmp_path / 'build'}", *words, tmp_path / "build/config.mk", **options)


@pytest.fixture
def serial_hdf5(program, tmp_path):
    """A prefix whose HDF5 has what a serial one has: H5Fcreate, and no H5_HAVE_PARALLEL."""
    folder = tmp_path / "serial"
    for name in ("include", "lib"):
        (folder / name).mkdir(parents=True)
    (folder / "include/hdf5.h").write_text("int H5Fcreate(void);\n")
    (folder / "hdf5.c").write_text("int H5Fcreate(void) { return 0; }\n")
    program("cc")("-shared", "-fPIC", "hdf5.c", "-o", "lib/libhdf5.so", cwd=folder)
    return folder


def test_every_unusable_library_is_named_with_its_cure(configure, serial_hdf5, tmp_path):
    result = configure(f"HYPRE_DIR={tmp_path}", f"HDF5_DIR={serial_hdf5}", status=2)
    hypre, hdf5, *_ = result.stderr.splitlines()
    assert "HYPRE was not found" in hypre and "libhypre-dev" in hypre and "set HYPRE_DIR" in hypre
    assert "HDF5 was built without MPI" in hdf5
    assert "libhdf5-openmpi-dev" in hdf5 and "set HDF5_DIR" in hdf5
    assert not (tmp_path / "build/config.mk").exists()


def test_a_missing_compiler_is_named(configure):
    assert "set CC" in configure("CC=no-such-mpicc", status=2).stderr


@pytest.mark.parametrize("flag", ["-ffast-math", "-Ofast"])
def test_flags_that_would_hide_divergence_are_refused(configure, flag):
    assert "assumes finite numbers" in configure(f"CFLAGS={flag}", status=2).stderr


def test_a_portable_build_keeps_the_vector_flags_but_not_this_cpu(configure):
    flags = configure("PORTABLE=1").stderr
    assert "-fopenmp-simd" in flags and "-fno-math-errno" in flags
    assert "native" not in flags
