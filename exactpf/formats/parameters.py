"""The parameters and assumptions of an instance that is being read."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ..checker.core.algebra import Number
from ..checker.core.forms import Form, Terms, number_of, terms_of
from ..checker.core.hypotheses import Inequality
from ..checker.core.syntax import brief
from ..model.doubts import doubt
from ..model.errors import InputError
from ..model.family import Family, Sample, spelled, with_numbers
from ..model.instance import Instance
from ..model.numbers import is_infinite
from .adapters import library_of
from .assignment import forbids, is_placeholder
from .contradictions import clash
from .document import Numeral, PlacedValue
from .expressions import NAME, Condition, parse_expression, parse_relations


class Declaration(NamedTuple):
    """The arguments ``parameters`` and ``assume``, or the fields of those names."""

    parameters: PlacedValue | None = None
    assume: PlacedValue | None = None

    @classmethod
    def of(cls, parameters: object, assume: object) -> "Declaration":
        """From a function's arguments."""
        return cls(
            None if parameters is None else PlacedValue(parameters, ("parameters",)),
            None if assume is None else PlacedValue(assume, ("assume",)),
        )


UNDECLARED = Declaration()


class _Assumption(NamedTuple):
    condition: Condition
    label: str
    entry: PlacedValue


def _is_symbolic(value: object) -> bool:
    return library_of(type(value)) == "sympy" and bool(getattr(value, "free_symbols", None))


def _plain_number(entry: PlacedValue) -> Number:
    """A number in an instance that declares no parameters."""
    try:
        return entry.number()
    except InputError as error:
        value = entry.value
        has_name = isinstance(value, str) and re.search(rf"\b{NAME.pattern}", value)
        if (has_name and not is_infinite(value)) or _is_symbolic(value):
            cause = f"{error.cause}; a symbol needs a sample value in 'parameters'"
            raise InputError(cause, error.line, error.file) from None
        raise


