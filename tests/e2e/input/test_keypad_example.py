"""The lock of examples/keypad, as an Arduino sketch in simavr, with a finger on its panel."""

import re

from helpers import ROOT, same
from toolchains import UNO, avr_runner, build_sketch, on_host

EXAMPLE = ROOT / "examples/keypad"
DEVICE = "digole-color-240x320-flash"
LIFTED = ["65535 65535"]
KEYS = {key: f"{44 + 76 * (index % 3)} {107 + 59 * (index // 3)}" for index, key in enumerate("123456789<0>")}


def typed(keys):
    return [point for key in keys for point in (KEYS[key], *LIFTED)]


def test_the_lock_opens_to_its_code_dims_and_sleeps(ws):
    ws.run("build", EXAMPLE / "keypad.yaml", "-o", "out")
    ws.tool("avr-gcc", f"-mmcu={UNO}", "-std=c99", "-Os", "-Wall", "-Wextra", "-Werror", "-Iout", "-ffunction-sections",
            "-fdata-sections", "-c", EXAMPLE / "lock.c")
    build_sketch(ws, (EXAMPLE / "keypad.ino").read_text(), flags=[f"-I{EXAMPLE}"], objects=["lock.o"])

    entry = "keypad_show_locked(&io); keypad_enable_enter(&io, 0);"
    empty = entry + "keypad_enable_back(&io, 0);"
    light = "keypad_show_open(&io); keypad_set_light(&io, {0}); keypad_set_percent_int(&io, {0});"
    # Touches, each for one poll, and the calls that draw what the panel must then show.
    story = [(LIFTED + typed("<>"), empty),
             ([KEYS["1"]], empty + "keypad_press_digit(&io, 0, 1);"),
             ([KEYS["2"], *LIFTED, *typed("12<")], entry + "keypad_set_dot(&io, 0, KEYPAD_DOT_FULL);"),
             (typed("234>"), empty + "keypad_set_prompt(&io, KEYPAD_PROMPT_WRONG);"),
             (typed("2580>"), light.format(80)),
             (LIFTED + ["170 229", "100 150", "0 0", *LIFTED], light.format(10)),
             (LIFTED * 500, None),
             ([KEYS["5"], KEYS["5"], *LIFTED], empty)]
    touches = [point for points, _ in story for point in points]
    trace = ws.tool(avr_runner(ws.folder.parent), "sketch.elf", "uart-touch", input="\n".join(touches) + "\n").stdout
    # The change of rate is followed by the first long pause after its command.
    trace = re.sub(r"(T 53\nT 42\n(?:T .*\n)*W .*\n)", r"\1B 115200\n", trace, count=1)
    polls = trace.split("# touch\n")
    assert len(polls) == len(touches) + 2

    done = 0
    for points, calls in story:
        done += len(points)
        shown = ws.render("".join(polls[:done + 1]), DEVICE, "--bundle", "out/keypad.panel")
        if calls:
            fresh = on_host(ws, 'keypad_start(&io); puts("B 115200");' + calls, header="keypad.h")
            assert same(shown, ws.render(fresh, DEVICE, "--bundle", "out/keypad.panel")), points
        else:
            assert shown.getbbox() is None
    assert "T 42\nT 4C\nT 0A\n" in trace, "BL 10"
