"""Breaking, fitting and mirroring, each against a description that spells the result out."""

import pytest
from PIL import ImageOps

from helpers import BODY, box_of, same

CELLS = "web4robot-16x2"
CHINESE = {"f": {"family": "WenQuanYi Micro Hei", "size": 16}}
RED, BLUE = (255, 0, 0), (0, 0, 255)


def assert_alike(ws, got, wanted, **keys):
    ws.build(flags=["--strict", "--optimize", "none"], screens={"got": {"items": got}, "wanted": {"items": wanted}},
             **{"fonts": BODY, **keys})
    assert same(ws.picture("out/screens/got.png"), ws.picture("out/screens/wanted.png"))


@pytest.mark.parametrize("words, lines", [
    ("Outside now is -12 C", "Outside now is\n-12 C"), ("Die Raumtempe\u00adratur", "Die Raumtempe-\nratur"),
    ("Raum\u00adtemperatur", "Raumtemperatur"), ("Raumtemperatur01\u00adx", "Raumtemperatur01\nx"),
    ("0123456789\u200b0123456789", "0123456789\n0123456789"), ("Outside is 21.5\u00a0C", "Outside is\n21.5 C"),
    ("Send it by e\u2011mail", "Send it by\ne-mail"), ("Send it by e-\u2060mail", "Send it by\ne-mail"),
    ("Send it by e-mail", "Send it by e-\nmail"), ("Il fait si chaud !", "Il fait si\nchaud !"),
    ("a\u2028b", "a\nb"), ("a\fb", "a\nb"), ("Temperature/Humidity", "Temperature/\nHumidity")])
def test_a_character_display_wraps(ws, words, lines):
    assert_alike(ws, [{"text": {"value": words, "wrap": True}}], [{"text": lines}], device=CELLS)


@pytest.mark.parametrize("edition, lines", [(1, "Switch it to\non/off"), (2, "Switch it to on/\noff")])
def test_edition_1_keeps_a_slashed_word_whole(ws, edition, lines):
    assert_alike(ws, [{"text": {"value": "Switch it to on/off", "wrap": True}}], [{"text": lines}], device=CELLS,
                 panelc=edition)


@pytest.mark.parametrize("fonts, words, lines", [
    (CHINESE, "请检查电源连接是否好。谢谢", "请检查电源连接是否\n好。谢谢"),
    ({"f": {"family": "Loma", "size": 22}}, "กรุณาตรวจสอบการเชื่อมต่อ", "กรุณาตรวจสอบ\nการเชื่อมต่อ"),
    ({"f": {"family": "DejaVu Sans", "size": 24}}, "אחת שתיים 2026 שלוש", "אחת שתיים\n2026 שלוש")])
def test_other_scripts_wrap(ws, fonts, words, lines):
    place = {"width": 160, "y": 9}
    assert_alike(ws, [{"text": {"value": words, "wrap": True, **place}}], [{"text": {"value": lines, **place}}],
                 fonts=fonts)


def test_a_text_shrinks_no_further_than_it_must(ws):
    fonts = {f"s{size}": {"family": "DejaVu Sans", "size": size} for size in (20, 11)}
    assert_alike(ws, [{"text": {"value": "Raumtemperatur", "width": 100, "min_size": 6}}],
                 [{"text": {"value": "Raumtemperatur", "font": "s11"}}], fonts=fonts)
    ws.build([{"text": {"value": "Raumtemperatur", "width": 100, "min_size": 12}}], fonts=fonts)
    assert "[overflow]" in ws.stderr


def test_spans_are_a_row_on_one_baseline(ws):
    fonts = {**BODY, "big": {"family": "DejaVu Sans", "size": 25}}
    spans = {"b": {"font": "big"}, "r": {"color": "red"}}
    assert_alike(ws, [{"text": {"value": "a<c> <b>B<r>g</r></b>", "spans": spans}}], [{"row": {
        "align": "baseline", "items": [{"text": "a<c> "}, {"stack": [{"text": {"value": "B", "font": "big"}}]},
                                       {"field": {"name": "g", "max": 1, "example": "g", "font": "big", "color": "red",
                                                  "chars": "g"}}]}}], fonts=fonts)


def test_a_baseline_is_where_letters_and_boxes_stand(ws):
    fonts = {**BODY, "big": {"family": "DejaVu Sans", "size": 30}}
    ws.build([{"row": {"align": "baseline", "items": [
        {"text": {"value": "H", "color": "red", "padding": 3}},
        {"text": {"value": "H", "font": "big", "color": "blue"}},
        {"rect": {"width": 4, "height": 40, "fill": "lime"}}]}}], fonts=fonts)
    boxes = [box_of(ws.picture(), color) for color in (RED, BLUE, (0, 255, 0))]
    assert [y + height for _, y, _, height in boxes] == [40, 40, 40]


@pytest.mark.parametrize("edition", [1, 2])
def test_letter_spacing_is_a_gap_between_letters(ws, edition):
    assert_alike(ws, [{"text": {"value": "fin", "letter_spacing": 3, "background": "navy"}}],
                 [{"row": {"gap": 3, "background": "navy", "items": [{"text": letter} for letter in "fin"]}}],
                 panelc=edition)


def test_letter_spacing_leaves_joined_letters(ws):
    assert_alike(ws, [{"text": {"value": "سلام", "letter_spacing": 3}}], [{"text": "سلام"}])


def block(color, **keys):
    return {"rect": {"width": 9, "height": 7, "fill": color, **keys}}


LAYOUT = [{"row": {"padding": [1, 2, 3, 9], "gap": 3, "touch": "t", "items": [block("red"), block("blue")]}},
          {"column": {"y": 20, "width": 50, "align": "end", "items": [block("lime")]}},
          {"grid": {"y": 40, "x": 5, "columns": 2, "items": [block("red"), block("blue"), block("lime")]}},
          block("white", anchor="bottom-right", x=-4), {"line": {"x": 4, "y": 70, "x2": 30, "y2": 70}}]


@pytest.mark.parametrize("language, keys, is_mirrored", [
    ("ar", {}, True), ("hebrew", {}, True), ("fa_IR", {}, True), ("ku-Arab", {}, True), ("es_AR", {}, False),
    ("ar", {"mirror": False}, False), ("de", {"mirror": True}, True)])
def test_a_language_from_the_right_mirrors_the_layout(ws, language, keys, is_mirrored):
    ws.build(LAYOUT)
    plain = ws.picture()
    ws.build(LAYOUT, translations={"unused": {language: "x"}}, **keys)
    assert same(ws.picture(), ImageOps.mirror(plain) if is_mirrored else plain)


@pytest.mark.parametrize("kind, keys", [("text", {"value": "1"}), ("field", {"name": "n", "max": 1, "example": "1"})])
def test_start_and_end_follow_the_mirror_and_left_does_not(ws, kind, keys):
    def picture(align, **top):
        ws.build([{kind: {**keys, "width": "100%", "align": align}}], fonts=BODY, **top)
        return ws.picture()
    left, right = picture("left"), picture("right")
    assert same(picture("start", mirror=True), right) and same(picture("end", mirror=True), left)
    assert same(picture("left", mirror=True), left) and same(picture("end"), right)


def test_a_group_can_keep_its_order(ws):
    ws.build([{"row": {"mirror": False, "items": [block("red"), block("blue")]}}], mirror=True)
    assert (box_of(ws.picture(), RED)[0], box_of(ws.picture(), BLUE)[0]) == (142, 151)
