"""The claim "faces": each listed point is a vertex, and each listed pair an edge."""

from fractions import Fraction

from ..core.algebra import Vector, combine, dot
from ..core.budget import Budget
from ..core.findings import Findings
from ..core.position import Position
from ..core.rank import rank
from ..core.space import Face, Space
from ..core.syntax import Json, Lines, Rejected, expect, fields, mapping, one_of, sequence, vector
from .point_faults import POINT_FAULTS, check_point_fault, two_way_direction


def centre(points: list[Vector]) -> Vector:
    """The point itself, or the midpoint of two."""
    return combine(*((Fraction(1, len(points)), point) for point in points))


def exposing_objective(position: Position) -> Vector:
    """The sum of the active inequalities: it is largest exactly on the point's smallest face."""
    return combine(*((1, position.space.row(name).normal) for name in position.active()))


def check_faces(space: Space, claim: Json, lines: Lines, budget: Budget) -> Findings:
    """One line of proof for each item; a refutation takes the place of the first false one."""
    fields(claim, "the claim", ("type", "items"), ("face",))
    face = space.face(claim.get("face", []))
    items = [_Item(space, face, listed) for listed in sequence(claim["items"], "the items")]
    if not items:
        raise Rejected("the claim lists no item")
    for count, item in enumerate(items):
        line = lines.read()
        if "fault" in line:
            expect(
                fields(line, "the last line", ("end", "fault"))["end"], count, "the items proved"
            )
            reason = item.refute(mapping(line["fault"], "the fault"))
            if len(items) > 1:
                reason = f"item {count + 1}: {reason}"
            return Findings("refuted", reason, count=count)
        expect(
            fields(line, "a proof", ("item", "rows", "objective"))["item"], count + 1, "the item"
        )
        item.prove(line)
    expect(fields(lines.read(), "the last line", ("end",))["end"], len(items), "the items proved")
    return Findings("certified", count=len(items))


class _Item:
    """One or two points, perhaps with an objective said to single out their face."""

    def __init__(self, space: Space, face: Face, value: object) -> None:
        item = fields(value, "an item", ("points",), ("objective",))
        self.space, self.face = space, face
        self.points = [
            vector(p, space.index, "a point") for p in sequence(item["points"], "points")
        ]
        if len(self.points) not in (1, 2):
            raise Rejected("an item has one point or two")
        self.span = combine((1, self.points[-1]), (-1, self.points[0]))
        self.objective = None
        if "objective" in item:
            self.objective = vector(item["objective"], space.index, "the objective")

    def prove(self, line: Json) -> None:
        """Independent active rows leave a point, or a line on which both points are vertices."""
        space, dimension = self.space, len(self.points) - 1
        for point in self.points:
            position = Position(space, point)
            if position.dimension.value or not position.on(self.face):
                raise Rejected("a point is not a vertex of the face")
        if dimension and not self.span:
            raise Rejected("the two points are the same")
        middle = centre(self.points)
        names = sequence(line["rows"], "the rows", len(space.names) - dimension)
        rows = [space.row(name) for name in names]
        if any(dot(row.normal, middle) != row.limit for row in rows):
            raise Rejected("a listed row is not active")
        if rank((row.normal for row in rows), space.rank_limit) != len(rows):
            raise Rejected("the listed rows are dependent")
        exposing = exposing_objective(Position(space, middle))
        stated = vector(line["objective"], space.index, "the objective")
        if stated != exposing or self.objective not in (None, exposing):
            raise Rejected("the objective is not the sum of the active inequalities")

    def _off_line(self, direction: Vector) -> bool:
        return rank([self.span, direction]) > rank([self.span])

    def refute(self, fault: Json) -> str:
        """Verify that the item is false, and say why."""
        kind = one_of(
            fault.get("type"), "a type of fault", (*POINT_FAULTS, "same", "no-edge", "rival")
        )
        if kind in POINT_FAULTS:
            places = {"first": self.points[0], "last": self.points[-1]}
            place = one_of(fault.get("point"), '"first" or "last"', places)
            rest = {key: value for key, value in fault.items() if key != "point"}
            subject = "the point" if len(self.points) == 1 else f"the {place} point"
            return f"{subject} {check_point_fault(self.space, self.face, places[place], rest)}"
        if kind == "same":
            fields(fault, "the fault", ("type",))
            if len(self.points) == 1 or self.span:
                raise Rejected("the item does not hold the same point twice")
            return "the two points are the same"
        if kind == "no-edge":
            fields(fault, "the fault", ("type", "along"))
            if not self.span:
                raise Rejected("the item holds no segment")
            middle = Position(self.space, centre(self.points))
            if not self._off_line(two_way_direction(middle, fault["along"])):
                raise Rejected("the direction runs along the segment")
            return "the segment is no edge: from its midpoint one can move off it both ways"
        fields(fault, "the fault", ("type", "point"))
        return self._rival(vector(fault["point"], self.space.index, "the rival"))

    def _rival(self, rival: Vector) -> str:
        if self.objective is None or not Position(self.space, rival).on(self.face):
            raise Rejected("a rival needs a claimed objective, and must lie on the face")
        value, own = dot(rival, self.objective), dot(self.points[0], self.objective)
        if value < own or not self._off_line(combine((1, rival), (-1, self.points[0]))):
            raise Rejected("the rival is worse, or lies in line with the item's points")
        return f"the objective does not single it out: it is {own} there, {value} at another point"
