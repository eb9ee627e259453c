"""Recompute every claim in the case files."""

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..checker.core.budget import BudgetExceeded
from ..checker.core.syntax import Json
from ..formats.document import PlacedValue, read_json
from ..formats.files import FilePath
from ..formats.json_instance import read_instance
from ..formats.output_files import make_folder
from ..formats.shipped import CLASSICS, shipped_cases
from ..model.errors import InputError
from ..model.instance import Instance
from ..model.progress import show_progress
from ..proof.certificate import Certificate, log_of
from ..render.coq.whole_file import is_covered, module_name
from .claim_commands import COMMANDS, carry_out
from .expectations import compare

_ID = re.compile(r"[a-z0-9][a-z0-9.-]{0,79}")
_LAST = 10**6
_SCOPES = {"prove": "all values", "region": "a region"}


@dataclass(frozen=True)
class ClaimResult:
    """One claim of a case file, recomputed. It is true if the verdict is the expected one."""

    id: str
    statement: str
    instance: str  # the case file's name
    verdict: str  # 'rejected' if the proof does not show the figures that the file states
    expected: str
    evidence: str  # 'log', or 'log and search' if a figure comes from exhaustive search
    reason: str | None
    certificate: Certificate | None
    log: str | None  # the path of the log, if it was written
    scope: str = "one instance"  # or 'all values' of a family's parameters, or 'a region' of them

    def __bool__(self) -> bool:
        return self.verdict == self.expected

    def report(self) -> Json:
        """The claim's entry in what ``--json`` prints."""
        report = {key: value for key, value in vars(self).items() if key != "certificate"}
        witness = None if self.certificate is None else log_of(self.certificate).witness
        return report | ({"witness": witness} if witness else {})


class _Claim(NamedTuple):
    case: str  # its file's name
    instance: Instance
    stated: PlacedValue


def _claims_in(place: str) -> Iterator[_Claim]:
    paths = [place]
    if os.path.isdir(place):
        paths = [
            os.path.join(place, name)
            for name in sorted(os.listdir(place))
            if name.endswith(".json")
        ]
    for path in paths:
        document = read_json(path)
        instance, claims = read_instance(document), document.items().get("claims")
        for claim in claims.elements() if claims else ():
            if "command" not in claim.items():
                claim.fail("the field 'command' is missing")
            required, optional, _ = COMMANDS[claim.items()["command"].choice(COMMANDS)]
            members = claim.fields(
                ("id", "command", "expect", *required), ("statement", "order", *optional)
            )
            if not _ID.fullmatch(members["id"].name()):
                members["id"].fail("an id names files, so it holds only a-z, 0-9, '.' and '-'")
            yield _Claim(os.path.splitext(os.path.basename(path))[0], instance, claim)


def _selected(wanted: list[str]) -> list[_Claim]:
    """The claims of the files named; of those, or of the shipped ones, the ids named."""
    places = [
        word
        for word in wanted
        if os.sep in word or word.endswith(".json") or not _ID.fullmatch(word)
    ]
    names = [word for word in wanted if word not in places]
    classics = os.path.join(shipped_cases(), CLASSICS)
    if names == [CLASSICS] and not places:
        places, names = [classics], []
    elif not places:
        places = [shipped_cases(), classics] if names else [shipped_cases()]
    claims: dict[str, _Claim] = {}
    for found in (found for place in places for found in _claims_in(place)):
        key = found.stated.items()["id"]
        if claims.setdefault(key.name(), found) is not found:
            key.fail("another claim has this id")

    def matching(name: str) -> list[str]:
        return [
            key
            for key, claim in claims.items()
            if name == claim.case or f"{key}-".startswith(f"{name}-")
        ]

    for name in names:
        if not matching(name):
            raise InputError(
                f"no claim is called {name!r}; 'exactpf paper' lists "
                f"the ids, and a folder is written ./{name}"
            )
    chosen = {key for name in names for key in matching(name)} if names else claims.keys()
    if not chosen:
        raise InputError("the case files hold no claim")
    listed = [found for key, found in claims.items() if key in chosen]
    return sorted(
        listed, key=lambda found: found.stated.items().get("order", PlacedValue(_LAST)).count()
    )


def paper(
    claims: Iterable[FilePath] | FilePath = (), output: FilePath | None = None
) -> list[ClaimResult]:
    """Recompute claims: the paper's, or those with the given ids or in the given case files.

    With an output folder, each claim's log, its readable proof and its Coq file are written there.

    >>> [(result.id, result.verdict) for result in paper(["misprint-1"])]
    [('misprint-1', 'refuted'), ('misprint-1-corrected', 'certified')]
    """
    wanted = [claims] if isinstance(claims, str | os.PathLike) else claims
    selected = _selected(
        [word if isinstance(word, str) else os.path.abspath(word) for word in wanted]
    )
    if output is not None:
        make_folder(output)
    results = [_recompute(*found, output) for found in selected]
    if output is not None:
        _write_coq_files(results, output)
    return results


def _write_coq_files(results: list[ClaimResult], output: FilePath) -> None:
    """Coq takes no '-' or '.' in a file's name, so two ids may ask for the same one."""
    taken = set()
    for result in results:
        if result.certificate is not None and result.log and is_covered(log_of(result.certificate)):
            name = module_name(result.id)
            while name in taken:
                name += "_"
            taken.add(name)
            result.certificate.export(os.path.join(output, f"{name}.v"))


def _recompute(
    case: str, instance: Instance, claim: PlacedValue, output: FilePath | None
) -> ClaimResult:
    members = claim.items()
    name, expect = members["id"].name(), members["expect"].items()
    if "verdict" not in expect:
        members["expect"].fail("the field 'verdict' is missing")
    expected = expect.pop("verdict").choice(("certified", "refuted"))
    statement = members["statement"].name() if "statement" in members else name
    show_progress(name)
    try:
        proof, counted = carry_out(instance, statement, members)
    except (InputError, BudgetExceeded) as error:  # such as a script that is no longer legal
        verdict = "rejected" if isinstance(error, InputError) else "undecided"
        return ClaimResult(name, statement, case, verdict, expected, "none", str(error), None, None)
    verdict, reason, path = proof.verdict, proof.reason, None
    if verdict == expected and (mismatch := compare(proof, counted, expect)):
        verdict, reason = "rejected", mismatch
    if output is not None and log_of(proof).valid:
        proof.save(path := os.path.join(output, f"{name}.jsonl"))
        for suffix in ("md", "html"):
            proof.export(os.path.join(output, f"{name}.{suffix}"), steps=40)
    scope = _SCOPES.get(members["command"].name(), "one instance") if proof else "one instance"
    evidence = "log and search" if counted or "ties" in expect else "log"
    return ClaimResult(
        name, statement, case, verdict, expected, evidence, reason, proof, path, scope
    )
