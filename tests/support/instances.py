"""Small instances: random ones for Hypothesis, and shorthand for fixed ones."""

from fractions import Fraction

from hypothesis import strategies as st

import exactpf
from exactpf.formats.log_values import logged_instance

from .places import log_lines
from .reference import Reference
from .truth import assert_true


def network(arcs, supply=None, **more):
    """Arcs are (tail, head, capacity, cost, lower). Without supplies it is a flow from s to t."""
    listed = [
        dict(zip(("tail", "head", "capacity", "cost", "lower"), arc, strict=False)) for arc in arcs
    ]
    own = (
        {"type": "max-flow", "source": "s", "sink": "t"}
        if supply is None
        else {"type": "min-cost", "supply": supply}
    )
    return exactpf.load({**own, "arcs": listed, **more})


def reference(instance):
    return Reference(logged_instance(exactpf.load(instance)))


def confirmed(certificate, verdict="certified"):
    """The certificate, once brute force agrees with all that its log claims."""
    assert certificate.verdict == verdict, certificate.reason
    assert_true(log_lines(certificate), verdict)
    return certificate


def amounts(low, high):
    return st.one_of(
        st.integers(low, high),
        st.builds(Fraction, st.integers(2 * low, 2 * high), st.sampled_from([2, 3])),
    )


@st.composite
def min_cost_networks(draw, most_nodes=5, most_arcs=8, plain=False):
    """Multigraphs with loops. Plain ones meet the paper's assumptions on bounds and costs."""
    nodes = [str(v) for v in range(1, draw(st.integers(2, most_nodes)) + 1)]
    arcs, supply = [], dict.fromkeys(nodes, 0)
    for _ in range(draw(st.integers(1, most_arcs))):
        tail, head = draw(st.sampled_from(nodes)), draw(st.sampled_from(nodes))
        lower = 0 if plain else draw(st.sampled_from([0, 0, 0, 1, -1, Fraction(1, 2)]))
        room = draw(amounts(0, 3) if plain else st.one_of(amounts(0, 3), amounts(1, 3), st.none()))
        arcs.append(
            (
                tail,
                head,
                None if room is None else lower + room,
                draw(amounts(0 if plain else -3, 5)),
                lower,
            )
        )
        flow = lower + (2 if room is None else room) * draw(st.sampled_from([0, 1, Fraction(1, 2)]))
        supply[tail] += flow
        supply[head] -= flow
    if not plain and draw(st.integers(0, 3)) == 3:  # most often this leaves no feasible flow
        for node in draw(st.lists(st.sampled_from(nodes), max_size=2)):
            supply[node] += draw(amounts(-2, 2))
    return network(arcs, supply, nodes=nodes)


@st.composite
def max_flow_networks(draw, most_nodes=6, most_arcs=10, finite=False):
    nodes = ["s", *map(str, range(1, draw(st.integers(2, most_nodes)) - 1)), "t"]
    capacity = amounts(0, 4) if finite else st.one_of(amounts(1, 4), amounts(0, 4), st.none())
    ends = st.sampled_from(nodes[:-1] + nodes), st.sampled_from(nodes[:0:-1] + nodes)
    return network(
        draw(st.lists(st.tuples(*ends, capacity), min_size=2, max_size=most_arcs)), nodes=nodes
    )


@st.composite
def cost_matrices(draw, most=4):
    rows, columns = draw(st.integers(1, most)), draw(st.integers(1, most))
    cell = st.one_of(amounts(-2, 6), amounts(0, 3), st.just("x"))
    return [[draw(cell) for _ in range(columns)] for _ in range(rows)]


@st.composite
def polyhedra(draw, most=3, bounded=False):
    """Pointed, often degenerate, and sometimes empty or unbounded."""
    width = draw(st.integers(2, most))
    row = st.lists(amounts(-2, 2), min_size=width, max_size=width)
    B = [[-(i == j) for j in range(width)] for i in range(width)] + [[1] * width] * bounded
    d = [0] * width + [draw(st.integers(1, 5))] * bounded
    for _ in range(draw(st.integers(1, 4))):
        B.append(draw(row))
        d.append(draw(amounts(0 if bounded else -1, 4)))
    A = [] if bounded else draw(st.lists(row, max_size=1)) * draw(st.integers(1, 2))
    sense = draw(st.sampled_from(["minimize", "maximize"]))
    return exactpf.polyhedron(A, [draw(st.integers(0, 1))] * len(A), B, d, **{sense: draw(row)})


tiny_networks = st.one_of(
    min_cost_networks(3, 4), max_flow_networks(3, 4), cost_matrices(2).map(exactpf.load)
)
