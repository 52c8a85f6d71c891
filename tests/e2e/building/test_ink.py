"""Whatever does not show is reported, and deliberate designs are not."""
import re

import pytest
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from PIL import Image, ImageDraw

from helpers import BODY, NO_CHIP, ROOT, same

MONO = "digole-mono-128x64"
LCD = "web4robot-16x2"
GRID = {"f": {"file": str(ROOT / "tests/cases/inputs/font.pbm"), "grid": "4x6", "grid_chars": " 0123456789.-"}}


def text(value="HELLO", **keys):
    return {"text": {"value": value, **keys}}


def rect(fill, width=60, height=20, **keys):
    return {"rect": {"fill": fill, "width": width, "height": height, **keys}}


def qr(**keys):
    return {"qr": {"value": "hi", "width": 50, "height": 50, **keys}}


def warnings(ws, items=None, **keys):
    ws.describe(items, **{"fonts": BODY, **keys})
    ws.stderr = ws.run("check", "p.yaml").stderr
    return re.findall(r"warning: .* \[([a-z-]+)\]$", ws.stderr, re.M)


@pytest.mark.parametrize("name, items, device", [
    ("covered", [text(), rect("navy")], NO_CHIP), ("covered", [text(), rect("navy", x=20)], NO_CHIP),
    ("covered", [text(), text("A", background="navy", width=60)], NO_CHIP),
    ("covered", [rect("red", 5, 5), rect("navy")], NO_CHIP), ("covered", [text("AB"), text("CD")], LCD),
    ("covered", [{"icon": {"file": "dot.png"}}, rect("navy")], NO_CHIP),
    ("invisible", [rect("white", x=20), text(color="white")], NO_CHIP),
    ("invisible", [rect("navy")], MONO), ("invisible", [{"circle": {"radius": 5, "color": "black"}}], NO_CHIP),
    ("invisible", [{"icon": {"file": "dot.png", "color": "black"}}], NO_CHIP),
    ("blank", [{"image": {"file": "clear.png"}}], NO_CHIP), ("blank", [{"icon": {"file": "faint.png"}}], NO_CHIP),
    ("overflow", [text("Ẫ")], NO_CHIP), ("overflow", [text(y=-5)], NO_CHIP),
    ("overflow", [{"marquee": {"name": "m", "value": "A\nB", "step": 64}}], NO_CHIP),
    ("overflow", [{"polyline": {"points": [[0, 0], [200, 9]], "width": 20}}], NO_CHIP),
    ("hard-to-scan", [qr(color="white")], NO_CHIP), ("hard-to-scan", [qr(color="gold")], MONO),
    ("hard-to-scan", [qr(color="yellow")], NO_CHIP), ("hard-to-scan", [qr(quiet=0, x=5, y=5)], NO_CHIP),
    ("hard-to-scan", [qr(), rect("white", 12, 12)], NO_CHIP),
    ("hard-to-scan", [qr(), rect("red", 30, 30, x=20, y=20)], NO_CHIP)])
def test_lost_ink_is_reported(ws, name, items, device):
    for file, alpha in (("dot", 255), ("faint", 60), ("clear", 0)):
        Image.new("RGBA", (8, 8), (255, 0, 0, alpha)).save(ws / f"{file}.png")
    assert warnings(ws, items, device=device) == [name], ws.stderr


@pytest.mark.parametrize("items, device", [
    ([text(x=x, y=y, color="red") for x in range(3) for y in range(3)] + [text(x=1, y=1)], NO_CHIP),
    ([text("88", color="gray"), text("88")], NO_CHIP), ([text(), rect("red", 60, 1, y=7)], NO_CHIP),
    ([text(), rect("navy", x=20), text("OK", x=22)], NO_CHIP), ([rect("navy"), text()], MONO),
    ([rect("gray"), rect("lime")], NO_CHIP), ([rect("black")], NO_CHIP), ([text("1", y=-2)], NO_CHIP),
    ([{"state": {"name": "led", "states": {
        color: {"circle": {"radius": 4, "fill": color}} for color in ("black", "red")}}}], NO_CHIP),
    ([qr(color="white", background="black")], MONO), ([qr(level="H"), rect("red", 8, 8, x=21, y=21)], NO_CHIP),
    ([rect("white", 70, 70), qr(quiet=0, x=9, y=9)], NO_CHIP), ([text("-" * 16), text("Menu", x=6)], LCD)])
def test_deliberate_designs_pass(ws, items, device):
    assert warnings(ws, items, device=device) == [], ws.stderr


