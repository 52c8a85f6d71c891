"""Lists through the generated C. On a character display each is compared with the same words as fixed text."""

import json
import random
import re

import pytest

from helpers import BODY, CHIP, box_of, same, sent
from toolchains import CLANG, MEGA, PROGRAMS, STOP, STRICT, build_sketch, on_host, run_sketch

LCD, TFT, OLED, MONO = "hd44780-20x4", "st7735-128x160-black", "ssd1306-128x64", "digole-mono-128x64"
TWO = [{}, {"width": 30, "align": "right"}]
TINTED = {"columns": [{}, {**TWO[1], "color": "yellow"}], "selected": {"background": "blue"}}
MENU = '"Preheat|210", "Move axes|", "Fan speed|100", "Bed|60", "About|"'


def build(ws, device, keys, beneath=(), above=(), **top):
    ws.link = ws.build([*beneath, {"list": {"name": "m", **keys}}, *above], screen={"background": "black"},
                       **{"device": device, "fonts": BODY, "panelc": 2, **top})["link"]
    ws.device = device


def stretches(ws, *calls):
    """The trace of showing the screen, and then that of each call."""
    address = re.search(r"P_I2C_ADDRESS (\d+)", (ws / "out/p.h").read_text())
    flags = [f'-DLINE="I {int(address[1]):02X}"'] if ws.link == "i2c" else []
    body = "WATCH(&io); OK(p_start(&watched)); OK(p_show_s(&watched));" + "".join(f"MARK(); {c};" for c in calls)
    return on_host(ws, body, *flags, header="list_rows.h").split("W 900000\n")


def panel(ws, parts):
    return ws.render("".join(parts), ws.device, "--bundle", "out/p.panel")


def expect_lines(ws, played, lines):
    ws.build([{"text": {"value": line, "y": y}} for y, line in enumerate(lines) if line], device=ws.device, panelc=2)
    assert same(played, ws.picture()), lines


@pytest.mark.parametrize("device", [LCD, "web4robot-20x4", "digole-char-20x4"])
def test_columns_a_marker_and_a_scroll_bar_on_a_character_display(ws, device):
    build(ws, device, {"columns": [{}, {"width": 4, "align": "right"}], "row_height": 12})
    expect_lines(ws, panel(ws, stretches(ws, f"OK(DRAW(4, {MENU}))", f"OK(DRAW(2, {MENU}))")),
                 [" Preheat        210█", " Move axes         █", ">Fan speed      100█", " Bed             60|"])


@pytest.mark.parametrize("texts, lines", [
    ('"Filament", "Filaments", "Back           ", "Move X axis"', ["Filament", "Filamen…", "Back", "Move X…"]),
    ('"123456789", "Bed 12345", "at -12.755", "T 1 000 000"', ["…", "Bed…", "at -…", "T…"]),
    ('"210 C now", "a 12:30:45", "ab 1e-999", "1234567 m"', ["210 C n…", "a…", "ab 1e-…", "1234567…"]),
    (r'NULL, "1\xff" "2", "\xe2\x82", "a\n\xf0\x9f\x98\x80\x01"', ["", "1?2", "?", "a???"])])
def test_long_and_malformed_texts(ws, texts, lines):
    build(ws, LCD, {"width": 8, "scrollbar": False, "selected": {"marker": ""}})
    expect_lines(ws, panel(ws, stretches(ws, f"OK(DRAW(0, {texts}))")), lines)


def test_a_character_that_cannot_be_a_question_mark_ends_the_text(ws):
    ws.write("digits.pbm", "P1 12 2\n" + "1 0 0 0 1 0 1 1 0 1 1 1\n" * 2)
    build(ws, OLED, {"rows": 2}, fonts={"f": {"file": "digits.pbm", "grid": "3x2", "grid_chars": "12.a"}})
    assert same(panel(ws, stretches(ws, 'OK(DRAW(2, "a172", "aa1#2"))')),
                panel(ws, stretches(ws, 'OK(DRAW(2, "a...", "aa..."))')))


