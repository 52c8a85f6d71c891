"""Arcs, needles, charts and shaped bars through the generated C.

panelc checks each against whole-number shapes of its own. Here they are held against plain geometry.
"""

import math
import random
import re

import pytest

from helpers import BODY, CHIP, box_of, same, sent
from toolchains import MEGA, STOP, STRICT, build_sketch, on_host, run_sketch

TFT = "st7735-128x160-black"
OLED = "ssd1306-128x64"
WHITE = (255, 255, 255)
START = "if (p_start(&io) || p_show_s(&io)) return 1;\n"


def build(ws, items, device=TFT, **keys):
    return ws.build(items, **{"device": device, "fonts": BODY, "panelc": 2, **keys}, screen={"background": "black"})


def shown(ws, calls, device=TFT):
    address = re.search(r"P_I2C_ADDRESS (\d+)", (ws / "out/p.h").read_text())
    line = [f'-DLINE="I {int(address[1]):02X}"'] if ws.report()["link"] == "i2c" else []
    return ws.render(on_host(ws, f"{START}{calls};", *line), device, "--bundle", "out/p.panel")


def bytes_of_each(ws, *calls):
    trace = on_host(ws, START + "".join(f'puts("#");{call};' for call in calls))
    return [len(sent(part)) for part in trace.split("#\n")[1:]]


def pushes(values, name="w"):
    return ";".join(f"p_push_{name}(&io, {value})" for value in values)


def assert_covers(picture, size, is_inside):
    """Each pixel is as bright as the share of 6 by 6 points in it that lie inside the shape."""
    offsets = [(i + 0.5) / 6 for i in range(6)]
    errors, total = [], 0
    for y in range(size[1]):
        for x in range(size[0]):
            share = sum(is_inside(x + i, y + j) for i in offsets for j in offsets) / 36
            errors.append(picture.getpixel((x, y))[1] / 255 - share)
            total += share
    assert max(map(abs, errors)) < 0.4
    assert abs(sum(errors)) < 0.07 * total


def distance_to_line(x, y, start, end):
    way, point = complex(*end) - complex(*start), complex(x, y) - complex(*start)
    return abs(point - way * min(max((point / way).real, 0), 1))


def on_circle(centre, radius, degrees):
    return centre + radius * math.cos(math.radians(degrees)), centre + radius * math.sin(math.radians(degrees))


@pytest.mark.parametrize("keys, value, first, last", [
    ({}, 75, 135, 337.5),
    ({"ends": "flat", "from": 270, "to": -90}, 30, 162, 270),
    ({"ends": "flat", "from": 0, "to": 360}, 500, 0, 360),
    ({"ends": "flat", "from": 0, "to": 360}, 50, 0, 180),
    ({"min": -50, "max": 50, "zero": 0}, -25, 202.5, 270),
    ({"min": -2**31, "max": 2**31 - 1}, 2**30, 135, 337.5)])
def test_an_arc_is_the_stretch_of_ring_that_its_value_says(ws, keys, value, first, last):
    def is_inside(x, y):
        if (math.degrees(math.atan2(y - 25, x - 25)) - first) % 360 <= last - first:
            return 17 <= math.hypot(x - 25, y - 25) <= 25
        return "ends" not in keys and any(math.dist((x, y), on_circle(25, 21, end)) <= 4 for end in (first, last))
    build(ws, [{"arc": {"name": "w", "width": 50, "thickness": 8, **keys}}])
    assert_covers(shown(ws, f"p_set_w(&io, 99); p_set_w(&io, INT32_MIN); p_set_w(&io, {value})"), (52, 52), is_inside)


@pytest.mark.parametrize("calls, angle", [("", 135 + 54), ("p_set_w(&io, 9); p_set_w(&io, 65)", 135 + 175.5)])
def test_a_needle_points_at_its_value(ws, calls, angle):
    def is_inside(x, y):
        return (distance_to_line(x, y, on_circle(25, -6.5, angle), on_circle(25, 20.5, angle)) <= 1.5
                or math.hypot(x - 25, y - 25) <= 4)
    build(ws, [{"needle": {"name": "w", "width": 50, "thickness": 3, "length": 22, "tail": 8, "hub": 8, "zero": 20}}])
    assert_covers(shown(ws, calls), (52, 52), is_inside)


