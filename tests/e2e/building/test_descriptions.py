import re
import shutil

import jsonschema
import pytest
import yaml
from PIL import Image

from helpers import BODY, CHIP, DEVICES, NO_CHIP, ROOT, THERMOSTAT, box_of, same, sent

RED, LIME, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)


def block(color, **keys):
    return {"rect": {"fill": color, **keys}}


def boxes(ws, item, **keys):
    ws.build([item], **keys)
    return [box_of(ws.picture(), color) for color in (RED, LIME, BLUE)]


def test_a_failed_build_leaves_the_outputs_and_a_good_one_tidies_them(ws):
    def snapshot():
        return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in (ws / "out").rglob("*.*")}
    ws.build(screens={"a": {}, "b": {}})
    ws.write("out/screens/mine.trace", "T 00\n")
    before = snapshot()
    ws.build_fails([{"nonsense": {}}])
    ws.build(screens={"a": {}, "b": {}})
    assert snapshot() == before
    ws.build(screens={"a": {}})
    assert sorted(path.name for path in (ws / "out/screens").iterdir()) == ["a.png", "a.trace", "mine.trace"]


def test_what_does_not_fit_lists_what_takes_the_room(ws):
    Image.effect_noise((100, 100), 90).save(ws / "n.png")
    message = ws.build_fails([{"image": {"file": "n.png"}}, {"text": "Hi"}], device=NO_CHIP, screen={"store": True},
                             fonts=BODY)
    assert "no such room left" in message and "font body" in message and "16384" in message
    assert "picture of 100x100" in ws.build_fails([{"image": {"file": "n.png"}}], ["--optimize", "none"],
                                                  device=NO_CHIP, splash="s")


def test_a_fifth_font_is_drawn_as_pictures(ws):
    fonts = {f"f{size}": {"family": "DejaVu Sans", "size": size} for size in range(10, 15)}
    items = [{"column": [{"text": {"value": "Hello", "font": name}} for name in fonts]}]
    assert len(ws.build(items, device=NO_CHIP, fonts=fonts)["fonts"]) == 4
    assert "font-not-stored" in ws.stderr
    without_chip = ws.picture()
    assert len(ws.build(items, screen={"store": False}, fonts=fonts)["fonts"]) == 5
    assert same(ws.picture(), without_chip)


@pytest.mark.parametrize("justify, lefts", [
    ("start", [0, 14, 28]), ("center", [31, 45, 59]), ("end", [62, 76, 90]), ("space-between", [0, 45, 90]),
    ("space-around", [10, 45, 79]), ("space-evenly", [15, 45, 74])])
def test_justify(ws, justify, lefts):
    items = [block(color, width=10, height=4) for color in ("red", "lime", "blue")]
    assert [box[0] for box in boxes(ws, {"row": {"width": 100, "gap": 4, "justify": justify, "items": items}})] == lefts


def test_grow_align_padding_percent_and_anchors(ws):
    assert boxes(ws, {"column": {"width": "50%", "height": 100, "padding": [10, 5], "gap": 2, "align": "end", "items": [
        block("red", width="50%", height=16), block("lime", grow=1, align_self="stretch"),
        block("blue", grow=2, width=6)]}}) == [(40, 10, 35, 16), (5, 28, 70, 20), (69, 50, 6, 40)]
    assert boxes(ws, {"stack": {"width": "100%", "height": "100%", "items": [
        block("red", width=10, height=8, anchor="center"), block("blue", width=4, height=4, anchor="left"),
        block("lime", width=10, height=8, anchor="bottom-right", x=-2)]}}) == [
            (75, 60, 10, 8), (148, 120, 10, 8), (0, 62, 4, 4)]
    assert boxes(ws, {"grid": {"columns": 2, "gap": 2, "width": 42, "height": 22, "items": [
        block("red"), block("lime"), block("blue")]}}) == [(0, 0, 20, 10), (22, 0, 20, 10), (0, 12, 20, 10)]


def test_shapes_start_at_their_top_left_corner(ws):
    assert boxes(ws, {"stack": [{"circle": {"x": 5, "y": 6, "radius": 10, "color": "red"}},
                                {"line": {"x": 90, "y": 9, "x2": 40, "y2": 30, "color": "lime"}},
                                {"triangle": {"y": 50, "points": [[0, 9], [5, 0], [12, 9]], "fill": "blue"}}]}) == [
        (5, 6, 21, 21), (40, 9, 51, 22), (0, 50, 13, 10)]


