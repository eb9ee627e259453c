"""Titles that speak of another sense than the one in which the costs are read."""

import re
from collections.abc import Iterable

from ..checker.core.syntax import brief
from ..model.doubts import doubt

_MAXIMIZE = re.compile(
    r"\b(maximi[szef]\w*|max(imum|imal)?\b(?!\W+(\w+\W+)?(cost|capacity|supply|time|flow))"
    r"|profits?|revenues?|benefits?|gains?|scores?|utility|utilities|ratings?|payoffs?|earnings"
    r"|sales figures|(higher|larger|more) is better|gewinne?)\b",
    re.I,
)
_MINIMIZE = re.compile(r"\b(minimi[szef]\w*|(lower|smaller|less) is better)\b", re.I)
_ASSIGNMENT_REMEDY = "pass --maximize to maximise it, or say 'minimise' there"


def doubt_sense(
    titles: Iterable[tuple[int | None, str]], maximize: bool, remedy: str = _ASSIGNMENT_REMEDY
) -> None:
    """Warn if a title, given with its line, asks for the opposite of what will be done."""
    listed = [(line, text.replace("_", " ")) for line, text in titles]
    up = [(line, found[0]) for line, text in listed if (found := _MAXIMIZE.search(text))]
    down = [(line, found[0]) for line, text in listed if (found := _MINIMIZE.search(text))]
    if up and not down and not maximize:
        line, word = up[0]
        doubt(f"the title says {brief(word)}, but the total is minimised; {remedy}", line)
    if down and not up and maximize:
        line, word = down[0]
        doubt(f"the title says {brief(word)}, but --maximize is given; drop one of them", line)
