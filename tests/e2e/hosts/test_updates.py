"""Seeded runs of updates through the generated C: the panel always ends as if the last values were drawn afresh.

PANELC_TEST_SEEDS=N tries N seeds, on every panel in both editions.
"""

import os
import random
import re

import pytest
from PIL import Image

from helpers import CHIP, Workspace, same, sent
from toolchains import CLANG, MEGA, PROGRAMS, STOP, STRICT, build_sketch, on_host, run_sketch

SEEDS = int(os.environ.get("PANELC_TEST_SEEDS", 0))
LANGUAGES = ("en", "de")
BARE = ("st77", "ssd1306", "sh1106", "pcd8544", "hd44780")

# The size is that of a quarter of the screen: a row, or on a strip a column. None stands for cells.
PANELS = [("st7735-80x160-ips", {"rotation": 90}, (160, 20)), ("st7735-128x128", {"format": "rgb666"}, (128, 20)),
          ("ssd1306-128x64", {}, (128, 15)), ("sh1106-128x64", {"rotation": 270}, (64, 13)),
          ("pcd8544-84x48", {}, (84, 12)), ("hd44780-20x4", {}, None), ("ssd1331", {}, (96, 16)),
          ("sgd-a", {}, (84, 12)), (CHIP, {}, (140, 20)), ("digole-mono-128x64", {}, (112, 16)),
          ("lumex-96x8", {}, (24, 8)), ("digole-char-20x4", {}, None), ("web4robot-20x4", {"link": "i2c"}, None)]

# A usual run takes each family in edition 2, and some panels in edition 1.
ONLY_IN_EDITION_1 = {"st7735-128x128", "sh1106-128x64", "digole-mono-128x64", "digole-char-20x4"}
IN_EDITION_1 = {*ONLY_IN_EDITION_1, CHIP}
CASES = [pytest.param(*panel, edition, seed, id=f"{panel[0]}-{edition}-{seed}")
         for panel in PANELS for edition in (1, 2) for seed in range(SEEDS or 1)
         if SEEDS or (panel[0] in IN_EDITION_1 if edition == 1 else panel[0] not in ONLY_IN_EDITION_1)]


def ticker(text, frame):
    return f'(p_set_ticker(io, "{text}") ? PANELC_TIMEOUT : p_frame_ticker(io, {frame}))'


# For each widget, a call with a random value, and the one that gives the preview's.
WIDGETS = {
    "word": (lambda pick: 'p_set_word(io, "%s")' % "".join(pick.choices("AVfj 1ü#", k=pick.randrange(7))),
             'p_set_word(io, "Afj")'),
    "number": (lambda pick: f"p_set_number_fixed(io, {pick.choice([-15, 7, 111, 118, 181, 99999])}, 1)",
               "p_set_number_fixed(io, 25, 1)"),
    "level": (lambda pick: f"p_set_level(io, {pick.randint(-9, 109)})", "p_set_level(io, 40)"),
    "mode": (lambda pick: f"p_set_mode(io, {pick.randrange(3)})", "p_set_mode(io, P_MODE_ON)"),
    "spin": (lambda pick: f"p_frame_spin(io, {pick.randrange(3)})", "p_frame_spin(io, 0)"),
    "news": (lambda pick: f"p_frame_news(io, {pick.randrange(6)})", "p_frame_news(io, 0)"),
    "ticker": (lambda pick: ticker(pick.choice(["", "A", "fA1 fA1 fA1"]), pick.randrange(3)), ticker("11", 0))}
VISITS = [(screen, language) for screen in ("apart", "piled") for language in range(len(LANGUAGES))]


