"""What adapters return where Python has no type of its own."""

from collections.abc import Iterable

# An entry that a sparse matrix does not store: zero as a number, but as a cost a forbidden pair.
ABSENT = object()


class Labelled(list[object]):
    """A list with a label for each element. A table is such a list of such rows."""

    def __init__(
        self, values: Iterable[object], labels: Iterable[str], axis: Iterable[str] = ()
    ) -> None:
        super().__init__(values)
        self.labels = tuple(labels)
        self.axis = tuple(axis)  # what the labels are called, if they have a heading

    @property
    def is_numbered(self) -> bool:
        """Whether the labels only count the elements from 0."""
        return all(label == str(k) for k, label in enumerate(self.labels))

    @property
    def rows(self) -> list["Labelled"]:
        """The rows of a table; anything else has none."""
        rows = [row for row in self if isinstance(row, Labelled)]
        return rows if len(rows) == len(self) else []

    def transposed(self) -> "Labelled":
        """The table by columns."""
        columns = (Labelled(column, self.labels) for column in zip(*self.rows, strict=True))
        return Labelled(columns, self.rows[0].labels)
