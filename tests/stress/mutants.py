"""Small faults in the functions of a source file, one at a time."""

import ast
from collections import Counter
from pathlib import Path
from typing import NamedTuple

NEIGHBOURS = {
    ast.Lt: [ast.LtE],
    ast.LtE: [ast.Lt],
    ast.Gt: [ast.GtE],
    ast.GtE: [ast.Gt],
}
HALVES = {ast.Eq: [ast.LtE, ast.GtE], ast.NotEq: [ast.Lt, ast.Gt]}
OPPOSITES = {"any": "all", "all": "any", "min": "max", "max": "min"}
PASSED_THROUGH = ("fields", "one_of", "sequence", "mapping", "boolean", "primitive")
RATIONAL = "__import__('fractions').Fraction"  # not every module imports a reader
TRUE, FALSE = ast.Constant(True), ast.Constant(False)


class Mutant(NamedTuple):
    path: Path
    module: ast.Module
    function: str
    line: int  # of the statement that holds the change
    old: ast.AST
    new: ast.AST
    label: str  # it has no line number, so that it outlasts edits elsewhere


def functions(node, prefix=""):
    """The functions and methods of a module, with their qualified names."""
    for child in node.body:
        if isinstance(child, ast.FunctionDef):
            yield prefix + child.name, child
        elif isinstance(child, ast.ClassDef):
            yield from functions(child, f"{prefix}{child.name}.")


def called(node):
    return ast.unparse(node.func).rpartition(".")[2] if isinstance(node, ast.Call) else ""


def branches(node):
    """A branch is never taken, or always."""
    if isinstance(node, ast.If | ast.IfExp):
        yield node.test, FALSE
        if isinstance(node, ast.IfExp) or not isinstance(node.body[-1], ast.Raise):
            yield node.test, TRUE
    if isinstance(node, ast.comprehension):
        yield from ((test, TRUE) for test in node.ifs)


def conditions(node):
    """A condition loses a part, a bound moves, or an equation holds on one side only."""
    if isinstance(node, ast.BoolOp):
        for k in range(len(node.values)):
            rest = node.values[:k] + node.values[k + 1 :]
            yield node, ast.BoolOp(node.op, rest) if len(rest) > 1 else rest[0]
    if isinstance(node, ast.Compare):
        left, operators, rights = node.left, node.ops, node.comparators
        if len(operators) > 1:
            yield node, ast.Compare(left, operators[:-1], rights[:-1])
            yield node, ast.Compare(rights[0], operators[1:], rights[1:])
        others = NEIGHBOURS if any(map(is_text, rights)) else NEIGHBOURS | HALVES
        for k, operator in enumerate(operators):
            for other in others.get(type(operator), ()):
                yield (
                    node,
                    ast.Compare(left, [*operators[:k], other(), *operators[k + 1 :]], rights),
                )


def is_text(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def calls(node):
    """A value is not looked at, or a function gives way to its opposite."""
    name = called(node)
    if name in PASSED_THROUGH:
        yield node, node.args[0]
    if name == "positive":
        reader = node.args[2] if len(node.args) > 2 else ast.parse(RATIONAL, mode="eval").body
        yield node, ast.Call(reader, node.args[:1], [])
    if name in OPPOSITES:
        yield node, ast.Call(ast.Name(OPPOSITES[name], ast.Load()), node.args, node.keywords)


def statements(node):
    """A check or an update is left out. What the budget is charged is only an estimate."""
    is_call = isinstance(node, ast.Expr) and called(node.value) not in ("", "spend", "__init__")
    if is_call or isinstance(node, ast.AugAssign):
        yield node, ast.Pass()


def changes(node, line):
    """Each change within a node, with its statement's line. The words of an error are spared."""
    if isinstance(node, ast.Raise):
        return
    line = node.lineno if isinstance(node, ast.stmt) else line
    for operator in (branches, conditions, calls, statements):
        yield from ((line, old, new) for old, new in operator(node))
    for child in ast.iter_child_nodes(node):
        yield from changes(child, line)


def mutants(path):
    module = ast.parse(path.read_text())
    for name, function in functions(module):
        seen = Counter()
        for line, old, new in changes(function, function.lineno):
            texts = ast.unparse(old), ast.unparse(new)
            seen[texts] += 1
            again = f" #{seen[texts]}" if seen[texts] > 1 else ""
            label = "\t".join((f"{path.stem}.{name}{again}", *texts))
            yield Mutant(path, module, name, line, old, new, label)
