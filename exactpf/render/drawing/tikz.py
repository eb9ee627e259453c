"""A scene as TikZ, which needs no library."""

from ..tex_text import tex_text
from .scene import FONT, Box, Label, Path, Pen, Scene

_POINTS_A_PIXEL = 0.64
_WIDEST, _TALLEST = 470, 235  # points; a larger picture is scaled down


def _colour(code: str) -> str:
    red, green, blue = (int(code[k : k + 2], 16) for k in (0, 2, 4))
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _place(place: complex) -> str:
    return f"({place.real:.1f},{place.imag:.1f})"


def _paint(pen: Pen) -> str:
    words = [f"fill={_colour(pen.fill)}"] if pen.fill else []
    if pen.colour:
        words += [f"draw={_colour(pen.colour)}", f"line width={pen.width * _POINTS_A_PIXEL:.2f}pt"]
    if pen.dashes:
        on, off = (length * _POINTS_A_PIXEL for length in pen.dashes)
        words.append(f"dash pattern=on {on:.1f}pt off {off:.1f}pt")
    return ", ".join(words)


def _command(shape: Path | Box | Label) -> str:
    if isinstance(shape, Path):
        places = list(map(_place, shape.places))
        way = (
            "{} .. controls {} and {} .. {}".format(*places)
            if shape.curved
            else " -- ".join(places)
        )
        if shape.pen.fill:
            way += " -- cycle"
        return f"\\path[{_paint(shape.pen)}] {way};"
    if isinstance(shape, Box):
        first, second = (_place(shape.centre + sign * shape.size / 2) for sign in (-1, 1))
        rounding = f"rounded corners={shape.radius * _POINTS_A_PIXEL:.1f}pt"
        return f"\\path[{_paint(shape.pen)}, {rounding}] {first} rectangle {second};"
    text = f"\\textbf{{{tex_text(shape.text)}}}" if shape.bold else tex_text(shape.text)
    return f"\\node[text={_colour(shape.colour)}] at {_place(shape.centre)} {{{text}}};"


def tikz(scene: Scene) -> str:
    """A picture that is no wider than the line."""
    size, unit = (scene.corners[1] - scene.corners[0]) * _POINTS_A_PIXEL, _POINTS_A_PIXEL
    share = min(1, size.real * min(1, _TALLEST / size.imag) / _WIDEST)
    font = f"\\fontsize{{{FONT * unit:.0f}}}{{{FONT * unit:.0f}}}\\sffamily\\selectfont"
    return "\n".join(
        [
            f"\\resizebox{{{share:.2f}\\linewidth}}{{!}}{{\\begin{{tikzpicture}}"
            f"[x={unit}pt, y=-{unit}pt, inner sep=0pt, font={font}]",
            f"\\useasboundingbox {_place(scene.corners[0])} rectangle {_place(scene.corners[1])};",
            *map(_command, scene.shapes),
            "\\end{tikzpicture}}",
        ]
    )
