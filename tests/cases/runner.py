"""Finds the cases, runs each on the real program, and compares what comes out. README.md has the rules."""

import difflib
import os
import re
import shlex
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

CASES = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("PANELC_BUILD", CASES.parents[1] / "build")).resolve()
INPUTS = "inputs"
OWN_FILES = ("README.md", "conftest.py", "runner.py")
MOST_FILES = 12


class Mismatch(Exception):
    pass


@dataclass(frozen=True)
class Case:
    folder: Path
    name: str

    def file(self, suffix):
        return self.folder / (self.name + suffix)

    @property
    def main_file(self):
        return self.file(".yaml") if self.file(".yaml").exists() else self.file(".cmd")

    @property
    def given(self):
        return [path for path in map(self.file, (".yaml", ".cmd")) if path.exists()]

    @property
    def expected(self):
        return [path for path in map(self.file, (".err", ".png")) if path.exists()]


def files_in(folder):
    return sorted(path for path in folder.iterdir() if path.is_file()) if folder.is_dir() else []


def cases_in(folder):
    if CASES not in folder.parents or INPUTS in folder.relative_to(CASES).parts:
        return []
    names = {path.stem for path in files_in(folder) if path.suffix in (".yaml", ".cmd")}
    return [Case(folder, name) for name in sorted(names)]


def inputs_of(case):
    """The files of the inputs/ folders beside and above a case that it names, or that those name in turn."""
    folders = [folder for folder in (case.folder, *case.folder.parents) if folder.is_relative_to(CASES)]
    # The nearest file of a name wins. Capitals are ignored, so that a case can get them wrong on purpose.
    offered = {path.name.lower(): path for folder in reversed(folders) for path in files_in(folder / INPUTS)}
    found = list(case.given)
    for path in found:
        for word in re.findall(r"[\w.-]+", path.read_bytes().decode("latin-1").lower()):
            if word in offered:
                found.append(offered.pop(word))
    return found[len(case.given):]


def strays_in(top):
    folders = [top, *(path for path in top.rglob("*") if path.is_dir() and path.name != "__pycache__")]
    cases = [case for folder in folders for case in cases_in(folder)]
    used = {path for case in cases for path in case.given + case.expected + inputs_of(case)}
    used.update(top / name for name in OWN_FILES)
    problems = [f"{path}: no case uses this file; remove it, or add its case"
                for folder in folders for path in files_in(folder) if path not in used]
    return problems + [f"{folder}: it holds more than {MOST_FILES} files; split it by topic"
                       for folder in folders if len(files_in(folder)) > MOST_FILES]


def commands_of(case):
    """The arguments of each command, and the last one's exit status if the case states it."""
    path = case.file(".cmd")
    if not path.exists():
        description = case.main_file.name
        return [["build", description, "-o", "out"] if case.file(".png").exists() else ["check", description]], None
    lines = [line for line in path.read_text("utf-8").splitlines() if line.strip() and not line.startswith("#")]
    status = int(lines.pop().split()[1]) if lines and re.fullmatch(r"status \d+", lines[-1]) else None
    commands = [shlex.split(line) for line in lines]
    if not commands or any(command[0] != "panelc" for command in commands):
        raise Mismatch(f"{path}: write lines 'panelc ARGUMENTS', and then, if you like, one line 'status N'")
    return [command[1:] for command in commands], status


def run(case, commands, place):
    """Runs the commands in the empty folder `place`. Returns the last one's result and the files that it made."""
    folder = place / "case"
    (folder / INPUTS).mkdir(parents=True)
    for path in case.given:
        shutil.copy(path, folder)
    for path in inputs_of(case):
        shutil.copy(path, folder / INPUTS)
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PANELC_")}

    def panelc(arguments):
        return subprocess.run([BUILD / "panelc", *arguments], cwd=folder, stdin=subprocess.DEVNULL, capture_output=True,
                              env={**environment, "XDG_STATE_HOME": str(place / "state")}, timeout=300)
    for arguments in commands[:-1]:
        result = panelc(arguments)
        if result.returncode != 0 or result.stderr:
            raise Mismatch(f"{case.main_file}: 'panelc {arguments[0]}' must succeed first\n{result.stderr.decode()}")
    before = set(folder.rglob("*"))
    result = panelc(commands[-1])
    return result, sorted(set(folder.rglob("*")) - before)


