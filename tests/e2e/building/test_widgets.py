"""What firmware gets from the generated C, read back from the panel."""

import random
import re
from decimal import Decimal

import pytest
from PIL import Image

from helpers import BODY, CHIP, NO_CHIP, same
from toolchains import STOP, build_sketch, on_host, run_sketch

CELLS = "web4robot-20x4"
FIGURES = "0123456789-."
FONT = {"f": {"family": "DejaVu Sans", "size": 9}}
RED = (255, 0, 0)


def panel_after(ws, device, calls):
    return ws.render(on_host(ws, f"p_start(&io); p_show_s(&io); {calls}"), device, "--bundle", "out/p.panel")


def cells_after(ws, calls):
    ws.write("t.trace", on_host(ws, f"p_start(&io); {calls}"))
    ws.run("render", "t.trace", "--device", CELLS, "-o", "t.txt")
    return (ws / "t.txt").read_text().split()


def shapes(picture, row):
    """The separate pieces of ink in a row of 12 pixels, from the left."""
    paper = max(picture.getcolors())[1]
    columns = ["".join(".#"[picture.getpixel((x, 12 * row + y)) != paper] for y in range(12))
               for x in range(picture.width)]
    return [piece for piece in re.split(r"(?:\|\.{12})+", "".join("|" + column for column in columns)) if piece]


def spaced_font(ws):
    """Each figure is a different block of ink with a gap beside it, and they differ in width."""
    glyphs = ""
    for index, character in enumerate(FIGURES + "?"):
        width = 1 if character == "." else 2 + index % 3 * (character != "-")
        rows = ["F0"] + ["F0" if index >> bit & 1 else "00" for bit in range(4)] + ["F0"]
        glyphs += (f"STARTCHAR c{index}\nENCODING {ord(character)}\nSWIDTH 500 0\nDWIDTH {width + 1} 0\n"
                   f"BBX {width} 6 0 0\nBITMAP\n" + "\n".join(rows) + "\nENDCHAR\n")
    ws.write("f.bdf", "STARTFONT 2.1\nFONT f\nSIZE 8 75 75\nFONTBOUNDINGBOX 4 8 0 -1\nSTARTPROPERTIES 4\n"
             'FONT_ASCENT 7\nFONT_DESCENT 1\nCHARSET_REGISTRY "ISO10646"\nCHARSET_ENCODING "1"\nENDPROPERTIES\n'
             f"CHARS 13\n{glyphs}ENDFONT\n")
    return {"f": {"file": "f.bdf"}}, {c: 2 if c == "." else 3 + i % 3 * (c != "-") for i, c in enumerate(FIGURES)}


def random_field(generator):
    field = {"max": generator.randint(1, 14), "align": generator.choice(["left", "center", "right"])}
    field.update(generator.choice([{"type": "number"}, {"decimals": generator.randint(1, 3)},
                                   {"chars": "".join(generator.sample(FIGURES + "?", 11))}]))
    return {**field, "width": generator.randint(5, 80)}


def random_call(generator, field):
    value = generator.choice([-2**31, 2**31 - 1, 0] + [generator.randint(-10**n, 10**n) for n in (1, 2, 3, 4, 6, 9)])
    decimals = generator.choice([0, 0, 0, 1, 1, 2, 9, 10, 11, 128, 255])
    text = format(Decimal(value).scaleb(-decimals), "f")
    literal = "INT32_MIN" if value == -2**31 else value
    calls = [f"_fixed(&io, {literal}, {decimals})" if decimals else f"_int(&io, {literal})"]
    return generator.choice(calls + ([] if "chars" in field else [f'(&io, "{text}")'])), text


