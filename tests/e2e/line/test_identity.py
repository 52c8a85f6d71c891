"""Who a module is, what it keeps, and what the ledger then says."""

import contextlib
import json
import os
import shutil
import sqlite3

import pytest

from helpers import BODY, NO_CHIP, ROOT, same
from station import COUNTER, build, entry, history, memory, provision, put


@pytest.mark.parametrize("keys", [
    {"eeprom": [{"at": 0, "text": "No {serial}", "size": 8}]},
    {"eeprom": [{"at": 4, "integer": "{serial}", "size": 2}]},
    {"splash": "s"}])
def test_a_module_is_numbered_once_however_often_it_fails_or_comes_back(ws, keys):
    item = {"field": {"name": "n", "value": "{serial}", "max": 3}} if "splash" in keys else {"text": "Hi"}
    ws.build([item], fonts=BODY, **keys)
    counter = ("--counter", "serial=###")
    assert "FAIL  sim:a  001" in provision(ws, "a", *counter, "--hook", "false", status=4)
    assert "PASS  sim:a  001  rework" in provision(ws, "a", *counter)
    assert "SKIP  sim:a  001" in provision(ws, "a", *counter)
    assert "PASS  sim:b  002" in provision(ws, "b", *counter)


def test_rework_spares_other_units_and_a_replaced_module_has_not_passed(ws):
    build(ws)
    provision(ws, "good", *COUNTER)
    ws.write("bad/write-protect", "")
    for _ in range(2):
        assert "FAIL  sim:bad  SN-002" in provision(ws, "bad", *COUNTER, status=4)
    assert "'SN-001', which has passed" in provision(ws, "good", "--rework", "SN-002", "--overwrite", status=1)
    assert memory(ws, "good")[:14] == entry(b"SN-001", 215)
    provision(ws, "spare", "--rework", "sn-002")
    assert "this is not that module" in provision(ws, "bad", *COUNTER, status=1)
    assert "SKIP  sim:spare  SN-002" in provision(ws, "spare", *COUNTER)


def test_a_number_that_is_being_written_cannot_be_reworked_until_its_station_is_dead(ws):
    build(ws)
    with ws.module():
        station = ws.start("provision", "out/p.panel", "--ledger", "line.db", "--port", "tty", *COUNTER,
                           "--baud", "9600")
        while "SN-001  write" not in station.stdout.readline():
            assert station.poll() is None
        assert "has been writing 'SN-001'" in provision(ws, "other", "--rework", "SN-001", status=1)
        station.kill()
        station.communicate()
    assert "PASS" in provision(ws, "other", "--rework", "SN-001")


@pytest.mark.parametrize("serial_at", [0, 40])
def test_an_older_bundle_is_updated_on_request_and_another_product_never(ws, serial_at):
    build(ws)
    provision(ws, "a", *COUNTER, "--lot", "L1")
    build(ws, serial_at=serial_at, name="other")
    (ws / "out/other.panel").replace(ws / "out/p.panel")
    assert "of the product p" in provision(ws, "a", *COUNTER, "--update", "--overwrite", status=1)
    build(ws, 300, serial_at)
    assert "add --update" in provision(ws, "a", *COUNTER, status=1)
    assert "PASS  sim:a  SN-001  update" in provision(ws, "a", "--update")
    assert memory(ws, "a")[serial_at:serial_at + 14] == entry(b"SN-001", 300)
    assert "SKIP" in provision(ws, "a", "--update")
    assert "1 (100.0%)" in ws.run("ledger", "line.db").stdout


def test_checking_again_looking_up_and_scrapping(ws):
    build(ws)
    provision(ws, "a", *COUNTER)
    provision(ws, "a", "--recheck")
    put(ws, "a", "flash", 5, b"\x55")
    assert "not what that unit passed with" in provision(ws, "a", *COUNTER, status=1)
    provision(ws, "a", "--recheck", status=4)
    assert "has not passed" in provision(ws, "blank", "--recheck", *COUNTER, status=1)
    ws.run("ledger", "line.db", "--scrap", "SN-001", "--reason", "cracked")
    assert "scrapped: cracked" in ws.run("ledger", "line.db", "--serial", "sn-001").stdout
    assert "was scrapped" in provision(ws, "a", *COUNTER, status=1)
    provision(ws, "a", *COUNTER, "--overwrite")
    assert history(ws) == [("SN-001", "provision", "verified"), ("SN-001", "check", "verified"),
                           ("SN-001", "check", "failed"), ("SN-001", "scrap", "scrapped"),
                           ("SN-002", "provision", "verified")]
    assert "not in the ledger" in ws.fails("ledger", "line.db", "--serial", "SN-003")


