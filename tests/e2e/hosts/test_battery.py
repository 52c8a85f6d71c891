"""The sketch of examples/battery, on an ATmega328P in simavr."""

import yaml

from helpers import ROOT, same
from toolchains import UNO, build_sketch, run_sketch

EXAMPLE = ROOT / "examples/battery"

# The first eight hours of its model, worked out from the currents: 3 A all night, and 3.5 A from 6 o'clock.
AT_SEVEN = {"charge": 23, "percent": "23", "volts": "12.72", "amps": "-3.5", "hours": "6.7",
            "history": [45, 42, 39, 36, 33, 30, 27, 23]}


def give_examples(node):
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else []:
        give_examples(child)
    if isinstance(node, dict) and "example" in node:
        node["example"] = AT_SEVEN[node["name"]]


def test_after_seven_hours_the_panel_shows_the_models_values(ws):
    ws.run("build", EXAMPLE / "battery.yaml", "-o", "out", "--strict")
    ws.tool("avr-gcc", f"-mmcu={UNO}", "-std=c99", "-Os", "-ffunction-sections", "-Wall", "-Wextra", "-Werror", "-Iout",
            "-c", EXAMPLE / "monitor.c")
    sketch = (EXAMPLE / "battery.ino").read_text()
    stop = "if (model.hour == 8) { cli(); sleep_enable(); sleep_cpu(); }"
    build_sketch(ws, "#include <avr/sleep.h>\n" + sketch.replace("delay(1000);", stop), "SPI/src/SPI.cpp",
                 flags=[f"-I{EXAMPLE}", "-Wl,monitor.o"])
    played = ws.render(run_sketch(ws, "spi"), "ili9341-240x320", "--bundle", "out/battery.panel")

    description = yaml.safe_load((EXAMPLE / "battery.yaml").read_text())
    give_examples(description)
    ws.run("build", ws.write("expected.yaml", yaml.safe_dump(description, sort_keys=False)), "-o", "expected")
    assert same(played, ws.picture("expected/screens/home.png"))
