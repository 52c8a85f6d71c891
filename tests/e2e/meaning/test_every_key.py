"""Each key of the schema, set in turn, changes what is built or is named in a message.

A new key or kind of item fails here until it has a sample.
"""

import copy

import pytest
from PIL import Image

from helpers import CHIP, DEJAVU
from small_builds import FONT, as_yaml, build, with_inputs

CELLS = "digole-char-20x4"
TWO = [{"text": "A"}, {"rect": {"width": 9, "height": 12}}]
ROUND = {"background": "navy", "radius": 4, "padding": 4}
SIZED = {"width": 60, "height": 40}
LETTERS = {"fonts": {"f": {"file": str(DEJAVU), "size": 14}}}

# The least that makes an item of each kind.
KINDS = {
    "text": {"value": "AB"}, "image": {"file": "corners.ppm"}, "icon": {"file": "hole.svg"},
    "rect": {"width": 20, "height": 12, "fill": "red"}, "circle": {"radius": 6, "fill": "red"},
    "triangle": {"points": [[0, 0], [9, 0], [4, 9]]}, "polyline": {"points": [[0, 0], [9, 9]]},
    "line": {"x2": 20, "y2": 9}, "qr": {"value": "A"}, "row": {"items": TWO}, "column": {"items": TWO},
    "grid": {"columns": 1, "items": TWO}, "stack": {"items": TWO}, "spacer": {"width": 9, "height": 9},
    "screen": {"name": "frame", **SIZED}, "touch": {"name": "t", **SIZED}, "commands": {"value": "contrast-a 9"},
    "field": {"name": "w", "max": 4, "example": "12"}, "bar": {"name": "w", "example": 40},
    "state": {"name": "w", "states": {"a": TWO[0], "b": TWO[1]}}, "animation": {"name": "w", "frames": TWO},
    "marquee": {"name": "w", "value": "ABCDEFGH", "width": 20},
    "list": {"name": "w", "example": ["AB", "C", "D", "E", "F", "G"]},
    "arc": {"name": "w", "example": 40}, "needle": {"name": "w", "example": 40},
    "chart": {"name": "w", "example": [30, 70, 40]},
    "button": {"name": "w", "value": "AB"}, "slider": {"name": "w", "example": 40},
}


class Sample:
    """A value, with the keys beside it in both builds, and those that it takes the place of."""

    def __init__(self, value, /, instead="", top=None, **beside):
        self.value, self.instead, self.top, self.beside = value, instead.split(), top or {}, beside