@pytest.mark.parametrize("newer", [{}, {"constant": 300}])
def test_a_module_with_another_units_eeprom_is_refused_until_it_is_named(ws, newer):
    build(ws)
    provision(ws, "h", *COUNTER)
    provision(ws, "i", *COUNTER)
    put(ws, "h", "eeprom", 0, memory(ws, "i"))
    build(ws, **newer)
    for flags in (COUNTER, ["--update"], ["--recheck"], ["--update", "--set", "serial=SN-002"]):
        assert "both 'SN-002' and 'SN-001'" in provision(ws, "h", *flags, status=1)
    assert "not the same on its start screen" in ws.fails("upload", "out/p.panel", "--port", "sim:h")
    assert len(history(ws)) == 2 and "both 'SN-002'" in ws.run("ledger", "line.db").stdout
    provision(ws, "h", "--recheck", "--set", "serial=SN-001", status=4)
    assert "PASS  sim:h  SN-001  rework" in provision(ws, "h", "--rework", "SN-001")
    assert memory(ws, "h")[:6] == b"SN-001"
    assert "sim:i  SN-002" in provision(ws, "i", "--update")


def test_a_copy_on_a_blank_module_touches_its_unit_only_when_it_is_named(ws):
    build(ws)
    provision(ws, "a", *COUNTER)
    ws.write("copy/eeprom.bin", memory(ws, "a"))
    assert "not what that unit passed with" in provision(ws, "copy", "--update", status=1)
    assert "give its number with --recheck" in provision(ws, "copy", "--recheck", status=1)
    assert history(ws) == [("SN-001", "provision", "verified")]
    assert "check this one's label" in provision(ws, "copy", "--recheck", "--set", "serial=SN-001", status=4)
    assert "may be a copy" in provision(ws, "copy", *COUNTER, status=1)
    assert "PASS  sim:copy  SN-001  replace" in provision(ws, "copy", "--rework", "SN-001")
    assert "has passed on a replacement" in provision(ws, "a", *COUNTER, status=1)


def test_of_a_unit_and_its_clone_only_one_is_updated(ws):
    build(ws)
    provision(ws, "a", *COUNTER)
    shutil.copytree(ws / "a", ws / "clone")
    build(ws, 300)
    provision(ws, "a", "--update")
    for flag in ("--update", "--recheck"):
        assert "held before its update" in provision(ws, "clone", flag, status=1)
    assert "SKIP" in provision(ws, "a", "--update")


@pytest.mark.parametrize("newer", [{}, {"serial_at": 40}])
def test_a_unit_whose_eeprom_was_wiped_is_known_by_its_start_screen(ws, newer):
    build(ws)
    provision(ws, "a", *COUNTER)
    put(ws, "a", "eeprom", 0, b"\xff" * 14)
    build(ws, **newer)
    assert "has the number 'SN-001'" in provision(ws, "a", *COUNTER, status=1)
    assert "not the same on its start screen" in ws.fails("upload", "out/p.panel", "--port", "sim:a")
    provision(ws, "a", "--recheck", status=4)
    assert "PASS  sim:a  SN-001  rework" in provision(ws, "a", *COUNTER)


def test_a_module_without_its_values_is_not_verified_on_demand(ws):
    build(ws)
    upload = ("upload", "out/p.panel", "--port", "sim:a", "--require-verified")
    assert "Nothing was written" in ws.fails(*upload, status=4) and memory(ws, "a", "flash")[0] == 0xFF
    ws.run(*upload, "--blank")
    ws.fails(*upload, "--verify-only", status=4)
    ws.run(*upload, "--set", "serial=1")
    ws.run(*upload)


def test_a_number_from_elsewhere_is_foreign(ws):
    build(ws)
    ws.run("upload", "out/p.panel", "--port", "sim:a", "--set", "serial=X9")
    result = json.loads(provision(ws, "a", *COUNTER, "--json", status=1).splitlines()[-1])
    assert result["identity"] == "foreign" and "'X9'" in result["message"] and history(ws) == []


def test_an_upload_keeps_the_units_values_or_refuses(ws):
    build(ws)
    provision(ws, "a", *COUNTER)
    build(ws, 300)
    assert "keeps its serial" in ws.run("upload", "out/p.panel", "--port", "sim:a").stdout
    ws.run("upload", "out/p.panel", "--port", "sim:b", "--set", "serial=SN-001")
    assert memory(ws, "a")[:14] == entry(b"SN-001", 300) and same(ws.picture("a/boot.png"), ws.picture("b/boot.png"))
    ws.run("upload", "out/p.panel", "--port", "sim:a", "--verify-only")
    put(ws, "a", "eeprom", 5, b"7")
    assert "does not agree with its checksum" in ws.fails("upload", "out/p.panel", "--port", "sim:a")
    assert "cannot be read" in ws.run("upload", "out/p.panel", "--port", "sim:a", "--write-only").stderr


