"""Light, sound and sleep through the generated C. The bytes are those of the manuals."""

import re

import pytest

from helpers import CHIP, same, sent
from input_helpers import TFT, Panel

ITEMS = [{"field": {"name": "n", "max": 3, "type": "number"}}]
SCREENS = {"s": {"items": ITEMS}, "t": {"items": [{"text": {"value": "T", "x": 12}}]}}
FUNCTIONS = {"backlight", "contrast", "beep", "sleep", "wake", "poll", "touch"}

# For each device, calls and all that they send.
SENT = {
    CHIP: {"backlight(&io, 40)": b"BL\x28", "backlight(&io, 999)": b"BL\x64", "backlight(&io, -1)": b"BL\0",
           "sleep(&io)": b"SOO\0", "backlight(&io, 7)": b"", "wake(&io)": b"SOO\1BL\7"},
    "digole-mono-128x64": {"contrast(&io, 30)": b"CT\x1e", "sleep(&io)": b"SOO\0", "wake(&io)": b"SOO\1",
                           "backlight(&io, 100)": b"BL\x64"},
    "web4robot-16x2": {"backlight(&io, 100)": b"\xfe\x03\xfa", "contrast(&io, 20)": b"\xfe\x04\x14",
                       "sleep(&io)": b"\xfe\x0b", "wake(&io)": b"\xfe\x0a"},
    "lumex-96x8": {"sleep(&io)": b"ATf0=()", "wake(&io)": b"ATf1=()", "backlight(&io, 67)": b"ATf2=(2)"},
    "sgd-a": {"contrast(&io, 100)": b"C\x7f", "beep(&io, 1000, 97)": bytes([ord("T"), 12, 249, 2]),
              "beep(&io, 122, 2065)": bytes([ord("T"), 255, 255, 16]), "sleep(&io)": b"Z", "wake(&io)": b"XX"},
    "ssd1331": {"backlight(&io, 100)": b"\x87\x0f", "sleep(&io)": b"\xae", "wake(&io)": b"\xaf"},
    "ssd1306-128x64": {"backlight(&io, 100)": b"\0\x81\xcf", "backlight(&io, 0)": b"\0\x81\0",
                       "sleep(&io)": b"\0\xae", "wake(&io)": b"\0\xaf"},
    "pcd8544-84x48": {"contrast(&io, 50)": b"\x21\xc0\x20", "sleep(&io)": b"\x24", "contrast(&io, 100)": b"",
                      "wake(&io)": b"\x20\x21\xda\x20"},
    "hd44780-16x2": {"backlight(&io, 0)": b"\0", "backlight(&io, 1)": b"\x08",
                     "sleep(&io)": bytes.fromhex("00 04 00 84 80"), "wake(&io)": bytes.fromhex("08 0C 08 CC C8")},
    TFT: {"sleep(&io)": b"\x10", "wake(&io)": b"\x11"}}


def checked(call):
    return f"if (p_{call}) return 2"


@pytest.mark.parametrize("device", SENT)
def test_a_device_has_just_the_functions_that_it_can_serve(ws, device):
    panel = Panel(ws, device, ITEMS)
    own = {call.split("(")[0] for call in SENT[device]} | ({"poll"} if "web4robot" in device else set())
    assert FUNCTIONS & set(re.findall(r" p_(\w+)\(const", panel.header)) == own
    parts = panel.run("", *map(checked, SENT[device]))
    assert dict(zip(SENT[device], map(sent, parts[1:]))) == SENT[device]
    panel.picture(*parts)


@pytest.mark.parametrize("device", sorted(set(SENT) - {"sgd-a", "digole-mono-128x64"}))
def test_a_panel_stays_dark_in_sleep_and_wakes_with_the_current_values(ws, device):
    panel = Panel(ws, device, screens=SCREENS)
    updates = "p_show_t(&io); p_show_s(&io); " + checked("set_n_int(&io, 42)")
    parts = panel.run("p_set_n_int(&io, 7)", "p_sleep(&io);" + updates, "p_wake(&io)")
    awake = panel.picture(*panel.run(updates))
    assert same(panel.picture(*parts), awake)

    def after(trace):
        ws.write("dark.trace", trace)
        ws.run("render", "dark.trace", "-d", device, "--bundle", "out/p.panel", "-o", "dark.png")
        return ws.picture("dark.png")
    dark = after("".join(parts[:2]))
    assert not same(dark, awake) and same(dark, after("".join(panel.run("p_show_t(&io); p_sleep(&io)"))))


