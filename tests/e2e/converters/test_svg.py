"""Whatever an SVG holds is drawn, or named in a warning."""
import base64
import gzip
import io

import pytest
from PIL import Image

RED = (255, 0, 0)
SQUARE = '<rect width="8" height="8" {}/>'
MESH = '<defs><meshgradient id="m"><meshrow/></meshgradient></defs>'


def svg(body, root=""):
    return (f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 8 8" '
            f'{root}>{body}</svg>')


def drawn(ws, content, *flags):
    ws.stderr = ws.run("image", ws.write("art/a.svg", content), "-o", "a.png", *flags).stderr
    return ws.picture("a.png")


def embedded(kind):
    file = io.BytesIO()
    Image.new("RGB", (8, 8), RED).save(file, kind, lossless=True)
    return f'<image width="8" height="8" href="data:image/{kind};base64,{base64.b64encode(file.getvalue()).decode()}"/>'


@pytest.mark.parametrize("body, root", [
    (SQUARE.format('style="fill:var(--a, red)"'), ""),
    (SQUARE.format('fill="var(--a, blue)"'), 'style="--a: var(--b); --b: red"'),
    ("<style>:root{--a:red} @media (prefers-color-scheme: dark){:root{--a:blue}} rect{fill:var(--a)}</style>"
     + SQUARE.format(""), ""),
    ("<style>/* a */ @media screen {rect{fill:red}}</style>" + SQUARE.format(""), ""),
    (SQUARE.format('style="fill:light-dark(rgb(255, 0, 0), blue)"'), ""),
    (SQUARE.format('style="fill:#f00 icc-color(Coated, 0, 1, 1, 0)"'), ""),
    (SQUARE.format('style="fill:red;fill:color(display-p3 1 0 0)"'), ""),
    (SQUARE.format('fill="#f0f"') + SQUARE.format('style="fill:yellow;mix-blend-mode:multiply"'), ""),
    (f'<mask id="m" style="mask-type:alpha">{SQUARE.format("")}</mask>' + SQUARE.format('fill="red" mask="url(#m)"'),
     ""),
    ("", 'style="background-color: red"'),
    ("<style>.dark, [data-theme=dark] g{--a:blue} rect{fill:var(--a, red)}</style>" + SQUARE.format(""), ""),
    ("<style>.day{--a:red} #night{--a:blue} rect{fill:var(--a)}</style>" + SQUARE.format(""), 'class="icon day"'),
    (SQUARE.format('fill="red"'), 'width="8px" height="8px" transform="rotate(90)"'),
    (SQUARE.format('fill="red"'), 'transform="matrix(-1, 0, 0, 1, 0, 0)"'),
    (SQUARE.format('fill="red" pathLength="1"'), 'width="2rem" height="2rem"'),
    (embedded("webp"), ""), (embedded("bmp"), ""), (embedded("png"), ""),
    ('<image width="8" height="8" xlink:href="in%20here/dot.png"/>', ""), ('<image href="in here/dot.png"/>', ""),
    ('<image width="8" height="8" href="dot.svg"/>', ""), ('<image width="8" href="data:,P3 1 1 1 1 0 0 "/>', ""),
    (f'<switch><foreignObject><p>A</p></foreignObject>{embedded("png")}</switch>'
     '<a href="https://www.drawio.com/doc/faq/svg-export-text-problems"><text y="8">Text is not SVG</text></a>', ""),
    (MESH + '<flowRoot><flowPara/></flowRoot><g display="none"><use href="b.svg#a"/></g>'
     + SQUARE.format('fill="red"'), "")])
def test_drawn_without_a_warning(ws, body, root):
    ws.write("art/dot.svg", svg(SQUARE.format('fill="red"')))
    Image.new("RGB", (8, 8), RED).save(ws.write("art/in here/dot.png", ""))
    assert drawn(ws, svg(body, root)).getcolors() == [(64, RED)]
    assert ws.stderr == ""


