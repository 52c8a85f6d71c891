"""The Arduino adapters: on an AVR in simavr, and against stand-ins for the cores that cannot be run here."""
import shutil

import pytest
from PIL import Image

from helpers import BODY, CHIP, same, sent
from toolchains import PROGRAMS, STOP, STRICT, build_sketch, on_host, run_sketch

TIMEOUT = 1
STORED = {"items": [{"text": "Grüße"}], "fonts": BODY, "screen": {"background": "navy", "store": True}}


def on_stand_ins(ws, body, before="", core=PROGRAMS / "arduino", status=0, flags=()):
    ws.write("main.cpp", f'#include <assert.h>\n#include "p.h"\n{before}\nint main() {{\n{body}\n}}\n')
    said = ws.tool("g++", "-std=c++11", *STRICT, "-DARDUINO=10819", f"-I{core}", *flags, "main.cpp",
                   status=status).stderr
    return said if status else ws.tool("./a.out").stdout


def test_over_spi_an_arduino_fetches_each_xon_and_checks_the_module(ws):
    ws.build(**STORED, settings={"link": "spi"})
    build_sketch(ws, STOP + """#include "p.h"
        #include <SPI.h>
        PanelcSpi display(SPI, 10);
        void setup() {
          display.begin();
          if (p_check(&display) != PANELC_STALE || p_install(&display) || p_check(&display)) return;
          p_show_s(&display);
        }""", "SPI/src/SPI.cpp")
    assert same(ws.render(run_sketch(ws, "spi-digole"), CHIP), ws.picture())


def test_installing_over_a_bus_is_refused_without_a_way_to_read(ws):
    for link in ("spi", "i2c"):
        ws.build(**STORED, settings={"link": link})
        trace = on_host(ws, "panelc_io deaf = io; deaf.read = NULL; return p_install(&deaf) != PANELC_BAD_ARGUMENT;")
        assert trace == ""


def test_an_arduino_notices_that_nothing_is_on_the_i2c_bus(ws):
    ws.build(**STORED, settings={"link": "i2c"})
    build_sketch(ws, "#define PANELC_TIMEOUT_MS 20\n" + STOP + """#include <Wire.h>
        #include "p.h"
        PanelcWire display(Wire, P_I2C_ADDRESS);
        void setup() {
          Wire.begin();
          Serial.begin(9600);
          Serial.write(p_show_s(&display));
          Serial.write(p_check(&display));
          Serial.flush();
        }""", "Wire/src/Wire.cpp", "Wire/src/utility/twi.c")
    assert sent(run_sketch(ws, "uart-silent")) == bytes([TIMEOUT, TIMEOUT])


WIRE = """struct Bus {
      unsigned long busy_until_ms; int error; size_t taken, offered;
      void beginTransmission(uint8_t) {}
      void write(const uint8_t*, size_t count) { offered = count; }
      int endTransmission() {
        board.now_us += 90 * offered;
        if (millis() < busy_until_ms) return 2;
        if (!error) taken += offered;
        return error;
      }
      uint8_t requestFrom(uint8_t, uint8_t) { return millis() >= busy_until_ms; }
      int read() { return 17; }
    };"""


def test_wire_waits_for_a_busy_module_and_no_longer_than_the_limit(ws):
    size = ws.build(**STORED, settings={"link": "i2c"})["screens"][0]["bytes"]
    on_stand_ins(ws, f"""Bus bus = {{300, 0, 0, 0}}, other_bus = {{0, 0, 0, 0}};
        PanelcWire wire(bus, 0x27), other(other_bus, 0x27);
        assert(p_show_s(&wire) == PANELC_OK && bus.taken == {size});
        bus.busy_until_ms = millis() + 500;
        assert(wire.read(wire.user, 400) == -1 && wire.read(wire.user, 400) == 17);
        bus.error = 3;
        assert(p_install(&wire) == PANELC_TIMEOUT && p_show_s(&other) == PANELC_OK);
        bus.error = 0;
        assert(bus.taken == {size} && p_show_s(&wire) == PANELC_OK);""", WIRE)


def test_wire_out_reports_a_missing_display_at_once_and_the_next_call_draws_the_whole_field(ws):
    ws.build([{"field": {"name": "n", "type": "number", "max": 3}}], device="ssd1306-128x64", fonts=BODY, panelc=2)
    on_stand_ins(ws, """Bus bus = {0, 0, 0, 0};
        PanelcWireOut wire(bus, 0x3C);
        assert(p_start(&wire) == PANELC_OK && p_show_s(&wire) == PANELC_OK && p_set_n_int(&wire, 123) == PANELC_OK);
        bus.taken = 0;
        assert(p_set_n_int(&wire, 124) == PANELC_OK);
        const size_t one_digit = bus.taken;
        bus.busy_until_ms = millis() + 100;
        assert(p_set_n_int(&wire, 125) == PANELC_TIMEOUT && millis() < bus.busy_until_ms);
        bus.busy_until_ms = bus.taken = 0;
        assert(p_set_n_int(&wire, 125) == PANELC_OK && bus.taken > one_digit && one_digit > 0);
        bus.taken = 0;
        assert(p_set_n_int(&wire, 125) == PANELC_OK && bus.taken == 0);""", WIRE)


