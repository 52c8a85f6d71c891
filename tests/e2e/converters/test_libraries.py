"""Fonts and pictures for u8g2, GFX and LVGL. The reference for glyphs is u8g, which test_fonts.py vouches for."""

import re

import pytest
from fontTools.ttLib import TTFont
from PIL import Image, ImageFont

from helpers import DEJAVU, ROOT, read_u8g, same
from library_formats import LvglFont, array, gfx_glyphs, u8g2_glyph, u8g_glyphs

FIXED = "/usr/share/fonts/X11/misc/9x15.pcf.gz"
INTER = "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf"
LATIN = ("--range", "32-126,160-255")


def header(ws, library, *words, name="f"):
    ws.result = ws.run("font", *words, "--for", library, "-o", name + ".h")
    return (ws / f"{name}.h").read_text()


def as_u8g(ws, *words):
    ws.run("font", *words, "-o", "reference.u8g")
    return u8g_glyphs(read_u8g((ws / "reference.u8g").read_bytes()))


def compiles(ws, file, *defines, status=0, before="lvgl.h"):
    """As C and as C++, against stand-ins for the libraries. Returns the compiler's messages."""
    ws.write("use.c", f'#include "{before}"\n#include "{file}"\n')
    flags = ["-fsyntax-only", "-Wall", "-Wextra", "-Werror", "-I", ROOT / "tests/e2e/programs/libraries",
             *(f"-D{define}" for define in defines), "use.c"]
    ws.tool("gcc", "-std=c99", "-Wpedantic", *flags, status=status)
    return ws.tool("g++", "-std=c++11", "-x", "c++", *flags, status=status).stderr


@pytest.mark.parametrize("source", [(DEJAVU, "--size", "9"), (DEJAVU, "--size", "40"), (FIXED,)])
def test_every_library_gets_the_same_glyphs(ws, source):
    expected = as_u8g(ws, *source, *LATIN)
    font = bytes(array(header(ws, "u8g2", *source, *LATIN), "uint8_t f"))
    assert {code: glyph for code in range(256) if (glyph := u8g2_glyph(font, code))} == expected
    assert as_u8g(ws, "f.h") == expected
    assert gfx_glyphs(header(ws, "gfx", *source, *LATIN), "f") == expected
    assert as_u8g(ws, "f.h") == expected
    compiles(ws, "f.h", before="gfx.h")
    assert LvglFont(header(ws, "lvgl", *source, *LATIN, "--bpp", "1"), "f").glyphs() == expected


def test_thousands_of_scattered_characters_are_all_found(ws):
    everything = (FIXED, "--range", "32-0xFFFD")
    expected = LvglFont(header(ws, "lvgl", *everything), "f").glyphs()
    assert len(expected) > 4000
    assert expected[0x416] == as_u8g(ws, FIXED, "--chars", "Ж")[128]
    font = bytes(array(header(ws, "u8g2", *everything), "uint8_t f"))
    assert {code: u8g2_glyph(font, code) for code in expected} == expected
    assert [code for code in expected if code + 1 not in expected and u8g2_glyph(font, code + 1)] == []
    assert gfx_glyphs(header(ws, "gfx", "f.h", "--unicode", name="g"), "g") == expected
    assert "Adafruit GFX cannot print" in compiles(ws, "g.h", "_ADAFRUIT_GFX_H", before="gfx.h", status=1)
    assert "add --unicode" in ws.fails("font", *everything, "--for", "gfx", "-o", "g.h")


def test_characters_past_the_codes_of_a_library(ws):
    smile = (DEJAVU, "--size", "16", "--range")
    expected = as_u8g(ws, *smile, "0x1F600")[128]
    assert LvglFont(header(ws, "lvgl", *smile, "65,0x1F600", "--bpp", "1"), "f").glyphs()[0x1F600] == expected
    assert "--range 0x1F600=0xE000" in ws.fails("font", *smile, "0x1F600", "--for", "u8g2", "-o", "f.h")
    source = header(ws, "u8g2", *smile, "0x1F600=0xE000")
    assert u8g2_glyph(bytes(array(source, "uint8_t f")), 0xE000) == expected
    assert r'#define F_U1F600 "\356\200\200"' in source
    # TFT_eSPI takes a string as UTF-8, and Adafruit GFX as bytes.
    source = header(ws, "gfx", *smile, "0xE9,0x1F600")
    assert gfx_glyphs(source, "f")[128] == expected
    assert re.findall(r'F_U\w+ "(.*)"', source) == [r"\303\251", r"\302\200", r"\351", r"\200"]


