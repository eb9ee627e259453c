"""The claim that every step is a maximal circuit step on a face can be refuted by these faults.

The refuted step goes from the current point in a direction, for a length if it states one.
Each method returns, in words, what it proved.
"""

from types import MappingProxyType

from ..core.algebra import Vector, combine, dot
from ..core.position import Position
from ..core.space import Face
from ..core.syntax import Json, Rejected, one_of, positive, rational, vector
from .point_faults import face_level, require_violated
from .side_claim import SideClaim


class StepFaults(SideClaim):
    """One method for each type of fault, under the type's name."""

    faults = MappingProxyType(
        {
            "no-move": ("direction", "length"),
            "kernel": ("direction", "constraint"),
            "support": ("direction", "smaller"),
            "blocked": ("direction", "constraint"),
            "overshoot": ("direction", "length", "constraint"),
            "short": ("direction", "length", "longer"),
            "endless": ("direction",),
            "leaves-face": ("direction", "constraint"),
        }
    )

    def __init__(self, face: Face) -> None:
        self._face = face

    def refute(self, position: Position, direction: Vector, fault: Json) -> str:
        return {
            "no-move": self._no_move,
            "kernel": self._kernel,
            "support": self._support,
            "blocked": self._blocked,
            "overshoot": self._overshoot,
            "short": self._short,
            "endless": self._endless,
            "leaves-face": self._leaves_face,
        }[fault["type"]](position, direction, fault)

    def _no_move(self, position: Position, direction: Vector, fault: Json) -> str:
        if rational(fault["length"]) > 0 and direction:
            raise Rejected("the step has a direction and a positive length")
        return "it has no positive length"

    def _kernel(self, position: Position, direction: Vector, fault: Json) -> str:
        equations = position.space.equations
        name = one_of(fault["constraint"], "an equation", equations)
        product = dot(equations[name].normal, direction)
        if product == 0:
            raise Rejected(f"the direction keeps {name!r}")
        return f"its direction is not in the kernel: {name} gives {product}, not 0"

    def _support(self, position: Position, direction: Vector, fault: Json) -> str:
        space = position.space
        smaller = vector(fault["smaller"], space.index, "smaller")
        space.require_in_kernel(smaller)
        if not space.levels(smaller).keys() < space.levels(direction).keys():
            raise Rejected("the kernel vector's support is not strictly smaller")
        return "its direction is no circuit: a vector of the kernel has smaller support"

    def _blocked(self, position: Position, direction: Vector, fault: Json) -> str:
        name = one_of(fault["constraint"], "an inequality", position.space.bounds)
        row = position.space.row(name)
        if dot(row.normal, position.point) != row.limit or dot(row.normal, direction) <= 0:
            raise Rejected(f"{name!r} does not block the direction at once")
        return f"its direction is not feasible: any positive length violates {name}"

    def _overshoot(self, position: Position, direction: Vector, fault: Json) -> str:
        length = positive(fault["length"], "the length")
        end = combine((1, position.point), (length, direction))
        return f"its end point {require_violated(position.space, end, fault['constraint'])}"

    def _short(self, position: Position, direction: Vector, fault: Json) -> str:
        length, longer = (positive(fault[key], key) for key in ("length", "longer"))
        position.space.require_in_kernel(direction)
        room = position.room(direction)
        if longer <= length or (room is not None and longer > room):
            raise Rejected(f"{longer} is not a longer feasible length")
        return f"it is not maximal: it has length {length}, and {longer} is feasible"

    def _endless(self, position: Position, direction: Vector, fault: Json) -> str:
        position.space.require_in_kernel(direction)
        if position.room(direction) is not None:
            raise Rejected("a constraint blocks the direction")
        return "nothing blocks its direction, so no length is maximal"

    def _leaves_face(self, position: Position, direction: Vector, fault: Json) -> str:
        name = fault["constraint"]
        if face_level(position.space, self._face, name) not in position.space.levels(direction):
            raise Rejected(f"the direction keeps {name!r}")
        return f"it leaves the face, on which {name} holds with equality"
