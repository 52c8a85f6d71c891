"""examples/printer, with its knob worked by a script, on an Uno in simavr."""

import re

import pytest

from helpers import ROOT, same
from toolchains import PROGRAMS, STOP, STRICT, build_sketch, run_sketch

EXAMPLE = ROOT / "examples/printer"
OLED, LCD = "ssd1306-128x64", "hd44780-20x4"
WIRE = ("Wire/src/Wire.cpp", "Wire/src/utility/twi.c")
SOURCES = '#include <Wire.h>\n#include "front_panel.c"\n#include "machine.c"\n'
# An empty transaction to an address that no display has ends each frame.
TOUR = STOP + SOURCES + """#include "printer_tour.h"
PanelcWireOut display(Wire, PRINTER_I2C_ADDRESS);
void end_frame(int) { Wire.beginTransmission(0x77); Wire.endTransmission(); }
void setup() { Wire.begin(); Wire.setClock(PRINTER_I2C_HZ); tour_printer(&display, end_frame); }
"""
STEPS = re.search(r'printer_tour\[\] = "(.*)"', (PROGRAMS / "printer_tour.h").read_text())[1]


def frame_after(steps):
    assert STEPS.startswith(steps)
    return len(steps)


def tour(ws, device):
    """The trace of each frame."""
    ws.run("build", EXAMPLE / "printer.yaml", "-o", "out", "--device", device)
    build_sketch(ws, TOUR, *WIRE, flags=[f"-I{EXAMPLE}", f"-I{PROGRAMS}"])
    return run_sketch(ws, "i2c").split("I 77\n")[:-1]


@pytest.mark.parametrize("device", [OLED, LCD])
def test_the_panel_shows_each_screen_as_its_preview_does(ws, device):
    frames = tour(ws, device)

    def panel(count, traces=frames):
        return ws.render("".join(traces[:count]), device, "--bundle", "out/printer.panel")
    asking = STEPS.rindex("*.>.<*") + 1
    assert len(frames) == len(STEPS)
    assert same(panel(frame_after(".")), ws.picture("out/screens/status.png"))
    assert same(panel(frame_after(".*")), ws.picture("out/screens/menu.png"))
    assert same(panel(asking - 1), ws.picture("out/screens/printing.png"))
    assert same(panel(asking), ws.picture("out/screens/confirm.png"))

    # The pictures in the docs come from the same tour on this computer.
    ws.tool("gcc", "-std=c99", *STRICT, "-fsanitize=address,undefined", "-fno-sanitize-recover",
            f"-I{EXAMPLE}", f'-DLINE="I {"3C" if device == OLED else "27"}"', PROGRAMS / "printer_film.c",
            *EXAMPLE.glob("*.c"))
    filmed = re.split(r"# frame \d+\n", ws.tool("./a.out").stdout)[:-1]
    assert [count for count in range(1, len(frames) + 1) if not same(panel(count), panel(count, filmed))] == []


def test_the_lists_on_the_lcd_have_these_words(ws):
    frames = tour(ws, LCD)
    expected = {
        ".*>>>>>*)))": [" Nozzle          0°|", " Bed             0°|", ">Fan           [60]█", " Cool down         █"],
        ".*>>>>>*)))*<<<*.....*>*>>>>>": [" Gear…          66m|", ">Hinge left     90m|", " Hinge right    90m█",
                                          " Vase          255m█"]}
    for steps, lines in expected.items():
        played = ws.render("".join(frames[:frame_after(steps)]), LCD, "--bundle", "out/printer.panel")
        ws.build([{"text": "\n".join(lines)}], device=LCD)
        assert same(played, ws.picture()), lines


@pytest.mark.parametrize("device", [OLED, LCD])
def test_the_sketch_fits_an_uno(ws, device):
    ws.run("build", EXAMPLE / "printer.yaml", "-o", "out", "--device", device)
    build_sketch(ws, SOURCES + '#include "printer.ino"\n', *WIRE, "../cores/arduino/WInterrupts.c",
                 flags=[f"-I{EXAMPLE}"])
    text, data, bss = map(int, ws.tool("avr-size", "sketch.elf").stdout.splitlines()[1].split()[:3])
    bootloader, stack = 512, 512
    assert text + data <= 32768 - bootloader and data + bss <= 2048 - stack
