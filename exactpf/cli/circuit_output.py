"""Lists of circuits as text, JSON or 4ti2, in bounded memory."""

import json
import sys
import tempfile
from argparse import Namespace
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import repeat
from typing import IO

from ..checker.core.algebra import Vector
from ..checker.core.findings import EXIT_CODES
from ..checker.core.network import NetworkSpace
from ..checker.core.space import Space
from ..formats.four_ti_two import write_circuits
from ..formats.log_values import circuit_json, vector_from
from ..formats.output_files import replacing
from ..formats.points import read_face
from ..model.instance import Instance
from ..model.progress import listener, show_progress
from ..model.vectors import Circuit, has_coordinates
from ..proof.certificate import log_of
from ..proof.circuit_lists import certify_circuits, circuit_vectors, largest_ratio
from .warning_output import with_warnings


def list_circuits(instance: Instance, arguments: Namespace) -> int:
    """Only plain text is printed as it comes; the other forms are whole or absent."""
    space, output = instance.space, arguments.output
    found = circuit_vectors(
        instance, arguments.method, arguments.kind, arguments.face, arguments.at, arguments.budget
    )
    if arguments.proof_log is not None:
        is_whole = arguments.kind is None and arguments.at is None
        face = read_face(space, arguments.face)[0]
        proof = certify_circuits(instance, found, face, complete=is_whole, budget=arguments.budget)
        if not proof:
            print(repr(proof))
            return EXIT_CODES[proof.verdict]
        proof.save(arguments.proof_log)
        found = (vector_from(space, line["circuit"]) for line in log_of(proof).body())
    with nullcontext(sys.stdout.buffer) if output is None else replacing(output) as stream:
        if arguments.imbalance:
            count, ratio = largest_ratio(space, _then_quiet(found))
            report = with_warnings({"count": count, "imbalance": str(ratio)}, arguments.warnings)
            stream.write(f"{json.dumps(report) if arguments.json else ratio}\n".encode())
        elif arguments.count:
            count = sum(1 for _ in _then_quiet(found))
            report = with_warnings({"count": count}, arguments.warnings)
            stream.write(f"{json.dumps(report if arguments.json else count)}\n".encode())
        elif arguments.json:
            _write_json(space, _then_quiet(found), stream, arguments.warnings)
        elif arguments.format == "4ti2" or (not arguments.format and str(output).endswith(".cir")):
            write_circuits(_then_quiet(found), len(space.names), stream)
        else:
            if stream.isatty():
                listener.set(None)  # the lines themselves show progress
            for line in _text_lines(space, found):
                stream.write(line.encode())
    return 0


def _text_lines(space: Space, circuits: Iterator[Vector]) -> Iterator[str]:
    """Coordinates are printed directly, since a Circuit's text takes longer than its search."""
    if has_coordinates(space):
        places, zeros = range(len(space.names)), repeat(0)
        pattern = f"({', '.join('{}' for _ in places)})\n"
        for vector in circuits:
            yield pattern.format(*map(vector.get, places, zeros))
    else:
        for circuit in (Circuit(space, vector) for vector in circuits):
            label = f"{circuit.kind:8}{circuit.form:19}" if circuit.form else ""
            yield f"{label}{circuit}\n"


def _then_quiet(circuits: Iterator[Vector]) -> Iterator[Vector]:
    yield from circuits
    show_progress("")


def _write_json(
    space: Space, circuits: Iterator[Vector], stream: IO[bytes], warnings: list[str]
) -> None:
    with tempfile.TemporaryFile() as spool:
        count = 0
        for vector in circuits:
            circuit, count = Circuit(space, vector), count + 1
            values = circuit_json(space, vector), circuit.kind, circuit.form
            spool.write("\t".join(map(json.dumps, values)).encode() + b"\n")
        stream.write(f'{{"count": {count}'.encode())
        is_network = isinstance(space, NetworkSpace)
        for column, key in enumerate(
            ("circuits", "kinds", "forms") if is_network else ("circuits",)
        ):
            spool.seek(0)
            stream.write(f', "{key}": ['.encode())
            separator = b""
            for row in spool:
                stream.write(separator + row[:-1].split(b"\t")[column])
                separator = b", "
            stream.write(b"]")
        if warnings:
            stream.write(f', "warnings": {json.dumps(warnings)}'.encode())
        stream.write(b"}\n")
