import re

import pytest

from helpers import BODY, NO_CHIP, ROOT
from taken_names import taken_names

DOT = b"P1 1 1 1\n"


def convert(ws, output, *flags):
    ws.write("dot.pbm", DOT)
    return ws.run("image", "dot.pbm", "--format", "mono", "-o", output, *flags).stderr


def test_the_list_has_every_everyday_name_that_this_systems_headers_take():
    listed = set((ROOT / "compiler/output/names/taken_names.txt").read_text().split())
    # Newer libraries add names, but hardly plain short words.
    everyday = {name for names in taken_names().values() for name in names if re.fullmatch("[A-Za-z][a-z]{2,5}", name)}
    assert {"pause", "Serial", "millis"} <= everyday and len(everyday - listed) < len(everyday) / 20


@pytest.mark.parametrize("name, owner", [("pause", "the C library"), ("size", "the C library"), ("Serial", "Arduino.h"),
                                         ("LOW", "Arduino.h"), ("panelc_play", "panelc.h")])
def test_a_taken_name_is_warned_of_and_kept(ws, name, owner):
    assert f"clashes with one in {owner}" in convert(ws, "a.h", "--name", name)
    assert f"uint8_t {name}[1]" in (ws / "a.h").read_text()


def test_a_free_name_and_a_second_run_are_silent(ws):
    assert convert(ws, "battery.h") + convert(ws, "battery.h") + convert(ws, "menu.h") + convert(ws, "pause.bin") == ""


def test_our_own_headers_clash_with_each_other(ws):
    convert(ws, "out/my-logo.h")
    assert "include guard PANELC_MY_LOGO_DATA_H clashes with one in my-logo.h" in ws.run(
        "font", "--family", "DejaVu Sans", "--size", "9", "-o", "out/my_logo.h").stderr
    convert(ws, "out/picture.h", "--name", "p")
    ws.build([{"text": "A"}], fonts=BODY)
    assert "P_WIDTH clashes with one in picture.h" in ws.stderr


def test_a_descriptions_name(ws):
    ws.build([], name="size", flags=["--strict"])
    assert "SIZE_WIDTH clashes" in ws.stderr and "SIZE_WIDTH clashes" in ws.run("check", "p.yaml").stderr
    ws.build([], name="time")
    assert "<time.h>" in ws.stderr


def test_a_start_screens_header(ws):
    ws.write("dot.pbm", DOT)
    assert "C name pause clashes" in ws.run("splash", "dot.pbm", "--device", NO_CHIP, "-o", "pause.h").stderr


def test_an_array_is_in_the_flash_of_an_esp8266(ws):
    convert(ws, "dot.h")
    ws.run("font", "--family", "DejaVu Sans", "--size", "9", "-o", "body.h")
    ws.write("sdk/pgmspace.h", '#define PROGMEM __attribute__((section(".irom.text")))\n')
    ws.write("use.c", '#include "dot.h"\n#include "body.h"\nconst void *both[] = {dot, body};\n')
    ws.tool("cc", "-DESP8266", "-Isdk", "-c", "use.c")
    assert re.findall(r"\.irom\.text\s+\w+ (dot|body)", ws.tool("objdump", "-t", "use.o").stdout) == ["dot", "body"]
