"""What the benchmarks share. Each prints Markdown tables for docs/performance.md."""

import os
import statistics
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PANELC = ROOT / "build" / "panelc"

Command = Sequence[str | Path]


def run(command: Command, expect: int = 0) -> str:
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != expect:
        raise SystemExit(f"{command} ended with {result.returncode}:\n{result.stderr}")
    return result.stdout


def seconds(command: Command, expect: int = 0) -> float:
    """Wall time of the whole process, start-up included."""
    arguments = [str(word) for word in command]
    silence = [(os.POSIX_SPAWN_OPEN, number, os.devnull, os.O_WRONLY, 0) for number in (1, 2)]
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawn(arguments[0], arguments, os.environ, file_actions=silence), 0)
    elapsed = time.perf_counter() - start
    if os.waitstatus_to_exitcode(status) != expect:
        raise SystemExit(f"{arguments} ended with {os.waitstatus_to_exitcode(status)}")
    return elapsed


def processor_seconds(command: Command) -> float:
    """Of all its threads together, which other work on the machine changes little."""
    before = os.times()
    run(command)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def peak_megabytes(command: Command) -> float:
    report = subprocess.run(["/usr/bin/time", "-f", "%M", *command], capture_output=True, text=True, check=True)
    return int(report.stderr.split()[-1]) / 1024


def median_ms(times: Sequence[float]) -> float:
    return 1000 * statistics.median(times)


def print_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(str(cell) for cell in row) + " |")
    print()
