"""Buttons, sliders and plain areas, worked with the points of a touch driver."""

import pytest
from PIL import Image

from helpers import BODY, CHIP, box_of, same, sent
from input_helpers import TFT, Panel
from toolchains import CLANG, STOP, STRICT, build_sketch, run_sketch

OK = {"name": "ok", "value": "OK", "width": 40, "height": 20, "background": "blue", "radius": 4}
# The knob's middle runs from x = 5 to 85.
LEVEL = {"name": "level", "y": 30, "width": 90, "height": 10, "min": -20, "max": 20, "step": 5, "knob": "red"}
ITEMS = [{"button": {**OK, "disabled": {}}}, {"touch": {"name": "plain", "x": 50, "width": 20, "height": 20}},
         {"slider": LEVEL},
         {"state": {"name": "page", "y": 45, "states": {"a": {"text": {"value": "A", "touch": "within"}}, "b": None}}}]
SCREENS = {"s": {"items": ITEMS}, "t": {"items": [{"button": {**OK, "disabled": {}}}]}}

# Each starts with the finger lifted, and has the events of its touches.
STORIES = {
    "DOWN(5, 5); DOWN(39, 19); UP(); UP()": ["pressed ok", "", "released ok clicked ok", ""],
    "DOWN(5, 5); DOWN(40, 5); DOWN(5, 5); UP()": ["pressed ok", "released ok", "", ""],
    "DOWN(45, 5); DOWN(5, 5); UP()": ["", "", ""],
    "DOWN(55, 5); UP(); DOWN(55, 5); DOWN(5, 5); UP()":
        ["pressed plain", "released plain clicked plain", "pressed plain", "released plain", ""],
    "DOWN(65536 + 5, 5); UP()": ["", ""],
    "DOWN(5, 5); p_show_t(&io); DOWN(5, 5); UP()": ["pressed ok", "released ok", ""],
    "DOWN(5, 5); p_show_s(&io); UP()": ["pressed ok", "released ok"],
    "p_show_t(&io); DOWN(5, 5); UP(); DOWN(5, 5); UP()": ["", "", "pressed ok", "released ok clicked ok"],
    "p_enable_ok(&io, 0); DOWN(5, 5); p_enable_ok(&io, 1); DOWN(5, 5); UP()": ["", "", ""],
    "DOWN(5, 5); p_enable_ok(&io, 0); UP()": ["pressed ok", "released ok"],
    "p_sleep(&io); UP(); DOWN(5, 5); if (!event.is_touched) return 2; p_wake(&io); DOWN(5, 5); UP()": [""] * 4,
    "p_sleep(&io); UP(); p_wake(&io); DOWN(5, 5); UP()": [""] * 3,
    "DOWN(3, 50); UP(); DOWN(3, 50); p_set_page(&io, P_PAGE_B); UP(); DOWN(3, 50); UP()":
        ["pressed within", "released within clicked within", "pressed within", "released within", "", ""],
    "DOWN(45, 35); DOWN(49, 35); DOWN(50, 99); DOWN(-999, 0); DOWN(999, 0); UP()":
        ["pressed level changed level to 0", "", "changed level to 5", "changed level to -20", "changed level to 20",
         "released level"],
    "p_set_level(&io, 9); DOWN(65, 35); if (event.value != 10) return 2; UP()": ["pressed level", "released level"]}


@pytest.mark.parametrize("device, edition", [(TFT, 2), (CHIP, 2), (CHIP, 1), ("ssd1306-128x64", 1)])
def test_touches_give_events(ws, device, edition):
    panel = Panel(ws, device, screens=SCREENS, panelc=edition)
    parts = panel.run(*(f"p_show_s(&io); UP(); {story}" for story in STORIES))
    assert {story: panel.events(part)[1:] for story, part in zip(STORIES, parts)} == STORIES
    panel.picture(*parts)


