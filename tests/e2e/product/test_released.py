"""What users made with each release must keep working. Add a folder for a new format version; change none."""
import json
import shutil

import pytest

from helpers import ROOT, same

RELEASES = sorted((ROOT / "tests/released").iterdir())


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def old(request, ws):
    shutil.copytree(request.param, ws.folder, dirs_exist_ok=True)
    return ws


def paths(value, prefix=""):
    if isinstance(value, list):
        return {path for item in value for path in paths(item, prefix)}
    entries = value.items() if isinstance(value, dict) else ()
    return {prefix}.union(*(paths(item, f"{prefix}.{key}") for key, item in entries))


def assert_shows_the_same(ws, bundle):
    ws.run("upload", bundle, "--port", "sim:m", "--set", "serial=S01", "--show", "home")
    assert same(ws.picture("m/boot.png"), ws.picture("boot.png"))
    assert same(ws.picture("m/screen.png"), ws.picture("screen.png"))
    assert (ws / "m/eeprom.bin").read_bytes()[:11] == b"S01\0\0\0\0\0\2\1" + bytes([sum(b"S01\2\1")])


def test_the_bundle_uploads(old):
    assert_shows_the_same(old, "kept.panel")


def test_the_description_and_device_file_build_and_the_report_keeps_its_fields(old):
    old.run("build", "kept.yaml", "-o", "out", "--strict")
    assert_shows_the_same(old, "out/kept.panel")
    assert paths(json.loads((old / "report.json").read_text())) <= paths(old.report())


def test_the_c_program_compiles_and_draws(old):
    old.run("build", "kept.yaml", "-o", "out")
    old.tool("gcc", "-std=c99", "-Wall", "-Werror", "-Iout", f"-I{ROOT}/tests/e2e/programs", "program.c")
    old.write("sent.trace", old.tool("./a.out").stdout)
    old.run("render", "sent.trace", "--device", "device.yaml", "-o", "seen.png")
    assert same(old.picture("seen.png"), old.picture("out/screens/home.de.png"))


def test_the_ledger_goes_on_from_its_last_number(old):
    said = old.run("provision", "kept.panel", "--counter", "serial=S##", "--port", "sim:m", "--ledger", "ledger.db")
    assert "PASS  sim:m  S02" in said.stdout
    assert ",bench," in old.run("ledger", "ledger.db", "--csv", "-").stdout


def test_a_new_header_refuses_the_first_runtime_which_would_misread_its_data(ws):
    ws.build([{"field": {"name": "volts", "max": 4, "decimals": 1}}], device="sgd-a")
    compile_header = ("gcc", "-std=c99", "-Wundef", "-Werror", "-fsyntax-only", "-xc", "out/p.h")
    ws.tool(*compile_header)
    lines = (ws / "out/panelc.h").read_text().splitlines(keepends=True)
    ws.write("out/panelc.h", "".join(line for line in lines if "PANELC_RUNTIME_REVISION" not in line))
    assert "copy both headers again" in ws.tool(*compile_header, status=1).stderr
