import os
import signal

import pytest
from support import PROJECTS

import rcreport

# A run started in the background inherits an ignored Ctrl-C, and would pass that on.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """One cache for the whole run, shared by its processes; builds stay in the test's process."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RCREPORT_CACHE", str(shared / "cache"))
        patch.setenv("RCREPORT_JOBS", "1")
        yield


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The output folder of an example, built once."""
    folders = {}

    def build(name):
        if name not in folders:
            folders[name] = tmp_path_factory.mktemp(name)
            rcreport.build(rcreport.load(PROJECTS / f"{name}.yaml"), folders[name])
        return folders[name]

    return build
