"""Pictures in a microcontroller's flash: their bytes, the cycles that showing them takes, and photos to a budget.

usage: packing.py PICTURE...
"""

import json
import math
import re
import statistics
import sys
import tempfile
from pathlib import Path

from PIL import Image

from common import PANELC, ROOT, print_table, run

PROGRAM = """
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include "p.h"
static void put(void *user, const uint8_t *bytes, size_t count) {}
static void pause(void *user, uint32_t us) {}
static void pin(void *user, int level) {}
const panelc_io own = {0, put, 0, pause, pin, pin};
const panelc_io *volatile io = &own;
int main(void) {
  if (p_show_s(io) != PANELC_OK) for (;;) {}
  cli();
  sleep_enable();
  sleep_cpu();
}
"""
SCREEN = (320, 240)
ROOM_IN_328P = 28_000
LONGEST_RUN = 127


def build(folder: Path, picture: Path, **keys: int) -> int:
    """Returns the bytes of all the header's arrays. They hold the panel's start-up and window too."""
    image = {"file": str(picture.resolve()), "dither": "none", **keys}
    (folder / "p.yaml").write_text(json.dumps(
        {"panelc": 2, "device": "ili9341-240x320", "settings": {"rotation": 90}, "images": {"i": image},
         "screens": {"s": {"items": [{"image": "i"}]}}}))
    run([PANELC, "build", folder / "p.yaml", "-o", folder])
    arrays = re.findall(r"PANELC_(?:FAR_)?DATA\(\w+\) = \{(.*?)\}", (folder / "p.h").read_text(), re.S)
    return sum(len(re.findall(r"\w+", array)) for array in arrays)


def run_lengths(picture: Image.Image) -> int:
    """Of RGB565, with a control byte for up to 127 equal or literal pixels."""
    pixels = picture.tobytes()
    size = literal = at = 0
    while at < len(pixels):
        length = 1
        while length < LONGEST_RUN and pixels[at + 3 * length:at + 3 * length + 3] == pixels[at:at + 3]:
            length += 1
        size += 3 if length > 1 or literal % LONGEST_RUN == 0 else 2
        literal = 0 if length > 1 else literal + 1
        at += 3 * length
    return size


def cycles(folder: Path, mcu: str) -> float:
    """For a pixel of the screen that was built last."""
    (folder / "main.c").write_text(PROGRAM)
    run(["avr-gcc", f"-mmcu={mcu}", "-std=c99", "-Os", "-ffunction-sections", "-Wl,--gc-sections", folder / "main.c",
         "-o", folder / "main.elf"])
    run(["avr-objcopy", "-O", "binary", folder / "main.elf", folder / "main.bin"])
    return int(run([folder / "avr_cycles", folder / "main.bin", mcu]).split()[-1]) / math.prod(SCREEN)


def budget_rows(folder: Path, photo: Path) -> list[list[object]]:
    rows: list[list[object]] = []
    for pixels_in_byte in (2, 4, 8, 16):
        budget = math.prod(Image.open(photo).size) // pixels_in_byte
        size = build(folder, photo, max_bytes=budget)
        psnr = json.loads((folder / "report.json").read_text())["screens"][0]["psnr_db"]
        rows.append([photo.stem, budget, size, psnr, f"{cycles(folder, 'atmega2560'):.1f}"])
    return rows


def main() -> None:
    rows: list[list[object]] = []
    budgets: list[list[object]] = []
    ratios = []
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        run(["gcc", "-O2", ROOT / "tests/e2e/programs/avr_cycles.c", "-lsimavr", "-lelf", "-o", folder / "avr_cycles"])
        for picture in map(Path, sys.argv[1:]):
            size = build(folder, picture)
            shown = Image.open(folder / "screens/s.png").convert("RGB").crop((0, 0, *Image.open(picture).size))
            peer = run_lengths(shown)
            rows.append([picture.stem, peer, size, f"{size / peer:.2f}",
                         f"{cycles(folder, 'atmega328p'):.1f}" if size < ROOM_IN_328P else "",
                         f"{cycles(folder, 'atmega2560'):.1f}"])
            if picture.name.startswith("photo"):
                budgets += budget_rows(folder, picture)
            else:
                ratios.append(size / peer)
    print_table(["Picture", "Run lengths", "Arrays", "Ratio", "Cycles: ATmega328P", "ATmega2560"], rows)
    if ratios:
        print(f"Geometric mean without photos: {statistics.geometric_mean(ratios):.3f}\n")
    print_table(["Photo", "`max_bytes`", "Arrays", "PSNR, dB", "Cycles: ATmega2560"], budgets)


if __name__ == "__main__":
    main()
