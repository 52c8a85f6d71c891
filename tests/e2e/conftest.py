import os
from pathlib import Path

import pytest

from helpers import Workspace


@pytest.fixture
def ws(tmp_path):
    return Workspace(tmp_path)


@pytest.fixture(scope="session")
def data():
    """Other people's files, which are not part of the project."""
    folder = os.environ.get("PANELC_TEST_DATA")
    if not folder:
        (pytest.fail if os.environ.get("PANELC_NO_SKIPS") else pytest.skip)("PANELC_TEST_DATA is not set")
    return Path(folder).resolve()
