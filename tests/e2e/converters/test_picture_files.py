"""What a picture's file says besides its pixels: profiles, orientation, frames and its end."""
import io
import random
import struct

import pytest
from PIL import Image, ImageCms, ImageOps

from helpers import largest_difference, same

SRGB = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
# With the primaries exchanged, red stands for blue.
SWAPPED = SRGB.replace(b"rXYZ", b"....").replace(b"bXYZ", b"rXYZ").replace(b"....", b"bXYZ")


def seen(ws, content, *flags):
    ws.stderr = ws.run("image", ws.write("in.dat", content), "-o", "seen.png", *flags).stderr
    return ws.picture("seen.png")


def saved(picture, kind, **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def noise(size, seed=1):
    return Image.frombytes("RGB", size, random.Random(seed).randbytes(3 * size[0] * size[1]))


def tagged(picture, kind, profile):
    if kind == "GIF":
        plain = saved(picture, kind)
        end = 13 + 3 * (2 << (plain[10] & 7))
        blocks = b"".join(bytes([len(profile[i:i + 255])]) + profile[i:i + 255] for i in range(0, len(profile), 255))
        return plain[:end] + b"\x21\xff\x0bICCRGBG1012" + blocks + b"\0" + plain[end:]
    if kind == "BMP":
        rows = saved(picture, kind)[54:]
        header = struct.pack("<IiiHH40x4s52xII4x", 124, *picture.size, 1, 24, b"DEBM", 124 + len(rows), len(profile))
        return b"BM" + struct.pack("<I4xI", 138 + len(rows) + len(profile), 138) + header + rows + profile
    return saved(picture, kind, icc_profile=profile, lossless=True)


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "WEBP", "GIF", "BMP"])
def test_a_profile_is_converted_and_srgb_changes_nothing(ws, kind):
    got = seen(ws, tagged(Image.new("RGB", (8, 8), (200, 100, 50)), kind, SWAPPED))
    assert largest_difference(got, Image.new("RGB", (8, 8), (50, 100, 200))) <= 2 and ws.stderr == ""
    plain = seen(ws, saved(noise((16, 16)), kind, lossless=True))
    assert same(seen(ws, tagged(noise((16, 16)), kind, SRGB)), plain) and ws.stderr == ""
    assert same(seen(ws, tagged(noise((16, 16)), kind, SWAPPED[:100])), plain) and "[color-profile]" in ws.stderr


def test_a_profile_keeps_alpha_and_may_be_grey(ws):
    half = saved(Image.new("RGBA", (2, 2), (255, 0, 0, 128)), "PNG", icc_profile=SWAPPED)
    assert seen(ws, half).getpixel((0, 0)) == (0, 0, 128)
    tags = struct.pack(">I4sII4s4xI", 1, b"kTRC", 144, 12, b"curv", 0)
    linear = struct.pack(">I", 128 + len(tags)) + SRGB[4:16] + b"GRAY" + SRGB[20:128] + tags
    assert seen(ws, saved(Image.new("L", (2, 2), 128), "PNG", icc_profile=linear)).getpixel((0, 0)) == (188,) * 3


def test_cmyk_is_converted_by_its_profile(ws):
    # A table of Lab colours for the 16 mixtures of full inks, in which each ink darkens by its own amount.
    table = b"".join(bytes([255 - 20 * c - 40 * m - 60 * y - 130 * k, 128 - 30 * c + 40 * m, 128 + 50 * y])
                     for c in (0, 1) for m in (0, 1) for y in (0, 1) for k in (0, 1))
    ramp = bytes(range(256))
    lut = struct.pack(">4s4x3Bx9I", b"mft1", 4, 3, 2, *[65536, 0, 0, 0] * 2, 65536) + 4 * ramp + table + 3 * ramp
    tags = struct.pack(">I4sII", 1, b"A2B0", 144, len(lut)) + lut
    profile = struct.pack(">I4xI", 128 + len(tags), 0x02100000) + b"prtrCMYKLab " + SRGB[24:128] + tags
    for inks in [(0, 0, 0, 0), (255, 0, 0, 0), (0, 200, 90, 0), (30, 0, 0, 220)]:
        picture = Image.new("CMYK", (8, 8), inks)
        wanted = ImageCms.profileToProfile(picture, io.BytesIO(profile), io.BytesIO(SRGB), outputMode="RGB")
        got = seen(ws, saved(picture, "JPEG", icc_profile=profile, quality=100))
        assert largest_difference(got, wanted) <= 2 and ws.stderr == ""


