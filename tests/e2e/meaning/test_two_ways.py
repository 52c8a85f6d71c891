"""The same thing, said in two ways, gives the same bytes."""

import pytest
import yaml

from helpers import CHIP
from small_builds import FONT, build, with_inputs

OTHER_FONT = {**FONT, "baseline_shift": -2}
SHORT_FORMS = {"text": ("value", "AB"), "image": ("source", "flag"), "icon": ("source", "flag"), "qr": ("value", "A"),
               "row": ("items", [{"text": "A"}, {"text": "B"}]), "column": ("items", [{"text": "A"}, {"text": "B"}]),
               "stack": ("items", [{"text": "A"}]), "screen": ("name", "frame"), "commands": ("value", "SC 3")}
BASE = {"panelc": 1, "device": CHIP, "fonts": {"f": FONT}, "images": {"flag": "flag.pbm"}}


def holding(item, **keys):
    return {**BASE, "screens": {"s": {"items": [item]}, "frame": {"hidden": True, "items": [{"text": "F"}]}}, **keys}


def assert_same(ws, one, other, *flags):
    first, second = build(ws, one, *flags), build(ws, other)
    assert (first.status, second.status) == (0, 0), first.said + second.said
    assert first.files and [name for name in {**first.files, **second.files}
                            if first.files.get(name) != second.files.get(name)] == []


def test_every_short_form_is_tried(schema):
    kinds = schema["definitions"]["item"]["properties"]
    assert {kind for kind in kinds if len(kinds[kind]["anyOf"]) > 1} == set(SHORT_FORMS)


@pytest.mark.parametrize("kind", SHORT_FORMS)
def test_an_item_by_short_form_component_style_variable_or_device(ws, kind):
    with_inputs(ws)
    key, value = SHORT_FORMS[kind]
    more = {"touch": "t", "padding": 1}
    short, long, whole = {kind: value}, {kind: {key: value}}, {kind: {key: value, **more}}
    assert_same(ws, holding(short), holding(long))
    assert_same(ws, holding("part", components={"part": {"item": short}}), holding(long))
    for way in [
        holding({"part": more}, components={"part": {"item": short}}),
        holding({"part": more}, components={"part": {"item": long}}),
        holding({"outer": more}, components={"outer": {"item": "part"}, "part": {"item": short}}),
        holding({"part": {"what": value, **more}},
                components={"part": {"params": {"what": None}, "item": {kind: "${what}"}}}),
        holding({"part": {"style": "a"}}, components={"part": {"item": short}}, styles={"a": more}),
        holding({kind: {key: value, "style": "a"}}, styles={"a": {"style": "b"}, "b": more}),
        holding({kind: {"style": ["a", "b"]}}, styles={"a": {key: value, "padding": 9}, "b": more}),
        holding({kind: {key: "${what}", **more}}, vars={"what": value}),
        holding("${what}", vars={"what": whole}),
        holding({**short, "on_device": {"color": {kind: more}}}),
        holding({kind: {key: value, "on_device": {"color": more, "mono": {"padding": 9}}}}),
    ]:
        assert_same(ws, way, holding(whole))


A, B = "{at: 0, text: AB}", "{at: 2, checksum: sum8}"
SCREEN = "screens: {s: {items: [text: A]}}"
COLORED = "screens: {s: {items: [text: {value: '${word}', color: ink}]}}"


