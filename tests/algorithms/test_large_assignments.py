"""Long columns are looked at by a short list first, which must change no choice."""

import random

import pytest
from scipy.optimize import linear_sum_assignment
from support.places import log_bytes

import exactpf
from exactpf.algorithms import hungarian

SHAPES = {
    "few values": lambda chance, i, j: chance.randint(1, 9),
    "many values": lambda chance, i, j: chance.randint(-1000, 1000),
    "products": lambda chance, i, j: i * j,
    "a dear row": lambda chance, i, j: chance.randint(1, 30) + 500 * (i % 7 == 0) * (j > 3),
}


@pytest.mark.parametrize("size", [(40, 40), (35, 45), (45, 35)])
@pytest.mark.parametrize("shape", SHAPES)
def test_the_short_lists_change_no_step(monkeypatch, shape, size):
    chance = random.Random(1)
    costs = [[SHAPES[shape](chance, i, j) for j in range(size[1])] for i in range(size[0])]
    proof = exactpf.run(costs)
    best = sum(costs[i][j] for i, j in zip(*linear_sum_assignment(costs), strict=True))
    assert (proof.verdict, proof.value) == ("certified", best)
    monkeypatch.setattr(hungarian, "_SHORT_LIST", 100)
    assert log_bytes(exactpf.run(costs)) == log_bytes(proof)
