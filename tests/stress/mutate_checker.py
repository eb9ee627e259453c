"""Mutation testing: ``python tests/stress/mutate_checker.py [MODULE...]``.

Each mutant removes or weakens one condition in the checker, in memory, and must fail a test
in tests/checker. Those that cannot are listed, with the reason, in equivalent_mutants.tsv.
"""

import ast
import copy
import importlib.machinery
import multiprocessing
import os
import resource
import signal
import sys
from pathlib import Path

import hypothesis.strategies  # noqa: F401 (loaded once, before the forks)
import pytest
import sympy  # noqa: F401

ROOT = Path(__file__).resolve().parents[2]
TESTS = ["wrong_proofs", "wrong_syntax", "accepted_logs", "ranks", "with_mutants"]
COMPARISONS = {
    ast.Lt: [ast.LtE],
    ast.LtE: [ast.Lt],
    ast.Gt: [ast.GtE],
    ast.GtE: [ast.Gt],
}
CHECKING_CALLS = (
    "expect",
    "require",
    "_require",
    "check",
    "_check",
    "fields",
    "one_of",
    "limit_depth",
    "close",
    "prove",
    "_degenerate",
    "two_way",
)
PASSED_THROUGH = ("fields", "one_of", "sequence", "mapping", "_in_kernel")


def called(node):
    return ast.unparse(node.func).rpartition(".")[2] if isinstance(node, ast.Call) else ""


def replacements(node):
    """Weaker forms of one node."""
    if isinstance(node, ast.If) and isinstance(node.body[-1], ast.Raise):
        yield ast.If(ast.Constant(False), node.body, node.orelse)
    if isinstance(node, ast.BoolOp):
        for k in range(len(node.values)):
            rest = node.values[:k] + node.values[k + 1 :]
            yield ast.BoolOp(node.op, rest) if len(rest) > 1 else rest[0]
    if isinstance(node, ast.Compare):
        for k, operator in enumerate(node.ops):
            for other in COMPARISONS.get(type(operator), ()):
                yield ast.Compare(
                    node.left, [*node.ops[:k], other(), *node.ops[k + 1 :]], node.comparators
                )
    if isinstance(node, ast.Expr) and called(node.value).startswith(CHECKING_CALLS):
        yield ast.Pass()
    if called(node) in PASSED_THROUGH:
        yield node.args[0]
    if called(node) == "positive":
        yield ast.Call(ast.Name("Fraction", ast.Load()), node.args[:1], [])
    if called(node) in ("any", "all"):
        yield ast.Call(
            ast.Name("all" if called(node) == "any" else "any", ast.Load()), node.args, []
        )


def first_line(node):
    return ast.unparse(node).splitlines()[0]


def mutants(path):
    tree = ast.parse(path.read_text())
    for place, node in enumerate(ast.walk(tree)):
        for number, new in enumerate(replacements(node)):
            yield path, place, number, f"{path.stem}\t{first_line(node)}\t{first_line(new)}"


def mutated(path, place, number):
    tree = ast.parse(path.read_text())
    target = list(ast.walk(tree))[place]
    new = copy.deepcopy(list(replacements(target))[number])

    class Swap(ast.NodeTransformer):
        def visit(self, node):
            return new if node is target else self.generic_visit(node)

    tree = Swap().visit(tree)
    tree.body.insert(1, ast.parse("from fractions import Fraction").body[0])
    return compile(ast.fix_missing_locations(tree), str(path), "exec")


def survives(mutant):
    """A child runs the tests; a hang or a crash counts as a failure."""
    path, place, number, _ = mutant
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    code = 1
    try:
        signal.alarm(240)
        resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        loader, original = (
            importlib.machinery.SourceFileLoader,
            importlib.machinery.SourceFileLoader.get_code,
        )
        loader.get_code = lambda self, name: (
            mutated(path, place, number) if Path(self.path) == path else original(self, name)
        )
        files = [f"tests/checker/test_{name}.py" for name in TESTS]
        code = pytest.main(["-xq", "--tb=no", "--assert=plain", "-p", "no:cacheprovider", *files])
    finally:
        os._exit(code)


def main(names):
    os.chdir(ROOT)
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    listed = (Path(__file__).parent / "equivalent_mutants.tsv").read_text().splitlines()[1:]
    excused = {line.rpartition("\t")[0] for line in listed}
    paths = [
        path
        for path in sorted((ROOT / "exactpf/checker").rglob("*.py"))
        if not names or path.stem in names
    ]
    every = [mutant for path in paths for mutant in mutants(path)]
    tried = [mutant for mutant in every if mutant[3] not in excused]
    if not survives((None, 0, 0, "")):
        sys.exit("the tests fail without any mutation")
    alive = 0
    with multiprocessing.get_context("fork").Pool() as pool:
        for mutant, survived in zip(tried, pool.imap(survives, tried), strict=True):
            alive += survived
            if survived:
                print(mutant[3], flush=True)
    print(
        f"{len(every)} mutants: {len(tried) - alive} killed, "
        f"{len(every) - len(tried)} equivalent, {alive} alive"
    )
    return int(alive > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
