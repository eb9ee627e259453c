"""Whatever a release offered keeps working, with the same verdicts and values.

Each VERSION.json.xz holds what that release did; record.py makes one.
"""

import json
import lzma
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from released import observe
from released.deliberate import CHANGES

import exactpf

RELEASES = {
    path.name.removesuffix(".json.xz"): json.loads(lzma.decompress(path.read_bytes()))
    for path in sorted(Path(__file__).parent.glob("*.json.xz"))
}
SESSIONS = [(version, name) for version in RELEASES for name in RELEASES[version]["sessions"]]
VECTORS = {"point", "circuit", "objective", "from", "to"}  # sparse, so a new key is a new value


def differences(old, new, path=""):
    """The places where `new` lacks or changes something of `old`. It may have more fields."""
    if isinstance(old, list) and path.endswith("/claims"):
        old, new = ({f"{c['id']} {c['instance']}": c for c in side} for side in (old, new))
    if isinstance(old, dict) and isinstance(new, dict):
        if path.rpartition("/")[2] in VECTORS and "class" not in old and old != new:
            yield path, old, new
            return
        for key, value in old.items():
            yield from differences(value, new.get(key, "(missing)"), f"{path}/{key}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for place, pair in enumerate(zip(old, new, strict=True)):
            yield from differences(*pair, f"{path}/{place}")
    elif type(old) is not type(new) or old != new:
        yield path, old, new


def breaks(version, use, old, new):
    """The differences that no deliberate change explains."""
    found = list(differences(old, new))
    for change in CHANGES.get(version, ()):
        if use in change.uses:
            others = [each for each in found if not re.fullmatch(change.places, each[0])]
            assert others != found, f"{use} does not differ, though listed: {change.reason}"
            found = others + list(differences(change.instead or {}, new))
    return [(use, *each) for each in found]


@pytest.mark.parametrize(("version", "session"), SESSIONS)
def test_commands_and_programs_give_the_same_results(version, session, tmp_path, monkeypatch):
    release = RELEASES[version]
    monkeypatch.chdir(tmp_path)
    observe.lay_out(release["written" if session == "written files" else "files"])
    uses, results = zip(*release["sessions"][session], strict=True)
    played = zip(uses, results, observe.play(uses, release["attributes"]), strict=True)
    assert [each for use, old, new in played for each in breaks(version, use, old, new)] == []


@pytest.mark.parametrize("version", RELEASES)
@pytest.mark.parametrize("part", ["signatures", "options"])
def test_every_name_and_argument_is_kept_and_no_other_is_required(version, part):
    release = RELEASES[version]
    old = release[part]
    new = observe.options() if part == "options" else observe.signatures(release["attributes"])
    assert breaks(version, part, old, new) == []
    assert [
        (name, argument)
        for name in old
        for argument, facts in new[name].items()
        if "required" in facts and "required" not in old[name].get(argument, {})
    ] == []


@pytest.mark.parametrize("version", RELEASES)
def test_a_copy_of_the_checker_runs_alone_on_old_logs(version, tmp_path):
    shutil.copytree(Path(exactpf.__file__).parent / "checker", tmp_path / "checker")
    for name, code in (("tutorial.md/small.jsonl", 0), ("tutorial.md/bad.jsonl", 1)):
        (tmp_path / "log").write_text(RELEASES[version]["written"][name], encoding="utf-8")
        for budget in ([], ["1000"]):
            words = [sys.executable, "-S", "-m", "checker", "log", *budget]
            ended = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)
            assert ended.returncode == code
            assert ended.stdout.startswith(("certified", "refuted")[code])


def test_the_release_is_recorded_and_each_change_is_about_a_recorded_use():
    assert "0.1.0" in RELEASES
    for version, changes in CHANGES.items():
        uses = {use for played in RELEASES[version]["sessions"].values() for use, _ in played}
        listed = {use for change in changes for use in change.uses}
        assert listed <= uses | {"signatures", "options"}


@pytest.mark.parametrize(
    ("new", "places"),
    [
        ({"value": "1", "steps": [{"length": 1, "more": 2}], "point": {}, "more": 3}, []),
        ({"steps": [{"length": 1}], "point": {}}, ["/value"]),
        ({"value": "2", "steps": [{"length": True}], "point": {}}, ["/value", "/steps/0/length"]),
        ({"value": "1", "steps": [{"length": 1}] * 2, "point": {"x1": "1"}}, ["/steps", "/point"]),
    ],
)
def test_only_an_added_field_is_no_difference(new, places):
    old = {"value": "1", "steps": [{"length": 1}], "point": {}}
    assert [place for place, *_ in differences(old, new)] == places
