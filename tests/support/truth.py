"""Whether all that an accepted log claims is true, by brute force. It ignores the witnesses."""

from fractions import Fraction
from itertools import islice

from .dictionaries import dictionary_edges
from .families import cases, grid, holds, instantiated
from .graphs import assert_distance, assert_skeleton
from .pseudocode import begin, legal_prefix
from .reference import Reference, along, coprime, dot, negated

RUN_FAULTS = ("illegal", "shorter", "wide", "lower", "no-labels")


def assert_true(lines, verdict):
    header, *body, last = lines
    if header["claim"]["type"] == "family":
        _family(header, body, verdict)
        return
    model, claim = Reference(header["instance"]), header["claim"]
    assert last["end"] == len(body)
    refutes = any(key in last for key in ("fault", "start_fault", "terms"))
    is_open = "unfinished" in last or any(
        len(set(claim[kind]["bounds"])) > 1 for kind in ("edge", "circuit") if kind in claim
    )
    assert verdict == ("refuted" if refutes else "undecided" if is_open else "certified")
    _CLAIMS[claim["type"]](model, claim, body, last)


def _family(header, body, verdict):
    """At each value of a grid, the one case that holds it is a true log with the property."""
    claim = header["claim"]
    assert holds(claim["assume"], claim["sample"])
    assert verdict == ("refuted" if "counterexample" in body[0] else "certified")
    if verdict == "refuted":
        assert holds(claim["assume"], body[0]["counterexample"])
        assert not _has_property(header, body, body[0]["counterexample"])
        return
    listed, walks = cases(body), set()
    for values in [claim["sample"], *grid(claim["sample"])]:
        if holds(claim["assume"], values):
            (own,) = [lines for hypotheses, lines in listed if holds(hypotheses, values)]
            assert _has_property(header, own, values)
            walks.add(str([(line["circuit"], line["length"]) for line in own[1:-1]]))
    assert claim["property"] != "same-walk" or len(walks) == 1


def _has_property(header, lines, values):
    header, first, *body, last = instantiated([header, *lines], values)
    family, claim, model = header["claim"], first["claim"], Reference(header["instance"])
    assert_true([header | {"claim": claim}, *body, last], "certified")
    if family["property"] == "same-walk" or claim["type"] == "empty":
        return True
    assert claim["algorithm"]["name"] == family["algorithm"] and "problem" in last
    if last["problem"]["outcome"] == "optimal" and family["algorithm"] in ("sapa", "preflow-push"):
        run = begin(model.instance, family["algorithm"], claim["start"], global_relabelling=True)
        for line in body:
            run.take({name: Fraction(entry) for name, entry in line["circuit"].items()})
        assert not list(run.legal_steps())
    if family["property"] == "edge-walk":
        return last["walk"] == "edge"
    if family["property"] == "vertex-end":
        return not body or body[-1]["end_dim"] == 0
    return "label_rule" in claim or _replicates(model, family, claim, body)


def _replicates(model, family, claim, body):
    """Theorems 3.1 and 3.2, with the objective built from their words."""
    if family["algorithm"] == "sspa":
        penalty = Fraction(family.get("big_m", 1 + sum(map(abs, model.cost))))
        cost = along(model.cost, penalty, tuple(name[0] == "s" for name in model.names))
    else:
        rewarded = f"s+[{model.instance['source']}]", f"s-[{model.instance['sink']}]"
        slacks = {name: family.get("big_m", 4) for name in model.names if name[0] == "s"}
        cost = model.vector(slacks | dict.fromkeys(rewarded, -1))
    rule = "steepest" if family["algorithm"] == "sapa" else "dantzig"
    point, face = model.vector(claim["start"]), model.face([])
    for line in body:
        circuit = model.vector(line["circuit"])
        if not model.may_take(rule, point, cost, circuit, face):
            return False
        point = along(point, Fraction(line["length"]), circuit)
    return model.is_optimal(point, cost, face)


def _empty(model, claim, body, last):
    assert not model.vertices()