@pytest.mark.parametrize("scroll, calls, lines", [
    ("page", [(10, 5)], [" 4  |", ">5  |", " 6  █", " 7  |"]),
    ("page", [(10, 8)], [" 6  |", " 7  |", ">8  |", " 9  █"]),
    ("center", [(10, 5)], [" 4  |", ">5  |", " 6  █", " 7  |"]),
    ("center", [(10, 2)], [" 1  |", ">2  █", " 3  |", " 4  |"]),
    ("edge", [(10, 6), (10, 4)], [" 3  |", ">4  █", " 5  |", " 6  |"]),
    ("edge", [(10, 9), (2, 1)], [" 0", ">1"]),
    ("page", [(10, 9), (10, 10)], [" 0  █", " 1  |", " 2  |", " 3  |"]),
    ("page", [(10, 9), (0, 0)], [])])
def test_scrolling(ws, scroll, calls, lines):
    build(ws, LCD, {"scroll": scroll, "width": 5})
    expect_lines(ws, panel(ws, stretches(ws, *(f"OK(draw_numbered{call})" for call in calls))), lines)


@pytest.mark.parametrize("scroll", ["page", "center", "edge"])
def test_the_last_of_65535_rows_where_int_has_16_bits(ws, scroll):
    build(ws, LCD, {"scroll": scroll, "width": 7})
    build_sketch(ws, STOP + '#include <Wire.h>\n#include "list_rows.h"\nPanelcWireOut lcd(Wire, P_I2C_ADDRESS);\n'
                 "void setup() { Wire.begin(); WATCH(&lcd); OK(p_start(&lcd)); OK(p_show_s(&lcd));\n"
                 "OK(draw_numbered(65535, 65535)); OK(draw_numbered(65535, 40000)); OK(draw_numbered(65535, 65534)); }",
                 "Wire/src/Wire.cpp", "Wire/src/utility/twi.c", mcu=MEGA, flags=[f"-I{PROGRAMS}"])
    expect_lines(ws, panel(ws, run_sketch(ws, "i2c", MEGA)), [" 65531|", " 65532|", " 65533|", ">65534█"])


def test_calls_that_are_refused_send_nothing(ws):
    ws.build(device=OLED, fonts=BODY, panelc=2, screens={"s": {"items": [{"list": {"name": "m"}}]}, "t": {}})
    ws.link = "i2c"
    parts = stretches(ws, "assert(p_draw_m(&io, 1, 0, NULL, NULL) == PANELC_BAD_ARGUMENT)",
                      "OK(p_draw_m(&watched, 0, 0, NULL, NULL))", "p_show_t(&io)",
                      "assert(draw_numbered(3, 0) == PANELC_NOT_SHOWN)")
    assert [bool(sent(part)) for part in parts] == [True, False, False, True, False]


@pytest.mark.parametrize("device", [TFT, CHIP])
def test_the_colours_of_columns_the_selected_row_and_the_thumb(ws, device):
    build(ws, device, {**TINTED, "width": 120, "rows": 4, "row_height": 20, "smooth": False,
                       "scrollbar": {"width": 5, "color": "lime", "track": "red"}})
    played = panel(ws, stretches(ws, f"OK(DRAW(1, {MENU}))"))
    assert box_of(played, (0, 0, 255)) == (0, 20, 114, 20)
    assert box_of(played, (0, 255, 0)) == (115, 0, 5, 64) and box_of(played, (255, 0, 0)) == (117, 64, 1, 16)
    x, y, width, height = box_of(played, (255, 255, 0))
    assert 82 <= x and 108 < x + width <= 112 and y < 20 and y + height > 60


def random_draw(pick):
    words = ["", "Fan", "Fen", "Löten", "AVfj", "12.5", "21.5", "A very long name 123456.gcode", "#"]
    rows = ["|".join(pick.choices(words, k=2)) for _ in range(pick.choice([1, 3, 5, 11]))]
    return rows, pick.randrange(len(rows) + 1)


def random_calls(seed):
    """New rows, another selection and one changed row, in turn."""
    pick, calls = random.Random(seed), []
    for step in range(18):
        if step % 3 == 0:
            rows, selected = random_draw(pick)
        elif step % 3 == 1:
            selected = pick.randrange(len(rows))
        else:
            rows[pick.randrange(len(rows))] = random_draw(pick)[0][0]
        calls.append(f"DRAW({selected}, {json.dumps(rows, ensure_ascii=False)[1:-1]})")
    return calls


