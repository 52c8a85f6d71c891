"""A field's formats through the generated C. Each is compared with a plain field that is given the finished text."""

import pytest

from field_panels import LCD, TFT, WAYS, build, check, ink
from helpers import CHIP, same, sent
from toolchains import on_host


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


@pytest.mark.parametrize("keys, call, linked", [
    ({}, "", ""), ({"suffix": " A"}, "", "panelc_add_affixes"), ({"sign": True}, "", "panelc_styled_figure"),
    ({"time": "m:ss"}, "", "panelc_time_figure"), ({"ellipsis": True}, "", "panelc_append_row"),
    ({"lines": 2}, "", "panelc_append_row panelc_swap_rows"),
    ({"cursor": "invert"}, "p_cursor_t(&io, 0);", "panelc_mark_digit")])
def test_a_program_links_only_the_formats_that_it_uses(ws, keys, call, linked):
    build(ws, {"max": 5, **keys}, TFT)
    on_host(ws, f'p_show_s(&io); p_set_t(&io, "1"); p_set_t_int(&io, 1); {call}')
    symbols = set(ws.tool("nm", "a.out").stdout.split())
    assert symbols & {"panelc_add_affixes", "panelc_styled_figure", "panelc_time_figure", "panelc_append_row",
                      "panelc_swap_rows", "panelc_mark_digit"} == set(linked.split())
