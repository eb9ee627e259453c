"""The words of a file in the CPLEX LP format."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..checker.core.syntax import brief
from ..model.errors import InputError

SENSE = r"(?:max|min)(?:imi[sz]e|imum)?"
ROWS = r"subject[ \t]+to|such[ \t]+that|s\.t\.?|st\.?"
_HEADINGS = {
    "rows": ROWS,
    "bounds": "bounds?",
    "end": "end",
    "integer": "gen(?:erals?)?(?![ \t]+constraints)|int(?:egers?)?|bin(?:ary|aries)?",
    "semi": "semi-continuous|semis?",
    "sos": "sos[12]?",
    "general": r"gen(?:eral)?[ \t]+constraints|gencons",
    "lazy": r"lazy[ \t]+constraints|user[ \t]+cuts",
    "piecewise": "pwl(?:obj)?",
}
_SECTION = "|".join(f"(?P<{kind}>{words})" for kind, words in _HEADINGS.items())
# Before a colon, a relation or 'free', the word is a row's or a variable's name.
_HEADING = re.compile(rf"\s*(?:{_SECTION})(?!\S)(?!\s*+(?:[:<>=]|free\b))", re.I)
_FIRST_HEADING = re.compile(rf"\s*(?:(?P<sense>{SENSE})(?:\s*:|(?![^\s+-])))", re.I)
_ROWS_WITH_COLON = re.compile(rf"\s*(?P<rows>{ROWS})\s*:\s*$", re.I)
_WORD = re.compile(
    r"""(?P<number>[0-9]+/[0-9]+(?![0-9.])|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
    |(?P<name>[\w!"\#$%&?@`'{}|~][\w!"\#$%&?@`'{}|~()/,.;\[\]]*+)(?P<label>\s*+:)?
    |(?P<arrow><?->)
    |(?P<sign>[-+])
    |(?P<relation><=|>=|=<|=>|==|[<>=])
    |(?P<other>\S)""",
    re.X,
)


class Word(NamedTuple):
    """Its kind is a heading, or number, name, label, arrow, sign, relation, other or 'eof'."""

    kind: str
    text: str
    line: int


def scan(text: str) -> Iterator[Word]:
    """The words without comments. A heading starts its line, and never follows a sign."""
    last = Word("", "", 1)
    for line, whole in enumerate(text.split("\n"), 1):
        content = whole.partition("\\")[0]
        if not content.strip():
            continue
        if not last.kind:
            heading = _FIRST_HEADING.match(content)
            if heading is None:
                raise InputError(
                    f"an LP file starts with Minimize or Maximize, not {brief(content.strip())}; "
                    "start a comment with a backslash",
                    line,
                )
        elif last.kind == "sign":
            heading = None
        else:
            heading = _HEADING.match(content) or _ROWS_WITH_COLON.match(content)
        if heading:
            kind = str(heading.lastgroup)
            yield (last := Word(kind, heading[kind], line))
        for match in _WORD.finditer(content, heading.end() if heading else 0):
            yield (last := Word(str(match.lastgroup), match["name"] or match[0], line))
    while True:
        yield Word("eof", "", last.line)
