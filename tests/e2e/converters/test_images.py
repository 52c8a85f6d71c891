import io
import random
import zlib

import png
import pytest
from PIL import Image, ImageDraw, ImageOps

from helpers import CHIP, box_of, largest_difference, same

CONVERT = "/usr/bin/convert"
RED, GREEN, BLUE, WHITE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255), (0, 0, 0)


def noise(size, seed=1):
    return Image.frombytes("RGB", size, random.Random(seed).randbytes(3 * size[0] * size[1]))


def corners():
    picture = Image.new("RGB", (2, 2))
    picture.putdata([RED, GREEN, BLUE, WHITE])
    return picture


def converted(ws, source, *flags):
    if isinstance(source, Image.Image):
        source.save(ws / "in.png")
        source = "in.png"
    ws.stderr = ws.run("image", source, "-o", "seen.png", *flags).stderr
    return ws.picture("seen.png")


def packed(ws, picture, *flags):
    picture.save(ws / "in.png")
    return ws.run("image", "in.png", "-o", "-", *flags, text=False).stdout


def over(picture, color):
    return Image.alpha_composite(Image.new("RGBA", picture.size, color), picture.convert("RGBA"))


def test_every_png_of_the_suite_agrees_with_pypng(ws, data):
    files = sorted((data / "formats/pngsuite").glob("*.png"))
    ws.run("image", *files, "-o", "all/", "--type", "png", "--background", "#f0f")
    assert len(files) > 150
    for file in files:
        reader = png.Reader(filename=str(file))
        reader.preamble()
        reader.sbit = None
        width, height, rows, info = reader.asRGBA()
        top = 2 ** info["bitdepth"] - 1
        expected = Image.frombytes("RGBA", (width, height), bytes(round(v * 255 / top) for row in rows for v in row))
        assert largest_difference(ws.picture(f"all/{file.name}"), over(expected, "#f0f")) <= 1, file.name


def test_every_other_sample_agrees_with_imagemagick(ws, data):
    files = [file for folder in ("bmpsuite", "exif", "misc") for file in sorted((data / "formats" / folder).iterdir())
             if not file.name.startswith(("SOURCES", "LICENSE"))]
    assert len(files) > 40
    for file in files:
        ws.tool(CONVERT, file, "-coalesce", "-auto-orient", "-colorspace", "sRGB", "-background", "#f0f", "-alpha",
                "remove", "+repage", "-depth", "8", "rgb:peer.raw")
        ours = converted(ws, file, "--background", "#f0f", "--frame", "all")
        peer = (ws / "peer.raw").read_bytes()
        assert len(peer) == 3 * ours.width * ours.height
        assert largest_difference(ours, Image.frombytes("RGB", ours.size, peer)) <= 1, file.name


@pytest.mark.parametrize("name, options", [
    ("a.png", []), ("a.png", ["-depth", "16", "-interlace", "PNG", "-define", "png:bit-depth=16"]), ("a.bmp", []),
    ("a.bmp", ["-colors", "16", "-compress", "RLE"]), ("a.gif", ["-interlace", "GIF"]), ("a.tga", []),
    ("a.tga", ["-compress", "RLE"]), ("a.ppm", []), ("a.ppm", ["-compress", "none"]), ("a.pgm", ["-depth", "16"]),
    ("a.pgm", ["-depth", "4"]), ("a.pbm", []), ("a.xbm", []), ("a.webp", ["-define", "webp:lossless=true"]),
    ("a.jpg", []), ("a.jpg", ["-interlace", "JPEG"]), ("a.jpg", ["-colorspace", "CMYK"]),
    ("a.jpg", ["-colorspace", "Gray"])])
