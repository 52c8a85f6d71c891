"""Pictures in the microcontroller's flash, for the bare controllers."""

import math
import random
import re

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageStat

from helpers import BODY, ROOT, same

TFT = "st7735-128x160-black"
OLED = "ssd1306-128x64"
PROGRAMS = ROOT / "tests/e2e/programs"


def arrays(ws, kind=r"(?:FAR_)?"):
    bodies = re.findall(rf"PANELC_{kind}DATA\(\w+\) = \{{(.*?)\}}", (ws / "out/p.h").read_text(), re.S)
    return [[int(word, 0) for word in re.findall(r"\w+", body)] for body in bodies]


def layer_bytes(ws):
    return sum(map(len, arrays(ws, "FAR_")))


def write_photo(ws, size):
    chance = random.Random(1)
    coarse = Image.frombytes("RGB", (6, 5), chance.randbytes(90)).resize(size, Image.BICUBIC)
    grain = Image.frombytes("RGB", size, chance.randbytes(3 * math.prod(size))).filter(ImageFilter.BoxBlur(1))
    photo = Image.blend(coarse, grain, 0.25)
    photo.save(ws / "photo.png")
    return photo


def showing(file, **keys):
    """The keys of a description whose screen is just this picture."""
    return {"items": [{"image": "i"}], "images": {"i": {"file": file, **keys}}}


def psnr(a, b):
    return 10 * math.log10(3 * 255 ** 2 / sum(rms ** 2 for rms in ImageStat.Stat(ImageChops.difference(a, b)).rms))


def patchwork():
    """Has every kind of token, in every length."""
    chance = random.Random(2)
    picture = Image.new("RGB", (320, 240))
    draw = ImageDraw.Draw(picture)
    colors = [tuple(chance.randbytes(3)) for _ in range(12)]
    for step in range(260):
        x, y = chance.randrange(320), chance.randrange(200)
        box = (x, y, x + chance.randrange(1, 120), y + chance.randrange(1, 9))
        if step % 5 == 0:
            draw.ellipse(box, chance.choice([*colors, tuple(chance.randbytes(3))]))
        elif step % 5 == 1:
            draw.text((x, y), str(chance.random())[:6], chance.choice(colors[:2]))
        elif step % 5 == 2:
            picture.paste(Image.frombytes("RGB", (11, 1), chance.randbytes(33)), (x, y))
        else:
            picture.paste(picture.crop(box), (chance.randrange(320), chance.randrange(200)))
    picture.paste(picture.crop((0, 100, 320, 102)).resize((320, 20), Image.NEAREST), (0, 210))
    return picture


# The AVR's own decoder cannot cross a boundary of 64 KB, so there the portable one has to take over.
@pytest.mark.parametrize("mcu, address", [("atmega328p", None), ("atmega2560", 0x1A000), ("atmega2560", 0x1F800)])
def test_an_avr_reads_any_stretch_of_a_picture(ws, mcu, address):
    patchwork().save(ws / "art.png")
    ws.build(**showing("art.png", dither="none"), device="ili9341-240x320", settings={"rotation": 90})
    [layer] = arrays(ws, "FAR_")
    shown = ws.picture()
    chance = random.Random(3)
    stretches = [(x, y, min(step, 320 - x)) for y in range(240) for step in [chance.choice([320, 48, 37])]
                 for x in range(0, 320, step)]
    for y in range(0, 240, 2):
        stretches.append((chance.randrange(300), chance.choice([y, y, y, chance.randrange(240)]), 1 + y % 20))
    total = 0
    for left, y, count in stretches:
        for red, green, blue in shown.crop((left, y, left + count, y + 1)).getdata():
            for byte in (red >> 3 << 11 | green >> 2 << 5 | blue >> 3).to_bytes(2, "big"):
                total = (total * 31 + byte) % 65536
    place = '__attribute__((used, section(".layer")))' if address else "PROGMEM"
    ws.write("layer.h", f"""#define SUM {total}U
        const uint8_t layer[] {place} = {{{str(layer)[1:-1]}}};
        const uint16_t stretches[] PROGMEM = {{{", ".join(str(n) for s in stretches for n in s)}, 0, 0, 0}};""")
    ws.tool("gcc", "-O2", PROGRAMS / "avr_cycles.c", "-lsimavr", "-lelf", "-o", "avr_cycles")
    ws.tool("avr-gcc", f"-mmcu={mcu}", "-std=c99", "-Os", "-I.", "-Iout", PROGRAMS / "read_layer.c", "-o", "read.elf",
            *([f"-Wl,--section-start=.layer={address:#x}"] if address else []))
    ws.tool("avr-objcopy", "-O", "binary", "-j", ".text", "-j", ".data", "-j", ".layer", "read.elf", "read.bin")
    ws.tool("./avr_cycles", "read.bin", mcu)


