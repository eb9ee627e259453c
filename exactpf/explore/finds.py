"""What a search or a shrinking found, and its case file."""

import os
import re
from dataclasses import dataclass, replace

from ..checker.core.syntax import Json
from ..formats.files import FilePath
from ..formats.json_output import instance_json, json_text
from ..formats.output_files import write_text
from ..model.errors import InputError
from ..model.instance import Network
from ..proof.certificate import Certificate
from .run_properties import Property


@dataclass(frozen=True, repr=False)
class Search:
    """What a search or a shrinking found."""

    verdict: str  # certified: found. refuted: the class holds none. undecided: neither.
    reason: str  # in what sense the find is small, or how far the search went
    examined: int
    instance: Network | None = None
    certificate: Certificate | None = None
    _property: Property | None = None

    def __bool__(self) -> bool:
        return self.verdict == "certified"

    def report(self) -> Json:
        """What ``--json`` prints."""
        report = {"verdict": self.verdict, "reason": self.reason, "examined": self.examined}
        return report | ({"instance": instance_json(self.instance)} if self.instance else {})

    def save(self, path: FilePath) -> None:
        """Write the find as a case file, and beside it its log, with the extension .jsonl."""
        if self.instance is None or self.certificate is None or self._property is None:
            raise InputError("nothing was found, so there is nothing to save")
        proof, rule = self.certificate, self._property.objective_rule
        expect: Json = {"verdict": proof.verdict, "walk": proof.walk}
        expect["steps"] = [[str(step.length), step.face_dim, step.end_dim] for step in proof.steps]
        stem = os.path.splitext(os.path.basename(path))[0]
        name = re.sub(r"[^a-z0-9.]+", "-", stem.lower()).strip("-.")
        claim = {"id": name or "find", "statement": self.instance.note["title"]}
        claim |= {"command": "objective", "rule": rule} if rule else {"command": "run"}
        proof.save(log_beside(path))
        write_text(
            path, json_text(instance_json(self.instance) | {"claims": [claim | {"expect": expect}]})
        )

    def __repr__(self) -> str:
        if self.instance is None:
            return f"{self.verdict}: {self.reason}"
        return f"found: {self.instance}\n{self.reason}\n\n{self.certificate!r}"


def log_beside(path: FilePath) -> str:
    """Where the log of a case file goes."""
    stem, suffix = os.path.splitext(os.fspath(path))
    return f"{stem if suffix != '.jsonl' else stem + suffix}.jsonl"


def certified_find(network: Network, wanted: Property, reason: str, examined: int) -> Search:
    """A find, with its title and its proof."""
    note = {
        "title": f"A run of {wanted.algorithm} with the property {os.path.basename(str(wanted))}",
        "remark": reason,
    }
    network = replace(
        network, note=note, script=replace(network.script, algorithm=wanted.algorithm)
    )
    return Search("certified", reason, examined, network, wanted.proof(network), wanted)
