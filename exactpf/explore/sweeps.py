"""Going through a class of instances until one has a property."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass, replace
from itertools import islice

from ..formats.files import FilePath
from ..model.instance import Network
from ..model.progress import show_progress
from .finds import Search, certified_find
from .fingerprints import package_fingerprint
from .instance_classes import InstanceClass, Portion, node_names
from .run_properties import Property
from .shrinking import locally_minimal
from .sweep_state import SweepState

Batch = list[Portion] | range  # instances to list, or the numbers of draws
_DRAWS = 500


@dataclass(frozen=True)
class Sweep:
    """A question about a class: of all its instances, or of some random draws."""

    instances: InstanceClass
    wanted: Property
    draws: int | None
    seed: int

    def __str__(self) -> str:
        way = "listed" if self.draws is None else "drawn"
        if not self.instances.opposite:
            way = f"no opposite arcs, {way}"
        return (
            f"{self.wanted} of {self.wanted.algorithm} in {self.instances!r}, "
            f"{way} {self.draws} from {self.seed}"
        )

    def fingerprint(self) -> str:
        """A digest of the predicate."""
        return self.wanted.fingerprint()

    def __call__(self, batch: Batch) -> tuple[int, Network | None]:
        """How many instances it took to the first find, or to the batch's end."""
        networks: Iterable[Network | None]
        if isinstance(batch, range):
            networks = (self.instances.drawn(self.seed, index) for index in batch)
        else:
            networks = (network for portion in batch for network in self.instances.listed(portion))
        count = 0
        for count, network in enumerate(filter(None, networks), 1):
            if self.wanted.holds(network):
                return count, replace(network)  # without its cached polyhedron, to travel light
        return count, None

    def _batches(self) -> Iterable[Batch]:
        if self.draws is None:
            return self.instances.batches()
        draws = range(self.draws)
        return (draws[first : first + _DRAWS] for first in draws[::_DRAWS])

    def carry_out(
        self, workers: int | None, scheduler: str | None, path: FilePath | None, budget: int
    ) -> Search:
        """Sweep from where the state file says. It stays unless the sweep comes to its end."""
        from .pools import WorkersLost  # multiprocessing loads late
        from .workers import in_order

        code = "" if path is None else f"{package_fingerprint()} {self.fingerprint()}"
        state, find = SweepState(path, str(self), code), None
        state.resume()
        batches = islice(self._batches(), state.tasks, None)
        try:
            with closing(in_order(self, batches, workers, scheduler)) as results:
                for count, find in results:
                    state.tasks, state.examined = state.tasks + 1, state.examined + count
                    if find:
                        break
                    show_progress(f"{state.examined:,} instances examined")
                    state.save()
                    if state.examined > budget:
                        reason = f"none among the first {state.examined:,} instances"
                        return Search("undecided", f"{reason}; raise --budget", state.examined)
        except WorkersLost as loss:
            state.save()
            reason = f"{loss}; the sweep stopped after {state.examined:,} instances"
            if path is not None:
                reason += f", and resumes from {path}"
            return Search("undecided", reason, state.examined)
        if find and not self.wanted.holds(find):
            reason = "the predicate gave two answers for one run; it must depend on the run alone"
            return Search("undecided", reason, state.examined)
        result = self._result(find, state.examined)
        state.remove()
        return result

    def _result(self, find: Network | None, examined: int) -> Search:
        copies = "up to isomorphism, one numbering each"
        if self.instances.labelled:
            copies = "under every numbering"
        swept = f"{self.instances} ({copies}; default choices; by exhaustive search, not by a log)"
        if find is None and self.draws is None:
            return Search("refuted", f"none among all {examined:,} {swept}", examined)
        if find is None:
            reason = f"none among {examined:,} random {self.instances}; raise --random"
            return Search("undecided", reason, examined)
        small, reason = locally_minimal(find, self.wanted.holds, self.instances.opposite)
        small = replace(small, nodes=node_names(len(small.nodes), small.terminals))
        if self.draws is None:
            reason += f"; it has no more nodes, and then arcs, than any find among the {swept}"
        return certified_find(small, self.wanted, reason, examined)
