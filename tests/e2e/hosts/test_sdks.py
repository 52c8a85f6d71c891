"""The examples for vendors' SDKs, against stand-ins that print what would cross the bus."""

import pytest

from helpers import ROOT, same_on_glass
from toolchains import PROGRAMS, STRICT


@pytest.mark.parametrize("source, entry, project, screen, device", [
    ("pico/main.c", None, "dial", "battery", "gc9a01-240x240"),
    ("esp-idf/main.c", "app_main", "weather", "now", "ssd1306-128x64"),
    ("stm32/display.c", "run_display", "weather", "now", "ssd1306-128x64")])
def test_an_example_draws_its_preview(ws, source, entry, project, screen, device):
    example = ROOT / "examples/firmware" / source
    ws.run("build", ROOT / f"examples/{project}/{project}.yaml", "-o", "out")
    ws.write("main.c", f'#include "{example}"\n' + (f"int main(void) {{ {entry}(); }}\n" if entry else ""))
    ws.tool("gcc", "-std=c11", *STRICT, f"-I{PROGRAMS / example.parent.name}", "main.c")
    assert same_on_glass(ws.render(ws.tool("./a.out").stdout, device), ws / f"out/screens/{screen}.png")
