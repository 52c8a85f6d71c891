import shutil

import pytest
import yaml
from PIL import Image

from helpers import BODY, ROOT, same

CASES = [
    ("digole-color-320x240-flash", "4.0", ["baseline", "text_wrap", "high_codes", "stored_corners", "stored_escape"]),
    ("digole-mono-128x64", "4.0", ["mono_tile_zeros"]), ("digole-color-160x128", "3.1", ["start_length_order"]),
    ("digole-color-160x128", "2.9", ["start_count_order"]), ("digole-mono-128x64", "2.8", ["start_page_top"]),
    ("digole-color-160x128-flash", "3.2", ["old_set_positions"]), ("digole-color-160x128", "4.0", ["escape_opcodes"]),
    ("digole-char-16x2", "4.0", ["character_rom"]), ("ssd1331", None, ["mounting", "color_order", "shape_colors"]),
    ("sgd-a", None, ["top_bit", "tone_order"]), ("lumex-96x8", None, ["corners", "frame_order", "mono_frame_order"]),
    ("web4robot-20x4", None, ["cursor_order", "character_rom"])]
# A device, a guess, and the choice that is true of the module.
BARE_CASES = [
    ("ssd1306-128x64", "controller", "sh1106"), ("sh1106-128x64", "controller", "ssd1306"),
    ("ssd1306-128x64", "com_pins", "sequential"), ("ssd1306-128x32", "com_pins", "alternating"),
    ("sh1106-128x64", "glass_columns", "first"), ("sh1106-128x64", "glass_columns", "last"),
    ("ssd1306-128x64", "mirroring", "left_right"), ("ssd1306-128x32", "mirroring", "top_bottom"),
    ("sh1106-128x64", "mirroring", "both"), ("ssd1306-128x64", "inversion", "negative"),
    ("pcd8544-84x48", "inversion", "negative"), ("hd44780-16x2", "wiring", "lcm1602"),
    ("hd44780-20x4", "wiring", "mjkdz"), ("hd44780-16x2", "character_rom", "a02")]
FAMILIES = {path.stem: yaml.load(path.read_text(), yaml.BaseLoader).get("guesses", {})
            for path in ROOT.glob("backends/families/*/*.yaml")}


def test_every_guess_has_a_case():
    tested = {(family, guess) for family in FAMILIES for device, _, guesses in CASES for guess in guesses
              if device.startswith(family)}
    tested.add(("digole", "drawing_time"))  # It is measured, and has tests of its own.
    # No pattern shows how a module answers. tests/e2e/input tries both choices of each.
    tested |= {("digole", "untouched"), ("digole", "unread_touch"), ("web4robot", "key_delay")}
    tested |= {("ssd1306" if "1106" in device else device.split("-")[0], guess) for device, guess, _ in BARE_CASES}
    assert tested == {(family, guess) for family, guesses in FAMILIES.items() for guess in guesses}


def screen_resting_on(ws, device, guess):
    if "char" in device or "web4robot" in device:
        return {"items": [{"text": {"value": "a\\°", "x": 1}}]}
    if guess == "tone_order":
        return {"items": [{"commands": "tone 440 300"}]}
    ws.write("d.pbm", b"P4 16 8 " + bytes(range(3, 250, 15))[:16])
    items = [{"rect": {"x": 2, "width": 30, "height": 7, "fill": "red" if "mono" not in device else "white"}},
             {"image": {"file": "d.pbm", "x": 9}}]
    if "320" in device:
        letters = "".join(map(chr, [*range(0x410, 0x450), *range(0x3B1, 0x3C9), *range(0xE0, 0xF7)]))
        items += [{"text": {"value": letters, "y": 20, "wrap": True, "width": 200}},
                  {"text": {"value": "Will", "anchor": "bottom-right"}}]
    if guess == "frame_order":
        Image.effect_noise((96, 8), 90).save(ws / "n.png")
        items = [{"image": {"file": "n.png"}}]
    return {"items": items}


