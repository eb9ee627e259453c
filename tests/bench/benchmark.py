"""Whole processes beside their peers: ``python tests/bench/benchmark.py [--scale] [WORD...]``.

Words select rows by their names. It needs the extra ``bench``, and the Debian packages
time, 4ti2, lrslib, glpk-utils, qsopt-ex and liblemon-utils. Rows on published files look in the
folders polytopes and netlib under $EXACTPF_FILES, and are skipped without them.
"""

import argparse
import gzip
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

from instances import circulation, complete_graph, cost_matrix, layers, netgen_8, transportation
from polyhedra import project_for_4ti2, random_spindle

HERE = Path(__file__).resolve().parent
PUBLISHED = Path(os.environ.get("EXACTPF_FILES", HERE.parents[2] / "shared"))
POLYTOPES, NETLIB = PUBLISHED / "polytopes", PUBLISHED / "netlib"
EXACTPF = [sys.executable, "-m", "exactpf"]
PEER = [sys.executable, HERE / "peer.py"]


class Measured(NamedTuple):
    seconds: float
    megabytes: float
    output: str


class Batch(list):
    """Commands whose times add up. The peak is that of the largest."""


def measure(command) -> Measured:
    """GNU time gives the peak: a child forked from here would count this process's memory too."""
    if isinstance(command, Batch):
        runs = [measure(part) for part in command]
        return Measured(sum(run.seconds for run in runs), max(run.megabytes for run in runs), "")
    with tempfile.TemporaryFile("w+") as output, tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        subprocess.run(
            ["time", "-f", "%M", "-o", peak.name, *map(str, command)],
            stdout=output,
            stderr=output,
            check=True,
            cwd=HERE,
        )
        seconds = time.perf_counter() - start
        output.seek(0)
        return Measured(seconds, int(peak.read()) / 1024, output.read(2000))


def sspa_log(folder, n):
    log = folder / f"netgen-{n}.jsonl"
    if not log.exists():
        measure([*EXACTPF, "run", netgen_8(folder, n), "-o", log])
    return log


def rows(folder):
    """For each name: the target ratio, and a function that makes the two commands."""

    def solving(make, size, algorithm, *peer, options=()):
        def commands():
            path = make(folder, *size)
            ours = [*EXACTPF, "run", path, "--algorithm", algorithm, "-o", folder / "log"]
            return [*ours, *options], [*peer, path]

        return commands

    def proving(make, size, algorithm):
        def commands():
            words = [*EXACTPF, "run", make(folder, *size), "--algorithm", algorithm]
            words += ["-o", folder / "log"]
            return [*words, "--prove-algorithm"], [*words, "--no-prove-algorithm"]

        return commands

    def checking():
        return [*EXACTPF, "check", sspa_log(folder, 4096)], [
            *PEER,
            "network_simplex",
            netgen_8(folder, 4096),
        ]

    def listing():
        graph, matrix = complete_graph(folder, 8)
        return [*EXACTPF, "circuits", graph, "--format", "4ti2"], [
            "4ti2-circuits",
            "-q",
            matrix.with_suffix(""),
        ]

    def listing_rows(make):
        def commands():
            path = make(folder)
            project = project_for_4ti2(folder, path) if path.exists() else folder
            return [*EXACTPF, "circuits", path], ["4ti2-circuits", "-q", "-p", "arb", project]

        return commands

    def hirsch():
        path, ends = POLYTOPES / "hirsch-20.ine", [[sign] + [0] * 19 for sign in (1, -1)]
        ours = [*EXACTPF, "distance", path, *ends, "--only", "edge", "--proof", folder / "log"]
        return ours, ["lrs", path, folder / "vertices"]

    def netlib(*peer, without=()):
        def commands():
            paths = []
            for packed in sorted(NETLIB.glob("*.mps.gz")):
                if packed.stem not in without:
                    paths.append(folder / packed.stem)
                    paths[-1].write_bytes(gzip.decompress(packed.read_bytes()))
            paths = paths or [NETLIB / "absent"]
            ours = Batch([*EXACTPF, "run", path, "-o", folder / "log"] for path in paths)
            return ours, Batch([*peer, path] for path in paths)

        return commands

    def starting():
        return [*EXACTPF, "run", HERE.parents[1] / "cases/figure-4.json"], [
            sys.executable,
            "-c",
            "import networkx",
        ]

    return {
        "sspa, NETGEN-8 1024 / networkx capacity_scaling": (
            0.1,
            solving(netgen_8, [1024], "sspa", *PEER, "capacity_scaling"),
        ),
        "simplex, NETGEN-8 4096 / networkx network_simplex": (
            0.5,
            solving(netgen_8, [4096], "simplex", *PEER, "network_simplex"),
        ),
        "simplex, circulation 1000 x 50000 / networkx network_simplex": (
            1,
            solving(circulation, [1000, 50000], "simplex", *PEER, "network_simplex"),
        ),
        "simplex, transportation 400 x 300 / networkx network_simplex": (
            1,
            solving(transportation, [400, 300], "simplex", *PEER, "network_simplex"),
        ),
        "check, sspa log 4096 / networkx network_simplex": (0.5, checking),
        "sapa, 40 x 40 layers / networkx shortest_augmenting_path": (
            2,
            solving(layers, [40, 40], "sapa", *PEER, "shortest_augmenting_path"),
        ),
        "circuits, K8 / 4ti2-circuits": (0.2, listing),
        "circuits, spindle-25 / 4ti2-circuits -p arb": (
            1,
            listing_rows(lambda _: POLYTOPES / "spindle-25.ine"),
        ),
        "circuits, random spindle / 4ti2-circuits -p arb": (1, listing_rows(random_spindle)),
        "distance, hirsch-20 / lrs": (20, hirsch),
        "simplex, Netlib / glpsol --exact": (10, netlib("glpsol", "--exact", "--mps")),
        "simplex, Netlib but forplan / QSopt_ex": (
            None,
            netlib("esolver", without=["forplan.mps"]),
        ),
        "run, Figure 4 / import networkx": (1, starting),
        "simplex, NETGEN-8 4096 / LEMON dimacs-solver": (
            None,
            solving(netgen_8, [4096], "simplex", "dimacs-solver", "-long"),
        ),
        "preflow-push, 40 x 40 layers / networkx preflow_push": (
            1.5,
            solving(layers, [40, 40], "preflow-push", *PEER, "preflow_push"),
        ),
        "preflow-push not proved legal, 40 x 40 layers / networkx preflow_push": (
            None,
            solving(
                layers,
                [40, 40],
                "preflow-push",
                *PEER,
                "preflow_push",
                options=["--no-prove-algorithm"],
            ),
        ),
        "hungarian, 200 x 200 / munkres": (
            None,
            solving(cost_matrix, [200], "hungarian", *PEER, "munkres"),
        ),
        **{
            f"hungarian, {n} x {n}, costs to 100 / munkres": (
                5,
                solving(cost_matrix, [n, 100], "hungarian", *PEER, "munkres"),
            )
            for n in (600, 800)
        },
        **{
            f"{algorithm}, {name}: proved legal / not": (3, proving(make, size, algorithm))
            for algorithm, name, make, size in (
                ("sspa", "NETGEN-8 1024", netgen_8, [1024]),
                ("simplex", "NETGEN-8 1024", netgen_8, [1024]),
                ("mean-cycle", "NETGEN-8 64", netgen_8, [64]),
                ("sapa", "40 x 40 layers", layers, [40, 40]),
                ("preflow-push", "40 x 40 layers", layers, [40, 40]),
                ("hungarian", "200 x 200", cost_matrix, [200]),
            )
        },
    }


