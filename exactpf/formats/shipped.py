"""The cases that come with the package."""

import os
import re

CLASSICS = "classics"  # the folder of the cases that are not the paper's


def shipped_cases() -> str:
    """In a wheel the cases lie in the package, and in a checkout beside it."""
    package = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    inside = os.path.join(package, "cases")
    return inside if os.path.isdir(inside) else os.path.join(os.path.dirname(package), "cases")


def file_or_case(name: str) -> str:
    """The name itself, unless no file has it and a shipped case does."""
    if not re.fullmatch(r"[a-z0-9-]+", name) or (os.path.exists(name) and not os.path.isdir(name)):
        return name
    for folder in (shipped_cases(), os.path.join(shipped_cases(), CLASSICS)):
        if os.path.isfile(case := os.path.join(folder, f"{name}.json")):
            return case
    return name
