"""Each command calls one public function, writes its files, and prints its result.

A command's code is imported when it runs.
"""

import os
import sys
import textwrap
from argparse import Namespace
from collections.abc import Callable
from typing import Any

import exactpf

from ..checker.core.findings import EXIT_CODES
from ..formats.files import STANDARD_INPUT
from ..formats.load import load
from ..formats.output_files import refuse_overwrite, require_writable
from ..formats.shipped import file_or_case
from ..model.errors import InputError, located
from ..model.instance import Instance
from ..model.progress import show_progress
from ..model.text import aligned, counted, printable
from ..proof.certificate import Certificate, log_of
from ..report.fields import report_fields, write_json
from .warning_output import with_warnings

_INPUTS = (
    "file",
    "log",
    "instance",
    "walk",
    "first",
    "second",
    "script",
    "supply",
    "objective",
    "start",
    "at",
    "face",
    "shrink",
)
_NOT_OPTIMAL = "The last point is not optimal (the finder's word; the log proves only the walk)."


def _options(arguments: Namespace, names: tuple[str, ...]) -> dict[str, Any]:
    return {name: value for name in names if (value := getattr(arguments, name)) is not None}


def _load(arguments: Namespace, path: str) -> Instance:
    names = (
        "source",
        "sink",
        "supply",
        "input_format",
        "labels",
        "decimal",
        "encoding",
        "maximize",
    )
    return load(path, parameters=arguments.set, **_options(arguments, names))


def _with_wrapped_scope(text: str) -> str:
    """A search's first paragraph says in full what was searched."""
    from ..render.plain import WIDTH

    prose = textwrap.TextWrapper(WIDTH, break_long_words=False, break_on_hyphens=False)
    scope, gap, proof = text.partition("\n\n")
    return "\n".join(map(prose.fill, scope.splitlines())) + gap + proof


def _print(result: "Certificate | exactpf.Distance | exactpf.Search", arguments: Namespace) -> int:
    show_progress("")
    if arguments.json:
        fields = (
            report_fields(log_of(result)) if isinstance(result, Certificate) else result.report()
        )
        write_json(with_warnings(fields, arguments.warnings), sys.stdout)
    elif arguments.command == "search":
        print(_with_wrapped_scope(repr(result)))
    else:
        print(repr(result))
    return EXIT_CODES[result.verdict]


def _deliver(proof: Certificate, arguments: Namespace) -> int:
    if arguments.output is not None and proof.verdict != "rejected":
        proof.save(arguments.output)
    return _print(proof, arguments)


def _proving(given: tuple[str, ...], options: tuple[str, ...]) -> Callable[[Namespace], int]:
    """A command that gives an instance to the function of its own name, which makes one log."""

    def command(arguments: Namespace) -> int:
        instance, values = _load(arguments, arguments.file), _options(arguments, given).values()
        with located(file=arguments.file):
            proof = getattr(exactpf, arguments.command)(
                instance, *values, **_options(arguments, options)
            )
        code = _deliver(proof, arguments)
        asked = "conclude" in options and arguments.conclude
        if asked and proof and proof.outcome == "open" and not arguments.json:
            print(f"\n{_NOT_OPTIMAL}")
        return code

    return command


def _check(arguments: Namespace) -> int:
    instance = None if arguments.instance is None else _load(arguments, arguments.instance)
    return _print(
        exactpf.check(arguments.log, instance, rank=arguments.rank, budget=arguments.budget),
        arguments,
    )


def _circuits(arguments: Namespace) -> int:
    from .circuit_output import list_circuits

    instance = _load(arguments, arguments.file)
    with located(file=arguments.file):
        return list_circuits(instance, arguments)


def _read_out(arguments: Namespace) -> int:
    """show and export, which end as check does."""
    from ..render.export import export_log  # late, since it loads Jinja
    from ..render.summary import verdict_line

    proof = exactpf.check(arguments.log, budget=arguments.budget)
    text = verdict_line(log_of(proof))
    if log_of(proof).valid and arguments.command == "show":
        text = proof.show(arguments.step, steps=arguments.steps)
    elif log_of(proof).valid:
        left_out = export_log(
            log_of(proof), arguments.output, arguments.fragment, arguments.steps, arguments.step
        )
        text += f"\nwritten to {printable(arguments.output)}"
        if left_out:
            text += "\nnot exported, though the log claims it:"
            text += "".join(f"\n  - {printable(words)}" for words in left_out)
    show_progress("")
    print(text)
    return EXIT_CODES[proof.verdict]


def _objective(arguments: Namespace) -> int:
    with located(file=arguments.log):
        proof = exactpf.objective(
            arguments.log, **_options(arguments, ("rule", "complete", "budget"))
        )
    code = _deliver(proof, arguments)
    if proof.objective is not None and not arguments.json:
        print(f"\nminimise {proof.objective.as_sum()}")
    return code


