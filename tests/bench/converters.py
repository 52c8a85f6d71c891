"""The converters beside their peers: whole processes, run in turn, with the outputs removed before each run."""

import random
import tempfile
from pathlib import Path

from PIL import Image, ImageFilter

from common import PANELC, Command, median_ms, peak_megabytes, print_table, seconds

CONVERT = "/usr/bin/convert"
DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"


def photo_like(size: tuple[int, int]) -> Image.Image:
    """Noise at several scales, which compresses about as a photo does."""
    generator = random.Random(1)
    picture = Image.new("RGB", size, "gray")
    for divisor, weight in ((64, 0.9), (16, 0.3), (4, 0.12), (1, 0.05)):
        small = (size[0] // divisor, size[1] // divisor)
        noise = Image.frombytes("RGB", small, generator.randbytes(3 * small[0] * small[1]))
        picture = Image.blend(picture, noise.resize(size, Image.BICUBIC), weight)
    return picture.filter(ImageFilter.SMOOTH)


def race(name: str, ours: Command, peer: Command, outputs: Path, runs: int, peer_status: int = 0) -> list[str]:
    times: tuple[list[float], list[float]] = ([], [])
    for _ in range(runs):
        for command, status, measured in ((ours, 0, times[0]), (peer, peer_status, times[1])):
            for output in outputs.iterdir():
                output.unlink()
            measured.append(seconds(command, status))
    own, theirs = median_ms(times[0]), median_ms(times[1])
    return [name, f"{own:.1f}", f"{theirs:.1f}", f"{own / theirs:.2f}", f"{peak_megabytes(ours):.0f}"]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        png, jpeg, out = Path(name, "in.png"), Path(name, "in.jpg"), Path(name, "out")
        out.mkdir()
        photo_like((320, 240)).save(png)
        photo_like((4000, 3000)).save(jpeg, quality=90)
        as_565: Command = ["-define", "bmp:subtype=RGB565", out / "a.bmp"]
        print_table(["Job", "panelc, ms", "Peer, ms", "Ratio", "panelc, MB"], [
            race("320x240 PNG to RGB565, dithered", [PANELC, "image", png, "--format", "rgb565", "-o", out / "a.bin"],
                 [CONVERT, png, *as_565], out, 101),
            race("4000x3000 JPEG to 320x240",
                 [PANELC, "image", jpeg, "--format", "rgb565", "--size", "320x240", "-o", out / "a.bin"],
                 [CONVERT, "-define", "jpeg:size=640x480", jpeg, "-resize", "320x240", *as_565], out, 31),
            # otf2bdf ends with 8 when it succeeds.
            race("DejaVu Sans, 32 px, Latin-1",
                 [PANELC, "font", DEJAVU, "--size", "32", "--range", "32-255", "-o", out / "a.u8g"],
                 ["/usr/bin/otf2bdf", "-p", "32", "-r", "72", "-l", "32_255", "-o", out / "a.bdf", DEJAVU],
                 out, 201, 8)])


main()
