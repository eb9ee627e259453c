"""Print the newest other Python in PATH or pyenv that pyproject.toml allows, if there is one."""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

PROBE = "import ensurepip, sys; print(*sys.version_info[:2])"  # a venv needs ensurepip

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text())["project"]
oldest = tuple(map(int, project["requires-python"].removeprefix(">=").split(".")))
pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
found = {}
for folder in [*map(Path, os.get_exec_path()), *sorted(pyenv.glob("versions/*/bin"))]:
    for python in folder.glob("python3*"):
        if re.fullmatch(r"python3(\.\d+)?", python.name) and os.access(python, os.X_OK):
            answer = subprocess.run([python, "-c", PROBE], capture_output=True, text=True)
            version = tuple(map(int, answer.stdout.split()))
            if version >= oldest and version != sys.version_info[:2]:
                found[version] = python
if found:
    print(found[max(found)])
