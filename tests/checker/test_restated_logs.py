"""A log keeps its verdict when its instance is stated in another way."""

from fractions import Fraction

import pytest
from support.logs import FAMILY_NAMES, SAMPLE_NAMES, edited, findings, sample

NETWORKS = [name for name in SAMPLE_NAMES + FAMILY_NAMES if "nodes" in sample(name)[0]["instance"]]
# These have no multiplier and no norm, which would change with a row's scale.
POLYHEDRA = ["general-walk", "vertex-walk", "short", "big-m-rival", "decomposition"]
POLYHEDRA += ["skeleton-pyramid", "distance-pair", "distance-none", "distance-optimum"]


def outcome(lines):
    found = findings(lines)
    return found.verdict, found.walk, found.outcome, str(found.value), found.bounds


@pytest.mark.parametrize("name", [name for name in NETWORKS if name != "other-pivot"])
def test_the_order_of_the_nodes_counts_only_for_lowest_index_ties(name):
    nodes = sample(name)[0]["instance"]["nodes"]
    assert outcome(edited(name, {"instance.nodes": nodes[::-1]})) == outcome(sample(name))


@pytest.mark.parametrize("factor", [Fraction(1, 3), 2])
@pytest.mark.parametrize("name", POLYHEDRA)
def test_rows_may_be_scaled_and_may_be_empty(name, factor):
    def scaled(text):
        return str(factor * Fraction(text))

    rows = [
        [{key: scaled(entry) for key, entry in normal.items()}, relation, scaled(limit)]
        for normal, relation, limit in sample(name)[0]["instance"]["rows"]
    ]
    restated = edited(name, {"instance.rows": [*rows, [{}, "<=", "0"]]})
    assert outcome(restated) == outcome(sample(name))