@pytest.mark.parametrize("device", [TFT, CHIP, "ssd1306-128x64", "sgd-a"])
def test_the_panel_follows_the_finger(ws, device):
    panel = Panel(ws, device, screens=SCREENS)
    parts = panel.run("UP()", "DOWN(5, 5)", "DOWN(6, 5)", "DOWN(45, 5); UP()",
                      "DOWN(80, 35); DOWN(20, 35); DOWN(60, 0); UP()",
                      "p_show_s(&io); p_set_level(&io, 10)", "p_show_s(&io); p_press_ok(&io, 1)",
                      "p_enable_ok(&io, 0)", "p_press_ok(&io, 0); p_enable_ok(&io, 1)")
    first, pressed, _, cancelled, dragged, set_so, pressed_so, disabled, enabled = (
        panel.picture(*parts[:count + 1]) for count in range(len(parts)))
    assert same(first, ws.picture()) and same(cancelled, first) and same(enabled, first)
    assert same(pressed, pressed_so) and same(dragged, set_so) and sent(parts[2]) == b""
    assert len({picture.tobytes() for picture in (first, pressed, dragged, disabled)}) == 4
    if device in (TFT, CHIP):
        assert box_of(dragged, (255, 0, 0)) == (60, 30, 10, 10)


def test_a_pressed_button_is_the_box_that_its_keys_describe(ws):
    face = {"background": "white", "color": "red", "border": {"color": "lime"}}
    panel = Panel(ws, TFT, [{"button": {**OK, "pressed": face}}])
    pressed = panel.picture(*panel.run("UP(); DOWN(5, 5)"))
    box = {key: OK[key] for key in ("width", "height", "radius")}
    Panel(ws, TFT, [{"stack": {**box, "background": "white", "border": face["border"],
                               "items": [{"text": {"value": "OK", "color": "red", "anchor": "center"}}]}}])
    assert same(pressed, ws.picture())


def test_a_digole_module_draws_them_with_its_own_commands(ws):
    _, press, drag = Panel(ws, CHIP, screens=SCREENS).run("UP()", "DOWN(5, 5)", "UP(); DOWN(15, 35)")
    assert sent(press)[:5] == b"FLMCS" and len(sent(press)) == 8
    assert b"FR" in sent(drag) and b"DIM" not in sent(drag)


@pytest.mark.parametrize("device", [TFT, CHIP])
def test_an_upright_slider_over_a_picture(ws, device):
    Image.radial_gradient("L").resize((30, 70)).save(ws / "beneath.png")
    panel = Panel(ws, device, [{"image": {"file": "beneath.png"}}, {"slider": {
        "name": "level", "x": 4, "width": 20, "height": 66, "padding": 2, "direction": "up", "max": 56, "example": 50,
        "knob": "red", "knob_length": 6, "knob_radius": 0}}])
    parts = panel.run("UP(); DOWN(4, 60); DOWN(4, 0); DOWN(4, 10)")
    assert panel.events(parts[0])[1:] == ["pressed level", "changed level to 56", "changed level to 50"]
    assert same(panel.picture(*parts), ws.picture()) and box_of(ws.picture(), (255, 0, 0)) == (6, 8, 16, 6)


def test_a_slider_of_many_steps_where_int_has_16_bits(ws):
    # The knob's middle runs from x = 8 to 108.
    panel = Panel(ws, TFT, [{"slider": {"name": "level", "width": 116, "min": -900000, "max": 900000, "step": 30,
                                        "example": 720000}}])
    build_sketch(ws, STOP + """#include <SPI.h>
        #include "p.h"
        PanelcSpi display(SPI, 10, 9, 8);
        void setup() {
          panelc_event event;
          display.begin(); p_start(&display); p_show_s(&display); p_touch(&display, 0, 0, 0, &event);
          p_touch(&display, 9, 9, 1, &event); p_touch(&display, 32767, -32768, 1, &event);
          if (event.value == 900000) p_touch(&display, 98, 9, 1, &event);
          if (event.value != 720000) p_set_level(&display, 0);
        }""", "SPI/src/SPI.cpp")
    assert same(panel.picture(run_sketch(ws, "spi")), ws.picture())


