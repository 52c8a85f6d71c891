"""Popups through the generated C. Each is compared with a plain screen that has its items last."""

import random

import pytest

from helpers import CHIP, same, sent
from toolchains import MEGA, STOP, build_sketch, on_host, run_sketch

TFT = "st7735-128x160-black"
FONTS = {"f": {"family": "DejaVu Sans", "size": 9}}
HOME = [{"text": {"value": "Oven is hot", "y": 11}},
        {"field": {"name": "heat", "type": "number", "max": 4, "x": 8}},
        {"bar": {"name": "level", "y": 25, "width": 60, "height": 5}},
        {"state": {"name": "mode", "x": 30, "y": 31, "states": {"idle": {"text": "idle"}, "bake": {"text": "BAKE"}}}}]
ASK = [{"stack": {"x": 20, "y": 5, "width": 38, "height": 33, "background": "white", "radius": 4, "items": [
    {"text": {"value": "Stop?", "x": 3, "y": 2}},
    {"field": {"name": "left", "type": "number", "max": 2, "x": 3, "y": 15}}]}}]
TOAST = [{"text": {"value": "Saved", "x": 4, "y": 27, "padding": 2, "background": "white"}}]
CELLS = ([{"text": {"value": "Four à pain", "y": 1}}, {"field": {"name": "heat", "type": "number", "max": 4, "x": 2}},
          {"bar": {"name": "level", "y": 2, "width": 12}},
          {"state": {"name": "mode", "x": 8, "y": 3, "states": {"idle": {"text": "idle"}, "bake": {"text": "BAKE"}}}}],
         [{"stack": {"x": 4, "width": 7, "height": 4, "background": "white", "items": [
             {"text": "Arrêt?"}, {"field": {"name": "left", "type": "number", "max": 2, "y": 2}}]}}],
         [{"text": {"value": "É saved", "x": 1, "y": 1}}])
PANELS = [(TFT, {}, 2), ("st7735-80x160-ips", {"rotation": 90}, 1), ("ssd1306-128x64", {}, 2),
          ("sh1106-128x64", {"rotation": 90}, 2), ("hd44780-20x4", {}, 2), ("web4robot-20x4", {}, 1),
          ("ssd1331", {}, 2), ("sgd-a", {}, 2), (CHIP, {}, 2), (CHIP, {}, 1), ("digole-mono-128x64", {}, 2)]


def build(ws, device, screens, **keys):
    return ws.build(**{"device": device, "fonts": FONTS, "panelc": 2, "screens": screens, **keys})


def panel(ws, device, calls):
    lines = "".join(f"if ({call}) return {index + 1};\n" for index, call in enumerate(["p_start(&io)", *calls]))
    return ws.render(on_host(ws, lines), device, "--bundle", "out/p.panel")


def with_popups(home, ask, toast):
    return {"ask": {"popup": True, "items": ask}, "home": {"background": "black", "items": home},
            "other": {"background": "black"}, "toast": {"popup": True, "items": toast}}


def random_calls(pick, count):
    """Returns them, the popup that is left open, and the calls whose values still show."""
    calls, popup, last = [], None, {}
    for _ in range(count):
        name, value = pick.choice([("heat_int", pick.randint(-99, 9999)), ("level", pick.randint(0, 100)),
                                   ("mode", pick.randrange(2)), ("left_int", pick.randrange(100)), (None, None)])
        if name and (name != "left_int" or popup == "ask"):
            last[name] = f"p_set_{name}(&io, {value})"
            calls.append(last[name])
            continue
        verb, which = pick.choice(["open", "open", "close"]), pick.choice(["ask", "toast"])
        calls.append(f"p_{verb}_{which}(&io)")
        popup = which if verb == "open" else None if popup == which else popup
        if popup != "ask":
            last.pop("left_int", None)
    return calls, popup, list(last.values())


