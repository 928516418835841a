"""The results of a run."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from qolframe.report.files import drawn_files
from qolframe.report.summary import Record, answer_sentence, exhibit_tables
from qolframe.results import folder as output
from qolframe.results.long_table import from_csv, to_csv
from qolframe.words import printable


class Results:
    """What `run` and `load` return. `table` is results.csv as a frame."""

    def __init__(self, table: pd.DataFrame, record: Record, files: Mapping[str, str]) -> None:
        self.table = table
        self._table = table.copy()  # What is saved does not follow changes to `table`.
        self._record, self._files = record, dict(files)

    @property
    def answer(self) -> str:
        """The answer of the base case, in a sentence."""
        return answer_sentence(self._record)

    @property
    def warnings(self) -> list[str]:
        return list(self._record["warnings"])

    @property
    def assumptions(self) -> list[str]:
        """What was chosen for the user, such as which terms are categories."""
        return list(self._record["assumptions"])

    @property
    def record(self) -> dict[str, Any]:
        """A copy of run.json."""
        copy: dict[str, Any] = json.loads(json.dumps(self._record))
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
        """Write the output folder, whole or not at all. Only a folder that qolframe wrote is ever replaced."""
        output.check_destination(Path(folder))
        files = {name: text.encode(errors="replace") for name, text in self._files.items()}
        files["results.csv"] = to_csv(self._table).encode(errors="replace")
        files |= drawn_files(self._table, self._record)
        return output.replace_folder(
            Path(folder), files, lambda hashes: _as_json({**self._record, "files": hashes}).encode(errors="replace")
        )

    def __repr__(self) -> str:
        return printable(f"<Results of {self._record['title'] or 'a study'}: {self.answer}>")

    def _repr_html_(self) -> str:
        from qolframe.report.html import render_notebook

        return render_notebook(self._table, self._record)


def _as_json(record: Record) -> str:
    """Indented for people, except for the long lists of numbers in charts."""

    def write(value: Any, indent: str) -> str:
        inner = indent + " "
        if isinstance(value, dict) and value:
            lines = (f"{inner}{write(key, inner)}: {write(item, inner)}" for key, item in value.items())
            return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
        if isinstance(value, list) and value and isinstance(value[0], dict):
            return "[\n" + ",\n".join(inner + write(item, inner) for item in value) + f"\n{indent}]"
        return json.dumps(value, ensure_ascii=False, allow_nan=False)

    return write(record, "") + "\n"


def load(folder: str | os.PathLike[str]) -> Results:
    """Read back an output folder."""
    path = Path(folder)
    record, texts = output.read_folder(path)
    record.setdefault("assumptions", [])
    return Results(from_csv(texts.pop("results.csv"), str(path / "results.csv")), record, texts)
