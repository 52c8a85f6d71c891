"""Thousands of characters, and very tall ones: firmware's text looks as the same words do when they are fixed."""

import pytest
from PIL import Image, ImageChops

from helpers import CHIP, NO_CHIP, same
from toolchains import STOP, build_sketch, on_host, run_sketch

IDEOGRAPHS = "".join(map(chr, range(0x4E00, 0x4E00 + 3000)))
FAMILY = "WenQuanYi Micro Hei"
TALL = {"fonts": {"f": {"family": FAMILY, "size": 210}}, "y": -46, "keys": {"type": "number"}}


def build(ws, words, fonts, keys, y=0, **more):
    """Screen `s` has the field, and `fixed` the words."""
    return ws.build(fonts=fonts, **more, screens={
        "s": {"items": [{"field": {"name": "n", "max": len(words), "x": 2, "y": y, **keys}}]},
        "fixed": {"items": [{"text": {"value": words, "x": 2, "y": y}}]}})


def set_on_host(ws, report, earlier, words):
    calls = f'p_start(&io) || p_show_s(&io) || p_set_n(&io, "{earlier}") || p_set_n(&io, "{words}")'
    return on_host(ws, f"if ({calls}) return 1;", *(['-DLINE="I 3C"'] if report["link"] == "i2c" else []))


def ink_size_if_as_fixed(ws, trace, device):
    shown, fixed = ws.render(trace, device, "--bundle", "out/p.panel"), ws.picture("out/screens/fixed.png")
    paper = Image.new("RGB", fixed.size, fixed.getpixel((fixed.width - 1, fixed.height - 1)))
    boxes = [ImageChops.difference(picture, paper).getbbox() for picture in (shown, fixed)]
    # A field's pen starts further right by as much as any of its glyphs reaches to the left.
    assert 0 <= boxes[0][0] - boxes[1][0] <= 1 and boxes[0][1] == boxes[1][1]
    assert same(shown.crop(boxes[0]), fixed.crop(boxes[1]))
    return fixed.crop(boxes[1]).size


@pytest.mark.parametrize("device, edition", [
    ("st7735-80x160-ips", 2), ("ssd1306-128x64", 2), ("pcd8544-84x48", 1), ("ssd1331", 1), ("sgd-a", 2), (CHIP, 2),
    ("digole-mono-128x64", 1), ("lumex-96x8", 1)])
def test_three_thousand_characters(ws, device, edition):
    size = 7 if "lumex" in device else 16
    words = "".join(IDEOGRAPHS[index] for index in (2999, 255, 256, 1))
    report = build(ws, words, {"f": {"family": FAMILY, "size": size}}, {"chars": IDEOGRAPHS}, device=device,
                   panelc=edition)
    assert ink_size_if_as_fixed(ws, set_on_host(ws, report, IDEOGRAPHS[254:258], words), device)[0] > 3 * size


@pytest.mark.parametrize("device, rotation, words, edition", [
    ("ili9341-240x320", 90, "47", 2), ("digole-color-320x240-flash", 0, "47", 2), (NO_CHIP, 90, "4", 1),
    ("mono.yaml", 0, "4", 1)])
def test_digits_150_pixels_high(ws, device, rotation, words, edition):
    ws.write("mono.yaml", "{extends: digole-mono-240x64, size: 160x160}")
    report = build(ws, words, **TALL, device=device, panelc=edition, settings={"rotation": rotation})
    assert ink_size_if_as_fixed(ws, set_on_host(ws, report, "80"[:len(words)], words), device)[1] >= 150


def test_an_uno_draws_a_digit_150_pixels_high(ws):
    device = "st7735-128x160-black"
    build(ws, "4", **TALL, device=device)
    build_sketch(ws, STOP + """#include <SPI.h>
        #include "p.h"
        PanelcSpi display(SPI, 10, 9, 8);
        void setup() {
          display.begin();
          if (p_start(&display) || p_show_s(&display) || p_set_n_int(&display, 4)) abort();
        }""", "SPI/src/SPI.cpp")
    assert ink_size_if_as_fixed(ws, run_sketch(ws, "spi"), device)[1] >= 150
