"""General polyhedra for the benchmark, and the same problems as 4ti2 reads them."""

import random
from pathlib import Path

import exactpf
from exactpf.checker.core.algebra import dot, primitive
from exactpf.geometry.matrices import kernel


def random_spindle(folder: Path, dimension: int = 5, facets: int = 25, seed: int = 1) -> Path:
    """A polytope whose facets each hold one of the vertices e1 and -e1, as an .ine file.

    The facets at e1 have normals that sum to a multiple of e1, and so have those at -e1. That
    makes it bounded, if each of the two has at least `dimension` facets.
    """
    chance, rows = random.Random(seed), []
    for sign, count in ((1, facets // 2), (-1, facets - facets // 2)):
        tilts = [
            [chance.randint(-300_000, 300_000) for _ in range(dimension - 1)]
            for _ in range(count - 1)
        ]
        tilts.append([-sum(column) for column in zip(*tilts, strict=True)])
        for tilt in tilts:
            height = chance.randint(4_000, 5_000)
            rows.append([height, -sign * height, *tilt])
    lines = ["H-representation", "begin", f"{facets} {dimension + 1} integer"]
    lines += [" ".join(map(str, row)) for row in rows]
    path = folder / f"random-spindle-{dimension}-{facets}-{seed}.ine"
    path.write_text("\n".join([*lines, "end", ""]))
    return path


def project_for_4ti2(folder: Path, polyhedron: Path) -> Path:
    """The project for `4ti2-circuits`: a matrix whose kernel is {-Bg : Ag = 0}.

    So its circuits are the polyhedron's, as -Bg with each row of B scaled to coprime integers.
    Free variables in a .sign file would not do: with them 4ti2 lists too few circuits.
    """
    space = exactpf.load(polyhedron).space
    levels = [primitive(space.level_row(level)) for level in range(len(space.lower))]
    directions = kernel([row.normal for row in space.equations.values()], len(space.names))
    images = [
        {k: rate for k, row in enumerate(levels) if (rate := dot(row, direction))}
        for direction in directions
    ]
    rows = kernel(images, len(levels)) or [{}]
    lines = [f"{len(rows)} {len(levels)}"]
    lines += [" ".join(str(row.get(k, 0)) for k in range(len(levels))) for row in rows]
    project = folder / f"{polyhedron.stem}-4ti2"
    Path(f"{project}.mat").write_text("\n".join([*lines, ""]))
    return project