@pytest.mark.parametrize("device, rotation", [(TFT, 0), ("ili9488-320x480", 90)])
def test_a_photo_fills_its_budget_and_the_report_tells_its_loss(ws, device, rotation):
    photo = write_photo(ws, (96, 64))
    qualities = []
    for budget in (600, 2500):
        [screen] = ws.build(**showing("photo.png", max_bytes=budget), device=device,
                            settings={"rotation": rotation})["screens"]
        assert 0.9 * budget < layer_bytes(ws) <= budget
        assert not screen["exact"]
        assert screen["psnr_db"] == pytest.approx(psnr(photo, ws.picture().crop((0, 0, 96, 64))), abs=0.06)
        qualities.append(screen["psnr_db"])
    assert 22 < qualities[0] < qualities[1] - 3


@pytest.mark.parametrize("rotation", [0, 90])
def test_a_one_bit_picture_keeps_to_its_budget(ws, rotation):
    write_photo(ws, (64, 64))
    [screen] = ws.build(**showing("photo.png", max_bytes=130), device=OLED,
                        settings={"rotation": rotation})["screens"]
    assert layer_bytes(ws) <= 130 and not screen["exact"]
    assert len(ws.picture().crop((0, 0, 64, 64)).getcolors()) == 2


def test_a_picture_that_fits_stays_exact(ws):
    write_photo(ws, (40, 40))
    ws.build(**showing("photo.png"), device=TFT)
    exact, size = ws.picture(), layer_bytes(ws)
    assert ws.build(**showing("photo.png", max_bytes=size), device=TFT)["screens"][0]["exact"]
    assert same(ws.picture(), exact)
    assert not ws.build(**showing("photo.png", max_bytes=size - 2), device=TFT)["screens"][0]["exact"]


def test_the_budget_of_a_screen_counts_its_widgets_and_all_its_pictures(ws):
    write_photo(ws, (64, 48))
    ws.build([], device=TFT, panelc=2)
    empty = sum(map(len, arrays(ws)))
    items = [{"image": {"file": "photo.png"}}, {"image": {"file": "photo.png", "x": 30, "y": 60}},
             {"field": {"name": "t", "type": "number", "max": 4, "y": 20}}, {"text": {"value": "Oven", "y": 22}}]
    ws.build(items, device=TFT, fonts=BODY, screen={"max_bytes": 4000}, panelc=2)
    assert 3500 < sum(map(len, arrays(ws))) - empty <= 4000


def test_a_budget_that_cannot_be_met_is_an_error(ws):
    write_photo(ws, (64, 48))
    assert "32 bytes of flash leave no room" in ws.build_fails(**showing("photo.png", max_bytes=32), device=TFT)
    assert "bytes without its pictures, and 'max_bytes' is 100" in ws.build_fails(
        [{"image": {"file": "photo.png"}}, {"text": "Temperature"}], device=TFT, fonts=BODY,
        screen={"max_bytes": 100})