def test_a_dialog_may_cover_what_another_screen_shows(ws):
    screens = {"home": {"items": [text()]}, "ask": {"items": [{"screen": "home"}, rect("navy"), text("OK")]}}
    assert warnings(ws, screens=screens) == [], ws.stderr


def icon_font(path):
    """Blank letters, and squares that are reached by a ligature, by a name with a code, and by a name alone."""
    def square(side):
        pen = TTGlyphPen(None)
        if side:
            pen.moveTo((0, 0))
            for corner in ((0, side), (side, side), (side, 0)):
                pen.lineTo(corner)
            pen.closePath()
        return pen.glyph()
    sides = {".notdef": 0, "h": 0, "u": 0, "t": 0, "g1": 800, "arrow-left": 500, "unmapped": 300}
    font = FontBuilder(1000)
    font.setupGlyphOrder(list(sides))
    font.setupCharacterMap({**{ord(c): c for c in "hut"}, 0xE88A: "g1", 0x2190: "arrow-left"})
    font.setupGlyf({name: square(side) for name, side in sides.items()})
    font.setupHorizontalMetrics({name: (1000, 0) for name in sides})
    font.setupHorizontalHeader(ascent=1000, descent=0)
    font.setupNameTable({"familyName": "Icons", "styleName": "Regular"})
    font.setupPost()
    addOpenTypeFeaturesFromString(font.font, "feature liga { sub h u t by g1; } liga;")
    font.save(path)
    return {"f": {"file": path.name, "size": 10, "hinting": "none"}}


def test_an_icon_is_found_by_ligature_name_or_hex_digits(ws):
    fonts = icon_font(ws / "icons.ttf")
    sides = {"hut": 8, "e88a": 8, "\\ue88a": 8, "&#xE88A;": 8, "U+E88A": 8, "2190": 5, "fa-arrow-left": 5,
             "Arrow Left": 5, "unmapped": 3, "fa-solid fa-arrow-left fa-2x": 5}
    ws.build([{"icon": {"char": char, "x": 12 * i}} for i, char in enumerate(sides)], ["--strict"], fonts=fonts)
    boxes = [ws.picture().crop((12 * i, 0, 12 * i + 12, 12)).getbbox() for i in range(len(sides))]
    assert [box[2] - box[0] for box in boxes] == list(sides.values())
    assert "has no icon 'huh'" in ws.build_fails([{"icon": {"char": "huh"}}], fonts=fonts)
    assert warnings(ws, [text("hut")], fonts=fonts) == ["blank"]


@pytest.mark.parametrize("keys", [{"fonts": GRID}, {"fonts": BODY}, {}, {"device": LCD}, {"device": "sgd-a"}])
def test_characters_that_draw_nothing_are_no_obstacle(ws, keys):
    pictures = []
    for value in ("1 2-34", "\u200e1\u00a02\u20113\u00ad\u200b4\ufe0f"):
        field = {"field": {"name": "f", "max": 4, "y": 1 if keys.get("device") == LCD else 16,
                           "example": "1\u202f2\u200d"}}
        ws.build([text(value)] + [field] * (keys.get("device") != "sgd-a"), ["--strict"], **keys)
        pictures.append(ws.picture())
    assert same(*pictures)


@pytest.mark.parametrize("font", ["6x10", "unifont", "9x18B", "osr18", "gdr20"])
def test_the_modules_own_fonts_fit_the_top_and_bottom_lines(ws, font):
    fonts = {"f": {"builtin": font}}
    for anchor in ("top-left", "bottom-left"):
        assert warnings(ws, [text("jÉté", anchor=anchor)], fonts=fonts) == []
        assert warnings(ws, [{"field": {"name": "v", "max": 2, "example": "Ag", "anchor": anchor}}], fonts=fonts) == []


@pytest.mark.parametrize("draw", [
    lambda pen: pen.line((0, 0, 15, 15), 255, 3), lambda pen: pen.rectangle((0, 0, 5, 5), 255),
    lambda pen: pen.line((0, 0, 15, 15, 8, 7, 15, 0, 0, 15), 255),
    lambda pen: pen.rounded_rectangle((0, 0, 15, 15), 3, 255), lambda pen: pen.polygon((15, 0, 15, 15, 0, 15), 255)])
def test_an_opaque_icon_is_its_ink_wherever_that_touches_the_edge(ws, draw):
    shape = Image.new("L", (16, 16))
    draw(ImageDraw.Draw(shape))
    for picture in (shape, shape.point(lambda shade: 255 - shade)):
        picture.save(ws / "icon.png")
        ws.build([{"icon": {"file": "icon.png", "color": "white"}}])
        assert same(ws.picture().crop((0, 0, 16, 16)), shape)