def _circuits(model, claim, body, last):
    listed = [model.vector(line["circuit"]) for line in body]
    assert len({max(g, negated(g)) for g in listed}) == len(listed)
    for circuit, line in zip(listed, body, strict=True):
        assert model.is_circuit(circuit)
        slacks = sum(name[0] == "s" for name in line["circuit"])
        kind = "cycle" if not slacks else "trivial" if slacks == len(line["circuit"]) else "path"
        assert line.get("kind") == (kind if model.is_network else None)


def _circuit_list(model, claim, body, last):
    _circuits(model, claim, body, last)
    listed = {model.vector(line["circuit"]) for line in body}
    face = model.face(claim.get("face", []))
    assert not any(dot(model.B[name][0], g) for name in face for g in listed)
    if claim.get("complete"):
        assert model.nullity(model.B) == 0
        assert listed | set(map(negated, listed)) == model.circuits(face)


def _decomposition(model, claim, body, last):
    _circuits(model, claim, body, last)
    point, end = model.vector(claim["from"]), model.vector(claim["to"])
    assert model.contains(point) and model.contains(end)
    span = along(end, -1, point)
    for line in body:
        circuit, length = model.vector(line["circuit"]), Fraction(line["length"])
        assert length > 0
        assert all(
            dot(r, circuit) * dot(r, span) > 0 for r, _ in model.B.values() if dot(r, circuit)
        )
        point = along(point, length, circuit)
    assert point == end


def _item_holds(model, item, face, objective):
    points = [model.vector(point) for point in item["points"]]
    if not (model.is_vertex(points[0], face) if len(points) == 1 else model.is_edge(*points, face)):
        return False
    if objective is None:
        return True
    cost = negated(model.vector(objective))
    for point, other in zip(points, reversed(points), strict=True):
        stays = [coprime(along(other, -1, point))] if other != point else []
        if any(dot(cost, g) <= 0 for g in model.feasible_circuits(point, face) if g not in stays):
            return False
    return dot(cost, points[0]) == dot(cost, points[-1])


def _faces(model, claim, body, last):
    face, items = model.face(claim.get("face", [])), claim["items"]
    for item, line in zip(items, body, strict=False):
        assert _item_holds(model, item, face, item.get("objective"))
        assert _item_holds(model, item, face, line["objective"])
    if "fault" in last:
        assert not _item_holds(model, items[len(body)], face, items[len(body)].get("objective"))
    else:
        assert len(body) == len(items)


class _Rule:
    """For a symbolic M: sample values above the bound, and one just below."""

    def __init__(self, model, stated):
        self.name, self.face = stated["name"], model.face(stated.get("face", []))
        sign = 1 if stated["sense"] == "minimize" else -1
        base = tuple(sign * v for v in model.vector(stated["objective"]))
        self.costs, self.below, self.holds_below = [base], None, False
        if big_m := stated.get("big_m"):
            slope, bound = model.vector(big_m["slope"]), Fraction(big_m["bound"])
            above = [Fraction(1, 1000), 1, 10**6] + [0] * (not big_m["strict"])
            self.costs = [along(base, sign * (bound + extra), slope) for extra in above]
            self.below = along(base, sign * (bound - Fraction(not big_m["strict"], 10**6)), slope)
            self.holds_below = True

    def require(self, holds):
        assert all(map(holds, self.costs))
        self.holds_below = self.holds_below and holds(self.below)