@pytest.mark.parametrize("kind", ["PNG", "WEBP"])
def test_exif_turns_other_formats_too(ws, kind):
    for orientation in range(1, 9):
        exif = Image.Exif()
        exif[0x112] = orientation
        content = saved(noise((6, 4)), kind, exif=exif, lossless=True)
        assert same(seen(ws, content), ImageOps.exif_transpose(Image.open(io.BytesIO(content))).convert("RGB"))


@pytest.mark.parametrize("kind, mark, options", [
    ("GIF", 1, {}), ("JPEG", 2, {}), ("JPEG", 2, {"progressive": True})])
def test_only_the_end_mark_may_be_missing(ws, kind, mark, options):
    content = saved(noise((24, 16)), kind, **options)
    assert same(seen(ws, content), seen(ws, content[:-mark])) and ws.stderr == ""
    scans = [at for at in range(len(content)) if content[at:at + 2] in (b"\xff\xda", b"\xff\xc4")]
    sizes = {*scans, *range(len(content) - 9, len(content) - 3)}
    cuts = [ws.write(f"{size}.dat", content[:size]).name for size in sizes]
    assert ws.fails("image", *cuts, "-o", "cut/", "--type", "png").count("error:") == len(cuts)


def test_an_animation_without_its_trailer_may_have_lost_frames(ws):
    content = saved(noise((4, 4)), "GIF", save_all=True, append_images=[noise((4, 4), 2)])
    assert seen(ws, content[:-1], "--frame", "all").size == (4, 8) and "[unfinished-file]" in ws.stderr


@pytest.mark.parametrize("options", [
    {}, {"disposal": 1}, {"disposal": [0, 2, 0]}, {"blend": 1}, {"default_image": True}])
def test_animated_png_is_composed(ws, options):
    frames = [noise((6, 5)).convert("RGBA") for _ in range(3)]
    frames[1].paste("red", (1, 1, 3, 3))
    frames[2].paste("blue", (3, 2, 5, 5))
    sheet = seen(ws, saved(frames[0], "PNG", save_all=True, append_images=frames[1:], **options), "--frame", "all")
    shown = frames[1:] if "default_image" in options else frames
    assert sheet.tobytes() == b"".join(frame.convert("RGB").tobytes() for frame in shown) and ws.stderr == ""


@pytest.mark.parametrize("kind", ["PNG", "WEBP", "GIF"])
def test_a_frame_without_a_delay_stays_as_long_as_in_a_browser(ws, kind):
    ws.write("a.dat", saved(noise((4, 4)), kind, save_all=True, append_images=[noise((4, 4), 2)], duration=[0, 40]))
    ws.run("image", "a.dat", "-o", "a.h", "--format", "mono", "--frame", "all")
    assert "100, 40" in (ws / "a.h").read_text()


@pytest.mark.parametrize("shades, turn", [(14, 0), (14, 90), (6, 0)])
def test_a_faint_gradient_is_not_tinted_and_flat_art_on_it_stays_clean(ws, shades, turn):
    ramp = Image.frombytes("L", (1, 256), bytes(20 + shades * y // 256 for y in range(256))).resize((80, 256))
    picture = ramp.convert("RGB")
    picture.paste((201, 99, 50), (64, 0, 80, 256))
    got = seen(ws, saved(picture.rotate(turn, expand=True), "PNG"), "--format", "rgb565").rotate(-turn, expand=True)
    assert max(abs(r - g) for r, g, _ in got.crop((0, 0, 64, 256)).resize((1, 32), Image.BOX).getdata()) <= 2
    assert len(got.crop((64, 0, 80, 256)).getcolors()) == 1
