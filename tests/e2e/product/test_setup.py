"""scripts/setup on systems other than the one that it was written on, with stand-ins for apt and CMake."""

import os

import pytest

from helpers import ROOT

STAND_INS = {
    "dpkg-query": """name=${!#}
[[ " $ABSENT " == *" $name "* ]] || echo 'install ok installed'""",
    "apt-get": """for name in $NOT_OFFERED; do [[ " $* " != *" $name "* ]] || exit 100; done
[[ $1 != install || $2 == --simulate ]] || echo "${@:5}" >>"$LOGS/installed"
""",
    "sudo": 'exec "$@"',
    "cmake": 'echo "$@" >>"$LOGS/cmake"',
}


def run_setup(ws, *flags, **variables):
    for name, body in STAND_INS.items():
        ws.write(f"bin/{name}", f"#!/usr/bin/env bash\n{body}\n").chmod(0o755)
    ws.write("installed", "")
    return ws.tool(ROOT / "scripts/setup", *flags, env={
        "PATH": f"{ws / 'bin'}:{os.environ['PATH']}", "LOGS": str(ws.folder), "PANELC_WERROR": "", **variables})


def test_only_what_is_missing_is_installed(ws):
    run_setup(ws, "--tests", ABSENT="libfmt-dev clang-16 clang")
    assert (ws / "installed").read_text().split() == ["libfmt-dev", "clang-16"]


def test_a_version_that_the_system_lacks_is_replaced_or_left_out(ws):
    said = run_setup(ws, "--tests", ABSENT="libfmt-dev clang-16 clang chromium-sandbox",
                     NOT_OFFERED="clang-16 chromium-sandbox").stderr
    assert (ws / "installed").read_text().split() == ["libfmt-dev", "clang"]
    assert "does not offer chromium-sandbox;" in said
    assert "--build build" in (ws / "cmake").read_text()


@pytest.mark.parametrize("setting, option", [("", "-DPANELC_WERROR=OFF"), ("1", "-DPANELC_WERROR=1")])
def test_warnings_are_errors_only_on_request(ws, setting, option):
    run_setup(ws, "--tests", PANELC_WERROR=setting)
    assert option in (ws / "cmake").read_text().split()
