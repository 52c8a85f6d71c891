"""What is smooth and when, how true it is, and what it costs. tests/cases/pictures/smooth has the exact pictures."""

import math

import pytest
from PIL import Image, ImageDraw, ImageFont, ImageStat

from helpers import BODY, CHIP, DEJAVU, largest_difference, same

TEXT = {"text": "Smooth"}
DISC = {"circle": {"y": 20, "radius": 12, "fill": "white"}}
ICON = {"icon": {"file": "disc.svg", "size": 20}}
PROSE = [{"column": [{"text": line} for line in ["the rain in the east", "and then the sun", "in the north and east",
                                                 "then rain at ten", "and sun at three"]]}]
RGB565 = {"format": "rgb565"}


def shades(ws, items, device="ssd1331", edition=2, **keys):
    ws.write("disc.svg", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">'
                         '<circle cx="4.5" cy="4.5" r="4"/></svg>')
    ws.build(items, device=device, panelc=edition, flags=["--strict"], **{"fonts": BODY, **keys})
    return len(ws.picture().getcolors())


@pytest.mark.parametrize("item, levels", [(TEXT, 4), (DISC, 8), (ICON, 8)])
def test_only_edition_2_on_a_controller_without_fonts_is_smooth_unasked(ws, item, levels):
    assert 2 < shades(ws, [item]) <= levels
    assert 2 < shades(ws, [item], device="st7735-80x160-ips") <= levels
    assert shades(ws, [item], edition=1) == 2
    assert shades(ws, [item], device=CHIP) == 2
    assert shades(ws, [item], device="digole-mono-128x64", settings={"smooth": True}) == 2


@pytest.mark.parametrize("settings, font, group, item, expected", [
    (True, None, None, None, 4), (False, True, None, None, 4), (True, False, None, None, 2),
    (None, False, True, None, 4), (None, True, False, None, 2), (None, None, False, True, 4),
    (None, None, True, False, 2)])
def test_the_nearest_word_counts(ws, settings, font, group, item, expected):
    def said(word):
        return {} if word is None else {"smooth": word}
    items = [{"stack": {**said(group), "items": [{"text": {"value": "Smooth", **said(item)}}]}}]
    fonts = {"f": {**BODY["body"], **said(font)}}
    assert shades(ws, items, edition=1, settings=said(settings), fonts=fonts) == expected


def test_smooth_false_is_edition_1(ws):
    items = [{"text": {"value": "Hill", "radius": 5, "padding": 3, "background": "navy"}}, DISC]
    shades(ws, items, edition=1)
    before = ws.picture()
    shades(ws, items, settings={"smooth": False})
    assert same(before, ws.picture())


def test_a_letter_agrees_with_pillow(ws):
    fonts = {"f": {"file": str(DEJAVU), "size": 50, "levels": 16, "hinting": "none"}}
    ws.build([{"text": "S"}], device="ssd1331", fonts=fonts)
    ours = ws.picture().convert("L")
    large = Image.new("L", (64 * 16, 64 * 16))
    ImageDraw.Draw(large).text((0, 50 * 16), "S", 255, ImageFont.truetype(str(DEJAVU), 50 * 16), anchor="ls")
    theirs = large.reduce(16).point(lambda shade: round(shade / 17) * 17)
    assert largest_difference(ours.crop(ours.getbbox()), theirs.crop(theirs.getbbox())) <= 2 * 17


def test_a_disc_covers_its_area(ws):
    shades(ws, [DISC])
    assert ImageStat.Stat(ws.picture()).sum[1] / 255 == pytest.approx(math.pi * 12.5 ** 2, rel=0.005)


def test_edges_blend_with_the_picture_beneath(ws):
    ground = Image.new("RGB", (96, 64), "red")
    ground.paste("blue", (0, 0, 96, 8))
    ground.save(ws / "ground.png")
    shades(ws, [{"image": {"file": "ground.png"}}, {"text": {"value": "Smooth", "color": "lime"}}])
    picture = ws.picture()
    top, bottom = (set(picture.crop(box).getdata()) for box in [(0, 0, 96, 8), (0, 8, 96, 64)])
    assert len(top) == len(bottom) == 4
    assert {red for red, _, _ in top} == {blue for _, _, blue in bottom} == {0}


