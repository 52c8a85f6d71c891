"""What the tests of fields share: the devices, and the panel after some calls of the generated C."""

import pytest

from helpers import CHIP, same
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
    ("runs", "lumex-96x8", 1, {"f": {"family": "DejaVu Sans Mono", "size": 6}}), ("cells", LCD, 2, OUTLINE),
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


def check(ws, device, cases, crop=lambda picture: picture):
    """Each case has calls on screen `s`, and the text that looks the same on screen `plain`."""
    series = [calls for call, text in cases
              for calls in (f"p_show_s(&io); {call}", f'p_show_plain(&io); p_set_p(&io, "{text}")')]
    shown = panels(ws, device, *series)
    for index, case in enumerate(cases):
        assert same(crop(shown[2 * index]), crop(shown[2 * index + 1])), case
