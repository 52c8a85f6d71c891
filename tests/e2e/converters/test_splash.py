"""Start screens that use font slots, and what the vendor's library gets from panelc."""
import re

from PIL import Image

from helpers import BODY, DEJAVU, NO_CHIP, same

SPLASH = ("splash", "photo.png", "--device", NO_CHIP)


def write_photo(ws, size=(160, 128)):
    detail = Image.effect_mandelbrot(size, (-1.6, -0.9, 0.6, 0.9), 40)
    ramps = [Image.linear_gradient("L").resize(size), Image.radial_gradient("L").resize(size)]
    Image.merge("RGB", [detail, *ramps]).save(ws / "photo.png")


def decibels(said):
    return float(re.search(r"([\d.]+) dB", said)[1])


def test_font_slots_give_a_better_picture_that_the_module_shows_at_power_up(ws):
    write_photo(ws)
    plain = ws.run(*SPLASH, "-o", "plain.panel").stdout
    better = ws.run(*SPLASH, "-o", "s.panel", "--font-slots", "4", "--preview", "s.png").stdout
    assert "in 4 font slots" in better and decibels(better) > decibels(plain) + 5
    assert "storing any there later spoils it" in better and "spoils" not in plain
    assert "can settle: baseline, drawing_time\n" in better and "stored_corners" in plain
    assert "simulated" not in ws.run("upload", "s.panel", "--port", "sim:m").stderr
    assert same(ws.picture("m/boot.png"), ws.picture("s.png"))
    assert re.search("guesses +baseline, drawing_time\n", ws.run("info", "s.panel").stdout)


def test_a_description_gives_its_picture_only_the_slots_that_its_fonts_leave(ws):
    write_photo(ws)
    fonts = {"large": {"family": "DejaVu Sans", "size": 30, "range": "32-126"}}
    items = [{"image": {"file": "photo.png"}}, {"field": {"name": "n", "max": 3, "value": "{serial}"}}]
    report = ws.build(items, device=NO_CHIP, fonts=fonts, splash="s", screen={"font_slots": 4, "store": False},
                      settings={"rotation": 180})
    regions = [(region["address"], region["label"]) for region in report["memories"][0]["regions"]]
    assert regions == [(0, "s"), (2048, "large"), (9216, "picture of s"), (12800, "picture of s")]
    first = (ws / "out/p.panel").read_bytes()
    ws.run("build", "p.yaml", "-o", "out")
    assert (ws / "out/p.panel").read_bytes() == first
    ws.build([], screen={"font_slots": 1})
    assert "only the start screen can use 'font_slots'" in ws.stderr


def test_the_header_is_what_the_vendors_library_uploads(ws):
    write_photo(ws)
    ws.run(*SPLASH, "-o", "boot.h", "--font-slots", "2", "--preview", "s.png")
    calls = re.findall(r"mydisp\.(upload.*;)", (ws / "boot.h").read_text())
    # As its version for firmware 3.3 to 4.0 sends them.
    ws.write("main.c", """#include <stdio.h>
        #include "boot.h"
        static void paced(int size, const unsigned char* data) {
          for (int i = 0; i < size; ++i) printf("T %02X\\n%s", data[i], i % 64 == 63 ? "W 100000\\n" : "");
        }
        static void uploadUserFont(int size, const unsigned char* data, int slot) {
          printf("T 53 55 46 %02X\\nW 300000\\nT %02X %02X\\n", slot, size >> 8, size & 255);
          paced(size, data);
          puts("W 500000");
        }
        static void uploadStartScreen(int size, const unsigned char* data) {
          printf("T 53 53 53 %02X %02X\\nW 300000\\n", (size + 1) >> 8, (size + 1) & 255);
          paced(size, data);
          puts("T FF\\nW 500000\\nT 46 4C 4D 43 53 00 00 00");
        }
        int main(void) {""" + "".join(calls) + "}")
    ws.tool("gcc", "-Wall", "-Werror", "main.c")
    assert len(calls) == 3 and same(ws.render(ws.tool("./a.out").stdout, NO_CHIP), ws.picture("s.png"))
    said = ws.run(*SPLASH, "-o", "boot.h").stdout
    assert int(re.search(r"of (\d+) bytes", said)[1]) < 2046
    ws.run(*SPLASH, "-o", "look.png")
    assert ws.picture("look.png").size == (160, 128)


def test_a_subset_has_the_measures_of_its_face(ws):
    def measures(*source):
        ws.run("font", *source, "-o", "f.u8g")
        font = (ws / "f.u8g").read_bytes()
        return [font[at] for at in (5, 12, 15, 16)]
    whole = measures(DEJAVU, "--size", "16")
    assert all(whole)
    for chars in ("OK", "0.5", "ж"):
        assert measures(DEJAVU, "--size", "16", "--chars", chars) == whole
    icons = Image.new("RGBA", (12, 12))
    icons.paste("black", (2, 2, 9, 9))
    icons.save(ws / "icons.png")
    assert measures("icons.png", "--grid", "12x12", "--grid-chars", "x") == [12, 0, 12, 0]


def test_the_header_of_a_build_names_the_codes_of_moved_characters(ws):
    codes = ws.build([{"text": "20 °C, 3 €"}], fonts=BODY)["fonts"][0]["codes"]
    assert re.findall(r'#define P_FONT_BODY_U(\w+) "\\(\d+)"', (ws / "out/p.h").read_text()) == [
        ("00B0", f"{codes['°']:03o}"), ("20AC", f"{codes['€']:03o}")]