def check_status(case, result, stated, made):
    said = result.stderr.decode(errors="replace")
    status = stated if stated is not None else int("error: " in said)
    if result.returncode != status:
        raise Mismatch(f"{case.main_file}: the exit status is {result.returncode}, not {status}\n{said}")
    if status in (1, 2) and made:
        raise Mismatch(f"{case.main_file}: the input was refused, and yet {made[0].name} was written")


def check_messages(case, said, update):
    path = case.file(".err")
    if path.exists() and not said:
        raise Mismatch(f"{path}: panelc printed no message")
    if path.exists() and update:
        path.write_bytes(said)
    expected = path.read_bytes() if path.exists() else b""
    if said != expected:
        lines = (text.decode(errors="backslashreplace").split("\n") for text in (expected, said))
        diff = difflib.unified_diff(*lines, "expected", "printed", lineterm="")
        raise Mismatch("\n".join([f"{path}: the messages differ", *diff]))


def read_picture(path):
    with Image.open(path) as picture:
        return picture.convert("RGB")


def picture_difference(expected, seen):
    """In words, or None if there is none."""
    if expected.size != seen.size:
        return "the picture is {}x{}, not {}x{}".format(*seen.size, *expected.size)
    wrong = [(index % seen.width, index // seen.width)
             for index, (a, b) in enumerate(zip(expected.getdata(), seen.getdata())) if a != b]
    if not wrong:
        return None
    columns, rows = zip(*wrong)
    return (f"{len(wrong)} pixels differ, within {min(columns)},{min(rows)} to {max(columns)},{max(rows)}; "
            f"the first is {seen.getpixel(wrong[0])}, not {expected.getpixel(wrong[0])}")


def show_difference(case, expected, seen):
    """Saves the expected picture, the one drawn and a map of where they differ, side by side and enlarged."""
    width, height = max(expected.width, seen.width), max(expected.height, seen.height)
    pictures = [picture.crop((0, 0, width, height)) for picture in (expected, seen)]
    changes = Image.new("RGB", (width, height))
    changes.putdata([(0, 0, 0) if a == b else (255, 0, 255) for a, b in zip(*(p.getdata() for p in pictures))])
    sheet = Image.new("RGB", (3 * width + 4, height), "gray")
    for index, picture in enumerate([*pictures, changes]):
        sheet.paste(picture, (index * (width + 2), 0))
    path = Path(tempfile.mkdtemp(prefix="panelc-case-")) / f"{case.name}.png"
    sheet.resize((4 * sheet.width, 4 * sheet.height), Image.NEAREST).save(path)
    return path


def check_picture(case, made, update):
    path = case.file(".png")
    pictures = [file for file in made if file.suffix == ".png"]
    if len(pictures) != 1:
        raise Mismatch(f"{path}: the command must write one PNG, and wrote {[file.name for file in pictures]}")
    seen = read_picture(pictures[0])
    is_new = path.stat().st_size == 0
    if update and (is_new or picture_difference(read_picture(path), seen)):
        seen.save(path, optimize=True)
    elif is_new:
        raise Mismatch(f"{path}: the file is empty; fill it with --update, and look at it")
    expected = read_picture(path)
    if difference := picture_difference(expected, seen):
        raise Mismatch(f"{path}: {difference}\nexpected, drawn and changed: {show_difference(case, expected, seen)}")


def check(case, update=False):
    """Raises Mismatch. With `update`, the expected files that the case has are written afresh first."""
    if not case.expected:
        raise Mismatch(f"{case.main_file}: the case expects nothing; add {case.name}.err or {case.name}.png")
    commands, status = commands_of(case)
    with tempfile.TemporaryDirectory() as place:
        result, made = run(case, commands, Path(place))
        for path in (Path(place).name, str(BUILD), "/usr/"):
            if path.encode() in result.stderr:
                raise Mismatch(f"{case.main_file}: the message holds a path of this computer\n{result.stderr.decode()}")
        check_status(case, result, status, made)
        check_messages(case, result.stderr, update)
        if case.file(".png").exists():
            check_picture(case, made, update)
