"""Regions and proofs by cases on random families, against runs on plain numbers."""

from fractions import Fraction

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from support.families import cases, evaluated, family, grid, holds, instantiated
from support.instances import network
from support.logs import findings
from support.places import log_lines

import exactpf
from exactpf.proof.families.cases import prove
from exactpf.proof.families.regions import region

# Numbers from 101 stand for amounts, which the assumptions keep at least 0; from 201, for any sign.
FORMS = {101: "u", 102: "w", 103: "1/2*u + 1", 104: "u + w", 201: "u - 1", 202: "-w + 2"}
FORMS |= {-101: "-u", -102: "-w", 105: "u + 1", 106: "w + 2"}
ASSUMED = [("u", ">="), ("w", ">=")]
amounts = st.sampled_from([101, 102, 103, 104, 1, 2, Fraction(3, 2)])
costs = st.sampled_from([101, 102, 201, 202, 0, 1, 2])
few = settings(max_examples=max(1, settings().max_examples // 15), phases=[Phase.generate])


@st.composite
def min_cost(draw):
    arcs = []
    for tail, head in draw(
        st.lists(st.sampled_from(["ab", "bc", "ac", "ba"]), min_size=2, max_size=4)
    ):
        plain = st.tuples(amounts | st.none(), st.just(0))
        capacity, lower = draw(plain | st.sampled_from([(105, 101), (106, 1), (1, -102)]))
        arcs.append((tail, head, capacity, draw(costs), lower))
    amount = draw(st.sampled_from([1, 2, 101, 102]))
    return network(arcs, {"a": amount, "c": -amount}, nodes=["a", "b", "c"])


ends = st.sampled_from(["sa", "at", "sb", "bt", "ab", "st", "ba"])
max_flow = st.lists(st.tuples(ends, amounts | st.sampled_from([1, 101, None])), max_size=4).map(
    lambda arcs: network(
        [("s", "a", 101)]
        + [(*pair, size or (2 if pair[0] == "s" else None)) for pair, size in arcs],
        nodes=["s", "a", "b", "t"],
    )
)
assignments = st.integers(2, 3).flatmap(
    lambda width: st.lists(
        st.lists(costs | st.sampled_from([1, "x"]), min_size=width, max_size=width),
        min_size=2,
        max_size=2,
    ).map(exactpf.load)
)


@st.composite
def polyhedra(draw):
    rows = draw(
        st.lists(st.lists(st.integers(-1, 2), min_size=2, max_size=2), min_size=1, max_size=3)
    )
    limits = [0, 0, *(draw(costs) for _ in rows)]
    objective = [draw(costs), draw(costs)]
    return exactpf.polyhedron([], [], [[-1, 0], [0, -1], *rows], limits, maximize=objective)


KINDS = {
    "min-cost": (min_cost(), ["sspa", "simplex", "mean-cycle"]),
    "max-flow": (max_flow, ["sapa", "gapa", "preflow-push", "simplex", "mean-cycle"]),
    "assignment": (assignments, ["hungarian", "sspa"]),
    "polyhedron": (polyhedra(), ["simplex"]),
}
RUNS = [(kind, name) for kind, (_, names) in KINDS.items() for name in names]
THEOREMS = [(kind, name) for kind, name in RUNS if name not in ("simplex", "mean-cycle")]
VALUES = [values for values in grid("uw") if holds(ASSUMED, values)]


def drawn(data, kind):
    sample = data.draw(st.sampled_from(VALUES[::-1]))
    return family(data.draw(KINDS[kind][0]), FORMS, sample, ASSUMED)


def circuits(lines):
    return [line["circuit"] for line in lines if "circuit" in line]


def without_zeros(point):
    return {name: value for name, value in point.items() if value != "0"}


def plain_walk(members, values, lines, algorithm):
    """The case's circuits, judged afresh on plain numbers, and what is active along them."""
    plain, claim = members.at(values), instantiated(lines[0]["claim"], values)
    walk = {
        "start": without_zeros(claim["start"]),
        "steps": [{"circuit": g} for g in circuits(lines)],
    }
    proof = exactpf.certify(plain, walk, algorithm=algorithm, conclude=True)
    return log_lines(proof) if proof else None


def require_region(members, proof, algorithm):
    assert findings(log_lines(proof)).verdict == "certified", proof.reason
    header, *body, _ = log_lines(proof)
    conditions, listed = header["claim"]["assume"], cases(body)
    for k, (form, sign) in enumerate(conditions):
        others = [(f, 1, s == ">") for f, s in conditions[:k] + conditions[k + 1 :]]
        assert is_solvable([*others, (form, -1, sign == ">=")])
    for values in VALUES:
        if not holds(conditions, values):
            continue
        (lines,) = [lines for above, lines in listed if holds(above, values)]
        _, *steps, last = plain_walk(members, values, lines, algorithm)
        for own, plain in zip(lines[1:-1], steps, strict=True):
            assert evaluated(own["length"], values) == Fraction(plain["length"])
            assert (own["face_dim"], own["end_dim"]) == (plain["face_dim"], plain["end_dim"])
        if "value" in lines[-1].get("problem", ()):
            value = evaluated(lines[-1]["problem"]["value"], values)
            assert value == Fraction(last["problem"]["value"])
    return header, listed[0][1]


def is_solvable(inequalities):
    """By Fourier-Motzkin elimination, on rows (constant, u, w, whether strict)."""
    rows = []
    for form, factor, strict in inequalities:
        c, u, w = (factor * evaluated(form, {"u": k == 1, "w": k == 2}) for k in range(3))
        rows.append((c, u - c, w - c, strict))
    for k in (1, 2):
        rows = [row for row in rows if row[k] == 0] + [
            (*(a[k] * b[j] - b[k] * a[j] for j in range(3)), a[3] or b[3])
            for a in rows
            for b in rows
            if a[k] > 0 > b[k]
        ]
    return all(c > 0 or (c == 0 and not strict) for c, _, _, strict in rows)


def pattern(plain, lines):
    """A plain log's outcome, with the active constraints at each point."""
    header, *steps, last = lines
    point = {name: Fraction(v) for name, v in header["claim"]["start"].items()}
    active = []
    for step in [{"circuit": {}, "length": 0}, *steps]:
        for name, entry in step["circuit"].items():
            point[name] = point.get(name, 0) + entry * Fraction(step["length"])
        bounds = zip(plain.space.names, plain.space.lower, plain.space.upper, strict=True)
        active.append([(point.get(n, 0) == low, point.get(n, 0) == up) for n, low, up in bounds])
    return active, last.get("problem", {}).get("outcome")


@pytest.mark.parametrize(("kind", "algorithm"), RUNS)
@few
@given(st.data())
def test_a_region_holds_the_same_run(kind, algorithm, data):
    members = drawn(data, kind)
    if log_lines(exactpf.run(members.member(), algorithm))[0]["claim"]["type"] == "empty":
        with pytest.raises(exactpf.InputError, match="empty"):
            region(members.member(), algorithm)
        return
    header, lines = require_region(members, region(members.member(), algorithm), algorithm)
    if kind == "polyhedron" or lines[-1]["problem"]["outcome"] != "optimal":
        return
    own = pattern(members.member(), plain_walk(members, members.sample, lines, algorithm))
    for values in VALUES:
        is_inside = holds(header["claim"]["assume"], values)
        if is_inside or header["note"]["whole"]:
            walk = plain_walk(members, values, lines, algorithm)
            assert is_inside == (walk is not None and pattern(members.at(values), walk) == own)


@pytest.mark.parametrize("kind", ["min-cost", "max-flow", "assignment"])
@few
@given(st.data())
def test_a_region_holds_a_given_walk(kind, data):
    members = drawn(data, kind)
    walk = {"steps": [{"circuit": g} for g in circuits(log_lines(exactpf.run(members.member())))]}
    require_region(members, region(members.member(), walk=walk), None)


@pytest.mark.parametrize(("kind", "algorithm"), THEOREMS)
@few
@given(st.data())
def test_a_region_holds_a_replication(kind, algorithm, data):
    members = drawn(data, kind)
    proof = region(members.member(), algorithm, replicate=True)
    assert proof.verdict == exactpf.replicate(members.member(), algorithm).verdict
    if proof:
        require_region(members, proof, algorithm)


def plain_run(members, values, wanted, algorithm):
    """Whether the default run has the property, and its circuits."""
    if wanted == "replicates":
        proof = exactpf.replicate(members.at(values), algorithm)
        return bool(proof), circuits(log_lines(proof))
    _, *steps, last = log_lines(exactpf.run(members.at(values), algorithm))
    if wanted == "edge-walk":
        return last.get("walk", "edge") == "edge", circuits(steps)
    return not steps or steps[-1]["end_dim"] == 0, circuits(steps)


@pytest.mark.parametrize(
    ("kind", "algorithm", "wanted"),
    [(*run, wanted) for run in RUNS for wanted in ("edge-walk", "vertex-end")]
    + [(*run, "replicates") for run in THEOREMS],
)
@few
@given(st.data())
def test_a_proof_by_cases_agrees_with_plain_runs(kind, algorithm, wanted, data):
    members = drawn(data, kind)
    proof = prove(members.member(), wanted, algorithm)
    _, *body, _ = log_lines(proof)
    if proof.verdict == "refuted":
        values = {name: Fraction(v) for name, v in body[0]["counterexample"].items()}
        assert holds(ASSUMED, values) and not plain_run(members, values, wanted, algorithm)[0]
        return
    assert proof.verdict == "certified", proof.reason
    for values in VALUES:
        (lines,) = [lines for above, lines in cases(body) if holds(above, values)]
        has_it, own = plain_run(members, values, wanted, algorithm)
        assert has_it
        assert algorithm in ("simplex", "mean-cycle") or own == circuits(lines)


def test_a_region_of_sspa_ends_at_an_optimum_where_tasks_are_spare():
    members = family(
        exactpf.load([[102, 102, "x"], ["x", 2, 101]]), FORMS, {"u": 2, "w": 0}, ASSUMED
    )
    header, _ = require_region(members, region(members.member(), "sspa"), "sspa")
    assert not holds(header["claim"]["assume"], {"u": 1, "w": 0})


def test_a_walk_may_start_at_a_symbolic_lower_bound():
    members = family(
        network([("a", "b", 105, 102, 101)], {"a": 1, "b": -1}), FORMS, VALUES[1], ASSUMED
    )
    _, lines = require_region(members, region(members.member()), "sspa")
    assert lines[0]["claim"]["start"]["x[a,b]"] == "u"


def test_a_region_of_sspa_ends_where_a_cycle_improves_on_the_last_point():
    plain = network([("a", "b", 1, 3), ("b", "a", 1, 202)], {})
    members = family(plain, FORMS, {"u": 1, "w": 1}, ASSUMED)
    proof = region(members.member(), "sspa")
    conditions = log_lines(proof)[0]["claim"]["assume"]
    assert proof and holds(conditions, {"u": 0, "w": 5}) and not holds(conditions, {"u": 0, "w": 6})


def test_a_region_of_sspa_stays_infeasible_beside_an_endless_cycle():
    plain = network([("a", "a", None, -1), ("a", "b", 101, 102)], {"a": 2, "b": -2})
    members = family(plain, FORMS, {"u": 1, "w": 1}, ASSUMED)
    proof = region(members.member(), "sspa")
    assert (proof.verdict, proof.outcome) == ("certified", "infeasible")
    assert not holds(log_lines(proof)[0]["claim"]["assume"], {"u": 2, "w": 1})
