"""The manual does what it says."""

import re

from helpers import BUILD, ROOT, same

PAGES = [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]


def test_the_tutorial_works_word_for_word(ws):
    ws.env["PATH"] = f"{BUILD}:{ws.env['PATH']}"
    ws.tool(ROOT / "scripts/tutorial", ".")
    assert {path.name for path in (ws / "large/screens").glob("*.png")} == {"boot.png", "home.png"}
    assert {(ws / side / "eeprom.bin").read_bytes()[:6] for side in ("left", "right")} == {b"PM-002", b"PM-003"}
    assert not same(ws.picture("left/boot.png"), ws.picture("right/boot.png"))
    orange = (255, 166, 0)
    assert orange in ws.picture("dry.png").getdata() and orange not in ws.picture("out/screens/home.png").getdata()


def test_every_link_leads_somewhere():
    for page in PAGES:
        prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
            target = page.parent / path if path else page
            assert target.exists(), (page, path)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings], page


def test_the_page_of_commands_has_every_verb(ws):
    listed = re.findall(r"^\|[^|]*\| `([a-z]+)", (ROOT / "docs/commands.md").read_text(), re.M)
    assert listed and sorted(listed) == sorted(ws.verbs())


def test_troubleshooting_quotes_real_messages():
    source = "".join(path.read_text() for folder in ("core", "fonts", "backends", "compiler", "uploader", "cli")
                     for kind in ("*.cpp", "*.h") for path in (ROOT / folder).rglob(kind))
    source = re.sub(r'"\s+"', "", source)
    quoted = re.findall(r"^\| `([^`]*)`", (ROOT / "docs/troubleshooting.md").read_text(), re.M)
    assert quoted and [text for text in quoted if text not in source] == []