@pytest.mark.parametrize("library, size, characters, complaint", [
    ("u8g2", 200, "48-57", r"U\+0030 '0', which has a height of \d+ \(limit 0 to 127\)"),
    ("u8g2", 110, "64", r"U\+0040 '@', which needs \d+ bytes \(limit 255\)"),
    ("gfx", 300, "48-57", r"U\+0030 '0', which has an ascent of \d+"),
    ("gfx", 110, "32-126,160-255", r"the font, as its bitmaps take \d+ bytes \(limit 65536\)")])
def test_what_does_not_fit_is_refused_with_a_size_that_does(ws, library, size, characters, complaint):
    words = ("font", DEJAVU, "--for", library, "--range", characters, "-o", "f.h", "--size")
    fitting = int(re.search(complaint + r".*; use size (\d+)", ws.fails(*words, size))[1])
    ws.fails(*words, fitting + 1)
    ws.run(*words, fitting)


def test_grey_levels(ws):
    fonts = {bits: LvglFont(header(ws, "lvgl", DEJAVU, "--size", "30", "--bpp", bits), "f") for bits in (2, 3, 4)}
    assert LvglFont(header(ws, "lvgl", DEJAVU, "--size", "30"), "f").glyphs() == fonts[4].glyphs()
    assert LvglFont(header(ws, "lvgl", FIXED), "f").bits == 1
    finest = fonts[4].glyphs()
    for bits, font in fonts.items():
        top, glyphs = (1 << bits) - 1, font.glyphs()
        assert {level for _, pixels in glyphs.values() for level in pixels.values()} == set(range(1, top + 1))
        for code, (_, pixels) in glyphs.items():
            for point in {*pixels, *finest[code][1]}:
                assert abs(pixels.get(point, 0) / top - finest[code][1].get(point, 0) / 15) <= 0.5 / top + 0.5 / 15


@pytest.mark.parametrize("file, characters, has_classes", [
    (DEJAVU, "AV0123456789", 0), (INTER, "AÀÁÂÃÄÅVWYTaeoàéö.,ГТ", 1)])
def test_kerning_is_that_of_another_shaper(ws, file, characters, has_classes):
    font = LvglFont(header(ws, "lvgl", file, "--size", "40", "--chars", characters), "f")
    assert font.member("kern_classes") == has_classes
    compiles(ws, "f.h", "VERSION=9")
    em = TTFont(file)["head"].unitsPerEm
    length = ImageFont.truetype(str(file), em, layout_engine=ImageFont.Layout.RAQM).getlength
    kerning = font.kerning()
    assert kerning["AV"] <= -2
    for pair in (a + b for a in characters for b in characters):
        assert abs(kerning.get(pair, 0) - (length(pair) - length(pair[0]) - length(pair[1])) * 40 / em) < 0.55, pair
    assert LvglFont(header(ws, "lvgl", file, "--size", "40", "--chars", "AV", "--no-kerning"), "f").kerning() == {}


@pytest.mark.parametrize("flags, setting", [
    (("--size", "12", "--bpp", "3"), "LV_USE_FONT_COMPRESSED"), (("--size", "400"), "LV_FONT_FMT_TXT_LARGE")])
def test_a_font_that_needs_a_setting_does_not_compile_without(ws, flags, setting):
    header(ws, "lvgl", DEJAVU, "--chars", "08", *flags)
    assert setting in ws.result.stdout
    assert f"needs {setting}" in compiles(ws, "f.h", "VERSION=8", status=1)
    compiles(ws, "f.h", "VERSION=8", setting + "=1")


def test_a_font_suits_the_members_of_lvgl_9_6(ws):
    font = LvglFont(header(ws, "lvgl", FIXED), "f")
    assert (font.member("cap_height"), font.member("x_height")) == (10, 7)
    for minor in (5, 6):
        compiles(ws, "f.h", "VERSION=9", f"MINOR={minor}")


def test_a_c_file_offers_its_font_to_others(ws):
    ws.run("font", FIXED, "--for", "lvgl", "-o", "body.c")
    assert "\nconst lv_font_t body = {" in (ws / "body.c").read_text()
    assert "the C name pause clashes" in ws.run("font", FIXED, "--for", "lvgl", "-o", "pause.h").stderr


@pytest.mark.parametrize("library", ["u8g2", "gfx"])
def test_a_description_draws_with_such_a_font(ws, library):
    header(ws, library, DEJAVU, "--size", "14", *LATIN)
    pictures = []
    for font in ({"file": "f.h"}, {"file": str(DEJAVU), "size": 14}):
        ws.build([{"text": {"value": "Grüße, 21°", "x": 3, "y": 9}}], fonts={"f": font})
        pictures.append(ws.picture().crop(ws.picture().getbbox()))
    assert pictures[0].width > 60 and same(*pictures)


def save_two_pixels(ws, alpha):
    picture = Image.new("RGBA", (2, 1), (255, 0, 0, 255))
    picture.putpixel((1, 0), (0, 0, 255, alpha))
    picture.save(ws / "a.png")