def _walk(model, claim, body, last):
    point, face = model.vector(claim["start"]), model.face(claim.get("face", []))
    relax = claim.get("relax", [])
    may_start = model.contains if "start" in relax else model.is_vertex
    assert may_start(point, face) != ("start_fault" in last)
    if "start_fault" in last:
        return
    rule, trail, dims = "rule" in claim and _Rule(model, claim["rule"]), [], []
    for number, line in enumerate(body, 1):
        _circuits(model, claim, [line], last)
        circuit, length = model.vector(line["circuit"]), Fraction(line["length"])
        maximal = length == model.longest(point, circuit)
        assert line["step"] == number and length > 0 and maximal == ("blocked_by" in line)
        assert maximal or "length" in relax
        if rule and model.contains(point, rule.face):
            rule.require(
                lambda c, y=point, g=circuit: model.may_take(rule.name, y, c, g, rule.face)
            )
        trail.append((point, circuit))
        middle, point = along(point, length / 2, circuit), along(point, length, circuit)
        assert model.contains(point, face)
        if maximal:
            assert line["blocked_by"] in set(model.active(point)) - set(model.active(middle))
        dims.append((model.dimension(middle), model.dimension(point)))
        assert dims[-1] == (line["face_dim"], line["end_dim"])
    kind = (
        "general"
        if any(end for _, end in dims) or model.dimension(model.vector(claim["start"]))
        else "vertex"
        if any(d > 1 for d, _ in dims)
        else "edge"
    )
    assert last["walk"] == kind
    if "algorithm" in claim:
        _run(model, claim, body, last)
    if "label_rule" in claim:
        _label_rule(model, claim, trail, body)
    if "simplex" in claim:
        _simplex(model, claim, rule, trail, point, last)
    if "problem" in last:
        _problem(model, point, last["problem"])
    if "ray" in last.get("stop", ()):
        ray = model.vector(last["stop"]["ray"])
        assert model.longest(point, ray) is None
        rule.require(lambda cost: model.may_take(rule.name, point, cost, ray, rule.face))
    elif "stop" in last:
        rule.require(lambda cost: model.is_optimal(point, cost, rule.face))
    assert not (rule and rule.holds_below)
    if "fault" in last:
        _fault(model, point, face, rule, last["fault"], "length" in relax)
    if "terms" in last:
        _no_objective(model, claim["objective"], trail, point, [*body, last])


def _run(model, claim, body, last):
    """The pseudocode can make the steps; and the disputed one just if the log calls it legal."""
    name, fault = claim["algorithm"]["name"], last.get("fault", {})
    circuits, extended = [line["circuit"] for line in body], [*body, last.get("legal", {})]
    if "legal" in last or fault.get("type") in RUN_FAULTS:
        direction = model.vector(fault["direction"])
        circuits.append(model.named(coprime(direction)) if any(direction) else {})
    made = legal_prefix(
        model.instance,
        name,
        claim["start"],
        circuits,
        global_relabelling=any("dual" in line for line in extended),
    )
    assert made == len(body) + ("legal" in last)
    if "pivot" in claim["algorithm"]:
        stated = claim["algorithm"]
        edges = dictionary_edges(
            model, stated["basis"], stated["pivot"], model.vector(claim["start"])
        )
        assert [model.vector(line["circuit"]) for line in body] == list(islice(edges, len(body)))


def _label_rule(model, claim, trail, body):
    """The labels make the objective, so they are read from the log. Every circuit is scored."""
    nodes, source = model.instance["nodes"], model.instance["source"]
    label, face = dict.fromkeys(nodes, 0) | claim["algorithm"]["dual"], model.face("lemma-5")
    for (point, circuit), line in zip(trail, body, strict=True):
        label |= line.get("dual", {}) | dict(line.get("relabels", []))
        weight = {node: int(value) for node, value in label.items()}
        if claim["label_rule"] == "steepest":
            if line["circuit"].get(f"s+[{source}]") != 1:
                inner = set(nodes) - {source, model.instance["sink"]}
                active = [node for node in inner if f"s-[{node}]" in model.named(point)]
                weight[source] = min(weight[source], max(weight[node] for node in active))
            weight = {node: 3**value for node, value in weight.items()}
        costs = {f"s-[{node}]": weight[node] for node in nodes}
        cost = model.vector(costs | {f"s+[{source}]": -weight[source]})
        if claim["label_rule"] == "steepest":
            assert model.may_take("steepest", point, cost, circuit, face)
        else:
            scores = {
                g: -dot(cost, g) / sum(name[0] == "x" for name in model.named(g))
                for g in model.feasible_circuits(point, face)
            }
            assert 0 < scores[circuit] == max(scores.values())


