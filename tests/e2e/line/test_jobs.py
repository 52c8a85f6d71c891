"""The operator's side of a line: job files, scans, the display test, hooks and reports."""

import csv
import fcntl
import hashlib
import io
import json
import os
import re
import shutil
import struct
import subprocess
import sys
import termios

import yaml

from helpers import BODY, ROOT, THERMOSTAT, same


def job(ws, **keys):
    """Writes jobs/j.yaml, so that its paths do not start where panelc runs."""
    if not (ws / "out").exists():
        ws.build([{"text": "Hi"}], fonts=BODY, eeprom=[{"at": 0, "text": "{serial}", "size": 16}])
    keys = {"bundle": "../out/p.panel", "ledger": "../line.db", "counter": "serial=S##", **keys}
    ws.write("jobs/j.yaml", yaml.safe_dump({key: value for key, value in keys.items() if value is not None}))
    return ["provision", "jobs/j.yaml"]


def results(ws):
    rows = csv.DictReader(io.StringIO(ws.run("ledger", "line.db", "--csv", "-").stdout))
    return [(row["serial"], row["result"], row["detail"]) for row in rows]


def good(ws):
    return sorted(serial for serial, result, _ in results(ws) if result == "verified")


def test_the_example_job_runs(ws):
    shutil.copytree(THERMOSTAT.parent, ws.folder, dirs_exist_ok=True)
    ws.run("build", "thermostat.yaml", "-o", "line/out")
    assert ws.run("provision", "line/job.yaml", input="\ny\ny\n").stdout.count("PASS") == 2


def test_a_job_pins_its_bundle_and_its_ledger_and_cannot_be_overruled(ws):
    command = job(ws, ports="sim:a", sha256="0" * 64)
    digest = hashlib.sha256((ws / "out/p.panel").read_bytes()).hexdigest()
    assert digest in ws.fails(*command) and digest in ws.run("info", "out/p.panel").stdout
    ws.fails(*job(ws, ports="sim:a", sha256=digest, create_ledger=False))
    assert "--first cannot go with a job" in ws.fails(*job(ws, ports="sim:a"), "--first", "5", status=2)
    assert "did you mean 'quota'" in ws.fails(*job(ws, ports="sim:a", quots=1))
    assert not (ws / "line.db").exists() and not (ws / "a").exists()
    ws.run(*job(ws, ports="sim:a", sha256=digest.upper(), first=7), "--port", "sim:b")
    assert good(ws) == ["S07"] and (ws / "b").exists() and not (ws / "a").exists()


def test_every_flag_is_a_key_of_the_job_or_the_operators(ws):
    flags = set(re.findall(r"^ +(?:-\w, )?--([a-z-]+)", ws.run("provision", "--help").stdout, re.M))
    section = (ROOT / "docs/reference.md").read_text().split("### Job file")[1].split("\n#")[0]
    keys = {key.replace("_", "-") for key in re.findall(r"^\| `(\w+)`", section, re.M)}
    spelt_otherwise = {"port", "loop", "hook-argument", "existing-ledger"}
    assert flags - keys - spelt_otherwise == {"rework", "recheck", "kept", "json", "quiet", "help"}


def test_a_quota_holds_across_stations_and_restarts(ws):
    command = job(ws, lot="L1", quota=5)
    ws.write("bad/write-protect", "")
    ws.run(*command, "--port", "sim:bad", "--port", "sim:first", status=4)
    stations = [ws.start(*command, "--station", name, *(f"--port=sim:{name}{n}" for n in range(4))) for name in "ab"]
    said = "".join(station.communicate()[0] for station in stations)
    assert said.count("PASS") == said.count("STOP") == 4 and len(good(ws)) == 5
    assert sorted(serial for serial, _, _ in results(ws)) == [f"S0{number}" for number in range(1, 7)]
    assert "quota" in ws.run(*command, "--port", "sim:late", status=1).stdout
    ws.run(*job(ws, lot="L2", quota=1, trigger="key"), "--port", "sim:late", input="\n\n\n")
    assert len(good(ws)) == 6


def test_a_scan_must_fit_the_pattern(ws):
    for keys, code in (({}, "S42"), ({"counter": None, "pattern": ["X#", "Y@"]}, "YZ")):
        command = job(ws, ports=[f"sim:{code}a", f"sim:{code}b"], trigger="barcode", **keys)
        said = ws.run(*command, input=f"4006381333931\n{code}\n", status=1).stdout
        assert "'4006381333931' does not fit the pattern" in said and f"PASS  sim:jobs/{code}a  {code}" in said
        assert "1 unit passed and 0 failed; 1 scan refused" in said and (ws / f"jobs/{code}a/eeprom.bin").exists()
    figures = ws.run("ledger", "line.db").stdout
    assert figures.count("'4006381333931' does not fit") == 2 and "2 (100.0%)" in figures
    assert [serial for serial, _, _ in results(ws)] == ["S42", "YZ"]


def test_a_scan_for_a_busy_socket_goes_to_no_other(ws):
    ws.write("jobs/hook.sh", "while [ ! -e go ]; do sleep 0.02; done")
    line = ws.start(*job(ws, trigger="barcode", hook=["sh", "hook.sh"]), "--port", "sim:a", "--port", "sim:b",
                    stdin=subprocess.PIPE)
    line.stdin.write("sim:a\nS01\nsim:a\nS02\n")
    line.stdin.flush()
    while not (text := line.stdout.readline()).startswith(("FAIL", "sim:b  connect")):
        assert text
    ws.write("jobs/go", "")
    line.communicate()
    assert "sim:a  this socket is busy" in text and good(ws) == ["S01"]


