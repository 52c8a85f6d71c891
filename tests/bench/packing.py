"""Pictures in a microcontroller's flash: their bytes, the cycles that showing them takes, and photos to a budget.

usage: packing.py [PICTURE...]
Each is of 160x128 or 320x240, and a photo's name starts with "photo". The default is $PANELC_TEST_DATA/pictures.
"""

import json
import math
import os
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
PANELS = {(160, 128): "st7735-128x160-black", (320, 240): "ili9341-240x320"}
ROOM_IN_328P = 28_000
LONGEST_RUN = 127


def build(folder: Path, picture: Path, **keys: int) -> tuple[int, int]:
    """Returns the bytes of the picture's arrays, and of all the header's, with the panel's start-up and window."""
    device = PANELS[Image.open(picture).size]
    image: dict[str, object] = {"file": str(picture.resolve()), "dither": "none", **keys}
    (folder / "p.yaml").write_text(json.dumps(
        {"panelc": 2, "device": device, "settings": {"rotation": 90}, "images": {"i": image},
         "screens": {"s": {"items": [{"image": "i"}]}}}))
    run([PANELC, "build", folder / "p.yaml", "-o", folder])
    arrays = re.findall(r"PANELC_(FAR_)?DATA\(\w+\) = \{(.*?)\}", (folder / "p.h").read_text(), re.S)
    sizes = [(is_far, len(re.findall(r"\w+", body))) for is_far, body in arrays]
    return sum(size for is_far, size in sizes if is_far), sum(size for _, size in sizes)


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
    pixels: int = math.prod(Image.open(folder / "screens/s.png").size)
    return int(run([folder / "avr_cycles", folder / "main.bin", mcu]).split()[-1]) / pixels


def budget_rows(folder: Path, photo: Path) -> list[list[object]]:
    rows: list[list[object]] = []
    for pixels_in_byte in (2, 4, 8, 16):
        budget = math.prod(Image.open(photo).size) // pixels_in_byte
        size, _ = build(folder, photo, max_bytes=budget)
        psnr = json.loads((folder / "report.json").read_text())["screens"][0]["psnr_db"]
        rows.append([photo.stem, budget, size, psnr, f"{cycles(folder, 'atmega2560'):.1f}"])
    return rows


def chosen_pictures() -> list[Path]:
    if sys.argv[1:]:
        return [Path(name) for name in sys.argv[1:]]
    if "PANELC_TEST_DATA" not in os.environ:
        raise SystemExit("name some pictures, or set PANELC_TEST_DATA")
    every = sorted(Path(os.environ["PANELC_TEST_DATA"], "pictures").glob("*.png"))
    return [picture for picture in every if Image.open(picture).size in PANELS]


def main() -> None:
    rows: list[list[object]] = []
    budgets: list[list[object]] = []
    ratios = []
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        run(["gcc", "-O2", ROOT / "tests/e2e/programs/avr_cycles.c", "-lsimavr", "-lelf", "-o", folder / "avr_cycles"])
        for picture in chosen_pictures():
            size, whole = build(folder, picture)
            peer = run_lengths(Image.open(folder / "screens/s.png").convert("RGB"))
            rows.append([picture.stem, peer, size, f"{size / peer:.2f}", whole,
                         f"{cycles(folder, 'atmega328p'):.1f}" if size < ROOM_IN_328P else "",
                         f"{cycles(folder, 'atmega2560'):.1f}"])
            if picture.name.startswith("photo"):
                budgets += budget_rows(folder, picture)
            else:
                ratios.append((size / peer, whole / peer))
    print_table(["Picture", "Run lengths", "Packed", "Ratio", "All arrays", "Cycles: ATmega328P", "ATmega2560"], rows)
    if ratios:
        packed, in_all = (statistics.geometric_mean(column) for column in zip(*ratios))
        print(f"Geometric mean without photos: {packed:.3f}, and {in_all:.3f} for all arrays\n")
    print_table(["Photo", "`max_bytes`", "Packed", "PSNR, dB", "Cycles: ATmega2560"], budgets)


if __name__ == "__main__":
    main()