def test_an_empty_socket_fails_and_counts_in_the_yield(ws):
    ws.run("build", ROOT / "examples/sign/sign.yaml", "-o", "out")
    silent = [os.ttyname(os.openpty()[1]) for _ in range(3)]
    ports = [f"--port={port}" for port in silent + ["sim:a"]]
    said = ws.run("provision", "out/sign.panel", "--ledger", "line.db", *ports, status=3).stdout
    assert said.count("FAIL") == 3 and "PASS  sim:a" in said
    assert "1 (25.0%)" in ws.run("ledger", "line.db").stdout


def test_what_cannot_be_read_back_is_unverified_and_a_flag_makes_it_fail(ws):
    build(ws, device=NO_CHIP)
    assert "Nothing was written" in provision(ws, "a", *COUNTER, "--require-verified", status=4)
    assert "UNVERIFIED  sim:a  SN-001" in provision(ws, "a", *COUNTER)
    upload = ("upload", "out/p.panel", "--port", "sim:a", "--set", "serial=1")
    ws.run(*upload)
    ws.fails(*upload, "--require-verified", status=4)


def test_kept_areas_come_back_after_a_cut_and_only_to_their_own_module(ws):
    calibration = b"calibration"
    ws.write("noise.bin", bytes(range(256)) * 4)
    ws.build([{"image": "noise"}], splash="s", flags=["--optimize", "none"],
             images={"noise": {"file": "noise.bin", "from": "rgb332", "from_size": "32x32", "format": "rgb332"}},
             keep=[{"memory": "flash", "at": 4000, "size": len(calibration)}])
    ws.run("send", f"FLMWR 4000 <{calibration.hex(' ')}>", "-d", ws.report()["device"], "-p", "sim:tty.state")
    with ws.module():
        upload = ws.start("upload", "out/p.panel", "--port", "tty")
        while "write start screen" not in upload.stderr.readline():
            assert upload.poll() is None
        upload.kill()
        upload.communicate()
    # Another module comes, with calibration of its own or with none.
    for others in (b"another one", b""):
        put(ws, "tty.state", "flash", 0, (b"\xff" * 4000 + others).ljust(4096, b"\xff"))
        with ws.module():
            assert "--kept discard" in ws.fails("upload", "out/p.panel", "--port", "tty")
    # The first comes back, as a cut after one chunk leaves it.
    ws.run("upload", "out/p.panel", "--port", "sim:whole")
    put(ws, "tty.state", "flash", 1, memory(ws, "whole", "flash")[1:64])
    with ws.module():
        assert "put back" in ws.run("upload", "out/p.panel", "--port", "tty").stdout
    assert memory(ws, "tty.state", "flash")[4000:4011] == calibration and not list(ws.folder.glob("state/*/kept*"))


def test_calibration_comes_back_after_the_number_ran_away_over_it(ws):
    build(ws, keep=[{"memory": "eeprom", "at": 32, "size": 4}])
    ws.write("a/eeprom.bin", (b"\xff" * 32 + b"trim").ljust(976, b"\xff"))
    ws.write("a/write-protect", "")
    provision(ws, "a", *COUNTER, status=4)
    (ws / "a/write-protect").unlink()
    # As a station leaves things that dies after a write whose length gained a byte.
    with contextlib.closing(sqlite3.connect(ws / "line.db", isolation_level=None)) as database:
        database.execute("UPDATE attempts SET unmarked = 1")
        database.execute("UPDATE kept_copies SET needed = 1, content = ?", ("eeprom 32 " + b"trim".hex() + "\n",))
    put(ws, "a", "eeprom", 0, b"\x08SN-001".ljust(56, b"\0"))
    assert "use --rework SN-001" in provision(ws, "a", *COUNTER, status=1)
    assert "--kept restore" in provision(ws, "a", "--rework", "SN-001", "--overwrite", status=1)
    provision(ws, "a", "--rework", "SN-001", "--kept", "restore")
    assert memory(ws, "a")[32:36] == b"trim"


def test_nothing_is_placed_in_a_kept_sector(ws):
    screen = {"screen": {"store": True}, "fonts": BODY}
    first = ws.build([{"text": "Hi"}], **screen)["screens"][0]["address"]
    report = ws.build([{"text": "Hi"}], **screen, keep=[{"memory": "flash", "at": first + 2000, "size": 4}])
    assert report["screens"][0]["address"] == first + 4096
    assert "start screen takes" in ws.build_fails([{"text": "Hi"}], fonts=BODY, splash="s",
                                                  keep=[{"memory": "flash", "at": 2, "size": 4}])


@pytest.mark.parametrize("first, second, complaint", [
    ("A1,1,02:00:00:00:00:AB", "a1,2,02:00:00:00:00:AC", "every serial number is used"),
    ("A1,007,02:00:00:00:00:AB", "A2,7,02:00:00:00:00:AC", "unit's id belongs to 'A1'"),
    ("A1,1,02:00:00:00:00:AB", "A2,2,02-00-00-00-00-ab", "unit's mac belongs to 'A1'")])
