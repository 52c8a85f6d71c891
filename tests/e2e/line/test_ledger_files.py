"""A PASS is in a ledger that can be opened afterwards, and older ledgers lose nothing."""

import contextlib
import shutil
import sqlite3
import subprocess
from pathlib import Path

import pytest

from helpers import ROOT

PROVISION = ("provision", "kept.panel", "--counter", "serial=S##")
SCHEMA_2 = Path(__file__).with_name("schema_2.sql")


@pytest.fixture(autouse=True)
def bundle(ws):
    shutil.copy(ROOT / "tests/released/1/kept.panel", ws.folder)


def tables(path):
    """{table: [{column: value}]}"""
    with contextlib.closing(sqlite3.connect(path)) as database:
        database.row_factory = sqlite3.Row
        names = [row[0] for row in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        return {name: [dict(row) for row in database.execute(f"SELECT * FROM {name} ORDER BY rowid")]
                for name in names if name != "panelc_ledger"}


def old_ledger(ws, schema):
    if schema == 1:
        shutil.copy(ROOT / "tests/released/1/ledger.db", ws / "line.db")
        return
    with contextlib.closing(sqlite3.connect(ws / "line.db")) as database:
        database.executescript(SCHEMA_2.read_text())


@pytest.mark.parametrize("schema, next_serial", [(1, "S02"), (2, "S05")])
def test_an_older_ledger_is_read_as_it_is_and_keeps_every_cell_when_it_is_written(ws, schema, next_serial):
    old_ledger(ws, schema)
    file, before = (ws / "line.db").read_bytes(), tables(ws / "line.db")
    readings = [("ledger", "line.db"), ("ledger", "line.db", "--csv", "-"), ("ledger", "line.db", "--serial", "S01"),
                ("report", "line.db", "--format", "json")]
    said = [ws.run(*words).stdout for words in readings]
    assert (ws / "line.db").read_bytes() == file
    ws.run("ledger", "line.db", "--create")
    assert [ws.run(*words).stdout for words in readings] == said
    after = tables(ws / "line.db")
    assert after["refusals"] == []
    for name, rows in before.items():
        assert [{column: row[column] for column in rows[0]} for row in after[name]] == rows != []
    assert f"PASS  sim:a  {next_serial}" in ws.run(*PROVISION, "--ledger", "line.db", "--port", "sim:a").stdout


def test_the_units_of_schema_2_are_known_again(ws):
    old_ledger(ws, 2)

    def provision(module, *flags, status=0):
        return ws.run(*PROVISION, "--ledger", "line.db", "--port", f"sim:{module}", *flags, status=status).stdout
    for serial in ("S01", "S02", "S03", "S04"):
        ws.run("upload", "kept.panel", "--port", f"sim:{serial}", "--set", f"serial={serial}")
    assert "SKIP  sim:S01  S01" in provision("S01")
    assert "was scrapped" in provision("S03", status=1)
    assert "PASS  sim:S04  S04  rework" in provision("S04")
    shutil.copy(ws / "S02/eeprom.bin", ws / "S01")
    assert "both 'S02' and 'S01'" in provision("S01", "--update", status=1)


def test_a_copied_eeprom_does_not_pass_for_a_unit_of_schema_1(ws):
    old_ledger(ws, 1)
    ws.run("upload", "kept.panel", "--port", "sim:unit", "--set", "serial=S01")
    ws.write("copy/eeprom.bin", (ws / "unit/eeprom.bin").read_bytes())
    update = (*PROVISION, "--ledger", "line.db", "--update")
    assert "not what that unit passed with" in ws.run(*update, "--port", "sim:copy", status=1).stdout
    assert "SKIP  sim:unit  S01" in ws.run(*update, "--port", "sim:unit").stdout


def test_of_a_unit_of_schema_1_and_its_copy_only_one_is_updated(ws):
    shutil.copytree(ROOT / "tests/released/1", ws.folder, dirs_exist_ok=True)
    ws.write("kept.yaml", (ws / "kept.yaml").read_text().replace("integer: 513", "integer: 514"))
    ws.run("build", "kept.yaml", "-o", "out")
    ws.run("upload", "kept.panel", "--port", "sim:unit", "--set", "serial=S01")
    shutil.copytree(ws / "unit", ws / "copy")
    update = ("provision", "out/kept.panel", "--ledger", "ledger.db", "--update")
    assert "PASS  sim:unit  S01  update" in ws.run(*update, "--port", "sim:unit").stdout
    assert "it may be a copy" in ws.run(*update, "--port", "sim:copy", status=1).stdout
    assert "SKIP" in ws.run(*update, "--port", "sim:unit").stdout


def test_a_name_that_is_empty_is_refused(ws):
    assert "name is empty" in ws.fails(*PROVISION, "--port", "sim:a", "--ledger", "")
    assert "name is empty" in ws.fails("ledger", "", "--create")
    ws.write("j.yaml", 'bundle: kept.panel\nports: sim:a\ncounter: "serial=S#"\nledger: ""\n')
    assert "name is empty" in ws.fails("provision", "j.yaml")
    ws.run("provision", "kept.panel", "--port", "sim:a", "--trigger", "barcode", "--units", "", input="X\n", status=2)
    assert not (ws / "a").exists()


def test_a_ledger_that_is_moved_during_a_run_has_every_pass_and_gets_no_more(ws):
    line = ws.start(*PROVISION, "--ledger", "line.db", "--port", "sim:a", "--port", "sim:b", "--trigger", "barcode",
                    stdin=subprocess.PIPE)
    line.stdin.write("S01\n")
    line.stdin.flush()
    while not (text := line.stdout.readline()).startswith("PASS"):
        assert text
    (ws / "line.db").rename(ws / "archive.db")
    assert "FAIL  sim:b  the ledger was moved" in line.communicate("S02\n")[0]
    assert [(row["serial"], row["result"]) for row in tables(ws / "archive.db")["attempts"]] == [("S01", "verified")]


def test_an_export_does_not_replace_its_ledger(ws):
    old_ledger(ws, 2)
    before = tables(ws / "line.db")
    assert "replace the ledger" in ws.fails("ledger", "line.db", "--csv", "./line.db", status=2)
    assert tables(ws / "line.db") == before
