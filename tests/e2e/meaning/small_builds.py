"""Small builds whose whole result can be compared."""

import shutil
from typing import NamedTuple

import yaml

from helpers import ROOT

FONT = yaml.safe_load((ROOT / "tests/cases/inputs/font.yaml").read_text())["fonts"]["small"]


class Result(NamedTuple):
    status: int
    said: str
    files: dict


def with_inputs(ws):
    shutil.copytree(ROOT / "tests/cases/inputs", ws.folder, dirs_exist_ok=True)
    return ws


def as_yaml(content):
    return content if isinstance(content, str) else yaml.dump(content, Dumper=yaml.CSafeDumper, sort_keys=False)


def build(ws, description, *flags):
    """The files are those that firmware and the module get, and the previews."""
    ws.write("p.yaml", as_yaml(description))
    out = ws / "out"
    shutil.rmtree(out, ignore_errors=True)
    run = ws.run("build", "p.yaml", "-o", "out", "--optimize", "none", *flags, status=None)
    return Result(run.returncode, run.stderr, {str(path.relative_to(out)): path.read_bytes()
                                               for path in out.rglob("*") if path.suffix in (".h", ".panel", ".png")})