@pytest.mark.parametrize("alpha, flags, defines, layout, pixels", [
    (255, (), ["VERSION=9"], "RGB565", "00f8 1f00"),
    (255, (), ["VERSION=8", "LV_COLOR_DEPTH=16"], "TRUE_COLOR", "00f8 1f00"),
    (255, (), ["VERSION=8", "LV_COLOR_DEPTH=16", "LV_COLOR_16_SWAP=1"], "TRUE_COLOR", "f800 001f"),
    (64, (), ["VERSION=9"], "RGB565A8", "00f8 1f00 ff 40"),
    (64, (), ["VERSION=8", "LV_COLOR_DEPTH=16"], "TRUE_COLOR_ALPHA", "00f8ff 1f0040"),
    (0, ("--background", "lime"), ["VERSION=9"], "RGB565", "00f8 e007"),
    (255, ("--format", "rgb888"), ["VERSION=9"], "RGB888", "0000ff ff0000"),
    (255, ("--format", "rgb888"), ["VERSION=8", "LV_COLOR_DEPTH=32"], "TRUE_COLOR", "0000ffff ff0000ff"),
    (64, ("--format", "rgb888"), ["VERSION=9"], "ARGB8888", "0000ffff ff000040"),
    (255, ("--format", "mono", "--threshold", "40"), ["VERSION=9"], "I1", "000000ff ffffffff 80")])
def test_an_lvgl_image_suits_each_build(ws, alpha, flags, defines, layout, pixels):
    save_two_pixels(ws, alpha)
    ws.run("image", "a.png", "--for", "lvgl", "-o", "a.h", *flags)
    compiles(ws, "a.h", *defines)
    source = ws.tool("gcc", "-E", "-P", "-I", ROOT / "tests/e2e/programs/libraries",
                     *(f"-D{define}" for define in defines), "a.h").stdout
    assert bytes(array(source, "a_map")) == bytes.fromhex(pixels)
    assert re.search(r"\.cf = (?:LV_COLOR_FORMAT|LV_IMG_CF)_(\w+), .w = 2, .h = 1", source)[1] == layout


def test_lvgl_files_animations_and_limits(ws):
    save_two_pixels(ws, 64)
    ws.run("image", "a.png", "--for", "lvgl", "-o", "a.bin")
    assert (ws / "a.bin").read_bytes() == bytes.fromhex("19 14 0000 0200 0100 0400 0000 00f8 1f00 ff 40")
    Image.new("RGB", (1, 1), "red").save(ws / "b.gif", save_all=True, append_images=[Image.new("RGB", (1, 1), "blue")])
    ws.run("image", "b.gif", "--for", "lvgl", "--frame", "all", "-o", "b.h")
    assert bytes(array((ws / "b.h").read_text(), "b_map")) == bytes.fromhex("00f8 1f00")
    compiles(ws, "b.h", "VERSION=8", "LV_COLOR_DEPTH=16")
    assert "only one of the 2 frames" in ws.fails("image", "b.gif", "--for", "lvgl", "--frame", "all", "-o", "b.bin")
    assert "does not suit this LVGL" in compiles(ws, "b.h", "VERSION=8", "LV_COLOR_DEPTH=8", status=1)
    ws.run("image", "a.png", "--for", "lvgl", "--size", "2048x1", "-o", "c.h")
    compiles(ws, "c.h", "VERSION=9")
    assert "2047 pixels a side" in compiles(ws, "c.h", "VERSION=8", "LV_COLOR_DEPTH=16", status=1)


def test_xbm_sets_the_bits_of_ink(ws):
    icon = Image.new("RGBA", (10, 2))
    for point in ((0, 0), (9, 0), (2, 1)):
        icon.putpixel(point, (0, 0, 0, 255))
    icon.save(ws / "a.png")
    ws.run("image", "a.png", "-o", "a.xbm")
    assert array((ws / "a.xbm").read_text(), "a_bits") == [0x01, 0x02, 0x04, 0x00]
    assert same(Image.open(ws / "a.xbm"), icon.getchannel("A"))
    ws.run("image", "a.xbm", "--for", "xbm", "-o", "b.h")
    compiles(ws, "b.h", before="gfx.h")
    ws.run("image", "b.h", "--for", "xbm", "-o", "c.bin")
    assert (ws / "c.bin").read_bytes() == b"\x01\x02\x04\x00"
    # On a display that lights its pixels, a set bit is light.
    ws.run("image", "a.xbm", "--for", "xbm", "--device", "digole-color-96x64", "-o", "d.bin")
    assert (ws / "d.bin").read_bytes() == b"\xfe\x01\xfb\x03"
