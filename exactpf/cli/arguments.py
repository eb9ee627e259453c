"""The commands, their options and their help."""

import argparse
from collections.abc import Callable
from functools import partial
from typing import Any

from .. import __version__
from ..algorithms.catalogue import ALGORITHMS
from ..checker.claims.properties import PROPERTIES as FAMILY_PROPERTIES
from ..checker.claims.walk import RELAXATIONS
from ..checker.core.budget import DEFAULT_BUDGET
from ..checker.side_claims.runs.textbook import PIVOT_RULES
from ..formats.cost_matrix import LABELS
from ..formats.instance_files import DECIMALS, INPUT_FORMATS
from ..model.options import (
    CASES_OF_A_REGION,
    DEFAULT_CASES,
    DEFAULT_INSTANCES,
    DEFAULT_MAX_STEPS,
    KINDS,
    KINDS_OF_DISTANCE,
    METHODS,
    OBJECTIVE_RULES,
    PROVED_ARCS,
    REPLICATING_RULES,
    RULE_NAMES,
    RUN_PROPERTIES,
    TIES,
)
from .strict_parser import Parser, Setting, whole_number, whole_range

_POINT = "a file or inline JSON"
_EXITS = "exit codes: 0 certified, 1 refuted or rejected, 2 bad usage or input, 3 undecided"
_LOG = ("LOG", "write the proof log")


def _flag(text: str) -> dict[str, Any]:
    return {"action": "store_true", "help": text}


def _number(text: str, default: int | None = None) -> dict[str, Any]:
    usual = "" if default is None else f" (default {default:,})"
    return {"type": whole_number, "metavar": "N", "default": default, "help": text + usual}


def _named(metavar: str, text: str, **more: Any) -> dict[str, Any]:
    return {"metavar": metavar, "help": text, **more}


_SHARED: dict[str, dict[str, Any]] = {
    "file": _named(
        "FILE",
        "the instance: DIMACS, a table of costs or arcs, JSON, MPS, CPLEX LP, .ine or .mat, "
        "perhaps gzipped; - for standard input; or a shipped case such as figure-4",
    ),
    "log": _named("LOG", "a proof log, perhaps gzipped; - for standard input"),
    "first": _named("POINT", _POINT),
    "second": _named("POINT", _POINT),
    "--algorithm": _named(
        "NAME", f"{', '.join(ALGORITHMS)}; by default it follows the problem", choices=ALGORITHMS
    ),
    "--script": _named("JSON", f"the algorithm's free choices: {_POINT}"),
    "--face": _named(
        "FACE", "lemma-2, lemma-3, lemma-4, lemma-5, flows, or a JSON list of inequalities"
    ),
    "--budget": _number("units of work for an exhaustive search", DEFAULT_BUDGET),
    "--steps": _number("explain this many steps in detail"),
    "--json": _flag("print the report as one JSON object"),
}
_READING: dict[str, dict[str, Any]] = {
    "--source": _named("NODE", "with --sink, an arc table is a max-flow instance"),
    "--sink": _named("NODE", "the sink of an arc table"),
    "--supply": _named("TABLE", "the supplies of an arc table, in the columns node and supply"),
    "--input-format": {"choices": INPUT_FORMATS, "help": "by default the content tells"},
    "--labels": {"choices": LABELS, "help": "which of a cost matrix's rows and columns have names"},
    "--decimal": {"choices": DECIMALS, "help": "the decimal mark"},
    "--encoding": _named("NAME", "for text that is not UTF-8, UTF-16 or Windows-1252"),
    "--maximize": _flag("maximise an assignment's total"),
    "--set": _named(
        "NAME=VALUE", "another sample value for a parameter; it may be repeated", action=Setting
    ),
}


