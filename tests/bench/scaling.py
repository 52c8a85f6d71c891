"""Each job at a usual size and at ten times that. Processor time is measured, so waiting and threads do not count."""

import os
import random
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from PIL import Image

from common import PANELC, Command, print_table, run

DEVICE = "digole-color-320x240-flash"
HEAD = f"panelc: 1\nname: p\ndevice: {DEVICE}\nfonts: {{body: {{family: DejaVu Sans, size: 10}}, " \
    "big: {family: DejaVu Sans, size: 60}}\n"
Job = Callable[[int], Command]


def build(text: str) -> Command:
    Path("p.yaml").write_text(HEAD + text)
    return ["build", "p.yaml", "-o", "out"]


def screens(count: int) -> Command:
    return build("screens:\n" + "".join(f"  s{n}: {{items: [text: Screen {n}]}}\n" for n in range(count)))


def items(count: int) -> Command:
    generator = random.Random(1)
    return build("screens:\n  s:\n    items:\n" + "".join(
        f"      - rect: {{x: {generator.randrange(300)}, y: {generator.randrange(220)}, width: 9, height: 9, "
        f"fill: '#{generator.randrange(1 << 24):06x}'}}\n      - text: {{value: '{n}', x: {n * 37 % 280}, "
        f"y: {n * 13 % 220}}}\n" for n in range(count // 2)))


def fields(count: int) -> Command:
    return build("screens:\n" + "".join(f"  s{screen}:\n    items:\n" + "".join(
        f"      - field: {{name: f{screen}_{n}, max: 4, y: {20 * n}}}\n" for n in range(10))
        for screen in range(count // 10)))


def translations(count: int) -> Command:
    Path("t.csv").write_text("key,en,de\n" + "".join(f"k{n},Text {n},Wort {n}\n" for n in range(count)))
    return build("translations: t.csv\nscreens: {s: {items: [text: {key: k1}]}}\n")


def components(count: int) -> Command:
    return build("components:\n" + "".join(f"  c{n}: {{item: {{text: Part {n}}}}}\n" for n in range(count))
                 + "colors:\n" + "".join(f"  k{n}: red\n" for n in range(count))
                 + "vars:\n" + "".join(f"  v{n}: 1\n" for n in range(count)) + "screens: {s: {items: [c1: ]}}\n")


def frames(count: int) -> Command:
    generator = random.Random(1)
    pictures = [Image.frombytes("L", (32, 32), generator.randbytes(1024)) for _ in range(count)]
    pictures[0].save("a.gif", save_all=True, append_images=pictures[1:])
    return build("screens: {s: {items: [animation: {name: a, file: a.gif}]}}\n")


def marquee(characters: int) -> Command:
    text = ("The quick brown fox jumps over." * 10)[:characters]
    return build(f"screens: {{s: {{items: [marquee: {{name: m, font: big, value: '{text}'}}]}}}}\n")


def pixels(millions: int) -> Command:
    Image.frombytes("RGB", (1000, 1000 * millions), random.Random(1).randbytes(3_000_000 * millions)).save("a.png")
    return ["image", "a.png", "--format", "rgb565", "-o", "a.bin"]


def trace(lines: int) -> Command:
    Path("a.trace").write_text("T 44 50 01 02\n" * lines)
    return ["disasm", "a.trace", "--device", DEVICE]


def upload(kilobytes: int) -> Command:
    text = "".join(f"  s{n}: {{store: true, items: [commands: 'EDIM2 0 0 32 16 <{n.to_bytes(1024).hex(' ')}>']}}\n"
                   for n in range(kilobytes))
    run([PANELC, *build("screens:\n" + text)])
    return ["upload", "out/p.panel", "--port", "sim:module"]


def units(count: int) -> Command:
    Path("u.csv").write_text("serial\n" + "".join(f"S{n}\n" for n in range(count)))
    run([PANELC, *build("screens: {s: {items: []}}\neeprom: [{at: 0, text: '{serial}', size: 8}]\n")])
    return ["provision", "out/p.panel", "--units", "u.csv", "--port", "sim:module", "--ledger", "line.db"]


def measure(job: Job, size: int) -> tuple[float, float]:
    """Milliseconds and megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        command = ["/usr/bin/time", "-f", "%M", "-o", "peak", PANELC, *job(size)]
        child = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        if status != 0:
            raise SystemExit(f"{command} failed at size {size}")
        return 1000 * (usage.ru_utime + usage.ru_stime), int(Path("peak").read_text()) / 1024


def row(name: str, job: Job, usual: int) -> list[str]:
    time, memory = min(measure(job, usual) for _ in range(3))
    more_time, more_memory = min(measure(job, 10 * usual) for _ in range(3))
    return [f"{usual} {name}", f"{time:.0f}", f"{more_time / time:.1f}", f"{memory:.0f}", f"{more_memory / memory:.1f}"]


print_table(["Usual size", "ms", "Ten times: ratio", "MB", "Ten times: ratio"], [
    row("screens", screens, 50), row("screens", screens, 1000), row("characters of a large marquee", marquee, 10),
    row("items on a screen", items, 200), row("fields", fields, 100),
    row("translated texts", translations, 2000), row("components, colours and variables", components, 500),
    row("frames", frames, 50), row("million pixels", pixels, 1), row("lines of a trace", trace, 20000),
    row("KB to upload", upload, 100), row("units in a list", units, 5000)])