def test_wrap_ellipsis_and_alignment(ws):
    def lines(**keys):
        ws.build([{"text": {"value": "one two three-four five", "width": 10, **keys}}], device="web4robot-20x4")
        ws.run("render", "out/screens/s.trace", "-o", "s.txt")
        return [line.rstrip() for line in (ws / "s.txt").read_text().splitlines()]
    assert lines(wrap=True, align="right") == ["   one two", "three-four", "      five", ""]
    assert lines(wrap=True, max_lines=2, line_spacing=1) == ["one two", "", "three-fo..", ""]
    assert lines(ellipsis=True)[0] == "one two..".ljust(9)


def test_the_report_names_its_warnings(ws):
    items = [block("red", x=150, width=17, height=4), {"text": {"value": "Hi", "color": "#000010"}}]
    assert [warning["name"] for warning in ws.build(items, fonts=BODY, settings={"format": "rgb332"})["warnings"]] == [
        "overflow", "invisible"]


def test_a_qr_code_scans(ws):
    ws.build([{"qr": {"value": "https://example.org/ü?a=1", "width": 120}}])
    assert ws.tool("zbarimg", "-q", "--raw", "--oneshot", "-Sbinary", "out/screens/s.png").stdout == (
        "https://example.org/ü?a=1")


def test_reuse(ws):
    ws.write("lib/kit.yaml", """
colors: {alarm: red}
vars: {side: 4}
styles: {wide: {width: 20, height: 3}}
images: {dot: dot.png}
components:
  tile:
    params: {tint: , size: "${side}"}
    item: {rect: {fill: "${tint}", width: "${size}", height: "${size}"}}
""")
    Image.new("RGB", (2, 2), "blue").save(ws / "lib/dot.png")
    item = {"row": {"align": "start", "items": [{"tile": {"tint": "alarm", "y": 1}}, {"image": "dot"}, block(
        "lime", style="wide", on_device={"ssd1331|mono": {"width": 5}})]}}
    keys = {"include": "lib\\kit.yaml"}
    assert boxes(ws, item, **keys) == [(0, 1, 4, 4), (6, 0, 20, 3), (4, 0, 2, 2)]
    assert boxes(ws, item, flags=["-D", "side=9", "--device", "ssd1331"], **keys)[:2] == [(0, 1, 9, 9), (11, 0, 5, 3)]


@pytest.mark.parametrize("name, content", [
    ("t.csv", "key,en,de\nhi,\"Hi, you\",Grüße\n".encode()),
    ("t.csv", "Key;EN;de;Notes\r\nhi;Hi, you;Grüße;x\r\n;;;\r\n".encode("utf-8-sig")),
    ("t.csv", "Our texts\r\n\r\nkey\ten\tde\r\nhi\tHi, you\tGru\u0308ße\r\n".encode("utf-16")),
    ("t.csv", "sep=;\nkey;en;de\nhi;Hi, you;Grüße".encode("cp1252")),
    ("t.yaml", "hi: {en: 'Hi, you', de: Grüße}".encode())])
def test_translations_as_spreadsheets_save_them(ws, name, content):
    ws.write(name, content)
    report = ws.build([{"text": {"key": "hi"}}], translations=name, fonts=BODY)
    assert set(report["fonts"][0]["codes"]) == set("Hi, youGrüße")
    german = ws.picture("out/screens/s.de.png")
    ws.build([{"text": "Grüße"}], fonts=BODY)
    assert same(ws.picture(), german)


def test_custom_characters_are_allotted_only_to_what_the_rom_lacks(ws):
    for device in ("web4robot-16x2", "digole-char-16x2"):
        ws.build([{"text": "ä°ÄÖÜß€ЖЯÉ"}], device=device)
        assert b"\xe1\xdf" in sent((ws / "out/screens/s.trace").read_text())


def test_settings_go_where_each_device_keeps_them(ws):
    ws.build([], settings={"backlight": 40, "boot_banner": False, "rotation": 90, "baud": 57600})
    assert sent((ws / "out/start.trace").read_text()) == b"BL\x28SB57600\r\n"
    assert b"DC\0" in sent(ws.upload_trace()) and ws.picture().size == (128, 160)
    ws.build([], device="web4robot-16x2", settings={"backlight": 40, "contrast": 30, "i2c_address": 0x42})
    assert sent(ws.upload_trace()).endswith(b"\xfe\x03\x64\xfe\x04\x1e\xfe\x01\x42")


