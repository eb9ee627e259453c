"""A known format that is not read is named; a file that is read never is."""

from pathlib import Path

import networkx
import pytest

from exactpf.formats.foreign import refuse_foreign_format
from exactpf.model.errors import InputError

GRAPH = networkx.DiGraph([("a", "b", {"weight": 2})])
FOREIGN = [
    ("lp_solve", "/* plan */\nmax: 3x + 2y;\nc1: x + y <= 4;\nint x;\n"),
    ("AMPL model", "var x >= 0;\nmaximize z: x;\ns.t. c: x <= 4;\nend;\n"),
    ("AMPL data", "data;\nparam c : 1 2 :=\n1 3 4\n2 5 6;\n"),
    ("PORTA .ieq", "DIM = 2\n\nINEQUALITIES_SECTION\n(1) x1 + x2 <= 1\nEND\n"),
    ("PORTA .poi", "DIM = 2\nCONV_SECTION\n0 0\n1 0\nEND\n"),
    ("polymake", "_application polytope\n\nINEQUALITIES\n0 1 0\n0 0 1\n"),
    ("polymake", '{"_ns": {"polymake": ["https://polymake.org", "4.9"]}, "FACETS": []}'),
    ("Normaliz", "amb_space 2\ninequalities 2\n1 0\n0 1\n"),
    ("VIPR", "VER 1.0\nVAR 1\nx\nINT 0\nOBJ min\n1 0 1\n"),
    ("GraphML", "\n".join(networkx.generate_graphml(GRAPH))),
    ("GEXF", "\n".join(networkx.generate_gexf(GRAPH))),
    ("GML", "\n".join(networkx.generate_gml(GRAPH))),
    ("Pajek", "*Vertices 2\n1 a\n2 b\n*Arcs\n1 2 3\n"),
    ("DOT", "digraph G {\n a -> b [weight=2];\n}\n"),
    ("LGF", "@nodes\nlabel\n0\n1\n@arcs\n\t\tcost\n0 1 3\n"),
    ("Matrix Market", "%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 1 4\n2 2 5\n"),
    ("TSPLIB", "NAME: t\nTYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1\n1 0\nEOF\n"),
    ("STP", "33D32945 STP File, STP Format Version 1.0\nSECTION Graph\nNodes 2\nEND\nEOF\n"),
    ("shortest-path", "c roads\np sp 2 1\na 1 2 3\n"),
    ("undirected-graph", "p edge 2 1\ne 1 2\n"),
    ("satisfiability", "p cnf 2 1\n1 -2 0\n"),
    ("HTML", "<!DOCTYPE html>\n<html><body>1 2</body></html>\n"),
    ("XML", '<?xml version="1.0"?>\n<costs><row>1 2</row></costs>\n'),
]


@pytest.mark.parametrize(("name", "text"), FOREIGN)
def test_a_foreign_format_is_named_with_a_remedy(name, text):
    with pytest.raises(InputError, match=f"this is .*{name}.*; "):
        refuse_foreign_format(text, ".txt")


@pytest.mark.parametrize("text", [text for _, text in FOREIGN])
def test_foreign_text_may_stand_in_titles_names_and_comments(text):
    lines = text.split("\n")
    comments = "".join(f"c {line}\n" for line in lines)
    ours = [
        f"{comments}p min 2 1\na 1 2 0 1 1\n{comments}",
        f"{text}\nbegin\n1 2 integer\n0 1\nend\n",
        "costs\n" + "".join(f"{line},1,2\n" for line in lines),
    ]
    ours += [f"{line}\n1,2\n3,4\n" for line in lines if not line.startswith(("%%", "p ", "{"))]
    for file in ours:
        assert refuse_foreign_format(file, ".txt") is None


def test_no_shipped_case_is_foreign():
    cases = [path for path in (Path(__file__).parents[2]).rglob("cases/*") if path.is_file()]
    assert cases
    for path in cases:
        refuse_foreign_format(path.read_text(encoding="utf-8"), path.suffix)