def test_a_duplicate_is_found_in_any_spelling_in_one_file_or_in_two(ws, first, second, complaint):
    build(ws, more=[{"at": 20, "integer": "{id}", "size": 2}, {"at": 22, "bytes": "{mac}", "size": 6}], unique="mac")
    command = ("provision", "out/p.panel", "--ledger", "line.db", "--units", "u.csv", "--unique", "id")
    ws.write("u.csv", f"serial,id,mac\n{first}\n{second}\n")
    assert "is a duplicate of line 2" in ws.fails(*command, "--port", "sim:a")
    ws.write("u.csv", f"serial,id,mac\n{first}\n")
    ws.run(*command, "--port", "sim:a")
    assert memory(ws, "a")[22:28] == bytes.fromhex("0200000000AB")
    assert "A1" in ws.run("ledger", "line.db", "--serial", "0200.0000.00ab").stdout
    ws.write("u.csv", f"serial,id,mac\n{second}\n")
    result = ws.run(*command, "--port", "sim:b", status=1)
    assert complaint in result.stdout + result.stderr


def test_a_serial_that_is_set_goes_to_one_unit_and_a_stray_name_to_none(ws):
    build(ws)
    said = provision(ws, "a", "--port", "sim:b", "--set", "serial=X", status=1)
    assert said.count("PASS") == said.count("FAIL") == 1
    assert "no {trm}" in ws.fails("provision", "out/p.panel", "--port", "sim:c", *COUNTER, "--set", "trm=3", status=2)


def test_a_serial_that_is_set_cannot_also_be_counted_or_scanned(ws):
    build(ws)
    for flags in (COUNTER, ["--trigger", "barcode"]):
        assert "would be ignored" in ws.fails("provision", "out/p.panel", "--port", "sim:a", "--set", "serial=X",
                                              *flags, status=2)


def test_a_known_unit_gets_other_values_only_by_update_and_otherwise_that_is_said(ws):
    build(ws, more=[{"at": 20, "integer": "{trim}", "size": 1}])
    provision(ws, "a", *COUNTER, "--set", "trim=3", "--hook", "false", status=4)
    assert "keeps its earlier trim" in provision(ws, "a", "--rework", "SN-001", "--set", "trim=4")
    assert "keeps its earlier trim" in provision(ws, "a", *COUNTER, "--set", "trim=4")
    assert "keeps" not in provision(ws, "a", *COUNTER, "--set", "trim=3") and memory(ws, "a")[20] == 3
    provision(ws, "a", "--update", "--set", "trim=4", "--hook", "false", status=4)
    assert "keeps" not in provision(ws, "a", "--update", "--set", "trim=5") and memory(ws, "a")[20] == 5
    assert "{trim}    5" in ws.run("ledger", "line.db", "--serial", "SN-001").stdout


def test_a_viewer_holds_up_no_station(ws):
    build(ws)
    provision(ws, "a", *COUNTER)
    with contextlib.closing(sqlite3.connect(ws / "line.db", isolation_level=None)) as viewer:
        viewer.execute("BEGIN")
        viewer.execute("SELECT * FROM attempts").fetchall()
        assert "PASS" in provision(ws, "b", *COUNTER)


def test_a_ledger_of_schema_1_keeps_its_rows_and_knows_its_numbers(ws):
    build(ws)
    shutil.copy(ROOT / "tests/released/1/ledger.db", ws / "line.db")
    with contextlib.closing(sqlite3.connect(ws / "line.db", isolation_level=None)) as database:
        database.execute("INSERT INTO claims VALUES ('S02')")
        for number, rework, result in ((2, 0, "failed"), (3, 1, "verified")):
            database.execute("INSERT INTO attempts VALUES (?, '2026-12-20T04:00:00Z', 'b', 'p', 'ab', 'S02', "
                             "?, ?, 0, 9, '')", (number, rework, result))
            database.execute("INSERT INTO unit_values VALUES (?, 'serial', 'S02')", (number,))
    old = (ws / "line.db").read_bytes()
    before = ws.run("ledger", "line.db", "--csv", "-").stdout
    assert "2 (100.0%)" in ws.run("ledger", "line.db").stdout and (ws / "line.db").read_bytes() == old
    assert "issued before" in provision(ws, "a", "--set", "serial=s02", status=1)
    assert ws.run("ledger", "line.db", "--csv", "-").stdout == before and (ws / "line.db").read_bytes() != old
    ws.run("upload", "out/p.panel", "--port", "sim:a", "--set", "serial=S01")
    assert "PASS  sim:a  S01  update" in provision(ws, "a", "--update")
