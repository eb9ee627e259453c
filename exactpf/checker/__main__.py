"""The checker as a program of its own: ``python3 -S -m checker LOG [BUDGET]``."""

import sys

from .core.budget import DEFAULT_BUDGET, Budget
from .core.findings import EXIT_CODES
from .log import check_log

_SHOWN = (
    "line",
    "step",
    "reason",
    "claim",
    "algorithm",
    "goal",
    "within",
    "outcome",
    "value",
    "walk",
    "relax",
)


def main(arguments: list[str]) -> int:
    """Print the verdict on one log and return the exit code."""
    try:
        path, limit = arguments if len(arguments) == 2 else (*arguments, str(DEFAULT_BUDGET))
        budget = Budget(int(limit))
    except ValueError:
        print("usage: python3 -S -m checker LOG [BUDGET]", file=sys.stderr)
        return 2
    try:
        with open(path, "rb") as stream:
            found = check_log(stream, budget)
    except OSError as error:
        print(f"cannot read {path!a}: {error.strerror}", file=sys.stderr)
        return 2
    print(found.verdict)
    for name in _SHOWN:
        value = getattr(found, name)
        if value is not None:
            print(f"{name}: {str(value).encode('unicode_escape').decode()}")
    return EXIT_CODES[found.verdict]


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
