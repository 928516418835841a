"""The prepared columns of a dataset: `missing`, `impute` and `derive`, applied in that order."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from copy import copy
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from functools import cached_property, partial
from typing import Any

import numpy as np

from qolframe.arrays import Floats, Integers, Mask
from qolframe.column import Answer, Column
from qolframe.data.prepare.missing import Entries, without_codes
from qolframe.data.prepare.source import Source, find_name
from qolframe.data.prepare.spellings import merge_spellings
from qolframe.remarks.errors import Collector, StudyError, amending, coded, located
from qolframe.remarks.remark import Remarks, dotted
from qolframe.remarks.words import counted, fold, shown, suggest
from qolframe.spec.data_spec import DataSpec
from qolframe.spec.document import follow
from qolframe.spec.evaluation import evaluate
from qolframe.spec.expression import Expression, parse_expression
from qolframe.spec.parameters import Parameter
from qolframe.spec.value_labels import nature_of, with_levels, with_non_answers


@dataclass(frozen=True, eq=False)
class Variable:
    """A column and, if it is derived, what from. `imputed` marks the rows that an imputation has filled."""

    column: Column
    expression: Expression | None = None
    inputs: Mapping[str, "Variable"] = field(default_factory=dict)
    imputed: Mask | None = None
    is_added: bool = False  # By a method, and not in the file.

    def lineage(self) -> set["Variable"]:
        """Itself, and all that it is derived from, directly or not."""
        pending, seen = [self], set()
        while pending:
            seen.add(variable := pending.pop())
            pending += [each for each in variable.inputs.values() if each not in seen]
        return seen

    def depends_on(self, others: Iterable["Variable"]) -> bool:
        return not self.lineage().isdisjoint(others)


class Columns:
    """Each is prepared when it is first asked for, and has a value for every row of the source."""

    def __init__(
        self, name: str, spec: DataSpec, source: Source, parameters: Mapping[str, Parameter], tree: Any
    ) -> None:
        """`tree` is the dataset's section of the spec."""
        self.name, self.spec, self.source, self._parameters, self._tree = name, spec, source, parameters, tree
        self.origin = replace(source.origin, missing_key=f"under data.{name}.missing")
        self.remarks = Remarks()
        self.derived: dict[str, Variable] = {}
        self.described: set[str] = set()  # The formulas whose terms have been listed.
        self._read: dict[str, Variable] = {}
        self._identifiers: dict[str, tuple[Integers, tuple[str, ...]]] = {}
        self._imputed: dict[str, Answer] = {}
        self._missing: dict[str, list[Entries]] = {}
        self._mean_filled: dict[str, int] = {}
        self._failed: set[str] = set()

    @contextmanager
    def at(self, *path: str) -> Iterator[None]:
        """Gives errors the place and the path of one of the dataset's keys, unless they have them."""
        key = dotted("data", self.name, *path)
        with (
            located(follow(self._tree, path)[0], key),
            amending(lambda each: replace(each, path=each.path or dotted(key, each.setting))),
        ):
            yield

    def prepare(self, faults: Collector) -> None:
        """Apply `missing`, `impute` and `derive`. Errors go to `faults`."""
        for pattern, codes in self.spec.missing.items():
            with faults.catching(), self.at("missing", pattern):
                names = like(pattern, self.source.names) or [self._source_name(pattern)]
                entries = Entries(self.name, pattern, codes, self.remarks)
                for name in dict.fromkeys(x for each in names for x in [each, *self.source.visits_of(each)]):
                    self._missing.setdefault(name, []).append(entries)
        for written, filling in self.spec.impute.items():
            with faults.catching(), self.at("impute", written):
                self._imputed[self._source_name(written)] = filling
                self.variable(written)
        for name, text in self.spec.derive.items():
            expression, before = parse_expression(text), self.derived.get(name)
            with faults.catching(), self.at("derive", name):
                if not self.lacks(expression):
                    self.derived[name] = self.derive(expression, name)
            if self.derived.get(name) is before:
                self._failed.add(name)

    def lacks(self, expression: Expression) -> bool:
        """Whether an error has already been reported for something that this needs."""
        return bool(self._failed & set(expression.names))

    def derive(self, expression: Expression, name: str) -> Variable:
        """An expression's value in every row."""
        inputs = {each: self.variable(each, or_parameter=True) for each in expression.names}
        return self._computed(expression, name, inputs)

    def _computed(self, expression: Expression, name: str, inputs: Mapping[str, Variable]) -> Variable:
        path = f"derive.{name}" if name in self.spec.derive else "where" if name == self.spec.where else ""
        column = evaluate(expression, lambda each: inputs[each].column, partial(self.remarks.warn, path=path))
        values = np.broadcast_to(column.values, self.source.size)
        column = deciding(column) if name == self.spec.where else column
        column = replace(column, values=values, name=name, origin=self.origin, exact_case=self.spec.case_sensitive)
        return Variable(column, expression, inputs)

    def _source_name(self, name: str) -> str:
        found = find_name(name, self.source.names)
        if found is None:
            later = " Derive it before it is used." if name in self.spec.derive else ""
            near = later or suggest(name, [*self.derived, *self.source.names])
            doubts = "".join(f" Note: {warning}" for warning in self.source.tables[0].remarks.texts("warning"))
            raise StudyError(f"{self.source.labels[0]} has no column {name}.{near}{doubts}", "data.unknown-column")
        return found

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys([*self.derived, *self.source.names]))

    @coded("data.unknown-column")
    def matching(self, written: str) -> list[str]:
        """The columns of the file that a name or a pattern stands for. One that varies stands for its visits."""
        if written in self.spec.derive and find_name(written, self.source.names) is None:
            raise StudyError(f"{written} is derived, which comes later. Name the columns that it is made of.")
        names = like(written, self.source.names) or [self._source_name(written)]
        self.source.load(names)
        visits = {name: self.source.visits_of(name) for name in names}
        inner = {each for some in visits.values() for each in some if not self.source.visits_of(each)}
        return [
            x for name in names if name not in inner for x in (visits[name] if self.source.varies(name) else [name])
        ]

    def has(self, name: str) -> bool:
        return name in self.derived or find_name(name, [*self.derived, *self.source.names]) is not None

    def variable(self, name: str, *, or_parameter: bool = False) -> Variable:
        if or_parameter and name in self._parameters:
            if name in self.derived or name in self.source.names:
                raise StudyError(
                    f"{name} is both a column and a parameter. Rename the parameter.", "data.ambiguous-name"
                )
            if self._parameters[name].distribution:
                raise StudyError(
                    f"the parameter {name} has a distribution, but the data is prepared once for all draws. "
                    "Give it a fixed value or a range, or try its values with `vary`.",
                    "parameter.uncertain-in-data",
                )
            return Variable(replace(Column.constant(self._parameters[name].point), name=name))
        return self._derived(name) or self.read(name)

    def _derived(self, name: str) -> Variable | None:
        """A name that is spelt as in the file is not taken for a derived one that is spelt otherwise."""
        is_exact = name in self.derived or name in self.source.names
        return self.derived.get(name if is_exact else find_name(name, self.derived) or "")

    def read(self, name: str) -> Variable:
        """A column of the file, even if `derive` has given its name to another."""
        own = self._source_name(name)
        if own not in self._read:
            self._read[own] = Variable(self._cleaned(own, merge_case=not self.spec.case_sensitive))
        return self._read[own]

    def with_values(self, values: Mapping[str, Floats], remarks: Remarks) -> "Columns":
        """These columns with the gaps of some filled, and with all that is derived from those made anew."""
        other = copy(self)
        other.remarks, other.described, other._read = remarks, set(), dict(self._read)
        new: dict[Variable, Variable] = {}
        for name, filled in values.items():
            old = self._read[name]
            imputed = np.isnan(old.column.values) & ~np.isnan(filled) if old.imputed is None else old.imputed
            other._read[name] = new[old] = Variable(replace(old.column, values=filled), imputed=imputed)
        other.derived = dict(self.derived)
        for name, old in self.derived.items():  # Each comes after those that it is made of.
            if old.expression and any(each in new for each in old.inputs.values()):
                inputs = {key: new.get(each, each) for key, each in old.inputs.items()}
                with self.at("derive", name):
                    other.derived[name] = new[old] = other._computed(old.expression, name, inputs)
        changed = [name for name in self._identifiers if self.variable(name) in new]
        other._identifiers = {name: ids for name, ids in self._identifiers.items() if name not in changed}
        other._identifiers |= {name: other.variable(name).column.categories() for name in changed}
        return other

    def with_added(self, values: Mapping[str, Floats]) -> "Columns":
        other = copy(self)
        added = {
            name: Variable(Column(each, name=name, origin=self.origin), is_added=True) for name, each in values.items()
        }
        other.derived = self.derived | added
        return other

    def _cleaned(self, name: str, *, merge_case: bool) -> Column:
        read = self.source.column(name)
        origin = replace(read.origin or self.origin, missing_key=self.origin.missing_key)
        read = replace(read, origin=origin, exact_case=self.spec.case_sensitive)
        declared = self._missing.get(name, [])
        column = without_codes(read, [answer for entries in declared for answer in entries.answers])
        for entries in declared:
            entries.check(read, column)
        if column.values is not read.values:
            self.source.set_aside(name)
        if merge_case and column.kind == "text":
            column = merge_spellings(column, self.remarks)
        column = with_non_answers(column, self.remarks.warn)
        return self._impute(column, self._imputed[name]) if name in self._imputed else column

    def identifiers(self, name: str) -> Integers:
        """Number the distinct values of a column of identifiers, in which letter case always counts."""
        return self._identified(name)[0]

    def identities(self, name: str) -> Any:
        """Each row's identifier as it is written, or "", by which rows of two datasets can be matched."""
        positions, names = self._identified(name)
        return np.array([*names, ""])[positions]

    def _identified(self, name: str) -> tuple[Integers, tuple[str, ...]]:
        if name not in self._identifiers:  # Kept, since a worker is not sent the source.
            derived = self._derived(name)
            column = derived.column if derived else self._cleaned(self._source_name(name), merge_case=False)
            column = self.source.as_written(column, copied(derived) if derived else column.name)
            self._identifiers[name] = replace(column, is_named_by_code=True).categories()
        return self._identifiers[name]

    def _impute(self, column: Column, filling: Answer) -> Column:
        gaps = np.isnan(column.values)
        if filling == "mean":
            column, code = self._with_mean(column, gaps)
            self._mean_filled[column.name] = int(gaps.sum())
        else:
            column, code = with_answer(column, filling)
            column = with_levels(column, [code])
        mean = "its weighted mean" if self.spec.weight else "its mean"
        spelt = column.spell(code) if filling != "mean" or column.kind == "date" else f"{code:.5g}"
        filled = f"{mean}, {spelt}," if filling == "mean" else spelt
        text = f"{column.name} is imputed as {filled} in {counted(gaps.sum(), 'row')}."
        self.remarks.assume(text, "impute.filled", f"impute.{column.name}", self.name, rows=gaps.sum())
        return replace(column, values=np.where(gaps, code, column.values))

    def warn_of_means(self, names: Iterable[str], role: str) -> None:
        """A mean can stand in for a control. In an outcome or a treatment it blurs the very difference sought."""
        for filled, count in self._mean_filled.items():
            source = [self._read[filled]]
            if count > 0.01 * self.source.size and any(
                self.variable(x, or_parameter=True).depends_on(source) for x in names
            ):
                self.remarks.warn(
                    f"{filled} is imputed as its mean in {counted(count, 'row')}, and {role} rests on it. That shrinks "
                    f"an effect and its error. Take it out of data.{self.name}.impute, so that those rows are dropped.",
                    "impute.mean-blurs-effect",
                    f"impute.{filled}",
                    rows=count,
                )

    def _with_mean(self, column: Column, gaps: Mask) -> tuple[Column, float]:
        if column.kind in ("text", "flag"):
            numbers = column.numbers()
            column = replace(column, values=numbers, kind="number", levels=(), labels={})
        values = column.values if column.kind == "date" else column.numbers()
        weights = self._weights_of_means[~gaps]
        if not weights.sum() > 0:
            raise StudyError(
                f"{column.name} has no values to take a mean of. Impute a value instead.", "impute.no-values"
            )
        mean = float(np.average(values[~gaps], weights=weights))
        if gaps.any() and nature_of(column).startswith("category"):
            is_share = len(np.unique(values[~gaps])) <= 2  # Between two codes, a mean is a share and a line is right.
            self.remarks.warn(
                f"{column.name} is a category, so its mean of {mean:.5g} is none of its answers"
                f"{'' if is_share else ', and counts as a level of its own'}. Give data.{self.name}.impute one of "
                "its codes, or a new code for the missing.",
                "impute.mean-of-category",
                f"impute.{column.name}",
                mean=mean,
            )
            column = replace(column, labels={}) if is_share else with_levels(column, [mean])
        return replace(column, is_named_by_code=True), mean

    @cached_property
    def _weights_of_means(self) -> Floats:
        """Weight x frequency. They may be derived, even from imputed columns, so they are prepared apart."""
        names = [name for name in (self.spec.weight, self.spec.frequency) if name]
        weights, columns = np.ones(self.source.size), self
        if any(find_name(name, [*self.spec.derive, *self.spec.impute]) for name in names):
            unweighted = self.spec.model_copy(update={"weight": None, "frequency": None})
            columns = Columns(self.name, unweighted, self.source, self._parameters, self._tree)
            columns.prepare(Collector())
        for name in names:
            with suppress(StudyError):  # The dataset refuses a faulty weight, in its own place.
                weights = weights * np.nan_to_num(columns.amounts(name))
        return weights

    def amounts(self, name: str | None) -> Floats:
        if name is None:
            return np.ones(self.source.size)
        column = self.variable(name).column
        amounts = column.numbers()
        if (faulty := (amounts < 0) | np.isinf(amounts)).any():
            complaint = f"which cannot be a weight or a frequency. Correct it, or list it {column.missing_key}."
            column.refuse(faulty, complaint, "data.invalid-value")
        return amounts


