"""A secret is shown nowhere, even if it is given in the wrong place."""

import pytest

from helpers import sent
from station import build, memory, provision

KEY = "5EC2E7C0FFEE"


def test_a_secret_is_in_the_module_and_nowhere_else(ws):
    keys = {"more": [{"at": 20, "bytes": "{key}", "size": 6}], "secret": "key", "unique": "key"}
    build(ws, **keys)
    ws.write("u.csv", f"serial,key\nA1,{KEY}\n")
    said = provision(ws, "a", "--units", "u.csv", "--json", "--hook", "tee", "--hook-argument", "hook.json")
    build(ws, 300, **keys)
    said += provision(ws, "a", "--update")
    assert memory(ws, "a")[20:26] == bytes.fromhex(KEY)
    for rows in (f"A2,{KEY}", f"A3,{KEY}00", f"A4,{KEY}\nA5,{KEY}"):
        ws.write("u.csv", f"serial,key\n{rows}\n")
        said += ws.fails("provision", "out/p.panel", "--ledger", "line.db", "--port", "sim:b", "--units", "u.csv")
    for slip in (["--set", f"key:{KEY}"], ["--set", f"={KEY}"], ["--set", "key", KEY], [f"key={KEY}"],
                 ["--set", f"key:{KEY}=="], ["--secret", f"key={KEY}"], ["--secret", KEY]):
        said += ws.fails("upload", "out/p.panel", "--port", "sim:b", *slip, status=2)
        said += ws.fails("provision", "out/p.panel", "--port", "sim:b", "--update", *slip, status=2)
    ws.write("u.csv", f"serial,key\nA1,{KEY}\n")
    said += ws.run("provision", "out/p.panel", "--ledger", "line.db", "--port", "sim:b", "--units", "u.csv",
                   "--trigger", "barcode", input=KEY.lower() + "\n", status=1).stdout
    trace = ws.upload_trace("out/p.panel", "--set", "serial=A1", "--set", f"key={KEY}")
    assert b"A1" in sent(trace) and bytes.fromhex(KEY)[:3] not in sent(trace)
    said += (ws / "hook.json").read_text() + (ws / "line.db").read_bytes().decode("latin-1")
    assert KEY[:6] not in said.upper().replace(":", "")


@pytest.mark.parametrize("text, complaint", [
    (f"serial,key\nA1,{KEY},more\n", "u.csv:2:17: error: this row has 3 values"),
    (f'serial,key\nA1,"{KEY}\n', "u.csv:2:4: error: this quote is never closed"),
    (f"A1,{KEY}\n", "u.csv:1:1: error: no header row"),
], ids=["extra value", "open quote", "no header"])
def test_a_malformed_list_does_not_quote_its_secrets(ws, text, complaint):
    build(ws, more=[{"at": 20, "bytes": "{key}", "size": 6}], secret="key")
    ws.write("u.csv", text)
    said = ws.fails("provision", "out/p.panel", "--ledger", "line.db", "--port", "sim:a", "--units", "u.csv")
    assert complaint in said and KEY not in said


def build_with_mac(ws):
    build(ws, more=[{"at": 20, "bytes": "{key}", "size": 6}, {"at": 26, "bytes": "{mac}", "size": 2}], secret="key",
          unique="mac")


def complaint_without_key(ws, *words):
    result = ws.run(*words, status=None)
    said = result.stdout + result.stderr
    assert result.returncode in (1, 2) and KEY[2:8] not in said.upper(), said
    return said


@pytest.mark.parametrize("verb", ["upload", "provision"])
def test_a_secret_in_another_values_place_is_not_quoted(ws, verb):
    build_with_mac(ws)
    for values, complaint in [
            (["serial=A1", f"mac=0102,key={KEY}"], "a --set of its own"),
            ([f"serial=A1,key={KEY}", "mac=0102"], "a --set of its own"),
            (["serial=A1", f"mac={KEY}", "key=0102"], "does not suit"),
            (["serial=A1", f"mac={KEY}", "key=010203040506"], "the value for {mac} is not 2 bytes"),
            ([f"serial={KEY}", "mac=0102", "key=010203040506"], "the value for {serial}"),
            (["serial=A1", "mac=0102", f"kye={KEY}"], "no {kye}; did you mean 'key'")]:
        flags = [f"--set={value}" for value in values]
        assert complaint in complaint_without_key(ws, verb, "out/p.panel", "--port", "sim:a", *flags)
    for slip in (["--set", "key", KEY], ["--set", "key=", KEY], [f"key={KEY}"]):
        assert "no bundle is named" in complaint_without_key(ws, verb, "--port", "sim:a", *slip)


def test_a_secret_in_another_column_is_not_quoted(ws):
    build_with_mac(ws)
    for rows in (f"A1,{KEY},010203040506", f"{KEY},0102,010203040506", f"A1,={KEY},010203040506",
                 f"A1,{KEY},01\nA2,{KEY},02", f"A1,{KEY}\u200b,010203040506"):
        ws.write("u.csv", f"serial,mac,key\n{rows}\n")
        assert "u.csv:2:" in complaint_without_key(ws, "provision", "out/p.panel", "--port", "sim:a", "--units",
                                                   "u.csv", "--pattern", "A#")


def test_a_mistake_in_a_job_is_placed_and_not_quoted(ws):
    build_with_mac(ws)
    ws.write("u.csv", "serial,mac,key\nA1,0102,010203040506\n")
    for lines, complaint in [
            ("sett: {key: K}", "j.yaml:4:1: error: unknown key 'sett'; did you mean 'set'?"),
            ("set: key=K", "j.yaml:4:6"), ("set: [key=K]", "j.yaml:4:6"), ('set: {key: "K}', "j.yaml:4:12"),
            ("set:\n  key: K\n  key: K", "j.yaml:6:3"), ("set: {key: K, mac: [1]}", "j.yaml:4:"),
            ("set: {key: *K}", "j.yaml:4:"), ("set: {key: !K }", "j.yaml:4:"), ("key=K: 1", "j.yaml:4:1"),
            ("set: {key K}", "j.yaml:4:"), ("quota: K", "j.yaml:4:8"), ("trigger: K", "j.yaml:4:10"),
            ("key: K\nunits: u.csv", "the one named by 'key'"), ("unique: K\nunits: u.csv", "named by 'unique'"),
            ("key: K\ntrigger: barcode", "needs a value"), ("secret: K\nunits: u.csv", "names no value")]:
        ws.write("j.yaml", f"bundle: out/p.panel\nledger: l.db\nports: sim:a\n{lines.replace('K', KEY)}\n")
        assert complaint in complaint_without_key(ws, "provision", "j.yaml"), lines
