"""A story as one HTML file that needs no network, and a certificate in a notebook."""

from html import escape
from importlib.resources import files

from ..model.family import spelled
from ..model.rounding import ABOUT
from ..model.text import printable, shortened
from ..report.checked_log import CheckedLog
from .case_story import map_pages
from .drawing.pictures import draw
from .drawing.scene import Label, Scene
from .drawing.svg import svg
from .outline import Story
from .pieces import Formula, Piece, glimpse, plain
from .story import tell_story
from .summary import summary

_LEAD_FORMULA = 120


def _text(piece: Piece) -> str:
    """No line breaks between a rounded number and its mark."""
    text = plain([piece])
    if isinstance(piece, Formula):
        return text.replace(f"{ABOUT} ", f"{ABOUT}\N{NO-BREAK SPACE}")
    return text


def web_page(story: Story, scenes: list[Scene | None], plot: Scene | None = None) -> str:
    """The scenes belong to the story's pages. The template escapes all text."""
    from jinja2 import Environment, StrictUndefined

    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.filters["plain"] = _text
    environment.filters["glimpse"] = lambda line: glimpse(line, _LEAD_FORMULA)
    environment.tests["formula"] = lambda piece: isinstance(piece, Formula) and not piece.is_number
    template = environment.from_string((files(__package__) / "page.html").read_text("utf-8"))
    pictures = [scene and (svg(scene), scene.caption) for scene in scenes]
    return template.render(
        story=story,
        pages=list(zip(story.pages, pictures, strict=True)),
        plot=plot and (svg(plot), plot.caption),
        plot_leads=not any(scenes),  # where the steps have pictures, those come first
    )


def key_scene(log: CheckedLog, step: int | None = None) -> Scene | None:
    """This step's picture; by default of the refutation, the first non-vertex or the last step."""
    if step is not None:
        pages = tell_story(log, only=step).pages
    elif log.family and ((maps := map_pages(log, log.family)) or not log.findings.walk):
        return maps[0].scene if maps else None
    elif log.findings.walk and not log.witness:
        inner = (line["step"] for line in log.body() if line["end_dim"])
        pages = tell_story(log, only=next(inner, log.findings.count)).pages
    elif log.findings.claim == "distance":
        pages = tell_story(log).pages[-1:]
    else:
        pages = tell_story(log, 0 if log.witness else 1).pages[-1:]
    scene = next(iter(draw(log, pages)), None)
    if scene and log.family:
        values = spelled(log.findings.parameters or log.family.sample)
        top_left, bottom_right = scene.shared_corners or scene.corners
        place = complex((top_left + bottom_right).real / 2, bottom_right.imag + 8)
        text = shortened(f"at {printable(values)}", int((bottom_right - top_left).real) // 8)
        scene.shapes.append(Label(place, text))
        scene.corners = scene.shared_corners = top_left, bottom_right + 24j
        scene.notes.append(f"The numbers are those at {printable(values)}.")
    return scene


def notebook_html(log: CheckedLog) -> str:
    """The summary, with a picture where there is one."""
    scene = key_scene(log) if log.valid else None
    picture = f"{svg(scene)}<p><small>{escape(scene.caption)}</small></p>" if scene else ""
    return f"<div>{picture}<pre>{escape(summary(log))}</pre></div>"
