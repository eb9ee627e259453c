"""Preflow-push on networks large enough that its labels have a history."""

import pytest
from support.logs import edited, findings
from support.places import log_lines
from support.written_logs import max_flow, network_walk, rationals, told, walk

import exactpf

UNSHOWN = "rejected: the fault does not show"
CHAIN = {"sv": 2, "vw": 2, "wt": 1}, {"s": 4, "v": 2, "w": 1}
# The excess that t cannot take goes to and fro, until v's label lets it return to s.
TO_AND_FRO = ["sv", "vw", "wt", "wv w=3", "vw v=4", "wv w=5", "vs v=5"]


def push(sizes, ends):
    tail, head = ends
    arc = {f"x[{tail},{head}]": 1} if ends in sizes else {f"x[{head},{tail}]": -1}
    leaving = {"s+[s]": 1} if tail == "s" else {f"s-[{tail}]": -1}
    return arc | leaving | ({"s+[s]": -1} if head == "s" else {f"s-[{head}]": 1})


def run(sizes, labels, pushes, fault=None, order=1):
    """A push is its two nodes, and then its relabels. A fault disputes the last push."""
    nodes = sorted({*"st", *"".join(sizes)})[::order]
    instance = max_flow([(*ends, size, 0) for ends, size in sizes.items()], nodes)
    steps = [
        (push(sizes, ends), {"relabels": [text.split("=") for text in more]} if more else {})
        for ends, *more in map(str.split, pushes)
    ]
    last = {"fault": fault | {"direction": rationals(steps.pop()[0])}} if fault else {}
    claim = walk({"name": "preflow-push", "dual": rationals(labels), "exhaustive": True})
    return network_walk(instance, claim, steps, **last)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("sizes", "labels", "pushes"),
    [
        (*CHAIN, TO_AND_FRO),
        # No node reaches the sink. Those that reach the source lie above it, and the others at 2n.
        ({"sv": 1, "av": 1, "vw": 1}, {"s": 5, "v": 6, "a": 7, "w": 10}, ["sv", "vs"]),
        # A loop and a closed arc are never filled, and lead to no label.
        (
            {"ss": 1, "st": 0, "sv": 2, "vv": 1, "vt": 1},
            {"s": 3, "v": 1},
            ["sv", "vt", "vs v=4"],
        ),
    ],
)
def test_a_legal_run_is_certified(sizes, labels, pushes, order):
    assert told(run(sizes, labels, pushes, order=order)) == "certified"


@pytest.mark.parametrize(
    ("pushes", "fault", "words"),
    [
        (TO_AND_FRO, {"type": "no-labels"}, UNSHOWN),
        (["sv"], {"type": "no-labels"}, UNSHOWN),
        # The first labels would admit this push, but the earlier pushes have raised them.
        ([*TO_AND_FRO[:-1], "vw"], {"type": "no-labels"}, "refuted: step 7"),
        ([*TO_AND_FRO[:5], "wt"], {"type": "no-labels"}, "refuted: step 6"),  # w is too high
        (["sv", "vs"], {"type": "lower", "node": "w"}, "refuted: step 2"),
        (["sv", "vs"], {"type": "lower", "node": "t"}, UNSHOWN),  # no arc leads there
        (TO_AND_FRO, {"type": "lower", "node": "w"}, UNSHOWN),  # it has been active
    ],
)
def test_a_fault_takes_the_earlier_pushes_into_account(pushes, fault, words):
    assert told(run(*CHAIN, pushes, fault)).startswith(words)


def test_a_relabel_may_not_state_too_little():
    assert "the label 3, not 2" in told(run(*CHAIN, ["sv", "vw", "wt", "wv w=2"]))


def test_a_global_relabelling_is_valid_before_any_relabel_mends_it():
    sizes, labels = {"sv": 1, "sw": 2, "vw": 1, "wt": 1}, {"s": 4, "v": 2, "w": 1}
    lines = run(sizes, labels, ["sv", "sw", "wt", "ws w=5"])
    assert told(lines) == "certified"
    lines[4] |= {"dual": {"v": "5"}}
    assert "raising x[v,w] gains 4" in told(lines)


def test_a_global_relabelling_may_reach_2n():
    edits = {"instance.nodes.3": "w", "claim.algorithm.dual": {"s": "4", "v": "1", "w": "4"}}
    found = findings(edited("global-relabelling", edits | {"3.dual": {"v": "5", "w": "8"}}))
    assert (found.verdict, found.beyond) == ("certified", 1)


@pytest.mark.parametrize(
    ("circuit", "words"),
    [
        ({"x[v,v]": 1}, "is no push along one arc"),
        ({"s+[v]": 1, "s-[v]": 1}, "is no push along one arc"),
        ({"x[s,v]": -1, "s+[v]": 1, "s+[s]": -1}, "x[s,v] must be filled first"),
    ],
)
def test_a_circuit_that_is_no_push_is_illegal(circuit, words):
    fault = {"type": "illegal", "direction": rationals(circuit)}
    header, last = run({"sv": 1, "vv": 1}, {"s": 3, "v": 3}, [])
    verdict = told([header, last | {"fault": fault}])
    assert verdict.startswith("refuted") and words in verdict


def steepest_run(sizes, order=1):
    nodes = sorted({*"".join(sizes)})[::order]
    arcs = [{"tail": tail, "head": head, "capacity": size} for (tail, head), size in sizes.items()]
    instance = {"type": "max-flow", "nodes": nodes, "source": "s", "sink": "t", "arcs": arcs}
    return log_lines(exactpf.replicate(instance, "preflow-push", rule="steepest"))


@pytest.mark.parametrize("order", [1, -1])
def test_the_steepest_rule_follows_active_nodes_with_different_labels(order):
    sizes = {"sa": 3, "sb": 2, "sc": 2, "ad": 3, "bt": 1, "ce": 2, "dt": 1, "ef": 1, "ft": 1}
    assert told(steepest_run(sizes, order)) == "certified"


def test_a_move_that_a_push_closes_no_longer_counts():
    """The node d keeps the potential under which its excess, now gone, had a steeper way out."""
    *lines, push_to_t, last = steepest_run(dict.fromkeys(["sa", "ab", "bc", "cd", "de", "et"], 1))
    choice = {"s": "7/2", "a": "9/2", "b": "11/2", "c": "13/2", "e": "5/2", "t": "3/2"}
    assert told([*lines, push_to_t | {"choice": choice}, last]) == "certified"


def test_a_relabel_changes_the_steepest_rule_where_no_push_has_been():
    sizes = {"sa": 1, "sb": 1, "sc": 2, "at": 1, "bt": 1, "ct": 1}
    lines = run(sizes, {"s": 5, "a": 1, "b": 1, "c": 1}, ["sa", "sb", "sc", "ct", "at", "bt"])
    lines[0]["claim"]["label_rule"] = "steepest"
    for line in lines[1:-1]:
        line["choice"] = {}
    lines[1]["choice"] = dict.fromkeys("abc", "63") | {"s": "183", "t": "61"}
    lines[4]["choice"] = dict.fromkeys("sabc", "5/2") | {"t": "3/2"}
    assert told(lines) == "certified"
    lines[6]["relabels"] = [["c", "6"]]
    assert "the dual witness fails" in told(lines)
