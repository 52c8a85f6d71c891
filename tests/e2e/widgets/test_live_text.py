"""What fields, marquees and lists have in common: their characters, their numbers, and what lies beneath them."""

import re

import pytest
from PIL import Image, ImageChops

from field_panels import LCD, OLED, TFT, build, check, ink, panels
from helpers import BODY, CHIP, same

THAI = {"f": {"family": "DejaVu Sans", "size": 18, "fallback": ["Loma"]}}


@pytest.mark.parametrize("words", ["Bitte", "tt", "Software"])
@pytest.mark.parametrize("face", ["Book", "Oblique"])
def test_smooth_letters_that_touch_look_in_a_marquee_as_in_a_text(ws, words, face):
    ws.build(device=TFT, panelc=2, fonts={"f": {"family": "DejaVu Sans", "face": face, "size": 14}}, screens={
        "s": {"items": [{"marquee": {"name": "m", "value": words, "padding": 4}}]},
        "fixed": {"items": [{"text": {"value": words, "padding": 4}}]}})
    assert same(ws.picture(), ws.picture("out/screens/fixed.png"))


@pytest.mark.parametrize("words, note", [("Grüße", "'üß' only because of its value"), ("שלום", "set it again")])
def test_a_marquee_can_be_given_its_own_value_again(ws, words, note):
    ws.build([{"marquee": {"name": "m", "max": 20, "value": words}}], device=OLED, panelc=2, flags=["--strict"],
             fonts={"f": {**BODY["body"], "kerning": False}})
    assert note in ws.stderr
    other, again = panels(ws, OLED, 'p_show_s(&io); p_set_m(&io, "x")', f'p_show_s(&io); p_set_m(&io, "{words}")')
    assert same(again, ws.picture()) and not same(other, again)


@pytest.mark.parametrize("kind, keys, of_font, edition, severity", [
    ("marquee", {"max": 9, "chars": "שלום"}, {}, 2, "warning"), ("field", {"max": 5}, {"chars": "שלום"}, 2, "warning"),
    ("list", {"rows": 2}, {"chars": "שלום"}, 2, "warning"), ("field", {"max": 5}, {"chars": "שלום12"}, 1, "note")])
def test_letters_that_would_run_backwards_are_reported(ws, kind, keys, of_font, edition, severity):
    ws.build([{kind: {"name": "m", **keys}}], device=OLED, panelc=edition, fonts={"f": {**BODY["body"], **of_font}})
    assert f" {severity}: " in ws.stderr and f"needs shaping, but a {kind} sets" in ws.stderr


def test_a_list_notes_what_only_its_example_adds(ws):
    ws.build([{"list": {"name": "m", "example": ["Tür"]}}], device=OLED, panelc=2, fonts=BODY)
    assert "'ü' only because of its example" in ws.stderr


def test_a_grouped_number_is_not_cut_into_another(ws):
    build(ws, {"max": 6})
    cut = ["1 234 567", "1,234,567", "1.234.567", "-12'345", "12,34,567", "1\u202f234\u202f567", "123.456,7"]
    kept = [("1 234 rpm", "1 234"), ("21.5678", "21.567"), ("123.456", "123.45"), ("1,234.567", "1,234."),
            ("1\u202f234", "1?234"), ("1 2 3 4", "1 2 3"), ("21,5678", "21,567"), ("2024-123", "2024-1")]
    check(ws, LCD, [(f'p_set_t(&io, "{given}")', text) for given, text in [(one, "------") for one in cut] + kept])


def test_an_ellipsis_leaves_a_grouped_number_whole_or_out(ws):
    build(ws, {"max": 8, "width": 20, "ellipsis": True})
    check(ws, LCD, [('p_set_t(&io, "At 1 234 567")', "At.."), ('p_set_t(&io, "1\'234\'567")', ".."),
                    ('p_set_t(&io, "1 234 rpm")', "1 234 rp.."), ("p_set_t_int(&io, 123456789)", "--------")])
    build(ws, {"max": 8, "width": 5, "ellipsis": True})
    check(ws, LCD, [("p_set_t_int(&io, 123456)", "..")])


def test_a_character_display_has_a_backslash_only_if_asked(ws):
    build(ws, {"max": 3})
    check(ws, LCD, [(r'p_set_t(&io, "a\\~")', "a??")])
    build(ws, {"max": 3, "chars": "a\\~", "example": "a\\~"})
    asked, plain = panels(ws, LCD, r'p_show_s(&io); p_set_t(&io, "a\\~")', 'p_show_plain(&io); p_set_p(&io, "a??")')
    assert same(asked, ws.picture()) and not same(asked, plain)


