"""Bytes, quality, time and memory of the optimiser, on the pictures in $PANELC_TEST_DATA."""

import csv
import json
import math
import os
import shutil
import statistics
import tempfile
from pathlib import Path

from PIL import Image, ImageChops, ImageStat

from common import PANELC, Command, peak_megabytes, print_table, processor_seconds, run, seconds

PICTURES = Path(os.environ["PANELC_TEST_DATA"]) / "pictures"
DIGOLES = {(160, 128): "digole-color-160x128", (320, 240): "digole-color-320x240-flash",
           (128, 64): "digole-mono-128x64"}


def build_command(folder: Path, picture: Path, device: str, keys: str, goal: str = "size") -> Command:
    shutil.rmtree(folder / "out", ignore_errors=True)
    (folder / "one.yaml").write_text(
        f"panelc: 1\ndevice: {device}\nimages:\n  p: {{file: '{picture}', dither: none, {keys}}}\n"
        "screens:\n  s: {store: false, items: [image: p]}\n")
    return [PANELC, "build", folder / "one.yaml", "-o", folder / "out", "--optimize", goal]


def figure(folder: Path, name: str) -> float:
    return float(json.loads((folder / "out/report.json").read_text())["screens"][0][name])


def psnr(a: Path, b: Path) -> float:
    difference = ImageChops.difference(Image.open(a).convert("RGB"), Image.open(b).convert("RGB"))
    return 10 * math.log10(255 ** 2 / statistics.mean(rms ** 2 for rms in ImageStat.Stat(difference).rms))


def lossless(folder: Path, yardstick: list[dict[str, str]]) -> None:
    rows = []
    ratios = []
    for row in yardstick:
        picture = PICTURES / row["picture"]
        arguments = (folder, picture, DIGOLES[Image.open(picture).size], f"format: {row['format']}")
        megabytes = peak_megabytes(build_command(*arguments))
        time = min(seconds(build_command(*arguments)) for _ in range(2))
        size = figure(folder, "bytes")
        ratio = size / int(row["plain_tiling"])
        if not picture.name.startswith("photo"):
            ratios.append(ratio)
        rows.append([picture.stem, row["format"], row["plain_bitmap"], row["plain_tiling"], f"{size:.0f}",
                     f"{ratio:.2f}", f"{time:.2f}", f"{megabytes:.0f}"])
    print_table(["Picture", "Format", "Plain bitmap", "Plain tiling", "panelc", "Ratio", "Seconds", "MB"], rows)
    print(f"Geometric mean of the {len(ratios)} rows that are not photos: {statistics.geometric_mean(ratios):.3f}\n")


def budgets(folder: Path, yardstick: list[dict[str, str]]) -> None:
    rows = []
    for row in yardstick:
        if not row["fit_2046_db"]:
            continue
        picture = PICTURES / row["picture"]
        command: Command = [PANELC, "splash", picture, "--device", "digole-color-160x128", "-o", folder / "s.panel",
                            "--preview", folder / "s.png"]
        time = seconds(command)
        decibels = psnr(picture, folder / "s.png")
        rows.append([picture.stem, row["fit_2046_db"], f"{decibels:.1f}",
                     f"{decibels - float(row['fit_2046_db']):+.1f}", f"{time:.2f}", f"{peak_megabytes(command):.0f}"])
    print_table(["Picture in 2046 bytes", "Plain fit, dB", "panelc, dB", "Gain", "Seconds", "MB"], rows)


def font_slots(folder: Path) -> None:
    rows = []
    gains = []
    for picture in sorted([*PICTURES.glob("photo*.png"), *PICTURES.glob("pixelart*.png")]):
        source = Image.open(picture).convert("RGB")
        name = picture.stem
        if source.size != (160, 128):
            is_photo = name.startswith("photo")
            source = source.resize((160, 128)) if is_photo else source.crop((0, 0, 160, 128))
            name += ", scaled" if is_photo else ", cropped"
        source.save(folder / "source.png")
        decibels = []
        for slots in ("0", "1", "2", "4"):
            time = processor_seconds([PANELC, "splash", folder / "source.png", "--device", "digole-color-160x128",
                                      "--font-slots", slots, "-o", folder / "s.png"])
            decibels.append(psnr(folder / "source.png", folder / "s.png"))
        gains.append(decibels[-1] - decibels[0])
        rows.append([name, *(f"{value:.1f}" for value in decibels), f"{gains[-1]:+.1f}", f"{time:.1f}"])
    print_table(["Picture", "No slots, dB", "One", "Two", "Four", "Gain with four", "Processor seconds"], rows)
    print(f"Mean gain: {statistics.mean(gains):.1f} dB\n")


def other_families(folder: Path) -> None:
    rows = []
    for device, size in (("ssd1331", "96x64"), ("sgd-a", "84x48"), ("lumex-96x8", "96x8")):
        ratios: dict[str, list[float]] = {"size": [], "time": []}
        for picture in sorted(set(PICTURES.glob("*.png")) - set(PICTURES.glob("photo*"))):
            for goal, name in (("size", "bytes"), ("time", "draw_ms")):
                figures = []
                for used in (goal, "none"):
                    run(build_command(folder, picture, device, f"size: {size}, fit: cover, filter: nearest", used))
                    figures.append(figure(folder, name))
                ratios[goal].append(figures[0] / figures[1])
        rows.append([device, *(f"{statistics.geometric_mean(values):.2f}" for values in ratios.values())])
    print_table(["Device", "Bytes, `size` against `none`", "Time, `time` against `none`"], rows)


def main() -> None:
    lines = [line for line in (PICTURES / "yardstick.tsv").read_text().splitlines() if not line.startswith("#")]
    yardstick = list(csv.DictReader(lines, delimiter="\t"))
    with tempfile.TemporaryDirectory() as name:
        lossless(Path(name), yardstick)
        budgets(Path(name), yardstick)
        font_slots(Path(name))
        other_families(Path(name))


main()