def test_the_hook_gets_the_unit_as_data_and_decides(ws):
    ws.write("jobs/u.csv", "serial\n$(touch x);'\nbad\nslow\n")
    ws.write("jobs/hook.py", "import json, sys, time\nunit = json.load(sys.stdin)\n"
             "if unit['serial'] == 'slow': time.sleep(600)\n"
             "if unit['serial'] == 'bad': sys.exit('noise\\nout of labels')\n"
             "json.dump([sys.argv[1:], unit], open('seen.json', 'w'))\n")
    keys = {"counter": None, "units": "u.csv", "lot": "L", "hook": [sys.executable, "hook.py", "a b", "*"]}
    ws.run(*job(ws, **keys), "--port", "sim:a")
    ws.run(*job(ws, **keys), "--port", "sim:b", status=4)
    ws.run(*job(ws, hook_seconds=1, **keys), "--port", "sim:c", status=4)
    words, unit = json.loads((ws / "jobs/seen.json").read_text())
    assert words == ["a b", "*"] and not (ws / "jobs/x").exists()
    assert (unit["serial"], unit["lot"], unit["port"], unit["verified"]) == ("$(touch x);'", "L", "sim:a", True)
    passed, refused, late = results(ws)
    assert passed[1] == "verified"
    assert refused[1:] == ("failed", "the hook refused the unit with status 1: out of labels")
    assert late[1] == "failed" and "stopped after" in late[2]
    assert "not a program" in ws.fails(*job(ws, hook="./absent"), "--port", "sim:d")


def test_each_verdict_is_for_the_socket_that_was_asked_about(ws):
    read_end, write_end = os.pipe()
    line = ws.start(*job(ws, ports=["sim:a", "sim:b", "sim:c"], display_test="s"), "--json", stdin=read_end)
    answers, asked, statuses = [b"maybe\nn\n", b"Y\n"], [], {}
    for event in map(json.loads, line.stdout):
        if event["event"] == "result":
            statuses[event["port"]] = event["status"]
        if "look right" in event.get("for", ""):
            asked.append(event["port"])
            if answers:
                os.write(write_end, answers.pop(0))
            else:
                os.close(write_end)
    assert line.wait() == 4 and [statuses[port] for port in asked] == ["FAIL", "PASS", "FAIL"]
    assert same(ws.picture(asked[1][4:] + "/screen.png"), ws.picture())


def test_the_station_outlives_the_reader_of_its_events(ws):
    line = ws.start(*job(ws, ports=["sim:a", "sim:b", "sim:c"]), "--json")
    line.stdout.close()
    assert line.stderr.read().count("PASS") == 3 and line.wait() == 0 and len(good(ws)) == 3


def test_32_sockets_fit_a_small_terminal(ws):
    master, slave = os.openpty()
    fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    ws.start(*job(ws, ports=[f"sim:usb{n}" for n in range(32)], trigger="barcode"), stdout=slave,
             stdin=open(os.devnull)).wait()
    shown = re.sub(r"\033\[[0-9;]*m", "", os.read(master, 1 << 16).decode())
    lines = shown[shown.index(">usb0"):].splitlines()
    assert len(lines) < 24 and max(map(len, lines)) < 80 and "NEXT  sim:jobs/usb0" in shown
    assert {f"usb{n}" for n in range(32)} <= set(re.findall(r"usb\d+", "\n".join(lines)))


def test_reports_agree_and_keep_text_as_text(ws):
    lot = "=<script>alert(1)</script>"
    ws.write("bad/write-protect", "")
    ws.run(*job(ws, lot=lot, station="one"), "--port", "sim:bad", status=4)
    ws.run(*job(ws, lot=lot, station="one"), "--port", "sim:a")
    (ws / "bad/write-protect").unlink()
    (ws / "bad").rename(ws / "mended")
    ws.run(*job(ws, lot=lot, station="two"), "--port", "sim:mended", "--rework", "S01")
    ws.run(*job(ws, lot="B", station="two"), "--port", "sim:b")

    report = json.loads(ws.run("report", "line.db", "--format", "json").stdout)

    def figures(group):
        fields = ("units", "good", "first_pass_yield", "attempts", "failed_attempts")
        return {row["name"]: tuple(row[field] for field in fields) for row in report[group]}
    assert figures("by_lot") == {lot: (2, 2, 0.5, 3, 1), "B": (1, 1, 1, 1, 0)}
    assert figures("by_station") == {"one": (2, 2, 0.5, 2, 1), "two": (1, 1, 1, 2, 0)}
    assert figures("by_port")["one sim:bad"] == (1, 1, 0, 1, 1) and figures("by_port")["two sim:mended"][2] is None
    assert sum(row["units"] for row in report["by_day"]) == 3 and report["failures"][0]["attempts"] == 1

    assert f"lot,'{lot},2,2,1,0.5,1.0" in ws.run("report", "line.db", "--format", "csv", "--by", "lot").stdout
    assert re.search(r"all +1 +1 +100.0%", ws.run("report", "line.db", "--lot", "B").stdout)
    assert re.search(r"all +0 +0 +-", ws.run("report", "line.db", "--until", "2001-01-01").stdout)
    ws.run("report", "line.db", "-o", "r.html")
    page = (ws / "r.html").read_text()
    assert "&lt;script&gt;" in page and not re.search("<script|src=|href=", page)
    assert "replace the ledger" in ws.fails("report", "line.db", "-o", "line.db", status=2)