def test_a_format_is_known_by_its_content_and_refused_when_truncated(ws, name, options):
    noise((21, 13)).save(ws / "noise.png")
    ws.tool(CONVERT, "noise.png", "-orient", "TopLeft", *options, name)
    ws.tool(CONVERT, name, "-colorspace", "sRGB", "-depth", "8", "peer.ppm")
    content = (ws / name).read_bytes()
    assert largest_difference(converted(ws, ws.write("misnamed.dat", content)), ws.picture("peer.ppm")) <= 1
    assert ("approximate" in ws.stderr) == ("CMYK" in options)
    for size in (len(content) // 2, len(content) * 9 // 10):
        assert "cut.dat: error:" in ws.fails("image", ws.write("cut.dat", content[:size]).name, "-o", "cut.png")
    assert not (ws / "cut.png").exists()


def test_a_damaged_svg_is_named(ws):
    """The rest of the message is librsvg's, so this is no case."""
    assert "damaged" in ws.fails("image", ws.write("x.png", b"<svg xmlns="), "-o", "x.bin", "--format", "mono")


@pytest.mark.parametrize("orientation", range(1, 9))
def test_exif_orientation_comes_before_resizing(ws, orientation):
    exif = Image.Exif()
    exif[0x112] = orientation
    corners().resize((320, 160), Image.NEAREST).save(ws / "a.jpg", exif=exif, quality=95)
    expected = ImageOps.exif_transpose(Image.open(ws / "a.jpg"))
    seen = converted(ws, "a.jpg", "--size", "20x")
    assert seen.size == (20, 20 * expected.height // expected.width)
    assert largest_difference(seen.resize((2, 2), Image.NEAREST), expected.resize((2, 2), Image.NEAREST)) < 9


def test_gif_frames_are_composed(ws):
    ws.tool(CONVERT, "-dispose", "none", "-delay", "5", "-size", "4x1", "xc:red", "-dispose", "previous", "-size",
            "1x1", "-page", "+1+0", "xc:lime", "-dispose", "background", "-page", "+2+0", "xc:blue", "-dispose", "none",
            "-page", "+3+0", "xc:white", "a.gif")
    assert list(converted(ws, "a.gif", "--frame", "all").getdata()) == [
        RED, RED, RED, RED, RED, GREEN, RED, RED, RED, RED, BLUE, RED, RED, RED, BLACK, WHITE]
    assert converted(ws, "a.gif", "--frame", "2").getpixel((2, 0)) == BLUE
    assert list(converted(ws, "a.gif").getdata()) == [RED] * 4


def test_svg_is_drawn_at_the_target_size(ws):
    ws.write("a.svg", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2">'
                      '<path d="M1 0h1v1H1z" fill="red"/></svg>')
    seen = converted(ws, "a.svg", "--size", "200x")
    assert box_of(seen, RED) == (50, 0, 50, 50) and len(seen.getcolors()) == 2


@pytest.mark.parametrize("flags, pixels", [
    (["--rotate", "90"], [BLUE, RED, WHITE, GREEN]), (["--flip", "horizontal"], [GREEN, RED, WHITE, BLUE]),
    (["--flip", "vertical"], [BLUE, WHITE, RED, GREEN]), (["--crop", "1x2+1+0"], [GREEN, WHITE]),
    (["--invert"], [(0, 255, 255), (255, 0, 255), (255, 255, 0), BLACK]),
    (["--threshold", "50"], [WHITE, WHITE, BLACK, WHITE]), (["--brightness", "-100"], [BLACK] * 4),
    (["--contrast", "-100"], [(128, 128, 128)] * 4),
    (["--size", "4x2", "--background", "white"], [WHITE, RED, GREEN, WHITE, WHITE, BLUE, WHITE, WHITE]),
    (["--size", "4x2", "--fit", "stretch", "--filter", "nearest"], [RED, RED, GREEN, GREEN, BLUE, BLUE, WHITE, WHITE]),
    (["--size", "2x1", "--fit", "cover"], [RED, GREEN])])
def test_transforms_are_the_same_as_flags_and_as_keys(ws, flags, pixels):
    assert list(converted(ws, corners(), *flags).getdata()) == pixels
    keys = dict(zip((flag[2:] for flag in flags[::2]), flags[1::2] or [True]))
    ws.build([{"image": "p"}], images={"p": {"file": "in.png", **keys}})
    seen = ws.picture("seen.png")
    assert largest_difference(ws.picture().crop((0, 0, *seen.size)), seen) <= 4


def test_rows_are_padded_and_read_back(ws):
    assert len(packed(ws, noise((17, 13)), "--format", "mono")) == 39
    for name in ("mono", "mono-pages", "rgb222", "rgb332", "rgb565", "rgb666", "rgb888"):
        order = ["--byte-order", "little", "--bit-order", "lsb", "--channel-order", "bgr"]
        shown = converted(ws, noise((21, 11)), "--format", name)
        for output in ("a.bin", "a.h"):
            ws.run("image", "in.png", "-o", output, "--format", name, *order)
            assert same(converted(ws, output, "--from", name, "--from-size", "21x11", *order), shown)


def test_undithered_levels_are_the_nearest(ws):
    ramp = Image.frombytes("L", (256, 1), bytes(range(256)))
    expected = bytes(round(v * 63 / 255) for v in range(256) for _ in range(3))
    assert packed(ws, ramp, "--format", "rgb666", "--dither", "none") == expected


def test_a_set_bit_is_light_except_on_dark_ink(ws):
    white = Image.new("RGB", (8, 1), "white")
    assert packed(ws, white, "--format", "mono") == b"\xff"
    assert packed(ws, white, "--format", "mono", "--invert") == b"\x00"
    assert packed(ws, Image.new("RGB", (1, 8)), "--device", "sgd-a") == b"\xff"
    assert converted(ws, noise((400, 100)), "--device", CHIP).size == (160, 40)


def test_alpha_is_applied_before_the_threshold(ws):
    icon = Image.new("LA", (8, 8))
    ImageDraw.Draw(icon).rectangle((2, 2, 5, 5), (0, 255))
    assert box_of(converted(ws, icon, "--format", "mono", "--background", "white"), BLACK) == (2, 2, 4, 4)
    assert set(packed(ws, icon, "--format", "rgb332", "--transparent")) == {0, 1}


def test_auto_dithers_photos_and_leaves_art_clean(ws, data):
    files = sorted((data / "pictures").glob("*.png"))
    assert {file.name.startswith("photo") for file in files} == {True, False}
    for file in files:
        plain = converted(ws, file, "--format", "rgb332", "--dither", "none")
        assert same(converted(ws, file, "--format", "rgb332"), plain) != file.name.startswith("photo"), file.name


def test_standard_input_and_output(ws):
    stream = io.BytesIO()
    corners().save(stream, "PNG")
    result = ws.run("image", "-", "-o", "-", "--format", "rgb332", input=stream.getvalue(), text=False)
    assert result.stdout == b"\xe0\x1c\x03\xff"


def test_several_inputs_each_get_their_own_output(ws):
    pictures = {f"p{seed}.png": noise((9, 9), seed) for seed in range(6)}
    for name, picture in pictures.items():
        picture.save(ws / name)
    ws.run("image", *pictures, "-o", "all/", "--type", "png")
    assert all(same(ws.picture(f"all/{name}"), picture) for name, picture in pictures.items())


@pytest.mark.parametrize("name", ["1", "rpm-needle", "class", "a*", "grüß ??", "end\\"])
def test_a_header_compiles_whatever_the_file_is_called(ws, name):
    corners().save(ws / f"{name}.png")
    ws.run("image", f"{name}.png", "-o", "h/", "--type", "h", "--format", "rgb565")
    ws.write("a.c", (ws / f"h/{name}.h").read_bytes())
    for compiler in (["gcc", "-std=c99"], ["g++", "-std=c++11", "-xc++"], ["avr-gcc", "-std=c99", "-mmcu=atmega328p"]):
        ws.tool(*compiler, "-Wall", "-Wextra", "-pedantic", "-Werror", "-c", "a.c")


def test_on_avr_a_header_is_in_flash_or_refused_with_its_size(ws):
    noise((84, 48)).save(ws / "a.png")
    ws.write("a.c", '#include "a.h"\nconst void *use(void) { return a + A_WIDTH + A_HEIGHT + A_SIZE / 2; }')
    ws.run("image", "a.png", "-o", "a.h", "--format", "mono-pages")
    assert "panelc image a.png --format mono-pages" in (ws / "a.h").read_text()
    assert ".progmem" in ws.tool("avr-gcc", "-mmcu=atmega328p", "-S", "-o-", "a.c").stdout
    ws.run("image", "a.png", "-o", "a.h", "--format", "rgb565", "--size", "128x128")
    assert "32768 bytes" in ws.tool("avr-gcc", "-mmcu=atmega2560", "-c", "a.c", status=1).stderr


def test_a_png_from_an_ios_bundle_keeps_its_colours(ws):
    def chunk(name, data):
        return len(data).to_bytes(4, "big") + name + data + zlib.crc32(name + data).to_bytes(4, "big")
    # Blue first, premultiplied, and deflated without a header.
    pixels = zlib.compress(bytes([0, 0, 0, 255, 255, 128, 0, 0, 128]))[2:-4]
    ws.write("a.png", b"\x89PNG\r\n\x1a\n" + chunk(b"CgBI", b"P\0 \2")
             + chunk(b"IHDR", bytes([0, 0, 0, 2, 0, 0, 0, 1, 8, 6, 0, 0, 0])) + chunk(b"IDAT", pixels + bytes(4))
             + chunk(b"IEND", b""))
    plain = Image.new("RGBA", (2, 1))
    plain.putdata([(255, 0, 0, 255), (0, 0, 255, 128)])
    assert same(converted(ws, "a.png"), converted(ws, plain))
