import gzip
from pathlib import Path

import pytest
from fontTools.ttLib import TTCollection, TTFont
from fontTools.ttLib.tables._c_m_a_p import CmapSubtable
from PIL import Image, ImageDraw, ImageFont

from helpers import BODY, DEJAVU, NO_CHIP, read_u8g, same, sent

BOLD = DEJAVU.with_name("DejaVuSans-Bold.ttf")
INTER = Path("/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf")
X11 = Path("/usr/share/fonts/X11/misc")


def glyphs(ws, *words):
    ws.result = ws.run("font", *words, "-o", "a.u8g")
    return read_u8g((ws / "a.u8g").read_bytes())


def ink(font):
    return sum(bin(byte).count("1") for glyph in font.values() for byte in glyph[5])


@pytest.mark.parametrize("source, name, flags", [
    ("4x6", "4x6", ["--u8g-format", "1"]), ("5x7", "5x7", ["--u8g-format", "1"]),
    ("6x10", "6x10", ["--u8g-format", "1"]), ("9x18B", "9x18B", []), ("osr18", "osr18", []), ("gdr20", "gdr20", []),
    ("osr35", "osr35n", [])])
def test_bdf_gives_the_glyphs_of_u8glibs_own_build(ws, data, source, name, flags):
    theirs = (data / f"fonts/{name}.u8g").read_bytes()
    ours = glyphs(ws, data / f"fonts/{source}.bdf", "--range", f"{theirs[10]}-{theirs[11]}", *flags)
    assert ours == read_u8g(theirs)
    assert glyphs(ws, data / f"fonts/{name}.u8g") == ours


@pytest.mark.parametrize("size", [9, 12, 28])
def test_text_is_what_pillow_draws_with_mono_hinting(ws, size):
    text = "Grüße'21°C,Привет"
    ws.build([{"text": {"value": text, "x": 3, "y": 5}}], device="digole-color-320x240-flash",
             fonts={"f": {"file": str(DEJAVU), "size": size}})
    font = ImageFont.truetype(str(DEJAVU), size, layout_engine=ImageFont.Layout.BASIC)
    expected = Image.new("1", (320, 240))
    x = 3
    for character in text:
        # One at a time, since u8g has no kerning.
        ImageDraw.Draw(expected).text((x, 5), character, 1, font)
        x += font.getlength(character, "1")
    assert same(ws.picture(), expected)


def test_containers_give_the_same_glyphs(ws):
    expected = glyphs(ws, DEJAVU, "--size", "12")
    assert 0xB0 in expected
    assert glyphs(ws, "--family", "dejavu sans", "--size", "12") == expected
    font = TTFont(DEJAVU)
    font.flavor = "woff"
    font.save(ws / "a.woff")
    assert glyphs(ws, "a.woff", "--size", "12") == expected
    collection = TTCollection()
    collection.fonts = [TTFont(BOLD), TTFont(DEJAVU)]
    collection.save(ws / "a.ttc")
    for face in ("1", "DejaVu Sans Book"):
        assert glyphs(ws, "a.ttc", "--size", "12", "--face", face) == expected
    assert "0 for 'DejaVu Sans Bold'" in ws.fails("font", "a.ttc", "--size", "12", "--face", "Thin", "-o", "b.u8g")
    ws.run("font", DEJAVU, "--size", "12", "-o", "a.h")
    assert glyphs(ws, "a.h") == expected
    assert ink(glyphs(ws, "/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf", "--size", "12")) > 1000


def test_weight_varies(ws):
    inks = [ink(glyphs(ws, INTER, "--size", "24", "--weight", weight)) for weight in (200, 450, 900)]
    assert inks[0] < inks[1] < inks[2]
    assert "use 100 to 900" in ws.fails("font", INTER, "--size", "24", "--weight", "950", "-o", "a.u8g")
    assert glyphs(ws, "--family", "DejaVu Sans", "--weight", "700", "--size", "9") == glyphs(ws, BOLD, "--size", "9")


def test_a_bitmap_font_needs_no_size(ws):
    expected = glyphs(ws, X11 / "6x10.pcf.gz")
    ws.write("a.pcf", gzip.decompress((X11 / "6x10.pcf.gz").read_bytes()))
    assert glyphs(ws, "a.pcf", "--size", "10") == expected


