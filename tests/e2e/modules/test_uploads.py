import errno
import os
import re
import shutil
import signal

import pytest

from helpers import BODY, CHIP, NO_CHIP, PANELC, ROOT, eventually, same, sent


def small_bundle(ws, device):
    """Its picture holds all 256 byte values."""
    ws.write("all.bin", bytes(range(256)))
    ws.build(device=device, fonts=BODY, splash="boot", flags=["--optimize", "none"],
             images={"all": {"file": "all.bin", "from": "rgb332", "from_size": "16x16", "format": "rgb332"}},
             screens={"boot": {"items": [{"image": "all"}, {"text": {"value": "Grüße", "y": 30}}]},
                      "s": {"background": "navy", "items": [{"text": "Привет 21°C"}]}},
             eeprom=[{"at": 2, "bytes": [0x11, 0x0D, 0x13]}])
    return "out/p.panel"


@pytest.mark.parametrize("device, verdict", [(CHIP, "verified: "), (NO_CHIP, "written, not verified")])
def test_over_a_terminal_and_a_power_cycle_the_preview_is_on_the_screen(ws, device, verdict):
    bundle = small_bundle(ws, device)
    with ws.module(device) as module:
        result = ws.run("upload", bundle, env={"PANELC_PORT": "tty"})
        assert result.stdout.startswith(verdict) and " left" in result.stderr
        module.send_signal(signal.SIGUSR1)
        assert module.stdout.readline() == "power-cycled\n"
        assert same(ws.picture("tty.state/screen.png"), ws.picture("out/screens/boot.png"))
        ws.run("send", "-d", device, "-p", "tty", f"raw <{sent((ws / 'out/screens/s.trace').read_text()).hex(' ')}>")
    assert module.complaints == ""
    assert same(ws.picture("tty.state/screen.png"), ws.picture())
    assert bytes(range(256)) in (ws / "tty.state/flash.bin").read_bytes()
    assert (ws / "tty.state/eeprom.bin").read_bytes()[:6] == b"\xff\xff\x11\x0d\x13\xff"


def test_the_same_upload_without_pauses_loses_data(ws):
    trace = ws.upload_trace(small_bundle(ws, NO_CHIP), "--baud", "9600")
    show = (ws / "out/screens/s.trace").read_text()
    assert same(ws.render(trace + show, NO_CHIP), ws.picture())
    ws.write("hurried.trace", re.sub(r"^W .*\n", "", trace, flags=re.M) + show)
    assert "[lost-byte]" in ws.run("render", "hurried.trace", "-d", NO_CHIP, "-o", "hurried.png").stderr
    assert not same(ws.picture("hurried.png"), ws.picture())


def test_a_careless_host_on_a_terminal_loses_data_too(ws):
    with ws.module(NO_CHIP) as module:
        ws.run("send", "-d", NO_CHIP, "-p", "tty", f"raw <{(b'SSS' + bytes([0, 200]) + bytes(200)).hex(' ')}>")
    assert "lost-byte" in module.complaints


@pytest.mark.parametrize("device, pause", [(CHIP, 40000), (NO_CHIP, 100000)])
def test_the_plan_is_paced_and_returns_to_9600(ws, device, pause):
    trace = ws.upload_trace(small_bundle(ws, device))
    lines = [line for line in trace.splitlines() if line[0] != "#"]
    assert [line for line in lines if line[0] == "B"] == ["B 115200", "B 9600"]
    full = [index for index, line in enumerate(lines) if line[0] == "T" and len(line.split()) > 64]
    assert len(full) > 4 and all(len(lines[i].split()) == 65 and lines[i + 1] == f"W {pause}" for i in full)
    assert lines.count("A 11") == (sent(trace).count(b"FLMWR") if device == CHIP else 0)
    assert (b"FLMER\0\0\0\0\x10\0" in sent(trace)) == (device == CHIP)


