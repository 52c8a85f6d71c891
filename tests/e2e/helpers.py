import contextlib
import json
import os
import re
import subprocess
import time
from pathlib import Path

import yaml
from PIL import Image, ImageChops

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("PANELC_BUILD", ROOT / "build"))
PANELC = BUILD / "panelc"
THERMOSTAT = ROOT / "examples/thermostat/thermostat.yaml"
DEJAVU = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
CATALOGUE = sorted(path.stem for path in ROOT.glob("backends/families/*/models/**/*.yaml"))
# The models of one subfolder differ only in their glass, so one stands for all in the tests of every device.
DEVICES = sorted([path.stem for path in ROOT.glob("backends/families/*/models/*.yaml")]
                 + [min(folder.iterdir()).stem for folder in ROOT.glob("backends/families/*/models/*")
                    if folder.is_dir()])
assert DEVICES, "no model is found, so the tests of every device would test none"
CHIP = "digole-color-160x128-flash"
NO_CHIP = "digole-color-160x128"
BODY = {"body": {"family": "DejaVu Sans", "size": 12}}


class Workspace:
    """A folder to run the real program in."""

    def __init__(self, folder):
        self.folder = folder
        self.env = {**os.environ, "XDG_STATE_HOME": str(folder / "state")}

    def __truediv__(self, name):
        return self.folder / name

    def tool(self, *command, status=0, env=None, **options):
        result = subprocess.run([str(word) for word in command], cwd=self.folder, capture_output=True, timeout=900,
                                env={**self.env, **(env or {})}, **{"text": True, **options})
        assert status is None or result.returncode == status, f"{command}\n{result.stdout}\n{result.stderr}"
        return result

    def run(self, *words, **options):
        return self.tool(PANELC, *words, **options)

    def fails(self, *words, status=1):
        return self.run(*words, status=status).stderr

    def verbs(self):
        return re.findall(r"^  ([a-z]+) ", self.run("--help").stdout, re.M)

    def start(self, *words, **options):
        return subprocess.Popen([str(word) for word in (PANELC, *words)], cwd=self.folder, env=self.env, text=True,
                                **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options})

    def write(self, name, content):
        path = self / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def describe(self, items=None, device=CHIP, screen=None, **keys):
        """Writes p.yaml; `items` make its one screen, s."""
        if items is not None:
            keys["screens"] = {"s": {**(screen or {}), "items": items}}
        return self.write("p.yaml", yaml.safe_dump({"panelc": 1, "device": device, **keys}, sort_keys=False,
                                                   allow_unicode=True))

    def build(self, items=None, flags=(), **keys):
        self.describe(items, **keys)
        self.stderr = self.run("build", "p.yaml", "-o", "out", *flags).stderr
        return self.report()

    def build_fails(self, items=None, flags=(), **keys):
        self.describe(items, **keys)
        return self.fails("build", "p.yaml", "-o", "out", *flags)

    def report(self, folder="out"):
        return json.loads((self / folder / "report.json").read_text())

    def picture(self, name="out/screens/s.png"):
        return Image.open(self / name).convert("RGB")

    def upload_trace(self, bundle="out/p.panel", *flags):
        return self.run("upload", bundle, "--dry-run", "--trace", "-", *flags).stdout

    def render(self, trace, device, *flags):
        self.write("played.trace", trace)
        self.run("render", "played.trace", "--device", device, "-o", "played.png", "--strict", *flags)
        return self.picture("played.png")

    @contextlib.contextmanager
    def module(self, device=CHIP, name="tty"):
        """A simulated module on the pseudo-terminal `name`, with its state in NAME.state."""
        process = self.start("simulate", "--device", device, "--link", name, "--state", name + ".state")
        try:
            assert process.stdout.readline()
            yield process
        finally:
            process.terminate()
            process.complaints = process.communicate(timeout=30)[1]


def same(a, b):
    return a.size == b.size and ImageChops.difference(a.convert("RGB"), b.convert("RGB")).getbbox() is None


def same_on_glass(shown, preview_file):
    """The preview of a round panel has no corners."""
    preview = Image.open(preview_file).convert("RGBA")
    return same(Image.composite(shown, preview.convert("RGB"), preview.getchannel("A")), preview)


def largest_difference(a, b):
    assert a.size == b.size
    return max(high for _, high in ImageChops.difference(a.convert("RGB"), b.convert("RGB")).getextrema())


def box_of(picture, color):
    """(x, y, width, height) around the pixels of a colour."""
    mask = Image.new("1", picture.size)
    mask.putdata([pixel == color for pixel in picture.getdata()])
    box = mask.getbbox()
    return box and (box[0], box[1], box[2] - box[0], box[3] - box[1])


def sent(trace):
    lines = [line.split() for line in trace.splitlines()]
    return b"".join(bytes.fromhex("".join(words[1 + (words[0] == "I"):])) for words in lines if words[0] in "TCDI")


def eventually(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def read_u8g(font):
    """{code: (width, height, advance, x offset, y offset, bitmap)}, read apart from the program's own reader."""
    glyphs, at = {}, 17
    for code in range(font[10], font[11] + 1):
        if font[at] == 255:
            at += 1
            continue
        if font[0] == 0:
            width, height, length, advance, x, y = font[at:at + 6]
            x, y, at = (x ^ 128) - 128, (y ^ 128) - 128, at + 6
        else:
            (x, y), (width, height), (advance, length) = (divmod(byte, 16) for byte in font[at:at + 3])
            y, at = y - 2, at + 3
        glyphs[code] = (width, height, advance, x, y, font[at:at + length]) if length else (0, 0, advance, 0, 0, b"")
        at += length
    assert at == len(font)
    return glyphs