def _problem(model, point, stated):
    face = model.face("flows")
    if stated["outcome"] == "optimal":
        assert model.is_optimal(point, model.cost, face)
        assert Fraction(stated["value"]) == model.sign * dot(model.cost, point) + model.constant
    elif stated["outcome"] == "infeasible":
        assert not model.vertices(face)
    else:
        some = next(iter(model.vertices(face)))
        assert any(
            model.longest(some, g) is None and dot(model.cost, g) < 0 for g in model.circuits(face)
        )


def _fault(model, point, face, rule, fault, any_length):
    kind = fault["type"]
    if kind == "not-finished":
        assert not model.is_optimal(point, rule.costs[0], rule.face)
    if kind in ("not-finished", "other-pivot", *RUN_FAULTS):
        return
    direction = model.vector(fault["direction"])
    circuit = coprime(direction) if any(direction) else direction
    if kind in ("not-improving", "not-best"):
        assert not model.may_take(rule.name, point, rule.costs[0], circuit, rule.face)
        return
    longest = model.longest(point, direction)
    length = Fraction(fault["length"]) if "length" in fault else longest
    if any_length and length is None:
        length = 1
    assert not (
        model.is_circuit(circuit)
        and length
        and (length > 0 if any_length else length == longest)
        and model.contains(along(point, length, direction), face)
    )


def _simplex(model, claim, rule, trail, end, last):
    """Follow every tie from the basis: some choice must make these steps, and end as claimed."""
    lowest, cost = claim["simplex"]["ties"] == "lowest-index", rule.costs[0]

    def moves(basis, point):
        columns = [
            (j, g)
            for g in model.circuits(rule.face)
            for j in [set(model.named(g)) - basis]
            if len(j) == 1
        ]
        options = sorted(
            (dot(cost, g), model.names.index(*j), g)
            for j, g in columns
            if model.named(g)[min(j)] > 0
        )
        tied = [(j, g) for price, j, g in options if price == options[0][0] < 0]
        for entering, g in tied[: 1 if lowest else None]:
            ratios = sorted(
                (point[j] + model.B[f"lower {model.names[j]}"][1], j)
                for j, v in enumerate(g)
                if v < 0
            )
            for length, leaving in [pair for pair in ratios if pair[0] == ratios[0][0]][
                : 1 if lowest else None
            ]:
                yield basis ^ {model.names[entering], model.names[leaving]}, g if length else None

    states, endings = [(frozenset(claim["simplex"]["basis"]), 0)], set()
    for basis, done in states:
        point, wanted = trail[done] if done < len(trail) else (end, None)
        options = list(moves(basis, point))
        following = {(b, done + bool(g)) for b, g in options if g in (None, wanted)}
        states += following - set(states)
        if done == len(trail):
            endings |= {g for _, g in options if g} if options else {"optimal"}
    assert any(done == len(trail) for _, done in states)
    assert "basis" not in last or "optimal" in endings
    if last.get("fault", {}).get("type") == "other-pivot":
        direction = model.vector(last["fault"]["direction"])
        assert lowest and endings and (not any(direction) or coprime(direction) not in endings)


def _no_objective(model, stated, trail, end, lines):
    """The weighted demands are real ones, and they cancel; so no objective meets them all."""
    total, strict = (0,) * model.width, False

    def unit(g):
        return tuple(v / model.norm(g) for v in g) if stated["rule"] == "steepest" else g

    for (point, circuit), line in zip([*trail, (end, None)], lines, strict=True):
        terms = line.get("terms", {})
        if "weight" in terms:
            assert Fraction(terms["weight"]) > 0
            total, strict = along(total, Fraction(terms["weight"]), circuit), True
        for listed in terms.get("rivals", ()):
            rival, weight = model.vector(listed["circuit"]), Fraction(listed["weight"])
            assert weight > 0 and rival in model.feasible_circuits(point)
            assert stated["rule"] != "any" if circuit else stated["complete"]
            total = along(
                total, weight, along(unit(circuit), -1, unit(rival)) if circuit else negated(rival)
            )
    assert strict and not any(total)


_CLAIMS = {
    "walk": _walk,
    "empty": _empty,
    "faces": _faces,
    "circuits": _circuit_list,
    "skeleton": assert_skeleton,
    "distance": assert_distance,
    "decomposition": _decomposition,
}