ITEM_SAMPLES = {
    "style": "boxed", "hidden": True, "x": 3, "y": 3, "width": 41, "height": 37, "anchor": "bottom-right", "grow": 1,
    "align_self": "end", "padding": 2, "background": "navy", "radius": 4, "touch": "other", "value": "BA",
    "key": Sample("greeting", "value"), "font": "other", "color": "lime", "align": "right", "valign": "bottom",
    "wrap": Sample(True, width=5, height=40), "ellipsis": Sample(True, width=7), "line_spacing": 3, "max_lines": 1,
    "source": Sample("flag", "file"), "file": "flag.pbm", "fill": "blue", "thickness": 3, "name": "other",
    "points": [[0, 0], [5, 0], [9, 9]], "x2": 30, "y2": 20, "level": "H", "quiet": 4, "gap": 5,
    "items": TWO[:1], "justify": "end", "columns": 2, "delay": "1s", "step": 3, "min": 20, "max": 50, "decimals": 1,
    "type": "number", "chars": "AB", "track": "blue", "direction": "up", "size": 30, "smooth": Sample(True, **ROUND),
    "char": Sample("A", "file"), "states": {"a": TWO[0], "c": TWO[1]}, "frames": TWO[::-1],
    "border": 2, "opacity": Sample(0.5, background="navy", padding=2), "icon.smooth": Sample(True, size=13),
    "row.align": "end", "column.align": "end", "grid.align": "end", "screen.name": "other_frame",
    "commands.value": "contrast-a 8", "field.max": 6, "field.example": "34", "bar.example": 70, "bar.value": 70,
    "letter_spacing": 2, "min_size": 3, "mirror": Sample(True, padding=[0, 0, 0, 3]),
    "break_after_punctuation": Sample(True, "", LETTERS, value="A AA/AA", wrap=True, width=50),
    "spans": Sample({"b": {"color": "red"}}, top=LETTERS, value="A<b>B</b>"),
    "language": Sample("sr", top=LETTERS, value="\u0431\u0301"), "digits": Sample("arabic", top=LETTERS),
    "phrases": ["AB"], "marquee.max": 5, "only_if_long": Sample(True, value="A"), "marquee.chars": Sample("AB", max=5),
    "prefix": "A", "suffix": "A", "sentence": "A{}B", "min_digits": 3, "sign": Sample(True, top=LETTERS),
    "time": Sample("m:ss", top=LETTERS), "decimal_mark": Sample("A", decimals=1), "field.lines": Sample(2, top=LETTERS),
    "cursor": Sample("invert", top=LETTERS), "field.ellipsis": Sample(True, top=LETTERS),
    "pressed": {"color": "red"}, "disabled": {"color": "red"}, "knob": "red", "knob_length": 5, "knob_radius": 2,
    "slider.step": 5, "slider.example": 70,
    "looks": {"plain": {}, "lit": {"background": "navy"}},
    "rows": 2, "row_height": 9, "list.columns": [{"align": "right"}], "selected": {"marker": "-"}, "scroll": "edge",
    "scrollbar": False, "list.gap": 8, "list.ellipsis": "-", "list.example": ["B"], "example_selected": 1,
    "qr.name": Sample("other", name="w", max=9, value=None), "qr.max": Sample(40, name="w", max=9, value=None),
    "qr.example": Sample("A", name="w", max=9, value=None),
    "field.value": Sample("{serial}", top={"device": CHIP, "splash": "s"}), "state.example": "b",
    "animation.source": Sample("film", "frames"), "animation.file": Sample("four-frames.gif", "frames"),
    "zero": 25, "from": 180, "to": 360, "ticks": 5, "zones": [{"color": "red"}], "ends": "flat", "length": 9, "tail": 6,
    "band": Sample(5, zones=[{"color": "red"}]), "hub": 12, "hub_color": "red", "arc.example": 70, "needle.example": 70,
    "chart.example": [9, 90], "chart.points": 5, "chart.type": "bars", "mode": "sweep", "series": [{"name": "a"}],
    "chart.gap": Sample(2, type="bars"), "area_opacity": Sample(1, type="area"), "grid": {"rows": 2},
}

