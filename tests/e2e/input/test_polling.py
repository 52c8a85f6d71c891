"""NAME_poll(): against `panelc simulate` with hands on it, and against a line that loses and garbles answers."""

from subprocess import PIPE, Popen

import pytest

from helpers import sent
from input_helpers import TOUCH, Panel
from toolchains import STRICT

BUTTON = {"button": {"name": "ok", "x": 10, "y": 260, "width": 40, "height": 30, "value": "OK"}}
PORTRAIT = {"rotation": 90}


def poll_while(ws, panel, deeds):
    """The event of one poll after each deed."""
    ws.write("main.c", '#include "serial_io.h"\n#include "events.h"\nint main(void) {\n'
             "open_port(); p_start(&io); p_show_s(&io);\n"
             "while (getchar() != EOF) print_event(p_poll(&io, &event));\nreturn 0;\n}\n")
    ws.tool("gcc", "-std=c99", *STRICT, "-DPANELC_POLL_MS=30000", "main.c")
    ws.run("upload", "out/p.panel", "--port", "sim:module")
    module = ws.start("simulate", "--device", panel.device, "--link", "tty", "--state", "module", "--hands", "hands")
    try:
        assert module.stdout.readline()
        with Popen("./a.out", cwd=ws.folder, text=True, stdin=PIPE, stdout=PIPE) as host:
            events = []
            for deed in deeds:
                if deed:
                    with open(ws / "hands", "a") as hands:
                        print(deed, file=hands)
                    assert module.stdout.readline().strip() == deed
                print(end="p", file=host.stdin, flush=True)
                events += panel.events(host.stdout.readline())
        return events
    finally:
        module.terminate()


def test_a_turned_touch_panel(ws):
    panel = Panel(ws, TOUCH, [BUTTON], settings=PORTRAIT)
    # Turned clockwise, the button lies at the top left of the glass.
    assert poll_while(ws, panel, ["", "touch 30 10", "touch 59 49", "lift", "touch 60 10", "lift"]) == [
        "", "pressed ok", "", "released ok clicked ok", "", ""]


def test_a_keypad(ws):
    panel = Panel(ws, "web4robot-16x2", [{"text": "A"}])
    assert poll_while(ws, panel, ["", "key 16", "", "key 17", "key 1"]) == ["", "key 16", "", "", "key 1"]


def test_a_line_that_no_hand_could_mean_is_named(ws):
    ws.write("hands", "poke 1\ntouch 320 0\nlift\n")
    module = ws.start("simulate", "--device", TOUCH, "--link", "tty", "--hands", "hands")
    assert module.stdout.readline() and module.stdout.readline() == "lift\n"
    module.terminate()
    said = module.communicate(timeout=30)[1]
    assert "write 'touch X Y'" in said and "from 0 to 319" in said


# What the line gives, read by read. A "-" is a read that times out. Bytes before a "|" are waiting already.
SCRIPTED = """
static const char* script;
static int scripted_read(void* user, uint16_t timeout_ms) {
  unsigned byte;
  (void)user;
  while (*script == ' ' || (*script == '|' && timeout_ms)) ++script;
  if (!*script || *script == '|') return -1;
  if (*script == '-') return ++script, -1;
  sscanf(script, "%2x", &byte);
  script += 2;
  return (int)byte;
}
static void poll_with(panelc_io line, const char* given) {
  panelc_event* const noise = memset(&event, 0x55, sizeof event);
  line.read = scripted_read;
  script = given;
  print_event(p_poll(&line, noise));
}
"""
NONE, ON_IT = "|FF FF FF FF", "|00 14 01 0E"
TIMEOUT = "status 1"


def polled(ws, panel, answers):
    ws.write("out/events.h", '#include <string.h>\n#include_next "events.h"\n' + SCRIPTED)
    panel.flags.append("-Wno-pedantic")
    parts = panel.run("", *(f'poll_with(io, "{answer}")' for answer in answers))
    assert {sent(part)[:6] for part in parts[1:]} == {b"RPNXYI"}
    return list(zip(answers, panel.events("".join(parts))))


@pytest.mark.parametrize("link, quirks, story", [
    ("uart", "{}", [
        (NONE, ""), ("|", TIMEOUT), ("|00 14 01", TIMEOUT),
        # The rest of that answer comes late, and with the next would make a point on the button.
        ("|00 14 01 0E FF FF", TIMEOUT), (NONE, ""), (ON_IT, "pressed ok"),
        ("|FF FF", TIMEOUT), ("FF FF " + ON_IT, ""), ("|0E 00 14 01", ""), ("|FF 10 FF 23", "released ok clicked ok"),
        ("00 |14 01 0E FF FF FF FF", TIMEOUT), (NONE, "")]),
    ("uart", "{untouched: beyond}", [(NONE, ""), (ON_IT, "pressed ok"), ("|0F FF 0F FF", "released ok clicked ok")]),
    ("i2c", "{}", [(NONE, ""), ("|FF FF", TIMEOUT), (ON_IT, "pressed ok")]),
    ("i2c", "{unread_touch: kept}", [
        (NONE, ""), ("|00 14", TIMEOUT), ("|00 14 FF FF FF FF", ""), (ON_IT, "pressed ok")])])
def test_a_missing_short_or_late_answer_is_no_event(ws, link, quirks, story):
    ws.write("mine.yaml", f"extends: {TOUCH}\nquirks: {quirks}\n")
    panel = Panel(ws, "mine.yaml", [BUTTON], settings={**PORTRAIT, "link": link})
    assert polled(ws, panel, [answer for answer, _ in story]) == story


@pytest.mark.parametrize("delay, least_us", [("short", 5000), ("long", 50000)])
def test_a_key_is_fetched_over_i2c_once_it_is_ready(ws, delay, least_us):
    ws.write("mine.yaml", f"extends: web4robot-16x2\nquirks: {{key_delay: {delay}}}\n")
    panel = Panel(ws, "mine.yaml", [{"text": "A"}], settings={"link": "i2c"})
    poll = panel.run("", "panelc_event event; p_poll(&io, &event)")[1]
    waited = sum(int(line[2:]) for line in poll.split("A 45")[0].splitlines() if line[0] == "W")
    assert poll.startswith("I 4C FE 1B\n") and least_us <= waited < least_us + 6000


@pytest.mark.parametrize("keys, settings, can_poll", [
    ("touch_panel: false", {}, False), ("uart_replies: false", {}, False),
    ("uart_replies: false", {"link": "i2c"}, True), ("firmware: '3.1'", {"link": "i2c"}, False)])
def test_only_a_module_that_can_answer_is_polled(ws, keys, settings, can_poll):
    ws.write("mine.yaml", f"extends: {TOUCH}\n{keys}\n")
    assert ("p_poll(" in Panel(ws, "mine.yaml", [], settings=settings).header) == can_poll
