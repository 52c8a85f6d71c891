"""Text that is too long for its place: an ellipsis, several lines, and scrolling."""

import random

import pytest

from field_panels import LCD, OUTLINE, TFT, WAYS, build, check, ink, panels
from helpers import CHIP, same, sent
from toolchains import on_host


def test_an_ellipsis_leaves_a_number_whole_or_out(ws):
    build(ws, {"max": 10, "width": 20, "ellipsis": True, "chars": "abcdefg 0123456789.-"})
    check(ws, LCD, [(f'p_set_t(&io, "{given}")', text) for given, text in [
        ("abcdefg ab", "abcdefg ab"), ("abcdefg abc", "abcdefg ab.."), ("abcdefg 123", "abcdefg.."),
        ("abcdefg -1.5", "abcdefg.."), ("12345678901", ".."), ("1,5", "1?5"), ("ab\\ncd", "ab..")]])


def test_an_ellipsis_keeps_to_the_width_and_before_a_suffix(ws):
    ws.build([{"field": {"name": "t", "max": 20, "width": 10, "ellipsis": True, "sentence": "[{}]"}},
              {"field": {"name": "p", "max": 20}}], device=LCD, panelc=2)
    given, wanted = panels(ws, LCD, 'p_show_s(&io); p_set_t(&io, "bracket.gcode")',
                           'p_show_s(&io); p_set_p(&io, "[bracke..]")')
    assert same(given, wanted)


@pytest.mark.parametrize("given, lines", [
    ("Heat the bed first", ["Heat the", "bed first"]), ("A\\r\\n\\nB", ["A", "", "B"]),
    ("Unbreakablewords", ["Unbreakabl", "ewords"]), ("Too well-fed cats", ["Too well-", "fed cats"]),
    ("Levels:-12.5", ["Levels", ":-12.5"]),
    ("one two three four five six seven", ["one two", "three four", "five six.."]),
    ("At 12345678901 V", ["At", ".."]), ("Full line.   ", ["Full line."])])
def test_where_lines_break(ws, given, lines):
    ws.build(device=LCD, panelc=2, screens={
        "s": {"items": [{"field": {"name": "t", "max": 40, "lines": 3, "width": 10}}]},
        "fixed": {"items": [{"text": {"value": line, "y": y}} for y, line in enumerate(lines) if line]}})
    assert same(panels(ws, LCD, f'p_show_s(&io); p_set_t(&io, "{given}")')[0], ws.picture("out/screens/fixed.png"))


@pytest.mark.parametrize("device, edition, fonts", [way for way in WAYS if way.id != "runs"])
def test_lines_wrap_as_fixed_text_does_whatever_they_held(ws, device, edition, fonts):
    box = {"width": 10 if "20x4" in device else 63, "align": "center"}
    words = "Heat the bed to 60"
    ws.build(device=device, panelc=edition, fonts=fonts, screens={
        "s": {"items": [{"field": {"name": "t", "max": 40, "lines": 3, **box}}]},
        "fixed": {"items": [{"text": {"value": words, "wrap": True, **box}}]}})
    shown, = panels(ws, device, 'p_show_s(&io); p_set_t(&io, "Heat the jug, and the whole of the rest of it too");'
                                f'p_set_t(&io, NULL); p_set_t(&io, "Heat a bed to 99 C"); p_set_t(&io, "{words}")')
    assert same(ink(shown), ink(ws.picture("out/screens/fixed.png")))


@pytest.mark.parametrize("device", [TFT, CHIP, LCD])
def test_one_changed_letter_costs_what_it_does_in_one_line(ws, device):
    def cost(start, **keys):
        build(ws, {"max": 30, "width": 10 if device == LCD else 63, **keys}, device)
        calls = f'p_start(&io); p_show_s(&io); p_set_t(&io, "{start}bed to 60");'
        return len(sent(on_host(ws, calls + f'p_set_t(&io, "{start}bed to 80");'))) - len(sent(on_host(ws, calls)))
    assert 0 < cost("Heat the ", lines=3) == cost("")


def test_the_runtime_and_the_self_check_break_random_texts_alike(ws):
    """A build fails where the runtime draws an example otherwise than panelc works out by itself."""
    pick = random.Random(1)
    ws.build(device=LCD, panelc=2, screens={f"s{index}": {"items": [{"field": {
        "name": "t", "max": pick.randint(1, 30), "width": pick.randint(2, 12), "lines": pick.randint(1, 4),
        "ellipsis": True, "example": "".join(pick.choices("aaab  119.-:\n", k=pick.randint(1, 30)))}}]}
        for index in range(150)})
    assert len(ws.report()["screens"]) == 150


def test_ideographs_break_anywhere_but_before_their_punctuation(ws):
    fonts = {"f": {"family": "WenQuanYi Micro Hei", "size": 12}}
    chars = "温度过高。请稍候"
    ws.build(device=TFT, panelc=2, fonts=fonts, screens={
        "s": {"items": [{"field": {"name": "t", "max": 20, "lines": 3, "width": 54, "chars": chars,
                                   "example": chars}}]},
        "fixed": {"items": [{"text": "温度过\n高。请稍\n候"}]}})
    assert same(ink(ws.picture()), ink(ws.picture("out/screens/fixed.png")))


@pytest.mark.parametrize("device, edition", [(TFT, 2), (CHIP, 1), (LCD, 2), ("web4robot-20x4", 1)])
def test_a_marquee_scrolls_only_a_text_that_is_too_long(ws, device, edition):
    box = {"width": 8 if "20x4" in device else 50, "align": "right"}
    ws.build(device=device, panelc=edition, fonts=OUTLINE, screens={
        "s": {"items": [{"marquee": {"name": "m", "max": 20, "only_if_long": True, **box}}]},
        "fixed": {"items": [{"text": {"value": "cube", **box}}]}})
    steps = "{ unsigned frame = 0; for (int i = 0; i < 3; ++i) if (p_next_m(&io, &frame, NULL)) return 1; }"
    long = 'p_show_s(&io); p_set_m(&io, "bracket.gcode");'
    start, moved, short = panels(ws, device, long, long + steps, long + steps + 'p_set_m(&io, "cube");' + steps)
    assert not same(start, moved)
    assert same(short, ws.picture("out/screens/fixed.png"))


def test_a_marquee_does_not_cut_a_number(ws):
    ws.build([{"marquee": {"name": "m", "max": 6, "chars": "A12345"}}], device=LCD, panelc=2)
    cut, bare = panels(ws, LCD, 'p_show_s(&io); p_set_m(&io, "A 12345")', 'p_show_s(&io); p_set_m(&io, "A")')
    assert same(cut, bare)