PACKED = {"file": "packed.bin", "from": "rgb565", "from_size": "8x8"}
OUTLINE = {"file": str(DEJAVU), "size": 14}
SAMPLES = {
    "description": {
        "panelc": Sample(99), "name": "other", "device": CHIP, "firmware": Sample("3.3", device=CHIP),
        "include": "more.yaml", "vars": Sample({"word": "B"}), "settings": {"rotation": 180},
        "colors": {"red": "blue"}, "styles": Sample({"plain": {"x": 9}}),
        "components": {"part": {"item": {"text": "C"}}}, "images": {"flag": "corners.ppm"},
        "screens": {"other": {}}, "fonts": {"f": {**FONT, "baseline_shift": -1}},
        "translations": {"greeting": {"fr": "A"}}, "languages": "de", "splash": "s", "mirror": True,
        "eeprom": Sample([{"at": 0, "bytes": 1}], device=CHIP),
        "keep": Sample([{"memory": "eeprom", "at": 100, "size": 4}], device=CHIP),
        "unique": Sample("code", device=CHIP, eeprom=[{"at": 0, "text": "{code}", "size": 4}]),
        "secret": Sample("code", device=CHIP, eeprom=[{"at": 0, "text": "{code}", "size": 4}])},
    "kept_area": {"memory": "flash", "at": 200, "size": 8},
    "settings": {
        "link": "i2c", "baud": 115200, "i2c_address": 0x30, "rotation": 180, "format": "rgb565", "backlight": 30,
        "smooth": Sample(True, top={"screens": {"s": {"items": [{"circle": {"radius": 6}}]}}}),
        "contrast": 30, "boot_banner": False, "registers": Sample({"contrast_a": 1}, top={"device": "ssd1331"})},
    "filling": {
        "color": Sample("blue", gradient=None, color="red"), "gradient": ["blue", "red"], "direction": "right",
        "dither": False, "opacity": "40%"},
    "border": {"width": 3, "color": "lime"},
    "component": {"params": {"word": "C"}, "item": {"text": "C"}},
    "screen": {
        "items": TWO, "background": "navy", "store": False, "hidden": True, "transition": "up",
        "font_slots": 2, "transition_delay": "1s", "popup": True, "over": Sample("beneath", popup=True),
        "max_bytes": Sample(300, items=[{"image": {"file": "noise.png"}}])},
    "image": {
        "file": "flag.pbm", "max_bytes": 200, "format": "rgb332", "size": "9x9", "fit": Sample("cover", size="30x9"),
        "filter": Sample("nearest", size="40x40"), "crop": "8x8+0+0", "rotate": 90, "flip": "both", "brightness": 40,
        "contrast": 40, "invert": True, "threshold": 128, "background": Sample("red", size="30x9"),
        "transparent": Sample(True, file="faint.png"), "dither": "ordered", "frame": Sample(1, file="four-frames.gif"),
        "byte_order": Sample("little", **PACKED), "channel_order": Sample("bgr", **PACKED),
        "bit_order": Sample("lsb", **{**PACKED, "from": "mono", "from_size": "32x32"}),
        "from": Sample("mono-pages", **{**PACKED, "from": "mono", "from_size": "32x32"}),
        "from_size": Sample("16x4", **PACKED)},
    "font": {
        "file": str(DEJAVU.with_name("DejaVuSans-Bold.ttf")), "builtin": Sample("6x10", "file size"), "size": 20,
        "family": Sample("DejaVu Serif", "file"), "face": Sample("Bold", file=None, family="DejaVu Sans"),
        "weight": Sample(700, file=None, family="DejaVu Sans"), "range": "65-90", "chars": "XY",
        "chars_file": "more.yaml", "fallback": Sample(str(DEJAVU), **FONT, size=None, range="65-97"),
        "fixed_digits": Sample(True, file="uneven.bdf", size=None),
        "smooth": True, "levels": Sample(16, smooth=True),
        "hinting": "none", "baseline_shift": -1, "grid": Sample("4x3", **FONT, size=None),
        "grid_chars": Sample(FONT["grid_chars"][::-1], **FONT, size=None), "u8g_format": 1,
        "kerning": True, "ligatures": True, "features": "salt"},
    "look": {"color": "red", "background": "navy", "border": 1, "items": TWO[:1], "above": 5, "below": 5},
    "translated": {"key": "other"},
    "list_column": {"width": 30, "align": "right", "color": "red", "max": 2},
    "selected_row": {"color": "red", "background": "navy", "marker": "-"},
    "scroll_bar": {"width": 5, "color": "red", "track": "red"},
    "ticks": {"count": 7, "minor": 1, "length": 7, "thickness": 3, "color": "red", "labels": ["A", "B"],
              "font": Sample("large", "", {"fonts": {"f": FONT, "large": OUTLINE}}, labels=["A", "B"])},
    "zone": {"from": 20, "to": 60, "color": "blue"},
    "series": {"name": "b", "min": 20, "max": 80, "zero": Sample(50, type="area"), "type": "bars", "color": "red",
               "thickness": 3, "example": [9, 90]},
    "gridlines": {"rows": 3, "columns": 3, "color": "red"},
    "face": {"color": "red", "background": "navy", "border": 2, "items": TWO[:1]},
    "repeat_item": {"count": 3, "each": Sample(["A", "B", "C"], "count"), "item": TWO[1]},
    "span": {"font": "other", "color": "red"},
    "eeprom_entry": {
        "at": 9, "text": Sample("A", "integer"), "integer": 7, "bytes": Sample([9, 9], "integer"), "size": 4,
        "checksum": Sample("crc16", "integer size"), "byte_order": "little",
        "from": Sample(1, integer=None, size=None, checksum="sum8"),
        "to": Sample(1, integer=None, size=None, checksum="sum8")},
}


