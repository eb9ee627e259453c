"""The file from which a sweep resumes."""

import json
import os
from contextlib import suppress
from dataclasses import dataclass

from ..formats.document import read_json
from ..formats.files import FilePath
from ..formats.output_files import write_text
from ..model.doubts import doubt


@dataclass
class SweepState:
    """How far a sweep has come without a find, and with what code."""

    path: FilePath | None
    question: str
    code: str
    tasks: int = 0
    examined: int = 0

    def resume(self) -> None:
        """Take up the file's progress, if the same code made it."""
        if self.path is None or not os.path.exists(self.path):
            return
        members = read_json(self.path).fields(("search", "tasks", "examined"), ("code",))
        # Files without the field "code" have another name for the class.
        question = members["search"].name().replace(" in Family(", " in InstanceClass(")
        if question != self.question:
            members["search"].fail(
                "this is the state of another search; remove the file, or name another"
            )
        if "code" in members and members["code"].name() == self.code:
            self.tasks, self.examined = members["tasks"].count(), members["examined"].count()
        else:
            doubt(
                f"{os.fspath(self.path)} was written with another version of the predicate "
                "or of exactpf, so the sweep starts again"
            )

    def save(self) -> None:
        """Write the file, if there is to be one."""
        if self.path is not None:
            progress = {"tasks": self.tasks, "examined": self.examined}
            write_text(
                self.path, json.dumps({"search": self.question, "code": self.code} | progress)
            )

    def remove(self) -> None:
        """The sweep has ended."""
        if self.path is not None:
            with suppress(FileNotFoundError):
                os.unlink(self.path)