def describe(ws, device, quarter):
    """Screen `apart` leaves a module its own commands. On `piled` the widgets overlap each other and fixed items."""
    width, height = quarter or (20, 1)

    def at(row, left, right):
        x, y = (row * width, 0) if "lumex" in device else (0, row * height)
        return {"x": x + width * left // 10, "y": y, "width": width * (right - left) // 10, "height": height}

    def widgets(word, number, level, mode, spin, news, live):
        return [{"bar": {"name": "level", "example": 40, **level}},
                {"field": {"name": "word", "max": 5, "chars": "AVfj1ü?", "example": "Afj", "align": "center", **word}},
                {"state": {"name": "mode", "example": "on", **mode,
                           "states": {"none": None, "on": {"text": {"key": "on"}}, "off": {"text": "o"}}}},
                {"field": {"name": "number", "max": 4, "decimals": 1, "example": "2.5", "align": "right", **number}},
                {"animation": {"name": "spin", "frames": [{"text": text} for text in "<^>"], **spin}},
                {"marquee": {"name": "news", "key": "news", **news}},
                {"marquee": {"name": "ticker", "value": "11", "max": 9, "chars": "1Af", **live}}]

    beneath = [{"text": {"value": "xxxxxx", "x": 1}}]
    if quarter:
        Image.radial_gradient("L").resize((width, height)).save(ws / "beneath.png")
        beneath = [{"image": {"file": "beneath.png"}}]
    return {"fonts": {"f": {"family": "DejaVu Sans", "size": max(6, height * 2 // 3 - 1)}},
            "translations": {"on": {"en": "On", "de": "An"},
                             "news": {"en": "Rain is due in the west", "de": "Im Westen soll es bald regnen"}},
            "screens": {
                "apart": {"items": widgets(at(0, 0, 9), at(1, 0, 7), at(2, 0, 6), at(2, 6, 10), at(1, 8, 10),
                                           at(3, 0, 4), at(3, 5, 9))},
                "piled": {"items": [*beneath, *widgets(at(0, 0, 7), at(0, 3, 10), at(0, 2, 9), at(0, 4, 10),
                                                       at(0, 1, 4), at(0, 6, 10), at(0, 2, 6)),
                                    {"text": {"value": "/", **at(0, 5, 7)}}]}}}


class Script:
    """C statements, and what is to hold of the stretches of the trace between their marks."""

    def __init__(self, seed, edition, latest_failure):
        self.pick, self.edition, self.latest_failure = random.Random(seed), edition, latest_failure
        self.run, self.fresh, self.previews = ["OK(p_start(io));"], [], []

    def visit(self, screen, language):
        show = f"OK(p_set_language({language})); OK(p_show_{screen}(io));"
        self.run.append(show)
        last = {}
        for name in self.pick.choices(list(WIDGETS), k=24):
            last[name] = self.update(WIDGETS[name][0])
        self.run.append("MARK();")
        self.fresh.append(f"OK(p_start(io)); {show} {' '.join(f'OK({call});' for call in last.values())} MARK();")
        self.run += [f"OK({to_preview});" for _, to_preview in WIDGETS.values()] + ["MARK();"]
        self.previews.append(f"out/screens/{screen}{'.' + LANGUAGES[language] if language else ''}.png")

    def update(self, make_call):
        call = make_call(self.pick)
        if self.latest_failure and self.pick.random() < 0.3:
            self.run.append(f"FAILING({self.pick.randint(1, self.latest_failure)}, {call});")
            call = self.pick.choice([call, make_call(self.pick)])
        self.run.append(f"OK({call});")
        if self.edition == 2:
            self.run.append(f"SILENT({call});")
        return call

    def visit_all(self, visits):
        for visit in self.pick.sample(visits, len(visits)):
            self.visit(*visit)
        return "\n".join(self.run + self.fresh).replace("(io", "(&watched")

    def check(self, ws, trace, device):
        stretches = re.split(r"W 90\d{4}\n", trace)
        count = len(self.previews)

        def panel(parts):
            ws.write("played.trace", "W 900000\n".join(parts))
            said = ws.run("render", "played.trace", "-d", device, "--bundle", "out/p.panel", "-o", "played.png").stderr
            # A TFT skips a command whose arguments were in a write that failed.
            assert set(re.findall(r"\[([a-z-]+)\]$", said, re.M)) <= {"arguments"}, said
            return ws.picture("played.png")
        for index, preview in enumerate(self.previews):
            assert same(panel(stretches[:2 * index + 1]), panel([stretches[2 * count + index]])), preview
            assert same(panel(stretches[:2 * index + 2]), ws.picture(preview)), preview


@pytest.mark.parametrize("device, settings, quarter, edition, seed", CASES)
def test_on_this_computer(ws, device, settings, quarter, edition, seed):
    report = ws.build(device=device, settings=settings, panelc=edition, **describe(ws, device, quarter))
    # A module that has taken half a command reads the next one as the rest, and nothing can mend that.
    script = Script(f"{device} {seed}", edition, 9 if device.startswith(BARE) else 1)
    trace = on_host(ws, "WATCH(&io);\n" + script.visit_all(VISITS), header="watched_io.h")
    script.check(ws, trace, device)
    assert max(len(sent(line)) for line in trace.splitlines()) <= (32 if report["link"] == "i2c" else 480)


@pytest.mark.parametrize("device, settings, quarter", [PANELS[0], PANELS[4]], ids=["colours", "pages"])
def test_where_int_has_16_bits(ws, device, settings, quarter):
    ws.build(device=device, settings=settings, panelc=2, **describe(ws, device, quarter))
    script = Script(device, 2, 9)
    build_sketch(ws, STOP + '#include <SPI.h>\n#include "watched_io.h"\nPanelcSpi display(SPI, 10, 9, 8);\n'
                 f"void setup() {{\ndisplay.begin(); WATCH(&display);\n{script.visit_all(VISITS[-1:])}\n}}",
                 "SPI/src/SPI.cpp", mcu=MEGA, flags=[f"-I{PROGRAMS}"])
    script.check(ws, run_sketch(ws, "spi", MEGA), device)


def test_no_widget_counts_as_shown_on_a_panel_that_may_be_dark(ws):
    ws.build([{"bar": {"name": "b"}}], device="st7789-135x240", panelc=2)
    on_host(ws, """WATCH(&io); OK(p_start(&watched)); FAILING(3, p_show_s(&watched));
        if (p_set_b(&watched, 5) != PANELC_NOT_SHOWN) return 1;
        OK(p_show_s(&watched)); OK(p_set_b(&watched, 5));""", header="watched_io.h")


def test_a_converted_picture_compiles_beside_the_screens(ws):
    ws.build([{"bar": {"name": "b"}}], device="st7789-135x240", panelc=2)
    Image.new("RGB", (2, 2), "red").save(ws / "dot.png")
    ws.run("image", "dot.png", "--format", "rgb565", "-o", "out/dot.h")
    for first, second in (("p.h", "dot.h"), ("dot.h", "p.h")):
        ws.tool("gcc", *STRICT, "-fsyntax-only", ws.write("both.c", f'#include "{first}"\n#include "{second}"\n'))


@pytest.mark.parametrize("compiler", [
    "gcc -std=c99 -Wconversion -Wshadow", "g++ -xc++ -std=c++11",
    f"{CLANG} -std=c99 -Wconversion -fsyntax-only", f"{CLANG} -xc++ -std=c++11 -fsyntax-only",
    "avr-gcc -std=c99 -mmcu=atmega2560", "avr-g++ -xc++ -std=c++11 -mmcu=atmega328p"])
def test_every_way_to_draw_compiles_without_a_warning(every_way, compiler):
    every_way.tool(*compiler.split(), "-Os", *STRICT, "-c", "all.c")


@pytest.fixture(scope="module")
def every_way(tmp_path_factory):
    ws = Workspace(tmp_path_factory.mktemp("ways"))
    calls = " + ".join(["p_start(io)", "p_show_apart(io)", "p_show_piled(io)", *(call for _, call in WIDGETS.values())])
    source = ""
    for index in (0, 2, 5, 9, 10):
        device, settings, quarter = PANELS[index]
        ws.build(device=device, settings=settings, panelc=2, name=f"p{index}", **describe(ws, device, quarter))
        source += f'#include "p{index}.h"\nunsigned use{index}(const panelc_io *io) {{ return %s; }}\n' % re.sub(
            r"\b([pP])_", rf"\g<1>{index}_", calls)
    ws.write("all.c", source)
    return ws
