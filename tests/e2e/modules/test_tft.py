"""The colour TFTs against other drivers' traces, and their test card on modules that differ from their model."""

import csv
import gzip
import re
import subprocess

import pytest
import yaml
from PIL import Image, ImageOps

from helpers import box_of, same, sent

# The index's words for the rules that a driver bends, and the simulator's.
BENDS = {"wait": "too-early", "reset": "short-reset", "arguments": "arguments"}
TOP_565 = [level & mask for mask in (0xF8, 0xFC, 0xF8) for level in range(256)]
WHITE, YELLOW, RED = (255, 255, 255), (255, 255, 0), (255, 0, 0)


def colour_traces(data):
    with open(data / "controllers/index.tsv") as index:
        rows = [row for row in csv.DictReader(index, delimiter="\t") if re.match("st77|ili|gc9", row["module"])]
    assert len(rows) >= 75
    return [{**row, "trace": data / "controllers" / row["trace"], "device": row["module"].replace("_", "-"),
             "rotation": 90 * int(row["turn"])} for row in rows]


def test_every_trace_gives_its_picture_and_the_rules_that_it_bends(ws, data):
    for row in colour_traces(data):
        said = ws.run("render", row["trace"], "-d", row["device"], "--rotation", row["rotation"], "-o", "a.png").stderr
        pictures = [ws.picture("a.png"), Image.open(data / "controllers" / row["expected"])]
        if row["compare"] == "565":
            pictures = [picture.convert("RGB").point(TOP_565) for picture in pictures]
        assert same(*pictures), row["trace"]
        bent = {BENDS[rule] for rule in row["bends"].split(",") if rule != "-"}
        assert set(re.findall(r"\[([a-z-]+)\]$", said, re.M)) == bent, said


def commands_in(trace):
    """(opcode, the first line of its arguments), read apart from the program's own reader."""
    commands = []
    for line in re.sub(r"(\nD .*)(?:\nD .*)+", r"\1", trace).splitlines():
        if line.startswith("C "):
            commands += [(opcode, bytearray()) for opcode in bytes.fromhex(line[2:])]
        elif line.startswith("D "):
            commands[-1][1].extend(bytes.fromhex(line[2:50]))
    return commands


def addressing(trace):
    """The address mode, the inversion and the window around all that is drawn once those two are set."""
    mode, inverted, window, drawn = None, False, {}, []
    for opcode, arguments in commands_in(trace):
        if opcode == 0x36 and arguments[0] != mode:
            mode, drawn = arguments[0], []
        elif opcode in (0x20, 0x21):
            inverted = opcode == 0x21
        elif opcode in (0x2A, 0x2B):
            window[opcode] = int.from_bytes(arguments[:2], "big"), int.from_bytes(arguments[2:], "big")
        elif opcode == 0x2C:
            drawn.append(window[0x2A] + window[0x2B])
    # Two of the bits only set the direction of refresh.
    return mode & ~0x14, inverted, [extreme(values) for extreme, values in zip((min, max) * 2, zip(*drawn))]


def test_we_address_the_glass_as_each_driver_does(ws, data):
    ours = {}
    for row in colour_traces(data):
        theirs = gzip.decompress(row["trace"].read_bytes()).decode()
        # With the driver's own values in the registers that reverse things, all else must agree.
        table = [bytes([opcode, *arguments]).hex(" ") for opcode, arguments in commands_in(theirs)
                 if opcode == (0xC0 if "st7789" in row["device"] else 0xB6)]
        case = row["device"], row["rotation"], *table
        if case not in ours:
            ws.write("d.yaml", yaml.safe_dump({"extends": row["device"], "start_up": ["FE", "EF", *table]}))
            ws.build([], device="d.yaml", settings={"rotation": row["rotation"]}, flags=["--optimize", "none"])
            ours[case] = addressing((ws / "out/start.trace").read_text() + (ws / "out/screens/s.trace").read_text())
        assert ours[case] == addressing(theirs), row["trace"]


@pytest.mark.parametrize("name, device", [("ili9341_240x320_adafruit_scroll", "ili9341-240x320"),
                                          ("gc9a01_240x240_tftespi_rot1", "gc9a01-240x240")])
def test_a_listing_sends_the_same_bytes_again(ws, data, name, device):
    trace = data / f"controllers/{name}.trace.gz"
    listing = ws.run("disasm", trace, "--device", device).stdout
    assert re.search(r"^columns 0 239 .*\nrows 0 \d+ .*\npixels ", listing, re.M) and "problem: '" in listing
    again = ws.run("send", "--file", "-", "--device", device, "--dry-run", input=listing).stdout
    assert sent(again) == sent(gzip.decompress(trace.read_bytes()).decode())


def test_a_cut_gzip_file_is_refused(ws):
    ws.write("a.trace.gz", gzip.compress(b"C 11\n" * 99)[:-9])
    assert "not a whole gzip file" in ws.fails("render", "a.trace.gz", "-d", "st7789-240x240", "-o", "a.png")


def test_send_says_why_a_simulated_panel_stays_dark(ws):
    said = ws.run("send", "pixels <FC 00 00>", "-d", "st7789-240x240", "-p", "sim:m").stderr
    assert "asleep; send the start stream first" in said


