import shlex

import pytest

from helpers import DEJAVU, read_u8g


@pytest.mark.parametrize("words", [
    "--size=12 -r65 -qoa.u8g --baseline-shift -2 ./-f.ttf",
    "./-f.ttf -o a.u8g --range 65 --size 12 --baseline-shift=-2",
    "--output a.u8g -r 65 --size 12 --baseline-shift -2 -- -f.ttf",
])
def test_flags_are_taken_in_each_usual_form(ws, words):
    (ws / "-f.ttf").symlink_to(DEJAVU)
    ws.run("font", *words.split(), env={"POSIXLY_CORRECT": "1"})
    (code, glyph), = read_u8g((ws / "a.u8g").read_bytes()).items()
    assert (code, glyph[1], glyph[4]) == (65, 9, -2)


def test_each_help_has_an_example_with_known_flags(ws):
    assert len(ws.verbs()) >= 19
    for verb in ws.verbs():
        example = shlex.split(ws.run(verb, "--help").stdout.split("Example:")[1])
        assert example[:2] == ["panelc", verb]
        ws.run(*example[1:], "--help")
