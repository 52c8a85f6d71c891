"""Modules that break, are copied or are cut off, and a ledger that is locked."""

import contextlib
import json
import os
import sqlite3

import pytest

from helpers import BODY, CHIP
from station import COUNTER, build, history, memory, provision, put

NAMED = ("--set", "serial=SN-001")


def figures(ws):
    return json.loads(ws.run("report", "line.db", "--format", "json").stdout)["total"]


def provision_silent(ws, *flags, **options):
    ends = os.openpty()
    try:
        return ws.run("provision", "out/p.panel", "--ledger", "line.db", "--port", os.ttyname(ends[1]), *flags,
                      status=3, **options).stdout
    finally:
        for end in ends:
            os.close(end)


@pytest.mark.parametrize("flags", [("--recheck", *NAMED), ("--recheck", "--trigger", "barcode"), ("--update", *NAMED)])
def test_the_silence_of_a_named_unit_is_its_failure(ws, flags):
    build(ws)
    provision(ws, "a", *COUNTER)
    assert "SN-001  no answer" in provision_silent(ws, *flags, input="SN-001\n")
    assert history(ws) == [("SN-001", "provision", "verified"), ("SN-001", "check", "failed")]
    assert (figures(ws)["units"], figures(ws)["good"]) == (1, 0)
    assert "PASS  sim:a  SN-001  rework" in provision(ws, "a", *COUNTER)


def test_a_silent_module_that_is_checked_without_a_name_is_no_new_unit(ws):
    build(ws)
    provision(ws, "a", *COUNTER)
    assert "give its number" in provision_silent(ws, "--recheck")
    assert len(history(ws)) == 1 and "no answer" in ws.run("ledger", "line.db").stdout


@pytest.mark.parametrize("left", [b"\xff", b"\x13"], ids=["erased", "junk"])
def test_a_wiped_unit_fails_by_name(ws, left):
    build(ws)
    provision(ws, "a", *COUNTER)
    put(ws, "a", "eeprom", 0, left * 14)
    put(ws, "a", "flash", 0, b"\xff" * 4096)
    provision(ws, "a", "--recheck", *NAMED, status=4)
    assert history(ws)[1:] == [("SN-001", "check", "failed")]
    assert "not good" in ws.run("ledger", "line.db", "--serial", "SN-001").stdout


def test_a_unit_that_stores_no_number_is_checked_by_name(ws):
    ws.build([{"text": "Hi"}], fonts=BODY, splash="s")
    provision(ws, "a", *NAMED)
    assert "PASS  sim:a  SN-001  check" in provision(ws, "a", "--recheck", *NAMED)
    put(ws, "a", "flash", 0, b"\xff" * 4096)
    provision(ws, "a", "--recheck", *NAMED, status=4)
    assert figures(ws)["good"] == 0


def test_an_upload_does_not_complete_a_copied_eeprom(ws):
    keys = {"more": [{"at": 20, "bytes": "{mac}", "size": 2}]}
    build(ws, **keys)
    provision(ws, "a", *COUNTER, "--set", "mac=0102")
    ws.write("copy/eeprom.bin", memory(ws, "a"))
    upload = ("upload", "out/p.panel", "--port", "sim:copy")
    for flags in (["--require-verified"], ["--set", "serial=SN-002"]):
        assert "may be a copy" in ws.fails(*upload, *flags)
    put(ws, "copy", "flash", 0, b"\0\x10the maker's own screen")
    assert "may be a copy" in ws.fails(*upload)
    assert "keeps its mac" in ws.run(*upload, *NAMED).stdout


def test_an_upload_finds_the_number_on_another_bundles_start_screen(ws):
    build(ws)
    provision(ws, "a", *COUNTER)
    ws.build([{"text": "Now with a title"}, {"field": {"name": "n", "value": "{serial}", "max": 8, "y": 40}}],
             fonts=BODY, splash="s", eeprom=[{"at": 0, "text": "{serial}", "size": 8}])
    assert "keeps its serial" in ws.run("upload", "out/p.panel", "--port", "sim:a").stdout


def cut_off_a_calibrated_unit(ws):
    build(ws, keep=[{"memory": "eeprom", "at": 32, "size": 4}, {"memory": "flash", "at": 0x80000, "size": 4}])
    ws.run("send", "WREP 32 <74 72 69 6D>; FLMWR 0x80000 <67 61 69 6E>", "-d", CHIP, "-p", "sim:tty.state")
    with ws.module():
        station = ws.start("provision", "out/p.panel", "--ledger", "line.db", "--port", "tty", *COUNTER)
        while "SN-001  write start screen" not in station.stdout.readline():
            assert station.poll() is None
        station.kill()
        station.communicate()


def calibration(ws):
    return memory(ws, "tty.state")[32:36], memory(ws, "tty.state", "flash")[0x80000:0x80004]


@pytest.mark.parametrize("name, address", [("eeprom", 32), ("flash", 0x80000)])
@pytest.mark.parametrize("answer", ["restore", "discard"])
def test_a_new_calibration_after_a_cut_is_asked_about(ws, name, address, answer):
    cut_off_a_calibrated_unit(ws)
    put(ws, "tty.state", name, address, b"anew")
    assert "calibrated anew add --kept discard" in provision(ws, "tty.state", *COUNTER, status=1)
    assert b"anew" in calibration(ws) and len(history(ws)) == 1
    said = provision(ws, "tty.state", *COUNTER, "--kept", answer)
    assert (calibration(ws) == (b"trim", b"gain")) == ("restored" in said) == (answer == "restore")


@pytest.mark.parametrize("left", [b"\xff\xff\xff\xff", b"ga\xff\xff"], ids=["erased", "partly written"])
def test_what_a_cut_erased_is_restored_and_that_is_recorded(ws, left):
    cut_off_a_calibrated_unit(ws)
    put(ws, "tty.state", "flash", 0x80000, left)
    assert "kept areas restored" in provision(ws, "tty.state", *COUNTER)
    assert calibration(ws) == (b"trim", b"gain")
    assert "kept areas restored" in ws.run("ledger", "line.db", "--serial", "SN-001").stdout
    assert figures(ws)["unfinished"] == 0


def test_a_station_says_that_it_waits_for_a_locked_ledger(ws):
    build(ws)
    provision(ws, "a", *COUNTER)
    with contextlib.closing(sqlite3.connect(ws / "line.db", isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        said = provision(ws, "b", *COUNTER, status=1)
        assert said.count("waiting for the ledger") == 1 and "close the program" in said
        station = ws.start("provision", "out/p.panel", "--ledger", "line.db", "--port", "sim:b", *COUNTER)
        while "waiting for the ledger" not in station.stdout.readline():
            assert station.poll() is None
    assert "PASS  sim:b  SN-002" in station.communicate()[0]
