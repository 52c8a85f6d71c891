"""Uploads in real time, to simulated modules on pseudo-terminals."""

import contextlib
import random
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import PANELC, print_table, run, seconds

DEVICE = "digole-color-320x240-flash"


@contextlib.contextmanager
def modules(folder: Path, count: int) -> Iterator[list[Path]]:
    links = [folder / f"module{number}" for number in range(count)]
    processes = [subprocess.Popen([PANELC, "simulate", "--device", DEVICE, "--link", link], stdout=subprocess.PIPE)
                 for link in links]
    try:
        for process in processes:
            assert process.stdout and process.stdout.readline()
        yield links
    finally:
        for process in processes:
            process.terminate()
            process.wait()


def bundle(folder: Path, rows: int) -> Path:
    """Noise, 640 bytes to a row, which the optimiser cannot shrink."""
    (folder / "noise.bin").write_bytes(random.Random(rows).randbytes(640 * rows))
    (folder / "noise.yaml").write_text(
        f"panelc: 1\ndevice: {DEVICE}\nimages:\n  p: {{file: noise.bin, from: rgb565, from_size: 320x{rows}}}\n"
        "screens:\n  s: {store: true, items: [image: p]}\n")
    run([PANELC, "build", folder / "noise.yaml", "-o", folder / str(rows)])
    return folder / str(rows) / "noise.panel"


def least_seconds(trace: Path) -> float:
    """The wire time of all that is sent and read, and the pauses."""
    total, baud = 0.0, 9600
    for line in trace.read_text().splitlines():
        kind, *words = line.split()
        if kind == "B":
            baud = int(words[0])
        total += int(words[0]) / 1e6 if kind == "W" else 10 * len(words) / baud if kind in "TA" else 0
    return total


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        large, small, trace = bundle(folder, 160), bundle(folder, 16), folder / "trace"
        with modules(folder, 2) as links:
            chunks = seconds([PANELC, "upload", large, "--port", links[0]])
            xon = seconds([PANELC, "upload", large, "--port", links[1], "--pacing", "xon"])
        # The plan comes from the virtual clock, so none of the real run's delays are in it.
        run([PANELC, "upload", large, "--dry-run", "--trace", trace])
        least = least_seconds(trace)
        lines = []
        for count in (1, 32):
            with modules(folder, count):
                lines.append(seconds([PANELC, "provision", small, "--port", f"{folder}/module*",
                                      "--ledger", folder / "ledger"]))
    print_table(["Job", "Seconds", "Beside", "Seconds", "Ratio"], [
        [name, f"{own:.2f}", beside, f"{other:.2f}", f"{own / other:.3f}"] for name, own, beside, other in (
            ("100 KB at 115200 baud, verified", chunks, "its wire time and pauses", least),
            ("The same", chunks, "`--pacing xon`, verified", xon),
            ("32 modules of 10 KB", lines[1], "one module", lines[0]))])


main()