@pytest.mark.parametrize("device", [TFT, CHIP])
@pytest.mark.parametrize("ground", [{"image": {"file": "ramp.png"}},
                                    {"rect": {"width": 60, "height": 20, "fill": "blue"}}])
def test_an_empty_bar_shows_what_lies_beneath_in_edition_2(ws, device, ground):
    Image.linear_gradient("L").resize((60, 20)).save(ws / "ramp.png")
    bar = {"bar": {"name": "b", "y": 8, "width": 50, "height": 8, "color": "red"}}
    for edition in (1, 2):
        ws.build(device=device, panelc=edition, screens={"s": {"items": [ground, bar]}, "bare": {"items": [ground]}})
        full, emptied = panels(ws, device, "p_show_s(&io); p_set_b(&io, 100)",
                               "p_show_s(&io); p_set_b(&io, 100); p_set_b(&io, 0)")
        assert full.getpixel((49, 10)) == (255, 0, 0)
        assert same(emptied, ws.picture("out/screens/bare.png")) == (edition == 2)


BAR = {"name": "b", "width": 100, "height": 20}
FIELD = {"name": "t", "x": 30, "max": 3}
ARC = {"arc": {"name": "a", "width": 60, "height": 60, "thickness": 12}}


@pytest.mark.parametrize("items, remedy", [
    ([{"bar": BAR}, {"field": FIELD}], "the bar's 'items'"), ([{"bar": BAR}, {"text": "Load"}], "the bar's 'items'"),
    ([{"bar": BAR}, {"marquee": {"name": "m", "max": 9}}], "the bar's 'items'"),
    ([ARC, {"field": {**FIELD, "x": 15}}], "off the arc"),
    ([ARC, {"field": {"name": "t", "x": 18, "y": 22, "max": 3, "type": "number"}}], None),
    ([{"bar": {**BAR, "items": [{"field": FIELD}]}}], None), ([{"bar": BAR}, {"field": {**FIELD, "y": 19}}], None),
    ([{"bar": BAR}, {"field": {**FIELD, "background": "black"}}], None)])
def test_a_text_in_the_colour_of_a_gauge_beneath_it_is_warned_of(ws, items, remedy):
    ws.build(items, device=OLED, panelc=2, fonts=BODY)
    assert (remedy in ws.stderr and "[invisible]" in ws.stderr) if remedy else ws.stderr == ""


def test_tall_letters_use_the_height_that_a_marquee_has(ws):
    keys = {"device": OLED, "panelc": 2, "fonts": THAI, "translations": {"here": {"en": "here", "th": "ที่นี่"}}}
    ws.build([{"marquee": {"name": "m", "key": "here", "height": 10}}], **keys)
    height = int(ws.stderr.split("in 'th' the marquee's letters are cut; give it a 'height' of ")[1].split()[0])
    ws.build(**{**keys, "translations": {"here": {"th": "ที่นี่"}}}, screens={
        "s": {"items": [{"marquee": {"name": "m", "key": "here", "height": height, "padding": [0, 4]}}]},
        "fixed": {"items": [{"text": {"key": "here", "x": 4, "y": 20}}]}})
    assert ws.stderr == ""
    assert same(ink(ws.picture()), ink(ws.picture("out/screens/fixed.png")))


def test_a_font_that_is_too_large_is_told_how_far_to_shrink(ws):
    def keys(size):
        return {"items": [{"field": {"name": "t", "max": 1, "type": "number"}}], "device": "st7789-240x320",
                "panelc": 2, "fonts": {"f": {"family": "DejaVu Sans", "size": size}}}
    message = ws.build_fails(**keys(345))
    assert "pixels high, and the limit for a text that firmware sets is 255" in message
    ws.build(**keys(345 * (100 - int(message.split("make the font ")[1].split("%")[0])) // 100))


@pytest.mark.parametrize("device", [TFT, OLED])
def test_fields_of_one_font_share_their_bitmaps(ws, device):
    def data_bytes(*rows):
        ws.build([{"field": {"name": f"f{row}", "y": 30 * row, "max": 3, "type": "number", "chars": "AV"[row]}}
                  for row in rows], device=device, panelc=2, fonts={"f": {"family": "DejaVu Sans", "size": 26}})
        return len(re.findall(r"0x\w\w", (ws / "out/p.h").read_text()))
    calls = ['p_set_f0(&io, "12A")', 'p_set_f1(&io, "21V")']
    alone = []
    for row in (0, 1):
        one = data_bytes(row)
        alone += panels(ws, device, f"p_show_s(&io); {calls[row]}")
    assert data_bytes(0, 1) - one < (one - data_bytes()) * 2 // 3
    data_bytes(0, 1)
    assert same(panels(ws, device, f"p_show_s(&io); {'; '.join(calls)}")[0], ImageChops.lighter(*alone))