@pytest.mark.parametrize("device", [CHIP, "digole-mono-128x64", "ssd1331"])
def test_a_number_read_back_from_the_pixels_is_whole_or_dashes(ws, device):
    """Fields of one name stand on every screen, each with its own limits."""
    generator = random.Random(device)
    fonts, advances = spaced_font(ws)
    fields = [[random_field(generator) for _ in range(4)] for _ in range(12)]
    calls = [[random_call(generator, field) for field in screen] for screen in fields]
    ws.build(device=device, fonts=fonts, screens={f"s{number}": {"items": [{"text": FIGURES}] + [
        {"field": {"name": f"f{row}", "y": 12 * row + 12, **field}} for row, field in enumerate(screen)]}
        for number, screen in enumerate(fields)})
    traces = on_host(ws, "".join(f"p_start(&io); p_show_s{number}(&io);" + "".join(
        f"p_set_f{row}_int(&io, 88); if (p_set_f{row}{call}) return 1;\n" for row, (call, _) in enumerate(screen))
        + 'puts("=");' for number, screen in enumerate(calls))).split("=\n")
    outcomes = []
    for trace, screen, screen_calls in zip(traces, fields, calls):
        picture = ws.render(trace, device, "--bundle", "out/p.panel")
        alphabet = dict(zip(shapes(picture, 0), FIGURES))
        for row, (field, (call, text)) in enumerate(zip(screen, screen_calls)):
            read = "".join(alphabet.get(shape, "?") for shape in shapes(picture, row + 1))
            fits = (len(text) <= field["max"] and sum(map(advances.get, text)) <= field["width"]
                    and set(text) <= set(field.get("chars", FIGURES) + "-"))
            assert read == text if fits else set(read) == {"-"}, (field, call)
            outcomes.append(fits)
    assert 8 <= sum(outcomes) <= 40


def test_numbers_are_the_same_where_an_int_has_16_bits(ws):
    ws.build([{"field": {"name": f"f{row}", "y": 14 * row, "max": 13, "type": "number", "example": text}}
              for row, text in enumerate(["-2147483648", "0.0000000015", "-" * 13, "655.36"])]
             + [{"bar": {"name": "b", "y": 60, "width": 160, "min": -10**6, "max": 10**6, "example": 10**6}}],
             device=NO_CHIP, fonts=FONT)
    build_sketch(ws, STOP + """#include "p.h"
        PanelcSerial display(Serial);
        void setup() {
          Serial.begin(P_START_BAUD);
          if (p_start(&display) || p_install(&display) || p_show_s(&display)) return;
          p_set_f0_int(&display, -2147483647L - 1);
          p_set_f1_fixed(&display, 15, 10);
          p_set_f2_fixed(&display, 15, 255);
          p_set_f3_fixed(&display, 65536L, 2);
          p_set_b(&display, 2147483647L);
          Serial.flush();
        }""")
    assert same(ws.render(run_sketch(ws, "uart-silent"), NO_CHIP), ws.picture())


