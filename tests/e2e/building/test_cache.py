"""The cache of searches that a build leaves in its output folder.

A sound cache changes nothing but the time, so to see that it is read, these tests put worse answers in it. For that
they know its layout, from compiler/optimize/cache.cpp: a seal, then for each entry a key, a length and an answer.
"""

import ctypes
import ctypes.util

import pytest

from helpers import PANELC, THERMOSTAT, same

DIGEST_SIZE = 16
# The seal holds the program file's time, which libc++ counts from 1970 and libstdc++ from 2174. In seconds.
EPOCHS = (0, 6_437_664_000)
# A picture of two squares. Shapes would not do, as they can be drawn without a search.
SQUARES = "P1 40 12\n" + 12 * ("0" * 12 + "1" * 16 + "0" * 12 + "\n")


class Hash128(ctypes.Structure):
    _fields_ = [("low", ctypes.c_uint64), ("high", ctypes.c_uint64)]


def xxh128(content):
    function = ctypes.CDLL(ctypes.util.find_library("xxhash")).XXH3_128bits
    function.restype = Hash128
    return bytes(function(content, ctypes.c_size_t(len(content))))


def sealed(entries, epoch):
    program = PANELC.stat()
    stamp = f"{program.st_size} {program.st_mtime_ns - epoch * 10 ** 9}".encode()
    return xxh128(xxh128(xxh128(stamp)) + xxh128(entries)) + entries


def painted_twice(entries):
    """Each answer with its steps over again: the same picture for more bytes."""
    result = b""
    while entries:
        start = DIGEST_SIZE + 4
        size = int.from_bytes(entries[DIGEST_SIZE:start], "big")
        result += entries[:DIGEST_SIZE] + (2 * size).to_bytes(4, "big") + 2 * entries[start:start + size]
        entries = entries[start + size:]
    return result


def bytes_sent(ws, cache=None):
    if cache is not None:
        ws.write("out/.cache", cache)
    ws.write("squares.pbm", SQUARES)
    return ws.build([{"image": {"file": "squares.pbm"}}], device="ssd1331")["screens"][0]["bytes"]


@pytest.fixture
def first(ws):
    """A first build's bytes, its cache's entries, and the epoch of their seal."""
    size, cache = bytes_sent(ws), (ws / "out/.cache").read_bytes()
    entries = cache[DIGEST_SIZE:]
    epochs = [epoch for epoch in EPOCHS if sealed(entries, epoch) == cache]
    assert entries and epochs, "the cache's layout has changed; bring this file up to date"
    return size, entries, epochs[0]


def test_a_second_build_takes_its_answers_from_the_cache(ws, first):
    size, entries, epoch = first
    picture = ws.picture()
    assert bytes_sent(ws, sealed(painted_twice(entries), epoch)) > size
    assert same(ws.picture(), picture)


def test_a_cache_that_is_damaged_or_from_another_program_is_passed_over(ws, first):
    size, entries, epoch = first
    worse = painted_twice(entries)
    assert bytes_sent(ws, sealed(entries, epoch)[:DIGEST_SIZE] + worse) == size
    assert bytes_sent(ws, sealed(worse, epoch + 1)) == size
    assert bytes_sent(ws, sealed(worse, epoch)[:-1]) == size
    assert bytes_sent(ws, b"") == size


def test_a_whole_example_comes_out_the_same_from_its_cache(ws):
    ws.run("build", THERMOSTAT, "-o", "out")
    bundle, cache = (ws / "out/thermostat.panel").read_bytes(), (ws / "out/.cache").read_bytes()
    for kept in (cache, cache[:len(cache) // 2], cache[:99] + bytes([cache[99] ^ 1]) + cache[100:]):
        ws.write("out/.cache", kept)
        ws.run("build", THERMOSTAT, "-o", "out")
        assert (ws / "out/thermostat.panel").read_bytes() == bundle
