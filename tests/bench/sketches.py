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
MARK = "GPIOR2 = 0;"  # The runner prints its count of cycles.
DIGOLE = "digole-color-320x240-flash"

Row = list[object]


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
    trace: str


I2C = Bus("i2c", ["Wire/src/Wire.cpp", "Wire/src/utility/twi.c"], "#include <Wire.h>",
          "Wire.begin(); Wire.beginTransmission(0x3C); Wire.write(0); Wire.endTransmission();")
# The chart's own example, over and over: it swings across two thirds of the height every eight samples.
SAMPLES = """
static int16_t sample(uint8_t index) {
  static const uint8_t all[] PROGMEM = {55, 70, 85, 80, 60, 35, 20, 30};
  return pgm_read_byte(all + index % 8);
}"""
SPI = Bus("spi", ["SPI/src/SPI.cpp"], "#include <SPI.h>", "SPI.begin(); SPI.transfer(0);")
CASES = [
    Case("badge", I2C, "PanelcWireOut display(Wire, BADGE_I2C_ADDRESS);",
         "Wire.begin(); badge_start(&display); badge_show_home(&display);"
         "badge_set_reading_int(&display, reading(123));",
         {"123 to 124": "badge_set_reading_int(&display, reading(124));",
          "124 again": "badge_set_reading_int(&display, reading(124));"}),
    Case("battery", SPI, "PanelcSpi display(SPI, 10, 9, 8);\n" + SAMPLES,
         "display.begin(); battery_start(&display); battery_show_home(&display);"
         "battery_set_charge(&display, reading(75)); battery_set_percent_int(&display, reading(75));"
         "battery_set_volts_fixed(&display, reading(1321), 2); battery_set_amps_fixed(&display, reading(-470), 2);"
         "battery_set_hours_fixed(&display, reading(91), 1); battery_look_amps(&display, reading(BATTERY_AMPS_HIGH));"
         "for (uint8_t i = 0; i < 48; ++i) battery_push_history(&display, sample(i));",
         {"13.21 V to 13.22 V": "battery_set_volts_fixed(&display, reading(1322), 2);",
          "arc from 75 to 76": "battery_set_charge(&display, reading(76));",
          "a new sample in a full chart": "battery_push_history(&display, sample(48));",
          "13.22 V and 76 again": "battery_set_volts_fixed(&display, reading(1322), 2);"
                                  "battery_set_charge(&display, reading(76));"}),
]


def compile_core(folder: Path, bus: Bus) -> list[Path]:
    objects = []
    for source in [*(ARDUINO / "cores/arduino" / name for name in CORE),
                   *(ARDUINO / "libraries" / name for name in bus.sources)]:
        objects.append(folder / f"{source.name}.o")
        run(["avr-gcc", *FLAGS, *(CXX_FLAGS if source.suffix == ".cpp" else []), "-c", source, "-o", objects[-1]])
    return objects


def measure(folder: Path, bus: Bus, core: list[Path], head: str, body: str) -> Cost:
    """RAM has the deepest stack."""
    source, program = folder / "sketch.cpp", folder / "sketch.elf"
    source.write_text(SKETCH % (f"{bus.include}\n{head}", body))
    run(["avr-gcc", *FLAGS, *CXX_FLAGS, f"-I{folder}", source, *core, "-Wl,--gc-sections", "-o", program])
    text, data, bss = (int(word) for word in run(["avr-size", program]).splitlines()[1].split()[:3])
    trace = run([folder / "avr_runner", program, bus.name])
    return Cost(text + data, data + bss + int(trace.split()[-1]), trace)


def bus_bytes(trace: str) -> int:
    """With I2C's addresses."""
    return sum(len(line.split()) for line in re.findall(r"^[ICD] (.*)", trace, re.M))


def measure_case(folder: Path, case: Case) -> tuple[Row, list[Row]]:
    """Flash and RAM are those of the sketch that ends with the first update."""
    run([PANELC, "build", ROOT / f"tests/bench/screens/{case.name}.yaml", "-o", folder])
    core = compile_core(folder, case.bus)
    empty = measure(folder, case.bus, core, "", case.bus.empty)
    head, calls = f'#include "{case.name}.h"\n{case.adapter}', list(case.updates.values())
    cost = measure(folder, case.bus, core, head, case.begin + calls[0])
    marked = measure(folder, case.bus, core, head, "".join(part + MARK for part in [case.begin, *calls]))
    _, *parts = re.split(r"^# cycles (\d+)\n", marked.trace, flags=re.M)
    updates: list[Row] = [[case.name, label, bus_bytes(sent), int(end) - int(start)]
                          for label, start, sent, end in zip(case.updates, parts[::2], parts[1::2], parts[2::2])]
    return [case.name, cost.flash - empty.flash, cost.ram - empty.ram], updates


def stored_on_digole(folder: Path, smooth: bool) -> Row:
    """The battery monitor on a module with a flash chip."""
    description = (ROOT / "tests/bench/screens/battery.yaml").read_text()
    (folder / "digole.yaml").write_text(description.replace("{rotation: 90}", f"{{smooth: {str(smooth).lower()}}}"))
    said = run([PANELC, "build", folder / "digole.yaml", "--device", DIGOLE, "-o", folder / "digole"])
    totals = dict(re.findall(r"^total in (firmware|the module): (\d+)", said, re.M))
    return ["smooth" if smooth else "hard", totals["the module"], totals["firmware"]]


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        run(["gcc", "-O2", ROOT / "tests/e2e/programs/avr_runner.c", "-lsimavr", "-lelf", "-o", folder / "avr_runner"])
        measured = [measure_case(folder, case) for case in CASES]
        print_table(["Screen", "Flash", "RAM, with stack"], [sizes for sizes, _ in measured])
        print_table(["Screen", "Update", "Bus bytes", "Cycles"], [row for _, updates in measured for row in updates])
        print_table([f"Edges on `{DIGOLE}`", "In the module", "Data in firmware"],
                    [stored_on_digole(folder, smooth) for smooth in (False, True)])


if __name__ == "__main__":
    main()