def test_a_button_on_a_character_display(ws):
    panel = Panel(ws, "hd44780-16x2", [{"button": {"name": "ok", "value": "OK", "disabled": {}}}])
    parts = panel.run("", "p_press_ok(&io, 1)", "p_enable_ok(&io, 0)")
    for count, row in enumerate(["[OK]", ">OK<", " OK "]):
        ws.write("cells.trace", "".join(parts[:count + 1]))
        ws.run("render", "cells.trace", "-d", "hd44780-16x2", "-o", "cells.txt")
        assert (ws / "cells.txt").read_text().startswith(row)


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_point_of_the_glass_is_turned_as_the_picture_is(ws, rotation):
    dot = {"rect": {"x": 7, "y": 20, "width": 1, "height": 1, "fill": "red", "touch": "dot"}}
    panel = Panel(ws, TFT, [dot], settings={"rotation": rotation})
    ws.write("mounted.trace", panel.run("")[0])
    ws.run("render", "mounted.trace", "-d", TFT, "-o", "mounted.png")
    x, y, _, _ = box_of(ws.picture("mounted.png"), (255, 0, 0))
    assert panel.events(panel.run(f"int x = {x}, y = {y}; p_turn(&x, &y); UP(); DOWN(x, y)")[0]) == ["", "pressed dot"]


def test_areas_of_one_name_are_told_apart(ws):
    panel = Panel(ws, TFT, [{"touch": {"name": "row", "y": 10 * row, "height": 10}} for row in range(3)])
    assert panel.events(panel.run("UP(); DOWN(0, 25); UP(); DOWN(0, 15); DOWN(0, 5)")[0])[1:] == [
        "pressed row which 2", "released row clicked row which 2", "pressed row which 1", "released row which 1"]


@pytest.mark.parametrize("item, device, message", [
    ({"slider": {"name": "a", "step": 30}}, TFT, "steps of 30 do not lead from 0 to 100"),
    ({"slider": {"name": "a", "max": 70000}}, TFT, "65535 steps at most"),
    ({"slider": {"name": "a", "width": 16}}, TFT, "has no room to move"),
    ({"slider": {"name": "a"}}, "hd44780-16x2", "shows only characters"),
    ({"button": {"value": "A"}}, TFT, "'name'"),
    ({"button": {"name": "a", "value": "A", "pressed": {"colour": "red"}}}, TFT, "did you mean 'color'")])
def test_mistakes_are_named(ws, item, device, message):
    assert message in ws.build_fails([item], device=device)


def test_a_program_links_only_what_it_calls(ws):
    Panel(ws, "digole-color-320x240-flash", screens=SCREENS)

    def symbols(calls):
        ws.write("use.c", f'#include "p.h"\npanelc_io io; panelc_event e;\nint main(void) {{ return {calls}; }}\n')
        ws.tool("gcc", "-O0", "-Iout", "-ffunction-sections", "-Wl,--gc-sections", "use.c")
        listed = ws.tool("nm", "a.out").stdout
        return [word for word in words if word in listed]
    words = ["finger", "grip", "panelc_ask", "slider", "button", "level"]
    assert symbols("p_start(&io) + p_show_s(&io) + p_hit_test(1, 2)") == []
    assert symbols("p_poll(&io, &e)") == words


@pytest.mark.parametrize("compiler", [
    "gcc -std=c99 -Wconversion -Wshadow", f"{CLANG} -xc++ -std=c++11 -Wconversion", "avr-gcc -std=c99 -mmcu=atmega2560",
    "avr-g++ -xc++ -std=c++11 -mmcu=atmega2560"])
def test_all_of_it_compiles_without_a_warning(ws, compiler):
    calls = {"digole-color-320x240-flash": "a_poll(io, e) + a_backlight(io, 1) + a_wake(io)",
             "sgd-a": "b_touch(io, 1, 2, 3, e) + b_beep(io, 1, 2) + b_sleep(io) + b_wake(io)",
             "hd44780-16x2": "c_backlight(io, 1) + c_sleep(io) + c_wake(io)", "web4robot-16x2": "d_poll(io, e)"}
    for name, device in zip("abcd", calls):
        ws.build([{"text": "A"}] if "16x2" in device else [{"button": OK}, {"slider": {**LEVEL, "width": 80}}],
                 device=device, name=name, panelc=2, fonts=BODY)
    ws.write("all.c", "".join(f'#include "{name}.h"\n' for name in "abcd") +
             f"unsigned use(const panelc_io *io, panelc_event *e) {{\n"
             f"return (unsigned)({' + '.join(calls.values())}); }}\n")
    ws.tool(*compiler.split(), "-Os", *STRICT, "-c", "all.c")