def description(items, **keys):
    return copy.deepcopy({
        "panelc": 1, "device": "ssd1331", "fonts": {"f": FONT, "other": {**FONT, "baseline_shift": -1}},
        "styles": {"boxed": {"touch": "boxed", "x": 5}, "plain": {}},
        "images": {"flag": "flag.pbm", "film": "four-frames.gif"}, "translations": {"greeting": {"en": "HI"}},
        "screens": {"s": {"items": items}, "frame": {"hidden": True, "items": TWO},
                    "other_frame": {"hidden": True, "items": TWO[:1]}}, **keys})


def whole(keys):
    items = [{"text": {"value": "${word}", "color": "red", "style": "plain"}}, {"image": {"source": "flag", "y": 9}},
             "part"]
    return description(items, **{
        "vars": {"word": "A"}, "components": {"part": {"item": {"text": {"value": "B", "y": 30}}}},
        "translations": {"greeting": {"en": "HI", "de": "HO"}}, **keys})


def with_screen(keys):
    return description([], device=CHIP, screens={"s": {"items": [{"text": "A"}], **keys}, "first": {},
                                                 "beneath": {"background": "navy"}})


def with_font(keys):
    words = "AV fil" if keys.get("file") == str(DEJAVU) else "A1"
    return description([{"text": words}, {"field": {"name": "w", "max": 2, "type": "number", "y": 30}}], device=CHIP,
                       fonts={"f": keys})


# For each map that is no item: its least keys, and the description that holds it.
MAPS = {
    "description": ({}, whole),
    "settings": ({}, lambda keys: description(TWO, device=CHIP, settings=keys)),
    "component": ({"item": {"text": "${word}"}},
                  lambda keys: description(["part"], vars={"word": "A"}, components={"part": keys})),
    "screen": ({}, with_screen),
    "filling": ({"gradient": ["navy", "teal"]}, lambda keys: description([{"rect": {**SIZED, "fill": keys}}])),
    "border": ({}, lambda keys: description([{"text": {"value": "A", "border": keys}}])),
    "image": ({"file": "noise.png"}, lambda keys: description([{"image": "i"}], device=CHIP, images={"i": keys})),
    "font": (OUTLINE, with_font),
    "repeat_item": ({"count": 2, "item": TWO[0]}, lambda keys: description([{"row": {"items": [{"repeat": keys}]}}])),
    "span": ({}, lambda keys: description([{"text": {"value": "A<b>B</b>", "spans": {"b": keys}}}])),
    "translated": ({"key": "greeting"}, lambda keys: description(
        [{"field": {**KINDS["field"], "suffix": keys}}], translations={"greeting": {"en": "A"}, "other": {"en": "B"}})),
    "look": ({}, lambda keys: description([{"bar": {"name": "w", "looks": {"plain": {}, "lit": keys}}}])),
    "list_column": ({}, lambda keys: description([{"list": {"name": "w", "columns": [keys]}}])),
    "selected_row": ({}, lambda keys: description([{"list": {"name": "w", "selected": keys}}])),
    "scroll_bar": ({}, lambda keys: description([{"list": {"name": "w", "scrollbar": keys}}])),
    "ticks": ({"count": 3}, lambda keys: description([{"needle": {"name": "w", "ticks": keys}}])),
    "zone": ({"color": "red"}, lambda keys: description([{"arc": {"name": "w", "zones": [keys]}}])),
    "series": ({"name": "a", "example": [30, 70]},
               lambda keys: description([{"chart": {"name": "w", "series": [keys]}}])),
    "gridlines": ({"rows": 2}, lambda keys: description([{"chart": {"name": "w", "grid": keys}}])),
    "face": ({}, lambda keys: description([{"button": {**KINDS["button"], "pressed": keys}}])),
    "kept_area": ({"memory": "eeprom", "at": 100, "size": 4}, lambda keys: description([], device=CHIP, keep=[keys])),
    "eeprom_entry": ({"at": 4, "integer": 258, "size": 2},
                     lambda keys: description([], device=CHIP, eeprom=[{"at": 0, "bytes": [1, 2, 3, 4]}, keys])),
}


