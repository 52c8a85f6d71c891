"""Shaped text agrees with an independent renderer: Pillow, which lays text out with raqm."""

import re
from pathlib import Path

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

from helpers import DEJAVU, NO_CHIP, PANELC, same

FONTS = Path("/usr/share/fonts")
HINDI = FONTS / "truetype/lohit-devanagari/Lohit-Devanagari.ttf"
THAI = FONTS / "opentype/tlwg/Loma.otf"
CHINESE = FONTS / "truetype/wqy/wqy-microhei.ttc"
WIDE = "digole-color-320x240-flash"
SIZE = 40

# Each has something that goes wrong glyph by glyph, except for those that need no shaping.
SAMPLES = {
    "arabic": (DEJAVU, "لا حرارة (21)"), "arabic-vowels": (DEJAVU, "مُحَمَّد"), "persian": (DEJAVU, "می\u200cشود"),
    "hebrew": (DEJAVU, "חום 21.5 מעלות"), "hindi": (HINDI, "क्षत्रिय हिन्दी"), "thai": (THAI, "น้ำที่ตั้งไว้ ป่า"),
    "kerned": (DEJAVU, "AVATAR To fit"), "vietnamese": (DEJAVU, "Nhiệt độ ướt"), "chinese": (CHINESE, "目标温度。")}
UNSHAPED = ["vietnamese", "chinese"]


def cropped(picture):
    return picture.crop(picture.getbbox())


def by_panelc(ws, font, words, edition=2, **font_keys):
    fonts = {"f": {"file": str(font), "size": SIZE, "hinting": "none", "smooth": False, **font_keys}}
    ws.build([{"text": {"value": words, "x": 9, "y": 40}}], ["--strict"], device=WIDE, fonts=fonts, panelc=edition)
    return cropped(ws.picture().convert("L").point(lambda shade: 255 * (shade > 127)))


def by_pillow(font, words, engine):
    """Drawn four times as large, so that its hinting does not count."""
    picture = Image.new("L", (1600, 480))
    ImageDraw.Draw(picture).text((40, 120), words, 255, ImageFont.truetype(str(font), 4 * SIZE, layout_engine=engine))
    return cropped(picture.reduce(4).point(lambda shade: 255 * (shade > 127)))


def strays(ours, theirs):
    """The pixels of either that are over a pixel from all ink of the other.

    We round each advance to whole pixels, and Pillow does not, so each narrow strip may be shifted a little.
    """
    count = 0
    for one, other in ((ours, theirs), (theirs, ours)):
        near = other.crop((-8, -8, other.width + 8, other.height + 8)).filter(ImageFilter.MaxFilter(3))
        for x in range(0, one.width, 24):
            strip = one.crop((x, 0, x + 24, one.height))
            count += min(ImageChops.subtract(strip, near.crop((x + dx, dy, x + dx + 24, dy + one.height)))
                         .histogram()[255] for dx in range(6, 11) for dy in range(7, 10))
    return count


@pytest.mark.parametrize("name", SAMPLES)
def test_it_agrees_with_raqm(ws, name):
    font, words = SAMPLES[name]
    ours, theirs = by_panelc(ws, font, words), by_pillow(font, words, ImageFont.Layout.RAQM)
    assert abs(ours.width - theirs.width) <= 2 and abs(ours.height - theirs.height) <= 1
    assert strays(ours, theirs) == 0
    if name not in UNSHAPED:
        assert strays(ours, by_pillow(font, words, ImageFont.Layout.BASIC)) > 10, "the measure misses a wrong text"


@pytest.mark.parametrize("name", ["arabic", "hindi", "thai"])
def test_edition_1_shapes_too_and_so_does_a_fallback(ws, name):
    font, words = SAMPLES[name]
    word = words.split()[0]
    latin = FONTS / "truetype/dejavu/DejaVuSerif.ttf"
    assert same(by_panelc(ws, latin, word, edition=1, fallback=str(font)), by_panelc(ws, font, word))


@pytest.mark.parametrize("words, forms", [
    ("الحرارة", "\ufe8d\ufedf\ufea4\ufeae\ufe8d\ufead\ufe93"), ("درجة", "\ufea9\ufead\ufe9f\ufe94"),
    ("سلام", "\ufeb3\ufefc\ufee1")])
def test_a_bitmap_font_joins_arabic_by_its_presentation_forms(ws, words, forms):
    fonts = {"f": {"file": str(FONTS / "X11/misc/10x20.pcf.gz")}}
    ws.build([{"text": words}], ["--strict"], fonts=fonts)
    joined = cropped(ws.picture())
    ws.build([{"row": [{"text": form} for form in reversed(forms)]}], fonts=fonts)
    assert same(joined, cropped(ws.picture()))


