"""The words of an .ine file. Both lrs and cdd read words, not lines."""

import re
from typing import NamedTuple

_COMMENT = re.compile(r"(?<!\S)(?!\*+\s+[0-9]+\s+(?:integer|rational|real)\b)[*#%].*", re.I)
_NUMERIC = re.compile(r",|[-+\u2212,]?\.?[0-9][-+0-9.,/e]*")
_REPRESENTATION = re.compile(r"(?<![\w-])([hv])[-_ \u2010-\u2015]?rep(?:resentation)?\b\S*", re.I)
_REDUND_REPORT = re.compile(r"\*.*\bredundant\b.*\bfound\b")


class Word(NamedTuple):
    """A word in lower case, its line, and its spelling in the file."""

    text: str
    line: int
    spelling: str


class Statement(NamedTuple):
    """A word and the numbers that follow it. Numbers that follow no word have an empty one."""

    word: Word
    numbers: list[Word]


def scan(text: str) -> tuple[list[Word], list[Word]]:
    """The words and the comments. '*****' may stand for the number of rows."""
    words: list[Word] = []
    comments: list[Word] = []
    in_report = False  # redund lists row numbers under its comment, without a star
    for number, line in enumerate(text.replace(";", " ").split("\n"), 1):
        comment = _COMMENT.search(line)
        spellings = _split(line[: comment.start()] if comment else line)
        in_report = in_report and all(spelling.isdigit() for spelling in spellings)
        if not in_report:
            words += [Word(spelling.lower(), number, spelling) for spelling in spellings]
        if comment:
            comments.append(Word(comment[0].lower(), number, comment[0]))
            past_rows = bool(_REDUND_REPORT.match(comment[0])) and _has_ended(words)
            in_report = in_report or past_rows
    return words, comments


def _has_ended(words: list[Word]) -> bool:
    return bool(words) and words[-1].text == "end"


def _split(line: str) -> list[str]:
    """A line's words, with one spelling for each kind of representation."""
    return _REPRESENTATION.sub(lambda found: f"{found[1].upper()}-representation", line).split()


def statements(words: list[Word]) -> list[Statement]:
    """Group each word with the numbers after it, which may run over several lines."""
    found: list[Statement] = []
    for word in words:
        if not _NUMERIC.fullmatch(word.text):
            found.append(Statement(word, []))
        elif found:
            found[-1].numbers.append(word)
        else:
            found.append(Statement(Word("", word.line, ""), [word]))
    return found