def like(pattern: str, names: Iterable[str]) -> list[str]:
    """Those that a pattern with * matches."""
    glob = fold(pattern).replace("[", "[[]").replace("?", "[?]")
    return [name for name in names if "*" in pattern and fnmatchcase(fold(name), glob)]


def copied(variable: Variable) -> str | None:
    """The name of the file's column that this is, even if `derive` has renamed it. None if it is computed."""
    while variable.expression and variable.expression.text.strip("`() ") in variable.inputs:
        (variable,) = variable.inputs.values()
    return None if variable.expression or not variable.column.values.ndim else variable.column.name


@coded("data.unknown-answer")
def with_answer(column: Column, answer: Answer) -> tuple[Column, float]:
    """The stored value for an answer, and the column with that level added if it is new text."""
    if codes := column.codes(answer):
        widened = column.kind == "flag" and codes[0] not in (0, 1)
        return (replace(column, kind="number") if widened else column), codes[0]
    if column.kind == "date":
        raise StudyError(f'{column.name} holds dates, not {answer!r}. Write a date such as "2020-01-31".')
    if column.kind != "text":
        raise StudyError(
            f"{column.name} holds numbers, not {answer!r}.{suggest(shown(answer), column.labels.values())}"
        )
    return replace(column, levels=(*column.levels, shown(answer))), float(len(column.levels))


def deciding(condition: Column) -> Column:
    """A condition on which rows are kept. A row that it leaves out needs no answer."""
    return replace(condition, non_answers=tuple(each.within(condition.values == 1) for each in condition.non_answers))