@pytest.mark.parametrize("device, settings, edition", PANELS)
def test_any_calls_end_as_a_plain_screen_would(ws, device, settings, edition):
    is_cells = "20x4" in device
    home, ask, toast = CELLS if is_cells else (HOME, ASK, TOAST)
    build(ws, device, with_popups(home, ask, toast), settings=settings, panelc=edition)
    runs = {}
    for seed in range(40):
        calls, popup, last = random_calls(random.Random(f"{device} {seed}"), 30)
        runs.setdefault(popup, (calls, last))
    assert len(runs) == 3
    played = {popup: panel(ws, device, ["p_show_home(&io)", *calls]) for popup, (calls, _) in runs.items()}

    # On a screen, cells have no background, and the spaces of a text let a widget show.
    blank = [{"rect": {"x": 4, "width": 7, "height": 4, "fill": "white", "color": "white"}}] if is_cells else []
    gap = [{"rect": {"x": 2, "y": 1, "width": 1, "height": 1, "fill": "white", "color": "white"}}] if is_cells else []
    plain = {None: home, "ask": home + blank + ask, "toast": home + gap + toast}
    ws.build(device=device, fonts=FONTS, panelc=edition, settings=settings,
             screens={f"s{popup}": {"background": "black", "items": items} for popup, items in plain.items()})
    for popup, (_, last) in runs.items():
        assert same(played[popup], panel(ws, device, [f"p_show_s{popup}(&io)", *last])), popup


@pytest.mark.parametrize("device", [TFT, CHIP])
def test_a_translucent_popup_is_blended_with_the_values_of_now(ws, device):
    veil = [{"rect": {"width": 70, "height": 40, "fill": {"color": "blue", "opacity": "50%"}}},
            {"text": {"value": "Wait", "smooth": True}}]
    values = ["p_set_heat_int(&io, 1234)", "p_set_level(&io, 70)", "p_set_mode(&io, 1)"]
    build(ws, device, with_popups(HOME, ASK, veil))
    played = panel(ws, device, ["p_show_home(&io)", *values[:2], "p_open_toast(&io)", values[2]])
    build(ws, device, {"home": {"background": "black", "items": HOME + veil}})
    assert same(played, panel(ws, device, ["p_show_home(&io)", *values]))


def test_what_each_call_returns(ws):
    screens = with_popups(HOME, ASK, TOAST)
    screens["ask"]["over"] = "home"
    build(ws, TFT, screens)
    steps = [("p_start(&io)", "OK"), ("p_open_toast(&io)", "NOT_SHOWN"), ("p_show_other(&io)", "OK"),
             ("p_open_ask(&io)", "NOT_SHOWN"), ("p_show_home(&io)", "OK"), ("p_set_left_int(&io, 1)", "NOT_SHOWN"),
             ("p_open_ask(NULL)", "BAD_ARGUMENT"), ("p_open_ask(&io)", "OK"), ("p_close_toast(&io)", "OK"),
             ("p_set_left_int(&io, 1)", "OK"), ("p_show_home(&io)", "OK"), ("p_set_left_int(&io, 1)", "NOT_SHOWN")]
    on_host(ws, "".join(f"if ({call} != PANELC_{status}) return {index + 1};\n"
                        for index, (call, status) in enumerate(steps)))


@pytest.mark.parametrize("device", [TFT, CHIP])
def test_what_is_so_already_sends_nothing(ws, device):
    build(ws, device, with_popups(HOME, ASK, TOAST))
    calls = "p_start(&io); p_show_home(&io); p_open_ask(&io); p_set_left_int(&io, 5); p_set_mode(&io, 1);"
    again = "p_open_ask(&io); p_close_toast(&io); p_set_left_int(&io, 5); p_set_mode(&io, 1);"
    assert sent(on_host(ws, calls)) == sent(on_host(ws, calls + again))


