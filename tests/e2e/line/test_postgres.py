"""A ledger on a real server that restarts, freezes, and has rules of its own."""

import contextlib
import shutil
import sqlite3
import subprocess
from pathlib import Path

import pytest

from helpers import ROOT, eventually
from postgres import running_server


@pytest.fixture(scope="module")
def shared_server():
    with running_server() as server:
        yield server


@pytest.fixture
def server(shared_server):
    shared_server.sql("DROP SCHEMA public CASCADE; CREATE SCHEMA public; ALTER DATABASE postgres RESET ALL")
    return shared_server


def command(ws, ledger):
    ws.build([], device="sgd-a", eeprom=[{"at": 0, "text": "{serial}", "size": 8}])
    return ["provision", "out/p.panel", "--ledger", ledger, "--counter", "serial=S##"]


class Line:
    """A station that takes a unit at each Enter."""

    def __init__(self, ws, *words):
        self.ws = ws
        self.process = ws.start(*words, "--port", "sim:socket", "--trigger", "key", stdin=subprocess.PIPE)

    def start(self, fresh=True):
        if fresh:
            shutil.rmtree(self.ws / "socket", ignore_errors=True)
        self.process.stdin.write("\n")
        self.process.stdin.flush()

    def result(self):
        while (text := self.process.stdout.readline())[:4] not in ("PASS", "FAIL", "SKIP"):
            assert text
        return text

    def unit(self, fresh=True):
        self.start(fresh)
        return self.result()


def test_a_station_outlasts_a_restart_and_a_frozen_server(ws, server):
    line = Line(ws, *command(ws, server.url))
    assert "PASS  sim:socket  S01" in line.unit()
    server.stop()
    server.start()
    assert "PASS  sim:socket  S02" in line.unit()
    server.stop()
    assert "FAIL  sim:socket  cannot use" in line.unit()
    server.start()
    assert "PASS  sim:socket  S03" in line.unit()
    with server.frozen():
        assert "FAIL  sim:socket  cannot use the PostgreSQL ledger (the server does not answer)" in line.unit()
    assert "PASS  sim:socket  S04" in line.unit()
    line.process.communicate()
    passed = server.sql("SELECT serial FROM attempts WHERE result = 'verified' ORDER BY id")
    assert passed == ["S01", "S02", "S03", "S04"]


def test_a_unit_whose_result_is_lost_fails_and_keeps_its_number(ws, server):
    ws.write("hook.sh", "touch waiting; while [ ! -e go ]; do sleep 0.05; done")
    line = Line(ws, *command(ws, server.url), "--hook", "sh", "--hook-argument", "hook.sh")
    line.start()
    eventually((ws / "waiting").exists)
    server.stop()
    ws.write("go", "")
    assert "FAIL  sim:socket  S01" in line.result()
    server.start()
    assert "PASS  sim:socket  S01" in line.unit(fresh=False)
    line.process.communicate()
    assert server.sql("SELECT result FROM attempts ORDER BY id") == ["failed", "verified"]


def test_strict_isolation_and_a_role_without_create(ws, server):
    assert "holds no ledger" in ws.fails(*command(ws, server.url), "--port", "sim:a", "--existing-ledger")
    ws.run("ledger", server.url, "--create")
    server.sql("""ALTER DATABASE postgres SET default_transaction_isolation = 'serializable';
                  CREATE ROLE bench LOGIN; GRANT USAGE ON SCHEMA public TO bench;
                  GRANT SELECT, INSERT, UPDATE ON ALL TABLES IN SCHEMA public TO bench""")
    words = command(ws, f"dbname=postgres user=bench host=127.0.0.1 port={server.port}")
    stations = [ws.start(*words, *(f"--port=sim:{name}{n}" for n in range(6))) for name in "ab"]
    assert [station.communicate()[0].count("PASS") for station in stations] == [6, 6]
    assert not list(ws.folder.glob("dbname*"))


def dump_of_schema(ws, schema):
    if schema == 2:
        return Path(__file__).with_name("schema_2.sql").read_text()
    shutil.copy(ROOT / "tests/released/1/ledger.db", ws / "old.db")
    with contextlib.closing(sqlite3.connect(ws / "old.db")) as old:
        return "\n".join(old.iterdump())


@pytest.mark.parametrize("schema, next_serial", [(1, "S02"), (2, "S05")])
def test_an_older_schema_is_brought_up_to_date(ws, server, schema, next_serial):
    server.sql(dump_of_schema(ws, schema))
    before = ws.run("ledger", server.url, "--csv", "-").stdout
    assert next_serial in ws.run(*command(ws, server.url), "--port", "sim:a").stdout
    assert ws.run("ledger", server.url, "--csv", "-").stdout.startswith(before)


@pytest.mark.parametrize("ledger", [
    "postgresql://line:hunter2%zz@127.0.0.1:{port}/postgres", "postgresql://line:hunter2@[127.0.0.1:{port}/postgres",
    "postgresql://line@127.0.0.1:{port}/x:hunter2@y", "postgress://line:hunter2@127.0.0.1:{port}/postgres",
    "postgresql:/line:hunter2@127.0.0.1:{port}/postgres", "host=127.0.0.1 port={port} password=my hunter2"])
def test_no_password_is_printed(ws, server, ledger):
    message = ws.fails("ledger", ledger.format(port=server.port))
    assert "PostgreSQL" in message and "hunter2" not in message
