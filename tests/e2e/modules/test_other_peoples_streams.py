"""Bytes that the vendors and other drivers wrote, through the simulators."""

import random
import re

import pytest
from luma.oled.device import ssd1331
from PIL import Image

from helpers import NO_CHIP, box_of, largest_difference, read_u8g, same, sent

WHITE = (255, 255, 255)
# The slips of these drivers: an operand left out, too short a wait after drawing, and a window that ends at 127.
WARNINGS = {"ssd1331_adafruit130_rot1": {"junk"}, "ssd1331_adafruit130_rot2": {"junk"},
            "ssd1331_adafruit130_scene": {"junk"}, "ssd1331_adafruitpr30_accel": {"too-early"},
            "ssd1331_ucglib_format2": {"operand"}}
# These come with no picture or text, as the modules' own glyphs are unknown. Each has a test of its own below.
TESTED_APART = {"charlcd_lcdi2cw_hbar", "charlcd_lcdi2cw_linebar", "charlcd_lcdi2cw_vbar", "lumex_pxt9608_text"}


def stored(ws, file, device, *flags):
    ws.stderr = ws.run("render", file, "--stored", "--device", device, "-o", "a.png", *flags).stderr
    return ws.picture("a.png")


def test_the_vendors_mono_start_screens(ws, data):
    file = data / "digole/start_mono_v33.bin"
    assert same(stored(ws, file, "digole-mono-128x64", "--strict"),
                Image.frombytes("1", (128, 64), file.read_bytes()[11:1035]))
    file = data / "digole/start_mono_pages_128x64.bin"
    pages, expected = file.read_bytes(), Image.new("1", (128, 64))
    expected.putdata([pages[y // 8 * 128 + x] >> (7 - y % 8) & 1 for y in range(64) for x in range(128)])
    assert same(stored(ws, file, "digole-mono-128x64", "--firmware", "3.0"), expected)


def test_the_vendors_colour_start_screen_in_both_dialects(ws, data):
    new = stored(ws, data / "digole/start_colour_v33.bin", NO_CHIP, "--firmware", "3.3")
    assert "no font 1" in ws.stderr
    assert same(stored(ws, data / "digole/start_colour_pre30.bin", NO_CHIP, "--firmware", "2.8"), new)
    logo = (data / "digole/start_colour_v33.bin").read_bytes()[13:913]
    assert bytes(r & 0xE0 | g >> 5 << 2 | b >> 6 for r, g, b in new.crop((0, 16, 30, 46)).getdata()) == logo
    x, y, _, height = box_of(new, (255, 146, 85))
    assert x in (34, 35) and y + height == 41
    listing = ws.run("disasm", data / "digole/start_colour_v33.bin", "--stored", "--device", NO_CHIP).stdout
    assert re.search(r'SF 120 +# at 000393.*ETP 34 41 .*TT "Welcome"', listing, re.S)


def test_a_sloppy_text_screen_is_warned_of_and_shown(ws, data):
    picture = stored(ws, data / "digole/start_text_320x240.bin", "digole-color-320x240-flash")
    assert "red of ESC is 255" in ws.stderr and "CL undoes the SD" in ws.stderr
    x, y, width, height = box_of(picture, WHITE)
    assert x in (40, 41) and 16 * 13 <= y < y + height <= 17 * 13 + 1 and width > 250


def test_the_vendors_user_font_is_drawn(ws, data):
    font = (data / "digole/font_userfont1.bin").read_bytes()
    ws.run("send", f"SUF 0 <{font.hex(' ')}>; SF 200; ETP 10 20; TT \"A\"", "-d", NO_CHIP, "-p", "sim:m")
    width, height, _, x, y, bitmap = read_u8g(font)[65]
    expected = Image.new("1", (160, 128))
    expected.paste(Image.frombytes("1", (width, height), bitmap), (10 + x, 20 - y - height))
    assert same(ws.picture("m/screen.png"), expected)


@pytest.mark.parametrize("name", ["4x6", "6x10", "9x18B", "osr18", "gdr20", "osr35n", "unifont"])
def test_built_in_fonts_measure_as_u8glibs_do(ws, data, name):
    pictures = []
    for font in ({"builtin": name}, {"file": str(data / f"fonts/{name}.u8g")}):
        report = ws.build([{"text": {"value": "12:45-7", "x": 9, "y": 9}}], device="digole-color-320x240-flash",
                          fonts={"f": font})
        assert ws.picture().getbbox()
        pictures.append(ws.picture().crop(ws.picture().getbbox()))
        assert report["screens"][0]["approximate_glyphs"] == ("builtin" in font and not name[0].isdigit())
    assert same(*pictures) if name[0].isdigit() else pictures[0].size == pictures[1].size


def test_every_trace_gives_its_picture(ws, data):
    traces = sorted((data / "traces").glob("*.trace"))
    assert len(traces) >= 13
    for trace in traces:
        device = {"ssd1331": "ssd1331", "lumex": "lumex-96x8", "charlcd": "web4robot-20x4"}[trace.name.split("_")[0]]
        said = ws.run("render", trace, "--device", device, "-o", "a.png")
        assert set(re.findall(r"\[([a-z-]+)\]$", said.stderr, re.M)) == WARNINGS.get(trace.stem, set()), said.stderr
        pictures = list(trace.parent.glob(trace.stem + ".*png"))
        texts = list(trace.parent.glob(trace.stem + ".expected.txt"))
        assert pictures or texts or trace.stem in TESTED_APART, f"nothing says what {trace.name} must show"
        for expected in pictures:
            assert same(ws.picture("a.png"), Image.open(expected)), trace.name
        for expected in texts:
            assert said.stdout == expected.read_text()


def test_the_lumex_text_trace_has_its_words_in_their_cells_and_colours(ws, data):
    """The calls: "Hi" in red from cell 0, "a,b(c)" in green from cell 4, and a blue square of 4 at 88,1."""
    ws.run("render", data / "traces/lumex_pxt9608_text.trace", "-d", "lumex-96x8", "-o", "a.png")
    picture = ws.picture("a.png")

    def cells(color):
        return [cell for cell in range(16) if color in picture.crop((6 * cell, 0, 6 * cell + 6, 8)).getdata()]
    assert cells((255, 0, 0)) == [0, 1] and cells((0, 255, 0)) == [4, 5, 6, 7, 8, 9]
    assert box_of(picture, (0, 0, 255)) == (88, 1, 4, 4)


def test_the_bar_traces_have_their_lengths(ws, data):
    def dots(name):
        ws.run("render", data / f"traces/charlcd_lcdi2cw_{name}.trace", "-d", "web4robot-20x4", "-o", "a.png")
        return dict((color, count) for count, color in ws.picture("a.png").getcolors())[0, 0, 0]
    assert (dots("hbar"), dots("linebar"), dots("vbar")) == (8 * (37 + 50 + 1), 8 * 3, 5 * (31 + 12 + 8))


def test_a_listing_sends_the_same_bytes_again(ws, data):
    for name, device in (("lumex_pxt9608_text", "lumex-96x8"), ("charlcd_lcdi2cw_text", "web4robot-20x4"),
                         ("ssd1331_luma_testcard", "ssd1331")):
        trace = data / f"traces/{name}.trace"
        listing = ws.run("disasm", trace, "--device", device).stdout
        again = ws.run("send", "--file", "-", "--device", device, "--dry-run", input=listing).stdout
        assert sent(again) == sent(trace.read_text())


def test_luma_oled_drives_the_ssd1331(ws):
    class Recorder:
        trace = ""

        def command(self, *values):
            self.trace += f"C {bytes(values).hex(' ')}\n"

        def data(self, values):
            self.trace += f"D {bytes(values).hex(' ')}\n"

        def cleanup(self):
            pass

    recorder = Recorder()
    display = ssd1331(recorder)
    picture = Image.frombytes("RGB", (96, 64), random.Random(1).randbytes(96 * 64 * 3)).point(lambda v: v & 0xF8)
    display.display(picture)
    picture.paste((248, 0, 0), (10, 20, 30, 25))
    display.display(picture)
    assert largest_difference(ws.render(recorder.trace, "ssd1331"), picture) <= 7