def _command(
    commands: Any,
    overview: list[str],
    name: str,
    purpose: str,
    example: str,
    shared: str,
    output: tuple[str, str] | None,
    **own: dict[str, Any],
) -> None:
    """Own arguments come as keywords: a leading underscore marks an option."""
    overview.append(f"  {name:<11}{purpose}")
    parser = commands.add_parser(
        name,
        description=f"{purpose[0].upper()}{purpose[1:]}.",
        allow_abbrev=False,
        epilog=f"example:\n  exactpf {name} {example}\n\n{_EXITS}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    for key in shared.split():
        parser.add_argument(key, **_SHARED[key])
    for key, settings in own.items():
        parser.add_argument("-" * key.startswith("_") + key.replace("_", "-"), **settings)
    if output:
        parser.add_argument("-o", "--output", required=name == "export", **_named(*output))
    if "file" in shared.split() or {"_instance", "_shrink"} & own.keys():
        group = parser.add_argument_group("reading the instance")
        for key, settings in _READING.items():
            group.add_argument(key, **settings)


def _walks(add: Callable[..., None]) -> None:
    add(
        "run",
        "solve an instance, and certify the walk",
        "figure-4 -o walk.jsonl",
        "file --algorithm --script --budget --json",
        _LOG,
        _prove_algorithm={
            "action": argparse.BooleanOptionalAction,
            "help": f"prove that the walk is a legal run; the default up to {PROVED_ARCS:,} arcs",
        },
        _start=_named("POINT", f"for the Simplex on a general polyhedron, a vertex: {_POINT}"),
        _pivot={"choices": PIVOT_RULES, "help": "the textbook Simplex, with each choice proved"},
    )
    add(
        "certify",
        "certify or refute a given walk",
        """figure-4 '{"paths": [[1, 5, 7, 9]]}'""",
        "file --face --budget --json",
        _LOG,
        _algorithm=_named("NAME", "the walk must be a legal run of this one", choices=ALGORITHMS),
        walk=_named("WALK", "points, steps or paths: a JSON or CSV file, or inline JSON"),
        _conclude=_flag("also prove that the last point is optimal, if it is"),
        _relax={
            "choices": RELAXATIONS,
            "action": "append",
            "help": "allow steps that are not maximal, or any feasible start; it may be repeated",
        },
    )


def _proofs(add: Callable[..., None]) -> None:
    add(
        "check",
        "check a proof log",
        "walk.jsonl --instance figure-4 --rank",
        "log --budget --json",
        None,
        _instance=_named("FILE", "require that the log is about this file"),
        _rank=_flag("recompute every rank from the explicit matrices, with FLINT"),
    )
    add(
        "show",
        "explain a proof log, step by step",
        "walk.jsonl --step 4",
        "log --steps --budget",
        None,
        _step=_number("explain only this step; 0 is the start"),
    )
    add(
        "export",
        "write a proof for readers, for Coq or VIPR, or with its checker",
        "walk.jsonl -o walk.html",
        "log --steps --budget",
        ("OUT", "a name that ends in .md, .tex, .html, .svg, .v, .pyz or .vipr"),
        _fragment=_flag("LaTeX to paste into a paper, without a preamble"),
        _step=_number("the step that an SVG shows; 0 is the start"),
    )


def _rules(add: Callable[..., None]) -> None:
    add(
        "augment",
        "walk by a pivot rule, and certify each choice",
        "figure-4 --rule dantzig",
        "file --face --budget --json",
        _LOG,
        _rule={"choices": RULE_NAMES, "required": True, "help": "the pivot rule"},
        _objective=_named(
            "FILE", "a vector to minimise; by default the instance's, with the paper's penalties"
        ),
        _start=_named("POINT", f"a vertex: {_POINT}"),
        _relax={"choices": ("start",), "help": "allow any feasible start"},
        _max_steps=_number(
            f"stop undecided after N steps; by default at a zigzag or after {DEFAULT_MAX_STEPS:,}"
        ),
    )
    add(
        "replicate",
        "certify that the paper's pivot rule replicates a run",
        "figure-4 --big-m symbolic",
        "file --algorithm --script --budget --json",
        _LOG,
        _big_m=_named("VALUE|symbolic", "the penalty M, or find the exact bound on it"),
        _rule={
            "choices": (*REPLICATING_RULES, "gain-per-arc"),
            "help": "another rule than the theorem's",
        },
        _ties={"choices": TIES, "help": "how the Simplex of Corollary 4 breaks ties"},
    )
    add(
        "objective",
        "find an objective under which a walk follows a rule, if any",
        "walk.jsonl --rule dantzig",
        "log --budget --json",
        _LOG,
        _rule={"choices": OBJECTIVE_RULES, "required": True, "help": "the pivot rule"},
        _complete=_flag("the last point must be optimal too"),
    )


def _conjectures(add: Callable[..., None]) -> None:
    penalty = _named("EXPRESSION", "the penalty M, which may have parameters")
    span = partial(_named, "RANGE", type=whole_range)
    add(
        "search",
        "sweep small instances for a run with a property, or shrink one",
        "--property general-walk --algorithm preflow-push --nodes 4 --arcs 4 -o find.json",
        "--algorithm --json",
        ("CASE", "write the find as a case file, with its log beside it"),
        _property=_named(
            "NAME", f"{', '.join(RUN_PROPERTIES)}, or FILE.py:FUNCTION", required=True
        ),
        _shrink=_named("FILE", "shrink this instance, and sweep nothing"),
        _nodes=span("LOW..HIGH, or HIGH (default 2..4)"),
        _arcs=span("(default 1..4)"),
        _capacity=span("(default 1..2)"),
        _cost=span("(default 0..1; write --cost=-1..1)"),
        _max_supply=_number("the largest supply or demand", 2),
        _parallel=_flag("allow parallel arcs"),
        _no_opposite=_flag("leave out networks with arcs both ways between two nodes"),
        _labelled=_flag("try every numbering of the nodes, since ties depend on it"),
        _random=_number("make this many random draws, in place of an exhaustive sweep"),
        _seed=_number("of the random draws", 0),
        _workers=_number("local processes; by default one a core"),
        _scheduler=_named("ADDRESS", "use the Dask cluster with this scheduler"),
        _state=_named("FILE", "keep progress here, and resume from it; by default CASE.state"),
        _budget=_number("instances to examine", DEFAULT_INSTANCES),
    )
    add(
        "region",
        "find the parameter values for which a walk stays the same",
        "figure-4-capacities",
        "file --algorithm --script --json",
        _LOG,
        _walk=_named("WALK", "this walk, in place of the algorithm's run"),
        _replicate=_flag("the paper's pivot rule must take each step too"),
        _big_m=penalty,
        _budget=_number("cases", CASES_OF_A_REGION),
    )
    add(
        "prove",
        "prove or refute a property of a run, for all parameter values",
        "assignment-2x2-costs --property replicates",
        "file --algorithm --script --json",
        _LOG,
        _property={"choices": FAMILY_PROPERTIES, "required": True, "help": "what to prove"},
        _big_m=penalty,
        _budget=_number("cases", DEFAULT_CASES),
    )
    add(
        "paper",
        "recompute the claims and figures of the paper",
        "figure-4 -o proofs",
        "--json",
        ("DIR", "write a log and a readable proof for each claim"),
        claims=_named(
            "CLAIM", "ids, case files or folders; by default all of the paper", nargs="*"
        ),
    )


def _geometry(add: Callable[..., None]) -> None:
    add(
        "circuits",
        "list the circuits, one for each pair +g, -g",
        "figure-4 --count",
        "file --face --budget --json",
        ("FILE", "write the list to a file"),
        _method={
            "choices": METHODS,
            "help": "by default cycles on a network, and kernel elsewhere",
        },
        _kind={"choices": KINDS, "help": "only circuits of this kind"},
        _at=_named("POINT", "only those that are feasible at this point, each with its sign"),
        _count=_flag("print only their number"),
        _imbalance=_flag("print the largest ratio of two nonzero entries of Bg, in absolute value"),
        _format={"choices": ("text", "4ti2"), "help": "4ti2 writes a .cir file"},
        _log=_named(
            "LOG",
            "write a proof that each is a circuit, and that there is no other",
            dest="proof_log",
        ),
    )
    add(
        "vertex",
        "certify or refute that a point is a vertex",
        "figure-1 '[0, 0]'",
        "file first --face --json",
        _LOG,
    )
    add(
        "adjacent",
        "certify or refute that two points span an edge",
        "figure-1 '[0, 0]' '[4, 0]'",
        "file first second --face --json",
        _LOG,
    )
    add(
        "decompose",
        "split the difference of two points into sign-compatible circuits",
        "figure-1 '[0, 0]' '[6, 4]'",
        "file first second --json",
        _LOG,
    )
    add(
        "skeleton",
        "list the vertices, edges and rays, and prove the list complete",
        "figure-1",
        "file --face --budget --json",
        _LOG,
        _other_steps=_flag("also count the maximal steps from a vertex that are no edge"),
    )
    add(
        "distance",
        "find the circuit and edge distances of two vertices, or diameters",
        "figure-1",
        "file --face --budget --json",
        ("LOG", "write the log of the shortest circuit walk"),
        points=_named("POINT", f"two vertices, each {_POINT}", nargs="*"),
        _only={"choices": KINDS_OF_DISTANCE, "help": "find just this one"},
        _monotone=_flag("every step improves the objective; without an end, go to an optimum"),
        _objective=_named(
            "FILE", "for --monotone: a vector to minimise, in place of the instance's"
        ),
        _proof=_named("LOG", "write the log that proves both bounds", dest="proof_log"),
        _edge_log=_named("LOG", "write the log of the shortest edge walk"),
    )


_GROUPS = {
    "prove a run, or judge a walk": _walks,
    "check, read and publish a proof": _proofs,
    "study pivot rules": _rules,
    "test a conjecture, or the paper's claims": _conjectures,
    "explore a polyhedron": _geometry,
}


def build_parser() -> argparse.ArgumentParser:
    """The parser of all commands."""
    parser = Parser(
        prog="exactpf",
        usage="%(prog)s [-h] [--version] COMMAND ...",
        epilog=f"example:\n  exactpf run figure-4\n  exactpf run --help\n\n{_EXITS}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"exactpf {__version__}")
    # argparse cannot group commands, so its own list is hidden and the description holds ours.
    commands = parser.add_subparsers(
        prog="exactpf", dest="command", metavar="COMMAND", required=True, help=argparse.SUPPRESS
    )
    overview = ["Exact, checkable proofs about circuit walks."]
    for heading, add_group in _GROUPS.items():
        overview.append(f"\n{heading}:")
        add_group(partial(_command, commands, overview))
    parser.description = "\n".join(overview)
    return parser
