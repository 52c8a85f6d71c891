"""Looks through the generated C. Each is compared with a plain widget that has its colours from the start."""

import pytest

from helpers import BODY, CHIP, same, sent
from toolchains import on_host

TFT = "st7735-128x160-black"
FIELD = {"name": "t", "decimals": 1, "max": 5, "padding": 3, "radius": 4}
PLAIN = {"normal": {}, "high": {"color": "yellow"}, "low": {"color": "cyan", "background": "navy"},
         "chosen": {"background": "white"}}
LOOKS = {**PLAIN, "high": {**PLAIN["high"], "above": 10.5}, "low": {**PLAIN["low"], "below": -2}}


def shown(ws, device, items, calls, **keys):
    ws.build(items, **{"device": device, "fonts": BODY, "panelc": 2, **keys}, screen={"background": "black"})
    trace = on_host(ws, f"if (p_start(&io) || p_show_s(&io)) return 1;\n{calls};")
    return ws.render(trace, device, "--bundle", "out/p.panel")


@pytest.mark.parametrize("calls, text, look", [
    ("p_set_t_fixed(&io, 105, 1)", "10.5", "normal"),
    ("p_set_t_fixed(&io, 1051, 2)", "10.51", "high"),
    ("p_set_t_int(&io, 11); p_set_t_int(&io, 10)", "10", "normal"),
    ("p_set_t_int(&io, INT32_MAX)", "-----", "high"),
    ("p_set_t_fixed(&io, -201, 2)", "-2.01", "low"),
    ('p_set_t(&io, "-2")', "-2", "normal"),
    ('p_set_t(&io, " 12.5")', " 12.5", "high"),
    ('p_set_t_int(&io, 99); p_set_t(&io, "--")', "--", "normal"),
    ("p_look_t(&io, P_T_CHOSEN); p_set_t_int(&io, 99)", "99", "chosen"),
    ("p_look_t(&io, P_T_CHOSEN); p_set_t_int(&io, 99); p_look_t(&io, P_T_NORMAL)", "99", "high"),
    ("p_look_t(&io, P_T_LOW); p_show_s(&io); p_set_t_int(&io, 1)", "1", "normal"),
    ("p_set_t_int(&io, 1); if (p_look_t(&io, 4) != PANELC_BAD_ARGUMENT) return 2", "1", "normal")])
def test_the_value_picks_a_look_unless_firmware_has_chosen(ws, calls, text, look):
    played = shown(ws, TFT, [{"field": {**FIELD, "looks": LOOKS}}], calls)
    assert same(played, shown(ws, TFT, [{"field": {**FIELD, **PLAIN[look]}}], f'p_set_t(&io, "{text}")'))


@pytest.mark.parametrize("device, edition", [(CHIP, 1), ("ssd1331", 1), ("ssd1306-128x64", 2), ("sgd-a", 2)])
def test_a_background_inverts_a_field_on_any_panel(ws, device, edition):
    field = {**FIELD, "radius": 0, "looks": {"normal": {}, "chosen": {"background": "white"}}}
    played = shown(ws, device, [{"field": field}], "p_set_t_int(&io, 42); p_look_t(&io, P_T_CHOSEN)", panelc=edition)
    plain = {**FIELD, "radius": 0, "background": "white"}
    assert same(played, shown(ws, device, [{"field": plain}], "p_set_t_int(&io, 42)", panelc=edition))


def test_a_colour_recolours_a_state(ws):
    def state(color=None, **keys):
        dot = {"circle": {"radius": 9, "fill": color or "lime"}}
        return [{"state": {"name": "lamp", "states": {"off": None, "on": dot}, **keys}}]
    played = shown(ws, TFT, state(looks={"own": {}, "alarm": {"color": "red"}}),
                   "p_look_lamp(&io, P_LAMP_ALARM); p_set_lamp(&io, P_LAMP_ON)")
    assert same(played, shown(ws, TFT, state("red"), "p_set_lamp(&io, P_LAMP_ON)"))


def test_a_character_display_shows_a_look_by_its_items(ws):
    field = {"name": "t", "max": 3, "padding": [0, 1], "looks": {"normal": {}, "high": {"above": 9, "items": [
        {"text": "["}, {"text": {"value": "]", "anchor": "right"}}]}}}
    played = shown(ws, "hd44780-16x2", [{"field": field}], "p_set_t_int(&io, 123)")
    assert same(played, shown(ws, "hd44780-16x2", [{"text": "[123]"}], ""))


def test_the_same_look_again_sends_nothing(ws):
    ws.build([{"field": {**FIELD, "looks": LOOKS}}], device=TFT, fonts=BODY, panelc=2)
    calls = "p_start(&io); p_show_s(&io); p_set_t_int(&io, 50); p_look_t(&io, P_T_NORMAL);"
    once = sent(on_host(ws, calls))
    assert once == sent(on_host(ws, calls + "p_look_t(&io, P_T_HIGH); p_set_t_int(&io, 50);"))
    assert len(once) < len(sent(on_host(ws, calls + "p_look_t(&io, P_T_LOW);")))


@pytest.mark.parametrize("keys, limit, text, number", [
    ({"time": "m:ss"}, 299, "5:00", "300, 0"), ({"time": "h:mm"}, 3599, "1:00", "3600, 0"),
    ({"time": "h:mm:ss", "max": 7}, 3600, "1:00:01", "3601, 0"), ({"decimal_mark": ","}, 2.5, "2,9", "29, 1")])
def test_a_text_picks_the_look_of_the_number_that_shows_the_same(ws, keys, limit, text, number):
    field = {"name": "t", "max": 5, "type": "number", **keys,
             "looks": {"low": {}, "high": {"color": "red", "above": limit}}}
    played = shown(ws, TFT, [{"field": field}], f'p_set_t(&io, "{text}")')
    assert same(played, shown(ws, TFT, [{"field": field}], f"p_set_t_fixed(&io, {number})"))
    assert played.getchannel("R").getbbox() and not played.getchannel("G").getbbox()
