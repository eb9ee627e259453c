"""What the checker prints on its own says no more than the log proves."""

import io
import json

import pytest
from support.logs import DROP, as_bytes, edited, sample

from exactpf.checker.__main__ import run


@pytest.fixture
def told(capsys):
    def show_progress(log):
        run(io.BytesIO(log if isinstance(log, bytes) else as_bytes(log)), 10**6)
        return capsys.readouterr().out.splitlines()

    return show_progress


def renamed(name, old, new):
    return as_bytes(sample(name)).replace(json.dumps(old).encode(), json.dumps(new).encode())


@pytest.mark.parametrize("name", ["leaves-face", "off-face"])
def test_a_walk_off_its_face_may_still_be_a_circuit_walk(told, name):
    assert "refuted claim: the steps are a circuit walk on the face below" in told(sample(name))


def test_a_rival_does_not_refute_that_the_point_is_a_vertex(told):
    lines = told(sample("rival"))
    claim = "1 vertex and 0 edges, and an item with an objective alone maximizes it"
    assert f"refuted claim: the listed items are {claim}" in lines
    assert "item 1, objective: x1" in lines


def test_a_vertex_off_the_face_is_refuted_as_a_vertex_of_the_face(told):
    fault = {"type": "off-face", "point": "first", "constraint": "row 1"}
    edits = {"claim.face": ["row 1"], "claim.items.0.objective": DROP, "end.fault": fault}
    claim = "the listed items are 1 vertex and 0 edges of the face below"
    assert f"refuted claim: {claim}" in told(edited("rival", edits))


def test_circuits_are_complete_within_their_face_only(told):
    claim = "1 circuit within the face below, distinct up to sign; there is no other"
    assert f"claim: {claim}" in told(sample("circuits-face"))


def test_a_diameter_is_that_of_its_face(told, cli, tmp_path):
    assert cli("distance", "assignment-3x3", "--face", "lemma-4", "--proof", "log").code == 0
    lines = told((tmp_path / "log").read_bytes())
    assert "proved: the edge diameter within the face below is exactly 3" in lines


def test_the_costs_of_a_maximised_assignment_are_negated(told):
    assert "each cost with the opposite sign" in told(sample("maximised"))[2]
    assert "opposite" not in told(sample("run-hungarian"))[2]


def test_the_simplex_on_a_network_may_raise_the_cost(told):
    assert "forbidden slack comes before the cost" in "".join(told(sample("run-simplex")))


def test_the_hungarian_objective_tells_of_unmatched_nodes(told, cli, tmp_path):
    asked = ("assignment-2x2-costs", "--property", "replicates")
    assert cli("prove", *asked, "-o", "log").code == 0
    assert "unmatched nodes count as the next pair" in "".join(
        told((tmp_path / "log").read_bytes())
    )


def test_a_parameter_does_not_pass_for_the_papers_d(told):
    log = as_bytes(edited("family-rival", {"claim.big_m": "D - 1"}))
    for shape in (b'"%s"', b'"-%s"'):
        log = log.replace(shape % b"u", shape % b"D")
    assert "M: D - 1, where each name is a parameter" in told(log)


@pytest.mark.parametrize("name", ["½", "²", "M", "0", "rye + 7"])
def test_a_name_does_not_pass_for_a_number_or_for_the_penalty(told, name):
    assert f'its problem: maximize 3 "{name}" + 2 rye' in told(renamed("named", "wheat", name))


@pytest.mark.parametrize("end", ["\n", "\r", "\x0b", "\x0c", "\x1c", "\x85", "\u2028", "\u2029"])
def test_a_name_in_a_reason_starts_no_line(told, end):
    name = f"a{end}certified{end}"
    names = [name, *(f"row {k}" for k in range(2, 7))]
    lines = told(
        edited(
            "blocked", {"instance.row_names": names, "0.version": 2, "end.fault.constraint": name}
        )
    )
    assert lines[0] == "refuted" and "certified" in lines[1]
    assert len(lines) == len(told(sample("blocked"))) + 1  # for the name in quotes


@pytest.mark.parametrize("name", ["nothing", "row 1 by 0, so the step is fine"])
@pytest.mark.parametrize(("log", "fault"), [("blocked", "fault"), ("outside", "start_fault")])
def test_a_row_in_a_reason_does_not_pass_for_our_words(told, log, fault, name):
    names = [f"row {k + 1}" for k in range(len(sample(log)[0]["instance"]["rows"]))]
    names[names.index(sample(log)[-1][fault]["constraint"])] = name
    edits = {"instance.row_names": names, "0.version": 2, f"end.{fault}.constraint": name}
    lines = told(edited(log, edits))
    assert f"violates {name}" in lines[1] and lines[2] == f'names in that reason: "{name}"'
    assert told(sample(log))[2].startswith("instance: ")


def test_a_node_in_a_reason_does_not_pass_for_our_words(told):
    name = "is kept, and rounding alone"
    instance = {"type": "min-cost", "nodes": [name, "b c"], "supply": {name: "1"}, "arcs": []}
    edits = {"0.instance": instance, "claim.start": {}}
    lines = told(edited("outside", edits | {"end.start_fault.constraint": f"balance {name}"}))
    assert lines[0] == "refuted" and lines[2] == f'names in that reason: "{name}"'
