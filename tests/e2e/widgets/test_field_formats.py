"""A field's formats through the generated C. Each is compared with a plain field that is given the finished text."""

import pytest

from helpers import CHIP, same, sent
from toolchains import on_host

TFT = "st7735-128x160-black"
OLED = "ssd1306-128x64"
LCD = "hd44780-20x4"
OUTLINE = {"f": {"family": "DejaVu Sans Mono", "size": 10}}
OWN = {"f": {"builtin": "6x10"}}

# One for each way in which the runtime draws a field.
WAYS = [pytest.param(device, edition, fonts, id=name) for name, device, edition, fonts in [
    ("composed", TFT, 2, OUTLINE), ("upright", OLED, 2, OUTLINE), ("codes", CHIP, 1, OUTLINE),
    ("changed-codes", CHIP, 2, OUTLINE), ("own-font", CHIP, 2, OWN), ("tiles", "sgd-a", 1, OUTLINE),
    ("runs", "lumex-96x8", 1, {"f": {"family": "DejaVu Sans Mono", "size": 7}}), ("cells", LCD, 2, OUTLINE),
    ("cell-codes", "digole-char-20x4", 1, OUTLINE)]]


def build(ws, field, device=LCD, edition=2, fonts=OUTLINE, **keys):
    """Screen `s` has the field `t`, and screen `plain` the field `p`, which holds any text."""
    box = {key: field[key] for key in ("width", "align", "color") if key in field}
    box.setdefault("width", 20 if device == LCD else None)
    box = {key: value for key, value in box.items() if value is not None}
    ws.build(device=device, panelc=edition, fonts=fonts, **keys, screens={
        "s": {"items": [{"field": {"name": "t", **field}}]},
        "plain": {"items": [{"field": {"name": "p", "max": 20, "type": "text", **box}}]}})


def panels(ws, device, *series):
    """The panel after each series of calls, which starts from power-up."""
    trace = on_host(ws, "".join(f"p_start(&io); {calls}; io.delay_us(io.user, 987654);\n" for calls in series),
                    *(['-DLINE="I 3C"'] if device == OLED else []))
    return [ws.render(part, device, "--bundle", "out/p.panel") for part in trace.split("W 987654\n")[:-1]]


def ink(picture):
    paper = picture.getpixel((picture.width - 1, picture.height - 1))
    return picture.crop(picture.point(lambda value: 255 * (value not in paper)).getbbox())


def check(ws, device, cases, before="", crop=lambda picture: picture):
    series = [calls for call, text in cases
              for calls in (f"{before} p_show_s(&io); {call}", f'p_show_plain(&io); p_set_p(&io, "{text}")')]
    shown = panels(ws, device, *series)
    for index, case in enumerate(cases):
        assert same(crop(shown[2 * index]), crop(shown[2 * index + 1])), case


@pytest.mark.parametrize("device, edition, fonts", WAYS)
def test_a_prefix_and_a_suffix_move_with_the_number(ws, device, edition, fonts):
    width = 12 if "20x4" in device else 72
    build(ws, {"max": 4, "decimals": 1, "prefix": "I=", "suffix": " A", "align": "right", "width": width},
          device, edition, fonts)
    check(ws, device, [("p_set_t_fixed(&io, -125, 1); p_set_t_fixed(&io, 15, 1)", "I=1.5 A"),
                       ('p_set_t(&io, "12.5")', "I=12.5 A"), ("p_set_t_int(&io, 12345)", "I=---- A")], crop=ink)


def test_an_empty_text_takes_its_words_away(ws):
    build(ws, {"max": 4, "suffix": " A"})
    check(ws, LCD, [('p_set_t_int(&io, 1); p_set_t(&io, "")', "")])


def test_a_suffix_takes_the_colour_of_the_look_that_the_value_picks(ws):
    build(ws, {"max": 4, "decimals": 1, "suffix": " A", "width": 60, "color": "red",
               "looks": {"low": {"color": "lime"}, "high": {"above": 10}}}, TFT)
    check(ws, TFT, [("p_set_t_int(&io, 9); p_set_t_fixed(&io, 101, 1)", "10.1 A")], crop=ink)


