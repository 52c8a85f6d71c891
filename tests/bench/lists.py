"""What lists and QR codes send, and what they take on an ATmega328P."""

import json
import re
import tempfile
from pathlib import Path

from common import PANELC, ROOT, print_table, run
from firmware import measure

COLUMNS = [{}, {"width": 30, "align": "right"}]
TINTED: dict[str, object] = {"columns": [{}, {"width": 30, "align": "right", "color": "yellow"}],
                             "selected": {"background": "blue"}}
DIGOLE, OLED = "digole-color-160x128-flash", "ssd1306-128x64"
MENUS: list[tuple[str, str, dict[str, object]]] = [
    (DIGOLE, "inverted", {}), (DIGOLE, "coloured", TINTED), (DIGOLE, "marker", {"selected": {"marker": ">"}}),
    ("digole-mono-128x64", "inverted", {}), (OLED, "inverted", {}), ("st7735-128x160-black", "coloured", TINTED),
    ("hd44780-20x4", "marker", {"columns": [{}, {"width": 4, "align": "right"}]})]
MENU_PROGRAM = """
#include "host_io.h"
#include "p.h"
static const char *rows[][2] = {{"Nozzle heat", "210"}, {"Bed heat", "60"}, {"Fan speed", "100"}, {"Flow rate", "95"},
                                {"Move axes", ""}, {"Level the bed", ""}, {"Filament", "PLA"}, {"About", ""}};
static const char *row(void *user, uint16_t index, uint8_t column) { return rows[index][column]; }
static void draw(uint16_t selected) { puts("#"); p_draw_menu(&io, 8, selected, row, NULL); }
int main(void) {
  p_start(&io); p_show_s(&io);
  draw(0); draw(1); draw(1);
  rows[2][1] = "101";
  draw(1); draw(3); draw(4);
}
"""
STEPS = {"Down a row": 2, "The same": 3, "A digit": 4, "Next page": 6}


def build(folder: Path, device: str, item: dict[str, object]) -> None:
    description = {"panelc": 2, "name": "p", "device": device, "fonts": {"f": {"family": "DejaVu Sans", "size": 11}},
                   "screens": {"s": {"background": "black", "items": [item]}}}
    (folder / "p.yaml").write_text(json.dumps(description))
    run([PANELC, "build", folder / "p.yaml", "-o", folder])


def menu_bytes(folder: Path, device: str, keys: dict[str, object]) -> list[int]:
    build(folder, device, {"list": {"name": "menu", "rows": 4, "columns": COLUMNS, **keys}})
    (folder / "menu.c").write_text(MENU_PROGRAM)
    run(["gcc", f"-I{folder}", f"-I{ROOT}/tests/e2e/programs", folder / "menu.c", "-o", folder / "menu"])
    parts = run([folder / "menu"]).split("#\n")
    return [sum(len(line.split()) for line in re.findall(r"^[TCD] (.*)", parts[step], re.M)) for step in STEPS.values()]


def avr_cost(folder: Path, item: dict[str, object], call: str) -> list[int]:
    """Over a program that shows an empty screen."""
    show = "p_start(io); p_show_s(io);"
    build(folder, OLED, {"text": "A"})
    bare = measure(folder, "p", show)
    build(folder, OLED, item)
    return [used - base for used, base in zip(measure(folder, "p", show + call), bare)]


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        print_table(["Device", "Selected row", *STEPS],
                    [[device, look, *menu_bytes(folder, device, keys)] for device, look, keys in MENUS])
        run(["gcc", "-O2", ROOT / "tests/e2e/programs/avr_runner.c", "-lsimavr", "-lelf", "-o", folder / "avr_runner"])
        menu = "const char *row(void *u, uint16_t i, uint8_t c) { return text; } p_draw_menu(io, 8, GPIOR1, row, 0);"
        rows: list[list[object]] = [
            ["That menu", *avr_cost(folder, {"list": {"name": "menu", "rows": 4, "columns": COLUMNS}}, menu)]]
        for most in (26, 106):
            rows.append([f"A QR code of {most} bytes",
                         *avr_cost(folder, {"qr": {"name": "link", "max": most}}, "p_set_link(io, text);")])
        print_table(["Widget", "Code", "RAM"], rows)


if __name__ == "__main__":
    main()
