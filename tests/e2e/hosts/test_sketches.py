"""Arduino sketches in simavr leave the preview's pixels on the simulator."""

import random
import re

import pytest
from PIL import Image

from helpers import BODY, ROOT, same, same_on_glass
from toolchains import MEGA, STOP, UNO, build_sketch, run_sketch

LIBRARIES = {"spi": ["SPI/src/SPI.cpp"], "i2c": ["Wire/src/Wire.cpp", "Wire/src/utility/twi.c"]}
UPDATES = ("p_set_level_int(io, 888) || p_set_level_bar(io, 90) || p_set_level_int(io, 42) || "
           "p_set_level_bar(io, 42)")


def build_starter(ws, device, bus):
    ws.run("init", "p", "--device", device)
    ws.write("p/p.yaml", (ws / "p/p.yaml").read_text() + f"settings: {{link: {bus}}}\n")
    ws.run("build", "p/p.yaml", "-o", "out")
    return ws.picture("out/screens/home.png")


def play(ws, bus, calls, pins="", mcu=UNO, flags=()):
    """A call that fails keeps the sketch from ending, which the runner reports."""
    adapter, begin = {
        "spi": (f"#include <SPI.h>\nPanelcSpi display(SPI, {pins or '10, 9, 8'});", "display.begin();"),
        "i2c": (f"#include <Wire.h>\nPanelcWireOut display(Wire, P_I2C_ADDRESS{pins and ', ' + pins});",
                "Wire.begin(); Wire.setClock(P_I2C_HZ);")}[bus]
    build_sketch(ws, f"""{STOP}#include "p.h"\n{adapter}
        void setup() {{
          const panelc_io* io = &display;
          {begin}
          if (p_start(io) || {calls}) abort();
        }}""", *LIBRARIES[bus], mcu=mcu, flags=flags)
    return run_sketch(ws, "spi-tied" if pins.startswith("-1") else bus, mcu)


@pytest.mark.parametrize("device, reset_pin", [("ssd1306-128x64", "8"), ("sh1106-128x64", ""), ("hd44780-16x2", "")])
def test_over_i2c(ws, device, reset_pin):
    preview = build_starter(ws, device, "i2c")
    trace = play(ws, "i2c", f"p_show_home(io) || {UPDATES}", reset_pin)
    assert same(ws.render(trace, device), preview)
    assert re.findall(r"^R (.)", trace, re.M)[-2:] == (["0", "1"] if reset_pin else [])


# The clocks are the fastest of a 16 MHz AVR's that the datasheets allow.
@pytest.mark.parametrize("device, pins, bus", [
    ("st7735-80x160-ips", "10, 9, 8", "8000000 Hz, mode 0"), ("st7789-240x240", "-1, 9, 8", "8000000 Hz, mode 3"),
    ("pcd8544-84x48", "10, 9, 8", "4000000 Hz, mode 0"), ("sh1106-128x64", "10, 9, 8", "4000000 Hz, mode 0")])
def test_over_spi_with_the_devices_own_clock_and_mode(ws, device, pins, bus):
    preview = build_starter(ws, device, "spi")
    trace = play(ws, "spi", f"p_show_home(io) || {UPDATES}", pins)
    assert same(ws.render(trace, device), preview)
    assert re.findall(r"^# spi (.*)", ws.printed, re.M) == [bus]
    assert ("C 00\n" in trace[:trace.index("R 0")]) == pins.startswith("-1")


@pytest.mark.parametrize("project, screen, device, bus, values", [
    ("weather", "now", "ssd1306-128x64", "i2c", {"21.5": "0.0"}),
    ("dial", "battery", "gc9a01-240x240", "spi", {"12.6": "0.0", 'example: "70"': 'example: "0"'})])
def test_an_example_shows_a_reading_of_zero(ws, project, screen, device, bus, values):
    for path in (ROOT / "examples" / project).iterdir():
        ws.write(path.name, path.read_bytes())
    description = (ws / f"{project}.yaml").read_text()
    for old, new in values.items():
        description = description.replace(old, new)
    ws.run("build", ws.write(f"{project}.yaml", description), "-o", "out")
    sketch = (ROOT / f"examples/firmware/arduino/{project}_sketch/{project}_sketch.ino").read_text()
    build_sketch(ws, "#include <avr/sleep.h>\n" + sketch.replace("delay(1000);", "cli(); sleep_enable(); sleep_cpu();"),
                 *LIBRARIES[bus])
    assert same_on_glass(ws.render(run_sketch(ws, bus), device), ws / f"out/screens/{screen}.png")


@pytest.mark.parametrize("device, size, count, flags, reader", [
    ("st7735-128x160-black", (128, 160), 2, ["-flto"], "panelc_draw_layer"),
    ("ssd1331", (96, 64), 7, [], "panelc_play_far")])
def test_an_atmega2560_reaches_pictures_past_64_kb(ws, device, size, count, flags, reader):
    widgets = [{"field": {"name": "level", "type": "number", "max": 3, "anchor": "top-right", "example": "42"}},
               {"bar": {"name": "level_bar", "anchor": "bottom", "width": "50%", "example": 42}}]
    screens = {}
    for index in range(count):
        Image.frombytes("RGB", size, random.Random(index).randbytes(3 * size[0] * size[1])).save(ws / f"{index}.png")
        screens[f"s{index}"] = {"items": [{"image": {"file": f"{index}.png"}}, *widgets]}
    ws.build(device=device, fonts=BODY, screens=screens, panelc=2, flags=["--optimize", "none"])
    assert reader in (ws / "out/p.h").read_text()
    # A long pause marks the end of each screen in the trace.
    calls = " || ".join(f"p_show_{name}(io) || {UPDATES} || (delay(900), 0)" for name in screens)
    parts = re.split(r"(?<=\n)(?=W 90\d{4}\n)", play(ws, "spi", calls, mcu=MEGA, flags=flags))
    assert int(ws.tool("avr-size", "sketch.elf").stdout.split()[6]) > 80_000 and len(parts) == count
    for index, name in enumerate(screens):
        assert same(ws.render("".join(parts[:index + 1]), device), ws.picture(f"out/screens/{name}.png")), name