def test_a_grid_of_icons(ws):
    sheet = Image.new("RGB", (16, 8), "white")
    ImageDraw.Draw(sheet).rectangle((9, 2, 11, 6), "black")
    sheet.save(ws / "a.png")
    assert glyphs(ws, "a.png", "--grid", "8x8", "--grid-chars", " x") == {
        32: (0, 0, 8, 0, 0, b""), 120: (3, 5, 8, 1, 1, b"\xe0" * 5)}


def test_choosing_and_remapping_characters(ws):
    ws.write("text.txt", "zz\r\ny".encode("utf-16"))
    font = glyphs(ws, DEJAVU, "--size", "12", "--range", "48-49,0x20AC=>0x80", "--chars", "PPЖ", "--chars-file",
                  "text.txt")
    assert sorted(font) == [48, 49, ord("P"), ord("y"), ord("z"), 0x80, 0x81]
    assert "Ж=0x81" in ws.result.stdout


def test_a_fallback_supplies_what_an_outline_font_lacks(ws):
    assert "U+4E2D" in ws.fails("font", DEJAVU, "--size", "16", "--range", "32-126,0x4E2D", "-o", "a.u8g")
    assert ink(glyphs(ws, DEJAVU, "--size", "16", "--chars", "中", "--fallback", "Unifont")) > 20


def test_digits_shift_and_hinting(ws):
    def advances(*flags):
        return {glyph[2] for glyph in glyphs(ws, INTER, "--size", "24", "--range", "48-57", *flags).values()}
    assert len(advances()) > 1 and len(advances("--fixed-digits")) == 1
    assert glyphs(ws, DEJAVU, "--size", "12", "--baseline-shift", "-2")[ord("H")][4] == -2
    assert "a capital 9" in ws.result.stdout
    assert len({ink(glyphs(ws, DEJAVU, "--size", "10", "--hinting", kind))
                for kind in ("mono", "auto", "light", "none")}) == 4


def test_a_glyph_that_is_too_large_names_the_size_that_fits(ws):
    message = ws.fails("font", DEJAVU, "--size", "90", "--chars", "%W.", "-o", "a.u8g")
    assert "U+0025 '%' needs" in message and "U+0057" in message and "'.'" not in message
    size = int(message.split("largest size that fits is ")[1].split(",")[0])
    assert len(glyphs(ws, DEJAVU, "--size", size, "--chars", "%W.")) == 3
    ws.fails("font", DEJAVU, "--size", size + 1, "--chars", "%W.", "-o", "a.u8g")


def test_in_a_screen_large_text_becomes_a_bitmap_and_fonts_hold_what_is_used(ws):
    report = ws.build([{"text": {"value": "W", "font": "huge"}}, {"text": {"value": "Grüße Привет", "y": 110}}],
                      device=NO_CHIP, screen={"store": False}, fonts={**BODY, "huge": {**BODY["body"], "size": 90}})
    [font] = report["fonts"]
    assert set(font["codes"]) == set("Grüße Привет") and max(font["codes"].values()) < 127
    assert sent((ws / "out/screens/s.trace").read_text()).count(b"TT") == 1
    assert ws.picture().crop((0, 0, 160, 100)).getbbox()[2] > 80


def test_a_copyright_cannot_end_the_comment(ws):
    font = TTFont(DEJAVU)
    for record in font["name"].names:
        if record.nameID == 0:
            record.string = "Ours */ #error escaped \\\n??/"
    font.save(ws / "a.ttf")
    ws.run("font", "a.ttf", "--size", "9", "--range", "32-126,0x416", "-o", "body.h")
    assert "Ours" in (ws / "body.h").read_text()
    ws.write("a.cpp", '#include "body.h"\ntypedef uint8_t u8g_fntpgm_uint8_t;\n'
                      'void setFont(const u8g_fntpgm_uint8_t *, const char *);\n'
                      'void f() { setFont(body, BODY_U0416); }')
    ws.tool("avr-g++", "-mmcu=atmega328p", "-std=c++11", "-Wall", "-Wextra", "-pedantic", "-Werror", "-c", "a.cpp")


def test_bad_fonts_and_unknown_families_are_errors(ws):
    ws.write("cut.ttf", DEJAVU.read_bytes()[:400000])
    assert "truncated" in ws.fails("font", "cut.ttf", "--size", "9", "-o", "a.u8g")
    assert "did you mean 'DejaVu Sans'" in ws.fails("font", "--family", "DejaVu Snas", "--size", "9", "-o", "a.u8g")
    assert not (ws / "a.u8g").exists()


