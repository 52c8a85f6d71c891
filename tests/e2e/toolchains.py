"""Compiles generated C and runs it: on this computer, and as an Arduino sketch in simavr."""

import functools
import re
import shutil
from pathlib import Path

from helpers import ROOT, Workspace

PROGRAMS = ROOT / "tests/e2e/programs"
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror", "-Iout", f"-I{PROGRAMS}"]
CLANG = "clang-16" if shutil.which("clang-16") else "clang"
ARDUINO = Path("/usr/share/arduino/hardware/arduino/avr")
UNO, MEGA = "atmega328p", "atmega2560"
STOP = "#include <avr/sleep.h>\nvoid loop() { cli(); sleep_enable(); sleep_cpu(); }\n"


def on_host(ws, body, *flags, header="p.h"):
    address = re.search(r"_I2C_ADDRESS (\d+)", "".join(path.read_text() for path in ws.folder.glob("out/p.h")))
    if address and not any(flag.startswith("-DLINE") for flag in map(str, flags)):
        flags += (f'-DLINE="I {int(address[1]):02X}"',)
    ws.write("main.c", f'#include "host_io.h"\n#include "{header}"\nint main(void) {{\n{body}\nreturn 0;\n}}\n')
    ws.tool("gcc", "-std=c99", *STRICT, "-fsanitize=address,undefined", "-fno-sanitize-recover", *flags, "main.c")
    return ws.tool("./a.out").stdout


def sketch_flags(mcu):
    board, variant = {UNO: ("UNO", "standard"), MEGA: ("MEGA2560", "mega")}[mcu]
    folders = ("cores/arduino", f"variants/{variant}", "libraries/SPI/src", "libraries/Wire/src")
    return [f"-mmcu={mcu}", "-DF_CPU=16000000L", "-DARDUINO=10819", f"-DARDUINO_AVR_{board}", "-DARDUINO_ARCH_AVR",
            "-DDECIMAL_DIG=__DECIMAL_DIG__", "-Os", "-ffunction-sections", "-fdata-sections", "-std=gnu++11",
            *(f"-I{ARDUINO / folder}" for folder in folders)]


@functools.cache
def compiled_once(folder, mcu, source):
    """An object of the Arduino core, which all the tests of a run share."""
    target = folder / f"{source.name}.{mcu}.o"
    Workspace(folder).tool("avr-gcc", *sketch_flags(mcu), "-w", "-fno-exceptions", "-fno-threadsafe-statics", "-c",
                           source, "-o", target)
    return target


def build_sketch(ws, source, *libraries, mcu=UNO, flags=(), objects=()):
    core = [path for path in (ARDUINO / "cores/arduino").iterdir()
            if path.stem in ("main", "wiring", "wiring_digital", "wiring_analog", "hooks", "HardwareSerial",
                             "HardwareSerial0", "Print", "abi") and path.suffix != ".h"]
    objects = [*objects,
               *(compiled_once(ws.folder.parent, mcu, ARDUINO / "libraries" / path) for path in (*core, *libraries))]
    ws.write("sketch.cpp", "#include <Arduino.h>\n" + source)
    ws.tool("avr-g++", *sketch_flags(mcu), *flags, "-Iout", "-Wall", "-Wextra", "-Werror", "-c", "sketch.cpp")
    ws.tool("avr-gcc", f"-mmcu={mcu}", "-Os", *flags, "sketch.o", *objects, "-Wl,--gc-sections", "-o", "sketch.elf")


@functools.cache
def avr_runner(folder):
    Workspace(folder).tool("gcc", "-O2", PROGRAMS / "avr_runner.c", "-lsimavr", "-lelf", "-o", "avr_runner")
    return folder / "avr_runner"


def run_sketch(ws, bus, mcu=UNO):
    """Returns the trace, and leaves all that the runner printed in ws.printed."""
    ws.printed = ws.tool(avr_runner(ws.folder.parent), "sketch.elf", bus, mcu).stdout
    return "".join(re.findall(r"^[TCDIWAR] .*\n", ws.printed, re.M))
