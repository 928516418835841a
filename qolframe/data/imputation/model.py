"""The model by which a dataset's gaps are filled, and the values that it gives."""

import hashlib
import pickle
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from qolframe import limits
from qolframe.arrays import Floats, Integers, Mask
from qolframe.column import Column, as_number
from qolframe.data.dataset import Dataset
from qolframe.data.imputation.chained_equations import Target, impute
from qolframe.data.prepare.columns import Variable
from qolframe.data.prepare.dependence import sources_of
from qolframe.data.sample import complete, sample_of
from qolframe.data.selection import selection_of
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.remark import Voice, dotted
from qolframe.remarks.words import counted, listed
from qolframe.spec.data_spec import ImputationSpec
from qolframe.spec.expression import parse_expression
from qolframe.spec.settings import names_in
from qolframe.spec.value_labels import nature_of

_MOST_ANSWERS = 50
_CHAINS, _CELLS = 20, 1_000_000  # So many chains advance together, or as many as fill so many cells.
_FEW_DONORS = 10


@dataclass(frozen=True, eq=False)
class Group:
    """Rows that are imputed from each other."""

    name: str
    rows: Integers
    targets: Sequence[Target]
    predictors: Floats

    @property
    def width(self) -> int:
        return int(self.predictors.shape[1] + sum(target.terms().shape[1] for target in self.targets))


class Donors:
    """Whose value fills each gap. A completed dataset depends only on the model, the seed and its number."""

    def __init__(self, groups: Sequence[Group], iterations: int, seed: int) -> None:
        self.groups, self.iterations, self.seed = groups, iterations, seed
        self._batches: dict[int, list[Integers]] = {}
        self._chains = int(np.clip(_CELLS // max(len(x.rows) * (x.width + 1) for x in groups), 1, _CHAINS))
        by_group = [[x.rows[np.isnan(target.values)] for target in x.targets] for x in groups]
        self.gaps: list[Integers] = [np.concatenate(each) for each in zip(*by_group, strict=True)]

    def of(self, number: int) -> list[Integers]:
        """For each column, a row of the data for each of its `gaps`."""
        batch, chain = divmod(number, self._chains)
        if batch not in self._batches:
            random = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(batch,)))
            by_group = [
                [x.rows[each] for each in impute(x.targets, x.predictors, self._chains, self.iterations, random)]
                for x in self.groups
            ]
            self._batches[batch] = [np.hstack(each).astype(np.int32) for each in zip(*by_group, strict=True)]
        return [each[chain] for each in self._batches[batch]]