def test_the_desktops_freetype_settings_change_nothing(ws):
    cantarell = "/usr/share/fonts/opentype/cantarell/Cantarell-Regular.otf"
    usual = glyphs(ws, cantarell, "--size", "12")
    ws.env["FREETYPE_PROPERTIES"] = "cff:no-stem-darkening=0"
    assert glyphs(ws, cantarell, "--size", "12") == usual


def test_generic_families_and_other_words_for_a_style(ws):
    regular = glyphs(ws, DEJAVU, "--size", "9")
    for words in (["--family", "sans-serif"], ["--family", "DejaVu Sans", "--face", "Regular"],
                  ["--family", "DejaVu Sans Regular"], [DEJAVU, "--face", "regular"]):
        assert glyphs(ws, *words, "--size", "9") == regular
    assert glyphs(ws, "--family", "monospace", "--face", "Bold", "--size", "9") == glyphs(
        ws, DEJAVU.with_name("DejaVuSansMono-Bold.ttf"), "--size", "9")


def test_a_variable_font_is_named_by_the_chosen_weight(ws):
    glyphs(ws, INTER, "--size", "9", "--weight", "800")
    assert "at weight 800" in ws.result.stdout + ws.result.stderr


def test_a_symbol_font_answers_to_both_its_codes(ws):
    font = TTFont(DEJAVU)
    mac, symbol = CmapSubtable.newSubtable(0), CmapSubtable.newSubtable(4)
    mac.platformID, mac.platEncID, mac.language, mac.cmap = 1, 0, 0, {0x6C: "A"}
    symbol.platformID, symbol.platEncID, symbol.language, symbol.cmap = 3, 0, 0, {0xF06C: "A"}
    font["cmap"].tables = [mac, symbol]
    font["post"].formatType = 3
    font.save(ws / "symbol.ttf")
    for code in ("0x6C", "0xF06C"):
        assert glyphs(ws, "symbol.ttf", "--size", "9", "--range", code + "=65").keys() == {65}


@pytest.mark.parametrize("box, is_cut", [("13 2", False), ("11 2", True), ("8 2", True), ("13 1", True)])
def test_ink_outside_a_bdf_glyphs_box_is_reported(ws, box, is_cut):
    ws.write("a.bdf", "STARTFONT 2.1\nFONT a\nSIZE 12 75 75\nFONTBOUNDINGBOX 16 12 0 0\nCHARS 1\nSTARTCHAR A\n"
                      f"ENCODING 65\nDWIDTH 14 0\nBBX {box} 0 0\nBITMAP\nFFF8\n8008\nENDCHAR\nENDFONT\n")
    for flags in ([], ["--chars", "A"]):
        glyphs(ws, "a.bdf", *flags)
        assert ("U+0041 'A' has ink outside" in ws.result.stderr) == is_cut


def test_a_fallback_of_another_size_is_scaled_or_reported(ws):
    fire = glyphs(ws, DEJAVU, "--size", "14", "--chars", "🔥", "--fallback", "Noto Color Emoji")
    assert "silhouette" in ws.result.stderr and 40 < ink(fire) < 16 * 16
    glyphs(ws, X11 / "4x6.pcf.gz", "--chars", "あ", "--fallback", X11 / "18x18ja.pcf.gz")
    assert "at size 18 and not 6" in ws.result.stderr


def test_a_family_takes_a_face_by_index(ws):
    assert glyphs(ws, "--family", "DejaVu Sans", "--face", "0", "--size", "9") == glyphs(ws, DEJAVU, "--size", "9")
    assert "has no face '7'" in ws.fails("font", "--family", "DejaVu Sans", "--face", "7", "--size", "9", "-o", "a.h")


@pytest.mark.parametrize("charset, text", [("ISO8859-2", "Łódź"), ("KOI8-R", "Жук")])
def test_a_bitmap_font_in_a_code_page_shows_its_letters(ws, charset, text):
    pictures = []
    for name in ("6x12", f"6x12-{charset}"):
        fonts = {"f": {"file": str(X11 / f"{name}.pcf.gz")}}
        ws.build([{"text": text}], ["--strict"], fonts=fonts)
        pictures.append(ws.picture())
    assert same(*pictures)
    assert "shows as" in ws.build_fails([{"text": "ñ"}], flags=["--strict"], fonts=fonts)
