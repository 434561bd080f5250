import pytest
from support import PROJECTS

import rcreport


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