def test_zones_and_ticks_lie_at_their_values(ws):
    build(ws, [{"needle": {"name": "w", "width": 101, "band": 5, "min": 100, "max": 200, "from": 180, "to": 360,
                           "hub": 0, "color": "blue", "zones": [{"from": 150, "color": "red"}],
                           "ticks": {"count": 3, "length": 6, "color": "lime"}}}])
    assert box_of(ws.picture(), (255, 0, 0)) == (51, 0, 50, 50)
    assert [y for y in range(50) if ws.picture().getpixel((50, y))[1] > 200] == list(range(5, 11))


@pytest.mark.parametrize("mode, lines", [
    ("scroll", [[(0, 40), (1, 5), (2, 30), (3, 0), (4, 12), (5, 20)]]),
    ("sweep", [[(0, 12), (1, 20)], [(3, 5), (4, 30), (5, 0)]])])
def test_a_line_joins_the_last_samples(ws, mode, lines):
    def is_inside(x, y):
        places = [[(1 + 10 * point, 41 - value) for point, value in line] for line in lines]
        return any(distance_to_line(x, y, *ends) <= 1 for line in places for ends in zip(line, line[1:]))
    build(ws, [{"chart": {"name": "w", "width": 52, "height": 42, "max": 40, "points": 6, "thickness": 2,
                          "mode": mode}}])
    assert_covers(shown(ws, pushes([7, 33, 99, 5, 30, -4, 12, 20])), (54, 44), is_inside)


def test_an_area_and_bars_grow_from_the_zero(ws):
    chart = {"name": "w", "min": -10, "max": 10, "zero": 0, "points": 2}
    build(ws, [{"chart": {**chart, "type": "area", "area_opacity": 1, "width": 30, "height": 21}}])
    assert box_of(shown(ws, pushes([-6, -6])).crop((1, 0, 29, 30)), WHITE) == (0, 10, 28, 7)
    build(ws, [{"chart": {**chart, "type": "bars", "width": 21, "height": 20}}])
    picture = shown(ws, pushes([9, 4, -7]))
    assert box_of(picture.crop((0, 0, 11, 30)), WHITE) == (0, 6, 10, 4)
    assert box_of(picture.crop((10, 0, 30, 30)), WHITE) == (1, 10, 10, 7)


def test_a_chart_of_bars_on_a_character_display(ws):
    build(ws, [{"chart": {"name": "w", "width": 3, "height": 2, "max": 16}}], "hd44780-16x2")
    played = shown(ws, pushes([1, 16, 0, 11]), "hd44780-16x2")
    build(ws, [{"bar": {"name": f"b{x}", "x": x, "height": 2, "max": 16, "direction": "up", "example": value}}
               for x, value in enumerate([16, 0, 11])], "hd44780-16x2")
    assert same(played, ws.picture())


def test_a_round_bar_from_its_zero(ws):
    def is_inside(x, y):
        return x <= 30 and distance_to_line(x, y, (15, 6), (40, 6)) <= 6
    build(ws, [{"bar": {"name": "w", "width": 60, "height": 12, "radius": 9, "min": -30, "max": 30, "zero": 0}}])
    assert_covers(shown(ws, "p_set_w(&io, 30); p_set_w(&io, -2); p_set_w(&io, -21)"), (62, 14), is_inside)


def test_a_bar_of_edition_1_stays_square(ws):
    build(ws, [{"bar": {"name": "w", "radius": 4, "example": 100}}], panelc=1)
    assert ws.picture().getpixel((0, 0)) == WHITE and "panelc: 2" in ws.stderr


