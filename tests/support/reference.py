"""A log's polyhedron as explicit matrices, with everything computed from the definitions."""

from fractions import Fraction
from functools import cache
from itertools import combinations
from math import gcd, lcm

from sympy import QQ
from sympy.polys.matrices import DomainMatrix


def dot(a, b):
    return sum(x * y for x, y in zip(a, b, strict=True) if x and y)


def along(point, length, direction):
    return tuple(x + length * g for x, g in zip(point, direction, strict=True))


def negated(vector):
    return tuple(-entry for entry in vector)


def coprime(vector):
    scaled = [int(v * lcm(*(Fraction(w).denominator for w in vector))) for v in vector]
    return tuple(v // gcd(*scaled) for v in scaled)


def kernel(rows, width):
    """By SymPy."""
    entries = [[QQ(v.numerator, v.denominator) for v in row] for row in [*rows, [0] * width]]
    basis = DomainMatrix(entries, (len(entries), width), QQ).nullspace().to_list()
    return [coprime([Fraction(int(v.numerator), int(v.denominator)) for v in row]) for row in basis]


@cache
def all_circuits(equations, inequalities, width):
    """Both signs of each kernel vector that some rows of B leave as the only line."""
    size, found = len(kernel(equations, width)), set()
    distinct = sorted({max(row, negated(row)) for row in inequalities})
    for held in combinations(distinct, size - 1) if size else ():
        line = kernel([*equations, *held], width)
        if len(line) == 1:
            found |= {line[0], negated(line[0])}
    return frozenset(found)


class Reference:
    def __init__(self, instance):
        self.instance, self.A, self.B = instance, {}, {}
        self.sign, self.constant = 1, 0
        self.is_network = instance["type"] != "polyhedron"
        self._network() if self.is_network else self._polyhedron()
        self.width = len(self.names)
        self.equations = tuple(row for row, _ in self.A.values())

    def vector(self, entries):
        assert set(entries) <= set(self.names)
        return tuple(Fraction(entries.get(name, 0)) for name in self.names)

    def named(self, vector):
        return {name: v for name, v in zip(self.names, vector, strict=True) if v}

    def _polyhedron(self):
        data = self.instance
        self.names = data.get("names") or [f"x{j + 1}" for j in range(data["variables"])]
        for k, (row, relation, limit) in enumerate(data["rows"], 1):
            name = data["row_names"][k - 1] if "row_names" in data else f"row {k}"
            (self.A if relation == "=" else self.B)[name] = self.vector(row), Fraction(limit)
        self.sign = 1 if data["sense"] == "minimize" else -1
        self.cost = tuple(self.sign * v for v in self.vector(data["objective"]))
        self.constant = Fraction(data["constant"])

    def _network(self):
        data, self.names = self.instance, []
        nodes, arcs, plain = data["nodes"], data["arcs"], []
        for tail, head, *_ in arcs:
            plain.append(name := f"x[{tail},{head}]")
            self.names.append(name + (f"#{plain.count(name)}" if plain.count(name) > 1 else ""))
        self.names += [f"s+[{v}]" for v in nodes] + [f"s-[{v}]" for v in nodes]
        self.excess = {}
        for v in nodes:
            row = {
                name: (arc[0] == v) - (arc[1] == v)
                for name, arc in zip(self.names, arcs, strict=False)
            }
            supply = Fraction(data.get("supply", {}).get(v, 0))
            self.A[f"balance {v}"] = self.vector(row | {f"s+[{v}]": -1, f"s-[{v}]": 1}), supply
            self.excess[v] = supply - sum(
                Fraction(a[2]) * ((a[0] == v) - (a[1] == v)) for a in arcs
            )
        for name, arc in zip(self.names, arcs + [[0, 0, 0, None]] * (2 * len(nodes)), strict=True):
            self.B[f"lower {name}"] = self.vector({name: -1}), -Fraction(arc[2])
            if arc[3] is not None:
                self.B[f"upper {name}"] = self.vector({name: 1}), Fraction(arc[3])
        self.cost = self.vector({name: arc[4] for name, arc in zip(self.names, arcs, strict=False)})
        if data.get("sense") == "maximize":
            self.sign, self.cost = -1, negated(self.cost)
        if data["type"] == "max-flow":
            self.sign, self.cost = (
                -1,
                self.vector({f"s+[{data['source']}]": -1, f"s-[{data['source']}]": 1}),
            )

    def face(self, name):
        """The names of the inequalities that the face holds with equality."""
        if isinstance(name, list) or not self.is_network:
            return name if isinstance(name, list) else []
        data, nodes = self.instance, self.instance["nodes"]
        source, sink = data.get("source"), data.get("sink")
        givers, takers = ([v for v in nodes if sign * self.excess[v] > 0] for sign in (1, -1))
        plus, minus = {
            "lemma-2": (takers, givers),
            "lemma-4": (takers, givers),
            "lemma-3": ([source], [sink]),
            "lemma-5": ([source], [v for v in nodes if v != source]),
            "flows": {
                "min-cost": ([], []),
                "max-flow": ([source, sink], [source, sink]),
                "assignment": (
                    takers * (len(takers) > len(givers)),
                    givers * (len(givers) > len(takers)),
                ),
            }[data["type"]],
        }[name]
        return [
            f"lower s{s}[{v}]"
            for s, free in (("+", plus), ("-", minus))
            for v in nodes
            if v not in free
        ]

    def active(self, point):
        return [name for name, (row, limit) in self.B.items() if dot(row, point) == limit]

    def contains(self, point, face=()):
        return (
            all(dot(row, point) == limit for row, limit in self.A.values())
            and all(dot(row, point) <= limit for row, limit in self.B.values())
            and set(face) <= set(self.active(point))
        )

    def nullity(self, held):
        return len(kernel([*self.equations, *(self.B[name][0] for name in held)], self.width))

    def dimension(self, point):
        return self.nullity(self.active(point))

    def is_vertex(self, point, face=()):
        return self.contains(point, face) and self.dimension(point) == 0

    def is_edge(self, first, second, face=()):
        middle = tuple((a + b) / 2 for a, b in zip(first, second, strict=True))
        return (
            self.is_vertex(first, face)
            and self.is_vertex(second, face)
            and self.dimension(middle) == 1
        )

    def is_circuit(self, vector):
        held = [name for name, (row, _) in self.B.items() if not dot(row, vector)]
        in_kernel = any(vector) and not any(dot(row, vector) for row in self.equations)
        return (
            in_kernel
            and len(held) < len(self.B)
            and coprime(vector) == vector
            and self.nullity(held) == 1
        )

    def circuits(self, face=()):
        held = tuple(self.B[name][0] for name in face)
        others = tuple(row for name, (row, _) in self.B.items() if name not in face)
        return all_circuits(self.equations + held, others, self.width)

    def longest(self, point, direction):
        rates = ((dot(row, direction), limit - dot(row, point)) for row, limit in self.B.values())
        return min((Fraction(slack, rate) for rate, slack in rates if rate > 0), default=None)

    def feasible_circuits(self, point, face=()):
        return [g for g in self.circuits(face) if self.longest(point, g) != 0]

    def norm(self, vector):
        return sum(abs(dot(row, vector)) for row, _ in self.B.values())

    def score(self, rule, point, cost, circuit):
        gain, length = -dot(cost, circuit), self.longest(point, circuit)
        if rule == "greatest" and gain > 0:
            return (1, 0) if length is None else (0, gain * length)
        return 0, Fraction(gain, self.norm(circuit)) if rule == "steepest" else gain

    def may_take(self, rule, point, cost, circuit, face=()):
        options = self.feasible_circuits(point, face)
        if circuit not in options or dot(cost, circuit) >= 0:
            return False
        best = max(self.score(rule, point, cost, g) for g in options)
        return rule == "improving" or self.score(rule, point, cost, circuit) == best

    def is_optimal(self, point, cost, face=()):
        return self.contains(point, face) and all(
            dot(cost, g) >= 0 for g in self.feasible_circuits(point, face)
        )

    def vertices(self, face=()):
        """Solve every square system. Lines are cut first, so this also decides emptiness."""
        lines = kernel([*self.equations, *(row for row, _ in self.B.values())], self.width)
        fixed = [*self.A.values(), *(self.B[name] for name in face), *((line, 0) for line in lines)]
        found = set()
        others = [row for name, row in self.B.items() if name not in face]
        for held in combinations(others, len(kernel([row for row, _ in fixed], self.width))):
            line = kernel([(*row, -limit) for row, limit in (*fixed, *held)], self.width + 1)
            if len(line) == 1 and line[0][-1]:
                found.add(tuple(Fraction(v, line[0][-1]) for v in line[0][:-1]))
        return {point for point in found if self.contains(point, face)}
