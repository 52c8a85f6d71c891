"""What firmware sends to a field shows as the fixed text of the same words does."""

import pytest

from helpers import CHIP, ROOT, same

FONTS = {"f": {"family": "DejaVu Sans", "size": 16, "fallback": "Lohit Devanagari"}}
FATHA, SHADDA = "\u064e", "\u0651"
MARK_ORDERS = [f"مد{FATHA}{SHADDA}ة", f"مد{SHADDA}{FATHA}ة"]


def shown(ws, device, call):
    ws.write("main.c", f'#include "host_io.h"\n#include "p.h"\n'
                       f"int main(void) {{ return p_start(&io) || p_show_s(&io) || {call}; }}\n")
    ws.tool("gcc", "-Iout", f"-I{ROOT}/tests/e2e/programs", "main.c")
    return ws.render(ws.tool("./a.out").stdout, device, "--bundle", "out/p.panel")


def ink(picture):
    return picture.crop(picture.getbbox())


@pytest.mark.parametrize("device", [CHIP, "ssd1331"])
@pytest.mark.parametrize("keys, call, words", [
    ({"decimals": 1, "digits": "arabic"}, "p_set_n_fixed(&io, -215, 1)", "-٢١٫٥"),
    ({"type": "number", "digits": "९"}, 'p_set_n(&io, "407")', "४०७"),
    ({"type": "number", "digits": "persian"}, "p_set_n_int(&io, 123456)", "-----"),
    ({"phrases": ["إيقاف", "لا تشغيل"]}, 'p_set_n(&io, "لا تشغيل")', "لا تشغيل"),
    ({"phrases": ["हिन्दी"], "chars": "12", "width": 80}, 'p_set_n(&io, "2 हिन्दी")', "2 हिन्दी")])
def test_digits_and_phrases(ws, device, keys, call, words):
    ws.build(flags=["--strict"], device=device, fonts=FONTS, screens={
        "s": {"items": [{"field": {"name": "n", "max": 5, "x": 4, "y": 9, **keys}}]},
        "fixed": {"items": [{"text": {"value": words, "x": 4, "y": 9}}]}})
    assert same(ink(shown(ws, device, call)), ink(ws.picture("out/screens/fixed.png")))


@pytest.mark.parametrize("listed", MARK_ORDERS, ids=["vowel-first", "shadda-first"])
def test_a_phrase_is_known_with_its_shadda_before_or_after_its_vowel(ws, listed):
    ws.build(flags=["--strict"], fonts=FONTS, device=CHIP, screens={
        "s": {"items": [{"field": {"name": "n", "max": 5, "phrases": listed, "x": 4, "y": 9}}]},
        "fixed": {"items": [{"text": {"value": listed, "x": 4, "y": 9}}]}})
    for given in MARK_ORDERS:
        assert same(ink(shown(ws, CHIP, f'p_set_n(&io, "{given}")')), ink(ws.picture("out/screens/fixed.png")))


def test_digits_by_language(ws):
    def field(**keys):
        return {"items": [{"field": {"name": "n", "type": "number", "max": 2, "example": "42", **keys}}]}
    ws.build(fonts=FONTS, translations={"unused": {"en": "x", "ar_EG": "x"}}, screens={
        "s": field(digits={"ar": "arabic"}), "latin": field(), "arabic": field(digits="arabic")})
    assert same(ws.picture(), ws.picture("out/screens/latin.png"))
    assert same(ws.picture("out/screens/s.ar_eg.png"), ws.picture("out/screens/arabic.ar_eg.png"))
    assert not same(ws.picture(), ws.picture("out/screens/arabic.png"))