@pytest.mark.parametrize("device, rotation", [(OLED, 0), (OLED, 90), ("digole-mono-128x64", 0), ("sgd-a", 180)])
def test_a_bar_inverts_its_text_on_a_one_bit_panel(ws, device, rotation):
    field = {"field": {"name": "t", "max": 4, "x": 3, "example": "8888"}}
    build(ws, [field], device, settings={"rotation": rotation})
    plain = ws.picture()
    build(ws, [{"bar": {"name": "w", "width": 40, "height": 15, "items": [field]}}], device,
          settings={"rotation": rotation})
    played = shown(ws, 'p_set_w(&io, 90); p_set_t(&io, "8888"); p_set_w(&io, 50)', device)
    differing = {(x, y) for x in range(48) for y in range(20) if played.getpixel((x, y)) != plain.getpixel((x, y))}
    assert differing == {(x, y) for x in range(20) for y in range(15)}
    assert len(set(plain.crop((0, 0, 20, 15)).getdata())) == 2


@pytest.mark.parametrize("kind, verb", [("arc", "set"), ("needle", "set"), ("chart", "push")])
def test_a_value_picks_a_look(ws, kind, verb):
    keys = {"name": "w", **({"hub": 0} if kind == "needle" else {})}
    calls = f"p_{verb}_w(&io, 20); p_{verb}_w(&io, 90)"
    build(ws, [{kind: {**keys, "looks": {"normal": {}, "high": {"color": "red", "background": "navy", "above": 80}}}}])
    played = shown(ws, calls)
    build(ws, [{kind: {**keys, "color": "red", "background": "navy"}}])
    assert same(played, shown(ws, calls))


def test_only_changes_are_sent(ws):
    build(ws, [{"arc": {"name": "a", "width": 80}}, {"needle": {"name": "n", "width": 80}},
               {"chart": {"name": "w", "y": 80, "points": 4}},
               {"chart": {"name": "s", "y": 120, "width": 120, "points": 40, "mode": "sweep"}}])
    _, step, again = bytes_of_each(ws, "p_set_a(&io, 70)", "p_set_a(&io, 71)", "p_set_a(&io, 71)")
    assert 0 < step < 200 and again == 0
    _, step, again = bytes_of_each(ws, "p_set_n(&io, 70)", "p_set_n(&io, 71)", "p_set_n(&io, 71)")
    assert 0 < step < 700 and again == 0
    assert bytes_of_each(ws, "p_clear_w(&io)", pushes([50] * 4), pushes([50]))[::2] == [0, 0]
    assert 0 < bytes_of_each(ws, pushes([40, 50] * 30, "s"), pushes([40], "s"))[1] < 250


# Each chart has more samples pushed than it has points. The tall one keeps two bytes for each.
LARGE = [{"arc": {"name": "a", "x": -90, "y": 40, "width": 400, "thickness": 30, "min": -2**31, "max": 2**31 - 1,
                  "zero": 0, "color": "lime"}},
         {"needle": {"name": "n", "y": 20, "width": 230, "from": 400, "to": 50, "thickness": 5, "tail": 30}},
         {"chart": {"name": "w", "x": 100, "width": 24, "height": 300, "points": 5, "type": "area", "color": "red"}},
         {"chart": {"name": "s", "y": 250, "width": 60, "points": 3, "type": "bars", "mode": "sweep"}},
         {"bar": {"name": "b", "x": 200, "width": 30, "height": 300, "direction": "up", "radius": 15, "zero": 60}}]


def test_where_int_has_16_bits(ws):
    pick = random.Random(1)
    calls = ";".join(f"p_set_a(&io, {pick.randrange(-2**31 + 1, 2**31)}L); p_set_n(&io, {pick.randrange(101)});"
                     f"p_push_w(&io, {pick.randrange(101)}); p_push_s(&io, {pick.randrange(101)});"
                     f"p_set_b(&io, {pick.randrange(101)})" for _ in range(3)) + ";" + pushes([100, 0, 70])
    build(ws, LARGE, "ili9341-240x320")
    build_sketch(ws, f'{STOP}#include <SPI.h>\n#include "p.h"\nPanelcSpi io(SPI, 10, 9, 8);\n'
                 f"void setup() {{ io.begin(); p_start(&io); p_show_s(&io); {calls}; }}", "SPI/src/SPI.cpp", mcu=MEGA)
    assert same(ws.render(run_sketch(ws, "spi", MEGA), "ili9341-240x320"), shown(ws, calls, "ili9341-240x320"))


