"""Known formats that exactpf does not read, so that a refusal can name them."""

import re
from typing import NamedTuple

from ..model.errors import InputError

_AS_INE = "write its rows as an .ine file or a JSON instance"
_AS_ARCS = "save its arcs as a table with the columns tail, head, capacity and cost"
_AS_MATRIX = "save its costs as a CSV table"
_BY_NETWORKX = "read it with networkx.{} and pass the graph to exactpf.load, or " + _AS_ARCS
_FROM_POLYMAKE = f"take its INEQUALITIES or FACETS and its equations, and {_AS_INE}"
_SAMPLE = 100_000  # characters that are looked at, at each end of a file


class _Format(NamedTuple):
    """A file has this format if it shows every mark. No title or name alone makes all of them."""

    name: str
    remedy: str
    marks: tuple[str, ...]
    suffixes: tuple[str, ...] = ()  # if there are any, the file must also have one of them


_FORMATS = (
    _Format(
        "a GraphML file",
        _BY_NETWORKX.format("read_graphml"),
        (r"\A\s*<", r"<graphml\b", r"</graphml>\s*\Z"),
    ),
    _Format(
        "a GEXF file", _BY_NETWORKX.format("read_gexf"), (r"\A\s*<", r"<gexf\b", r"</gexf>\s*\Z")
    ),
    _Format(
        "a polymake file",
        _FROM_POLYMAKE,
        (r"\A\s*<\?xml", r"<object\b[^\n]{0,300}polymake"),
    ),
    _Format(
        "a polymake file",
        _FROM_POLYMAKE,
        (r"\A\s*\{", r'"_ns"\s*:\s*\{\s*"polymake"\s*:\s*\['),
    ),
    _Format(
        "an HTML page",
        "save the table itself as CSV, or download the raw file",
        (r"\A\s*<", r"</(?:html|body|table)>\s*\Z"),
    ),
    _Format("an XML file", "save its data as a CSV table", (r"\A\s*<[?!a-z]", r"</[\w:.-]+>\s*\Z")),
    _Format(
        "a GMPL or AMPL model",
        "convert it with 'glpsol --math FILE --check --wlp NEW.lp'",
        (r"^ *var +\w[^\n]*; *(?:$|#|/\*)", r"^ *(?:m(?:ax|in)imize|s\.t\.|subject to) +\w[^\n]*:"),
    ),
    _Format(
        "a GMPL or AMPL data file",
        "save its data as a CSV table",
        (r"^ *(?:param|set)\b[^\n]*:=", r";\s*\Z"),
    ),
    _Format(
        "an lp_solve LP file",
        "write it in the CPLEX LP format, or as MPS",
        (r"^ *(?:max|min)(?:imi[sz]e)? *:[^\n]*; *$", r"[<>=] *[-+]?[0-9.]+ *; *$", r";\s*\Z"),
    ),
    _Format("a PORTA .ieq file", _AS_INE, (r"^ *DIM *= *[0-9]+ *$", r"^ *INEQUALITIES_SECTION *$")),
    _Format(
        "a PORTA .poi file of points",
        f"convert it to inequalities with PORTA's traf, and {_AS_INE}",
        (r"^ *DIM *= *[0-9]+ *$", r"^ *CON[VE]_SECTION *$"),
    ),
    _Format(
        "a polymake file",
        _FROM_POLYMAKE,
        (r"^_(?:application|type) +\w", r"^(?:INEQUALITIES|FACETS|POINTS|VERTICES) *$"),
    ),
    _Format(
        "a polymake file",
        _FROM_POLYMAKE,
        (r"^(?:INEQUALITIES|FACETS|POINTS|VERTICES) *$",),
        (".poly",),
    ),
    _Format(
        "a Normaliz file",
        _AS_INE,
        (
            r"^ *amb_space +(?:[0-9]+|auto) *$",
            r"^ *(?:(?:inhom_)?(?:inequalities|equations)|constraints|cone|polytope|vertices)\b",
        ),
    ),
    _Format(
        "a VIPR certificate",
        "check it with viprchk",
        (r"^VER +[0-9]\.[0-9] *$", r"^VAR +[0-9]+\b", r"^OBJ +m(?:in|ax)\b"),
    ),
    _Format(
        "a GML file",
        _BY_NETWORKX.format("read_gml"),
        (r"^ *graph\s*\[", r"\bnode\s*\[\s*(?:id|label)\b", r"\]\s*\Z"),
    ),
    _Format(
        "a Graphviz DOT file",
        _BY_NETWORKX.format("nx_pydot.read_dot"),
        (r"^ *(?:strict +)?(?:di)?graph\b[^\n{]*\n?[ \t]*\{", r"\}\s*\Z"),
    ),
    _Format(
        "a Pajek file",
        _BY_NETWORKX.format("read_pajek"),
        (r"^\*vertices +[0-9]+[ 0-9]*$", r"^\*(?:(?:arcs|edges)(?:list)?|matrix)\b"),
    ),
    _Format("a LEMON LGF file", _AS_ARCS, (r"^@nodes[\w ]*$", r"^@(?:arcs|edges)[\w ]*$")),
    _Format(
        "a Matrix Market file",
        f"read it with scipy.io.mmread and pass the matrix to exactpf.load, or {_AS_MATRIX}",
        (r"\A\s*%%MatrixMarket +matrix +(?:coordinate|array)\b",),
    ),
    _Format(
        "a TSPLIB file",
        f"to solve it as an assignment, {_AS_MATRIX}",
        (r"^ *DIMENSION *: *[0-9]+ *$", r"^ *(?:NODE_COORD|EDGE_WEIGHT|EDGE_DATA|TOUR)_SECTION\b"),
    ),
    _Format("a SteinLib STP file", _AS_ARCS, (r"\A\s*33D32945 STP\b", r"^ *SECTION +graph *$")),
)

