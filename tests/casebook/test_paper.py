"""The case files, and that a wrong figure in one is caught."""

import json
import shutil

import pytest
from support.places import CASES

import exactpf

STATEMENTS = (
    "lemma-1 theorem-2.1 corollary-1 lemma-2 theorem-3.1 lemma-3 "
    "theorem-3.2 corollary-2 lemma-4 theorem-3.3 "
    "corollary-3 theorem-3.4 corollary-4 lemma-5 figure-1-general "
    "figure-4 figure-6 figure-8 figure-10 "
    "misprint-1-corrected misprint-2-corrected misprint-3-corrected "
    "small-sspa small-sapa small-preflow-push small-sspa-no-opposite small-sapa-no-opposite"
)


def test_the_whole_paper_with_a_log_and_a_proof_for_each_claim(cli, tmp_path):
    ended = cli("paper", "-o", "out", "--json")
    claims = {claim["id"]: claim for claim in ended.json["claims"]}
    assert ended.code == 0
    assert {claims[name]["verdict"] for name in STATEMENTS.split()} == {"certified"}
    assert {claims[f"misprint-{k}"]["verdict"] for k in (1, 2, 3)} == {"refuted"}
    assert claims["figure-5"]["witness"]["along"].keys() == {"x[5,7]", "x[5,8]", "x[6,7]", "x[6,8]"}
    assert (claims["theorem-3.1"]["evidence"], claims["theorem-3.3"]["evidence"]) == (
        "log and search",
        "log",
    )
    families = {name for name, claim in claims.items() if claim["scope"] == "all values"}
    assert families == {"corollary-2-all", "corollary-3-all-2x2", "theorem-3.4-all-2x2"}
    for name, claim in claims.items():
        case, is_plain = CASES / f"{claim['instance']}.json", claim["scope"] == "one instance"
        proof = exactpf.check(claim["log"], case, rank=is_plain)
        assert proof.verdict == claim["expected"]
        assert proof.algorithm or not proof.walk or name.startswith(("figure-1-", "misprint-2"))
        assert claim["expected"] in (tmp_path / "out" / f"{name}.md").read_text()
    for name in ("figure-4", "figure-6", "figure-10"):
        assert "reconstructed" in (tmp_path / "out" / f"{name}.html").read_text()


@pytest.mark.parametrize(
    ("case", "old", "new"),
    [
        ("figure-4", '"value": 24', '"value": 25'),
        ("figure-4", '"cost": 4', '"cost": 5'),
        ("figure-4", '"capacity": 2', '"capacity": 1'),
        ("figure-4", '"9/2"', '"4"'),
        ("figure-4", "[1, 1, 2, 2]", "[1, 1, 2, 3]"),
        ("figure-8", '"capacity": 7', '"capacity": 1'),
        ("figure-10", '"s-[4]": 6', '"s-[4]": 5'),
        ("assignment-3x3", '"failures": 36', '"failures": 35'),
        ("assignment-3x3", '"big_m": 96', '"big_m": 112'),
        ("k4", "131", "130"),
    ],
)
def test_a_changed_number_fails(cli, tmp_path, case, old, new):
    text = (CASES / f"{case}.json").read_text()
    (tmp_path / "case.json").write_text(text.replace(old, new, 1))
    ended = cli("paper", "case.json")
    assert old in text and ended.code == 1 and "EXPECTED" in ended.out


def test_a_user_adds_a_case_without_code(cli, tmp_path):
    claim = {
        "id": "mine",
        "command": "augment",
        "rule": "steepest",
        "expect": {"verdict": "certified", "value": 3},
    }
    case = {"type": "assignment", "costs": [[4, 1], [2, 3]], "claims": [claim]}
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "a.json").write_text(json.dumps(case))
    shutil.copy(CASES / "k3.json", tmp_path / "mine")
    assert "2 of 2 verdicts as expected" in cli("paper", "./mine").out
    for key, value, message in (
        ("id", "../up", "an id names files"),
        ("expect", {"verdict": "certified", "vlaue": 3}, "unknown figure"),
    ):
        (tmp_path / "bad.json").write_text(json.dumps(case | {"claims": [claim | {key: value}]}))
        assert message in cli("paper", "bad.json").err


def test_the_classics_are_apart_from_the_papers_claims(cli):
    claims = {claim["id"]: claim for claim in cli("paper", "classics", "--json").json["claims"]}
    assert {"klee-walkup", "todd", "klee-minty-cube", "counting-gadget"} <= claims.keys()
    assert {(claim["verdict"], claim["evidence"]) for claim in claims.values()} == {
        ("certified", "log")
    }
    assert "figure-4" not in claims and cli("paper", "todd").code == 0
