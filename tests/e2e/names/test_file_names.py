"""Make, Ninja and panelc_add_screens must see every change, whatever the files are called."""

import os
import re
import string
import time

import pytest

from helpers import PANELC, ROOT

AWKWARD = [f"a{character}b.pbm" for character in string.punctuation + " ü" if character not in "/\\"] + ["a(b)", "a:"]
GENERATORS = ["Ninja", "Unix Makefiles"]


def save(ws, name, content):
    """Later than all that was built before, however coarse the clock that stamps files."""
    time.sleep(0.02)
    ws.write(name, content)


@pytest.mark.parametrize("tool", ["make", "ninja"])
def test_each_awkward_character_in_a_depfile(ws, tool):
    for name in AWKWARD:
        ws.write(name, "P1 1 1 1\n")
    ws.describe([], images={f"i{index}": name for index, name in enumerate(AWKWARD)})
    command = f"{PANELC} build p.yaml -o out --quiet --depfile p.d --depfile-target stamp && touch stamp"
    ws.write("Makefile", f"stamp:\n\t{command}\n-include p.d\n")
    ws.write("build.ninja", f"rule r\n  command = {command}\n  depfile = p.d\nbuild stamp: r\n")

    def is_due():
        return "--depfile" in ws.tool(tool, "-n").stdout
    ws.tool(tool)
    assert not is_due()
    for name in AWKWARD:
        saved = (ws / name).stat().st_mtime
        os.utime(ws / name, (saved + 100, saved + 100))
        assert is_due(), name
        os.utime(ws / name, (saved, saved))
    for name in AWKWARD:
        (ws / name).unlink()
    ws.describe([])
    ws.tool(tool)
    assert not is_due() and not list((ws / "p.d.links").iterdir())


def configure(ws, generator, body):
    ws.write("fw/CMakeLists.txt", f"cmake_minimum_required(VERSION 3.20)\nproject(fw C)\n"
             f"add_executable(panelc::panelc IMPORTED)\n"
             f'set_target_properties(panelc::panelc PROPERTIES IMPORTED_LOCATION "{PANELC}")\n'
             f'include("{ROOT}/cmake/PanelcScreens.cmake")\n{body}')
    return ws.tool("cmake", "-S", "fw", "-B", "b", "-G", generator).stdout


# A file, what it starts with, and the name of its header.
PROJECTS = [("my-ui.yaml", "", "my_ui"), ("main.yaml", "", "main_data"), ("2nd panel.v1.yaml", "", "data_2nd_panel_v1"),
            ("grüße.yaml", "", "gr_e"), ("a=b#c;d'e.yaml", "", "a_b_c_d_e"), ("x.yaml", "name: own-name\n", "own-name")]
HIDDEN_NAME = ("y.yaml", "vars: {n: hidden}\nname: ${n}\n", "hidden")


@pytest.mark.parametrize("generator", GENERATORS)
def test_one_build_links_the_new_screens_whatever_the_file_is_called(ws, generator):
    projects = [*PROJECTS, HIDDEN_NAME]

    def describe(rotation):
        for file, start, _ in projects:
            save(ws, f"fw/{file}", f"{start}panelc: 1\ndevice: ssd1331\nsettings: {{rotation: {rotation}}}\n")
    describe(0)
    body = ""
    for index, (file, _, name) in enumerate(projects):
        macro = name.upper().replace("-", "_")
        ws.write(f"fw/{index}.c", f'#include "{name}.h"\nint main(void) {{ return {macro}_WIDTH; }}\n')
        body += f'add_executable(fw{index} {index}.c)\npanelc_add_screens(fw{index} "{file}")\n'
    configure(ws, generator, body)

    def widths():
        ws.tool("cmake", "--build", "b")
        return [ws.tool(f"b/fw{index}", status=None).returncode for index in range(len(projects))]
    assert widths() == [96] * len(projects)
    describe(90)
    assert widths() == [64] * len(projects)
    again = ws.tool("cmake", "--build", "b").stdout
    assert "Linking" not in again and set(re.findall("Compiling the screens of (.*)", again)) <= {"y"}


def test_cmake_and_panelc_keep_clear_of_the_same_words():
    listed = re.search(r"kReservedWords =(.*?);", (ROOT / "core/text/c_source.cpp").read_text(), re.S)[1]
    in_cmake = re.search(r"set\(reserved(.*?)\)", (ROOT / "cmake/PanelcScreens.cmake").read_text(), re.S)[1]
    assert in_cmake.split() == listed.replace('"', "").split()