@pytest.mark.parametrize("device, firmware, guess", [(*case[:2], guess) for case in CASES for guess in case[2]])
def test_a_module_of_the_other_kind_is_found_out_and_then_served(ws, device, firmware, guess):
    usual, other = next(guesses for name, guesses in FAMILIES.items() if device.startswith(name))[guess]["choices"]
    model = ["--device", device] + (["--firmware", firmware] if firmware else [])

    def observe(value, *command):
        """What a person sees and hears of a new module that behaves so."""
        shutil.rmtree(ws / "m", ignore_errors=True)
        ws.write("m/device.yaml", f"extends: {device}\nquirks: {{{guess}: '{value}'}}\n"
                 + (f"firmware: {firmware}" if firmware else ""))
        ws.run(*command, "--port", "sim:m")
        heard = (ws / "m/screen.txt").read_text() if guess == "tone_order" else ""
        return ws.picture("m/boot.png" if guess.startswith("start_") else "m/screen.png"), heard

    pattern = ["testcard", *model, "--show", guess]
    assert observe(usual, *pattern) != observe(other, *pattern)

    questions = [line.split()[0] for line in ws.run("testcard", *model, "--list").stdout.splitlines()[1:]
                 if line[0] != " "]
    typed = "".join("2\n" if name == guess else "\n" for name in questions)
    untimed = ["--answer", "drawing_time=estimated"] if "drawing_time" in questions else []
    ws.run("testcard", *model, *untimed, "--port", "sim:m", "--overwrite", "-o", "settled.yaml", input=typed)
    ws.run("testcard", *model, *untimed, "--answer", f"{guess}={other}", "-o", "flagged.yaml")
    assert (ws / "settled.yaml").read_text() == (ws / "flagged.yaml").read_text()
    assert f"{guess}: {other}" in (ws / "settled.yaml").read_text()
    if guess == "mono_frame_order":
        return  # No build sends this frame; the guess only guides the simulator.

    keys = {"screens": {"s": screen_resting_on(ws, device, guess)}, "fonts": BODY}
    if guess == "escape_opcodes":
        keys["screens"]["s"]["store"] = False
    if guess.startswith("start_"):
        keys["splash"] = "s"
    show = ["upload", "out/p.panel", "--show", "s"]
    ws.build(flags=model, **keys)
    right, wrong = observe(usual, *show), observe(other, *show)
    # Until these are settled, nothing is sent that rests on them.
    assert (wrong == right) == (guess in ("frame_order", "escape_opcodes"))
    ws.build(flags=["--device", "settled.yaml"], **keys)
    picture, heard = observe(other, *show)
    assert same(picture, right[0]) and heard == right[1]


@pytest.mark.parametrize("device, links", [("digole-color-320x240-flash", "[uart]"), ("digole-mono-240x64", "[i2c]")])
def test_drawing_time_is_measured_on_a_module_that_answers(ws, device, links):
    truth = {"fill_ns": 6000, "text_ns": 30000, "picture_ns": 9000}
    ws.write("wired.yaml", f"extends: {device}\nlinks: {links}\n")
    ws.write("m/device.yaml", yaml.safe_dump({"extends": device, **truth}))
    ws.run("testcard", "--device", "wired.yaml", "--port", "sim:m", "--overwrite", "-o", "timed.yaml", input="\n" * 9)
    found = yaml.safe_load((ws / "timed.yaml").read_text())
    for key, nanoseconds in truth.items():
        assert 1.2 * nanoseconds < found[key] < 1.3 * nanoseconds

    def guesses(device):
        return [guess["name"] for guess in ws.build([], device=device)["guesses"]]
    assert "drawing_time" in guesses(device) and "drawing_time" not in guesses("timed.yaml")


def test_a_module_that_cannot_answer_keeps_the_estimate(ws):
    said = ws.run("testcard", "--device", "digole-color-160x128", "--port", "sim:m", "-o", "d.yaml", input="\n" * 9)
    assert "gives none on this link" in said.stderr and "fill_ns" not in (ws / "d.yaml").read_text()


def seen_on_bare_module(ws, device, quirks, *command, **options):
    shutil.rmtree(ws / "m", ignore_errors=True)
    ws.write("m/device.yaml", yaml.safe_dump({"extends": device, "quirks": quirks}))
    ws.said = ws.run(*command, "--port", "sim:m", **options).stderr
    text = ws / "m/screen.txt"
    return ws.picture("m/screen.png"), text.read_text() if text.exists() else ""


@pytest.mark.parametrize("device, guess, truth", BARE_CASES)
def test_a_bare_controller_that_differs_from_its_model_is_found_out_and_then_served(ws, device, guess, truth):
    pattern = ["testcard", "--device", device, "--show", guess]
    usual = seen_on_bare_module(ws, device, {}, *pattern)
    assert ws.said == ""
    assert seen_on_bare_module(ws, device, {guess: truth}, *pattern) != usual

    ws.run("testcard", "--device", device, "--answer", f"{guess}={truth}", "-o", "mine.yaml")
    ws.describe([{"text": "F°"}], device=device, fonts=BODY)
    wanted = seen_on_bare_module(ws, device, {}, "preview", "p.yaml")
    assert seen_on_bare_module(ws, device, {guess: truth}, "preview", "p.yaml") != wanted
    assert seen_on_bare_module(ws, device, {guess: truth}, "preview", "p.yaml", "--device", "mine.yaml") == wanted
    assert "simulated" not in ws.said


@pytest.mark.parametrize("device, hiding, later", [("sh1106-128x64", {"controller": "ssd1306"}, "mirroring"),
                                                   ("hd44780-16x2", {"wiring": "mjkdz"}, "character_rom")])
def test_a_second_run_shows_the_patterns_that_a_wrong_guess_hid(ws, device, hiding, later):
    usual = seen_on_bare_module(ws, device, {}, "testcard", "--device", device, "--show", later)
    assert seen_on_bare_module(ws, device, hiding, "testcard", "--device", device, "--show", later) != usual
    ws.write("mine.yaml", yaml.safe_dump({"extends": device, "quirks": hiding}))
    assert seen_on_bare_module(ws, device, hiding, "testcard", "--device", "mine.yaml", "--show", later) == usual
