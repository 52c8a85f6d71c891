import csv
import hashlib
import io
import json
import os
import random
import shutil
import sqlite3
import time
import zlib

import pytest

from helpers import BODY, same
from postgres import running_server

FIELDS = [{"at": 0, "text": "{serial}", "size": 8}]


def bundle(ws, eeprom=FIELDS, **keys):
    ws.build([{"text": "Hi"}], fonts=BODY, eeprom=eeprom, **keys)
    return ["provision", "out/p.panel", "--ledger", "line.db"]


def serial_of(folder):
    return (folder / "eeprom.bin").read_bytes()[:8].rstrip(b"\0\xff").decode()


def records(ws, ledger="line.db"):
    return list(csv.DictReader(io.StringIO(ws.run("ledger", ledger, "--csv", "-").stdout.lstrip("\ufeff"))))


def test_each_unit_gets_its_values_and_a_record(ws):
    command = bundle(ws, FIELDS + [{"at": 8, "integer": "{trim value}", "size": 2}, {"at": 10, "checksum": "crc32"}])
    ws.write("u.csv", "Lot 7\r\n\r\n SERIAL ;Trim Value;Note\r\n0007;-2;=cmd()\r\n;;\r\n0008;300;x') --\r\n"
             .encode("utf-16"))
    ws.run(*command, "--units", "u.csv", "--port", "sim:a", "--port", "sim:b", "--station", "bench")
    assert {(ws / name / "eeprom.bin").read_bytes()[:14] for name in "ab"} == {
        head + zlib.crc32(head).to_bytes(4, "big") for head in (b"0007\0\0\0\0\xff\xfe", b"0008\0\0\0\0\x01\x2c")}
    rows = sorted(records(ws), key=lambda row: row["serial"])
    assert [(row["serial"], row["result"], row["station"], row["value_note"]) for row in rows] == [
        ("0007", "verified", "bench", "'=cmd()"), ("0008", "verified", "bench", "x') --")]
    assert rows[0]["bundle"] == hashlib.sha256((ws / "out/p.panel").read_bytes()).hexdigest()
    assert "every serial number is used" in ws.run(*command, "--units", "u.csv", "--port", "sim:c", status=1).stdout


@pytest.mark.parametrize("device", ["digole-color-160x128", "web4robot-16x2"])
def test_the_serial_number_is_on_the_start_screen(ws, device):
    ws.build([{"field": {"name": "n", "value": "No {serial}", "max": 9, "example": "No A-042"}}], device=device,
             fonts=BODY, splash="s")
    said = ws.run("provision", "out/p.panel", "--counter", "serial=A-###", "--first", "42", "--port", "sim:a").stdout
    assert "UNVERIFIED  sim:a  A-042  written, not verified" in said
    assert same(ws.picture("a/boot.png"), ws.picture())
    ws.run("provision", "out/p.panel", "--counter", "serial=A-###", "--first", "43", "--port", "sim:b")
    assert not same(ws.picture("b/boot.png"), ws.picture())


def test_a_failed_unit_keeps_its_number_until_it_is_reworked(ws):
    command = bundle(ws)
    ws.write("bad/write-protect", "")
    (ws / "good").mkdir()
    events = [json.loads(line) for line in ws.run(*command, "--counter", "serial=S##", "--port", "sim:[bg]*",
                                                  "--port", "absent", "--json", status=4).stdout.splitlines()]
    results = {event["port"]: event for event in events if event["event"] == "result"}
    assert [results[port]["status"] for port in ("sim:good", "sim:bad", "absent")] == ["PASS", "FAIL", "FAIL"]
    ws.run(*command, "--counter", "serial=S##", "--port", "sim:next")
    assert serial_of(ws / "next") == "S03"

    (ws / "bad/write-protect").unlink()
    assert "has passed" in ws.run(*command, "--rework", "S03", "--port", "sim:bad", status=1).stdout
    ws.run(*command, "--rework", results["sim:bad"]["serial"], "--port", "sim:bad")
    assert serial_of(ws / "bad") == results["sim:bad"]["serial"]
    report = ws.run("ledger", "line.db").stdout
    assert "2 (66.7%)" in report and "3 (100.0%)" in report and "median" in report


