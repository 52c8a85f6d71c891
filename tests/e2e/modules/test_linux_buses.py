"""Bare controllers on Linux's I2C, SPI and GPIO devices. What crosses the mocked buses is played on a simulator."""

import pytest
from PIL import Image

from helpers import BODY, same

I2C = "/dev/i2c-7"
SPI = "/dev/spidev7.0,dc=gpiochip7:25,reset=gpiochip7:24"


def as_trace(log):
    """The log has no times, so a long pause follows each event."""
    events, address, wire = [], None, None
    for kind, *words in map(str.split, log):
        if kind == "address":
            address = words[0]
        elif kind == "write":
            events.append(" ".join(["I", address, *words]))
        elif kind == "spi":
            events.append(" ".join([wire, *words[2:]]))
        elif kind == "line" and words[0] == "25":
            wire = "CD"[int(words[1])]
        elif kind == "line":
            events.append(f"R {words[1]}")
        else:
            assert kind == "mode", "these chips cannot be read"
    return "".join(f"W 200000\n{event}\n" for event in events)


@pytest.mark.parametrize("device, port, settings", [
    ("ssd1306-128x64", I2C, {}), ("ssd1306-128x32", SPI, {}), ("sh1106-128x64", I2C, {"link": "spi"}),
    ("sh1106-128x64", SPI, {"link": "spi"}), ("pcd8544-84x48", SPI, {}), ("hd44780-20x4", I2C, {}),
    ("st7735-80x160-ips", SPI, {}), ("ssd1331", SPI, {})])
def test_preview_draws_on_the_module_whichever_link_the_firmware_uses(ws, mock_buses, device, port, settings):
    Image.effect_noise((80, 64), 90).save(ws / "n.png")
    items = [{"text": "Hello"}] if "hd44780" in device else [{"image": {"file": "n.png"}}, {"text": "Hello"}]
    ws.describe(items, device=device, fonts=BODY, settings=settings)
    log = mock_buses("preview", "p.yaml", "--port", port, "-o", "out")
    assert same(ws.render(as_trace(log), device), ws.picture())


def test_spi_keeps_to_the_kernels_limit_and_the_devices_clock(ws, mock_buses):
    ws.write("words", "data <" + "00 " * 5000 + ">")
    log = mock_buses("send", "--file", "words", "-d", "pcd8544-84x48", "-p", SPI)
    assert log == ["mode 0", "line 25 1", "spi 4000000 Hz:" + " 00" * 4096, "spi 4000000 Hz:" + " 00" * 904]


def test_each_i2c_transaction_has_its_control_byte(mock_buses):
    words = "reset; contrast 9; on; data <" + "FF " * 12 + ">"
    assert mock_buses("send", words, "-d", "ssd1306-128x64", "-p", I2C + "@0x3D,reset=gpiochip7:4") == [
        "address 3d", "line 4 0", "line 4 1", "write 00 81 09 af", "write 40" + " ff" * 10, "write 40 ff ff"]


def test_the_address_is_the_descriptions_unless_the_port_names_one(ws, mock_buses):
    ws.describe([{"text": "Hi"}], device="hd44780-16x2", settings={"i2c_address": 0x3F})
    assert mock_buses("preview", "p.yaml", "--port", I2C)[0] == "address 3f"
    assert mock_buses("preview", "p.yaml", "--port", I2C + "@0x20")[0] == "address 20"
    assert "simulated" not in ws.run("preview", "p.yaml", "--port", "sim:m").stderr
    assert (ws / "m/screen.txt").read_text().startswith("Hi")


@pytest.mark.parametrize("port, said", [
    (I2C + "@0x78", "write 0x3C"), (I2C + ",dc=gpiochip7:1", "has no 'dc'"), ("/dev/spidev7.0", "needs its D/C line")])
def test_a_port_that_cannot_work_is_refused(ws, mock_buses, port, said):
    assert mock_buses("send", "on", "-d", "ssd1306-128x64", "-p", port, status=2) == []
    assert said in ws.result.stderr


@pytest.mark.parametrize("device, port, guess", [
    ("ssd1306-128x64", SPI, "controller"), ("sh1106-128x64", I2C, "mirroring"), ("hd44780-16x2", I2C, "wiring")])
def test_a_test_card_crosses_the_bus(ws, mock_buses, device, port, guess):
    log = mock_buses("testcard", "-d", device, "--show", guess, "-p", port)
    ws.run("testcard", "-d", device, "--show", guess, "-p", "sim:m")
    assert same(ws.render(as_trace(log), device), ws.picture("m/screen.png"))


def test_send_fills_a_tft_in_transfers_that_the_kernel_takes(ws, mock_buses):
    ws.write("words", "columns 0 239; rows 0 239; pixels <" + "F8 00 " * 240 * 240 + ">; on")
    log = mock_buses("send", "--start", "--file", "words", "-d", "st7789-240x240", "-p", SPI)
    assert ws.render(as_trace(log), "st7789-240x240").getcolors() == [(240 * 240, (255, 0, 0))]
    assert log[0] == "mode 3" and {line.split()[1] for line in log if line.startswith("spi")} == {"32000000"}


def test_a_tfts_card_is_shown_again_in_the_mode_and_at_the_clock_that_it_tries_next(ws, mock_buses):
    device, answers = "st7735-80x160-ips", "2\n" + "1\n" * 5
    log = mock_buses("testcard", "-d", device, "-p", SPI, "-o", "bus.yaml", input=answers)
    ws.run("testcard", "-d", device, "-p", "sim:m", "-o", "simulated.yaml", input=answers)
    second_try = log[log.index("mode 3"):]
    assert log[0] == "mode 0" and {line.split()[1] for line in second_try if line.startswith("spi")} == {"4000000"}
    assert same(ws.render(as_trace(second_try), device), ws.picture("m/screen.png"))