@pytest.mark.parametrize("device", [TFT, CHIP, LCD])
def test_the_words_are_not_sent_again_with_a_digit(ws, device):
    def cost(**words):
        build(ws, {"max": 3, "type": "number", **words}, device)
        calls = "p_start(&io); p_show_s(&io); p_set_t_int(&io, 118);"
        return len(sent(on_host(ws, calls + "p_set_t_int(&io, 128);"))) - len(sent(on_host(ws, calls)))
    assert 0 < cost(prefix="1 ", suffix=" 111") == cost()


@pytest.mark.parametrize("keys, cases", [
    ({"max": 4, "min_digits": 4}, [(7, 0, "0007"), (-7, 0, "-007"), (-1234, 0, "----"), (5, 1, "00.5")]),
    ({"max": 6, "min_digits": 2, "decimals": 2}, [(500, 2, "05.00"), (-5, 2, "-00.05"), (12345, 2, "123.45")]),
    ({"max": 4, "sign": True}, [(5, 0, "+5"), (0, 0, "+0"), (-5, 1, "-0.5"), (1000, 0, "----"), (1, 200, "----")]),
    ({"max": 5, "time": "m:ss"}, [(0, 0, "0:00"), (65, 0, "1:05"), (5999, 0, "99:59"), (6000, 0, "-----"),
                                  (-65, 0, "-1:05"), (-600, 0, "-----"), (15, 1, "-----")]),
    ({"max": 7, "time": "mm:ss", "decimals": 1}, [(653, 1, "01:05.3"), (-653, 1, "-1:05.3")]),
    ({"max": 5, "time": "h:mm"}, [(3659, 0, "1:00"), (-59, 0, "0:00"), (-60, 0, "-0:01"), (72009, 1, "2:00")]),
    ({"max": 13, "time": "h:mm:ss"}, [(3661, 0, "1:01:01"), ("INT32_MIN", 0, "-596523:14:08")]),
    ({"max": 5, "decimals": 1, "decimal_mark": ","}, [(-215, 1, "-21,5")])])
def test_numbers(ws, keys, cases):
    build(ws, keys)
    check(ws, LCD, [(f"p_set_t_fixed(&io, {value}, {decimals})", text) for value, decimals, text in cases])


def test_fields_of_one_name_keep_their_own_formats(ws):
    ws.build(device=LCD, panelc=2, screens={
        "s": {"items": [{"field": {"name": "t", "max": 5, "time": "m:ss"}}]},
        "other": {"items": [{"field": {"name": "t", "max": 3, "suffix": " s"}}]},
        "plain": {"items": [{"field": {"name": "p", "max": 20}}]}})
    check(ws, LCD, [("p_set_t_int(&io, 75)", "1:15"), ("p_show_other(&io); p_set_t_int(&io, 75)", "75 s")])


@pytest.mark.parametrize("edition, keys, marks", [
    (1, {}, "..."), (2, {}, ".,."), (2, {"chars": ","}, "..."), (2, {"decimal_mark": "."}, "..."),
    (1, {"decimal_mark": {"de": ","}}, ".,,")])
def test_each_language_has_its_decimal_mark(ws, edition, keys, marks):
    build(ws, {"max": 4, "decimals": 1, **keys}, edition=edition,
          translations={"unused": {"en": "x", "de": "x", "de_CH": "x"}})
    check(ws, LCD, [(f"p_set_language({language}); p_show_s(&io); p_set_t_fixed(&io, 15, 1)", f"1{mark}5")
                    for language, mark in enumerate(marks)])


@pytest.mark.parametrize("device", [CHIP, TFT])
def test_a_sentence_shows_as_the_fixed_text_does_in_each_language(ws, device):
    sentences = {"en": "{} min left", "de": "Noch {} Min.", "he": "נותרו {} דקות", "ar": "بقي {} دقيقة"}
    ws.build(flags=["--strict"], device=device, panelc=2, fonts={"f": {"family": "DejaVu Sans", "size": 12}},
             translations={"left": sentences, "fixed": {tag: words.format(25) for tag, words in sentences.items()}},
             screens={"s": {"items": [{"field": {"name": "t", "type": "number", "max": 2, "example": "25",
                                                 "sentence": {"key": "left"}, "anchor": "center"}}]},
                      "fixed": {"items": [{"text": {"key": "fixed", "anchor": "center"}}]}})
    for tag in ("", ".de", ".he", ".ar"):
        assert same(ink(ws.picture(f"out/screens/s{tag}.png")), ink(ws.picture(f"out/screens/fixed{tag}.png"))), tag
