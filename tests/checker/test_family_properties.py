"""Families written out by hand: the same walk, whole runs, and rivals to a theorem's rule."""

from itertools import permutations

import pytest
from support.logs import DROP, edited, findings, sample
from support.written_logs import max_flow, told, walk, with_supplies

DIRECT = {"x[s,t]": 1, "s+[s]": 1, "s-[t]": 1}
DETOUR = {"x[s,a]": 1, "x[a,t]": 1, "s+[s]": 1, "s-[t]": 1}
OPEN_DETOUR = [("s", "a", None, 0), ("a", "t", None, 0)]
ONE_ARC = [("s", "t", "u", 0)]
PREFLOW_PUSH = {"name": "preflow-push", "dual": {"s": "3", "a": "3"}}
FULL = {"outcome": "optimal", "value": "u", "cut": ["s"], "side": "supply"}


def step(number, circuit, length, **more):
    """A path along an edge, which fills its first arc."""
    stated = {"circuit": circuit, "kind": "path", "length": length, "face_dim": 1, "end_dim": 0}
    return {"step": number, "blocked_by": f"upper {next(iter(circuit))}", **stated, **more}


def end(count, problem, **more):
    return {"end": count, "walk": "edge", "problem": problem, **more}


def unbounded(ray, factor=1):
    entries = {name: str(factor * entry) for name, entry in ray.items()}
    return {"outcome": "unbounded", "point": {}, "ray": entries}


def family(instance, body, **claim):
    claim = {"type": "family", "sample": {"u": "2"}, "assume": [["u", ">"]], **claim}
    header = {"format": "exactpf-log", "version": 2, "instance": instance, "claim": claim}
    return [header, *body, {"end": sum("case" in line for line in body)}]


def one_case(instance, claim, *lines, **stated):
    stated = {"property": "edge-walk", "algorithm": claim["algorithm"]["name"], **stated}
    return family(instance, [{"case": 1, "facts": [], "claim": claim}, *lines], **stated)


def counterexample(instance, claim, rival, *lines):
    first = {"counterexample": {"u": "1"}, "claim": claim, "rival": rival}
    name = claim["algorithm"]["name"]
    return family(instance, [first, *lines], property="replicates", algorithm=name)


def split_at_one(instance, above, at_one, **claim):
    """The cases u > 1 and u = 1, each a claim with its lines."""
    body = [{"split": ["u - 1", ">"]}]
    for number, (own, *lines) in enumerate((above, at_one), 1):
        body += [{"case": number, "facts": [[["u", ">"], {"1": "1"}]], "claim": own}, *lines]
    return family(instance, body, assume=[["u - 1", ">="]], **claim)


def test_the_same_walk_has_the_same_active_constraints():
    header, case, *lines, _ = sample("family-region")
    both = header["instance"], [case["claim"], *lines], [case["claim"], *lines]
    assert told(split_at_one(*both, property="edge-walk", algorithm="sapa")) == "certified"
    assert "not the first case's" in told(split_at_one(*both, property="same-walk"))


def test_the_same_walk_has_the_same_lengths_but_any_hints():
    def filled(length, **hints):
        return [walk(PREFLOW_PUSH | hints), step(1, DIRECT, length), {"end": 1, "walk": "edge"}]

    def beside(other):
        return told(split_at_one(max_flow(ONE_ARC), filled("u"), other, property="same-walk"))

    assert beside(filled("u", exhaustive=True)) == "certified"
    assert "not the first case's" in beside(filled("1"))


def test_other_properties_need_not_know_which_constraints_are_active():
    instance, last = max_flow(ONE_ARC + OPEN_DETOUR), end(0, unbounded(DETOUR))
    assert told(one_case(instance, walk("gapa"), last, assume=[["u", ">="]])) == "certified"


