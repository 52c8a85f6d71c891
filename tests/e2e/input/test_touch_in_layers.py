"""Touches among popups, states and repeats."""

import pytest

from helpers import CHIP, same
from input_helpers import TFT, Panel

BOX = {"width": 30, "height": 16}
ASK = {"popup": True, "items": [{"stack": {"x": 10, "width": 60, "height": 44, "background": "navy", "items": [
    {"button": {"name": "yes", "value": "Y", **BOX, "background": "white"}}]}}]}
BENEATH = [{"button": {"name": "stop", "value": "S", **BOX}}, {"slider": {"name": "level", "y": 24, "width": 80}}]


@pytest.mark.parametrize("device", [TFT, CHIP, "ssd1306-128x64", "sgd-a"])
def test_a_popup_takes_the_finger_from_what_lies_beneath(ws, device):
    panel = Panel(ws, device, screens={"s": {"items": BENEATH}, "ask": ASK})
    parts = panel.run("UP(); DOWN(15, 5); p_open_ask(&io); DOWN(15, 5); UP(); DOWN(2, 5); UP(); DOWN(75, 30); UP()",
                      "DOWN(15, 5); UP(); p_close_ask(&io); DOWN(15, 5); UP()",
                      "p_sleep(&io); p_open_ask(&io); p_set_level(&io, 50); p_close_ask(&io); p_wake(&io)")
    assert [event for event in panel.events("".join(parts)) if event] == [
        "pressed stop", "released stop", "pressed yes", "released yes clicked yes"]
    assert same(panel.picture(parts[0]), panel.picture(*panel.run("p_open_ask(&io)")))
    assert same(panel.picture(*parts[:2]), ws.picture())
    assert same(panel.picture(*parts), panel.picture(*panel.run("p_set_level(&io, 50)")))


@pytest.mark.parametrize("device", [TFT, CHIP])
def test_copies_and_widgets_in_states_follow_the_finger(ws, device):
    def three(item):
        return {"repeat": {"count": 3, "item": item}}
    panel = Panel(ws, device, [
        {"row": {"gap": 2, "items": [three({"button": {"name": "key", "value": "${index}", **BOX}})]}},
        {"row": {"y": 20, "gap": 4, "items": [three({"slider": {"name": "band", "direction": "up", "max": 4}})]}},
        {"state": {"name": "page", "y": 90, "states": {"a": {"button": {"name": "more", **BOX}}, "b": None}}}])
    parts = panel.run("UP(); DOWN(45, 21); UP(); DOWN(40, 5)",
                      "UP(); DOWN(5, 95); p_set_page(&io, P_PAGE_B); UP();"
                      "DOWN(5, 95); UP(); p_set_page(&io, P_PAGE_A)")
    assert [event for event in panel.events("".join(parts)) if event] == [
        "pressed band changed band to 4 which 2", "released band which 2", "pressed key which 1",
        "released key clicked key which 1", "pressed more", "released more"]
    set_so = panel.run("p_set_band(&io, 2, 4)", "p_press_key(&io, 1, 1)")
    assert same(panel.picture(parts[0]), panel.picture(*set_so))
    assert same(panel.picture(*parts), panel.picture(set_so[0]))