CHECKED = [{"rect": {"x": 9, "y": 9, "width": 40, "height": 9, "fill": "white"}}]
SMALL = {"fonts": {"f": {"family": "DejaVu Sans", "size": 8}}}


@pytest.mark.parametrize("device, keys, more", [
    (TFT, TINTED, {}), (OLED, {}, {"above": CHECKED}), ("sh1106-128x64", {}, {"settings": {"rotation": 90}, **SMALL}),
    ("sgd-a", {}, SMALL), ("lumex-96x8", {}, {"fonts": {"f": {"family": "DejaVu Sans", "size": 6}}}),
    (CHIP, {}, {}), (CHIP, TINTED, {}), (CHIP, {}, {"beneath": CHECKED}), (CHIP, {}, {"above": CHECKED, "panelc": 1}),
    (MONO, {"selected": {"marker": ">"}}, {"fonts": {}}), (MONO, {"background": "white"}, {}),
    (LCD, {"columns": [{}, {"width": 3}]}, {"fonts": {}})])
def test_any_calls_end_as_a_fresh_draw(ws, device, keys, more):
    build(ws, device, {"columns": [{}, {"width": 24, "align": "right"}], **keys}, **more)
    calls = random_calls(device)
    again = "SILENT" if more.get("panelc", 2) == 2 else "OK"
    running = stretches(ws, *(f"FAILING({int(step % 5 == 4)}, {call}); OK({call}); {again}({call})"
                              for step, call in enumerate(calls)))
    steps = [4, 8, 13, 17]
    fresh = stretches(ws, *(f"OK(p_show_s(&watched)); OK({calls[step]})" for step in steps))
    pictures = [panel(ws, running[:step + 2]) for step in steps]
    for index, picture in enumerate(pictures):
        assert same(picture, panel(ws, [fresh[0], fresh[index + 1]])), calls[steps[index]]
    assert not same(pictures[0], pictures[-1])


@pytest.mark.parametrize("device, bus, adapter, begin", [
    (TFT, "spi", "PanelcSpi display(SPI, 10, 9, 8)", "display.begin()"),
    (CHIP, "uart", "PanelcSerial display(Serial)", "Serial.begin(115200)")])
def test_the_same_is_sent_where_int_has_16_bits(ws, device, bus, adapter, begin):
    build(ws, device, {**TINTED, "rows": 3})
    calls = [f"OK({call})" for call in random_calls(device)[:9]]
    build_sketch(ws, STOP + f'#include <SPI.h>\n#include "list_rows.h"\n{adapter};\nvoid setup() {{ {begin};\n'
                 f"WATCH(&display); OK(p_start(&watched)); OK(p_show_s(&watched)); {'; '.join(calls)}; delay(9); }}",
                 "SPI/src/SPI.cpp", mcu=MEGA, flags=[f"-I{PROGRAMS}"])
    assert sent(run_sketch(ws, bus, MEGA)) == sent("".join(stretches(ws, *calls)))


def test_only_what_changed_is_sent(ws):
    build(ws, TFT, {"columns": TWO, "rows": 4, "row_height": 16})
    changed = MENU.replace("60", "61")
    parts = stretches(ws, f"OK(DRAW(0, {MENU}))", f"OK(DRAW(1, {MENU}))", f"OK(DRAW(1, {changed}))")
    row, window = 2 * 124 * 16, 11
    assert len(sent(parts[2])) == 2 * (row + window)
    assert 0 < len(sent(parts[3])) <= 2 * 8 * 10 + window


def test_a_digole_module_inverts_a_row_by_xor(ws):
    build(ws, CHIP, {"columns": TWO, "width": 100, "rows": 4, "row_height": 16})
    moved = stretches(ws, f"OK(DRAW(0, {MENU}))", f"OK(DRAW(1, {MENU}))")[2]
    assert sent(moved) == b"".join(b"DM^ESC\x3f\x3f\x3fFR" + bytes([0, top, 95, top + 15]) + b"DMO" for top in (0, 16))


