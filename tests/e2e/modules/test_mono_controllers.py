"""The SSD1306, SH1106, PCD8544 and HD44780, against traces of other people's drivers."""

import csv
import os
import re

import pytest
from PIL import Image

from helpers import BODY, eventually, same

# The index's names for the rules that a driver bends, and ours.
WARNING_FOR = {"range": "operand", "reset": "short-reset", "mode": "mode", "foreign": "foreign"}


def traces_of(data, chip):
    with open(data / "controllers/index.tsv") as index:
        rows = [row for row in csv.DictReader(index, delimiter="\t") if row["module"].startswith(chip)]
    assert rows
    return [{**row, "trace": data / "controllers" / row["trace"], "expected": data / "controllers" / row["expected"],
             "device": row["module"].replace("_", "-")} for row in rows]


def warnings_in(said):
    return set(re.findall(r"\[([a-z-]+)\]$", said, re.M))


@pytest.mark.parametrize("chip", ["ssd1306", "sh1106", "pcd8544"])
def test_each_trace_gives_its_picture_and_only_its_warnings(ws, data, chip):
    for row in traces_of(data, chip):
        said = ws.run("render", row["trace"], "-d", row["device"], "--rotation", 90 * int(row["turn"]), "-o", "a.png")
        assert same(ws.picture("a.png"), Image.open(row["expected"])), row["trace"]
        assert warnings_in(said.stderr) == {WARNING_FOR[bent] for bent in row["bends"].split(",") if bent != "-"}


def dots_of_cell(picture, x, y):
    dark = picture.crop((6 * x + 1, 9 * y + 1, 6 * x + 6, 9 * y + 9)).convert("L").point(lambda level: level == 0)
    return bytes(sum(dark.getpixel((column, row)) << 4 - column for column in range(5)) for row in range(8))


def test_each_character_trace_gives_its_text_and_custom_character(ws, data):
    for row in traces_of(data, "hd44780"):
        *lines, custom = row["expected"].read_text().splitlines()
        for output in ("a.txt", "a.png"):
            ws.run("render", row["trace"], "-d", row["device"], "-o", output, "--strict")
        assert (ws / "a.txt").read_text().splitlines() == [line[1:-1] for line in lines]
        assert dots_of_cell(ws.picture("a.png"), lines[1].index("②") - 1, 1) == bytes.fromhex(custom.split(":")[1])


@pytest.mark.parametrize("chip", ["ssd1306", "sh1106", "pcd8544", "hd44780"])
def test_a_listing_can_be_sent_again(ws, data, chip):
    row = traces_of(data, chip)[1]
    start = "wait 50\n" if chip == "hd44780" else "reset\n"
    ws.write("words", start + ws.run("disasm", row["trace"], "-d", row["device"]).stdout)
    ws.run("send", "--file", "words", "-d", row["device"], "-p", "sim:m")
    ws.run("render", row["trace"], "-d", row["device"], "-o", "a.png")
    assert same(ws.picture("m/screen.png"), ws.picture("a.png"))


def test_a_driver_for_the_other_chip_shows_the_known_faults(ws, data):
    def rendered(name, device):
        ws.said = ws.run("render", data / f"controllers/{name}.trace", "-d", device, "-o", "a.png").stderr
        return ws.picture("a.png"), Image.open(data / f"controllers/{name}.png")
    shown, wanted = rendered("ssd1306_128x64_u8g2_i2c_paged", "sh1106-128x64")
    assert same(shown.crop((0, 0, 126, 64)), wanted.crop((2, 0, 128, 64))) and "noise" in warnings_in(ws.said)
    shown, wanted = rendered("ssd1306_128x64_luma_i2c", "sh1106-128x64")
    assert not same(shown, wanted) and {"foreign", "noise", "past-edge"} <= warnings_in(ws.said)
    shown, _ = rendered("sh1106_128x64_u8g2_i2c_winstar", "ssd1306-128x64")
    assert shown.getbbox() is None and "dark" in warnings_in(ws.said)
    shown, _ = rendered("ssd1306_128x32_u8g2_i2c", "ssd1306-128x64")
    assert [shown.crop((0, y, 128, y + 1)).getbbox() is not None for y in range(64)] == [False, True] * 32


@pytest.mark.parametrize("device, trace", [
    ("ssd1306-128x32", "ssd1306_128x32_adafruit_i2c"), ("sh1106-128x64", "sh1106_128x64_u8g2_i2c"),
    ("pcd8544-84x48", "pcd8544_84x48_u8g2")])
def test_our_pixel_bytes_are_those_of_a_driver(ws, data, device, trace):
    def pixels(text):
        return bytes.fromhex("".join(re.findall(r"^(?:D|I 3C 40) (.*)", text, re.M)))
    ws.build([{"image": {"file": str(data / f"controllers/{trace}.png")}}], device=device)
    ours = pixels((ws / "out/screens/s.trace").read_text())
    assert len(ours) == ws.picture().width * ws.picture().height // 8
    assert pixels((data / f"controllers/{trace}.trace").read_text()).endswith(ours)


@pytest.mark.parametrize("device, size", [("sh1106-128x64", (128, 64)), ("ssd1306-72x40", (72, 40)),
                                          ("pcd8544-84x48", (84, 48))])
@pytest.mark.parametrize("rotation", [90, 180, 270])
def test_a_rotated_screen_lies_turned_on_the_glass(ws, device, size, rotation):
    ws.build([{"text": "F"}], device=device, fonts=BODY, settings={"rotation": rotation})
    ws.run("upload", "out/p.panel", "--show", "s", "--port", "sim:m")
    glass = ws.picture("m/screen.png")
    assert glass.size == size and same(glass, ws.picture().rotate(-rotation, expand=True))


@pytest.mark.parametrize("device", ["ssd1306-128x64", "pcd8544-84x48", "hd44780-16x2"])
def test_bare_bytes_are_refused(ws, device):
    ws.write("a.bin", b"\xAF")
    assert ".trace" in ws.fails("disasm", "a.bin", "-d", device)


def test_simulate_takes_a_trace_on_its_terminal(ws, data):
    row = traces_of(data, "ssd1306")[0]
    with ws.module(row["device"]) as process:
        with open(ws / "tty", "wb", opener=lambda path, flags: os.open(path, flags | os.O_NOCTTY)) as terminal:
            terminal.write(b"no event\n" + row["trace"].read_bytes())
        eventually(lambda: same(ws.picture("tty.state/screen.png"), Image.open(row["expected"])))
    assert warnings_in(process.complaints) == {"junk", "operand"}
