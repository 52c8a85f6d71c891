"""Fixtures for every folder below. As this file is here, pytest also lets them all import helpers.py."""

import json
import os
from pathlib import Path

import pytest

from helpers import PANELC, ROOT, Workspace


@pytest.fixture
def ws(tmp_path):
    return Workspace(tmp_path)


@pytest.fixture(scope="session")
def data():
    """Other people's files, which are not part of the project."""
    folder = os.environ.get("PANELC_TEST_DATA")
    if not folder:
        pytest.skip("PANELC_TEST_DATA is not set")
    if not Path(folder).is_dir():
        pytest.fail(f"PANELC_TEST_DATA is '{folder}', which is not a folder", pytrace=False)
    return Path(folder).resolve()


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport():
    """With PANELC_NO_SKIPS, a test that skips for any reason fails."""
    report = (yield).get_result()
    if report.skipped and os.environ.get("PANELC_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"PANELC_NO_SKIPS is set, and this test skipped: {report.longrepr}"


@pytest.fixture(scope="session")
def schema(tmp_path_factory):
    return json.loads(Workspace(tmp_path_factory.mktemp("schema")).run("manual", "schema").stdout)


@pytest.fixture
def mock_buses(ws):
    """Runs panelc with a mocked I2C bus, SPI bus, GPIO chip and USB adapter, and returns what crossed them."""
    flags = ws.tool("pkg-config", "--cflags", "--libs", "umockdev-1.0", "gobject-2.0").stdout.split()
    ws.tool("gcc", ROOT / "tests/e2e/programs/mock_buses.c", "-o", "mock_buses", *flags)
    ws.tool("gcc", ROOT / "tests/e2e/programs/gpio_lines.c", "-shared", "-fPIC", "-o", "gpio_lines.so", "-ldl")

    def run(*words, **options):
        ws.result = ws.tool("umockdev-wrapper", "./mock_buses", "bus.log", PANELC, *words, **options)
        return (ws / "bus.log").read_text().splitlines()
    return run