def uneven_font():
    """Its digits differ in width."""
    glyphs = "".join(f"STARTCHAR {letter}\nENCODING {ord(letter)}\nSWIDTH 500 0\nDWIDTH {width} 0\nBBX 1 1 0 0\n"
                     "BITMAP\n80\nENDCHAR\n" for letter, width in {"0": 6, "1": 2, "A": 4}.items())
    return ("STARTFONT 2.1\nFONT uneven\nSIZE 8 75 75\nFONTBOUNDINGBOX 6 8 0 0\nSTARTPROPERTIES 4\nFONT_ASCENT 8\n"
            'FONT_DESCENT 0\nCHARSET_REGISTRY "ISO10646"\nCHARSET_ENCODING "1"\nENDPROPERTIES\n'
            f"CHARS 3\n{glyphs}ENDFONT\n")


@pytest.fixture
def trial(ws):
    """Returns those of the samples that do nothing and get no message."""
    with_inputs(ws)
    ws.write("uneven.bdf", uneven_font())
    ws.write("more.yaml", "name: other")
    ws.write("packed.bin", bytes(range(128)))
    Image.frombytes("RGB", (24, 24), bytes(i * i % 251 for i in range(24 * 24 * 3))).save(ws / "noise.png")
    Image.new("RGBA", (8, 8), (255, 0, 0, 100)).save(ws / "faint.png")
    results = {}

    def result_of(whole_description):
        text = as_yaml(whole_description)
        if text not in results:
            results[text] = build(ws, text)
        return results[text]

    def silent(least, holder, samples, refused=()):
        found = []
        for key, sample in samples.items():
            sample = sample if isinstance(sample, Sample) else Sample(sample)
            keys = {name: value for name, value in {**least, **sample.beside}.items() if value is not None}
            changed = {**{name: value for name, value in keys.items() if name not in sample.instead}, key: sample.value}
            before, after = (result_of({**holder(some), **sample.top}) for some in (keys, changed))
            if before.status != 0 or (after.status != 0) != (key in refused):
                found.append(f"{key}: the sample is wrong: {before.said}{after.said}")
            elif after.files == before.files and after.said.count(key) <= before.said.count(key):
                found.append(key)
        return found
    return silent


def keys_of(definition):
    return [key for key in definition["properties"] if key != "on_device"]


def item_samples(kind, keys):
    return {key: ITEM_SAMPLES.get(f"{kind}.{key}") or ITEM_SAMPLES[key] for key in keys}


def test_every_map_of_the_schema_is_tried(schema):
    maps = {name for name, definition in schema["definitions"].items() if "additionalProperties" in definition}
    assert maps | {"description"} == set(MAPS) | {f"{kind}_item" for kind in KINDS}


@pytest.mark.parametrize("name", MAPS)
def test_each_key_of_a_section(trial, schema, name):
    keys = keys_of(schema if name == "description" else schema["definitions"][name])
    assert trial(*MAPS[name], {key: SAMPLES[name][key] for key in keys}, refused=["panelc", "u8g_format"]) == []


@pytest.mark.parametrize("kind", KINDS)
def test_each_key_of_an_item_on_a_screen(trial, schema, kind):
    samples = item_samples(kind, keys_of(schema["definitions"][f"{kind}_item"]))
    if kind == "spacer":
        # It draws nothing, so its place shows only as a touch area.
        samples = {key: value if isinstance(value, Sample) else Sample(value, touch="t")
                   for key, value in samples.items()}
    if kind in ("text", "row", "column", "grid", "stack", "screen", "field", "state", "animation", "marquee"):
        # Their size is room for what they hold, which shows once they hang from the far corner.
        samples.update({key: Sample(samples[key], anchor="bottom-right") for key in ("width", "height")})
    assert trial(KINDS[kind], lambda keys: description([{kind: keys}]), samples) == []


