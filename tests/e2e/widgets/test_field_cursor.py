"""A cursor on one digit of a field, through the generated C."""

import pytest
from PIL import ImageChops

from field_panels import LCD, OUTLINE, TFT, WAYS, build, panels
from helpers import CHIP, same, sent
from toolchains import on_host

FIELD = {"max": 5, "decimals": 2, "min_digits": 2, "prefix": "1=", "suffix": " 2"}


def columns(one, other):
    left, _, right, _ = ImageChops.difference(one, other).getbbox()
    return left, right


@pytest.mark.parametrize("device, edition, fonts", [*WAYS, ("web4robot-20x4", 2, OUTLINE)])
def test_the_cursor_is_on_the_digit_that_it_counts(ws, device, edition, fonts):
    build(ws, {**FIELD, "cursor": "underline"}, device, edition, fonts)
    show = "p_show_s(&io); p_set_t_fixed(&io, %d, 2);"
    plain, *others = panels(ws, device, show % 1234, show % 1284, show % 8234, *(show % 1234 + calls for calls in [
        "p_cursor_t(&io, 1)", "p_cursor_t(&io, 1); p_cursor_t(&io, 3)", "p_cursor_t(&io, 4)",
        "p_cursor_t(&io, 2); p_cursor_t(&io, -1)", "p_cursor_t(&io, 2);" + show % 1234,
        "p_cursor_t(&io, 1); p_set_t_int(&io, 1234567); p_set_t_fixed(&io, 99, 2); p_set_t_fixed(&io, 1234, 2)"]))
    other_tenths, other_tens, on_tenths, on_tens, beyond, taken_off, shown_again, kept = others
    for marked, changed in ((on_tenths, other_tenths), (on_tens, other_tens)):
        (left, right), (digit_left, digit_right) = columns(plain, marked), columns(plain, changed)
        assert left < (digit_left + digit_right) / 2 < right <= left + 7
    assert same(beyond, plain) and same(taken_off, plain) and same(shown_again, plain)
    assert same(kept, on_tenths)


def test_an_inverted_digit_has_the_opposite_pixels(ws):
    build(ws, {**FIELD, "cursor": "invert"}, CHIP)
    show = "p_show_s(&io); p_set_t_fixed(&io, 1234, 2);"
    plain, marked = panels(ws, CHIP, show, show + "p_cursor_t(&io, 0)")
    box = ImageChops.difference(plain, marked).getbbox()
    assert len(plain.crop(box).getcolors()) == 2
    assert same(marked.crop(box), ImageChops.invert(plain.crop(box)))


def test_two_cursors_on_a_character_display_each_keep_their_digit(ws):
    fields = [{"field": {"name": name, "max": 1, "cursor": "underline", "y": y}} for y, name in enumerate("ab")]
    ws.build(fields, device=LCD, panelc=2)
    first, second = "p_set_a_int(&io, 3); p_cursor_a(&io, 0);", "p_set_b_int(&io, 7); p_cursor_b(&io, 0);"
    alone, both = panels(ws, LCD, "p_show_s(&io);" + first, "p_show_s(&io);" + first + second)
    assert ImageChops.difference(alone, both).getbbox()[1] >= alone.height // 4


@pytest.mark.parametrize("device", [TFT, CHIP, LCD])
def test_the_same_cursor_again_sends_nothing(ws, device):
    build(ws, {**FIELD, "cursor": "underline"}, device)
    calls = "p_set_t_fixed(&io, 1234, 2); p_cursor_t(&io, 1);"
    once, twice = (sent(on_host(ws, "p_start(&io); p_show_s(&io);" + calls * times)) for times in (1, 2))
    assert once == twice
