"""QR codes that firmware sets. zbarimg reads them, and every build compares their squares with libqrencode's."""

import pytest
from PIL import Image, ImageOps

from helpers import CHIP, box_of, same, sent
from toolchains import STOP, build_sketch, on_host, run_sketch

TFT = "st7735-128x160-black"
LINK = "https://example.org/ü?a=1"

# The bytes that versions 1 to 17 hold, from the capacity table of ISO/IEC 18004, as far as a 'max' can ask.
CAPACITIES = {"L": [17, 32, 53, 78, 106, 134, 154, 192, 230, 255],
              "M": [14, 26, 42, 62, 84, 106, 122, 152, 180, 213, 251, 255],
              "Q": [11, 20, 32, 46, 60, 74, 86, 108, 130, 151, 177, 203, 241, 255],
              "H": [7, 14, 24, 34, 44, 58, 64, 84, 98, 119, 137, 155, 177, 194, 220, 250, 255]}


def scanned(ws, picture):
    large = picture.resize((3 * picture.width, 3 * picture.height), Image.NEAREST)
    ImageOps.expand(large, 12, "white").save(ws / "scan.png")
    return ws.tool("zbarimg", "-q", "--raw", "--oneshot", "-Sbinary", "scan.png", status=None).stdout


def played(ws, device, *calls):
    """The trace of showing the screen, and then that of each call."""
    body = "WATCH(&io); OK(p_start(&io)); OK(p_show_s(&io));" + "".join(f"MARK(); {call};" for call in calls)
    flags = ['-DLINE="I 3C"'] if device.startswith("ssd1306") else []
    return on_host(ws, body, *flags, header="watched_io.h").split("W 900000\n")


def panel(ws, device, parts):
    return ws.render("".join(parts), device, "--bundle", "out/p.panel")


@pytest.mark.parametrize("level", CAPACITIES)
def test_every_version_is_read_when_full(ws, level):
    texts = ["".join(chr(33 + (7 * i + most) % 90) for i in range(most)).replace("$", "a")
             for most in CAPACITIES[level]]
    ws.build(device=TFT, panelc=2, screens={
        f"s{version}": {"background": "white", "items": [
            {"qr": {"name": f"q{version}", "max": len(text), "level": level, "example": text}}]}
        for version, text in enumerate(texts, 1)})
    for version, text in enumerate(texts, 1):
        picture = ws.picture(f"out/screens/s{version}.png")
        assert box_of(picture, (0, 0, 0)) == (2, 2, 17 + 4 * version, 17 + 4 * version)
        assert scanned(ws, picture) == text


@pytest.mark.parametrize("device, settings", [(TFT, {}), (CHIP, {}), ("ssd1306-128x64", {"rotation": 180})])
def test_each_text_replaces_the_last_and_one_too_long_leaves_no_code(ws, device, settings):
    ws.build([{"qr": {"name": "q", "max": 26, "width": 60, "x": 5, "y": 3}}],
             device=device, settings=settings, panelc=2)
    calls = ['OK(p_set_q(&watched, "A"))', f'FAILING(1, p_set_q(&watched, "{LINK}")); OK(p_set_q(&watched, "{LINK}"))',
             f'SILENT(p_set_q(&watched, "{LINK}"))', f'assert(p_set_q(&io, "{LINK}2") == PANELC_BAD_ARGUMENT)',
             'SILENT(p_set_q(&watched, ""))', 'OK(p_set_q(&watched, "A"))', "OK(p_set_q(&watched, NULL))"]
    parts = played(ws, device, *calls)
    after = [panel(ws, device, parts[:count + 1]) for count in range(len(parts))]
    assert [scanned(ws, picture) for picture in after] == ["", "A", LINK, LINK, "", "", "A", ""]
    assert same(after[4], after[0]) and same(after[7], after[0]) and same(after[6], after[1])
    assert not sent(parts[3])


def penalty(rows):
    """The four rules by which the standard scores a mask."""
    side = len(rows)
    score = 0
    for line in rows + ["".join(column) for column in zip(*rows)]:
        score += sum(len(run) - 2 for run in line.replace("01", "0 1").replace("10", "1 0").split() if len(run) >= 5)
        padded = f"0000{line}0000"
        score += 40 * sum(padded[i:i + 11] in ("10111010000", "00001011101") for i in range(len(padded)))
    score += 3 * sum(rows[y][x:x + 2] + rows[y + 1][x:x + 2] in ("0000", "1111")
                     for y in range(side - 1) for x in range(side - 1))
    return score + 10 * (abs(200 * "".join(rows).count("1") - 100 * side * side) // (10 * side * side))


def test_all_eight_masks_are_read_and_the_one_with_the_least_penalty_is_chosen(ws):
    ws.build([{"qr": {"name": "q", "max": 26}}], device=TFT, panelc=2)
    data = (ws / "out/p.h").read_text().split("panelc_draw_qr(canvas, ")[1].split(",")[0]
    printed = on_host(ws, f"""
        uint8_t state[99] = {{0}};
        panelc_qr code = {{{data}, state + PANELC_QR_SQUARES, NULL, 0, 25, 0}};
        (void)io;
        panelc_qr_encode({data}, state, "Hello", 5);
        printf("%d\\n", state[PANELC_QR_MASK] - 1);
        panelc_qr_toggle_mask(&code, state[PANELC_QR_MASK] - 1);
        for (int mask = 0; mask < 8; ++mask) {{
          panelc_qr_toggle_mask(&code, mask);
          for (int square = 0; square < 625; ++square) printf("%d", panelc_qr_is_dark(code.squares, square));
          printf(" %u\\n", (unsigned)panelc_qr_penalty(&code));
          panelc_qr_toggle_mask(&code, mask);
        }}""").splitlines()
    scores = []
    for squares, score in map(str.split, printed[1:]):
        picture = Image.frombytes("L", (25, 25), bytes(255 * (square == "0") for square in squares))
        assert scanned(ws, picture) == "Hello"
        scores.append(penalty([squares[y:y + 25] for y in range(0, 625, 25)]))
        assert int(score) == scores[-1]
    assert len(scores) == 8 and int(printed[0]) == scores.index(min(scores))


def test_where_int_has_16_bits(ws):
    device, text = "pcd8544-84x48", "WIFI:T:WPA;S:Workshop;P:correct horse;;"
    ws.build([{"qr": {"name": "q", "max": 60, "level": "Q"}}], device=device, panelc=2)
    build_sketch(ws, STOP + '#include <SPI.h>\n#include "p.h"\nPanelcSpi display(SPI, 10, 9, 8);\nvoid setup() {\n'
                 f'display.begin(); p_start(&display); p_show_s(&display); p_set_q(&display, "{text}"); }}',
                 "SPI/src/SPI.cpp")
    assert scanned(ws, panel(ws, device, run_sketch(ws, "spi"))) == text


@pytest.mark.parametrize("keys, message", [
    ({"name": "q"}, "'max'"), ({"value": "A", "max": 9}, "'max' is for a code that firmware sets; add a 'name'"),
    ({"name": "q", "max": 9, "value": "A"}, "remove 'value', or make it the 'example'"),
    ({"name": "q", "max": 2, "example": "üb"}, "the example has 3 bytes; raise 'max'"),
    ({"name": "q", "max": 99, "width": 30}, "'q' needs 45 by 45 pixels"),
    ({"name": "q", "max": 9, "x": 120}, "'q' needs 25 by 25 pixels")])
def test_mistakes(ws, keys, message):
    assert message in ws.build_fails([{"qr": keys}], device=TFT)
