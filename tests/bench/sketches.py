"""Whole Arduino sketches on an ATmega328P in simavr, over an empty sketch that sends a byte on the same bus."""

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from common import PANELC, ROOT, print_table, run

ARDUINO = Path("/usr/share/arduino/hardware/arduino/avr")
CORE = ["main.cpp", "wiring.c", "wiring_digital.c", "wiring_analog.c", "hooks.c", "Print.cpp", "abi.cpp"]
# As the Arduino tools build for an Uno.
FLAGS = ["-mmcu=atmega328p", "-DF_CPU=16000000L", "-DARDUINO=10819", "-DDECIMAL_DIG=9", "-Os", "-flto", "-w",
         "-ffunction-sections", "-fdata-sections", f"-I{ARDUINO}/cores/arduino", f"-I{ARDUINO}/variants/standard",
         f"-I{ARDUINO}/libraries/Wire/src", f"-I{ARDUINO}/libraries/SPI/src"]
CXX_FLAGS = ["-std=gnu++11", "-fno-exceptions", "-fno-threadsafe-statics"]
SKETCH = """
#include <Arduino.h>
#include <avr/sleep.h>
%s
/* The compiler cannot know the values, as in a real product. */
static int16_t reading(int16_t value) { return value + GPIOR1; }
void setup() { %s }
void loop() { cli(); sleep_enable(); sleep_cpu(); }
"""


@dataclass
class Bus:
    name: str
    sources: list[str]
    include: str
    empty: str


@dataclass
class Case:
    name: str
    bus: Bus
    adapter: str
    begin: str
    updates: dict[str, str]


@dataclass
class Cost:
    flash: int
    ram: int
    bus_bytes: int


I2C = Bus("i2c", ["Wire/src/Wire.cpp", "Wire/src/utility/twi.c"], "#include <Wire.h>",
          "Wire.begin(); Wire.beginTransmission(0x3C); Wire.write(0); Wire.endTransmission();")
CASES = [
    Case("badge", I2C, "PanelcWireOut display(Wire, BADGE_I2C_ADDRESS);",
         "Wire.begin(); badge_start(&display); badge_show_home(&display);"
         "badge_set_reading_int(&display, reading(123));",
         {"123 to 124": "badge_set_reading_int(&display, reading(124));",
          "124 again": "badge_set_reading_int(&display, reading(124));"}),
]


def compile_core(folder: Path, bus: Bus) -> list[Path]:
    objects = []
    for source in [*(ARDUINO / "cores/arduino" / name for name in CORE),
                   *(ARDUINO / "libraries" / name for name in bus.sources)]:
        objects.append(folder / f"{source.name}.o")
        run(["avr-gcc", *FLAGS, *(CXX_FLAGS if source.suffix == ".cpp" else []), "-c", source, "-o", objects[-1]])
    return objects


def measure(folder: Path, bus: Bus, core: list[Path], head: str, body: str) -> Cost:
    """RAM has the deepest stack, and the bytes on the bus have I2C's addresses."""
    source, program = folder / "sketch.cpp", folder / "sketch.elf"
    source.write_text(SKETCH % (f"{bus.include}\n{head}", body))
    run(["avr-gcc", *FLAGS, *CXX_FLAGS, f"-I{folder}", source, *core, "-Wl,--gc-sections", "-o", program])
    text, data, bss = (int(word) for word in run(["avr-size", program]).splitlines()[1].split()[:3])
    trace = run([folder / "avr_runner", program, bus.name])
    sent = sum(len(line.split()) for line in re.findall(r"^[ICD] (.*)", trace, re.M))
    return Cost(text + data, data + bss + int(trace.split()[-1]), sent)


def rows_of(folder: Path, case: Case) -> list[list[object]]:
    """Flash and RAM are those of the sketch that ends with the first update."""
    run([PANELC, "build", ROOT / f"tests/bench/screens/{case.name}.yaml", "-o", folder])
    core = compile_core(folder, case.bus)
    empty = measure(folder, case.bus, core, "", case.bus.empty)
    head, body = f'#include "{case.name}.h"\n{case.adapter}', case.begin
    cost = measure(folder, case.bus, core, head, body)
    rows: list[list[object]] = []
    for label, call in case.updates.items():
        body += call
        before, cost = cost, measure(folder, case.bus, core, head, body)
        if not rows:
            rows += [[case.name, "Flash", cost.flash - empty.flash],
                     [case.name, "RAM, with stack", cost.ram - empty.ram]]
        rows.append([case.name, f"Bus bytes, {label}", cost.bus_bytes - before.bus_bytes])
    return rows


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        run(["gcc", "-O2", ROOT / "tests/e2e/programs/avr_runner.c", "-lsimavr", "-lelf", "-o", folder / "avr_runner"])
        print_table(["Screen", "Measure", "Bytes"], [row for case in CASES for row in rows_of(folder, case)])


if __name__ == "__main__":
    main()
