"""Rebuilding a large project after one text has changed."""

import tempfile
from pathlib import Path

from common import PANELC, ROOT, Command, median_ms, print_table, seconds


def description(screens: int, edit: int) -> str:
    art = ROOT / "examples/thermostat/art"
    text = ("panelc: 1\ndevice: digole-color-160x128-flash\nfonts:\n  body: {family: DejaVu Sans, size: 11}\n"
            "  title: {family: DejaVu Sans, face: Bold, size: 13}\n"
            f"images: {{sun: '{art}/sun.svg', logo: {{file: '{art}/logo.svg', size: 32x32}}}}\nscreens:\n")
    for number in range(screens):
        rows = "".join(
            f"""            - row: {{background: "#1f3650", radius: 4, padding: 3, gap: 4, items: [
                icon: {{source: sun, color: gold}}, text: {{value: Setting {number}.{row}, grow: 1}},
                text: "{number * row + (edit if number == 7 else 0)} %"]}}\n""" for row in range(3))
        text += f"""  page{number}:
    background: "#101c2c"
    items:
      - image: {{source: logo, x: {number % 120}, y: {92 + number // 120}}}
      - column:
          width: 100%
          padding: 4
          gap: 3
          items:
            - text: {{value: Page {number}, font: title}}
{rows}"""
    return text


def measure(folder: Path, screens: int) -> tuple[float, float]:
    command: Command = [PANELC, "build", folder / "big.yaml", "-o", folder / f"out{screens}"]
    times = []
    for edit in range(8):
        (folder / "big.yaml").write_text(description(screens, edit))
        times.append(seconds(command))
    return 1000 * times[0], median_ms(times[1:])


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        small, large = measure(Path(name), 50), measure(Path(name), 500)
    print_table(["Screens", "First build, ms", "After a text changes, ms"],
                [[50, f"{small[0]:.0f}", f"{small[1]:.0f}"], [500, f"{large[0]:.0f}", f"{large[1]:.0f}"],
                 ["Ratio", f"{large[0] / small[0]:.1f}", f"{large[1] / small[1]:.1f}"]])


main()
