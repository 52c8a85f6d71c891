import re
import shutil

import pytest
from PIL import Image

from helpers import BODY, BUILD, CHIP, DEVICES, NO_CHIP, ROOT, THERMOSTAT, same, sent
from toolchains import CLANG, STOP, STRICT, build_sketch, on_host, run_sketch


def panel(device, text="21.5", level=40, state="b", link=None):
    cells = any(word in device for word in ("char", "web4robot", "hd44780"))
    size = {"width": 3, "height": 1} if cells else {"width": 20, "height": 6}
    return {"device": device, "fonts": {"f": {"family": "DejaVu Sans", "size": 7 if "lumex" not in device else 6}},
            "settings": {"link": link} if link else {}, "items": [{"row": {"gap": 1, "align": "start", "items": [
                {"field": {"name": "t", "max": 5, "align": "right", "chars": "0123456789.-?°ü", "example": text}},
                {"bar": {"name": "level", **size, "example": level}},
                {"state": {"name": "mode", "example": state, "states": {"a": {"text": "A"}, "b": {"text": "b"},
                                                                        "c": None}}}]}}]}


@pytest.mark.parametrize("device, link", [(name, None) for name in DEVICES] + [("web4robot-16x2", "i2c"),
                                                                               (NO_CHIP, "i2c")])
def test_updates_leave_what_a_fresh_screen_would_show(ws, device, link):
    ws.build(**panel(device, "-1.5", 70, "b", link))
    trace = on_host(ws, """
        if (p_start(&io) || p_show_s(&io) || p_set_t(&io, "88888") || p_set_level(&io, 1000)) return 1;
        if (p_set_mode(&io, P_MODE_C) || p_set_mode(&io, P_MODE_B) || p_set_level(&io, 70)) return 2;
        if (p_set_t_fixed(&io, -15, 1) || p_set_mode(&io, 3) != PANELC_BAD_ARGUMENT) return 3;""")
    assert same(ws.render(trace, device, "--bundle", "out/p.panel"), ws.picture())


@pytest.mark.parametrize("device", [CHIP, "ssd1331", "sgd-a", "lumex-96x8", "web4robot-16x2", "digole-char-16x2"])
@pytest.mark.parametrize("call, shown", [
    (r'p_set_t(&io, "1\xFE\x14" "2")', "1??2"), (r'p_set_t(&io, "\xC3\xBC\xC2\xB0\xE2\x82")', "ü°?"),
    (r'p_set_t(&io, ")ATd0=(\r\nCL")', "????0"), ('p_set_t(&io, "1234567890")', "-----"), ("p_set_t(&io, NULL)", ""),
    ("p_set_t_int(&io, INT32_MIN)", "-----"), ("p_set_t_fixed(&io, 5, 2)", "0.05")])
def test_no_string_becomes_a_command(ws, device, call, shown):
    ws.build(**panel(device, shown, 0, "a"))
    trace = on_host(ws, f'p_start(&io); p_show_s(&io); p_set_t(&io, "0"); {call};')
    assert same(ws.render(trace, device, "--bundle", "out/p.panel"), ws.picture())


def test_fields_erase_over_a_picture_and_beyond_x_255(ws):
    Image.linear_gradient("L").resize((60, 16)).save(ws / "g.png")
    for device, x in (("digole-color-320x240-flash", 250), ("ssd1331", 3), ("sgd-a", 3)):
        ws.build([{"image": {"file": "g.png", "x": x, "y": 3}},
                  {"field": {"name": "t", "x": x + 2, "y": 3, "max": 3, "example": "jo", "color": "red"}},
                  {"bar": {"name": "b", "x": x + 2, "y": 25, "height": 19, "direction": "up", "example": 30}}],
                 device=device, fonts=BODY)
        trace = on_host(ws, 'p_start(&io); p_show_s(&io); p_set_t(&io, "W@g"); p_set_b(&io, 99); p_set_b(&io, 30);'
                            'p_set_t(&io, "jo");')
        assert same(ws.render(trace, device, "--bundle", "out/p.panel"), ws.picture())


def test_it_returns_a_status_and_never_hangs(ws):
    ws.build(**panel("lumex-96x8"))
    for answer in ("-1", "0"):
        trace = on_host(ws, "if (p_show_s(&io) != PANELC_TIMEOUT || p_show_s(NULL) != PANELC_BAD_ARGUMENT) return 1;",
                        f"-DANSWER={answer}")
        assert sent(trace) == b"ATd0=()"


