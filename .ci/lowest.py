"""Print the lowest versions that pyproject.toml allows a user or the tests, as pip constraints."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text())["project"]
extras = project["optional-dependencies"]
for requirement in [*project["dependencies"], *extras["dask"], *extras["test"]]:
    if not requirement.startswith("exactpf["):
        bound = re.match(r"([\w.-]+)(?:\[.*\])?>=([\d.]+)", requirement)
        if not bound:
            raise SystemExit(f"pyproject.toml: {requirement} has no lower bound")
        print(f"{bound[1]}=={bound[2]}")