def test_a_call_that_failed_can_be_made_again(ws):
    build(ws, "ssd1306-128x64", with_popups(HOME, ASK, TOAST), settings={"link": "spi"})
    start = "WATCH(&io); OK(p_start(&watched)); OK(p_show_home(&watched));"

    def after(calls):
        return ws.render(on_host(ws, start + calls, header="watched_io.h"), "ssd1306-128x64")
    opened = "FAILING(4, p_open_ask(&watched)); OK(p_open_ask(&watched));"
    assert same(after(opened), after("OK(p_open_ask(&watched));"))
    assert same(after(opened + "FAILING(4, p_close_ask(&watched)); OK(p_close_ask(&watched));"), after(""))


def test_a_module_with_flash_opens_and_closes_it_with_a_few_bytes(ws):
    build(ws, CHIP, with_popups(HOME[:1] + HOME[3:], ASK, TOAST))
    shown = "p_start(&io); p_show_home(&io);"
    before = len(sent(on_host(ws, shown)))
    assert 0 < len(sent(on_host(ws, shown + "p_open_ask(&io); p_close_ask(&io);"))) - before < 40


def test_it_hides_and_restores_the_modules_own_font(ws):
    screens = with_popups(HOME, ASK, TOAST)
    ws.build(device=CHIP, panelc=1, screens=screens)
    calls = ["p_show_home(&io)", "p_set_heat_int(&io, 1234)"]
    assert same(panel(ws, CHIP, [calls[0], "p_open_ask(&io)", calls[1], "p_close_ask(&io)"]), panel(ws, CHIP, calls))


def test_it_has_the_language_of_the_screen_and_takes_the_touches(ws):
    home = [{"touch": {"name": "beneath"}}]
    ask = [{"text": {"key": "stop", "padding": 4, "background": "navy", "touch": "stop"}}]
    build(ws, TFT, with_popups(home, ask, TOAST), translations={"stop": {"en": "Stop?", "de": "Anhalten?"}})
    played = panel(ws, TFT, ["p_set_language(P_LANGUAGE_DE)", "p_show_home(&io)", "p_set_language(P_LANGUAGE_EN)",
                             "p_open_ask(&io)", "p_hit_test(2, 2) != P_TOUCH_STOP", "p_hit_test(100, 100)",
                             "p_close_ask(&io)", "p_hit_test(2, 2) != P_TOUCH_BENEATH", "p_open_ask(&io)"])
    assert same(played, ws.picture("out/screens/ask.de.png"))


def test_where_int_has_16_bits(ws):
    build(ws, TFT, with_popups(HOME, ASK, TOAST))
    calls = ["p_show_home(&io)", *random_calls(random.Random(1), 30)[0], "p_open_ask(&io)"]
    wanted = panel(ws, TFT, calls)
    body = "".join(f"{call};\n" for call in ["p_start(&io)", *calls])
    build_sketch(ws, STOP + '#include <SPI.h>\n#include "p.h"\nPanelcSpi io(SPI, 10, 9, 8);\n'
                 f"void setup() {{\nio.begin();\n{body}}}", "SPI/src/SPI.cpp", mcu=MEGA)
    assert same(ws.render(run_sketch(ws, "spi", MEGA), TFT), wanted)


@pytest.mark.parametrize("between, clicks", [
    ("", True), ("p_close_ask(&io); p_open_ask(&io);", False), ("p_sleep(&io); p_wake(&io);", False)])
def test_a_finger_that_was_down_before_clicks_nothing(ws, between, clicks):
    build(ws, TFT, with_popups(HOME, [{"button": {"name": "ok", "value": "OK"}}], TOAST))
    on_host(ws, f"""panelc_event event;
        p_start(&io); p_show_home(&io); p_open_ask(&io);
        p_touch(&io, 5, 5, 0, &event); p_touch(&io, 5, 5, 1, &event); {between}
        p_touch(&io, 5, 5, 1, &event); p_touch(&io, 5, 5, 0, &event);
        if (event.clicked != {"P_TOUCH_OK" if clicks else 0}) return 1;""")


def test_a_background_has_a_use_on_a_character_display(ws):
    ws.build(device="hd44780-20x4", panelc=2, screens={"home": {}, "ask": {"popup": True, "items": CELLS[1]}})
    assert "background" not in ws.stderr
