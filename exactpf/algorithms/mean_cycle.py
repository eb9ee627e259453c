"""Minimum-mean cycle cancelling."""

from ..checker.core.network import NetworkSpace
from ..geometry.distance_labels import potentials_of, rescaled, steepest_cycle
from ..geometry.residual import Residual, prices, without_slacks
from ..geometry.routing import Router
from ..model.script import Script
from ..model.steps import Run, first_vertex


def minimum_mean_cycle(space: NetworkSpace, script: Script) -> Run:
    """Reach a feasible flow without regard to cost, then cancel cycles of least mean cost."""
    router = Router(without_slacks(space, first_vertex(space)))
    yield from router.steps()
    if router.obstacle():
        return None
    residual = Residual(space, router.point(), space.problem.face)
    price, scale = prices(space, space.problem.cost)
    ones, label = [1] * len(price), [0] * (space.dummy + 1)
    while True:
        cycle, slope = steepest_cycle(residual, price, ones, label)
        if cycle is None:
            return None
        potentials = potentials_of([v - label[-1] for v in label[:-1]], scale * slope.denominator)
        step = residual.push(cycle)._replace(dual=dict(enumerate(potentials)))
        yield step
        if step.length is None:
            return None
        label = rescaled(label, 1, slope.denominator)
