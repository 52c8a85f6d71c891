"""How the words of a command line are split into flags and operands, where parsers tend to differ."""
import os
import shlex

import pytest
from PIL import Image

IMAGE = "image p.png --format rgb565"
SEE_HELP = "see 'panelc image --help'"


@pytest.fixture(autouse=True)
def picture(ws):
    Image.new("RGB", (1, 1), "red").save(ws / "p.png")


@pytest.mark.parametrize("words, written", [
    ("--output out", "out"),
    ("--output=out", "out"),
    ("--output=a=", "a="),
    ("--output=--quiet", "--quiet"),
    ("-o out", "out"),
    ("-oout", "out"),
    ("-o=x", "=x"),
    ("-o-q", "-q"),
    ("-qo out", "out"),
    ("-qqoout", "out"),
    ("-o -5", "-5"),
    ("-o -x", "-x"),
    ("-o -qq", "-qq"),
    ("-o --", "--"),
    ("-o --unknown", "--unknown"),
    ("-o --name=", "--name="),
    ("-o ---o", "---o"),
    ("-o out --output=out", "out"),
    ("-o out --quiet -q", "out"),
    ("-o out --", "out"),
    ("-o out --name=", "out"),
    ("-o out --name ''", "out"),
    ("-o \udcff\udcfe", "\udcff\udcfe"),
])
def test_a_value_arrives_as_it_was_typed(ws, words, written):
    ws.run(*shlex.split(f"{IMAGE} {words}"), text=False)
    assert (ws / written).read_bytes() == b"\xf8\x00"


@pytest.mark.parametrize("words, message", [
    ("--outpu x", "unknown flag '--outpu'; did you mean '--output'?"),
    ("--outpu=x", "unknown flag '--outpu'; did you mean '--output'?"),
    ("--bit_order msb", "unknown flag '--bit_order'; did you mean '--bit-order'?"),
    ("--o x", f"unknown flag '--o'; {SEE_HELP}"),
    ("---o x", f"unknown flag '---o'; {SEE_HELP}"),
    ("--=x", f"unknown flag '--'; {SEE_HELP}"),
    ("-5", f"unknown flag '-5'; {SEE_HELP}"),
    ("-qx", f"unknown flag '-qx'; {SEE_HELP}"),
    ("-q=1", f"unknown flag '-q'; {SEE_HELP}"),
    ("-p x", f"unknown flag '-p'; {SEE_HELP}"),
    ("--help -x", f"unknown flag '-x'; {SEE_HELP}"),
    ("--quiet=yes", "--quiet takes no value; write it alone"),
    ("--quiet=", "--quiet takes no value; write it alone"),
    ("--output", "--output needs a value; write --output FILE"),
    ("-qo", "-qo needs a value; write -qo FILE"),
    ("-o -q", "-o needs a value; write -o FILE"),
    ("-o --quiet", "-o needs a value; write -o FILE"),
    ("-o --quiet -x", "-o needs a value; write -o FILE"),
    ("-o -x -y", f"unknown flag '-y'; {SEE_HELP}"),
    ("-o a --output b", "--output is given twice; give it once"),
    ("-o a -o b -x", f"unknown flag '-x'; {SEE_HELP}"),
    ("--output=", "--output is missing; as in: panelc image logo.png -o logo.h --format rgb565 --size 160x128"),
])
def test_the_first_mistake_is_named_as_it_was_typed(ws, words, message):
    assert ws.fails(*shlex.split(f"{IMAGE} {words}"), status=2) == f"panelc: error: {message}\n"


@pytest.mark.parametrize("name", ["-q", "--help", "--", "--=x"])
def test_only_operands_follow_two_dashes(ws, name):
    os.rename(ws / "p.png", ws / name)
    ws.run("image", "--format", "rgb565", "-o", "out", "--", name)
    assert (ws / "out").read_bytes() == b"\xf8\x00"


def test_a_lone_dash_is_a_standard_stream(ws):
    result = ws.run("image", "-", "--format", "rgb565", "-o", "-", input=(ws / "p.png").read_bytes(), text=False)
    assert result.stdout == b"\xf8\x00"


def test_flags_follow_operands_whatever_posix_says(ws):
    ws.run(*IMAGE.split(), "-o", "out", env={"POSIXLY_CORRECT": "1"})
    assert (ws / "out").read_bytes() == b"\xf8\x00"


def test_an_empty_word_is_an_operand(ws):
    assert "'' is one argument too many" in ws.fails("ports", "", status=2)


def test_help_forgives_wrong_operands_and_bad_values(ws):
    text = ws.run("build", "--help").stdout
    assert text.startswith("usage: panelc build ")
    assert ws.run("build", "a", "b", "--optimize", "nonsense", "-qh").stdout == text
