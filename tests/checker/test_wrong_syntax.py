"""Logs that break a rule of the syntax or of the instance."""

import sys
from functools import partial
from importlib.util import module_from_spec
from itertools import product

import pytest
from support.logs import DROP, as_bytes, edited, findings, sample, sample_path

from exactpf.checker.core import instance, syntax

RAW = sample_path("min-cost").read_bytes()
LINES = RAW.splitlines(keepends=True)


@pytest.mark.parametrize(
    ("log", "message"),
    [
        (b"", "ends before its conclusion"),
        (LINES[0], "ends before its conclusion"),
        (b"".join(LINES[:-1]), "ends before its conclusion"),
        (RAW + LINES[-1], "goes on after its conclusion"),
        (RAW + b"\n", "goes on after its conclusion"),
        (RAW[:-9], "not JSON"),
        (b"\n" + RAW, "not JSON"),
        (RAW.replace(b"sspa", b"\xff"), "not JSON in UTF-8"),
        (b"[" * 100_000, "not JSON"),
        (b"[]\n", "must be an object"),
        (RAW.replace(b'"step":1', b'"step":1,"step":1'), "repeats a key"),
        (RAW.replace(b'"step":1', b'"step":1.0'), "is a float"),
        (RAW.replace(b'"sspa"', b"NaN"), "is a float"),
        (RAW.replace(b'"sspa"', b"[" * 32 + b"]" * 32), "nests deeper"),
        (RAW.replace(b'"sspa"', b'{"a":' * 32 + b"1" + b"}" * 32), "nests deeper"),
        (RAW.replace(b'"5"', b'"' + b"12" * 50_001 + b'"'), "more than 100,000 digits"),
        (
            RAW.replace(b'"7/2"', b'"' + (b"1" * 60_000 + rb"\u0031") * 2 + b'"'),
            "more than 100,000 digits",
        ),
        (RAW.replace(b'"sspa"', b"1" * 100_001), "more than 100,000 digits"),
        (b"".join([LINES[0], LINES[2], LINES[1], LINES[3]]), "the step's number"),
        (b"".join([*LINES[:2], *LINES[1:]]), "the step's number"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_wrong_bytes(log, message):
    found = findings(log)
    assert found.verdict == "rejected" and message in found.reason, found.reason


WRONG = [
    ("min-cost", {"0.format": "vipr"}, "no proof log"),
    ("min-cost", {"0.version": 3}, "newer format version 3"),
    ("min-cost", {"0.version": 0}, "must be 1 or 2, not 0"),
    ("min-cost", {"0.version": True}, "must be 1 or 2, not True"),
    ("min-cost", {"0.version": "2"}, "must be 1 or 2, not '2'"),
    ("assignment", {"0.instance.sense": "maximize"}, "a field that format version 1 lacks"),
    ("assignment", {"0.version": 2, "0.instance.sense": "most"}, "'most' is not a sense"),
    ("min-cost", {"0.version": 2, "0.instance.sense": "maximize"}, "unknown field 'sense'"),
    ("min-cost", {"claim.type": "theorem"}, "not a type of claim"),
    ("min-cost", {"claim": []}, "must be an object"),
    ("min-cost", {"1.length": DROP}, "lacks the field 'length'"),
    ("min-cost", {"1.step": True}, "the step's number"),
    ("min-cost", {"1.length": 1}, "not a rational"),
    ("min-cost", {"1.length": "1.0"}, "not a rational"),
    ("min-cost", {"1.length": "01"}, "not a rational"),
    ("min-cost", {"1.length": "1/0"}, "not a rational"),
    ("min-cost", {"1.length": "1\n"}, "not a rational"),
    ("min-cost", {"1.length": "x" * 200}, "xx... is not a rational"),
    ("min-cost", {"1.length": "2/2"}, "lowest terms"),
    ("min-cost", {"claim.start.x[b,c]": "0"}, "lists a zero"),
    ("min-cost", {"claim.start.-1": "1"}, "not a name"),
    ("min-cost", {"1.circuit.x[a,b]": True}, "nonzero integers"),
    ("min-cost", {"1.circuit.s+[a]": 0}, "nonzero integers"),
    ("min-cost", {"1.circuit": {}}, "nonzero integers"),
    ("min-cost", {"1.circuit.-1": 1}, "not a variable"),
    ("min-cost", {"instance.type": "flow"}, "not a type of instance"),
    (
        "circuits",
        {"0.instance": {"type": "min-cost", "nodes": [], "supply": {}, "arcs": []}},
        "has 1 to",
    ),
    ("vertex", {"instance.rows": {}}, "must be an array"),
    ("min-cost", {"instance.nodes": "abc"}, "must be an array"),
    ("min-cost", {"instance.nodes.3": "a"}, "distinct strings"),
    ("min-cost", {"instance.nodes.3": 4}, "distinct strings"),
    ("min-cost", {"instance.arcs.0.0": -1}, "not a node"),
    ("min-cost", {"instance.arcs.0.1": ["b"]}, "not a node"),
    ("min-cost", {"instance.arcs.0.4": DROP}, "must have 5 entries"),
    ("min-cost", {"instance.arcs.0.2": "2"}, "upper bound below"),
    ("min-cost", {"instance.source": "a"}, "unknown field"),
    ("max-flow", {"instance.sink": "s"}, "the source is the sink"),
    ("max-flow", {"instance.sink": "z"}, "not a node"),
    ("max-flow", {"instance.arcs.1.4": "1"}, "cost 0"),
    ("assignment", {"instance.supply.c2": "-2"}, "supply 1 or -1"),
    ("assignment", {"instance.arcs.3.3": "2"}, "joins a person to a task"),
    ("assignment", {"instance.arcs.3.1": "r1"}, "joins a person to a task"),
    ("vertex", {"instance.variables": 0}, "1 to 100,000 variables"),
    ("vertex", {"instance.variables": True}, "1 to 100,000 variables"),
    ("vertex", {"instance.variables": 10**11}, "1 to 100,000 variables"),
    ("vertex", {"instance.rows.0.1": ">="}, 'is not "=" or "<="'),
    ("vertex", {"instance.rows.0.2": DROP}, "must have 3 entries"),
    ("vertex", {"instance.sense": "min"}, "not a sense"),
    ("min-cost", {"claim.face": "lemma-3"}, "not a face of this min-cost"),
    ("min-cost", {"claim.face": "lemma-4"}, "not a face of this min-cost"),
    ("min-cost", {"claim.face": "lemma-5"}, "not a face of this min-cost"),
    ("min-cost", {"claim.face": ["upper x[b,c]"]}, "not an inequality"),
    ("min-cost", {"claim.face": ["lower x[a,b]", "upper x[a,b]"]}, "another bound of the same"),
    ("edge", {"claim.face": ["row 1", "row 1"]}, "the face holds 'row 1'"),
    ("edge", {"claim.face": "flows"}, "only networks"),
]


@pytest.mark.parametrize(("name", "edits", "message"), WRONG)
def test_wrong_values(name, edits, message):
    found = findings(edited(name, edits))
    assert found.verdict == "rejected" and message in found.reason, found.reason


@pytest.mark.parametrize("name", ["min-cost", "max-flow", "assignment"])
@pytest.mark.parametrize("wrong", [True, False, 0, 1, 1.0, "00", "-0", "1/1", "", ["0"], {}])
def test_no_field_of_any_arc_takes_a_value_that_only_looks_right(name, wrong):
    for arc, field in product(range(len(sample(name)[0]["instance"]["arcs"])), range(6)):
        found = findings(edited(name, {f"instance.arcs.{arc}.{field}": wrong}))
        assert (found.verdict, found.line) == ("rejected", 1)


def test_a_rejection_names_its_line_and_step():
    at_step, at_end = (
        findings(edited("min-cost", {path: "9"})) for path in ("2.length", "end.problem.value")
    )
    assert (at_step.line, at_step.step, at_end.line, at_end.step) == (3, 2, 4, None)
    assert findings(RAW + b" ").line == 5


@pytest.mark.parametrize(
    ("module", "limit", "size", "name"),
    [
        (instance, "MAX_NODES", 3, "min-cost"),
        (instance, "MAX_ARCS", 3, "min-cost"),
        (instance, "MAX_VARIABLES", 3, "vertex"),
        (instance, "MAX_ENTRIES", 12, "vertex"),
        (syntax, "MAX_LINE_BYTES", len(as_bytes(sample("min-cost")[:1])), "min-cost"),
    ],
)
def test_limits_hold_exactly(monkeypatch, module, limit, size, name):
    monkeypatch.setattr(module, limit, size)
    assert findings(sample(name)).verdict == "certified"
    monkeypatch.setattr(module, limit, size - 1)
    assert f" {size - 1} " in findings(sample(name)).reason


def test_long_numbers_and_deep_notes_within_the_limits_pass():
    assert (
        findings(edited("min-cost", {"instance.arcs.1.3": "9" * 100_000 + "/2"})).verdict
        == "certified"
    )
    assert findings(RAW.replace(b'"sspa"', b"[" * 31 + b"]" * 31)).verdict == "certified"


def test_a_program_that_lifted_pythons_limit_on_digits_keeps_that(request):
    request.addfinalizer(partial(sys.set_int_max_str_digits, sys.get_int_max_str_digits()))
    sys.set_int_max_str_digits(0)
    syntax.__spec__.loader.exec_module(module_from_spec(syntax.__spec__))
    assert sys.get_int_max_str_digits() == 0