def test_languages_touch_and_parts_of_other_screens(ws):
    ws.run("build", THERMOSTAT, "-o", "out")
    trace = on_host(ws, """
        if (thermostat_set_language(5) != PANELC_BAD_ARGUMENT) return 1;
        thermostat_show_home(&io);
        if (thermostat_hit_test(80, 50) != THERMOSTAT_TOUCH_TEMPERATURE || thermostat_hit_test(80, 2)) return 2;
        thermostat_set_language(THERMOSTAT_LANGUAGE_RU);
        thermostat_show_schedule(&io);
        if (thermostat_set_temperature(&io, "1") != PANELC_NOT_SHOWN) return 3;
        if (thermostat_hit_test(80, 120) != THERMOSTAT_TOUCH_BACK) return 4;""", header="thermostat.h")
    assert same(ws.render(trace, CHIP, "--bundle", "out/thermostat.panel"), ws.picture("out/screens/schedule.ru.png"))


def test_animations_from_a_gif_and_from_screens(ws):
    frames = [Image.new("RGB", (9, 9), color) for color in ("red", "lime", "blue")]
    frames[0].save(ws / "a.gif", save_all=True, append_images=frames[1:], duration=[50, 120, 70])
    screens = {name: {"background": name} for name in ("red", "lime", "blue")}
    listed = [{"screen": "red"}, {"screen": "lime", "delay": 120}, {"screen": "blue", "delay": "0.07s"}]
    for keys in ({"file": "a.gif"}, {"frames": listed}):
        ws.build(device="ssd1331", screens={**screens, "s": {"items": [{"animation": {"name": "a", **keys}}]}})
        trace = on_host(ws, """unsigned frame = 0; uint16_t ms; p_start(&io); p_show_s(&io);
            if (p_next_a(&io, &frame, &ms) || ms != 120 || p_next_a(&io, &frame, &ms) || ms != 70) return 1;""")
        assert ws.render(trace, "ssd1331").getpixel((4, 4)) == (0, 0, 255)


def test_a_marquee_uses_the_devices_own_scrolling(ws):
    for device, command in (("ssd1331", b"\x27\x5f"), ("lumex-96x8", b"ATd4=(70)")):
        ws.build([{"marquee": {"name": "m", "value": "Hi", "height": 8}}], device=device,
                 fonts={"f": {"family": "DejaVu Sans", "size": 7}})
        assert command in sent(on_host(ws, "unsigned frame = 0; p_show_s(&io); p_next_m(&io, &frame, NULL);"))


def test_two_projects_and_two_source_files_share_a_program(ws):
    Image.effect_noise((96, 64), 90).save(ws / "n.png")
    for name in ("p", "q"):
        ws.build([{"image": {"file": "n.png", "x": ord(name) % 2}}], device="ssd1331", name=name)
    ws.write("a.c", '#include "p.h"\n#include "q.h"\nint other(const panelc_io *);\n'
                    "int main(void) { return p_show_s(0) + q_start(0) + other(0); }\n")
    ws.write("b.cpp", '#include "p.h"\nextern "C" int other(const panelc_io *io) { return p_show_s(io); }\n')
    picture = ws.report()["screens"][0]["bytes"]

    def data_bytes(*flags):
        ws.tool("gcc", "-Os", *STRICT, "a.c", "b.cpp", *flags)
        return int(ws.tool("size", "a.out").stdout.split()[6])
    assert 2 * picture < data_bytes() < 2.5 * picture
    assert picture < data_bytes("-Wl,--gc-sections") < 1.5 * picture


@pytest.mark.parametrize("compiler", [
    "gcc -std=c99 -Wconversion -Wshadow", "g++ -xc++ -std=c++11", f"{CLANG} -std=c99 -Wconversion",
    f"{CLANG} -xc++ -std=c++11", "avr-gcc -std=c99 -mmcu=atmega2560", "avr-g++ -xc++ -std=c++11 -mmcu=atmega2560",
    "arm-none-eabi-gcc -std=c99 -mcpu=cortex-m0 -mthumb -ffreestanding"])
def test_generated_code_compiles_without_a_warning(ws, compiler):
    names = [path.stem for path in ROOT.glob("examples/*/*.yaml")]
    for name in names:
        ws.run("build", ROOT / f"examples/{name}/{name}.yaml", "-o", "out")
    ws.write("a.c", "".join(f'#include "{name}.h"\n' for name in names) + """unsigned use(const panelc_io *io) {
        return thermostat_install(io) + thermostat_set_target_int(io, 1) + thermostat_set_humidity(io, 1) +
               gauge_set_pressure(io, "") + logger_set_battery(io, 1) + menu_set_progress(io, 1);\n}\n""")
    ws.tool(*compiler.split(), "-Os", *STRICT, "-c", "a.c")