def test_a_tft_needs_its_waits_around_sleep(ws):
    panel = Panel(ws, TFT, ITEMS)
    start, sleep, wake, again = panel.run("", "p_sleep(&io)", "p_wake(&io)", "p_sleep(&io); p_wake(&io)")
    for hurried in (start + "C 10\nW 6000\n" + wake, start + sleep + "C 11\nW 6000\n" + again):
        ws.write("hurried.trace", hurried)
        assert "too-early" in ws.run("render", "hurried.trace", "-d", "st7789-240x320", "-o", "x.png").stderr
    ws.write("paced.trace", start + sleep + wake + again)
    assert "too-early" not in ws.run("render", "paced.trace", "-d", "st7789-240x320", "-o", "x.png").stderr


def test_waking_shows_no_noise_before_the_first_screen(ws):
    panel = Panel(ws, "ssd1306-128x64", ITEMS)
    assert sent(panel.run("p_start(&io)", "p_sleep(&io); p_wake(&io)")[1]) == b"\0\xae"


def test_an_sgd_a_is_woken_only_by_a_call_that_sends_something(ws):
    panel = Panel(ws, "sgd-a", ITEMS)
    parts = panel.run("p_set_n_int(&io, 7); p_sleep(&io)", "p_set_n_int(&io, 7); p_sleep(&io)",
                      checked("set_n_int(&io, 42)"), "p_sleep(&io); p_show_s(&io); p_set_n_int(&io, 1)")
    assert parts[1] == "" and sent(parts[2]).startswith(b"XX")
    assert same(panel.picture(*parts), panel.picture(*panel.run("p_set_n_int(&io, 1)")))


def test_a_tone_is_heard_in_either_order_of_its_operands_and_an_impossible_one_is_refused(ws):
    ws.write("other.yaml", "extends: sgd-a\nquirks: {tone_order: duration_last}\n")
    for device in ("sgd-a", "other.yaml"):
        refused = "".join(f"if (p_beep(&io, {tone}) != PANELC_BAD_ARGUMENT) return 3;\n"
                          for tone in ("0, 9", "121, 9", "440, 0", "440, 2070"))
        parts = Panel(ws, device, ITEMS).run("p_beep(&io, 2000, 81); p_beep(&io, 440, 1); p_set_n_int(&io, 1)", refused)
        ws.write("tones.trace", parts[0])
        heard = ws.run("render", "tones.trace", "-d", device, "--strict", "-o", "x.png")
        assert re.findall(r"(\d+) Hz for (\d+)", heard.stdout + heard.stderr) == [("2000", "81"), ("440", "8")]
        assert parts[1] == ""


@pytest.mark.parametrize("wiring, pin, when_lit", [("usual", 0x08, 0x08), ("mjkdz", 0x80, 0)])
def test_a_backpacks_light_stays_as_it_was_set(ws, wiring, pin, when_lit):
    ws.write("lcd.yaml", f"extends: hd44780-16x2\nquirks: {{wiring: {wiring}}}\n")
    panel = Panel(ws, "lcd.yaml", screens=SCREENS, settings={"backlight": 0})
    draw = "p_show_t(&io); p_show_s(&io); p_set_n_int(&io, 42)"
    steps = [("", False), ("p_sleep(&io); p_wake(&io)", False), ("p_backlight(&io, 50)", True), ("p_sleep(&io)", False),
             ("p_backlight(&io, 100)", False), ("p_wake(&io)", True), ("p_backlight(&io, 0)", False)]
    parts = panel.run(*(f"{call}; {draw}" for call, _ in steps))
    assert [{byte & pin == when_lit for byte in sent(part)} for part in parts] == [{lit} for _, lit in steps]
    assert same(panel.picture(*parts), panel.picture(parts[0]))


def test_a_failed_write_is_reported_through_the_relay(ws):
    panel = Panel(ws, "hd44780-16x2", ITEMS)
    ws.write("out/p.h", panel.header + "static inline void refuse(void *user, const uint8_t *bytes, size_t count) {"
             " (void)bytes; (void)count; panelc_write_failed(user); }\n")
    parts = panel.run("panelc_io broken = io; broken.write = refuse; p_backlight(&io, 0);"
                      "if (p_set_n_int(&broken, 42) != PANELC_TIMEOUT) return 2;\n"
                      "if (p_sleep(NULL) != PANELC_BAD_ARGUMENT) return 3;\n"
                      "p_wake(&io);" + checked("set_n_int(&io, 42)"))
    assert same(panel.picture(*parts), panel.picture(*panel.run("p_set_n_int(&io, 42)")))


def test_widgets_may_have_the_names_of_these_functions(ws):
    bars = [{"bar": {"name": name, "y": 9 * row}} for row, name in enumerate(["backlight", "contrast", "sleep"])]
    parts = Panel(ws, "digole-mono-128x64", bars).run("p_set_contrast(&io, 50)", "p_contrast(&io, 50)")
    assert sent(parts[1]) == b"CT\x32"
