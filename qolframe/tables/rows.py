"""A table in a stage, such as cohorts: rows in the spec, or the name of a dataset."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Annotated, Any, Self, TypeVar, get_args

import numpy as np
from pydantic import Discriminator, Field, Tag, ValidationError, field_validator, model_validator

from qolframe.arrays import Floats, Mask
from qolframe.column import as_number
from qolframe.remarks.errors import StudyError
from qolframe.spec.settings import ColumnName, Settings, types_in
from qolframe.tables.row_labels import band_of, is_unknown


def _shape(given: Any) -> str:
    return "mapping" if isinstance(given, dict | Settings) else "rows" if isinstance(given, list | tuple) else "name"


_Columns = Annotated[
    Annotated[ColumnName, Tag("name")]
    | Annotated[list[ColumnName], Field(min_length=1), Tag("rows")]
    | Annotated[dict[str, ColumnName], Field(min_length=1), Tag("mapping")],
    Discriminator(_shape),
]


class TableSource(Settings):
    """A dataset as a table, with the columns and the ages that its keepers use."""

    data: str = Field(description="In place of rows: the dataset that has them.")
    columns: dict[str, _Columns] = Field(
        {}, description="With `data`: the column of each key. A count may have one for each sex, band or condition."
    )
    ages: dict[str, Annotated[float, Field(ge=0, le=150)]] = Field(
        {}, description="With `data`: the age that stands for a band. By default, its middle."
    )

    @field_validator("ages", mode="wrap")
    @classmethod
    def _one_age_each(cls, given: Any, validated: Callable[[Any], dict[str, float]]) -> dict[str, float]:
        try:
            return validated(given)
        except ValidationError:
            for key, text in given.items() if isinstance(given, dict) else ():
                if isinstance(text, str) and as_number(text) is None and (band_of(text) or is_unknown(text)):
                    remedy = "Give the one age that stands for the band, such as 2.5 for 0-4."
                    if is_unknown(text):
                        remedy = f"If those ages are unknown, list {key} under the dataset's `missing` instead."
                    raise StudyError(f"{text} is not one age. {remedy}", setting=str(key)) from None
            raise

    @model_validator(mode="after")
    def _one_wide(self) -> Self:
        for at, key in enumerate(self.wide):
            if at or key not in ("count", "share"):
                raise StudyError("only the count can have several columns. Name one.", setting=f"columns.{key}")
        return self

    @property
    def wide(self) -> dict[str, Mapping[str, str]]:
        """The keys that have several columns, and those by what they count."""
        several = {key: names for key, names in self.columns.items() if not isinstance(names, str)}
        return {key: x if isinstance(x, dict) else dict(zip(x, x, strict=True)) for key, x in several.items()}


_Row = TypeVar("_Row", bound=Settings)
RowsOf = Annotated[
    Annotated[list[_Row], Field(min_length=1), Tag("rows")]
    | Annotated[str, Tag("name")]
    | Annotated[TableSource, Tag("mapping")],
    Discriminator(lambda given: "name" if isinstance(given, str) else _shape(given).replace("name", "rows")),
]


class Rows(ABC):
    """The columns of a table, whichever way it was given."""

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def numbers(self, key: str) -> Floats:
        """A value for each row, NaN where there is none, after any axis of draws."""

    def nominal(self, key: str) -> Floats:
        """Like `numbers`, but as on the full sample, for names that must not change from draw to draw."""
        return self.numbers(key)

    @abstractmethod
    def texts(self, key: str) -> tuple[str, ...]:
        """A text for each row, "" where there is none."""

    def bands(self) -> tuple[str, ...]:
        """The band that each row's `age` stands for, as it is written, or "" for an exact age."""
        return ("",) * len(self)

    def with_open_bands(self, age_of: Callable[[str, float, str], float | None]) -> "Rows":
        """These rows, with an age for each band such as 65+ from its label, its start and the row's sex.

        Without one, asking for the ages of such rows is refused.
        """
        return self

    def require(self, holds: Mask, key: str, complaint: str) -> None:
        """Refuse the first row in which `holds` is false, in any draw, naming its place and `key`."""
        if not holds.all():
            self._refuse(int(np.argmin(holds.reshape(-1, len(self)).all(axis=0))), key, complaint)

    @abstractmethod
    def _refuse(self, row: int, key: str, complaint: str) -> None: ...


class InlineRows(Rows):
    def __init__(self, setting: str, rows: Sequence[Settings], as_written: Sequence[Settings]) -> None:
        self._setting, self._rows, self._as_written = setting, rows, as_written

    def nominal(self, key: str) -> Floats:
        return np.array([getattr(row, key) for row in self._as_written], dtype=float)

    def __len__(self) -> int:
        return len(self._rows)

    def numbers(self, key: str) -> Floats:
        values = [np.nan if (value := getattr(row, key)) is None else value for row in self._rows]
        if any(isinstance(value, np.ndarray) for value in values):
            return np.stack(np.broadcast_arrays(*values), axis=-1).astype(float)
        return np.array(values, dtype=float)

    def texts(self, key: str) -> tuple[str, ...]:
        return tuple(getattr(row, key) or "" for row in self._rows)

    def _refuse(self, row: int, key: str, complaint: str) -> None:
        raise StudyError(f"{key} {complaint}", "table.invalid-value", setting=f"{self._setting}.{row}.{key}")


def is_number(annotation: Any) -> bool:
    return any(each in (float, int) for each in types_in(annotation))


def row_model(annotation: Any) -> type[Settings] | None:
    """The model in a `RowsOf[model]`, which may be one of several types that a setting takes."""
    arguments = get_args(annotation)
    if any(isinstance(each, Tag) and each.tag == "rows" for each in arguments):
        model: type[Settings] = get_args(arguments[0])[0]
        return model
    return next(filter(None, map(row_model, arguments)), None)
