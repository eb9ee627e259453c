"""Freeze what a release does, by running it.

    mkdir old && git archive COMMIT | tar -x -C old
    PYTHONPATH=old python tests/released/record.py

It plays the examples in that release's manual and help, and uses.txt, into VERSION.json.xz.
"""

import contextlib
import doctest
import json
import lzma
import re
import tempfile
from pathlib import Path

import observe

import exactpf

HERE = Path(__file__).resolve().parent
RELEASE = Path(exactpf.__file__).resolve().parent.parent
BLOCK = re.compile(r"(?:`([\w.-]+)`:\n\n)?^```(\w*)\n(.*?)^```", re.M | re.S)
SHORT_SWEEP = "--budget 300 --workers 1"  # the manual's long sweeps take minutes


def with_reports(lines):
    """Each command as it is shown, and once more for its report."""
    for line in lines:
        if line.startswith("search"):
            line += " --workers 1"
        if line.split()[0] not in ("paper", "search"):  # too slow to run twice
            yield f"$ {line}"
        if line.split()[0] not in ("show", "export"):
            yield f"$ {line} --json"


def read_manual(files, sessions):
    for page in [RELEASE / "README.md", *sorted((RELEASE / "docs").glob("*.md"))]:
        uses = []
        for file, language, block in BLOCK.findall(page.read_text()):
            if language == "console":
                uses += with_reports(re.findall(r"^\$ exactpf (.*)", block, re.M))
            elif language == "sh":
                sweeps = re.findall(r"^exactpf (search .*)", block, re.M)
                uses += [f"$ {line} --json {SHORT_SWEEP}" for line in sweeps]
            elif language == "pycon":
                uses += [f">>> {e.source}" for e in doctest.DocTestParser().get_examples(block)]
            elif file:
                files[file] = block
        if uses:
            sessions[page.name] = uses
    sessions["help"] = list(
        with_reports(
            re.search(r"example:\n  exactpf (.*)", parser.epilog)[1]
            for parser in observe.subparsers().values()
        )
    )


def read_uses(files, sessions):
    parts = re.split(r"^== (file|session) (.*)\n", (HERE / "uses.txt").read_text(), flags=re.M)
    for kind, name, text in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        if kind == "file":
            files[name] = text.rstrip("\n") + "\n"
        else:
            sessions[name] = [line for line in text.splitlines() if line]


def documented_attributes():
    manual = (RELEASE / "docs" / "python.md").read_text()
    found = {}
    for classes, text in re.findall(r"^\| (`[A-Z]\w+`.*?) \| (.*) \|$", manual, re.M):
        for name in re.findall(r"\w+", classes):
            found[name] = re.findall(r"`([a-z_]+)[`(]", text)
    found["Circuit"] += found["Point"]
    found["Walk"] = ["point", "circuits", "take", "undo", "certificate"]
    found["Candidate"] = ["circuit", "gain", "length", "norm"]
    return found


def record():
    cases = sorted((RELEASE / "cases").rglob("*.json"))
    files = {path.relative_to(RELEASE).as_posix(): path.read_text() for path in cases}
    sessions, attributes, played, written = {}, documented_attributes(), {}, {}
    read_manual(files, sessions)
    read_uses(files, sessions)
    for name, uses in sessions.items():
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            observe.lay_out(files)
            played[name] = list(zip(uses, observe.play(uses, attributes), strict=True))
            for path in sorted(Path().rglob("*.json*")):
                if path.suffix in (".json", ".jsonl") and path.as_posix() not in files:
                    written.setdefault(path.read_text(), f"{name}/{path.as_posix()}")
    written = {name: text for text, name in written.items()}
    uses = [f"$ {'check' if n.endswith('l') else 'run'} '{n}' --json" for n in written]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        observe.lay_out(written)
        played["written files"] = list(zip(uses, observe.play(uses, attributes), strict=True))
    return {
        "attributes": attributes,
        "signatures": observe.signatures(attributes),
        "options": observe.options(),
        "files": files,
        "written": written,
        "sessions": played,
    }


if __name__ == "__main__":
    target = HERE / f"{exactpf.__version__}.json.xz"
    if target.exists():
        raise SystemExit(f"{target} is frozen")
    target.write_bytes(lzma.compress(json.dumps(record()).encode()))