class Viewer:
    """Answers the test card's questions from the picture alone, as a person does."""

    def __init__(self):
        self.edge = -1
        self.asked = []

    def answer(self, prompt, picture):
        self.asked.append(prompt)
        if "lowest" in prompt:
            return self.lowest_mark(picture, [int(mark) for mark in re.findall(r"\d+", prompt.splitlines()[-1])])
        if "panel show" in prompt:
            return 1
        if "is the F" in prompt:
            return 1 if max(picture.getcolors(1 << 16))[1] != WHITE else 2
        # Noise has pixels of any colour, but no blocks of one.
        blocks = picture.reduce(2)
        red, green = box_of(blocks, RED), box_of(blocks, (0, 162, 0))
        if "patch with the R" in prompt:
            return 1 if self.has_r(picture, red) else 2
        if "F look" in prompt:
            return 1 + (red[0] > green[0]) + 2 * (box_of(blocks, WHITE)[1] >= green[1])
        lined = ImageOps.expand(ImageOps.crop(picture, 1), 1, WHITE)
        return 1 if same(picture, lined) else 2

    @staticmethod
    def has_r(picture, half_box):
        """Of the letters R and B, only the B is the same upside down."""
        x, y, width, height = (2 * value for value in half_box)
        letter = picture.crop((x, y, x + width, y + height)).point(lambda level: level == 255 and 255).getchannel("G")
        letter = letter.crop(letter.getbbox())
        return letter != ImageOps.flip(letter)

    def lowest_mark(self, picture, marks):
        """The marks stand at the left, one to a row, and the row of each follows that of the next lower one."""
        for turns in range(4):
            upright = picture.rotate(90 * turns, expand=True)
            rows = [upright.crop((0, y, upright.width, y + 10)) for y in range(upright.height - 10)]
            places = {x for row in rows for x in range(row.width)
                      if row.getpixel((x, 0)) == YELLOW and row.crop((x, 0, x + 1, 10)).getcolors() == [(10, YELLOW)]
                      and WHITE in row.crop((x + 4, 0, x + 10, 10)).getdata()
                      and WHITE not in row.crop((x - 4, 0, x + 4, 10)).getdata()}
            if places:
                # The marks that are seen are the highest ones.
                return marks[-len(places)]
        raise AssertionError("no mark is seen")


def go_through_the_card(ws, device):
    viewer = Viewer()
    with ws.start("testcard", "-d", device, "-p", "sim:m", "-o", "mine.yaml", stdin=subprocess.PIPE,
                  stderr=subprocess.DEVNULL) as process:
        prompt = ""
        while letter := process.stdout.read(1):
            prompt += letter
            if prompt.endswith("cannot tell: "):
                print(viewer.answer(prompt, ws.picture("m/screen.png")), file=process.stdin, flush=True)
                prompt = ""
    assert process.returncode == 0
    return viewer.asked


@pytest.mark.parametrize("believed, truth", [
    ("st7735-128x160-black", "extends: st7735-128x160-green"),
    ("st7735-128x160-green", "extends: st7735-128x160-black"),
    ("st7735-80x160-tn", "extends: st7735-80x160-ips"),
    ("st7735-128x128", "{extends: st7735-128x128, memory: 132x162, offset: [2, 3]}"),
    ("st7789-135x240", "{extends: st7789-135x240, offset: [47, 29], mirror_x: true, invert: false}"),
    ("ili9341-240x320", "{extends: ili9341-240x320, mirror_x: false, mirror_y: true, color_order: rgb}")])
def test_the_card_turns_what_is_seen_into_a_device_file_that_serves_the_module(ws, believed, truth):
    ws.write("m/device.yaml", truth)
    go_through_the_card(ws, believed)
    items = [{"rect": {"width": "100%", "height": "100%"}}, {"rect": {"x": 3, "width": 9, "height": 5, "fill": "red"}}]
    for rotation in (0, 90, 180, 270):
        ws.build(items, device="mine.yaml", settings={"rotation": rotation}, flags=["--optimize", "none"])
        trace = (ws / "out/start.trace").read_text() + (ws / "out/screens/s.trace").read_text()
        assert same(ws.render(trace, "m/device.yaml", "--rotation", rotation), ws.picture())


def test_a_module_that_is_as_its_model_says_needs_no_ruler_and_no_key(ws):
    assert len(go_through_the_card(ws, "st7735-80x160-ips")) == 5
    assert yaml.safe_load((ws / "mine.yaml").read_text()) == {"panelc": 1, "extends": "st7735-80x160-ips"}


def test_complaints_can_be_given_as_flags(ws):
    answers = ["picture=blank", "negative=yes", "colors=swapped", "mirror=left-right", "top=38"]
    ws.run("testcard", "-d", "st7789-135x240", "-o", "d.yaml", *(f"--answer={answer}" for answer in answers))
    assert yaml.safe_load((ws / "d.yaml").read_text()) == {
        "panelc": 1, "extends": "st7789-135x240", "spi_mode": 3, "bus_hz": 4000000, "invert": False,
        "color_order": "bgr", "mirror_x": True, "offset": [53, 38]}


def test_a_panel_that_stays_blank_is_tried_again_and_then_gets_advice(ws):
    said = ws.run("testcard", "-d", "st7789-240x320", "-p", "sim:m", "-o", "d.yaml", input="2\n2\n", status=3)
    assert said.stdout.count("What does the panel show?") == 2 and "backlight" in said.stderr
    assert not (ws / "d.yaml").exists()


def test_a_round_panel_is_previewed_round(ws):
    ws.build([], device="gc9a01-240x240", screen={"background": "red"})
    preview = Image.open(ws / "out/screens/s.png")
    assert [preview.getpixel(place)[3] for place in ((0, 0), (34, 34), (36, 36), (0, 120), (239, 239))] == [
        0, 0, 255, 255, 0]
    assert re.search(r'class="bezel[^"]* round"', (ws / "out/index.html").read_text())
