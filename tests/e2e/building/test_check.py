"""NAME_check and the fingerprint: whether firmware can tell that a module holds another build."""
import re
import shutil

from helpers import BODY, NO_CHIP, ROOT

OK, TIMEOUT, STALE, UNREADABLE = 0, 1, 4, 5


def check(ws, before="", name="p"):
    ws.write("main.c", f'#include "stored_module.h"\n#include "{name}.h"\n'
                       f"int main(void) {{ {before} return {name}_check(&io); }}\n")
    ws.tool("gcc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-Iout", f"-I{ROOT}/tests/e2e/programs", "main.c")
    return ws.tool("./a.out", status=None).returncode


def build(ws, greeting="Hello", model="A", **keys):
    screens = {"boot": {"items": [{"field": {"name": "n", "max": 4, "value": "{serial}"}}]},
               "s": {"store": True, "items": [{"text": greeting}]}}
    eeprom = [{"at": 0, "text": "{serial}", "size": 4}, {"at": 8, "text": model}]
    return ws.build(screens=screens, splash="boot", fonts=BODY, eeprom=eeprom, **keys)["fingerprint"]


def upload(ws, serial="1234", bundle="out/p.panel"):
    ws.run("upload", bundle, "--port", "sim:m", "--set", f"serial={serial}")


def overwrite(ws, name, address):
    content = bytearray((ws / name).read_bytes())
    content[address] ^= 1
    ws.write(name, bytes(content))


def test_any_unit_of_the_build_passes_and_any_other_build_does_not(ws):
    fingerprint = build(ws)
    assert re.search(f"fingerprint +{fingerprint}; firmware can", ws.run("info", "out/p.panel").stdout)
    assert f"#define P_FINGERPRINT 0x{fingerprint}UL" in (ws / "out/p.h").read_text()
    for serial in ("1234", "9"):
        upload(ws, serial)
        assert check(ws) == OK
    overwrite(ws, "m/eeprom.bin", 20)
    assert check(ws) == OK
    assert build(ws, greeting="Hallo") != fingerprint and check(ws) == STALE
    assert build(ws, model="B") != fingerprint and check(ws) == STALE
    assert build(ws, settings={"baud": 115200}) == fingerprint and check(ws) == OK


def test_one_wrong_bit_at_either_end_of_a_region_is_found(ws):
    build(ws)
    upload(ws)
    assert check(ws) == OK
    for region in ws.report()["memories"][0]["regions"]:
        for address in (region["address"], region["address"] + region["bytes"] - 1):
            overwrite(ws, "m/flash.bin", address)
            ws.tool("./a.out", status=STALE)
            overwrite(ws, "m/flash.bin", address)


def test_it_never_passes_what_it_could_not_read(ws):
    build(ws)
    upload(ws)
    assert check(ws, "io.read = NULL;") == UNREADABLE
    assert check(ws, "is_silent = 1;") == TIMEOUT
    shutil.rmtree(ws / "m")
    for link, other_model in (("uart", UNREADABLE), ("i2c", STALE)):
        build(ws, device=NO_CHIP, settings={"link": link})
        upload(ws)
        assert check(ws) == UNREADABLE
        assert "cannot be read back" in ws.run("info", "out/p.panel").stdout
        assert "cannot be read back" in (ws / "out/p.h").read_text()
        build(ws, device=NO_CHIP, settings={"link": link}, model="B")
        assert check(ws) == other_model


def test_a_build_that_stores_nothing_cannot_be_stale(ws):
    ws.build([{"text": "Hi"}], device="ssd1331", fonts=BODY)
    assert check(ws) == OK
    assert "nothing is stored" in ws.run("info", "out/p.panel").stdout


def test_a_released_bundle_is_judged_by_what_it_holds(ws):
    shutil.copytree(ROOT / "tests/released/1", ws.folder, dirs_exist_ok=True)
    assert re.search("fingerprint +[0-9a-f]{8}", ws.run("info", "kept.panel").stdout)
    build(ws)
    upload(ws)
    upload(ws, "S01", "kept.panel")
    assert check(ws) == STALE
