"""A scene as SVG."""

from html import escape

from .scene import FONT, Box, Label, Path, Pen, Scene


def _paint(pen: Pen) -> str:
    words = f'fill="#{pen.fill}"' if pen.fill else 'fill="none"'
    if pen.colour:
        words += f' stroke="#{pen.colour}" stroke-width="{pen.width}"'
    return words + (f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"' if pen.dashes else "")


def _element(shape: Path | Box | Label) -> str:
    if isinstance(shape, Path):
        first, *rest = (f"{place.real:.1f} {place.imag:.1f}" for place in shape.places)
        steps = f"M{first}{'C' if shape.curved else 'L'}{' '.join(rest)}"
        if shape.pen.fill:
            steps += "Z"
        return f'<path d="{steps}" {_paint(shape.pen)}/>'
    if isinstance(shape, Box):
        corner = shape.centre - shape.size / 2
        size = f'width="{shape.size.real:.1f}" height="{shape.size.imag:.1f}" rx="{shape.radius}"'
        return f'<rect x="{corner.real:.1f}" y="{corner.imag:.1f}" {size} {_paint(shape.pen)}/>'
    place = f'x="{shape.centre.real:.1f}" y="{shape.centre.imag + 0.35 * FONT:.1f}"'
    weight = ' font-weight="bold"' if shape.bold else ""
    return f'<text {place} fill="#{shape.colour}"{weight}>{escape(shape.text)}</text>'


def svg(scene: Scene) -> str:
    """An element that also stands alone as a file."""
    corner, opposite = scene.shared_corners or scene.corners
    size = opposite - corner
    paper = Box(corner + size / 2, size, 0, Pen(None, fill="FFFFFF"))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" '
        f'width="{size.real:.0f}" height="{size.imag:.0f}" '
        f'viewBox="{corner.real:.0f} {corner.imag:.0f} {size.real:.0f} {size.imag:.0f}" '
        f'font-family="Helvetica, Arial, sans-serif" font-size="{FONT}" text-anchor="middle">'
        f"<desc>{escape(scene.caption)}</desc>\n"
        + "\n".join(map(_element, [paper, *scene.shapes]))
        + "</svg>"
    )