class Imputation:
    """A dataset's `imputation`, checked against its data. `values` gives each completed dataset."""

    @coded("imputation.unusable-column")
    def __init__(self, data: Dataset, spec: ImputationSpec, seed: int, known: dict[bytes, Donors]) -> None:
        """`data` still has its gaps. `known` has the donors of the run's other datasets, which equal models share."""
        self._data, self._spec, self.count = data, spec, spec.count
        limits.enforce("imputations", spec.count, f"the study asks for {spec.count:,} imputations")
        self._variables = dict.fromkeys(self._named("columns", spec.columns))
        self.columns = [each.column for each in self._variables]
        self._refuse_design()
        with data.columns.at("imputation"):
            self._given = [*self._settled("by", spec.by), *self._settled("predictors", spec.predictors_used)]
            groups = self._groups()
        model = groups, spec.iterations, seed
        self._donors = donors = known.setdefault(hashlib.sha256(pickle.dumps(model)).digest(), Donors(*model))
        self._shifts = self._read_shifts()
        self.modelled = {x.column.name for each in [*self._variables, *self._given] for x in sources_of(each)}
        self.filled = {x.name: gaps for x, gaps in zip(self.columns, donors.gaps, strict=True) if len(gaps)}
        self._describe(groups)

    def values(self, number: int) -> dict[str, Floats]:
        """The columns that had gaps, as they are in one completed dataset."""
        found = {}
        for column, gaps, donors in zip(self.columns, self._donors.gaps, self._donors.of(number), strict=True):
            if len(gaps):
                found[column.name] = values = column.values.copy()
                values[gaps] = values[donors] + self._shifts.get(column.name, 0.0)
        return found

    def _named(self, key: str, written: Iterable[str]) -> list[Variable]:
        columns = self._data.columns
        with columns.at("imputation", key):
            found = [columns.read(name) for each in written for name in columns.matching(each)]
            for variable in found:
                if key != "columns" and variable not in self._variables:
                    raise StudyError(f"{variable.column.name} is not imputed. Add it to `columns`, or remove it here.")
                if any(columns.read(name) is variable for name in self._data.spec.impute):
                    raise StudyError(f"{variable.column.name} is also under `impute`. Keep it in one place.")
        return found

    def _refuse_design(self) -> None:
        data, spec = self._data, self._data.spec
        with data.columns.at("imputation"):
            if spec.frequency:
                text = "each person is imputed alone, so rows cannot have a `frequency`. Give each a row."
                raise StudyError(text, "imputation.has-frequency")
            for key in ("weight", "strata", "cluster", "fpc"):
                if (name := getattr(spec, key)) and data.columns.variable(name).depends_on(self._variables):
                    raise StudyError(f"{name} is the design's `{key}`, which is not imputed. Take it out of `columns`.")

    def _settled(self, key: str, names: Iterable[str]) -> list[Variable]:
        """Columns that must be known before the imputation."""
        with self._data.columns.at("imputation", key):
            found = [self._data.columns.variable(name, or_parameter=True) for name in names]
            for each in found:
                if each.depends_on(self._variables):
                    remedy = " The imputed columns predict each other already." * (key == "predictors")
                    raise StudyError(f"{each.column.name} is imputed, or rests on what is.{remedy} Take it out here.")
        return found

    def _targets(self) -> list[Target]:
        unordered, ordered = (self._named(key, getattr(self._spec, key)) for key in ("categories", "ordinal"))
        targets = []
        self.taken_as_numbers: set[str] = set()  # Though nobody has said that their answers have an order.
        for variable in self._variables:
            column = variable.column
            if column.kind == "text" and variable in ordered:
                raise StudyError(f"{column.name} holds words, which have no order. Take it out of `ordinal`.")
            is_labelled = column.kind == "number" and nature_of(column).startswith("category")
            if column.kind == "text" or variable in unordered or (is_labelled and variable not in ordered):
                targets.append(Target(_by_frequency(column), True))
            else:
                targets.append(Target(column.values if column.kind == "date" else column.numbers(), False))
                if variable not in ordered and len(column.distinct()) > 2:
                    self.taken_as_numbers.add(column.name)
        return targets

    def _groups(self) -> list[Group]:
        data, spec, targets = self._data, self._spec, self._targets()
        everyone = sample_of(data, np.arange(data.source.size))
        sample, lacking = complete(everyone, [*spec.by, *filter(None, [spec.predictors])], None)
        rows = selection_of(sample).rows
        has_gap = np.any([np.isnan(target.values) for target in targets], axis=0)
        if unfilled := int(has_gap[np.setdiff1d(data.rows, rows)].sum()):
            reasons = listed((each.text for each in lacking), "or", 3)
            text = f"the gaps of {counted(unfilled, 'row')} are not imputed, because {reasons}."
            text += " Move that to the imputation's `columns`."
            self._say("warning", text, "imputation.rows-not-filled", rows=unfilled)
        cells = len(rows) * sum(len(np.unique(x.values)) if x.is_category else 1 for x in targets)
        matrix = sample.design(spec.predictors or "1", allow_collinear=True).matrix[:, 1:]
        cells += len(rows) * matrix.shape[1]
        limits.enforce("design_cells", cells, f"the imputation makes a matrix of {cells:,} values")
        positions, names = sample.groups(spec.by)
        groups = []
        for at, name in enumerate(names):
            own, where = rows[positions == at], listed(f"{key} is {level}" for key, level in name.items())
            parts = [Target(target.values[own], target.is_category) for target in targets]
            groups.append(Group(where and f" where {where}", own, parts, matrix[positions == at].toarray()))
            for column, part in zip(self.columns, parts, strict=True):
                if np.isnan(part.values).all():
                    remedy = "Take it out of `columns`" + ", or impute larger groups with `by`" * bool(name)
                    raise StudyError(f"{column.name} has no value{groups[-1].name} to impute from. {remedy}.")
        self._is_category = [target.is_category for target in targets]
        return groups

    def _read_shifts(self) -> dict[str, Floats]:
        columns, shifts = self._data.columns, dict[str, Floats]()
        for written, text in self._spec.shift.items():
            self._settled("shift", names_in(text))
            for variable in self._named("shift", [written]):
                at, name = list(self._variables).index(variable), variable.column.name
                with columns.at("imputation", "shift", written):
                    if self._is_category[at] or variable.column.kind == "flag" or name in shifts:
                        raise StudyError(
                            f"{name} is {'shifted twice' if name in shifts else 'no number'}. Leave it out."
                        )
                    amount = columns.derive(parse_expression(text), str(text)).column.take(self._donors.gaps[at])
                    if (unknown := ~np.isfinite(amount.numbers())).any():
                        amount.refuse(unknown, f"where {name} is imputed. Guard it with if_else().")
                shifts[name] = amount.numbers()
                if shifts[name].any():
                    mean = shifts[name].mean()
                    said = f"imputed values of {name} are shifted by {text}, which is {mean:.4g} on average."
                    self._say("assumption", said, "imputation.shifted", f"shift.{written}", mean=mean)
        return shifts

    def _say(self, voice: Voice, text: str, code: str, key: str = "", **figures: float) -> None:
        self._data.remarks.say(voice, text, code, dotted("imputation", key), self._data.name, **figures)

    def _describe(self, groups: Sequence[Group]) -> None:
        data, spec = self._data, self._spec
        if not self.filled:
            self._say("note", "the columns under `imputation` have no gaps to fill.", "imputation.no-gaps", "columns")
            return
        gaps = listed((f"{name} ({len(rows):,})" for name, rows in self.filled.items()), most=12)
        text = (
            f"the gaps in {gaps} are imputed {self.count:,} times by predictive mean matching, from the "
            f"other `columns`{f' and {spec.predictors}' if spec.predictors else ''}"
            f"{f', apart for each {listed(spec.by)}' if spec.by else ''}"
            f"{', in all rows before `where`' if data.spec.where else ''}. Given those, they are taken to be missing "
            f"at random{', but for the shift' if any(map(np.any, self._shifts.values())) else ''}."
        )
        self._say("assumption", text, "imputation.missing-at-random", count=self.count)
        if kinds := [x.name for x, is_one in zip(self.columns, self._is_category, strict=True) if is_one]:
            text = f"the imputation takes the answers of {listed(kinds, most=12)} as unordered."
            self._say("assumption", text, "imputation.unordered-answers", "ordinal")
        design = [x for x in (data.spec.weight, data.spec.strata, data.spec.cluster) if x and x not in self.modelled]
        if design:
            text = f"the imputation ignores {listed(design)}. `predictors` can hold the design."
            self._say("assumption", text, "imputation.ignores-design", "predictors")
        thin = [
            f"{column.name}{group.name} ({counted(known, 'value')} for {counted(width, 'term')})"
            for group, width in ((each, each.width) for each in groups)
            for column, target in zip(self.columns, group.targets, strict=True)
            if (known := int(np.isfinite(target.values).sum())) < min(len(group.rows), max(_FEW_DONORS, 1.5 * width))
        ]
        if thin:
            wide = [x.column.name for x in self._given if len(x.column.levels) > _MOST_ANSWERS]
            cause = f" Each answer of {listed(wide)} is a term of its own." if wide else ""
            text = (
                f"there is little to impute from for {listed(thin, most=3)}, so imputed values may be "
                f"mostly noise.{cause} Give the imputation fewer `predictors` or `columns`, larger groups with "
                "`by`, or list ordered answers under `ordinal`."
            )
            self._say("warning", text, "imputation.few-donors")


def _by_frequency(column: Column) -> Floats:
    """Codes for the answers, from 0 for the commonest."""
    positions, names = column.categories()
    is_known: Mask = positions >= 0
    if column.kind == "text" and not column.labels:
        is_number = np.array([as_number(name) is not None for name in names], dtype=bool)[positions[is_known]]
        if is_number.any() and is_number.mean() > 0.5:
            column.numbers()  # A stray word among numbers is refused with its row.
    if len(names) > _MOST_ANSWERS:
        raise StudyError(
            f"{column.name} has {len(names):,} answers, too many for a category. Take it out of `columns`."
        )
    ranks = np.argsort(np.argsort(-np.bincount(positions[is_known], minlength=1), kind="stable"))
    return np.where(is_known, ranks[positions], np.nan)
