"""Each fact of the checker's statement is told where it is proved, and nowhere else."""

import io
from contextlib import redirect_stdout

import pytest
from support.logs import DROP, as_bytes, edited, sample

from exactpf.checker import statement
from exactpf.checker.__main__ import run

WHICH_PART = "; the reason says which part fails"
OPEN = "outcome: open: the last point is not claimed to be optimal"
NO_PROBLEM = {"end.problem": DROP}
VERTEX = sample("vertex")[0]["claim"]["items"][0]
TWICE = {"claim.items.1": VERTEX, "2": sample("vertex")[1] | {"item": 2}, "3": {"end": 2}}
CANCELLING = {
    "instance.arcs.0.3": "1",
    "claim.property": "vertex-end",
    "1.counterexample": DROP,
    "1.case": 1,
    "1.facts": [],
    "end.end": 1,
}
BY_LABELS = {
    "claim.algorithm": "preflow-push",
    "claim.property": "replicates",
    **{
        f"{line}.claim.{key}": value
        for line in (2, 5)
        for key, value in (
            ("algorithm", {"name": "preflow-push", "dual": {"s": "2"}}),
            ("label_rule", "gain-per-arc"),
        )
    },
    "3.dual": DROP,
}


def printed(name, edits):
    with redirect_stdout(io.StringIO()) as stream:
        run(io.BytesIO(as_bytes(edited(name, edits))), 10**6)
    return stream.getvalue()


