"""Fixtures of the tests of runs, studies and `post`."""
import pytest
from run_folder import Folder


@pytest.fixture(scope="session")
def quick_start(tmp_path_factory):
    """An environment in which Open MPI starts one rank without its daemon, and so much sooner.
    All such runs share one name for their temporary folder, so they get a place of their own."""
    return {"OMPI_MCA_ess_singleton_isolated": "1",
            "OMPI_MCA_orte_tmpdir_base": str(tmp_path_factory.mktemp("mpi"))}


@pytest.fixture(scope="session")
def new_folder(lamella, small_impact, tmp_path_factory, quick_start):
    return lambda: Folder(lamella, small_impact, tmp_path_factory.mktemp("run") / "out",
                          quick_start)


@pytest.fixture
def folder(new_folder):
    return new_folder()


@pytest.fixture(scope="session")
def finished(new_folder):
    """The small impact, run past its peak on two ranks. Leave its files as they are."""
    folder = new_folder()
    folder.result = folder.run(ranks=2)
    return folder
