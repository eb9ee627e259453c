"""Mutation testing: ``python tests/stress/mutate_checker.py [MODULE...]``.

Each mutant of the checker (see mutants.py) must fail a test in tests/checker. Those that can change
no verdict are listed, with the reason, in equivalent_mutants.tsv.

The tests are collected once, and run once to record which statements each reaches. Then a fork for
each mutant swaps the code of one function, and runs the tests that reach it, the cheapest first.
"""

import ast
import builtins
import gc
import os
import resource
import signal
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from types import CodeType, FunctionType

import pytest
from mutants import functions, mutants

ROOT = Path(__file__).resolve().parents[2]
CHECKER = ROOT / "exactpf" / "checker"
EQUIVALENT = Path(__file__).with_name("equivalent_mutants.tsv")


class Swap(ast.NodeTransformer):
    def __init__(self, mutant):
        self.mutant = mutant

    def visit(self, node):
        if node is not self.mutant.old:
            return self.generic_visit(node)
        # A statement that is left out stays in the text, since it may be the one that uses super().
        is_statement = isinstance(node, ast.stmt)
        return ast.If(ast.Constant(False), [node], []) if is_statement else self.mutant.new


class Probes(ast.NodeTransformer):
    """Before each statement, a call that notes its place."""

    def __init__(self, path):
        self.path = path

    def visit(self, node):
        self.generic_visit(node)
        if not isinstance(node, ast.stmt):
            return node
        return [*ast.parse(f"note_place({(str(self.path), node.lineno)})").body, node]


def codes(code):
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from codes(constant)


class Checker:
    """The functions that are loaded. Their code is swapped, so that all who hold one see it."""

    def __init__(self):
        self.functions = {
            (found.__code__.co_filename, found.__code__.co_qualname): found
            for found in gc.get_objects()
            if type(found) is FunctionType and found.__code__.co_filename.startswith(str(CHECKER))
        }

    def load(self, path, module, names):
        compiled = compile(ast.fix_missing_locations(module), str(path), "exec")
        by_name = {code.co_qualname: code for code in codes(compiled)}
        for name in names:
            self.functions[str(path), name].__code__ = by_name[name]

    def reload(self, path, with_probes):
        module = ast.parse(path.read_text())
        named = dict(functions(module))
        for function in named.values() if with_probes else ():
            Probes(path).generic_visit(function)
        self.load(path, module, named)


class Trial:
    """A pytest plugin that takes over the running of the tests."""

    def __init__(self, tried):
        self.tried, self.alive = tried, None
        self.seconds = {}  # of processor time, by test
        self.reaching = defaultdict(list)  # the tests, by a statement's place
        self.is_fork = False

    def pytest_runtest_makereport(self, item, call):
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            if self.is_fork:
                os._exit(1)
            sys.exit(f"{item.nodeid} fails without any mutation")

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            sys.exit("the tests cannot be collected")
        self.checker = Checker()
        self.record(session.items)
        gc.freeze()
        if not self.passes(session.items, None):
            sys.exit("the tests fail in a fork without any mutation")
        self.alive = [mutant for mutant in self.tried if self.survives(mutant)]
        return True

    def record(self, tests):
        paths, places = {mutant.path for mutant in self.tried}, set()
        builtins.note_place = places.add
        for path in paths:
            self.checker.reload(path, with_probes=True)
        for test in tests:
            start = time.process_time()
            test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
            self.seconds[test] = time.process_time() - start
            while places:
                self.reaching[places.pop()].append(test)
        for path in paths:
            self.checker.reload(path, with_probes=False)

    def survives(self, mutant):
        tests = sorted(self.reaching[str(mutant.path), mutant.line], key=self.seconds.get)
        if survived := self.passes(tests, mutant):
            print(mutant.label, flush=True)
        return survived

    def passes(self, tests, mutant):
        """A test that hangs or fills the memory fails. A mutant that cannot be loaded survives."""
        if child := os.fork():
            return os.waitpid(child, 0)[1] == 0
        self.is_fork = True
        try:
            resource.setrlimit(resource.RLIMIT_AS, (2**32, 2**32))
            if mutant:
                self.checker.load(mutant.path, Swap(mutant).visit(mutant.module), [mutant.function])
            for test in tests:
                signal.setitimer(signal.ITIMER_PROF, 2 + 5 * self.seconds[test])
                test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
        finally:
            os._exit(0)


def survivors(tried, *arguments):
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    trial = Trial(tried)
    with tempfile.TemporaryDirectory() as folder:
        quiet = ["-p", "no:terminal", "-p", "no:cacheprovider", "--assert=plain"]
        pytest.main([*quiet, f"--basetemp={folder}/tests", *arguments], [trial])
    if trial.alive is None:
        sys.exit("the trial did not finish; run pytest on tests/checker")
    return trial.alive


def main(names):
    paths = [path for path in sorted(CHECKER.rglob("*.py")) if not names or path.stem in names]
    every = [mutant for path in paths for mutant in mutants(path)]
    listed = {line.rpartition("\t")[0] for line in EQUIVALENT.read_text().splitlines()[1:]}
    stale = [] if names else sorted(listed - {mutant.label for mutant in every})
    for label in stale:
        print(f"listed, but no mutant: {label}")
    tried = [mutant for mutant in every if mutant.label not in listed]
    alive = survivors(tried, str(ROOT / "tests" / "checker"))
    print(
        f"{len(every)} mutants: {len(tried) - len(alive)} killed, "
        f"{len(every) - len(tried)} equivalent, {len(alive)} alive"
    )
    return int(bool(alive or stale))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
