"""A story as LaTeX, with its pictures in TikZ."""

from .drawing.scene import Scene
from .drawing.tikz import tikz
from .notation import Formula
from .outline import Section, Story
from .summary import shortened
from .tex_text import tex_text

_PACKAGES = "\\usepackage{amsmath,array,longtable,tikz}"
_PREAMBLE = rf"""\documentclass{{article}}
\usepackage[a4paper,margin=22mm]{{geometry}}
\IfFileExists{{lmodern.sty}}{{\usepackage{{lmodern}}\usepackage[T1]{{fontenc}}}}{{}}
{_PACKAGES}
\begin{{document}}"""


def _part(part: str | Formula) -> str:
    if isinstance(part, Formula):
        return f"${part.tex}$"
    return " $\\to$\n".join(map(tex_text, part.split(" > ")))


def _table(rows: list[list[str]]) -> list[str]:
    heading, *body = (
        " & ".join(_part(shortened(cell, 120)) for cell in row) + r" \\" for row in rows
    )
    wide = [max(map(len, column)) > 20 for column in zip(*rows, strict=True)]
    wrapping = f">{{\\raggedright\\arraybackslash}}p{{{0.5 / max(1.4, sum(wide)):.2f}\\linewidth}}"
    begin = f"{{\\small\\begin{{longtable}}{{{''.join(wrapping if w else 'l' for w in wide)}}}"
    return [begin, heading + r" \hline \endhead", *body, r"\end{longtable}}"]


def _section(section: Section, scene: Scene | None) -> list[str]:
    lines = ["", f"\\subsection*{{{tex_text(section.title)}}}"]
    if scene:
        lines += [r"\begin{center}", tikz(scene), r"\end{center}"]
    if section.lines:
        lines.append(r"\begin{description}\raggedright\setlength{\itemsep}{0pt}")
        lines += (
            f"\\item[{{{tex_text(label)}}}] {''.join(map(_part, line))}"
            for label, line in section.lines
        )
        lines.append(r"\end{description}")
    return lines + (_table(section.table) if section.table else [])


def latex(story: Story, scenes: list[Scene | None], fragment: bool) -> str:
    """The scenes belong to the story's pages."""
    lines = [f"% This fragment needs {_PACKAGES}" if fragment else _PREAMBLE]
    lines.append(f"\\section*{{{_part(shortened(story.title, 200))}}}")
    for section in story.opening:
        lines += _section(section, None)
    if legend := next((scene.legend for scene in scenes if scene), None):
        lines += ["", f"\\noindent{{\\small {tex_text(legend)}\\par}}"]
    for section, scene in zip(story.pages, scenes, strict=True):
        lines += _section(section, scene)
    for section in story.closing:
        lines += _section(section, None)
    return "\n".join(lines + ([] if fragment else [r"\end{document}"])) + "\n"