@pytest.mark.parametrize("body, word", [
    ("<foreignObject><p>A</p></foreignObject>", "HTML"),
    ("<switch><foreignObject><p>A long one</p></foreignObject><text>A l...</text></switch>", "stand-in"),
    ("<flowRoot><flowPara>A</flowPara></flowRoot>", "flowed"), ('<text><textPath>A</textPath></text>', "on a path"),
    (MESH + SQUARE.format('fill="url(#m)"'), "mesh"), ('<use href="b.svg#a"/>', "b.svg"),
    ('<use href="#a"/>', "missing"),
    (SQUARE.format('fill="url(b.svg#a)"'), "another file"), (SQUARE.format('fill="var(--a)"'), "CSS variable"),
    ('<style>.a{--a:red} .b{--a:blue} rect{fill:var(--a, lime)}</style><g class="a"/><g class="b"/>', "CSS variable"),
    ('<g stroke-dasharray="75 100"><circle r="4" pathLength="100"/></g>', "pathLength"),
    (SQUARE.format('style="stroke-width:calc(2px * 4)"'), "length"), ('<circle r="1rem"/>', "length"),
    (SQUARE.format('style="scale:0.5"'), "'scale'"), ("<style>rect{rotate:45deg}</style>", "'rotate'"),
    ("<style>:is(rect){fill:red}</style>", ":is"), ("<style>@layer a{rect{fill:red}}</style>", "@layer"),
    ('<circle r="0"><animate attributeName="r" values="3;4;3" dur="1s"/></circle>', "animation"),
    (SQUARE.format('style="--a:var(--a)var(--a);fill:var(--a)"'), "CSS variable"),
    (SQUARE.format('fill="oklch(60% 0.2 30)"'), "colour"),
    (SQUARE.format('style="mix-blend-mode:plus-lighter"'), "blend"),
    ("<style>@font-face{font-family:a;src:url(a.woff)}</style><text>A</text>", "font"),
    ("<style>@import url(a.css);</style>", "@import"), ('<image href="absent.png"/>', "no such file"),
    ('<image href="../private.png"/>', "outside"), ('<image href="data:image/png;base64,AAAA"/>', "embedded"),
    ('<g opacity="0"><animate attributeName="opacity" to="1" dur="1s" fill="freeze"/></g>', "animation"),
    ('<image href="a.svg"/>', "not followed")])
def test_named_when_left_out(ws, body, word):
    Image.new("RGB", (8, 8), RED).save(ws / "private.png")
    for content in (svg(body), gzip.compress(svg(body).encode())):
        drawn(ws, content)
        assert any(word in line and "[svg-left-out]" in line for line in ws.stderr.splitlines()), ws.stderr


@pytest.mark.parametrize("start, encoding", [
    ("", "utf-16"), ('<?xml version="1.0" encoding="UTF-8"?>', "utf-16"), ("\ufeff", "utf-16-be"), ("", "utf-16-le"),
    ('<?xml version="1.0" encoding="utf-16"?>', "utf-8"), ('\n  <?xml version="1.0"?>', "utf-8")])
def test_however_an_editor_saved_it(ws, start, encoding):
    content = start + svg("<title>Größe</title>" + SQUARE.format('fill="var(--a, red)"'))
    assert drawn(ws, content.encode(encoding)).getcolors() == [(64, RED)] and ws.stderr == ""


def test_pixel_art_stays_sharp(ws):
    body = '<image width="8" height="4" style="image-rendering:pixelated" href="data:,P3 2 1 1 1 0 0 0 0 1 "/>'
    assert sorted(drawn(ws, svg(body)).getcolors()) == [(16, (0, 0, 255)), (16, RED), (32, (0, 0, 0))]


def test_a_linked_picture_is_an_input_of_the_build(ws):
    ws.write("art/a.svg", svg('<image href="dot.png"/>'))
    Image.new("RGB", (8, 8), RED).save(ws / "art/dot.png")
    ws.build([{"image": {"file": "art/a.svg"}}], flags=["--strict", "--depfile", "p.d"])
    assert ws.picture().getpixel((4, 4)) == RED and "art/dot.png" in (ws / "p.d").read_text()


@pytest.mark.parametrize("box, flags, size", [
    ("2.4 1.5", ["--size", "96x"], (96, 60)), ("2.4 1.5", ["--size", "x30"], (48, 30)),
    ("0.2 0.4", ["--size", "10x", "--rotate", "90"], (10, 5)), ("24.4 15", [], (24, 15)),
    ("2.4 1.5", ["--size", "96x", "--filter", "nearest"], (96, 60))])
def test_a_fractional_view_box_keeps_its_proportions(ws, box, flags, size):
    content = svg('<rect width="100%" height="100%" fill="red"/>').replace("0 0 8 8", "0 0 " + box)
    assert drawn(ws, content, *flags).getcolors() == [(size[0] * size[1], RED)] and ws.picture("a.png").size == size
