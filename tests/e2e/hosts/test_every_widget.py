"""Every kind of widget in one pile, beneath a popup: seeded calls through the generated C end as a fresh draw would.

On this computer they run under ASan and UBSan, and in simavr with an int of 16 bits.
"""

import random
import re

import pytest

from helpers import CHIP, same
from toolchains import MEGA, STOP, build_sketch, on_host, run_sketch

POINTS = 4
PILE = [
    {"text": "Beneath it all"},
    {"arc": {"name": "ring", "width": 30, "thickness": 5}},
    {"needle": {"name": "meter", "x": 20, "width": 27, "ticks": 3}},
    {"chart": {"name": "trend", "x": 30, "y": 10, "width": 40, "height": 24, "points": POINTS, "type": "area"}},
    {"list": {"name": "menu", "y": 20, "width": 44, "rows": 2}},
    {"qr": {"name": "link", "max": 9, "x": 52, "y": 20}},
    {"slider": {"name": "gain", "x": 8, "y": 36, "width": 50, "height": 8}},
    {"button": {"name": "go", "value": "Go", "x": 40, "y": 2, "disabled": {}}},
    {"field": {"name": "amps", "decimals": 1, "max": 4, "suffix": "A", "x": 6, "y": 9,
               "looks": {"normal": {}, "high": {"above": 50, "background": "white"}}}},
    {"marquee": {"name": "news", "value": "Going by and by", "x": 50, "width": 25}},
    {"state": {"name": "job", "x": 24, "y": 26, "states": {"idle": None, "busy": [
        {"animation": {"name": "spin", "frames": [{"text": text} for text in "<^>"]}},
        {"row": {"x": 6, "items": [{"repeat": {"count": 3, "item": {
            "bar": {"name": "band", "width": 4, "height": 12, "direction": "up"}}}}]}}]}}}]
ASK = [{"column": {"x": 14, "y": 6, "padding": 2, "radius": 3, "background": "white", "items": [
    {"text": "Stop?"}, {"bar": {"name": "left", "width": 30, "height": 4}}]}}]
ROWS = """static const char *row(void *user, uint16_t index, uint8_t column) {
  static const char *const rows[] = {"One", "Two", "Three", "Four", "Five"};
  (void)user;
  return column ? "" : rows[index];
}
"""

# The arguments of each function. A later call takes the place of an earlier one of the same key.
NUMBER = [-5, 0, 7, 33, 64, 100, 30000]
CALLS = {"set_ring": NUMBER, "set_meter": NUMBER, "push_trend": NUMBER, "set_gain": NUMBER, "set_left": NUMBER,
         "draw_menu": [f"{count}, {selected}, row, 0" for count in (1, 5) for selected in range(count)],
         "set_link": ['"A"', '"panelc"'], "press_go": [0, 1], "enable_go": [0, 1], "look_amps": [0, 1],
         "set_amps_int": [-3, 7, 61, 12345], "frame_news": [0, 3, 7], "set_job": [0, 1, 1], "frame_spin": [0, 1, 2],
         **{f"set_band {index}": [f"{index}, {value}" for value in NUMBER] for index in range(3)}}


def script(seed):
    """C statements for a run and then for a fresh draw, once with the popup open and once with it closed."""
    pick, made, stretches = random.Random(seed), [], []
    run = ["p_start(&io)", "p_show_home(&io)"]
    for toggle in ("p_open_ask(&io)", "p_close_ask(&io)"):
        for key in pick.choices(list(CALLS), k=60):
            if key == "set_left" and "p_open_ask(&io)" not in run:
                continue
            if pick.random() < 0.1 and toggle not in run:
                run.append(toggle)
            if key != "set_left" or "p_close_ask(&io)" not in run:
                made.append((key, f"p_{key.split()[0]}(&io, {pick.choice(CALLS[key])})"))
                run.append(made[-1][1])
        run.append(toggle)
        is_open = "open" in toggle
        last = [call for index, (key, call) in enumerate(made) if (is_open or key != "set_left") and
                [later for later, _ in made[index:]].count(key) <= (POINTS if key == "push_trend" else 1)]
        stretches.append((len(run), ["p_start(&io)", "p_show_home(&io)", *[toggle] * is_open, *last]))
    (opened, fresh_open), (_, fresh_closed) = stretches
    parts = [run[:opened], run[opened:], fresh_open, fresh_closed]
    return "io.delay_us(io.user, 900000);\n".join(
        "".join(f"if ({call}) FAIL;\n" for call in part) for part in parts)


def check(ws, trace, device):
    opened, closed, fresh_open, fresh_closed = re.split(r"W 90\d{4}\n", trace)

    def panel(*parts):
        return ws.render("W 900000\n".join(parts), device, "--bundle", "out/p.panel")
    assert not same(panel(opened), panel(opened, closed))
    assert same(panel(opened), panel(fresh_open)) and same(panel(opened, closed), panel(fresh_closed))


def build(ws, device, edition=2, **settings):
    return ws.build(device=device, panelc=edition, settings=settings, fonts={"f": {"family": "DejaVu Sans", "size": 8}},
                    screens={"home": {"background": "black", "items": PILE}, "ask": {"popup": True, "items": ASK}})


@pytest.mark.parametrize("device, edition, settings", [
    ("st7735-80x160-ips", 2, {"rotation": 90}), ("ssd1306-128x64", 2, {}), ("sh1106-128x64", 1, {"rotation": 180}),
    ("pcd8544-84x48", 2, {}), ("ssd1331", 1, {}), ("sgd-a", 2, {}), (CHIP, 2, {})])
def test_on_this_computer(ws, device, edition, settings):
    build(ws, device, edition, **settings)
    ws.write("out/rows.h", '#include "p.h"\n#define FAIL return 1\n' + ROWS)
    check(ws, on_host(ws, script(device), header="rows.h"), device)


@pytest.mark.parametrize("device", ["st7735-80x160-ips", "pcd8544-84x48"])
def test_where_int_has_16_bits(ws, device):
    build(ws, device, **({"rotation": 90} if "st77" in device else {}))
    build_sketch(ws, f'{STOP}#include <SPI.h>\n#include "p.h"\n#define FAIL return\n{ROWS}'
                 f"PanelcSpi io(SPI, 10, 9, 8);\nvoid setup() {{\nio.begin();\n{script(device)}}}",
                 "SPI/src/SPI.cpp", mcu=MEGA)
    check(ws, run_sketch(ws, "spi", MEGA), device)


def test_the_pile_has_every_kind_that_can_have_looks(ws, schema):
    kinds = {name[:-5] for name, item in schema["definitions"].items() if "looks" in item.get("properties", {})}
    parts = {part["kind"] for part in build(ws, "ssd1306-128x64")["screens"][0]["parts"]}
    assert len(kinds) > 8 and kinds - {"marquee"} <= parts