@pytest.mark.parametrize(
    ("name", "edits", "words"),
    [
        ("edge-walk", {"claim.property": "short"}, "is not a property"),
        ("edge-walk", {"claim.algorithm": "sspa"}, "no run of 'sspa'"),
        (
            "edge-walk",
            {"claim.algorithm": None, "2.claim.algorithm": DROP, "3.dual": DROP},
            "no run of None",
        ),
        (
            "replicates",
            {"2.claim.rule.name": "dantzig", "3.choice.best.0": "enumeration"},
            "not the theorem's",
        ),
        ("no-edge-walk", {"1.rival": {"after": 0}}, "just one to replicates has a rival"),
        ("rival", {"1.rival.after": -1}, "no point after -1"),
        ("rival", {"1.rival.after": False}, "no point after False"),
        (
            "rival",
            {"claim.algorithm": "simplex", "1.claim.algorithm.name": "simplex", "2.dual": DROP},
            "not an algorithm of a theorem",
        ),
    ],
)
def test_a_wrong_property_is_rejected(name, edits, words):
    found = findings(edited(f"family-{name}", edits))
    assert found.verdict == "rejected" and words in found.reason, found.reason


def test_an_assignments_bounds_have_no_parameter():
    instance, start = with_supplies("assignment", {"a": 1, "p": -1}, [("a", "p", "u", 0)])
    assert "'u' is not a rational" in told(one_case(instance, walk("sspa", start)))


def test_a_cancelled_cycle_in_any_case_is_reported():
    header, first, *lines, _ = edited("family-no-edge-walk", {"instance.arcs.0.3": "1"})
    found = findings(one_case(header["instance"], first["claim"], *lines, property="vertex-end"))
    assert (found.verdict, found.beyond) == ("certified", 1)


def test_preflow_push_is_replicated_by_its_labels_and_has_no_penalty():
    claim = walk(PREFLOW_PUSH, label_rule="gain-per-arc")
    case = max_flow(ONE_ARC), claim, step(1, DIRECT, "u"), end(1, FULL)
    assert told(one_case(*case, property="replicates")) == "certified"
    assert "the case's rule" in told(one_case(*case, property="replicates", big_m="4"))


def test_a_ray_may_be_stated_at_any_length():
    objective = {f"s{sign}[{node}]": "-4" for sign in "+-" for node in "sat"}
    objective |= {"s+[s]": "1", "s-[t]": "1"}
    claim = walk("gapa", rule={"name": "dantzig", "sense": "maximize", "objective": objective})
    last = end(0, unbounded(DETOUR, 3), stop={"ray": DETOUR, "choice": {"best": ["enumeration"]}})
    assert told(one_case(max_flow(OPEN_DETOUR), claim, last, property="replicates")) == "certified"


FROM_A, FROM_B = ({f"x[{v},c]": 1, "s+[c]": -1, f"s-[{v}]": -1} for v in "ab")


@pytest.mark.parametrize(
    ("cost", "words"),
    [
        (2, "refuted: at u = 1, this run of sspa leaves the rule dantzig at step 1"),
        (1, "rejected: the counterexample's run has the property"),
        (0, "rejected: the counterexample's run has the property"),
    ],
)
def test_a_rival_must_gain_more(cost, words):
    arcs = [("a", "c", 1, cost), ("b", "c", 1, "u")]
    instance, start = with_supplies("min-cost", {"a": 1, "b": 1, "c": -2}, arcs)
    dual = {"a": str(cost), "b": "1"}
    optimal = {"outcome": "optimal", "value": str(cost + 1), "dual": {"a": "2", "b": "1"}}
    lines = step(1, FROM_A, "1", dual=dual), step(2, FROM_B, "1"), end(2, optimal)
    rival = {"after": 0, "circuit": FROM_B}
    assert told(counterexample(instance, walk("sspa", start), rival, *lines)) == words


def test_no_rival_is_steeper_than_a_step_that_improves():
    lines = step(1, DIRECT, "1", dual={"s": "1"}), end(1, FULL | {"value": "1"})
    log = counterexample(max_flow(ONE_ARC), walk("sapa"), {"after": 0}, *lines)
    assert "has the property" in told(log)


def test_the_rule_may_go_on_after_the_run_unless_both_end_at_a_ray():
    back = {"after": 1, "circuit": {"x[a,b]": -1, "s+[b]": 1, "s-[a]": 1}}
    log = edited("family-rival", {"claim.big_m": "1/2", "1.rival": back})
    assert told(log) == "refuted: at u = 2, this run of sspa ends where the rule dantzig goes on"
    rival, last = {"after": 0, "circuit": DETOUR}, end(0, unbounded(DETOUR))
    log = counterexample(max_flow(OPEN_DETOUR), walk("gapa"), rival, last)
    assert "has the property" in told(log)


