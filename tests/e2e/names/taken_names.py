"""Finds the names that an array of ours cannot have beside the usual headers, by asking the compilers.

    /usr/bin/python3 tests/e2e/names/taken_names.py > compiler/output/names/taken_names.txt
"""

import re
import subprocess
import textwrap

ARDUINO = "/usr/share/arduino/hardware/arduino/avr"
C_HEADERS = "assert ctype errno float inttypes limits locale math setjmp signal stddef stdint stdio stdlib string time"
POSIX_HEADERS = "dirent fcntl poll strings sys/ioctl sys/select sys/socket sys/stat sys/time sys/wait unistd"
LIBRARIES = {
    "the C library": [(["gcc", "-xc", "-D_GNU_SOURCE"], f"{C_HEADERS} {POSIX_HEADERS}"),
                      (["avr-gcc", "-xc"], "ctype math stdio stdlib string time")],
    "Arduino.h": [(["avr-g++", "-xc++", "-std=gnu++11", "-mmcu=atmega328p", "-DF_CPU=16000000L", "-DARDUINO=10819",
                    *(f"-I{ARDUINO}/{folder}" for folder in (
                        "cores/arduino", "variants/standard", "libraries/SPI/src", "libraries/Wire/src"))],
                   "Arduino SPI Wire")],
}
# Of the cores for other boards, which are not at hand to ask.
OTHER_BOARDS = {"ESP", "Serial1", "Serial2", "Serial3", "SerialUSB", "Wire1", "FLASH_SIZE", "PAGE_SIZE"}
# No picture is called so, and they would double the list.
UNLIKELY = re.compile(r"f(32|64|128)x?(_r|_l)?$|_t$|^B[01]{3,}$|^(PRI|SCN)[diouxX]|_vect(_num)?$")
# A macro in capitals with an underscore can clash only with a constant of ours.
LONG_MACRO = re.compile(r"^[A-Z0-9]+_[A-Z0-9_]*$")
OUR_ENDINGS = ("_WIDTH", "_HEIGHT", "_SIZE", "_ASCENT", "_DESCENT", "_FRAMES", "_BAUD", "_ADDRESS", "_ID")


def taken_by(compiler, headers):
    def run(source, *flags):
        return subprocess.run([*compiler, *flags, "-"], input=source, capture_output=True, text=True)

    includes = "".join(f"#include <{header}.h>\n" for header in headers.split())
    macros = set(re.findall(r"^#define ([A-Za-z]\w*)(?![\w(])", run(includes, "-E", "-dM").stdout, re.M))
    words = sorted(set(re.findall(r"\b[A-Za-z]\w*", run(includes, "-E", "-P").stdout)) - macros)
    arrays = "".join(f"static const unsigned char {word}[1] = {{0}};\n" for word in words)
    said = run(f'{includes}#line 1 "arrays"\n{arrays}', "-fsyntax-only", "-fno-diagnostics-show-caret").stderr
    return macros | {words[int(line) - 1] for line in re.findall(r"^arrays:(\d+):\d+: error", said, re.M)}


def taken_names():
    """{owner: names}"""
    found, seen = {}, set()
    for owner, ways in LIBRARIES.items():
        names = set().union(*(taken_by(*way) for way in ways)) | (OTHER_BOARDS if owner == "Arduino.h" else set())
        found[owner] = sorted(name for name in names - seen if not UNLIKELY.search(name) and (
            owner == "Arduino.h" or not LONG_MACRO.match(name) or name.endswith(OUR_ENDINGS)))
        seen |= names
    return found


if __name__ == "__main__":
    print("# Names that a generated header may clash with. tests/e2e/names/taken_names.py writes this file.")
    for owner, names in taken_names().items():
        print(f"[{owner}]\n{textwrap.fill(' '.join(names), 110)}")