def test_commands_are_part_of_a_screen(ws):
    ws.build([{"commands": ["SC 0xE0", "CC 20 20 5 1"]}, block("lime", x=20, y=20, width=9, height=9)])
    assert [box_of(ws.picture(), color) for color in (RED, LIME)] == [(15, 15, 11, 11), (20, 20, 9, 9)]


def test_a_device_file_extends_a_built_in_one(ws):
    ws.write("dev/mine.yaml", "extends: ssd1331\nsize: 64x48\nquirks: {color_order: bgr}\n")
    items = [block("red", width=4, height=4)]
    assert "color_order" in ws.build(items, device="ssd1331")["screens"][0]["guesses"]
    report = ws.build(items, device="dev/mine.yaml")
    assert ws.picture().size == (64, 48) and "color_order" not in report["screens"][0]["guesses"]
    assert "bgr (settled)" in ws.run("devices", "dev/mine.yaml").stdout


def test_the_same_inputs_give_the_same_bytes_anywhere(ws):
    shutil.copytree(THERMOSTAT.parent, ws / "an öther place")
    ws.run("build", THERMOSTAT, "-o", "a", env={"PANELC_THREADS": "1"})
    ws.run("build", "an öther place/thermostat.yaml", "-o", "b", env={"PANELC_THREADS": "7", "LC_ALL": "C.UTF-8"})
    ws.tool("diff", "-r", "a", "b")


@pytest.mark.parametrize("device", DEVICES)
def test_init_builds_at_once(ws, device):
    ws.run("init", "my panel", "--device", device)
    ws.run("build", "my panel/my_panel.yaml", "-o", "out", "--strict")
    assert "exists already" in ws.fails("init", "my panel", "--device", device)


@pytest.mark.parametrize("name, flags", [
    *((path.parent.name, []) for path in sorted(ROOT.glob("examples/*/*.yaml"))),
    ("thermostat", ["--device", NO_CHIP, "--firmware", "3.3"]), ("instrument", ["--device", "digole-mono-240x64"]),
    ("weather", ["--device", "sh1106-128x64"]), ("menu", ["--device", "digole-char-20x4"]),
    ("printer", ["--device", "hd44780-20x4"])])
def test_the_examples_build_without_a_warning_and_match_the_schema(ws, schema, name, flags):
    path = ROOT / f"examples/{name}/{name}.yaml"
    ws.run("build", path, "-o", "out", "--strict", *flags)
    jsonschema.validate(yaml.safe_load(path.read_text()), schema)


LARGE_PANEL = {"panelc": 2, "device": "ili9341-240x320", "settings": {"rotation": 90}}


def test_every_snippet_in_the_docs_builds(ws, schema):
    shutil.copytree(THERMOSTAT.parent, ws.folder, dirs_exist_ok=True)
    frames = [Image.new("RGB", (8, 8), color) for color in ("red", "blue")]
    frames[0].save(ws / "fan.gif", save_all=True, append_images=frames[1:])
    for name in ("panel.pot", "de.po", "pl.po"):
        ws.write(f"po/{name}", 'msgctxt "door"\nmsgid "Open"\nmsgstr "Open"\n')
    count = 0
    for page in {ROOT / "README.md", *ROOT.glob("docs/**/*.md")} - {ROOT / "docs/tutorial.md"}:
        for snippet in re.findall(r"```yaml\n(.*?)```", page.read_text(), re.S):
            keys = yaml.safe_load(snippet)
            count += 1
            if "extends" in keys:
                ws.run("devices", ws.write("device.yaml", snippet))
                continue
            if "bundle" in keys:
                # Its bundle is not here, which is noticed only once every key has been read.
                said = ws.fails("provision", ws.write("job.yaml", snippet.replace("9f2c...", "9f2c" * 16)))
                assert said.count("error:") == 1 and "no such file" in said, said
                continue
            jsonschema.validate({"screens": {"s": {"items": keys}}} if isinstance(keys, list) else keys, schema)
            keys = {"items": keys} if isinstance(keys, list) else keys
            usual = {"device": CHIP, "fonts": BODY, **(LARGE_PANEL if page.name == "gauges.md" else {})}
            ws.build(flags=["--strict"], **{**usual, **keys})
    assert count > 10
