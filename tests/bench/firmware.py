"""Code and RAM of the generated C on an ATmega328P, over the same program without it."""

import re
import tempfile
from pathlib import Path

from common import PANELC, ROOT, print_table, run

PROGRAM = """
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include "%s.h"
static void put(void *user, const uint8_t *bytes, size_t count) { while (count--) GPIOR0 = *bytes++; }
static int get(void *user, uint16_t timeout_ms) { return timeout_ms ? 'E' : -1; }
static void pause(void *user, uint32_t us) {}
static void pin(void *user, int level) {}
const panelc_io own = {0, put, get, pause, pin, pin};
const panelc_io *volatile io = &own;
const char *volatile text = "12.5";
int main(void) {
  GPIOR0 = *text + (uintptr_t)io;
  %s
  cli();
  sleep_enable();
  sleep_cpu();
}
"""
# The example, a screen and a field on it.
CASES = [("thermostat", "home", "temperature"), ("gauge", "pressure", "pressure"), ("logger", "now", "temperature"),
         ("menu", "running", "oven")]


def measure(folder: Path, name: str, calls: str) -> tuple[int, int]:
    """Bytes of code without the screens' data, and of RAM with the deepest stack."""
    source, program = folder / "main.c", folder / "main.elf"
    source.write_text(PROGRAM % (name, calls))
    run(["avr-gcc", "-mmcu=atmega328p", "-std=c99", "-Os", "-ffunction-sections", "-Wl,--gc-sections", f"-I{folder}",
         source, "-o", program])
    text, data, bss = (int(word) for word in run(["avr-size", program]).splitlines()[1].split()[:3])
    symbols = [line.split() for line in run(["avr-nm", "-S", program]).splitlines()]
    arrays = set(re.findall(r"PANELC_(?:FAR_)?DATA\((\w+)\)", (folder / f"{name}.h").read_text()))
    screens = sum(int(symbol[1], 16) for symbol in symbols if symbol[-1] in arrays)
    stack = int(run([folder / "avr_runner", program, "uart"]).split()[-1])
    return text - screens, data + bss + stack


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        run(["gcc", "-O2", ROOT / "tests/e2e/programs/avr_runner.c", "-lsimavr", "-lelf", "-o", folder / "avr_runner"])
        for name, screen, field in CASES:
            run([PANELC, "build", ROOT / f"examples/{name}/{name}.yaml", "-o", folder])
            show = f"{name}_start(io); {name}_show_{screen}(io);"
            bare = measure(folder, name, "")
            row: list[object] = [name]
            for calls in (show, f"{show} {name}_set_{field}(io, text); {name}_set_{field}_fixed(io, GPIOR1, 1);"):
                row += [used - base for used, base in zip(measure(folder, name, calls), bare)]
            rows.append(row)
    print_table(["Example", "Screens: code", "RAM", "With a field: code", "RAM"], rows)


if __name__ == "__main__":
    main()
