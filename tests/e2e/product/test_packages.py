import os
import shutil

import pytest

from helpers import BUILD, CHIP, DEJAVU, PANELC, ROOT, box_of

AVR_TOOLCHAIN = """set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER avr-gcc)
set(CMAKE_C_FLAGS_INIT -mmcu=atmega328p)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
"""


def firmware_project(ws, find):
    shutil.copy(DEJAVU, ws / "font one.ttf")
    ws.write("fw/ui.yaml",
             'panelc: 1\nname: shown\ndevice: ssd1331\ninclude: more.yaml\nscreens: {s: {items: [text: a]}}')
    ws.write("fw/more.yaml", "fonts: {f: {file: ../font one.ttf, size: 12}}")
    ws.write("fw/main.c", '#include "shown.h"\nint main(void) { return shown_show_s(0); }\n')
    ws.write("fw/CMakeLists.txt", f"cmake_minimum_required(VERSION 3.20)\nproject(fw C)\n{find}\n"
                                  "add_executable(fw main.c)\npanelc_add_screens(fw ui.yaml STRICT)\n")
    ws.write("avr.cmake", AVR_TOOLCHAIN)


@pytest.mark.parametrize("generator, cross", [("Ninja", True), ("Unix Makefiles", False)])
def test_a_changed_font_rebuilds_the_firmware_and_a_second_build_does_nothing(ws, generator, cross):
    ws.tool("cmake", "--install", BUILD, "--prefix", ws / "prefix")
    firmware_project(ws, "find_package(panelc REQUIRED)")
    ws.tool("cmake", "-S", "fw", "-B", "b", "-G", generator, f"-DCMAKE_PREFIX_PATH={ws / 'prefix'}",
            *(["--toolchain", ws / "avr.cmake"] if cross else []))

    def steps():
        said = ws.tool("cmake", "--build", "b").stdout
        return "Compiling the screens" in said, "Linking" in said
    assert steps() == (True, True) and steps() == (False, False)
    os.utime(ws / "font one.ttf")
    assert steps() == (True, False) and steps() == (False, False)
    shutil.copy(DEJAVU.with_name("DejaVuSans-Bold.ttf"), ws / "font one.ttf")
    assert steps() == (True, True) and steps() == (False, False)


def test_the_make_example(ws):
    shutil.copytree(ROOT / "examples", ws / "examples")

    def make():
        return ws.tool("make", "-s", "--trace", "-C", "examples/firmware/make", f"PANELC={PANELC}").stdout
    assert "-Iout" in make() and "panelc" not in make()
    shutil.copy(ws / "examples/thermostat/art/sun.svg", ws / "examples/thermostat/art/drop.svg")
    assert "-Iout" in make() and "panelc" not in make()


def test_the_deb_does_the_main_job_outside_the_checkout(ws):
    ws.tool("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", ws / "deb")
    [package] = (ws / "deb").glob("*.deb")
    depends = ws.tool("dpkg-deb", "--field", package, "Depends").stdout
    assert all(name in depends for name in ("libc6", "librsvg2-2", "libqrencode4", "fonts-dejavu-core"))
    ws.tool("dpkg-deb", "--extract", package, "root")
    usr = ws / "root/usr"
    assert "provision" in ws.tool("man", "--warnings", "-l", usr / "share/man/man1/panelc.1").stdout
    assert (usr / "share/panelc/panelc.schema.json").exists()
    assert all(name in (usr / "share/doc/panelc/copyright").read_text() for name in ("Yann Collet", "Niels Lohmann"))
    assert ws.tool("bash", "-c", f". {usr}/share/bash-completion/completions/panelc; COMP_WORDS=(panelc upload --dry);"
                   " COMP_CWORD=2; _panelc; echo $COMPREPLY").stdout == "--dry-run\n"

    ws.tool("cmake", "-S", usr / "share/doc/panelc/examples/firmware/cmake", "-B", "b", f"-DCMAKE_PREFIX_PATH={usr}")
    ws.tool("cmake", "--build", "b")
    ws.tool(usr / "bin/panelc", "upload", "b/panelc/thermostat/thermostat/thermostat.panel", "--port", "sim:m")
    ws.write("sent.bin", ws.tool("b/thermostat", text=False).stdout)
    ws.tool(usr / "bin/panelc", "render", "sent.bin", "-d", CHIP, "--state", "m", "-o", "seen.png", "--strict")
    assert box_of(ws.picture("seen.png").crop((0, 20, 160, 80)), (255, 255, 255))[3] > 25


def test_fetchcontent_from_a_git_url_while_cross_compiling(ws):
    for name in ws.tool("git", "-C", ROOT, "ls-files", "-co", "--exclude-standard").stdout.splitlines():
        if (ROOT / name).exists():
            ws.write(f"origin/{name}", (ROOT / name).read_bytes())
    for command in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "copy"]):
        ws.tool("git", "-C", "origin", "-c", "user.name=test", "-c", "user.email=test@example.org", *command)
    source = ws / "fetched"
    firmware_project(ws, f"include(FetchContent)\nFetchContent_Declare(panelc GIT_REPOSITORY file://{ws / 'origin'} "
                         f"GIT_TAG main SOURCE_DIR {source})\nFetchContent_MakeAvailable(panelc)")
    # The same layout and flags as scripts/test, so that ccache has every object.
    werror = os.environ.get("PANELC_WERROR", "OFF")
    ws.tool("cmake", "-S", "fw", "-B", "b", "-G", "Ninja", "--toolchain", ws / "avr.cmake",
            f"-DPANELC_HOST_BUILD_DIR={source}/build",
            f"-DPANELC_HOST_CMAKE_ARGS=-DPANELC_WERROR={werror};-DCMAKE_CXX_COMPILER_LAUNCHER=ccache")
    ws.tool("cmake", "--build", "b", env={"CCACHE_BASEDIR": str(source), "CCACHE_SLOPPINESS": "locale"})
    assert "Atmel AVR" in ws.tool("file", "b/fw").stdout
    ws.tool(source / "build/panelc", "upload", "b/panelc/fw/ui/shown.panel", "--port", "sim:m", "--show", "s")
    assert ws.picture("m/screen.png").getbbox()