@pytest.mark.parametrize("device", [TFT, CHIP])
def test_a_widget_over_it_is_drawn_from_kept_rows(ws, device):
    build(ws, device, {"columns": TWO}, above=[{"field": {"name": "f", "max": 6, "y": 8, "color": "red"}}])
    parts = stretches(ws, f"OK(DRAW(1, {MENU}))", 'list_text[0] = 0; OK(p_set_f(&io, "WWWW"))', 'OK(p_set_f(&io, ""))')
    assert same(panel(ws, parts), panel(ws, parts[:2])) and not same(panel(ws, parts), panel(ws, parts[:3]))


@pytest.mark.parametrize("device", [CHIP, OLED, LCD])
def test_closing_a_popup_shows_the_rows_that_were_given_beneath_it(ws, device):
    popup = {"popup": True, "items": [{"text": {"value": "Sure", "anchor": "center", "background": "white"}}]}
    items = [{"list": {"name": "m", "height": "100%", "columns": [{}, {"align": "right"}]}}]
    ws.link = ws.build(device=device, fonts=BODY, panelc=2,
                       screens={"s": {"background": "black", "items": items}, "ask": popup})["link"]
    ws.device = device
    assert ("panelc_list_coded" in (ws / "out/p.h").read_text()) == (device == CHIP)
    parts = stretches(ws, 'OK(DRAW(0, "a", "b"))', "OK(p_open_ask(&watched))", f"OK(DRAW(2, {MENU}))",
                      "OK(p_close_ask(&watched))", f"SILENT(DRAW(2, {MENU}))")
    fresh = stretches(ws, f"OK(DRAW(2, {MENU}))", "OK(p_open_ask(&watched))")
    assert same(panel(ws, parts[:4]), panel(ws, fresh)) and same(panel(ws, parts), panel(ws, fresh[:2]))
    assert not same(panel(ws, fresh), panel(ws, fresh[:2]))


def test_a_mirrored_list_has_its_scroll_bar_and_first_column_on_the_other_side(ws):
    build(ws, LCD, {"columns": [{}, {"width": 4}], "rows": 1, "selected": {"marker": "<"}}, mirror=True)
    expect_lines(ws, panel(ws, stretches(ws, f"OK(DRAW(0, {MENU}))")), ["█ 210       Preheat<"])


@pytest.mark.parametrize("device, keys, message", [
    (OLED, {"width": 40, "columns": [{"width": 30}, {}]}, "'m' is too narrow for its columns by"),
    (OLED, {"columns": [{}] * 8}, "give 1 to 7 columns"),
    (OLED, {"example": [["a", "b"]]}, "this row has 2 texts, and the list has 1 column; add to its 'columns'"),
    (OLED, {"x": 200, "width": 50}, "'m' has no room on the panel"),
    ("sgd-a", {}, "cannot set a list in its own font; use a font with a 'file' or 'family'")])
def test_mistakes(ws, device, keys, message):
    assert message in ws.build_fails([{"list": {"name": "m", **keys}}], device=device,
                                     fonts=BODY if device == OLED else {})


@pytest.mark.parametrize("keys, message", [
    ({"rows": 9}, "'m' has room for only 4 rows"), ({"row_height": 6}, "so some are cut"),
    ({"selected": {"background": "navy"}}, "the selected row of 'm' looks like the others"),
    ({"selected": {"color": "navy"}}, "the selected row of 'm' is #000000 on #000000")])
def test_warnings(ws, keys, message):
    build(ws, OLED, keys)
    assert message in ws.stderr


@pytest.mark.parametrize("device", [TFT, CHIP])
def test_its_c_and_a_qr_codes_compile_without_a_warning(ws, device):
    build(ws, device, {"rows": 2}, above=[{"qr": {"name": "q", "max": 9, "y": 60}}])
    ws.write("use.c", '#include "p.h"\nunsigned use(const panelc_io *io, panelc_list_row row, const char *text) {\n'
                      "return (unsigned)p_draw_m(io, 9, 1, row, 0) + (unsigned)p_set_q(io, text); }\n")
    for compiler in ("gcc -std=c99 -Wshadow", f"{CLANG} -xc++ -std=c++11 -fsyntax-only",
                     "avr-gcc -std=c99 -mmcu=atmega328p -Wno-conversion"):
        name, *flags = compiler.split()
        ws.tool(name, "-Wconversion", *flags, "-Os", *STRICT, "-c", "use.c")