def selected(name, words):
    return not words or any(word in name for word in words)


def compare(folder, words, repeats):
    print(
        "| Ours / peer | Ours | Peer | Ratio | Target | Our peak | Peer's peak |\n"
        + "|---" * 7
        + "|"
    )
    for name, (target, commands) in rows(folder).items():
        if not selected(name, words):
            continue
        pair = commands()
        own, peer = (side[0] if isinstance(side, Batch) else side for side in pair)
        if not shutil.which(peer[0]):
            print(f"| {name} | {peer[0]} is not installed |")
            continue
        if not all(word.parent.exists() for word in own if isinstance(word, Path)):
            print(f"| {name} | its files are absent |")
            continue
        ours, theirs = zip(
            *([measure(command) for command in pair] for _ in range(repeats)), strict=True
        )
        value = re.search(r"optimal, [a-z ]+(-?\d+)", ours[0].output)
        if value and theirs[0].output and value[1] not in theirs[0].output:
            sys.exit(f"{name}: the optima differ: {value[1]} and {theirs[0].output}")
        first, second = (median(run.seconds for run in side) for side in (ours, theirs))
        goal = (
            "" if target is None else f"{target}{'' if first / second <= target else ' (missed)'}"
        )
        peaks = " | ".join(
            f"{max(run.megabytes for run in side):.0f} MB" for side in (ours, theirs)
        )
        print(
            f"| {name} | {first:.2f} s | {second:.2f} s | "
            f"{first / second:.2f} | {goal} | {peaks} |",
            flush=True,
        )


def scale(folder, words):
    """Ten times the instance; and many more steps on one instance."""
    print(
        "| Log | Steps | Size | Run | Run's peak | Check | Check per MB | Check's peak |\n"
        + "|---" * 8
        + "|"
    )
    runs = [
        (f"{algorithm}, NETGEN-8 {n}", partial(netgen_8, folder, n), algorithm)
        for algorithm in ("sspa", "simplex")
        for n in (4096, 40960)
    ]
    runs += [
        (f"{algorithm}, 40 x 40 layers", partial(layers, folder, 40, 40), algorithm)
        for algorithm in ("sapa", "preflow-push")
    ]
    for name, make, algorithm in runs:
        if not selected(name, words):
            continue
        path = make()
        run = measure([*EXACTPF, "run", path, "--algorithm", algorithm, "-o", folder / "log"])
        check, size = (
            measure([*EXACTPF, "check", folder / "log"]),
            os.path.getsize(folder / "log") / 1e6,
        )
        steps = re.search(r"([\d,]+) steps", check.output)[1]
        print(
            f"| {name} | {steps} | {size:.1f} MB | {run.seconds:.1f} s | "
            f"{run.megabytes:.0f} MB | {check.seconds:.2f} s "
            f"| {check.seconds / size:.2f} s | {check.megabytes:.0f} MB |",
            flush=True,
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*")
    parser.add_argument("--scale", action="store_true", help="measure growth, not peers")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--keep", type=Path, help="a folder in which to keep the instances")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        place = Path(arguments.keep or scratch).resolve()
        if arguments.scale:
            scale(place, arguments.words)
        else:
            compare(place, arguments.words, arguments.repeats)