@pytest.mark.parametrize("parent, keys", [
    ("row", {"width": 90, "height": 60}), ("column", {"width": 90, "height": 60}), ("row", {}), ("column", {}),
    ("grid", {"width": 90, "height": 60, "columns": 2}), ("stack", {"width": 90, "height": 60})])
def test_each_key_that_places_an_item_in_a_group(trial, parent, keys):
    def holder(text):
        return description([{parent: {**keys, "items": [{"text": text}, TWO[1]]}}])
    samples = item_samples("text", ["x", "y", "anchor", "grow", "align_self", "align", "valign"])
    assert trial({"value": "AB", "background": "navy"}, holder, samples) == []


@pytest.mark.parametrize("kind, least, samples", [
    ("rect", {"width": 9, "height": 9}, {"thickness": 3, "radius": 3}),
    ("circle", {"width": 19}, {"radius": 3}),
    ("bar", {"name": "w", "track": "gray", "value": 9}, {"radius": 3, "background": "navy", "example": 50}),
    ("bar", {"name": "w", "background": "gray"}, {"radius": 3}),
    ("image", {"file": "noise.png", "background": "gray"}, {"radius": 3}),
    ("icon", {"file": "hole.svg", "size": 9}, {"width": 20, "height": 20}),
    ("row", {"width": 60, "items": [{"text": {"value": "A", "grow": 1}}]}, {"justify": "end"}),
    ("marquee", {"name": "w", "value": "A"}, {"step": 3, "delay": "1s"})])
def test_keys_beside_others_that_may_undo_them(trial, kind, least, samples):
    assert trial(least, lambda keys: description([{kind: keys}]), samples) == []


def test_each_typeface_key_on_a_built_in_font(trial, schema):
    keys = set(keys_of(schema["definitions"]["font"])) - {"file", "family", "builtin"}
    samples = {key: getattr(SAMPLES["font"][key], "value", SAMPLES["font"][key]) for key in keys}
    assert trial({"builtin": "6x10"}, with_font, samples) == []


@pytest.mark.parametrize("kind, least, keys", [
    ("text", {"value": "AB"}, "font color background radius"), ("bar", {"name": "w", "width": 5}, "color track"),
    ("field", {"name": "w", "max": 4}, "font color"), ("icon", {"file": "hole.svg", "size": 1}, "color")])
def test_fonts_and_colours_on_a_character_display(trial, kind, least, keys):
    assert trial(least, lambda keys: description([{kind: keys}], device=CELLS), item_samples(kind, keys.split())) == []


def test_a_delay_with_its_transition(trial):
    def holder(keys):
        return {**with_screen(keys), "device": "lumex-96x8"}
    assert trial({"transition": "up"}, holder, {"transition_delay": "90ms"}) == []


@pytest.mark.parametrize("items, keys", [
    ([{"bar": {"name": "w", "style": "round"}}], {"styles": {"round": {"radius": 3}}}),
    ([{"row": ["part"]}], {"components": {"part": {"item": {"text": {"value": "A", "anchor": "right"}}}}}),
    ([{"column": {"align": "center", "items": [{"text": {"value": "A", "anchor": "top"}}]}}], {}),
    ([{"text": {"value": "A", "align": "center", "anchor": "center"}}], {}),
    ([{"text": {"value": "A", "font": "f", "color": "red"}}], {"device": CELLS}),
    ([{"text": {"value": "A", "radius": 2, "on_device": {"mono": {"background": "white"}}}}], {})])
def test_a_harmless_key_is_a_note_that_strict_passes_and_quiet_hides(ws, items, keys):
    result = build(with_inputs(ws), description(items, **keys), "--strict")
    assert result.status == 0 and "note: " in result.said and "[unused-key]" in result.said
    assert build(ws, description(items, **keys), "--quiet").said == ""


def test_a_style_that_serves_one_item_is_not_idle_in_another(ws):
    items = [{"bar": {"name": "w", "style": "round"}}, {"rect": {"y": 20, "width": 9, "height": 9, "style": "round"}}]
    assert build(with_inputs(ws), description(items, styles={"round": {"radius": 3}})).said == ""