def _distance(arguments: Namespace) -> int:
    if len(arguments.points) > 2:
        raise InputError("give two vertices for a distance, or none for the diameters")
    instance = _load(arguments, arguments.file)
    with located(file=arguments.file):
        found = exactpf.distance(
            instance,
            *arguments.points,
            **_options(arguments, ("face", "budget", "only", "monotone", "objective")),
        )
    for proof, path in (
        (found.edge_walk if arguments.only == "edge" else found.circuit_walk, arguments.output),
        (found.edge_walk, arguments.edge_log),
        (found.proof, arguments.proof_log),
    ):
        if proof is not None and log_of(proof).valid and path is not None:
            proof.save(path)
    return _print(found, arguments)


def _search(arguments: Namespace) -> int:
    opposite = not arguments.no_opposite
    if arguments.shrink is not None:
        instance = _load(arguments, arguments.shrink)
        with located(file=arguments.shrink):
            found = exactpf.shrink(
                instance, arguments.property, arguments.algorithm, opposite=opposite
            )
    else:
        if arguments.state is None and arguments.output is not None:
            arguments.state = f"{arguments.output}.state"
        of_class = ("algorithm", "nodes", "arcs", "capacity", "cost", "parallel", "labelled")
        of_sweep = ("random", "seed", "workers", "scheduler", "state", "budget")
        found = exactpf.search(
            arguments.property,
            supply=arguments.max_supply,
            opposite=opposite,
            **_options(arguments, of_class + of_sweep),
        )
    if found and arguments.output is not None:
        found.save(arguments.output)
    return _print(found, arguments)


def _paper(arguments: Namespace) -> int:
    results = exactpf.paper(arguments.claims, arguments.output)
    show_progress("")
    if arguments.json:
        report = {"claims": [result.report() for result in results]}
        write_json(with_warnings(report, arguments.warnings), sys.stdout)
        return int(not all(results))
    rows = [["claim", "instance", "for", "verdict", "evidence", ""]]
    for result in results:
        remark = "as expected" if result.expected == "refuted" else ""
        if not result:
            remark = f"EXPECTED {result.expected}"
        case = printable(result.instance)
        rows.append([result.id, case, result.scope, result.verdict, result.evidence, remark])
    print(*aligned(rows), "", sep="\n")
    for result in results:
        if not result:
            print(printable(f"{result.id}: {result.reason or 'it holds after all'}"))
    print(f"{sum(map(bool, results))} of {counted(len(results), 'verdict')} as expected.")
    print("A claim is proved for the one instance named, or for all values of its parameters.")
    return int(not all(results))


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "run": _proving((), ("algorithm", "script", "budget", "prove_algorithm", "start", "pivot")),
    "certify": _proving(("walk",), ("face", "conclude", "algorithm", "relax", "budget")),
    "vertex": _proving(("first",), ("face",)),
    "adjacent": _proving(("first", "second"), ("face",)),
    "decompose": _proving(("first", "second"), ()),
    "augment": _proving(("rule",), ("objective", "start", "face", "relax", "max_steps", "budget")),
    "replicate": _proving((), ("algorithm", "big_m", "rule", "ties", "script", "budget")),
    "region": _proving((), ("algorithm", "script", "walk", "replicate", "big_m", "budget")),
    "prove": _proving(("property",), ("algorithm", "script", "big_m", "budget")),
    "check": _check,
    "circuits": _circuits,
    "show": _read_out,
    "export": _read_out,
    "objective": _objective,
    "skeleton": _proving((), ("face", "other_steps", "budget")),
    "distance": _distance,
    "search": _search,
    "paper": _paper,
}


def _guard_files(arguments: Namespace) -> None:
    """Before any work: the outputs can be written, and are none of the inputs."""
    given = vars(arguments)
    outputs = [
        given[key] for key in ("output", "edge_log", "proof_log") if given.get(key) is not None
    ]
    inputs = [given[key] for key in _INPUTS if given.get(key)] + given.get("points", [])
    if inputs.count(STANDARD_INPUT) > 1:
        raise InputError("standard input can be read only once; give '-' for one input alone")
    inputs = [file_or_case(name) for name in inputs if name != STANDARD_INPUT]
    if arguments.command == "search":
        from ..explore.finds import log_beside

        outputs += [log_beside(path) for path in outputs]
        inputs.append(arguments.property.rpartition(":")[0])
    if len(set(map(os.path.realpath, outputs))) < len(outputs):
        raise InputError("two outputs have the same name")
    if arguments.command == "paper":  # its output is a folder
        return
    for output in outputs:
        refuse_overwrite(output, *inputs)
        require_writable(output)


def carry_out(arguments: Namespace) -> int:
    """The exit code."""
    _guard_files(arguments)
    return COMMANDS[arguments.command](arguments)
