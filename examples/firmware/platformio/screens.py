"""Compiles the description that `custom_screens` names before each build.

Editors run this too. That is cheap: panelc caches its work, and leaves unchanged headers alone.
"""

import subprocess
from pathlib import Path
from typing import Any

Import("env")  # type: ignore[name-defined]  # noqa: F821
environment: Any = globals()["env"]

description = Path(environment.subst("$PROJECT_DIR"), environment.GetProjectOption("custom_screens"))
folder = Path(environment.subst("$BUILD_DIR"), "screens")
if subprocess.run(["panelc", "build", description, "-o", folder, "--quiet"]).returncode != 0:
    environment.Exit(1)
environment.Append(CPPPATH=[str(folder)])
