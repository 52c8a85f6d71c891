"""What a touch sends to each sort of device, and what input and sleep take on an ATmega328P."""

import re
import tempfile
from pathlib import Path

from common import PANELC, ROOT, print_table, run
from firmware import measure

DESCRIPTION = """
panelc: 2
name: p
device: %s
fonts: {body: {family: DejaVu Sans, size: 12}}
screens:
  s:
    items:
      - button: {name: go, value: Start, width: 60, height: 24, background: teal, radius: 4}
      - slider: {name: level, y: 32, width: 116, height: 16}
"""
DIGOLE = "digole-color-320x240-flash"
DEVICES = [DIGOLE, "ssd1306-128x64", "st7735-128x160-black"]
TOUCHES = """
#include "host_io.h"
#include "p.h"
int main(void) {
  const int touches[][3] = {{0, 0, 0}, {9, 9, 1}, {10, 9, 1}, {0, 0, 0}, {58, 40, 1}, {59, 40, 1}};
  panelc_event event;
  p_start(&io);
  p_show_s(&io);
  for (int i = 0; i < 6; ++i) {
    puts("# touch");
    p_touch(&io, touches[i][0], touches[i][1], touches[i][2], &event);
  }
}
"""
SHOW = "p_start(io); p_show_s(io);"
USES = {"`poll`, with that button and slider": "panelc_event event; p_poll(io, &event); GPIOR0 = event.clicked;",
        "`backlight`, `sleep` and `wake`": "p_backlight(io, GPIOR1); p_sleep(io); p_wake(io);"}


def build(folder: Path, device: str) -> None:
    (folder / "p.yaml").write_text(DESCRIPTION % device)
    run([PANELC, "build", folder / "p.yaml", "-o", folder])


def bytes_sent(folder: Path, device: str) -> list[object]:
    build(folder, device)
    (folder / "touches.c").write_text(TOUCHES)
    run(["gcc", f"-I{folder}", f"-I{ROOT}/tests/e2e/programs", folder / "touches.c", "-o", folder / "touches"])
    parts = run([folder / "touches"]).split("# touch\n")[1:]
    counts = [sum(len(line.split()) for line in re.findall(r"^[TCD] (.*)", part, re.M)) for part in parts]
    return [device, counts[1], counts[2], counts[5]]


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        print_table(["Device", "A press", "Holding it", "A step of the slider"],
                    [bytes_sent(folder, device) for device in DEVICES])
        run(["gcc", "-O2", ROOT / "tests/e2e/programs/avr_runner.c", "-lsimavr", "-lelf", "-o", folder / "avr_runner"])
        build(folder, DIGOLE)
        shown = measure(folder, "p", SHOW)
        print_table(["Calls", "Code", "RAM"],
                    [[label, *(used - base for used, base in zip(measure(folder, "p", SHOW + calls), shown))]
                     for label, calls in USES.items()])


if __name__ == "__main__":
    main()
