"""Which columns a scenario needs of each dataset."""

from collections.abc import Iterator
from typing import Any

from qolframe.data.readers import Needs
from qolframe.engine.plan.planner import Part, Plan
from qolframe.plugin import OutcomeMethod
from qolframe.remarks.words import fold
from qolframe.spec.data_spec import DataSpec
from qolframe.spec.formula import parse_formula
from qolframe.spec.settings import DATA_TEXT, Formula, Settings, children, names_in, walk
from qolframe.stages.table import OUTCOME
from qolframe.tables.rows import TableSource, is_number, row_model


def needs_of(name: str, spec: DataSpec, plan: Plan) -> Needs:
    """The columns of its files, that is, without those that `derive` makes and without parameters."""
    asked = [*(names_in(spec.where) if spec.where else ()), spec.weight, spec.frequency, spec.strata, spec.cluster]
    asked.append(spec.fpc)
    identifiers: list[str | None] = [spec.strata, spec.cluster]
    optional: list[str] = []
    if spec.imputation:
        asked += [*spec.imputation.predictors_used, *spec.imputation.by]
        optional += spec.imputation.columns
    categories: list[str] = []
    first = next(iter(plan.study.data), name)
    for part in plan.parts:
        own = data_of(part, plan, first)
        for path, data, text in column_settings(part.method, own):
            if data == name and text:
                asked += names_in(text)
                categories += _categories(path, text)
        identifiers.append(part.method.linked_units().get(name))
        if own == name:
            optional += _at_visits(part.method)
            identifiers.append(part.method.resampling_unit())
            # A plugin may name a column in a key of plain text, which cannot be told from its other keys.
            fields = type(part.method).model_fields
            optional += [
                value
                for key, value in children(part.method)
                if key != "data" and isinstance(value, str) and fields[str(key)].annotation in (str, str | None)
            ]
        for model, source in _tables(part, name):
            mapped, is_wide = (source.columns, bool(source.wide)) if source else ({}, False)
            for key, field in model.model_fields.items():
                if isinstance(column := mapped.get(key, key), str):
                    (asked if field.is_required() and not is_wide else optional).append(column)
                    identifiers += [] if is_number(field.annotation) else [column]

    required = [*spec.impute, *(each for each in spec.missing if "*" not in each)]
    made: set[str] = set()
    for derived, text in spec.derive.items():
        required += [each for each in names_in(text) if fold(each) not in made and each not in plan.parameters]
        made.add(fold(derived))
    made.update(map(fold, added_columns(plan)))
    required += [each for each in asked if each and fold(each) not in made and each not in plan.parameters]
    no_answers = [code for codes in spec.missing.values() for code in codes if isinstance(code, str)]
    return Needs.of(required, optional, filter(None, identifiers), categories, no_answers)


def added_columns(plan: Plan) -> list[str]:
    """Those that the outcome makes for later stages."""
    return [name for x in plan.parts if isinstance(x.method, OutcomeMethod) for name in x.method.added_columns()]


def _at_visits(method: object) -> Iterator[str]:
    for key, suffixes in method.visit_suffixes().items() if isinstance(method, OutcomeMethod) else ():
        for _, _, text in column_settings(dict(children(method))[key], ""):
            for name in names_in(text) if text else ():
                yield from [name, *(f"{name}{gap}{each}" for each in suffixes for gap in ("_", ""))]


def data_of(part: Part, plan: Plan, first: str) -> str:
    outcome = next((each.method for each in plan.parts if each.stage is OUTCOME), None)
    return getattr(part.method, "data", None) or getattr(outcome, "data", None) or first


def column_settings(value: object, data: str, path: tuple[Any, ...] = ()) -> Iterator[tuple[tuple[Any, ...], str, Any]]:
    """Each setting that names a dataset or columns, with the dataset that it refers to."""
    if isinstance(value, Settings) and isinstance(own := getattr(value, "data", None), str):
        data = own
        yield (*path, "data"), data, None
    if isinstance(value, DATA_TEXT):
        yield path, data, value
    by_visit = value.visit_suffixes() if isinstance(value, OutcomeMethod) else {}
    for key, child in children(value):
        if key not in by_visit:
            yield from column_settings(key, data, (*path, key))
            yield from column_settings(child, data, (*path, key))


def _categories(path: tuple[Any, ...], text: Any) -> list[str]:
    if isinstance(text, Formula):
        return [name for each in parse_formula(text).used if each.transform == "C" for name in each.expression.names]
    return list(names_in(text)) if "by" in path else []


def _tables(part: Part, name: str) -> Iterator[tuple[type[Settings], TableSource | None]]:
    """The model of a row, and any mapping of its keys to columns, for each `RowsOf` setting that names this dataset."""
    for _, settings in walk(part.method):
        for key, value in children(settings) if isinstance(settings, Settings) else ():
            source = value if isinstance(value, TableSource) else None
            is_named = source.data == name if source else isinstance(value, str) and value == name
            if is_named and (model := row_model(type(settings).model_fields[str(key)].annotation)):
                yield model, source