@pytest.mark.parametrize("device", [CHIP, NO_CHIP])
@pytest.mark.parametrize("stop, status", [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_running_again_recovers_from_an_interruption(ws, device, stop, status):
    bundle = small_bundle(ws, device)
    with ws.module(device) as module:
        upload = ws.start("upload", bundle, "--port", "tty")
        while "write font" not in upload.stderr.readline():
            assert upload.poll() is None
        upload.send_signal(stop)
        assert ("run this again" in upload.communicate()[1]) == (stop == signal.SIGINT) and upload.returncode == status
        ws.run("upload", bundle, "--port", "tty")
        module.send_signal(signal.SIGUSR1)
        module.stdout.readline()
    assert same(ws.picture("tty.state/screen.png"), ws.picture("out/screens/boot.png"))


def test_each_failure_has_its_status_and_remedy(ws):
    bundle = small_bundle(ws, CHIP)
    assert "there is no port" in ws.fails("upload", bundle, "--port", "absent", status=3)
    ws.write("bad.panel", (ws / bundle).read_bytes()[:-9])
    assert "damaged" in ws.fails("upload", "bad.panel", "--port", "absent")
    ws.write("locked/write-protect", "")
    assert "do not ship" in ws.fails("upload", bundle, "--port", "sim:locked", status=4)

    master, slave = os.openpty()
    first = ws.start("upload", bundle, "--port", os.ttyname(slave))
    os.read(master, 1)
    assert "is busy" in ws.fails("upload", bundle, "--port", os.ttyname(slave), status=3)
    assert "no answer" in first.communicate()[1] and first.returncode == 3


def test_a_port_that_is_denied_names_its_group(ws):
    bundle = small_bundle(ws, CHIP)
    port = ws.write("port", "")
    port.chmod(0)
    # Root may open anything, unless it gives that up.
    as_user = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] if os.geteuid() == 0 else []
    message = ws.tool(*as_user, PANELC, "upload", bundle, "--port", port, status=3).stderr
    assert "is denied" in message and f"group '{port.group()}'" in message


def test_verify_dump_and_skipping(ws):
    bundle = small_bundle(ws, CHIP)
    ws.fails("upload", bundle, "--port", "sim:m", "--verify-only", status=4)
    ws.run("upload", bundle, "--port", "sim:m")
    assert "verified" in ws.run("upload", bundle, "--port", "sim:m", "--verify-only").stdout
    assert " 0 bytes written" in ws.run("upload", bundle, "--port", "sim:m").stdout
    ws.run("upload", bundle, "--port", "sim:m", "--dump", "d.bin", "--length", "3000")
    assert (ws / "d.bin").read_bytes() == (ws / "m/flash.bin").read_bytes()[:3000]
    shutil.rmtree(ws / "m")
    assert ws.run("upload", bundle, "--port", "sim:m", "--write-only").stdout.startswith("written, not verified")
    assert re.search(r"0x010000 +\d+ +font +body", ws.run("info", bundle).stdout)


@pytest.mark.parametrize("example, screen", [("gauge", "pressure"), ("sign", "closed"), ("logger", "now"),
                                             ("menu", "settings"), ("instrument", "output")])
def test_show_draws_on_any_family(ws, example, screen):
    ws.run("build", ROOT / f"examples/{example}/{example}.yaml", "-o", "out")
    expected = ws.picture(f"out/screens/{screen}.png")
    assert "simulator" not in ws.run("upload", f"out/{example}.panel", "--port", "sim:m", "--show", screen).stderr
    assert same(ws.picture("m/screen.png"), expected)
    if example == "logger":
        assert (ws / "m/eeprom.bin").read_bytes()[:6] == b"LOG1\0\x3c"
    if example == "menu":
        assert same(ws.picture("m/boot.png"), ws.picture("out/screens/boot.png"))
    if example != "gauge":
        with ws.module(ws.report()["device"]):
            ws.run("upload", f"out/{example}.panel", "--port", "tty", "--show", screen)
        assert same(ws.picture("tty.state/screen.png"), expected)


def test_an_adapter_that_lacks_a_rate_is_found_out(ws):
    ws.tool("gcc", "-shared", "-fPIC", ROOT / "tests/e2e/programs/slow_adapter.c", "-o", "slow.so")
    ws.env["LD_PRELOAD"] = str(ws / "slow.so")
    with ws.module("lumex-96x8"):
        assert "runs at 9600 baud when asked for 115200" in ws.fails("send", "clear", "-d", "lumex-96x8", "-p", "tty",
                                                                     status=3)


def test_send_prints_decoded_replies(ws):
    assert ws.run("send", "WREP 5 <AB CD>; RDEP 5 2; RDBAT", "RPNXYI", "-d", CHIP, "-p", "sim:m").stdout == (
        "RDEP 5 2: AB CD\nRDBAT: 4.800 V\nRPNXYI: not touched\n")
    assert ws.run("send", "E 3 9; D 3; X", "-d", "sgd-a", "-p", "sim:s").stdout == "D 3: 9 (0x09)\nX: alive\n"
    said = ws.run("send", "read-key", "-d", "web4robot-16x2", "--link", "i2c", "-p", "sim:w").stdout
    assert said.endswith("no key\n")


def test_linux_i2c(ws, mock_buses):
    assert mock_buses("send", 'cursor 1 3; text "Hi"; read-key', "-d", "web4robot-20x4", "-p", "/dev/i2c-7") == [
        "address 4c", "write fe 0c 01 03", "write 48 69", "write fe 1b", "read"]
    assert ws.result.stdout == "read-key: key 5\n"
    mock_buses("send", "clear", "-d", "web4robot-20x4", "-p", "/dev/i2c-7@0x50", status=3)
    assert "a kernel driver has it" in ws.result.stderr


def test_linux_spi_selects_a_digole_module_for_each_byte(ws, mock_buses):
    assert mock_buses("send", "BL 9", "-d", NO_CHIP, "--firmware", "3.3", "-p", "/dev/spidev7.0,hz=50000") == [
        "mode 2", *(f"spi 50000 Hz after 10 us: {byte}" for byte in ("42", "4c", "09"))]
    mock_buses("send", "on", "-d", "ssd1331", "-p", "/dev/spidev7.0", status=2)
    assert "needs its D/C line" in ws.result.stderr


def test_linux_i2c_sends_again_what_is_refused(ws, mock_buses):
    ws.build([], eeprom=[{"at": 0, "text": "x"}], device=NO_CHIP)
    upload = ("upload", "out/p.panel", "-p", "/dev/i2c-7", "--write-only")
    undisturbed = mock_buses(*upload)
    assert "read" not in undisturbed and any(line.startswith("write 57 52 45 50") for line in undisturbed)
    for error, doubtful in ((errno.ENXIO, False), (errno.EREMOTEIO, True)):
        assert mock_buses(*upload, env={"REFUSE": f"2 {error}"}) == undisturbed
        assert "1 retries" in ws.result.stdout and ("come twice" in ws.result.stderr) == doubtful
    mock_buses(*upload, "--retries", "0", env={"REFUSE": f"2 {errno.ENXIO}"}, status=3)


def test_linux_buses_fetch_an_xon_that_nobody_hears(ws, mock_buses):
    words = ("send", "FLMWR 0 <41>; BL 9", "-d", CHIP, "-p")
    on_spi = bytes.fromhex("".join(line[-2:] for line in mock_buses(*words, "/dev/spidev7.0")[1:]))
    assert on_spi.endswith(b"A\0BL\x09")
    assert mock_buses(*words, "/dev/i2c-7", "--write-only")[-3:] == ["write 41", "read", "write 42 4c 09"]


def test_ports_are_listed_and_chosen_by_usb_identity(ws, mock_buses):
    mock_buses("ports")
    assert re.search(r"/dev/ttyUSB7 +usb:0403:6001 +serial:A50285BI +at:1-2.3", ws.result.stdout)
    for selector in ("usb:0403:6001", "serial:A50285BI", "at:1-2.3"):
        # The mock has no line settings, so the run ends once it has found the port.
        mock_buses("send", "BL 9", "-d", NO_CHIP, "-p", selector, status=3)
        assert "9600 baud on /dev/ttyUSB7" in ws.result.stderr
    mock_buses("send", "BL 9", "-d", NO_CHIP, "-p", "serial:other", status=3)
    assert "serial:other" in ws.result.stderr


def test_preview_follows_each_save_on_a_module(ws):
    def describe(color):
        ws.describe([{"rect": {"width": 9, "height": 9, "fill": color}}])

    def shows(color):
        return (ws / "m/screen.png").exists() and ws.picture("m/screen.png").getpixel((0, 0)) == color
    describe("red")
    with open(ws / "terminal", "w") as terminal:
        watcher = ws.start("preview", "p.yaml", "--watch", "--port", "sim:m", "--terminal", stdout=terminal)
    try:
        eventually(lambda: shows((255, 0, 0)))
        describe("blue")
        eventually(lambda: shows((0, 0, 255)))
    finally:
        watcher.terminate()
    watcher.communicate()
    assert "\033[38;2;0;0;255" in (ws / "terminal").read_text()
