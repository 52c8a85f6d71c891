"""Input past the limits that guard time and memory, and output that cannot be finished."""

import resource
import zlib

import pytest

from helpers import ROOT, THERMOSTAT

HEAD = "panelc: 1\ndevice: ssd1331\n"
GIF_FRAME = b",\0\0\0\0\1\0\1\0\0\2\2D\1\0"


def limited(kind, most):
    return lambda: resource.setrlimit(kind, (most, most))


def sparse(ws, name, size):
    with open(ws / name, "wb") as file:
        file.truncate(size)


def png_head(width, height):
    chunk = b"IHDR" + width.to_bytes(4, "big") + height.to_bytes(4, "big") + b"\x08\2\0\0\0"
    return b"\x89PNG\r\n\x1a\n\0\0\0\r" + chunk + zlib.crc32(chunk).to_bytes(4, "big")


def with_items(text, more=""):
    return HEAD + more + f"screens: {{s: {{items: [{text}]}}}}"


def include_chain(ws):
    for number in range(20):
        ws.write(f"p{number}.yaml", f"include: p{number + 1}.yaml")
    ws.write("p.yaml", with_items("", "include: p0.yaml\n"))


def many_includes(ws):
    for number in range(300):
        ws.write(f"p{number}.yaml", "vars: {}")
    ws.write("p.yaml", with_items("", f"include: [{', '.join(f'p{number}.yaml' for number in range(300))}]\n"))


def doubling_components():
    return "components:\n  c0: {item: {spacer: }}\n" + "".join(
        f"  c{n + 1}: {{item: {{stack: {{items: [c{n}: , c{n}: , c{n}: , c{n}: ]}}}}}}\n" for n in range(12))


DESCRIPTIONS = {
    "limit of 16 MB": lambda ws: sparse(ws, "p.yaml", 17 << 20),
    "nested more than 64": lambda ws: ws.write("p.yaml", "[" * 100_000),
    "expands to more than": lambda ws: ws.write("p.yaml", "a0: &a0 [x]\n" + "".join(
        f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(10))),
    "more than 10000 screens": lambda ws: ws.write("p.yaml", HEAD + "screens:\n" + "".join(
        f"  s{n}: {{}}\n" for n in range(10_001))),
    "more than 200000 items": lambda ws: ws.write("p.yaml", with_items("c12: ", doubling_components())),
    "more than 48": lambda ws: ws.write("p.yaml", with_items("c: ", "components: {c: {item: {c: }}}\n")),
    "16 deep": include_chain,
    "number more than 256": many_includes,
}
PICTURES = {
    "limit of 256 MB": lambda ws: sparse(ws, "a", 257 << 20),
    "9000x9000": lambda ws: ws.write("a", png_head(9000, 9000)),
    "40000x1": lambda ws: ws.write("a", png_head(40000, 1)),
    "10000 frames": lambda ws: ws.write("a", b"GIF89a\1\0\1\0\x80\0\0" + bytes(6) + GIF_FRAME * 10_001 + b";"),
}


def refusal(ws, *words):
    return ws.run(*words, status=1, preexec_fn=limited(resource.RLIMIT_AS, 1 << 30)).stderr


@pytest.mark.parametrize("said", DESCRIPTIONS)
def test_a_description_past_a_limit_is_refused_by_name(ws, said):
    DESCRIPTIONS[said](ws)
    first = refusal(ws, "check", "p.yaml").splitlines()[0]
    assert said in first and ".yaml:" in first


@pytest.mark.parametrize("said", PICTURES)
def test_a_picture_past_a_limit_is_refused_by_name(ws, said):
    PICTURES[said](ws)
    message = refusal(ws, "image", "a", "-o", "out", "--type", "bin", "--format", "mono", "--frame", "all")
    assert said in message and message.startswith("a: error")


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*")
            if path.is_file() and not path.name.startswith(".")}


def test_a_full_disk_leaves_the_earlier_outputs(ws):
    ws.run("build", THERMOSTAT, "-o", "out")
    before = contents(ws / "out")
    result = ws.run("build", THERMOSTAT, "-o", "out", "--optimize", "none", status=1,
                    preexec_fn=limited(resource.RLIMIT_FSIZE, 100_000))
    assert "cannot write it" in result.stderr
    assert contents(ws / "out") == before and not list((ws / "out").rglob("*.tmp"))


@pytest.mark.parametrize("renames", [0, 3])
def test_a_kill_leaves_each_file_whole_and_the_next_build_tidies_up(ws, renames):
    ws.run("build", THERMOSTAT, "-o", "out", "--optimize", "none")
    new = contents(ws / "out")
    ws.run("build", THERMOSTAT, "-o", "out")
    old = contents(ws / "out")
    ws.tool("gcc", "-shared", "-fPIC", ROOT / "tests/e2e/programs/sudden_end.c", "-o", "end.so")
    ws.run("build", THERMOSTAT, "-o", "out", "--optimize", "none", status=-9,
           env={"LD_PRELOAD": str(ws / "end.so"), "RENAMES": str(renames)})
    assert list((ws / "out").rglob("*.tmp"))
    left = contents(ws / "out")
    assert left.keys() == old.keys() and all(content in (old[path], new[path]) for path, content in left.items())
    ws.run("build", THERMOSTAT, "-o", "out", "--optimize", "none")
    assert contents(ws / "out") == new and not list((ws / "out").rglob("*.tmp"))
