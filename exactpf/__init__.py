"""An exact-arithmetic proof assistant for circuit walks.

The names exported here are the public interface; docs/python.md describes them.

>>> import exactpf
>>> proof = exactpf.run([[4, 1], [2, 3]])
>>> proof.verdict, proof.value, [step.circuit.nodes for step in proof.steps]
('certified', 3, [['r1', 'c2'], ['r2', 'c1']])
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .augmentation.scheme import Candidate
    from .casebook.paper import ClaimResult, paper
    from .checker.core.budget import BudgetExceeded
    from .explore.finds import Search
    from .explore.objectives import objective
    from .explore.search import search, shrink
    from .formats.load import load, save
    from .formats.matrix_input import polyhedron
    from .model.doubts import InputWarning
    from .model.errors import InputError
    from .model.instance import Network, Polyhedron
    from .model.vectors import Circuit, Point
    from .proof.augmentation import augment
    from .proof.by_hand import Walk
    from .proof.certificate import Certificate
    from .proof.checking import check, export, show
    from .proof.circuit_lists import circuits, decompose, imbalance
    from .proof.distances.distance import distance
    from .proof.distances.result import Distance
    from .proof.families.cases import prove
    from .proof.families.regions import region
    from .proof.given_walks import certify
    from .proof.replication import replicate
    from .proof.runs import run
    from .proof.skeletons import skeleton
    from .proof.vertices_and_edges import adjacent, vertex
    from .report.checked_log import WalkStep

__version__ = "0.2.0"
__all__ = [
    "BudgetExceeded",
    "Candidate",
    "Certificate",
    "Circuit",
    "ClaimResult",
    "Distance",
    "InputError",
    "InputWarning",
    "Network",
    "Point",
    "Polyhedron",
    "Search",
    "Walk",
    "WalkStep",
    "adjacent",
    "augment",
    "certify",
    "check",
    "circuits",
    "decompose",
    "distance",
    "export",
    "imbalance",
    "load",
    "objective",
    "paper",
    "polyhedron",
    "prove",
    "region",
    "replicate",
    "run",
    "save",
    "search",
    "show",
    "shrink",
    "skeleton",
    "vertex",
]

# Each name loads with its first use, so that a command does not wait for the others' code.
_NAMES_IN = {
    "augmentation.scheme": ("Candidate",),
    "casebook.paper": ("ClaimResult", "paper"),
    "checker.core.budget": ("BudgetExceeded",),
    "explore.finds": ("Search",),
    "explore.objectives": ("objective",),
    "explore.search": ("search", "shrink"),
    "formats.load": ("load", "save"),
    "formats.matrix_input": ("polyhedron",),
    "model.doubts": ("InputWarning",),
    "model.errors": ("InputError",),
    "model.instance": ("Network", "Polyhedron"),
    "model.vectors": ("Circuit", "Point"),
    "proof.augmentation": ("augment",),
    "proof.by_hand": ("Walk",),
    "proof.certificate": ("Certificate",),
    "proof.checking": ("check", "export", "show"),
    "proof.circuit_lists": ("circuits", "decompose", "imbalance"),
    "proof.distances.distance": ("distance",),
    "proof.distances.result": ("Distance",),
    "proof.families.cases": ("prove",),
    "proof.families.regions": ("region",),
    "proof.given_walks": ("certify",),
    "proof.replication": ("replicate",),
    "proof.runs": ("run",),
    "proof.skeletons": ("skeleton",),
    "proof.vertices_and_edges": ("adjacent", "vertex"),
    "report.checked_log": ("WalkStep",),
}


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not TYPE_CHECKING:  # a type checker would take any name for known

    def __getattr__(name: str) -> object:
        for module, names in _NAMES_IN.items():
            if name in names:
                return getattr(import_module(f".{module}", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
