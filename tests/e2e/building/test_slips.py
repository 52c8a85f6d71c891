"""Files as people save and type them, which must be understood. Those that are refused are in tests/cases/slips."""

import unicodedata

import pytest
from PIL import Image

HEAD = "panelc: 1\nname: p\ndevice: ssd1331\nfonts: {b: {family: DejaVu Sans, size: 9}}\nscreens:\n  s:\n    items:\n"


def described(ws, *items, name="p.yaml"):
    return ws.write(name, HEAD + "".join(f"      - {item}\n" for item in items))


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


def test_a_device_file_in_a_legacy_encoding_is_listed_with_its_accents(ws):
    ws.write("d.yaml", "extends: ssd1331\nsummary: Größe\n".encode("cp1252"))
    said = ws.run("devices", "d.yaml")
    assert "Größe" in said.stdout and "not UTF-8" in said.stderr
