"""A checked log as a file of the format that its name asks for."""

import os

from ..formats.files import FilePath
from ..formats.output_files import write_text
from ..model.errors import InputError
from ..report.checked_log import CheckedLog
from .archive import write_archive
from .coq.whole_file import write_coq
from .drawing.objective_plot import objective_plot
from .drawing.pictures import draw
from .drawing.svg import svg
from .latex import latex
from .markdown import markdown
from .story import tell_story
from .vipr import vipr
from .web_page import key_scene, web_page

_PAGES_IN_HTML = 300


def export_log(
    log: CheckedLog, path: FilePath, fragment: bool, steps: int | None, step: int | None
) -> list[str]:
    """Write the file, unless the checker refused the log. Return the claims that it leaves out."""
    suffix = os.path.splitext(path)[1].lower()
    if fragment and suffix != ".tex":
        raise InputError("only LaTeX comes as a fragment; name the output NAME.tex")
    if step is not None and suffix != ".svg":
        raise InputError("only a picture is of one step; name the output NAME.svg")
    if suffix == ".v":
        return write_coq(log, path)
    if suffix == ".pyz":
        write_archive(log, path)
    else:
        write_text(path, _text(log, suffix, fragment, steps, step))
    return []


def _text(log: CheckedLog, suffix: str, fragment: bool, steps: int | None, step: int | None) -> str:
    if suffix == ".vipr":
        return vipr(log)
    if suffix == ".md":
        return markdown(tell_story(log, steps))
    if suffix == ".tex":
        story = tell_story(log, steps)
        return latex(story, draw(log, story.pages), fragment)
    if suffix in (".html", ".htm"):
        story = tell_story(log, _PAGES_IN_HTML if steps is None else steps)
        return web_page(story, draw(log, story.pages), objective_plot(log))
    if suffix != ".svg":
        raise InputError("the output's name must end in .md, .tex, .html, .svg, .v, .pyz or .vipr")
    scene = key_scene(log, step)
    if scene is None:
        what = "this log" if step is None else f"step {step} of this log"
        raise InputError(f"{what} has no picture; export it as .html")
    return svg(scene) + "\n"
