"""Where we differ from a release on purpose. docs/upgrading.md tells users what to do.

Each has a reason, its uses, the places in their results that may differ, and what holds instead.
"""

from typing import NamedTuple


class Change(NamedTuple):
    reason: str
    uses: tuple[str, ...]
    places: str
    instead: dict | None = None


REFUSED = {"exit": 2}
CHANGES = {
    "0.1.0": [
        Change(
            "Without a start, the Simplex may find another first vertex of a general polyhedron.",
            (
                "$ run cases/figure-1.json --json",
                "$ run 'functions/box.json' --json",
                "$ augment cases/figure-1.json --rule dantzig --json",
                ">>> exactpf.run(box)",
            ),
            r"(/value)?(/report)?/(steps|terms|walk|rule/steps|rule/enumerated)(/.*)?",
        ),
        Change(
            "Another pair of vertices, or another walk of the same length, shows a diameter.",
            (
                "$ distance cases/figure-1.json --json",
                "$ distance cases/assignment-2x2.json --json",
                ">>> exactpf.distance(box)",
            ),
            r".*/(from|to|point/.*|point|steps/\d+/.*|terms/\d+/.*)",
        ),
        Change(
            "The checker verifies that these lists are complete, so they rest on the log alone.",
            (
                "$ paper figure-4 -o proofs --json",
                "$ paper ./cases --json",
                "$ paper figure-8 --json",
                "$ paper cases/k3.json --json",
            ),
            r"/report/claims/(lemma-1-unique|theorem-(2.1|3.3)|corollary-1|circuits-).*/evidence",
        ),
        Change(
            "Supplies and demands were misread as the costs of an assignment.",
            ("$ run plants.csv --json",),
            r"/report/(value|point|steps.*)",
            {"report": {"value": "180"}},  # 20 * 4 + 5 * 5 + 25 * 3
        ),
        Change(
            "An objective that shared its line with another option was lost.",
            ("$ run one-line.ine --json",),
            r"/report/(value|point|steps)",
            {"report": {"value": "2"}},
        ),
        Change(
            "A list of arcs was misread as a cost matrix, and a projection was passed over.",
            ("$ run links.csv --json", "$ run projected.ine --json"),
            r"/exit|/report",
            REFUSED,
        ),
        Change(
            "Of an option given twice, the first value was dropped without a word.",
            ("$ run small.min --algorithm simplex --algorithm sspa --json",),
            r"/exit|/report",
            REFUSED,
        ),
        Change(
            "A graph's costs under another name than `weight` were misread as 0.",
            (">>> exactpf.run(roads).value",),
            r"/value",
            {"raises": "InputError"},
        ),
        Change(
            "The limit is still 10,000 steps, but a zigzag without end is undecided sooner.",
            ("signatures", "options"),
            r"/augment/(max_steps|--max-steps)/default",
        ),
    ]
}
