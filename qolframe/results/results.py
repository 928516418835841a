"""The results of a run."""

import json
import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from qolframe.arrays import Floats
from qolframe.plugin.document import Format
from qolframe.record.models import Record
from qolframe.record.run_json import as_dict
from qolframe.registry.plugins import Registry
from qolframe.remarks.errors import MachineError, error_of
from qolframe.remarks.remark import Remark
from qolframe.remarks.words import printable
from qolframe.report.composition import compose
from qolframe.report.material import Material, exhibit_tables
from qolframe.report.numbering import numbered
from qolframe.report.sections.answer import answer_sentence
from qolframe.report.sections.first_page import first_page
from qolframe.results import folder as output
from qolframe.results.drawing import Formats, drawn_files, handed_over, none_installed
from qolframe.results.draws import frame_of, stored_draws
from qolframe.results.long_table import from_csv, to_csv


@dataclass(frozen=True)
class Headline:
    """The figure that answers a study. `low` and `high` are None if it has no interval."""

    estimate: float
    low: float | None
    high: float | None
    unit: str
    quantity: str


class Results:
    """What `run` and `load` return. `table` is results.csv as a frame."""

    def __init__(
        self,
        table: pd.DataFrame,
        record: Record,
        files: Mapping[str, str],
        draws: Mapping[str, Floats] | None = None,
        formats: Formats | None = None,
    ) -> None:
        self.table = table
        self._table = table.copy()  # What is saved does not follow changes to `table`.
        self._record, self._files = record, dict(files)
        self._draws, self._formats = draws, formats or {}

    @property
    def answer(self) -> str:
        """The answer of the base case, in a sentence."""
        return answer_sentence(Material(self._table, self._record))

    @property
    def headline(self) -> Headline | None:
        """The answer of the base case, in numbers. None if the study has no single answer."""
        answer = self._record.base.answer
        return Headline(answer.row.value, answer.low, answer.high, answer.unit, answer.quantity) if answer else None

    @property
    def draws(self) -> pd.DataFrame:
        """A row for each draw, and a column for each figure that varies. A stored folder has only the answers."""
        if self._draws is None:
            return frame_of(stored_draws(self._files.get("draws.csv", ""), self._record))
        return frame_of(self._draws)

    @property
    def charts(self) -> dict[str, Any]:
        """The charts of the report by title. Jupyter shows each, and all of them together."""
        figures = handed_over(compose(Material(self._table, self._record)).figures)
        for each in self._last_format_first():
            if (charts := each.charts(figures)) is not None:
                return charts
        raise error_of([none_installed(Registry(), "There are no charts")], MachineError)

    @property
    def remarks(self) -> list[Remark]:
        """The warnings, assumptions and notes, each with its `voice`, `code`, `path`, `text` and `figures`."""
        return deepcopy(self._record.remarks)

    @property
    def warnings(self) -> list[str]:
        return list(self._record.warnings)

    @property
    def assumptions(self) -> list[str]:
        """What was chosen for the user, such as which terms are categories."""
        return list(self._record.assumptions)

    @property
    def record(self) -> dict[str, Any]:
        """A copy of run.json."""
        copy: dict[str, Any] = json.loads(json.dumps(as_dict(self._record)))
        return copy

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The methods' own tables by title, such as Balance, with the first scenario that has each."""
        return {title: pd.DataFrame(columns) for title, (columns, _) in exhibit_tables(self._record).items()}

    @property
    def files(self) -> dict[str, str]:
        """The text of the further files of the output folder, such as value_set.yaml, by name."""
        return dict(self._files)

    def save(self, folder: str | os.PathLike[str]) -> Path:
        """Write the output folder, whole or not at all. Only a folder that qolframe wrote is ever replaced.

        If a format fails, the folder is written without its files, and then a `StudyError` says so.
        """
        _, failures = self._write(Path(folder))
        if failures:
            raise error_of(failures, MachineError)
        return Path(folder)

    def _write(self, folder: Path) -> tuple[list[Path], list[Remark]]:
        """Return the files that were drawn, and the failures of formats."""
        output.check_destination(folder)
        files = {name: text.encode(errors="replace") for name, text in self._files.items()}
        files["results.csv"] = to_csv(self._table).encode(errors="replace")
        drawn, failures = self._drawn()
        return output.replace_folder(folder, files, drawn, self._record), failures

    def _drawn(self) -> tuple[dict[str, bytes], list[Remark]]:
        return drawn_files(Material(self._table, self._record), self._formats, self._files)

    def _last_format_first(self) -> Iterator[Format]:
        """So that those given to `run` come before the installed ones."""
        for kind in reversed({**Registry().formats, **self._formats}):
            with suppress(Exception):  # Saving tells of a format that fails.
                yield kind()

    def __repr__(self) -> str:
        return printable(f"<Results of {self._record.title or 'a study'}: {self.answer}>")

    def _repr_html_(self) -> str | None:
        page = handed_over([self._record.title, numbered(first_page(Material(self._table, self._record)))])
        return next(filter(None, (each.notebook(*page) for each in self._last_format_first())), None)


def load(folder: str | os.PathLike[str]) -> Results:
    """Read back an output folder."""
    path = Path(folder)
    record, texts = output.read_folder(path)
    return Results(from_csv(texts.pop("results.csv"), record.axes, str(path / "results.csv")), record, texts)
