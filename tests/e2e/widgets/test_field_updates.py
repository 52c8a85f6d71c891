"""Seeded updates of fields with formats, some of which fail: the panel ends as if the last values were drawn afresh."""

import random
import re

import pytest

from field_panels import OLED, OUTLINE, TFT, WAYS
from helpers import same
from toolchains import CLANG, MEGA, PROGRAMS, STOP, STRICT, build_sketch, on_host, run_sketch

WORDS = ["", "jug", "Wag 12.5", "a well-fed cat at 100", "1234567890123456789", "two\\nlines and then more of them"]
CALLS = [lambda pick: f"p_set_volts_fixed(&watched, {pick.choice([5, 1234, 1284, -71, 999999])}, 2)",
         lambda pick: f"p_cursor_volts(&watched, {pick.randint(-1, 4)})",
         lambda pick: f"p_set_left_int(&watched, {pick.choice([-61, 0, 59, 60, 5999, 6000])})",
         lambda pick: f'p_set_file(&watched, "{pick.choice(WORDS)}")',
         lambda pick: f'p_set_note(&watched, "{pick.choice(WORDS)}")']


def build_fields(ws, device, edition, fonts):
    column, row = (1, 1) if "20x4" in device else (6, 12)
    ws.build(device=device, panelc=edition, fonts=fonts, items=[
        {"field": {"name": "volts", "max": 5, "decimals": 2, "min_digits": 2, "suffix": "V", "cursor": "underline"}},
        {"field": {"name": "left", "max": 5, "time": "m:ss", "prefix": "T", "align": "right", "x": 7 * column}},
        {"field": {"name": "file", "max": 9, "ellipsis": True, "sentence": "<{}>", "y": row, "width": 12 * column}},
        {"field": {"name": "note", "max": 24, "lines": 2, "align": "center", "y": 2 * row, "width": 12 * column}}])


def script(seed, edition, latest_failure):
    pick = random.Random(seed)
    start = "OK(p_start(&watched)); OK(p_show_s(&watched));"
    run, last = [start], {}
    for make_call in pick.choices(CALLS, k=40):
        if pick.random() < 0.3:
            run.append(f"FAILING({pick.randint(1, latest_failure)}, {make_call(pick)});")
        last[make_call] = make_call(pick)
        run.append(f"OK({last[make_call]});" + (f"SILENT({last[make_call]});" if edition == 2 else ""))
    return "\n".join([*run, "MARK();", start, *(f"OK({call});" for call in last.values())])


def check_ends(ws, trace, device):
    def panel(part):
        ws.run("render", ws.write("played.trace", part), "-d", device, "--bundle", "out/p.panel", "-o", "played.png")
        return ws.picture("played.png")
    updated, fresh = map(panel, re.split(r"W 9\d{5}\n", trace))
    assert len(fresh.getcolors(1 << 16)) > 1 and same(updated, fresh)


@pytest.mark.parametrize("device, edition, fonts", [way for way in WAYS if way.id != "runs"])
def test_on_this_computer(ws, device, edition, fonts):
    build_fields(ws, device, edition, fonts)
    # A module that has taken half a command reads the next one as the rest, and nothing can mend that.
    calls = script(device, edition, 3 if device in (TFT, OLED) else 1)
    flags = ['-DLINE="I 3C"'] if device == OLED else []
    check_ends(ws, on_host(ws, "WATCH(&io);\n" + calls, *flags, header="watched_io.h"), device)


def test_where_int_has_16_bits(ws):
    build_fields(ws, TFT, 2, OUTLINE)
    calls = script("avr", 2, 3)
    build_sketch(ws, STOP + '#include <SPI.h>\n#include "watched_io.h"\nPanelcSpi display(SPI, 10, 9, 8);\n'
                 f"void setup() {{\ndisplay.begin(); WATCH(&display);\n{calls}\n}}",
                 "SPI/src/SPI.cpp", mcu=MEGA, flags=[f"-I{PROGRAMS}"])
    trace = run_sketch(ws, "spi", MEGA)
    check_ends(ws, trace, TFT)
    on_avr = ws.picture("played.png")
    check_ends(ws, on_host(ws, "WATCH(&io);\n" + calls, header="watched_io.h"), TFT)
    assert same(on_avr, ws.picture("played.png"))


@pytest.mark.parametrize("device, edition, fonts", [way for way in WAYS if way.id in ("own-font", "tiles", "cells")])
def test_their_c_compiles_without_a_warning(ws, device, edition, fonts):
    build_fields(ws, device, edition, fonts)
    ws.write("all.c", '#include "p.h"\n')
    for compiler in ("gcc -std=c99 -Wshadow", f"{CLANG} -xc++ -std=c++11", "avr-gcc -std=c99 -mmcu=atmega328p"):
        conversions = [] if "avr" in compiler else ["-Wconversion"]
        ws.tool(*compiler.split(), *STRICT, *conversions, "-fsyntax-only", "all.c")
