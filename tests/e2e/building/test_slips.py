"""Files as people save and mistype them."""

import unicodedata

import pytest
from PIL import Image

HEAD = "panelc: 1\nname: p\ndevice: ssd1331\nfonts: {b: {family: DejaVu Sans, size: 9}}\nscreens:\n  s:\n    items:\n"


def described(ws, *items, name="p.yaml"):
    return ws.write(name, HEAD + "".join(f"      - {item}\n" for item in items))


@pytest.mark.parametrize("item, said", [
    ("text: {value: Hi, color: #ff0000}", "p.yaml:8:34: error: '#' starts a comment"),
    ("rect: {fill: #f00, width: 3, height: 3}\n      - text: Hi", "p.yaml:8:22: error: '#' starts a comment"),
    ("text:\n          color: #ff0000", "because '#' starts a comment"),
    ("text: Room #4", "so this is only 'Room'"),
    ("text: “Hi”", "curly quotes"),
    ("text: {value: Hi, x: 1,5}", "a decimal comma"),
    ("text: {value: Hi, x: '1,5'}", "with a decimal or thousands comma"),
    ("text: {value: Hi, x: −2}", "with U+2212"),
    ("text: a\tb", "(a tab)"),
    ("text: Hi\n\t- text: Ho", "a tab as indentation"),
    ("text: Hi\n      – text: Ho", "a plain '-'"),
    ("text: !!binary SGk=", "starts a YAML tag"),
    (r'image: {file: "art\new.png"}', "a backslash starts an escape"),
    (r'image: {file: "art\logo.png"}', "a backslash starts an escape"),
    ("image: {file: Art/New.PNG}", "capitals matter here, so write 'art/new.png'"),
    ("text: Hi\nsettings: {registers: {phases: 0x30}}", "p.yaml:9:32: error: 'phases' takes 1 to 15 in each half"),
])
def test_a_slip_is_named(ws, item, said):
    ws.write("art/new.png", "")
    described(ws, item)
    assert said in ws.fails("check", "p.yaml", "--strict")


def test_what_is_clear_is_understood(ws):
    described(ws, "text: {value: 'Room #4', x: 12}", "text: Hi", "text:\n          value: Ho\n          y: 30")
    ws.run("build", "p.yaml", "-o", "clean", "--strict")
    described(ws, "text: {value: 'Room #4', x: 12px}", "text: !!str Hi # 4 of them",
              "text:\n          value: Ho\n          y: 030 #2nd try")
    ws.run("build", "p.yaml", "-o", "out", "--strict")
    assert (ws / "out/p.panel").read_bytes() == (ws / "clean/p.panel").read_bytes()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_project_from_another_system_gives_the_same_bytes(ws, encoding):
    folder = unicodedata.normalize("NFD", "Schöne Bilder")
    for path in (ws / "a.png", ws / "Mein Gerät" / folder / "a b.png"):
        path.parent.mkdir(parents=True, exist_ok=True)
        Image.new("RGB", (4, 4), "red").save(path)
    ws.run("build", described(ws, "text: Grüße", "image: {file: a.png, y: 20}"), "-o", "clean")

    other = described(ws, "text: Grüße", r"image: {file: .\Schöne Bilder\a b.png, y: 20}", name="Mein Gerät/p.yaml")
    other.write_bytes(other.read_text().replace("\n", "\r\n").encode(encoding))
    ws.run("build", other, "-o", "out", env={"LC_ALL": "tr_TR.ISO-8859-9"})
    for name in ("p.panel", "p.h", "screens/s.png"):
        assert (ws / "out" / name).read_bytes() == (ws / "clean" / name).read_bytes()


@pytest.mark.parametrize("text, said", [("```yaml\npanelc: 1\n```\n", "1:1: error: this is a Markdown fence"),
                                        ("panelc:\u00a01\nname: p\n", "1:8: error: this is a no-break space")])
def test_slips_from_pasting_are_named(ws, text, said):
    assert said in ws.fails("check", ws.write("p.yaml", text))


def test_a_device_file_in_a_legacy_encoding_gets_a_warning(ws):
    ws.write("d.yaml", "extends: ssd1331\nsummary: Größe\n".encode("cp1252"))
    said = ws.run("devices", "d.yaml")
    assert "Größe" in said.stdout and "not UTF-8" in said.stderr
    ws.build([], device="d.yaml")
    assert "not UTF-8" in ws.stderr
