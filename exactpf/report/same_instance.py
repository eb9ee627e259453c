"""The tie between a checked log and the user's file."""

from itertools import zip_longest

from ..checker.core.syntax import Rejected, brief
from ..formats.log_values import logged_instance
from ..model.instance import Instance
from .checked_log import CheckedLog
from .conditions import conditions_of


def require_instance(log: CheckedLog, instance: Instance) -> None:
    """The log is about exactly this data."""
    if log.family is None:
        _require_same_data(log.instance, instance)
        return
    if instance.family is None:
        raise Rejected("the log is about a family, and the file has no parameters")
    ours, theirs = log.family.family, instance.family
    if ours.sample.keys() != theirs.sample.keys():
        raise Rejected("the log is about another family: the parameters differ from the file's")
    _require_same_data(ours.template, theirs.template)
    if log.family.is_region:  # its assumptions are its result
        return
    logged = {condition[:3] for condition in log.family.conditions}
    if logged != {condition[:3] for condition in conditions_of(theirs.assumptions)}:
        raise Rejected("the log is about another family: the assumptions differ from the file's")


def _require_same_data(logged: Instance, instance: Instance) -> None:
    stated, given = logged_instance(logged), logged_instance(instance)
    for key in given | stated:
        ours, theirs, what = stated.get(key), given.get(key), key
        if ours == theirs:
            continue
        if isinstance(ours, list | dict) and isinstance(theirs, list | dict):
            listed = [sorted(v.items()) if isinstance(v, dict) else v for v in (ours, theirs)]
            pairs = enumerate(zip_longest(*listed), 1)
            place, (ours, theirs) = next((k, pair) for k, pair in pairs if pair[0] != pair[1])
            what = f"entry {place} of {key}"
        raise Rejected(
            f"the log is about another instance: {what} is {brief(ours)} in the log "
            f"and {brief(theirs)} in the file"
        )
