"""The progress line names a faster algorithm where the default is slow."""

from itertools import count

import pytest
from support.instances import network

import exactpf
from exactpf.model import progress

WIDE = network([("a", "b", 1, cost) for cost in range(1001)], {"a": 2, "b": -2})
ADVICE = "--algorithm simplex should be much faster; step 1"


@pytest.fixture
def heard():
    messages = []
    token = progress.listener.set(messages.append)
    yield messages
    progress.listener.reset(token)


def test_sspa_is_advised_against_on_a_large_network(heard):
    exactpf.run(WIDE)
    assert heard[0] == ADVICE


@pytest.mark.parametrize(
    ("instance", "algorithm"), [(WIDE, "sspa"), (WIDE, "simplex"), ("figure-4", None)]
)
def test_a_chosen_algorithm_or_a_small_network_gets_no_advice(heard, instance, algorithm):
    exactpf.run(instance, algorithm)
    assert heard[0] == "step 1"


@pytest.mark.parametrize(("tick", "first"), [(1, "step 1"), (10**9, ADVICE)])
def test_the_hungarian_method_is_judged_by_the_clock(heard, monkeypatch, tick, first):
    monkeypatch.setattr(progress, "monotonic_ns", count(0, tick).__next__)
    exactpf.run([[4, 1], [2, 3]])
    assert heard[0] == first