# The sample, its edits, what is told, and what is not.
INSTANCES = [
    ("min-cost", {"2.length": "9"}, ["line: 3\nstep: 2\n", "proved: nothing"], ["instance"]),
    ("max-flow", {"instance.nodes.3": "no way"}, ["certified"], ["names in"]),
    ("farkas-opposite", {"instance.nodes.3": ""}, ["reason: no linear"], ["names in"]),
    ("max-flow", {}, ["its problem: maximize the flow from s to t\n"], []),
    ("empty", {}, ["1 equation, 2 inequalities\n", "its problem: minimize 0\n"], []),
    ("short", {"instance.constant": "-1"}, ["maximize x1 + x2 + (-1)\n"], []),
    ("short", {"instance.objective": {"x1": "2", "x2": "-3"}}, ["maximize 2 x1 - 3 x2\n"], []),
    ("family-region-cases", {}, ["assumed: u >= 0\n"], []),
]
WALKS = [
    ("short", {}, ["start: every variable is 0\n", "walk: 0 steps before the fault\n"], [OPEN]),
    ("outside", {}, ["start: x1 = 3, x2 = -1; any other variable is 0\n"], ["walk:"]),
    ("vertex-walk", {}, ["\nclaim: ", "walk: 1 step, a vertex walk", OPEN], ["value", "face:"]),
    ("unfinished", {}, ["cut off after 1 step\n"], []),
    ("unfinished", {"1": DROP, "end.end": 0}, ["cut off after 0 steps\n"], []),
    ("run-gapa", {"end.unfinished": True}, ["cut off after 2 steps\n"], []),
    ("leaves-face", {}, ['face: the face where these are tight: "row 1"\n'], []),
    ("cut", {}, ["face of Lemma 2\n", "infeasible, for the instance's problem"], ["value"]),
    ("relaxed", {}, ["are a relaxed walk", "relaxed: steps need not be maximal, and the"], []),
    ("farkas-complete", {}, ["some linear objective, to an optimum" + WHICH_PART], []),
    ("farkas-dantzig", {}, ["gain) under some linear objective" + WHICH_PART], []),
    ("not-finished", {}, ["and end where the rule does" + WHICH_PART], []),
    ("simplex", {}, ["and are Simplex pivots\n", "pivots: by the largest coefficient"], []),
]
RULES = [
    ("dantzig", {}, ["follow the rule below", "binds: 1 of 1 step", "ends: at the last"], ["\nM:"]),
    ("not-best", {}, ["within the whole polyhedron\n", "the rule binds: none of"], []),
    ("mean-cycle", NO_PROBLEM, ["feasible flows\n", "objective on its face;"], ["rule ends"]),
    ("ray", {}, ["unbounded, for the rule's objective on the whole polyhedron;"], []),
    (
        "ray",
        {"end.problem": {"outcome": "unbounded", "point": {}, "ray": {"x1": "1"}}},
        ["the rule ends: at a ray\n"],
        [],
    ),
    ("big-m-strict", {}, ["M: every M > 1/2, and no other"], []),
    ("big-m-rival", {}, ["objective: maximize x2 + M (x1)\n", "M: every M >= 1,"], []),
    ("gain-per-arc", {}, ["follow the rule below", "times its d,"], ["3^d", "highest active"]),
    ("label-steepest", {}, ["times its 3^d,", "at most the highest active label"], []),
]
RUNS = [
    ("run-sspa", {}, ["are a legal run of sspa\n", "sspa: every step is legal\n"], ["beyond"]),
    ("illegal", {}, ["gapa: legal before the fault\n"], []),
    ("shorter-sapa", {}, ["sapa: no step is proved legal\n"], []),
    ("legal", {}, ["every step is legal, the disputed one too\n"], []),
    ("textbook", {}, ["improving edge, and every pivot is by the largest coefficient\n"], []),
    ("negative-cycle", {}, ["beyond the pseudocode: negative cycles cancelled: 1\n"], []),
]
FAMILIES = [
    (
        "family-region",
        {},
        ["the same circuits and active constraints", "proof: 1 case,", "\nstart: "],
        ["this run"],
    ),
    (
        "family-edge-walk",
        {},
        ["of sapa is an edge walk\n", "one whole legal run for each value"],
        ["rule:", "start:"],
    ),
    ("family-empty", {}, ["is an edge walk, unless the polyhedron is empty\n"], []),
    ("family-rival", {}, ["M: 1\n", "lacks the property", "this run's outcome"], ["proof:"]),
    ("family-rival", {"claim.assume": []}, ["assumed: nothing\n"], []),
    (
        "family-region",
        {
            "1.claim.rule": {"name": "improving", "sense": "maximize"},
            "1.claim.rule.objective": {"s-[t]": "u - 1"},
            "2.choice": {},
        },
        ["objective: maximize (u - 1) s-[t]\n"],
        [],
    ),
    ("family-no-edge-walk", CANCELLING, ["cycles cancelled: 1 at most, in any case\n"], []),
    ("family-edge-walk", BY_LABELS, ["rule: the greatest gain for each arc used"], ["\nM:"]),
]
LISTS = [
    ("vertex", {}, ["item 1, vertex: x1 = 2;"], ["scope", "more items"]),
    ("vertex", TWICE, ["2 vertices and 0 edges\n", "not that the items differ", "item 2,"], []),
    ("edge", {}, ["item 1, edge from: every", "item 1, edge to: x1 = 4", "\nface: "], []),
    (
        "rival",
        {"claim.items.1": {"points": [{}]}},
        ["an item with an objective alone", "item 1, vertex"],
        ["scope", "item 2"],
    ),
    ("circuits", {}, ["; not that there is no other\n"], []),
    ("skeleton-pyramid", {}, ["the polyhedron has exactly 5 vertices"], ["other steps"]),
    ("skeleton-rays", {}, ["the face has exactly", "exactly 1 maximal circuit step along"], []),
]
DISTANCES = [
    ("distance-pair", {}, ["the edge distance is exactly 3", "from: x1 = 6", "to: x1 = 1,"], []),
    (
        "distance-pair",
        {"claim.edge.bounds": [2, 4]},
        ["edge distance is at least 2 and at most 4\n"],
        [],
    ),
    ("distance-open", {}, ["is at least 2; no upper bound is proved\n"], []),
    ("distance-none", {}, ["monotone edge distance is infinite", "step lowers: 2 x1 + x2"], []),
    ("distance-monotone", {}, ["to: any vertex where that is least\n"], []),
    ("distance-diameter", {}, ["from: each vertex;", "to: each other vertex\n"], ["lowers"]),
]


@pytest.mark.parametrize(
    ("name", "edits", "told", "untold"),
    INSTANCES + WALKS + RULES + RUNS + FAMILIES + LISTS + DISTANCES,
)
def test_each_fact(name, edits, told, untold):
    text = printed(name, edits)
    assert [words for words in told if words not in text] == [], text
    assert [words for words in untold if words in text] == [], text


def test_a_long_list_says_how_much_it_leaves_out(monkeypatch):
    monkeypatch.setattr(statement, "_MOST_LISTED", 2)
    assert "more items" not in printed("vertex", TWICE) and "more" not in printed("short", {})
    monkeypatch.setattr(statement, "_MOST_LISTED", 1)
    assert "more items: 1, in the log\n" in printed("vertex", TWICE)
    assert "maximize x1 ... (1 more in the log)\n" in printed("short", {})
