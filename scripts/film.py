"""Makes an animated GIF of what a C program sends, by playing its trace on the simulator.

The program prints a trace, as it does with tests/e2e/programs/host_io.h. A line "# frame 250" there takes a picture of
the panel, which then shows for 250 milliseconds.
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

PANELC = Path(__file__).resolve().parents[1] / "build" / "panelc"


def panel_after(trace: str, built: Path) -> Image.Image:
    device = json.loads((built / "report.json").read_text())["device"]
    with tempfile.TemporaryDirectory() as temporary:
        played, picture = Path(temporary, "played.trace"), Path(temporary, "played.png")
        played.write_text(trace)
        subprocess.run([PANELC, "render", played, "--device", device, "--bundle", next(built.glob("*.panel")),
                        "--strict", "-o", picture], check=True, stdout=subprocess.DEVNULL)
        return Image.open(picture).convert("RGB")


def in_one_palette(frames: list[Image.Image]) -> list[Image.Image]:
    """With a palette for each frame, pixels that never change would shimmer."""
    colors = sorted({color for frame in frames for color in frame.getdata()})
    swatches = Image.new("RGB", (len(colors), 1))
    swatches.putdata(colors)
    palette = swatches.quantize(256)
    # Image.quantize(palette=...) would merge colours that are close, even where there is room for all.
    index_of = dict(zip(colors, palette.getdata()))
    indexed = []
    for frame in frames:
        indexed.append(palette.resize(frame.size))
        indexed[-1].putdata([index_of[color] for color in frame.getdata()])
    return indexed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("built", type=Path, help="the folder that `panelc build` wrote for the program")
    parser.add_argument("gif", type=Path)
    parser.add_argument("--scale", type=int, default=1)
    arguments = parser.parse_args()

    trace = sys.stdin.read()
    marks = list(re.finditer(r"^# frame (\d+)$", trace, re.M))
    if not marks:
        raise SystemExit("the trace on standard input has no line such as '# frame 250'")
    frames = in_one_palette([panel_after(trace[:mark.start()], arguments.built) for mark in marks])
    size = (frames[0].width * arguments.scale, frames[0].height * arguments.scale)
    first, *others = (frame.resize(size, Image.Resampling.NEAREST) for frame in frames)
    first.save(arguments.gif, save_all=True, append_images=others, duration=[int(mark[1]) for mark in marks], loop=0)


if __name__ == "__main__":
    main()