def test_long_streams_yield_and_pauses_are_never_short(ws):
    Image.effect_noise((160, 128), 90).save(ws / "n.png")
    ws.build([{"image": {"file": "n.png"}}], screen={"store": False})
    on_stand_ins(ws, """Stream stream; Bus bus = {0, 0, 0, 0}; SPIClass spi_bus = {0};
        PanelcSerial serial(stream); PanelcWire wire(bus, 0x27); PanelcSpi spi(spi_bus, 10);
        const panelc_io* const adapters[] = {&serial, &wire, &spi};
        for (const panelc_io* io : adapters) {
          assert(p_show_s(io) == PANELC_OK);
          yield();
          assert(board.longest_busy_us < 20000);
          for (uint32_t us = 1; us < 50000; us += 777) {
            const unsigned long start = micros();
            io->delay_us(io->user, us);
            assert(micros() - start >= us && micros() - start < us + 10);
          }
        }""", WIRE)


def test_spi_starts_with_its_pins_high_and_reads_where_miso_cannot_be_watched(ws):
    ws.build(**STORED)
    on_stand_ins(ws, """SPIClass bus = {17};
        PanelcSpi panel(bus, 10, 9, 8), digole(bus, 7);
        panel.begin();
        assert(board.levels[10] == HIGH && board.levels[9] == HIGH && board.levels[8] == HIGH);
        assert(digole.read(digole.user, 0) == -1 && digole.read(digole.user, 2000) == 17);
        bus.answer = 0;
        assert(p_install(&digole) == PANELC_TIMEOUT);""")


def test_spi_says_what_to_include_if_it_cannot_find_it(ws):
    ws.build(**STORED)
    (ws / "core").mkdir()
    shutil.copy(PROGRAMS / "arduino/Arduino.h", ws / "core")
    said = on_stand_ins(ws, "int bus; PanelcSpi spi(bus, 10); spi.begin();", core="core", status=1)
    assert "PanelcSpi needs #include <SPI.h>" in said


@pytest.mark.parametrize("core", ["BLOCKS", "WRITE_BYTES", "SINGLE_BYTES"])
def test_spi_sends_blocks_where_the_core_can(ws, core):
    ws.build([{"text": "Hi"}], device="st7735-80x160-ips", fonts=BODY)
    printed = on_stand_ins(ws, """SPIClass bus = {0xEE};
        PanelcSpi panel(bus, 10, 9, 8);
        assert(p_show_s(&panel) == PANELC_OK);
        printf("%zu ", spi_bytes.size() / spi_calls);
        for (uint8_t byte : spi_bytes) printf("%02X", byte);""", "#include <stdio.h>", flags=[f"-D{core}"]).split()
    assert bytes.fromhex(printed[1]) == sent((ws / "out/screens/s.trace").read_text())
    assert (int(printed[0]) > 100) == (core != "SINGLE_BYTES")


def test_each_display_of_a_sketch_gets_its_own_clock_and_mode(ws):
    ws.build([], device="st7789-240x240", name="tft")
    ws.build([], device="pcd8544-84x48", name="nokia")
    ws.build([], firmware="3.3", settings={"link": "spi"})
    on_stand_ins(ws, """SPIClass bus = {0};
        PanelcSpi tft(bus, 10, 9, 8), nokia(bus, 7, 6, 5), digole(bus, 4), slowed(bus, 3, 9, 8);
        slowed.begin(SPISettings(1000000, MSBFIRST, SPI_MODE0));
        assert(!tft_start(&tft) && !nokia_start(&nokia) && !p_start(&digole) && !tft_start(&slowed));
        assert(!tft_show_s(&tft) && uses(32000000, SPI_MODE3));
        assert(!nokia_show_s(&nokia) && uses(4000000, SPI_MODE0));
        assert(!p_show_s(&digole) && uses(125000, SPI_MODE2));
        assert(!tft_show_s(&slowed) && uses(1000000, SPI_MODE0));
        assert(tft_start(nullptr) == PANELC_BAD_ARGUMENT);""", """#include "tft.h"
        #include "nokia.h"
        bool uses(uint32_t hertz, SPIMode mode) { return spi_settings.hertz == hertz && spi_settings.mode == mode; }""")