@pytest.mark.parametrize("font, words", [
    (DEJAVU, "<r>A</r>VA<r>T</r>AR"), (DEJAVU, "الح<r>را</r>رة <r>ل</r>ا"), (DEJAVU, "א <r>ב 12</r>3 ג"),
    (HINDI, "<r>क</r>ि <r>हिन्</r>दी"), (DEJAVU, "<r>A</r>\u0304V")])
def test_a_span_of_colour_moves_nothing(ws, font, words):
    fonts = {"f": {"file": str(font), "size": 24}}
    ws.build([{"text": {"value": words, "y": 9, "spans": {"r": {"color": "red"}}}}], fonts=fonts, panelc=2)
    coloured = ws.picture()
    ws.build([{"text": {"value": re.sub("</?r>", "", words), "y": 9}}], fonts=fonts, panelc=2)
    assert same(coloured.getchannel("R"), ws.picture().getchannel("R"))
    assert not same(coloured, ws.picture())


def test_a_span_of_colour_parts_a_ligature(ws):
    def picture(item):
        ws.build([item], fonts={"f": {"file": str(DEJAVU), "size": 24}}, panelc=2)
        return ws.picture()
    assert same(picture({"text": {"value": "f<r>i</r>", "spans": {"r": {"color": "red"}}}}),
                picture({"row": [{"text": "f"}, {"text": {"value": "i", "color": "red"}}]}))


def test_a_letter_and_its_accent_come_from_one_font(ws):
    # The Thai font has the x, and lacks the macron.
    assert same(by_panelc(ws, THAI, "x\u0304", fallback=str(DEJAVU)), by_panelc(ws, DEJAVU, "x\u0304"))


def test_the_editions_differ_only_in_defaults(ws):
    words = "AVATAR fit"
    plain, kerned = by_panelc(ws, DEJAVU, words, edition=1), by_panelc(ws, DEJAVU, words)
    assert kerned.width < plain.width
    assert same(by_panelc(ws, DEJAVU, words, kerning=False, ligatures=False), plain)
    assert same(by_panelc(ws, DEJAVU, words, edition=1, kerning=True, ligatures=True), kerned)


def test_plain_text_loads_no_shaping_library(ws):
    def loaded(words):
        ws.describe([{"text": words}], fonts={"f": {"file": str(DEJAVU), "size": 12}})
        said = ws.tool(PANELC, "check", "p.yaml", env={"LD_DEBUG": "files"}).stderr
        return [name for name in ("harfbuzz", "fribidi", "unibreak", "thai") if f"lib{name}" in said]
    assert loaded("Grüße Привет") == []
    assert loaded("سلام") == ["harfbuzz", "fribidi"]


def test_the_language_chooses_a_letters_form(ws):
    fonts = {"f": {"file": str(DEJAVU), "size": 30}}
    ws.build([{"text": {"key": "be"}}], fonts=fonts, panelc=2, translations={"be": {"ru": "б", "serbian": "б"}})
    russian, serbian = ws.picture(), ws.picture("out/screens/s.serbian.png")
    assert not same(russian, serbian)
    ws.build([{"text": {"value": "б", "language": "sr"}}], fonts=fonts, panelc=2)
    assert same(ws.picture(), serbian)


def test_a_feature_reaches_texts_and_fields(ws):
    def width(item, **keys):
        ws.build([item], fonts={"f": {"family": "Inter", "size": 20, **keys}})
        return cropped(ws.picture()).width
    for item in ({"text": "1111"}, {"field": {"name": "n", "type": "number", "max": 4, "example": "1111"}}):
        assert width(item, features="tnum") > width(item) + 6


def test_shaped_glyphs_go_into_a_modules_font(ws):
    fonts = {"f": {"file": str(DEJAVU), "size": 20}}
    report = ws.build([{"text": "درجة الحرارة"}], fonts=fonts, screen={"store": False})
    assert report["screens"][0]["bytes"] < 40
    assert "U100" not in (ws / "out/p.h").read_text()
    assert same(ws.render((ws / "out/screens/s.trace").read_text(), report["device"], "--bundle", "out/p.panel"),
                ws.picture())


def test_fixed_texts_make_way_in_a_full_font(ws):
    # Their glyphs come to more than all the font slots hold.
    rows = ["".join(chr(0x4E50 + 4 * row + column) for column in range(4)) for row in range(30)]
    screens = {f"s{row}": {"items": [{"text": words}]} for row, words in enumerate(rows)}
    screens["s"] = {"items": [{"field": {"name": "n", "type": "number", "max": 3}}]}
    report = ws.build(flags=["--strict", "--optimize", "none"], device=NO_CHIP, screens=screens,
                      fonts={"f": {"file": str(CHINESE), "size": 38}})
    codes = report["fonts"][0]["codes"]
    assert set(rows[0] + "0123456789") <= set(codes) and not set(rows[-1]) & set(codes)