class Parameters:
    """It reads numbers as forms, and then makes the instance a member of its family."""

    def __init__(self, own: Declaration = UNDECLARED, given: Declaration = UNDECLARED) -> None:
        """If the instance has its own parameters, the given ones replace their sample values."""
        self._symbols: dict[str, object] = {}
        self._declarations = own, given
        self.sample = self._values(own.parameters)
        replacing = self._values(given.parameters)
        for name in replacing:
            if self.sample and name not in self.sample:
                known = ", ".join(self.sample)[:200]
                raise InputError(f"the instance has no parameter {brief(name)}; it has {known}")
        self._is_new = not self.sample
        self.sample |= replacing
        self._judge = Sample(self.sample)

    def _values(self, entry: PlacedValue | None) -> dict[str, Number]:
        if entry is None:
            return {}
        members = entry.items()
        for name, member in members.items():
            if not (NAME.fullmatch(name) and name.isidentifier()):
                member.fail("a parameter's name is a letter, and then letters, digits or _")
            if forbids(name) or is_placeholder(name):
                member.fail(
                    f"{brief(name)} stands for a forbidden pair, no bound or a missing value; "
                    "give the parameter another name"
                )
        if isinstance(entry.value, Mapping):
            with entry.placing_errors():
                for key in entry.value:
                    self._note_symbols(key)
        return {name: member.number() for name, member in members.items()}

    def _note_symbols(self, value: object) -> None:
        if not _is_symbolic(value):
            return
        from .adapters.sympy_expressions import symbols_in

        for symbol in symbols_in(value):
            if self._symbols.setdefault(str(symbol), symbol) != symbol:
                raise InputError(
                    f"two different symbols are named {brief(str(symbol))}; make it once"
                )

    def _terms(self, entry: PlacedValue) -> Terms:
        value = entry.value
        with entry.placing_errors():
            if isinstance(value, str):
                return parse_expression(value, self.sample)
            from .adapters.sympy_expressions import expression

            terms = expression(value, self.sample)
            self._note_symbols(value)
            return terms

    def number(self, entry: PlacedValue) -> Number:
        """A number, or an affine expression."""
        value = entry.value
        if isinstance(value, int | Numeral):
            return entry.number()
        if not self.sample:
            return _plain_number(entry)
        if (isinstance(value, str) and not is_infinite(value)) or _is_symbolic(value):
            return number_of(self._terms(entry), self._judge)
        return entry.number()

    def bound(self, entry: PlacedValue) -> Number | None:
        """As ``number``, or None for null and 'inf'."""
        return entry.bound() if is_infinite(entry.value) else self.number(entry)

    def numbers(self, entry: PlacedValue, length: int) -> tuple[Number, ...]:
        """A vector of numbers and expressions."""
        return tuple(map(self.number, entry.vector(length)))

    def coefficients(self, entry: PlacedValue, length: int) -> tuple[Number, ...]:
        """A row of a matrix."""
        row = self.numbers(entry, length)
        if not self.sample:
            return row
        for j, number in enumerate(row):
            if isinstance(number, Form):
                entry.vector()[j].fail(
                    "a matrix A or B may have no parameter, since the circuits depend on it; "
                    "only right-hand sides and the objective may"
                )
        return row

    def member(self, template: Instance, stored: bool = False) -> Instance:
        """The instance at the sample values. A ``stored`` one gains no idle parameters."""
        assumptions = self._assumptions()
        used = {name for a in assumptions if len(names := _names(a)) > 1 for name in names}
        if self.sample:
            used |= _names_in(template)
        for name in self.sample:
            if name not in used and stored and self._is_new:
                raise InputError(f"the instance has no parameter {brief(name)}")
            if name not in used:
                doubt(f"nothing uses the parameter {brief(name)}; use it or remove it")
        inequalities = self._checked(assumptions)
        return Family(template, self.sample, inequalities).member() if self.sample else template

    def _assumptions(self) -> list[_Assumption]:
        entries: list[PlacedValue] = []
        for _, listed in self._declarations:
            if listed is not None:
                alone = isinstance(listed.value, str | bool)
                alone = alone or library_of(type(listed.value)) == "sympy"
                entries += [listed] if alone else listed.elements()
        assumptions = [
            _Assumption(condition, brief(str(entry.value)), entry)
            for entry in entries
            for condition in self._conditions(entry)
        ]
        if any(library_of(type(entry.value)) == "sympy" for entry in entries) or self._symbols:
            assumptions += self._from_symbols(entries)
        return assumptions

    def _conditions(self, entry: PlacedValue) -> list[Condition]:
        value = entry.value
        if isinstance(value, bool):
            entry.fail(
                f"{value} is not a relation; Python decides == and != between SymPy expressions "
                "at once, so write sympy.Eq(u, 2), or text such as 'u = 2'"
            )
        with entry.placing_errors():
            if isinstance(value, str):
                return parse_relations(value, self.sample)
            if library_of(type(value)) != "sympy":
                raise InputError(f"expected a relation such as 'u >= 1', not {brief(value)}")
            from .adapters.sympy_expressions import relations

            conditions = relations(value, self.sample)
            self._note_symbols(value)
            return conditions

    def _from_symbols(self, entries: list[PlacedValue]) -> list[_Assumption]:
        """What the symbols were declared to be, which SymPy leaves out of its relations."""
        from .adapters.sympy_expressions import is_true, own_relation

        if any(is_true(entry.value) for entry in entries) and len(self._symbols) < len(self.sample):
            doubt(
                "SymPy has turned an assumption into True, and nothing is left of it; write it "
                "as text, or make the symbols the keys of parameters"
            )
        return [
            _Assumption(condition, f"{brief(text)} (from its symbol)", PlacedValue(text))
            for symbol in self._symbols.values()
            if (text := own_relation(symbol))
            for condition in parse_relations(text, self.sample)
        ]

    def _checked(self, assumptions: list[_Assumption]) -> tuple[Inequality, ...]:
        """The assumptions that have a parameter, each once. The sample values satisfy all."""
        kept: dict[tuple[str, bool], Inequality] = {}
        for assumption in assumptions:
            terms, strict = assumption.condition
            inequality = Inequality(Form(terms, self._judge), strict)
            if not inequality.holds_at(self.sample):
                self._refuse(assumption, assumptions)
            if any(terms):
                kept.setdefault((str(inequality.form), strict), inequality)
        return tuple(kept.values())

    def _refuse(self, broken: _Assumption, assumptions: list[_Assumption]) -> None:
        clashing = [assumptions[k] for k in clash([a.condition for a in assumptions])]
        if labels := list(dict.fromkeys(a.label for a in clashing)):
            clashing[-1].entry.fail(
                f"the assumptions are contradictory: no values satisfy {' and '.join(labels)}"
            )
        values = {name: value for name, value in self.sample.items() if name in _names(broken)}
        broken.entry.fail(f"the assumption {broken.label} fails at the sample {spelled(values)}")


def _names(assumption: _Assumption) -> set[str]:
    return {name for monomial in assumption.condition.terms for name in monomial}


def _names_in(template: Instance) -> set[str]:
    names: set[str] = set()

    def note(number: Number) -> Number:
        names.update(name for monomial in terms_of(number) for name in monomial)
        return number

    with_numbers(template, note)
    return names
