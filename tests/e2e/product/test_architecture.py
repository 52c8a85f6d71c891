"""The source is laid out as docs/architecture.md says."""

import re
from collections import Counter

from helpers import ROOT

LAYERS = ("core", "assets", "fonts", "backends", "runtime", "compiler", "uploader", "cli")
FILES = [path.relative_to(ROOT) for layer in LAYERS for path in (ROOT / layer).rglob("*") if path.is_file()]
SOURCES = {path: (ROOT / path).read_text() for path in FILES if path.suffix in (".h", ".cpp")}
ROOMS = re.findall(r"^\| `((?:%s)/\w+)` \|" % "|".join(LAYERS), (ROOT / "docs/architecture.md").read_text(), re.M)


def test_the_page_and_its_picture_have_every_room():
    assert set(ROOMS) == {"/".join(path.parts[:2]) for path in FILES if len(path.parts) > 2}
    drawn = re.findall(r'class="name"[^>]*>(\w+)<', (ROOT / "docs/pictures/rooms.svg").read_text())
    assert sorted(drawn) == sorted(room.split("/")[1] for room in ROOMS)


def test_no_folder_holds_more_than_a_dozen_files():
    assert {folder: count for folder, count in Counter(path.parent for path in FILES).items() if count > 12} == {}


def test_a_room_of_the_compiler_includes_only_those_before_it():
    order = [room for room in ROOMS if room.startswith("compiler/")]
    includes = [(path, room, used) for path, text in SOURCES.items() if (room := "/".join(path.parts[:2])) in order
                for used in re.findall(r'#include "(compiler/[\w.]+)', text)]
    assert includes
    assert [(path, used) for path, room, used in includes if used not in order[:order.index(room) + 1]] == []


def test_the_system_is_called_only_from_its_own_folders():
    of_the_system = re.compile(r"#include <(sys/|linux/|asm/|(unistd|fcntl|dlfcn|poll|termios|glob|fnmatch|signal)\.h|"
                               r"(filesystem|fstream|iostream|csignal)>)|\bgetenv\(")
    callers = [path.as_posix() for path, text in SOURCES.items() if of_the_system.search(text)]
    assert callers
    assert [path for path in callers if not path.startswith(("core/platform/", "uploader/links/linux/"))] == []