def test_on_avr_long_streams_are_split_and_too_much_is_refused(ws):
    ws.write("n.bin", bytes(index * 7919 % 251 for index in range(2 * 160 * 128)))
    images = {"n": {"file": "n.bin", "from": "rgb565", "from_size": "160x128"}}
    screens = {name: {"store": False, "items": [{"image": {"source": "n", "x": x}}]} for x, name in enumerate("st")}
    compile_it = ["avr-gcc", "-std=c99", "-mmcu=atmega2560", "-Iout", "-c", ws.write("a.c", '#include "p.h"\n')]
    ws.build(images=images, screens={"s": screens["s"]}, flags=["--optimize", "none"])
    ws.tool(*compile_it)
    assert sent(on_host(ws, "p_show_s(&io);")) == sent((ws / "out/screens/s.trace").read_text())
    ws.build(images=images, screens=screens, flags=["--optimize", "none"])
    ws.tool(*compile_it)
    compile_it[2] = "-mmcu=atmega644p"
    assert re.search(r"has 8\d{4} bytes of screen data", ws.tool(*compile_it, status=1).stderr)


@pytest.mark.parametrize("device", [CHIP, NO_CHIP])
def test_an_arduino_installs_shows_and_updates_a_digole_module(ws, device):
    ws.build([{"text": "Grüße"}, {"field": {"name": "t", "y": 20, "max": 5, "type": "number", "example": "21.5"}}],
             device=device, fonts=BODY, screen={"background": "navy"})
    build_sketch(ws, STOP + """#include "p.h"
        PanelcSerial display(Serial);
        void setup() {
          Serial.begin(P_START_BAUD);
          if (p_start(&display) || p_install(&display) || p_show_s(&display)) return;
          p_set_t(&display, "88888");
          p_set_t_fixed(&display, 215, 1);
          Serial.flush();
        }""")
    assert same(ws.render(run_sketch(ws, "uart" if device == CHIP else "uart-silent"), device), ws.picture())


def test_an_arduino_drives_an_ssd1331(ws):
    ws.run("build", ROOT / "examples/gauge/gauge.yaml", "-o", "out")
    build_sketch(ws, STOP + """#include <SPI.h>
        #include "gauge.h"
        PanelcSpi display(SPI, 10, 9, 8);
        void setup() {
          display.begin();
          gauge_start(&display);
          gauge_show_pressure(&display);
          gauge_set_needle(&display, 6);
          gauge_set_pressure_fixed(&display, 62, 1);
        }""", "SPI/src/SPI.cpp")
    assert same(ws.render(run_sketch(ws, "spi"), "ssd1331"), ws.picture("out/screens/pressure.png"))


def test_an_arduino_can_choose_the_spi_mode(ws):
    ws.build([{"text": "Hi"}], fonts=BODY, firmware="3.3", settings={"link": "spi"})
    build_sketch(ws, STOP + """#include <SPI.h>
        #include "p.h"
        PanelcSpi display(SPI, 10);
        void setup() {
          display.begin(SPISettings(125000, MSBFIRST, SPI_MODE2));
          p_show_s(&display);
        }""", "SPI/src/SPI.cpp")
    assert sent(run_sketch(ws, "spi")) == sent((ws / "out/screens/s.trace").read_text())
    assert re.findall(r"^# spi (.*)", ws.printed, re.M) == ["125000 Hz, mode 2"]


def test_the_arduino_examples_and_the_wire_adapter_link(ws):
    ws.run("build", THERMOSTAT, "-o", "out")
    build_sketch(ws, (ROOT / "examples/firmware/arduino/thermostat_sketch/thermostat_sketch.ino").read_text())
    build_sketch(ws, STOP + '#include <Wire.h>\n#include "thermostat.h"\nPanelcWire display(Wire, 0x27);\n'
                 "void setup() { thermostat_show_home(&display); }", "Wire/src/Wire.cpp", "Wire/src/utility/twi.c")
    assert "panelc_play" in ws.tool("avr-nm", "-C", "sketch.elf").stdout


def test_the_platformio_script_makes_the_headers(ws, monkeypatch):
    project = ROOT / "examples/firmware/platformio"
    monkeypatch.setenv("PATH", str(BUILD))

    class Environment:
        def subst(self, name):
            return {"$PROJECT_DIR": str(project), "$BUILD_DIR": str(ws / "pio")}[name]

        def GetProjectOption(self, name):
            return re.search(name + " = (.*)", (project / "platformio.ini").read_text())[1]

        def Append(self, CPPPATH):
            shutil.copytree(CPPPATH[0], ws / "out")
    exec((project / "screens.py").read_text(), {"Import": lambda name: None, "env": Environment()})
    build_sketch(ws, (project / "src/main.cpp").read_text())