@pytest.mark.parametrize("device", [TFT, OLED, CHIP])
@pytest.mark.parametrize("keys", [{}, {"type": "area", "zero": 30}, {"type": "bars"}, {"thickness": 5}])
def test_a_long_run_of_samples_ends_as_its_last_would(ws, device, keys):
    values = random.Random(2).choices(range(-10, 111), k=45)
    build(ws, [{"chart": {"name": "w", "width": 70, "height": 50, "points": 19, "example": values[-19:], **keys}}],
          device)
    assert same(shown(ws, f"{pushes(values[:9])}; p_clear_w(&io); {pushes(values)}", device), ws.picture())


@pytest.mark.parametrize("item, device, said", [
    ({"arc": {}}, "hd44780-16x2", "shows only characters"),
    ({"chart": {"type": "line"}}, "hd44780-16x2", "use 'type: bars'"),
    ({"chart": {"zero": 50}}, "hd44780-16x2", "remove 'zero'"),
    ({"arc": {"from": 0, "to": 400}}, TFT, "400 degrees apart; make that 10 to 360"),
    ({"arc": {"width": 20, "thickness": 11}}, TFT, "20 pixels across, and needs 22 for its 'thickness'"),
    ({"arc": {"width": 1200}}, TFT, "at most 1000 pixels"),
    ({"arc": {"zones": [{"from": 60, "to": 50, "color": "red"}]}}, TFT, "use 61 to 100"),
    ({"needle": {"length": 30}}, TFT, "give 4 to 24"),
    ({"needle": {"ticks": {"count": 3, "labels": ["0"]}}}, TFT, "give 2 to 361 labels"),
    ({"needle": {"min": 200}}, TFT, "'max'"),
    ({"chart": {"points": 99}}, TFT, "its 99 points need 99x2; make it larger, or give fewer 'points'"),
    ({"chart": {"series": [{"name": "a"}, {"name": "a"}]}}, TFT, "already has a part 'w_a'"),
    ({"chart": {"series": []}}, TFT, "give 1 to 8 series")])
def test_a_mistake_names_its_place_and_its_remedy(ws, item, device, said):
    message = ws.build_fails([{kind: {"name": "w", **keys}} for kind, keys in item.items()], device=device, panelc=2,
                             fonts=BODY)
    assert re.search(rf"p\.yaml:\d+:\d+: error: .*{re.escape(said)}", message), message


def test_an_arc_may_fill_a_round_panel(ws):
    build(ws, [{"arc": {"name": "w", "width": 240, "track": "navy"}}], "gc9a01-240x240", flags=["--strict"])
    build(ws, [{"arc": {"name": "w", "width": 100}}], "gc9a01-240x240")
    assert "outside-glass" in ws.stderr


@pytest.mark.parametrize("compiler", ["gcc -std=c99 -Wconversion -Wshadow", "g++ -xc++ -std=c++11 -Wconversion",
                                      "avr-gcc -std=c99 -mmcu=atmega2560", "avr-g++ -xc++ -std=c++11 -mmcu=atmega328p"])
def test_they_compile_without_a_warning(ws, compiler):
    build(ws, LARGE, "ili9341-240x320")
    calls = "p_set_a(io, v) | p_set_n(io, v) | p_push_w(io, v) | p_clear_w(io) | p_push_s(io, v) | p_set_b(io, v)"
    ws.write("use.c", f'#include "p.h"\nint use(const panelc_io *io, int32_t v) {{ return (int)({calls}); }}\n')
    ws.tool(*compiler.split(), "-Os", *STRICT, "-c", "use.c")
