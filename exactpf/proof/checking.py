"""The public functions that take a log: check, show and export."""

import os
import shutil

from ..checker.core.budget import DEFAULT_BUDGET, BudgetExceeded
from ..checker.core.findings import Findings
from ..checker.core.syntax import Rejected
from ..formats.files import FilePath, open_bytes
from ..formats.load import load
from ..formats.sources import InstanceSource
from ..model.errors import InputError
from ..model.progress import watched_budget
from ..report.checked_log import CheckedLog, new_spool
from ..report.same_instance import require_instance
from ..report.second_opinion import recompute_ranks
from .certificate import Certificate, log_of


def check(
    log: FilePath | Certificate,
    instance: InstanceSource = None,
    *,
    rank: bool = False,
    budget: int = DEFAULT_BUDGET,
) -> Certificate:
    """Check a proof log. With an instance it must be about that; ``rank`` asks FLINT too.

    >>> from exactpf import run
    >>> check(run([[4, 1], [2, 3]]), instance=[[4, 1], [2, 9]]).verdict
    'rejected'
    """
    given, spool = None if instance is None else load(instance), new_spool()
    if isinstance(log, Certificate):
        log_of(log).copy_to(spool)
    else:
        with open_bytes(log) as stream:
            shutil.copyfileobj(stream, spool)
    checked = CheckedLog(spool, budget)
    if given is not None:
        checked.warnings = given.warnings
    try:
        if checked.valid and given is not None:
            require_instance(checked, given)
            checked.remarks.append("The log is about the instance given.")
        if checked.family and rank:
            raise InputError("--rank does not take a family's log; check it without --rank")
        if checked.valid and rank:
            count = recompute_ranks(checked, watched_budget(budget))
            checked.remarks.append(f"FLINT confirms all {count:,} ranks.")
    except Rejected as error:
        checked.findings = Findings("rejected", str(error))
    except BudgetExceeded as error:
        checked.findings = Findings(
            "undecided", f"the log passes the checker, but for --rank {error}"
        )
    return Certificate(checked, None if isinstance(log, Certificate) else os.fspath(log))


def as_certificate(log: FilePath | Certificate, budget: int = DEFAULT_BUDGET) -> Certificate:
    """A certificate as it is, or a log's file once it is checked."""
    return log if isinstance(log, Certificate) else check(log, budget=budget)


def show(log: FilePath | Certificate, step: int | None = None, *, steps: int | None = None) -> str:
    """Check a log and explain it in words."""
    return as_certificate(log).show(step, steps=steps)


def export(
    log: FilePath | Certificate,
    path: FilePath,
    *,
    fragment: bool = False,
    steps: int | None = None,
    step: int | None = None,
) -> None:
    """Check a log and write it as Markdown, LaTeX, HTML, SVG, Coq, VIPR or a .pyz."""
    as_certificate(log).export(path, fragment=fragment, steps=steps, step=step)
