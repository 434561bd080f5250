import gc
import hashlib
import os
import signal

import pytest
from filelock import FileLock
from support import PROJECTS

import rcreport

# A run started in the background inherits an ignored Ctrl-C, and would pass that on.
signal.signal(signal.SIGINT, signal.default_int_handler)
# The old objects are mostly results that tests share, so they are seldom searched for garbage.
gc.set_threshold(200_000, 5, 20)


def pytest_collection_modifyitems(items):
    """A worker takes tests in a row, so one alone calculates the corpus and builds the examples."""
    items.sort(key=lambda item: not {"corpus", "EXAMPLES", "SAMPLE"} & vars(item.module).keys())


@pytest.fixture(scope="session")
def shared(tmp_path_factory):
    """A folder for the whole run, the same in all its processes."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


@pytest.fixture(scope="session", autouse=True)
def _own_cache(shared):
    """One cache for the whole run; builds stay in the test's process."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("RCREPORT_CACHE", str(shared / "cache"))
        patch.setenv("RCREPORT_JOBS", "1")
        yield


@pytest.fixture(scope="session")
def built(shared):
    """The output folder of an example, built once. To change it, copy it."""

    def build(name):
        folder = shared / "examples" / name
        with FileLock(shared / f"{name}.lock"):
            if not (folder / "relazione.pdf").exists():
                rcreport.build(rcreport.load(PROJECTS / f"{name}.yaml"), folder)
        return folder

    return build


@pytest.fixture
def stand_in_pages(shared, monkeypatch):
    """For a test that builds and reads no page: each chapter is set as one line, its own digest."""
    from rcreport.publish import build, dossier
    from rcreport.report.layout import Part, lay_out

    def briefly(part):
        digest = hashlib.sha256(repr(part).encode()).hexdigest()
        return lay_out(Part(f"<p>{digest}</p>", part.css) if "<h1" in part.html else part)

    monkeypatch.setattr(build, "lay_out", briefly)
    monkeypatch.setattr(dossier, "lay_out", briefly)
    monkeypatch.setenv("RCREPORT_CACHE", str(shared / "stand-in cache"))