def test_a_number_given_as_text_loses_nothing_before_its_last_digit(ws):
    texts = {"1,5": "----", "−5": "----", "12345": "----", "+5": "5", "21.5°C": "21.5", "1e3": "----"}
    ws.build([{"field": {"name": f"f{n}", "x": n % 3 * 5, "y": n // 3, "max": 4, "type": "number"}} for n in range(6)],
             device=CELLS)
    calls = "".join(f'p_set_f{n}(&io, "{text}");' for n, text in enumerate(texts))
    assert cells_after(ws, "p_show_s(&io);" + calls) == list(texts.values())


@pytest.mark.parametrize("keys, texts", [
    ({}, {"12345": "----", "-1234 rpm": "----", "1234 rpm": "1234", "21.56": "21.5", "No12345": "No12", "−5": "?5",
          "2024-12": "2024", "1−2345": "1?23"}),
    ({"chars": "0123456789"}, {"1.5": "----", "−5": "----", "12:30": "----", "+5": "5", "21°C": "21", "T=21": "21",
                               "4k7": "----"}),
    ({"chars": "0123456789", "type": "text"}, {"12345": "1234", "1.5": "15"})])
def test_a_text_that_starts_with_a_number_never_shows_another(ws, keys, texts):
    ws.build([{"field": {"name": f"f{n}", "x": n % 3 * 5, "y": n // 3, "max": 4, **keys}} for n in range(len(texts))],
             device=CELLS)
    calls = "".join(f'p_set_f{n}(&io, "{text}");' for n, text in enumerate(texts))
    assert cells_after(ws, "p_show_s(&io);" + calls) == list(texts.values())


def test_widgets_keep_off_a_start_screen_that_firmware_drew(ws):
    ws.build(screens={name: {"items": [{"field": {"name": name, "max": 2}}]} for name in ("s", "boot")},
             splash="boot", device="ssd1331", fonts=FONT)
    on_host(ws, """if (p_start(&io) || p_set_boot_int(&io, 1) || p_set_s_int(&io, 1) != PANELC_NOT_SHOWN) return 1;
        if (p_show_s(&io) || p_set_s_int(&io, 1)) return 2;""")


def test_a_field_without_room_for_a_dash_says_so(ws):
    ws.build([{"field": {"name": "t", "max": 1, "chars": "°"}}], fonts=BODY)
    shown = panel_after(ws, CHIP, 'p_set_t(&io, "°"); if (p_set_t_int(&io, 5) != PANELC_BAD_ARGUMENT) return 1;')
    assert same(shown, ws.picture())


@pytest.mark.parametrize("device", [CHIP, "ssd1331"])
def test_firmware_may_spell_a_character_in_any_way(ws, device):
    written = "\u2126\ufe0f\u212a\u212bu\u0308\u00ea\u0323"
    ws.build([{"field": {"name": "t", "max": 5, "chars": written, "example": written}}], device=device, fonts=BODY)
    for text in (written, "\u03a9K\u00c5\u00fc\u1ec7", "\u03a9KA\u030a\u00fce\u0323\u0302"):
        assert same(panel_after(ws, device, f'p_set_t(&io, "{text}");'), ws.picture())


def test_characters_that_only_the_example_gives_are_kept_with_a_note(ws):
    ws.build([{"field": {"name": "t", "max": 6, "example": "Größe"}}], ["--strict"], fonts=BODY)
    assert "'öß' only because of its example" in ws.stderr
    assert same(panel_after(ws, CHIP, 'p_set_t(&io, "Größe");'), ws.picture())


@pytest.mark.parametrize("device", [CHIP, "ssd1331", CELLS])
def test_a_marquee_starts_again_with_its_screen_and_can_skip_frames(ws, device):
    ws.build([{"marquee": {"name": "m", "value": "Keep it shut", "width": 8 if device == CELLS else 30}}],
             device=device, fonts=FONT)
    steps = "for (int i = 0; i < %d; ++i) p_next_m(&io, &frame, NULL);"
    wanted = panel_after(ws, device, "unsigned frame = 0;" + steps % 3)
    assert same(panel_after(ws, device, "unsigned frame = 0;" + steps % 7 + "p_show_s(&io);" + steps % 3), wanted)
    assert same(panel_after(ws, device, "p_frame_m(&io, 7); p_frame_m(&io, 3);"), wanted)


@pytest.mark.parametrize("device", [CHIP, "ssd1331", "sgd-a", "lumex-96x8"])
def test_later_items_stay_over_widgets(ws, device):
    Image.new("RGB", (3, 4), "red").save(ws / "r.png")
    size = {"width": 18, "height": 8}
    widgets = [{"field": {"name": "f", "max": 3, "width": 18, "example": "888"}},
               {"bar": {"name": "b", "x": 20, **size, "example": 100}},
               {"state": {"name": "m", "x": 40, "example": "lit",
                          "states": {"dark": None, "lit": {"rect": {**size, "fill": "white"}}}}}]
    paper = "white" if device == "sgd-a" else "black"
    later = [{"rect": {"y": 2, "width": 60, "height": 3, "fill": "black"}}]
    if device in (CHIP, "ssd1331"):
        later += [{"image": {"file": "r.png", "x": x, "y": 4}} for x in (2, 22, 42)]
    fonts = {"f": {"family": "DejaVu Sans", "size": 6}}
    ws.build(widgets, device=device, fonts=fonts, screen={"background": paper})
    wanted = ws.picture()
    wanted.paste((0, 0, 0), (0, 2, 60, 5))
    for x in (2, 22, 42)[:len(later) - 1]:
        wanted.paste(RED, (x, 4, x + 3, 8))
    ws.build(widgets + later, device=device, fonts=fonts, screen={"background": paper})
    assert same(ws.picture(), wanted)
    assert same(panel_after(ws, device, "p_set_f_int(&io, 888); p_set_b(&io, 100); p_set_m(&io, P_M_LIT);"), wanted)


def test_later_cells_stay_over_widgets_but_spaces_leave_a_gap(ws):
    ws.build([{"field": {"name": "f", "max": 4}},
              {"state": {"name": "m", "x": 5, "states": {"a": {"text": "aaa"}, "b": {"text": "bbb"}}}},
              {"text": "  :   !"}], device=CELLS)
    assert cells_after(ws, 'p_show_s(&io); p_set_f(&io, "wxyz"); p_set_m(&io, P_M_B);') == ["wx:z", "b!b"]


def test_only_touch_areas_that_show_answer(ws):
    def button(name):
        return {"rect": {"width": 20, "height": 20, "fill": "red", "touch": name}}
    screens = {"s": {"items": [{"state": {"name": "run", "states": {"idle": button("go"), "busy": button("stop")}}},
                               {"animation": {"name": "a", "x": 30, "frames": [button("one"), button("two")]}}]},
               "boot": {"items": [button("skip")]}}
    ws.build(screens=screens)
    on_host(ws, """unsigned frame = 0;
        if (p_hit_test(5, 5) || p_start(&io) || p_hit_test(5, 5) || !p_show_s(NULL) || p_hit_test(5, 5)) return 1;
        if (p_show_s(&io) || p_hit_test(5, 5) != P_TOUCH_GO || p_hit_test(35, 5) != P_TOUCH_ONE) return 2;
        if (p_set_run(&io, P_RUN_BUSY) || !p_set_run(&io, 9) || p_hit_test(5, 5) != P_TOUCH_STOP) return 3;
        if (p_next_a(&io, &frame, NULL) || p_hit_test(35, 5) != P_TOUCH_TWO) return 4;
        if (p_show_s(&io) || p_hit_test(5, 5) != P_TOUCH_GO || p_hit_test(35, 5) != P_TOUCH_ONE) return 5;""")
    ws.build(screens=screens, splash="boot")
    on_host(ws, "if (p_start(&io) || p_hit_test(5, 5) != P_TOUCH_SKIP) return 1;")


def test_the_totals_are_those_of_the_header_and_the_memories(ws):
    for device in ("ssd1331", CHIP):
        ws.describe([{"marquee": {"name": "m", "value": "Door open", "width": 30}}], device=device, fonts=FONT)
        said, report = ws.run("build", "p.yaml", "-o", "out").stdout, ws.report()
        arrays = re.findall(r"PANELC_DATA\(\w+\) = \{(.*?)\}", (ws / "out/p.h").read_text(), re.S)
        assert report["firmware_bytes"] + report["install_bytes"] == "".join(arrays).count("0x")
        assert report["module_bytes"] == sum(memory["used"] for memory in report["memories"])
        assert f"firmware: {report['firmware_bytes']} bytes" in said and f"module: {report['module_bytes']} " in said


def test_a_slow_update_is_a_note(ws):
    Image.effect_noise((40, 40), 90).save(ws / "n.png")
    state = [{"state": {"name": "m", "states": {"a": None, "b": {"image": {"file": "n.png"}}}}}]
    for store in (False, True):
        part = ws.build(state, ["--strict"], screen={"store": store})["screens"][0]["parts"][0]
        assert (part["update_ms"] > 1000) == ("[slow-update]" in ws.stderr) == (not store)
