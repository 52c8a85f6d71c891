"""Any calls of the generated C may follow each other at once, on every family and link."""
import random
import re

import pytest
import yaml
from PIL import Image

from helpers import CHIP, NO_CHIP, ROOT, same

FAST = {"baud": 115200}
I2C = {"link": "i2c"}
SPI = {"link": "spi"}
# A buffer that a few calls fill, on a module that is slower than the estimate.
CRAMPED = {"buffer": 64, "fill_ns": 9000}
CASES = [
    (NO_CHIP, {}, {}), (NO_CHIP, {}, FAST), (NO_CHIP, {}, I2C), (NO_CHIP, {}, SPI), (NO_CHIP, CRAMPED, FAST),
    (NO_CHIP, {"firmware": "3.1", **CRAMPED}, I2C), ("digole-color-320x240-flash", {}, FAST),
    (CHIP, CRAMPED, SPI), (CHIP, {"firmware": "3.2", **CRAMPED}, FAST), (CHIP, {"firmware": "7.0"}, I2C),
    ("digole-mono-240x64", {}, FAST), ("digole-mono-128x64", CRAMPED, I2C),
    ("digole-char-20x4", {}, FAST), ("digole-char-20x4", {}, I2C), ("digole-char-20x4", {"bus_hz": 200000}, SPI),
    ("ssd1331", {}, {}), ("sgd-a", {}, {}), ("lumex-96x8", {}, {}),
    ("web4robot-20x4", {}, {"baud": 19200}), ("web4robot-20x4", {}, I2C)]


def screens(ws, device):
    cells = "char" in device or "web4robot" in device
    strip = "lumex" in device
    bar = {"width": 4, "height": 1} if cells else {"width": 12, "height": 6 if strip else 30}
    other = [{"text": "Sixteen letters." if cells else "Hi"}]
    if not cells and not strip:
        Image.linear_gradient("L").resize((40, 24)).save(ws / "g.png")
        other.append({"image": {"file": "g.png", "y": 20}})
    widgets = [
        {"field": {"name": "t", "max": 4, "chars": "0123456789.-", "example": "1.5"}},
        {"bar": {"name": "level", **bar, "example": 70}},
        {"state": {"name": "mode", "example": "b", "states": {"a": {"text": "A"}, "b": {"text": "b"}, "c": None}}},
        {"animation": {"name": "spin", "frames": [{"text": "x"}, {"text": "o"}]}}]
    return {"s": {"items": [{"row": {"gap": 1, "align": "start", "items": widgets}}]}, "other": {"items": other}}


def calls(seed, longest_run):
    """Runs of one call, since a debt builds up in those, with single calls between them."""
    chance = random.Random(seed)
    kinds = ["p_set_t_int(&io, (i * {n}) % 10000)", 'p_set_t(&io, "8888")', 'p_set_t(&io, "")',
             "p_set_level(&io, (i * {n}) % 101)", "p_set_mode(&io, (unsigned)(i + {n}) % 3)",
             "p_next_spin(&io, &frame, NULL)", "p_show_s(&io)", "p_show_other(&io)"]
    lines = []
    for run in chance.sample(kinds, len(kinds)):
        for kind, count in [(chance.choice(kinds), 1) for _ in range(4)] + [("p_show_s(&io)", 1), (run, longest_run)]:
            count = min(count, 60) if "show" in kind else count
            lines.append(f"for (i = 0; i < {count}; ++i) check({kind.format(n=chance.randrange(1, 9999))});")
    return "\n".join(lines)


@pytest.mark.parametrize("seed, case", enumerate(CASES), ids=lambda value: re.sub(r"\W+", "-", str(value)).strip("-"))
def test_any_calls_back_to_back_lose_nothing(ws, seed, case):
    device, keys, settings = case
    ws.write("d.yaml", yaml.safe_dump({"extends": device, **keys}))
    ws.build(device="d.yaml", settings=settings, screens=screens(ws, device),
             fonts={"f": {"family": "DejaVu Sans", "size": 6 if "lumex" in device else 14}})
    # Only a large buffer takes many calls to fill.
    longest_run = 500 if "color" in device and "buffer" not in keys else 40
    rate = settings.get("baud")
    ws.write("main.c", f"""#include <stdlib.h>
        #include "host_io.h"
        #include "p.h"
        static void check(panelc_status status) {{ if (status != PANELC_OK && status != PANELC_NOT_SHOWN) exit(1); }}
        int main(void) {{
          int i;
          unsigned frame = 0;
          check(p_start(&io));
          {f'puts("B {rate}");' if rate and "digole" in device else ""}
          {calls(seed, longest_run)}
          check(p_show_s(&io)); check(p_set_t(&io, "1.5")); check(p_set_level(&io, 70));
          check(p_set_mode(&io, P_MODE_B));
          return 0;
        }}""")
    line = {"i2c": f'I {"4C" if "web" in device else "27"}', "spi": "C"}.get(settings.get("link"), "T")
    ws.tool("gcc", "-std=c99", "-Iout", f"-I{ROOT}/tests/e2e/programs", f'-DLINE="{line}"', "main.c")
    trace = ws.tool("./a.out").stdout
    assert same(ws.render(trace, "d.yaml", "--bundle", "out/p.panel"), ws.picture())


def test_a_call_pauses_only_for_what_the_wire_has_not_covered(ws):
    def pauses(settings, device=NO_CHIP):
        ws.build([{"rect": {"width": 30, "height": 20, "fill": "red"}}], device=device, settings=settings,
                 screen={"store": False})
        return sum(map(int, re.findall(r"^W (\d+)", (ws / "out/screens/s.trace").read_text(), re.M)))
    # Clearing takes 40 ms, and 150 ms on the larger panel.
    assert pauses({"baud": 300}) == 0
    assert 35_000 < pauses(FAST) < 41_000
    assert 145_000 < pauses(FAST, "digole-color-320x240-flash") < 151_000


def test_starting_waits_for_the_start_screen_before_it_sends(ws):
    def first_event(device, settings, **keys):
        ws.build([], device=device, settings=settings, **keys)
        ws.write("main.c", '#include "host_io.h"\n#include "p.h"\nint main(void) { p_start(&io); p_show_s(&io); }')
        ws.tool("gcc", "-std=c99", "-Iout", f"-I{ROOT}/tests/e2e/programs", "main.c")
        return ws.tool("./a.out").stdout.splitlines()[0]
    # A clear is 160 * 128 or 320 * 240 pixels at 1950 ns.
    assert first_event(NO_CHIP, FAST, splash="s") == "W 40000"
    assert first_event("digole-color-320x240-flash", I2C, splash="s") == "W 150000"
    assert first_event(NO_CHIP, FAST).startswith("T 53 42")
    # The half second of its manual covers the drawing.
    assert first_event("web4robot-20x4", {}, splash="s") == "W 500000"