_DIMACS = re.compile(r"^ *p[ \t]+([a-z]+)(?:[ \t]+[0-9]+){2,3} *$", re.I | re.M)
_OUR_TYPES = "exactpf reads 'p min', 'p max' and 'p asn'"
_DIMACS_TYPES = {
    "sp": (
        "shortest-path",
        "write it as 'p min', with the supply 1 at the start and -1 at the end",
    ),
    "edge": ("undirected-graph", _OUR_TYPES),
    "col": ("colouring", _OUR_TYPES),
    "mat": ("matching", _OUR_TYPES),
    "geom": ("geometric", _OUR_TYPES),
    "cnf": ("satisfiability", _OUR_TYPES),
    "wcnf": ("weighted satisfiability", _OUR_TYPES),
}
_OURS = re.compile(
    r"^ *p[ \t,;]+(?:min|max|asn)[ \t,;]+[0-9]|(?:^|\s)begin[;,]*\s+[0-9*]+[\s;]+[0-9]+\s",
    re.I | re.M,
)


def refuse_foreign_format(text: str, suffix: str) -> None:
    """Raise InputError if the text is in a known format that exactpf does not read."""
    if len(text) > 2 * _SAMPLE:
        text = f"{text[:_SAMPLE]}\n{text[-_SAMPLE:]}"
    if _OURS.search(text):
        return
    _refuse_other_dimacs(text)
    for known in _FORMATS:
        if known.suffixes and suffix not in known.suffixes:
            continue
        if all(re.search(mark, text, re.I | re.M) for mark in known.marks):
            raise InputError(f"this is {known.name}, which exactpf does not read; {known.remedy}")


def _refuse_other_dimacs(text: str) -> None:
    """Only comments stand before a problem line, which tells it from a table's row named p."""
    found = _DIMACS.search(text)
    if found is None or found[1].lower() not in _DIMACS_TYPES:
        return
    before = text[: found.start()].split("\n")
    if all(line.lstrip()[:1] in ("", "c", "C") for line in before):
        problem, remedy = _DIMACS_TYPES[found[1].lower()]
        raise InputError(
            f"this is a DIMACS {problem} file ('p {found[1]}'), which is not read; {remedy}",
            len(before),
        )
