"""Any text as LaTeX that pdflatex prints and never obeys."""

import unicodedata

from ..model.text import printable

_SPELLED = {
    **{char: f"\\{char}" for char in "&%$#_{}"},
    **{char: f"{{{char}}}" for char in "[]*-`'!?,"},  # no optional argument, and no ligature
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "\N{MINUS SIGN}": "$-$",
    "\N{SUPERSCRIPT PLUS SIGN}": "$^+$",
    "\N{SUPERSCRIPT MINUS}": "$^-$",
    "\N{ALMOST EQUAL TO}": r"$\approx$",
    "\N{INFINITY}": r"$\infty$",
}
_LETTERS = "ßæÆøØłŁœŒ"
_ACCENTS = "\u0300\u0301\u0302\u0303\u0308\u030a\u030c"
_GREEK = (
    *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa"),
    *("lambda", "mu", "nu", "xi", "pi", "rho", "sigma", "tau", "phi", "chi", "psi", "omega"),
)


def _character(char: str) -> str:
    if char in _SPELLED:
        return _SPELLED[char]
    if (
        char.isascii()
        or char in _LETTERS
        or (char.isalpha() and "À" <= char <= "ÿ" and char not in "ÐðÞþ")
    ):
        return char
    base, *marks = list(unicodedata.normalize("NFD", char))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        command = "`'^~\"rv"[_ACCENTS.index(marks[0])]
        return f"\\{command}{{{base}}}"
    name = (
        unicodedata.name(char, "")
        .lower()
        .removeprefix("greek small letter ")
        .replace("lamda", "lambda")
    )
    return f"$\\{name}$" if name in _GREEK else f"{{[}}U+{ord(char):04X}{{]}}"


def tex_text(text: str) -> str:
    """A character that pdflatex's fonts lack is written as its code point."""
    pieces = (unicodedata.normalize("NFC", text[k : k + 999]) for k in range(0, len(text), 999))
    return "".join(map(_character, printable("".join(pieces)))).replace("{,} ", ", ")
