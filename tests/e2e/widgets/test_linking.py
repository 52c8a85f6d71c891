"""A program that uses one kind of widget links no code of the others."""

import re

import pytest

from helpers import BODY, CHIP, ROOT

RUNTIME = ROOT / "runtime/widgets"
DEFINITION = re.compile(r"^(?:static inline|PANELC_APART) [\w *]+?(panelc_\w+)\(", re.M)
FRAMES = [{"text": "A"}, {"text": "B"}]

# The least that makes each, and the files that it shares with others.
KINDS = {
    "field": ({"max": 4, "decimals": 1}, ""),
    "bar": ({}, "shaped_bar"),
    "state": ({"states": dict(zip("ab", FRAMES))}, ""),
    "animation": ({"frames": FRAMES}, ""),
    "marquee": ({"value": "ABCDEFGH", "width": 20}, ""),
    "list": ({}, ""),
    "qr": ({"max": 9}, ""),
    "arc": ({}, "strokes gauge dial"),
    "needle": ({}, "strokes gauge dial"),
    "chart": ({}, "strokes gauge samples"),
    "button": ({"value": "A"}, ""),
    "slider": ({}, ""),
}


def owners():
    """For each function of runtime/widgets, the widget whose file or folder has it, or else its shared file."""
    return {function: path.parent.name if path.parent.name in KINDS else path.stem
            for path in RUNTIME.rglob("*.h") for function in DEFINITION.findall(path.read_text())}


def test_every_kind_is_tried():
    registered = re.findall(r"&(\w+)_kind\(\)", (ROOT / "compiler/widgets/registry.cpp").read_text())
    assert set(registered) - {"touch"} == set(KINDS)


@pytest.mark.parametrize("device", ["st7735-128x160-black", "ssd1306-128x64", CHIP])
@pytest.mark.parametrize("kind", KINDS)
def test_a_program_with_one_widget(ws, kind, device):
    keys, shared = KINDS[kind]
    ws.build([{kind: {"name": "w", **keys}}], device=device, fonts=BODY, panelc=2)
    public = re.findall(r"^static inline [\w *]+?(p_\w*[^_])\(", (ws / "out/p.h").read_text(), re.M)
    assert any(name.endswith("_w") for name in public)
    uses = "".join(f"kept = (void (*)(void)){name};\n" for name in public)
    ws.write("main.c", f'#include "p.h"\nvoid (*volatile kept)(void);\nint main(void) {{\n{uses}return 0;\n}}\n')
    # Without inlining, every function that is linked keeps its name.
    ws.tool("avr-gcc", "-mmcu=atmega328p", "-std=c99", "-O1", "-fno-inline", "-Iout", "main.c", "-o", "main.elf")
    linked = set(re.findall(r" [tT] (panelc_\w+)", ws.tool("avr-nm", "main.elf").stdout))
    used = {owner for function, owner in owners().items() if function in linked}
    assert used <= {kind, *shared.split()}
    assert kind in used or kind in ("state", "animation", "marquee")