@pytest.mark.parametrize("included, main, inline", [
    (f"eeprom: [{A}]", f"eeprom: [{B}]", f"eeprom: [{A}, {B}]"),
    (f"eeprom: [{A}]", "eeprom: [{at: 0, text: C}]", "eeprom: [{at: 0, text: C}]"),
    (f"eeprom: [{A}]", f"vars: {{e: [{B}]}}, eeprom: '${{e}}'", f"eeprom: [{A}, {B}]"),
    (f"on_device: {{color: {{eeprom: [{A}]}}}}", f"eeprom: [{B}]", f"eeprom: [{A}, {B}]"),
    (f"eeprom: [{A}]", f"on_device: {{color: {{eeprom: [{B}]}}}}", f"eeprom: [{A}, {B}]"),
    (f"fonts: {{a: {{builtin: 6x10}}, b: {OTHER_FONT}}}", f"fonts: {{a: {FONT}}}, {SCREEN}",
     f"fonts: {{a: {FONT}, b: {OTHER_FONT}}}, {SCREEN}"),
    (f"fonts: {{a: {FONT}}}", f"fonts: , {SCREEN}", f"fonts: {{a: {FONT}}}, {SCREEN}"),
    ("screens: {a: {}, b: {}}", "screens: {a: {background: red}}", "screens: {a: {background: red}, b: {}}"),
    ("settings: {rotation: 90}", "settings: {backlight: 9}", "settings: {rotation: 90, backlight: 9}"),
    ("on_device: {color: {settings: {rotation: 90}}}", "on_device: {color: {settings: {backlight: 9}}}",
     "settings: {rotation: 90, backlight: 9}"),
    ("vars: {a: A, word: '${a}'}, colors: {brand: red, ink: brand}",
     f"vars: {{b: B, a: '${{b}}'}}, colors: {{brand: blue}}, {COLORED}",
     f"vars: {{word: B}}, colors: {{ink: blue}}, {COLORED}"),
    ("translations: {a: {en: A, de: B}, b: {en: C, de: D}}",
     "translations: {a: {de: E, en: F}}, screens: {s: {items: [text: {key: a}]}}",
     "translations: {a: {en: F, de: E}}, screens: {s: {items: [text: {key: a}]}}"),
    ("translations: texts.csv", "translations: {own: {en: B}}, screens: {s: {items: [text: {key: kit}]}}",
     "translations: {kit: {en: A}, own: {en: B}}, screens: {s: {items: [text: {key: kit}]}}"),
])
def test_included_or_inline(ws, included, main, inline):
    def whole(keys):
        return f"{{panelc: 1, device: {CHIP}, {keys}}}"
    with_inputs(ws).write("kit.yaml", f"{{{included}}}")
    ws.write("texts.csv", "key,en\nkit,A\n")
    ws.write("also.yaml", "include: kit.yaml")
    assert_same(ws, whole(f"include: kit.yaml, {main}"), whole(inline))
    assert_same(ws, whole(f"include: [kit.yaml, also.yaml], {main}"), whole(inline))


def test_any_section_may_move_to_an_included_file(ws):
    whole = holding({"part": {"style": "a"}}, name="n", firmware="3.3", vars={"v": "A"}, colors={"c": "red"},
                    styles={"a": {"color": "c"}}, components={"part": {"item": {"text": "${v}"}}}, splash="s",
                    settings={"rotation": 90}, translations={"k": {"en": "A", "de": "B"}}, languages="de",
                    eeprom=[{"at": 0, "bytes": 1}], on_device={"color": {"vars": {"v": "B"}}})
    for section in whole:
        with_inputs(ws).write("kit.yaml", yaml.safe_dump({section: whole[section]}, sort_keys=False))
        assert_same(ws, {"include": "kit.yaml", **{key: whole[key] for key in whole if key != section}}, whole)


FRAMES = [{"screen": "frame"}, {"screen": "frame"}]


@pytest.mark.parametrize("one, other", [
    (holding({"text": "A"}, on_device={"digole": {"firmware": "3.3"}}), holding({"text": "A"}, firmware="3.3")),
    (holding({"image": "flag"}, on_device={"color": {"images": {"flag": {"flip": "both"}}}}),
     holding({"image": "flag"}, images={"flag": {"file": "flag.pbm", "flip": "both"}})),
    (holding({"image": {"file": "flag.pbm"}}), holding({"image": "flag"})),
    (holding({"row": [{"gap": {"width": 9}}, {"text": "A"}]}, components={"gap": {"item": "spacer"}}),
     holding({"row": [{"spacer": {"width": 9}}, {"text": "A"}]})),
    (holding({"animation": {"name": "w", "frames": [[frame] for frame in FRAMES]}}),
     holding({"animation": {"name": "w", "frames": FRAMES}})),
    (holding({"animation": {"name": "w", "frames": ["part", "part"]}}, components={"part": {"item": FRAMES[0]}}),
     holding({"animation": {"name": "w", "frames": FRAMES}})),
    (holding({"text": {"value": "A", "padding": [1, 2]}}), holding({"text": {"value": "A", "padding": [1, 2, 1, 2]}})),
    (holding({"text": {"key": "k"}}, translations="texts.csv", vars={"v": 1}),
     holding({"text": {"key": "k"}}, translations={"k": {"en": "V${v}"}}, vars={"v": 1})),
])
def test_other_pairs(ws, one, other):
    with_inputs(ws).write("texts.csv", "key,en\nk,V${v}\n")
    assert_same(ws, one, other)


def test_a_flag_or_a_variable(ws):
    assert_same(with_inputs(ws), holding({"text": "${v}"}, vars={"v": "A"}), holding({"text": "B"}), "-D", "v=B")