@pytest.mark.parametrize("dither, worst", [(True, 0.2), (False, 0.55)])
def test_a_gradient_has_bands_only_without_its_dither(ws, dither, worst):
    ws.build([], device="ssd1331", screen={"background": {"gradient": ["black", "#000021"], "dither": dither}})
    blue = ws.picture().getchannel("B").point(lambda shade: shade >> 3)
    # Four levels over 64 rows, in means of four rows.
    errors = [abs(ImageStat.Stat(blue.crop((0, y, 96, y + 4))).mean[0] - 4 * (y + 1.5) / 63) for y in range(0, 64, 4)]
    assert worst - 0.2 < max(errors) < worst


def test_the_cost_is_what_smooth_false_saves(ws):
    def screen(smooth):
        return ws.build([TEXT, DISC], device="ssd1331", fonts=BODY, settings={"smooth": smooth})["screens"][0]
    hard, smooth, from_the_cache = screen(False), screen(True), screen(True)
    assert "smooth_bytes" not in hard
    assert smooth["smooth_bytes"] == from_the_cache["smooth_bytes"] == smooth["bytes"] - hard["bytes"] > 0
    remark = f"+{smooth['smooth_bytes']} bytes for smooth edges"
    assert remark in (ws / "out/index.html").read_text()
    assert remark in ws.run("build", "p.yaml", "-o", "out").stdout


def test_a_rebuild_has_the_costs_of_a_first_build(ws):
    def costs(word, hinting):
        screens = {"a": {"items": [DISC]}, "b": {"items": [{"text": word}]}}
        report = ws.build(screens=screens, device="ssd1331", panelc=2, fonts={"f": {**BODY["body"], **hinting}})
        return [screen["smooth_bytes"] for screen in report["screens"]]
    # The last has the smooth pixels of the one before it, and other hard ones.
    edits = [("Sun", {}), ("Showers", {}), ("Showers", {"hinting": "light"})]
    rebuilt = [costs(*edit) for edit in edits]
    assert len({cost for _, cost in rebuilt}) == 3
    for edit, expected in zip(edits, rebuilt):
        (ws / "out/.cache").unlink()
        assert costs(*edit) == expected


def layer_fonts(report):
    return [region for memory in report["memories"] for region in memory["regions"] if "layers" in region["label"]]


@pytest.mark.parametrize("device", [CHIP, "digole-color-160x128"])
def test_a_digole_module_gets_the_same_pixels_in_layers_for_fewer_bytes(ws, device):
    def build(**keys):
        return ws.build(PROSE, device=device, fonts=BODY, settings={"smooth": True, **RGB565}, flags=["--strict"],
                        screen={"background": "navy", "store": False, **keys})
    # A budget keeps the text as pixels.
    as_pixels = build(max_bytes=100_000)
    picture = ws.picture()
    in_layers = build()
    assert same(picture, ws.picture()) and len(picture.getcolors()) == 4
    assert not layer_fonts(as_pixels) and not in_layers["fonts"]
    font_bytes = sum(font["bytes"] for font in layer_fonts(in_layers))
    assert 0 < font_bytes < as_pixels["screens"][0]["bytes"] - in_layers["screens"][0]["bytes"]


@pytest.mark.parametrize("items, background", [([{"text": "-"}], "navy"), (PROSE, {"gradient": ["navy", "red"]})])
def test_no_layers_are_stored_where_they_do_not_pay_or_cannot_be_right(ws, items, background):
    assert not layer_fonts(ws.build(items, fonts=BODY, settings={"smooth": True}, screen={"background": background}))


def test_a_budget_leaves_smooth_shapes_alone(ws):
    said = ws.build_fails([DISC], device="ssd1331", panelc=2, screen={"max_bytes": 100})
    assert "without its pictures" in said


@pytest.mark.parametrize("cover, warning", [
    ("navy", "'Sm' in this text is hidden"), ({"color": "navy", "opacity": 0.5}, "")])
def test_smooth_letters_are_judged_and_a_veil_hides_none(ws, cover, warning):
    ws.build([TEXT, {"rect": {"width": 19, "height": 20, "fill": cover}}], device="ssd1331", panelc=2, fonts=BODY)
    assert warning in ws.stderr and bool(warning) == ("warning" in ws.stderr)
