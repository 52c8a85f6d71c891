"""Widgets in states and in repeats. Each is compared with the same items written out on a plain screen."""

import re

import pytest

from helpers import CHIP, same, sent
from toolchains import on_host

TFT = "st7735-128x160-black"
FONTS = {"f": {"family": "DejaVu Sans", "size": 10}}
BUSY = [{"rect": {"width": 60, "height": 30, "fill": "white"}},
        {"bar": {"name": "done", "x": 2, "y": 2, "width": 50, "height": 12, "color": "black", "track": "white"}},
        {"text": {"value": "over", "x": 30, "y": 8, "color": "white", "background": "black"}},
        {"field": {"name": "left", "type": "number", "max": 4, "x": 16, "y": 15, "color": "black"}}]
SPIN = [{"animation": {"name": "spin", "frames": [{"text": text} for text in "<^>"]}}]
CELL_BUSY = [{"text": "[        ]"}, {"bar": {"name": "done", "x": 1, "width": 8}}, {"text": {"value": "|", "x": 5}},
             {"field": {"name": "left", "type": "number", "max": 4, "y": 1}}]
PANELS = [(TFT, 2), ("ssd1306-128x64", 2), ("pcd8544-84x48", 1), (CHIP, 2), ("ssd1331", 1), ("hd44780-20x4", 2),
          ("web4robot-20x4", 1)]


def build(ws, device, items, edition=2, **keys):
    ws.build(items, device=device, fonts=FONTS, panelc=edition, screen={"background": "black"}, **keys)


def trace(ws, calls):
    return on_host(ws, "".join(f"if ({call}) return {index + 1};\n"
                               for index, call in enumerate(["p_start(&io)", "p_show_s(&io)", *calls])))


def panel(ws, device, calls):
    return ws.render(trace(ws, calls), device, "--bundle", "out/p.panel")


def job(busy):
    inner = {"state": {"name": "inner", "states": {"off": None, "on": SPIN}}}
    return [{"state": {"name": "job", "states": {"idle": {"text": "Ready"}, "busy": busy, "deep": inner}}}]


@pytest.mark.parametrize("device, edition", PANELS)
def test_widgets_keep_their_values_while_their_option_is_away(ws, device, edition):
    busy = CELL_BUSY if "20x4" in device else BUSY
    values = ["p_set_done(&io, 80)", "p_set_left_int(&io, 1234)"]
    build(ws, device, job(busy), edition)
    hidden = [values[0], "p_frame_spin(&io, 2)", "p_set_job(&io, P_JOB_BUSY)", "p_set_left_int(&io, 7)",
              "p_set_job(&io, P_JOB_DEEP)", values[1], "p_set_inner(&io, P_INNER_ON)"]
    played = [panel(ws, device, hidden + [f"p_set_job(&io, {option})"]) for option in range(3)]
    for picture, (items, calls) in zip(played, [([{"text": "Ready"}], []), (busy, values), ([{"text": ">"}], [])]):
        build(ws, device, items, edition)
        assert same(picture, panel(ws, device, calls))


def test_a_widget_that_does_not_show_sends_nothing(ws):
    build(ws, TFT, job(BUSY))
    calls = ["p_set_done(&io, 80)", "p_set_inner(&io, 1)", "p_frame_spin(&io, 1)"]
    assert sent(trace(ws, calls)) == sent(trace(ws, []))


def channel(name, label, cells=False):
    size = {"width": 4} if cells else {"width": 16, "height": 6}
    return {"column": {"items": [
        {"text": label}, {"bar": {"name": f"level{name}", **size, "looks": {"low": {}, "high": {"above": 60, "items": [
            {"rect": {"width": 1, "height": 1, "anchor": "right"}}]}}}},
        {"field": {"name": f"gain{name}", "type": "number", "max": 2}},
        {"state": {"name": f"mute{name}", "states": {"off": None, "on": {"text": "M"}}}}]}}


@pytest.mark.parametrize("device, edition", PANELS)
def test_copies_share_functions_that_take_an_index(ws, device, edition):
    cells = "20x4" in device
    values = [("set_level", "", 2, 90), ("set_level", "", 0, 30), ("set_gain", "_int", 1, 42), ("set_mute", "", 2, 1),
              ("set_gain", "_int", 2, -7), ("look_level", "", 1, 1)]
    build(ws, device, [{"row": {"gap": 1, "items": [
        {"repeat": {"each": ["A", "B", "C"], "item": channel("", "${value}${index}", cells)}}]}}], edition)
    played = panel(ws, device, [f"p_{verb}{suffix}(&io, {index}, {value})" for verb, suffix, index, value in values] + [
        "P_LEVEL_COUNT != 3", "p_set_level(&io, 3, 0) != PANELC_BAD_ARGUMENT",
        "p_set_gain(&io, 65536, \"1\") != PANELC_BAD_ARGUMENT"])
    build(ws, device, [{"row": {"gap": 1, "items": [channel(index, f"{label}{index}", cells)
                                                    for index, label in enumerate("ABC")]}}], edition)
    assert same(played, panel(ws, device, [f"p_{verb}{index}{suffix}(&io, {value})"
                                           for verb, suffix, index, value in values]))


def test_the_code_of_48_bars_is_that_of_two(ws):
    def functions(count):
        bar = {"bar": {"name": "band", "width": 2, "height": 40, "direction": "up"}}
        build(ws, "ssd1306-128x64", [{"row": {"items": [{"repeat": {"count": count, "item": bar}}]}}])
        header = (ws / "out/p.h").read_text()
        return re.sub(r"\d+", "N", header[header.index("static inline"):])
    assert functions(48) == functions(2)


def test_a_name_with_the_index_in_it_makes_separate_widgets(ws):
    field = {"field": {"name": "f${index}", "max": 2}}
    build(ws, TFT, [{"column": {"items": [{"repeat": {"count": 2, "item": field}}]}}])
    assert sent(trace(ws, ['p_set_f1(&io, "x")'])) != sent(trace(ws, ['p_set_f0(&io, "x")']))


@pytest.mark.parametrize("name", ["repeat", "button", "list"])
def test_a_component_stands_in_for_a_younger_kind_of_its_name(ws, name):
    component = {"params": {"count": None}, "item": {"text": "${count}"}}
    build(ws, TFT, [{name: {"count": "3"}}], components={name: component})
    picture = ws.picture("out/screens/s.png")
    build(ws, TFT, [{"text": "3"}])
    assert same(picture, ws.picture("out/screens/s.png"))


def test_copies_that_differ_in_a_constant_get_none(ws):
    def header(decimals):
        field = {"field": {"name": "volts", "max": 5, "decimals": "${value}"}}
        build(ws, TFT, [{"column": {"items": [{"repeat": {"each": decimals, "item": field}}]}}])
        return (ws / "out/p.h").read_text()
    assert "P_VOLTS_DECIMALS 3" in header([3, 3]) and "P_VOLTS_DECIMALS" not in header([1, 3])