def test_a_stuck_unit_delays_no_other(ws):
    command = bundle(ws)
    _, silent = os.openpty()
    with ws.module():
        line = ws.start(*command, "--counter", "serial=S#", "--port", os.ttyname(silent), "--port", "tty")
        verdicts = [text.split()[:2] for text in line.stdout if text[:4] in ("PASS", "FAIL")]
    assert verdicts == [["PASS", "tty"], ["FAIL", os.ttyname(silent)]] and line.wait() == 3


def test_a_loop_waits_for_the_next_adapter_and_skips_a_finished_unit(ws):
    line = ws.start(*bundle(ws), "--counter", "serial=S#", "--port", "sim:socket*", "--loop", "--count", "2")

    def expect(word):
        while word not in (text := line.stdout.readline()):
            assert text
    (ws / "socket1").mkdir()
    expect("PASS  sim:socket1  S1")
    (ws / "socket1").rename(ws / "done")
    expect("waiting for the next unit")
    (ws / "done").rename(ws / "socket2")
    expect("SKIP  sim:socket2  S1")
    (ws / "socket1").mkdir()
    expect("PASS  sim:socket1  S2")
    assert line.wait() == 0


def test_a_key_or_a_scanned_code_starts_a_unit(ws):
    command = bundle(ws) + ["--port", "sim:a", "--loop"]
    said = ws.run(*command, "--trigger", "key", "--counter", "serial=S#", input="\n\n").stdout
    assert said.count("PASS") == said.count("SKIP") == 1
    shutil.rmtree(ws / "a")
    said = ws.run(*command, "--trigger", "barcode", input="S1\n0042\n", status=1).stdout
    assert "issued before" in said and serial_of(ws / "a") == "0042"


def test_a_terminal_gets_a_live_table(ws):
    master, slave = os.openpty()
    ws.start(*bundle(ws), "--counter", "serial=S#", "--port", "sim:a", stdout=slave).wait()
    assert b"\033[1;32msim:a  S1      PASS" in os.read(master, 1 << 16)


def test_a_newer_ledger_is_refused(ws):
    command = bundle(ws) + ["--counter", "serial=S#", "--port", "sim:a"]
    ws.run(*command)
    with sqlite3.connect(ws / "line.db") as database:
        database.execute("UPDATE panelc_ledger SET version = version + 1")
    assert "newer panelc" in ws.fails(*command)


def test_a_ledger_is_read_while_a_station_holds_it(ws):
    ws.run(*bundle(ws), "--counter", "serial=S#", "--port", "sim:a")
    with sqlite3.connect(ws / "line.db") as station:
        station.execute("BEGIN IMMEDIATE")
        assert [row["serial"] for row in records(ws)] == ["S1"]


@pytest.fixture(params=["sqlite", "postgresql"])
def ledger(request):
    if request.param == "sqlite":
        yield "line.db"
        return
    with running_server() as server:
        yield server.url


def test_two_stations_killed_at_random_never_issue_a_number_twice(ws, ledger):
    command = bundle(ws, device="sgd-a")[:2] + ["--ledger", ledger, "--counter", "serial=S####"]
    generator = random.Random(1)
    cycle = 0
    for round_number in range(26):
        start = time.monotonic()
        stations = [ws.start(*command, *(f"--port=sim:unit{round_number}{name}{n}" for n in range(4))) for name in "ab"]
        for station in stations:
            if round_number % 5:
                time.sleep(generator.uniform(0, cycle * 0.7))
                station.kill()
            assert station.communicate()[1] == "" and station.returncode in (0, -9)
        cycle = cycle or time.monotonic() - start
    issued = [serial_of(path.parent) for path in ws.folder.glob("unit*/eeprom.bin")]
    rows = records(ws, ledger)
    assert len(issued) == len(set(issued)) >= 48 and len({row["serial"] for row in rows}) == len(rows)
    assert {row["serial"] for row in rows if row["result"] == "verified"} <= set(issued) <= {r["serial"] for r in rows}
    assert len(rows) < 26 * 8