def test_a_run_ends_at_a_ray_that_is_a_circuit():
    instance = max_flow([("s", "t", None, 0), *OPEN_DETOUR])
    both = DIRECT | DETOUR | {"s+[s]": 2, "s-[t]": 2}
    assert "minimal support" in told(one_case(instance, walk("gapa"), end(0, unbounded(both))))


def test_only_a_run_that_prefers_some_paths_searches_for_one():
    instance, last = max_flow(OPEN_DETOUR), end(0, unbounded(DETOUR))
    assert told(one_case(instance, walk("gapa"), last), budget=0) == "certified"
    assert "budget" in told(one_case(instance, walk("sapa"), last), budget=0)


@pytest.mark.parametrize("nodes", list(permutations("sat")))
def test_a_shorter_path_rules_out_the_ray_wherever_the_search_meets_it(nodes):
    instance = max_flow(ONE_ARC + OPEN_DETOUR) | {"nodes": list(nodes)}
    log = one_case(instance, walk("sapa"), end(0, unbounded(DETOUR)))
    assert "sapa cannot take the ray next: s > t has 1 arc," in told(log)


@pytest.mark.parametrize(
    ("ray", "words"), [({"x2": 1}, "certified"), ({"x1": 1, "x2": 1}, "next: it is no edge")]
)
def test_the_simplex_ends_at_an_unbounded_edge(ray, words):
    rows = [[{"x1": "-1"}, "<=", "0"], [{"x2": "-1"}, "<=", "0"]]
    rows.append([{"x1": "1", "x2": "-1"}, "<=", "u"])
    instance = sample("endless")[0]["instance"] | {"rows": rows, "objective": {"x2": "1"}}
    assert words in told(one_case(instance, walk("simplex"), end(0, unbounded(ray))))


@pytest.mark.parametrize(
    ("kind", "supply", "pairs", "witness", "words"),
    [
        ("min-cost", {"p": -2, "a": 2}, ["ap"], {"a": "1"}, "can still reach p"),
        ("min-cost", {"a": 1, "b": 0, "c": 0, "p": -1}, ["ab", "bc", "cb"], {"p": "-1"}, "certi"),
        # The larger side's slacks are allowed, and a path may start or end at one.
        ("assignment", {"a": 1, "b": 1, "p": -1, "q": -1, "r": -1}, ["ap"], {"b": "1"}, "reach p"),
        ("assignment", {"a": 1, "b": 1, "c": 1, "p": -1, "q": -1}, ["ap"], {"q": "-1"}, "reach p"),
    ],
)
def test_an_infeasible_run_is_whole_once_no_path_is_open(kind, supply, pairs, witness, words):
    instance, start = with_supplies(kind, supply, [(*pair, 1, 0) for pair in pairs])
    last = end(0, {"outcome": "infeasible", "dual": witness})
    assert words in told(one_case(instance, walk("sspa", start), last))


def test_a_gain_with_a_parameter_is_compared_with_the_slope_alone():
    """Nothing settles whether the second loop gains at all."""
    instance, _ = with_supplies("min-cost", {"a": 0}, [("a", "a", 1, 0)] * 2)
    objective = {"x[a,a]": "-2", "x[a,a]#2": "u - 2"}
    claim = {"type": "walk", "start": {}}
    claim["rule"] = {"name": "steepest", "sense": "minimize", "objective": objective}
    first = step(1, {"x[a,a]": 1}, "1", choice={"best": [{}]}) | {"kind": "cycle"}
    body = [{"case": 1, "facts": [], "claim": claim}, first, {"end": 1, "walk": "edge"}]
    assert told(family(instance, body, property="same-walk")) == "certified"


def test_a_family_has_no_textbook_simplex():
    header, *lines = sample("textbook")
    assert "one general polyhedron" in told(one_case(header["instance"], header["claim"], *lines))


def test_a_path_from_the_source_may_still_lower_a_deficit():
    instance = max_flow([("s", "a", 1, 0), ("a", "t", 2, 0)])
    instance["arcs"][1][2] = "2"
    claim = walk("simplex", {"x[a,t]": "2", "s+[a]": "2", "s-[t]": "2"})
    last = end(0, {"outcome": "infeasible", "cut": ["a"], "side": "demand"})
    assert "flow can still reach a" in told(one_case(instance, claim, last))
