"""Random scenes on every device, against a drawing made here; and the optimiser's promises."""

import csv
import math
import random
import statistics

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageStat

from helpers import BODY, DEJAVU, DEVICES, NO_CHIP, THERMOSTAT, largest_difference, same, sent

GRAPHIC = [name for name in DEVICES if not any(word in name for word in ("char", "web4robot", "hd44780"))]
FIRMWARES = [("digole-color-160x128", "2.8"), ("digole-color-160x128", "3.1"), ("digole-color-160x128", "3.3"),
             ("digole-color-160x128-flash", "3.2"), ("digole-color-320x240-flash", "3.3"),
             ("digole-mono-128x64", "3.0"), ("digole-mono-240x64", "3.3")]
GOALS = ("none", "size", "time")


def panel_of(ws, device):
    facts = ws.run("devices", device).stdout
    size = facts.split("size")[1].split()[0]
    mono = facts.split("\nformats")[1].split()[0].startswith("mono")
    colors = ["#000000", "#ffffff"] + ([] if mono else ["#ff0000", "#00ffff", "#0000ff", "#ffff00"])
    return tuple(map(int, size.split("x"))), colors


def random_screen(ws, generator, size, colors, name):
    """Rectangles and pictures with holes, some off the panel, and how they must look."""
    background = generator.choice(colors)
    expected = Image.new("RGB", size, background)
    items = []
    for number in range(generator.randrange(1, 9)):
        width, height = generator.randint(1, min(size[0], 60)), generator.randint(1, min(size[1], 30))
        x, y = generator.randint(-5, size[0] - 1), generator.randint(-5, size[1] - 1)
        color, kind = generator.choice(colors), generator.choice(["fill", "color", "picture"])
        if kind != "picture":
            items.append({"rect": {"x": x, "y": y, "width": width, "height": height, kind: color}})
            shape = Image.new("RGBA", (width, height), color)
            if kind == "color" and min(width, height) > 2:
                ImageDraw.Draw(shape).rectangle((1, 1, width - 2, height - 2), (0, 0, 0, 0))
        else:
            grain = generator.choice([1, 1, 3])
            shape = Image.new("RGBA", (width // grain + 1, height // grain + 1))
            inks = [Image.new("RGBA", (1, 1), ink).getpixel((0, 0)) for ink in colors + ["#00000000"]]
            shape.putdata(generator.choices(generator.sample(inks, generator.randint(2, len(inks))),
                                            k=shape.width * shape.height))
            shape = shape.resize((width, height), Image.NEAREST)
            shape.save(ws / f"{name}{number}.png")
            items.append({"image": {"source": f"{name}{number}", "x": x, "y": y}})
            ws.images[f"{name}{number}"] = {"file": f"{name}{number}.png", "dither": "none",
                                            "format": generator.choice(["rgb565", "rgb332", "rgb666"])}
        expected.paste(shape, (x, y), shape)
    return {"background": background, "items": items}, expected


def traces(ws, *names):
    return "".join((ws / "out" / name).read_text().replace("# bundle", "#") for name in names)


@pytest.mark.parametrize("device, firmware", [(name, None) for name in GRAPHIC] + FIRMWARES)
def test_any_screen_comes_out_right_over_any_other(ws, device, firmware):
    panel, colors = panel_of(ws, device)
    model = ["--firmware", firmware] if firmware else []
    for seed in range(4):
        generator, ws.images = random.Random(f"{device}{firmware}{seed}"), {}
        size = panel[::-1] if seed % 2 else panel
        screens = {name: random_screen(ws, generator, size, colors, name) for name in "ab"}
        screens["a"][0]["store"] = False
        figures = {}
        for goal in GOALS:
            report = ws.build(device=device, flags=["--optimize", goal, *model], images=ws.images,
                              settings={"rotation": 90 * seed}, screens={k: v[0] for k, v in screens.items()})
            figures[goal] = report["screens"][0]
            for first, second in ("ab", "ba"):
                assert same(ws.picture(f"out/screens/{second}.png"), screens[second][1]), (seed, goal)
                played = ws.render(ws.upload_trace() + traces(ws, "start.trace", f"screens/{first}.trace")
                                   + "W 500000\n" + traces(ws, f"screens/{second}.trace"), device, *model)
                assert same(played.rotate(90 * seed, expand=True), screens[second][1]), (seed, goal)
        assert figures["size"]["bytes"] <= figures["none"]["bytes"] == figures["size"]["plain_bytes"]
        assert figures["time"]["draw_ms"] <= min(figures[goal]["draw_ms"] for goal in GOALS) + 0.1


@pytest.mark.parametrize("device", ["digole-color-160x128-flash", "digole-color-320x240-flash"])
def test_time_is_never_slower_for_stored_screens(ws, device):
    times = {}
    for goal in GOALS:
        ws.run("build", THERMOSTAT, "-o", goal, "--optimize", goal, "--device", device)
        times[goal] = [screen["draw_ms"] for screen in ws.report(goal)["screens"]]
    assert all(time <= min(none, size) + 0.1 for none, size, time in zip(*times.values()))
    assert sum(times["time"]) < sum(times["size"])


def random_item(generator, size, colors):
    place = {"x": generator.randint(-8, size[0]), "y": generator.randint(-8, size[1])}
    color = generator.choice(colors + ["#3a7bd5", "gray"])
    points = [[generator.randrange(40), generator.randrange(20)] for _ in range(3)]
    return generator.choice([
        {"text": {**place, "value": generator.choice(["Grüße", "21°C", "-", "Привет j"]), "color": color}},
        {"text": {**place, "value": "Wg", "font": "big", "color": color}},
        {"circle": {**place, "radius": generator.randrange(20), generator.choice(["fill", "color"]): color}},
        {"rect": {**place, "width": 40, "height": 15, "radius": 5, "fill": color, "color": "white", "thickness": 2}},
        {"triangle": {**place, "points": points, "fill": color}},
        {"polyline": {**place, "points": points, "color": color}},
        {"image": {**place, "source": "logo"}},
        {"icon": {**place, "file": str(THERMOSTAT.parent / "art/sun.svg"), "smooth": True, "color": color}}])


@pytest.mark.parametrize("device, firmware", [(name, None) for name in GRAPHIC] + FIRMWARES)
def test_optimising_changes_no_pixel_of_text_shapes_states_or_frames(ws, device, firmware):
    """Each build also checks every state and frame against the scene, and would end with status 70."""
    size, colors = panel_of(ws, device)
    for seed in range(5):
        generator = random.Random(f"{device}{firmware}{seed}")

        def items(most):
            return [random_item(generator, size, colors) for _ in range(generator.randrange(most))]
        whole = {"name": "part", "width": "100%", "height": "100%"}
        screens = {"a": {"store": False, "items": items(14)}, "b": {"background": colors[-1], "items": items(14)},
                   "c": {"items": items(5) + [{"state": {**whole, "states": {k: items(4) for k in "xyz"}}}]},
                   "d": {"items": items(5) + [{"animation": {**whole, "name": "film", "frames": [
                       {"stack": {"width": "100%", "height": "100%", "items": items(4)}} for _ in range(3)]}}]}}
        logo = {"file": str(THERMOSTAT.parent / "art/logo.svg"), "size": "20x",
                "format": ["rgb565", "rgb332"][seed % 2]}
        pictures = []
        for goal in GOALS[:2]:
            ws.build(device=device, flags=["--optimize", goal] + (["--firmware", firmware] if firmware else []),
                     fonts={**BODY, "big": {**BODY["body"], "size": 70}}, images={"logo": logo}, screens=screens)
            pictures.append([ws.picture(f"out/screens/{name}.png") for name in screens])
        assert all(same(a, b) for a, b in zip(*pictures)), seed


def inked_columns(picture):
    """The shapes in a picture from left to right, whatever their colour and the gaps between them."""
    _, paper = max(picture.getcolors())
    ink = Image.new("1", picture.size)
    ink.putdata([pixel != paper for pixel in picture.getdata()])
    ink = ink.crop(ink.getbbox())
    columns = (ink.crop((x, 0, x + 1, ink.height)) for x in range(ink.width))
    return [column.tobytes() for column in columns if column.getbbox()]


@pytest.mark.parametrize("device", DEVICES)
def test_one_description_builds_for_every_device(ws, device):
    ws.build([{"row": {"width": "100%", "items": [{"text": "T°"}, {"field": {"name": "t", "max": 2, "example": 21}}]}}],
             device=device, fonts={"f": {"family": "DejaVu Sans", "size": 7}}, splash="s")
    if device in GRAPHIC:
        font = ImageFont.truetype(str(DEJAVU), 7, layout_engine=ImageFont.Layout.BASIC)
        expected = Image.new("1", (80, 20))
        for index, character in enumerate("T°21"):
            ImageDraw.Draw(expected).text((5 + 15 * index, 5), character, 1, font)
        assert inked_columns(ws.picture()) == inked_columns(expected)
    else:
        ws.run("render", "out/screens/s.trace", "-o", "s.txt")
        assert (ws / "s.txt").read_text().rstrip() == "T°21"


def test_differences_and_equal_things_cost_little(ws):
    Image.effect_noise((40, 40), 90).save(ws / "n.png")
    noise = {"image": {"file": "n.png"}}

    def dot(x):
        return [noise, {"rect": {"x": x, "width": 2, "height": 2, "fill": "red"}}]
    report = ws.build([{"state": {"name": "p", "states": {"a": dot(41), "b": dot(45)}}}], screen={"store": False})
    assert max(variant["bytes"] for variant in report["screens"][0]["parts"][0]["variants"]) < 30
    report = ws.build(fonts={"a": BODY["body"], "b": BODY["body"]}, screens={
        name: {"items": [noise, {"text": {"value": "Hi", "font": name, "y": 50}}]} for name in "ab"})
    assert [screen["stored"] for screen in report["screens"]] == [True, True]
    assert len({font["address"] for font in report["fonts"]}) == 1
    assert len({screen["address"] for screen in report["screens"]}) == 1


def test_a_picture_on_several_screens_is_stored_once(ws):
    Image.effect_noise((60, 60), 90).save(ws / "n.png")
    report = ws.build(fonts=BODY, screens={
        name: {"items": [{"image": {"file": "n.png"}}, {"text": {"value": name, "y": 70}}]} for name in "abcd"})
    sizes = sorted(region["bytes"] for region in report["memories"][0]["regions"])
    assert sizes[-1] > 3000 and sum(sizes) < sizes[-1] + 600


def test_what_is_covered_is_not_sent_and_the_largest_screens_are_stored(ws):
    Image.effect_noise((70, 70), 90).save(ws / "n.png")
    covered = [{"image": {"file": "n.png"}}, {"text": "Hidden"}, {"rect": {"width": 70, "height": 70, "fill": "red"}}]
    assert ws.build(covered, screen={"store": False}, fonts=BODY)["screens"][0]["bytes"] < 20
    report = ws.build(device=NO_CHIP, screens={f"s{side}": {"items": [{"image": {"source": f"n{side}"}}]}
                                               for side in (55, 70)},
                      images={f"n{side}": {"file": "n.png", "crop": f"{side}x{side}+0+0"} for side in (55, 70)})
    assert [screen["stored"] for screen in report["screens"]] == [False, True]


def test_time_and_size_choose_differently_on_the_sgd_a(ws):
    items = [{"line": {"x": 0, "y": 3, "x2": 30, "y2": 3}}]
    size, time = (ws.build(items, ["--optimize", goal], device="sgd-a")["screens"][0] for goal in ("size", "time"))
    assert size["bytes"] < time["bytes"] and time["draw_ms"] < size["draw_ms"]


def test_lumex_frames_are_used_once_their_order_is_settled(ws):
    Image.effect_noise((96, 8), 90).save(ws / "n.png")
    ws.write("settled.yaml", "extends: lumex-96x8\nquirks: {frame_order: columns}")
    sizes = [ws.build([{"image": {"file": "n.png"}}], device=device)["screens"][0]["bytes"]
             for device in ("lumex-96x8", "settled.yaml")]
    assert sizes[0] > 2000 and sizes[1] == 768 + len("ATd1=()")


def psnr(a, b):
    squares = [rms ** 2 for rms in ImageStat.Stat(ImageChops.difference(a.convert("RGB"), b)).rms]
    return 10 * math.log10(255 ** 2 / statistics.mean(squares))


def test_a_budget_keeps_text_exact_and_only_a_splash_loses_unasked(ws):
    Image.effect_mandelbrot((160, 100), (-2, -1, 1, 1), 60).effect_spread(3).save(ws / "m.png")
    items = [{"image": {"file": "m.png"}}, {"text": {"value": "Exact", "y": 105}}]
    assert ws.build(items, device=NO_CHIP, fonts=BODY)["screens"][0]["exact"]
    exact, qualities = ws.picture(), []
    for budget in (200, 700):
        screen = ws.build(items, device=NO_CHIP, fonts=BODY, screen={"max_bytes": budget, "store": False})["screens"][0]
        assert 0.8 * budget < screen["bytes"] <= budget and not screen["exact"]
        assert same(ws.picture().crop((0, 100, 160, 128)), exact.crop((0, 100, 160, 128)))
        assert abs(psnr(Image.open(ws / "m.png"), ws.picture().crop((0, 0, 160, 100))) - screen["psnr_db"]) < 0.1
        qualities.append(screen["psnr_db"])
    assert qualities[0] < qualities[1]
    assert ws.build(items, device=NO_CHIP, fonts=BODY, splash="s")["screens"][0]["psnr_db"] > qualities[1]
    for device in ("ssd1331", "lumex-96x8", "digole-mono-128x64"):
        report = ws.build([{"image": "m"}], device=device, screen={"store": False},
                          images={"m": {"file": "m.png", "max_bytes": 150}})
        assert report["screens"][0]["bytes"] <= 150 + 16


def test_the_yardstick_is_beaten(ws, data):
    lines = [line for line in (data / "pictures/yardstick.tsv").read_text().splitlines() if line[0] != "#"]
    ratios, gains = [], []
    for row in csv.DictReader(lines, delimiter="\t"):
        file = data / "pictures" / row["picture"]
        device = {160: NO_CHIP, 320: "digole-color-320x240-flash", 128: "digole-mono-128x64"}[Image.open(file).width]
        ws.build([{"image": "p"}], device=device, screen={"store": False},
                 images={"p": {"file": str(file), "format": row["format"], "dither": "none"}})
        ws.run("image", file, "-o", "plain.png", "--format", row["format"], "--dither", "none")
        assert same(ws.picture(), ws.picture("plain.png"))
        size = len(sent(traces(ws, "screens/s.trace")))
        assert size <= int(row["plain_bitmap"]) + 16
        if not file.name.startswith("photo"):
            ratios.append(size / int(row["plain_tiling"]))
        if row["fit_2046_db"]:
            ws.run("splash", file, "--device", NO_CHIP, "-o", "s.panel", "--preview", "s.png")
            ws.run("upload", "s.panel", "--port", "sim:module")
            assert largest_difference(ws.picture("module/boot.png"), ws.picture("s.png")) == 0
            gains.append(psnr(Image.open(file), ws.picture("s.png")) - float(row["fit_2046_db"]))
    assert len(ratios) == 18 and statistics.geometric_mean(ratios) < 0.6
    assert min(gains) > 1.5


@pytest.mark.parametrize("device, firmware", FIRMWARES[:3] + FIRMWARES[4:])
def test_a_splash_is_fitted_and_centred_on_any_firmware(ws, device, firmware):
    Image.new("RGB", (1000, 250), "white").save(ws / "wide.png")
    said = ws.run("splash", "wide.png", "-d", device, "--firmware", firmware, "-o", "s.panel", "--preview", "s.png")
    assert said.stdout.splitlines()[0].endswith(" exact")
    ws.run("upload", "s.panel", "--port", "sim:module")
    boot = ws.picture("module/boot.png")
    top = (boot.height - boot.width // 4) // 2
    assert boot.getbbox() == (0, top, boot.width, top + boot.width // 4) and same(boot, ws.picture("s.png"))
