"""A story as LaTeX, with its pictures in TikZ."""

from collections.abc import Iterator

from ..model.text import shortened
from .drawing.scene import Scene
from .drawing.tikz import tikz
from .outline import Section, Story, Table
from .pieces import Formula, Name, Piece, Route, abridged, plain
from .tex_text import tex_text

_PACKAGES = "\\usepackage{amsmath,array,tikz}"
_WIDE, _CELL, _LINES_A_TABLE = 20, 120, 24  # in characters, and in lines of text
_PREAMBLE = rf"""\documentclass{{article}}
\usepackage[a4paper,margin=22mm]{{geometry}}
\IfFileExists{{lmodern.sty}}{{\usepackage{{lmodern}}\usepackage[T1]{{fontenc}}}}{{}}
{_PACKAGES}
\begin{{document}}"""


def _piece(piece: Piece) -> str:
    if isinstance(piece, Formula):
        return f"${piece.tex}$"
    if isinstance(piece, Route):
        return " $\\to$\n".join(map(tex_text, piece.nodes))
    return tex_text(piece.text if isinstance(piece, Name) else piece)


def _cell(piece: Piece) -> str:
    return _piece(piece) if len(plain([piece])) <= _CELL else tex_text(abridged([piece], _CELL))


def _parts(rows: Table) -> Iterator[Table]:
    """Runs of rows that fit on a page."""
    part: Table = []
    height = 0
    for row in rows:
        part.append(row)
        height += 1 + min(_CELL, max(len(plain([cell])) for cell in row)) // (2 * _WIDE)
        if height >= _LINES_A_TABLE:
            yield part
            part, height = [], 0
    if part:
        yield part


def _table(table: Table) -> list[str]:
    """A long table is several short ones: one that breaks by itself needs a second run of TeX."""
    columns = zip(*table, strict=True)
    wide = [max(len(plain([cell])) for cell in column) > _WIDE for column in columns]
    wrapping = f">{{\\raggedright\\arraybackslash}}p{{{0.5 / max(1.4, sum(wide)):.2f}\\linewidth}}"
    layout = "".join(wrapping if is_wide else "l" for is_wide in wide)
    lines = []
    for part in _parts(table[1:]):
        heading, *rows = (" & ".join(map(_cell, row)) + r" \\" for row in [table[0], *part])
        # Without the extra height, the rule hides the sign of a slack in the first row.
        lines.append(r"\begin{center}\small\setlength{\extrarowheight}{2pt}")
        lines += [f"\\begin{{tabular}}{{{layout}}}", heading + r" \hline"]
        lines += [*rows, r"\end{tabular}\end{center}"]
    return lines


def _section(section: Section, scene: Scene | None) -> list[str]:
    lines = ["", f"\\subsection*{{{tex_text(section.title)}}}"]
    if scene:
        lines += [r"\begin{center}", tikz(scene), r"\end{center}"]
    if section.lines:
        lines.append(r"\begin{description}\raggedright\setlength{\itemsep}{0pt}")
        lines += (
            f"\\item[{{{tex_text(label)}}}] {''.join(map(_piece, line))}"
            for label, line in section.lines
        )
        lines.append(r"\end{description}")
    return lines + (_table(section.table) if section.table else [])


def latex(story: Story, scenes: list[Scene | None], fragment: bool) -> str:
    """The scenes belong to the story's pages."""
    lines = [f"% This fragment needs {_PACKAGES}" if fragment else _PREAMBLE]
    lines.append(f"\\section*{{{tex_text(shortened(story.title.text, 200))}}}")
    for section in story.opening:
        lines += _section(section, None)
    if legends := dict.fromkeys(scene.legend for scene in scenes if scene):
        notes = dict.fromkeys(note for scene in scenes if scene for note in scene.all_notes)
        lines += ["", f"\\noindent{{\\small {tex_text(' '.join([*legends, *notes]))}\\par}}"]
    for section, scene in zip(story.pages, scenes, strict=True):
        lines += _section(section, scene)
    for section in story.closing:
        lines += _section(section, None)
    return "\n".join(lines + ([] if fragment else [r"\end{document}"])) + "\n"
