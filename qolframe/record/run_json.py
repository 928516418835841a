"""Reading and writing run.json."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import ValidationError

from qolframe.record.models import Record
from qolframe.record.upgrade import Json, upgrade
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Remark, dotted


def read_record(given: Json, place: str = "run.json") -> Record:
    try:
        upgrade(copy := json.loads(json.dumps(given, allow_nan=False)))
        record = Record.model_validate(copy)
    except ValidationError as error:
        fault = error.errors()[0]
        cause = str(fault["ctx"]["error"]) if not fault["loc"] else f"`{dotted(*fault['loc'])}`: {fault['msg'].lower()}"
    except KeyError as error:
        cause = f"it lacks {error}"
    except (AttributeError, IndexError, RecursionError, TypeError, ValueError):
        cause = "a key has the wrong kind of value"
    else:
        record._as_read = given | {"assumptions": record.assumptions}
        return record
    raise damaged(cause, place)


def damaged(cause: str, place: str) -> StudyError:
    text = f"this is no longer as qolframe wrote it ({cause}). Run the study again."
    return StudyError(text, "output.damaged", place=place)


def as_dict(record: Record) -> Json:
    """One that was read stays as it was: it keeps unknown keys, and the upgrade's guesses are never written down."""
    return record._as_read or record.model_dump(by_alias=True, exclude_unset=True, warnings=False)


def with_warnings(record: Record, more: Sequence[Remark]) -> Record:
    if not more:
        return record
    texts, remarks = [*record.warnings, *(each.text for each in more)], [*record.remarks, *more]
    added = record.model_copy(update={"warnings": texts, "remarks": remarks})
    added._as_read = as_dict(record) | added.model_dump(include={"warnings", "remarks"})
    return added


def as_text(record: Record, drawn: list[str], files: Mapping[str, str | None]) -> str:
    """With the further files `drawn`, and all `files`' hashes. It is indented, except for long lists of numbers."""
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode

    def write(value: Any, indent: str) -> str:
        inner = indent + " "
        if isinstance(value, dict) and value:
            lines = (f"{inner}{encode(key)}: {write(item, inner)}" for key, item in value.items())
            return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
        if isinstance(value, list) and value and isinstance(value[0], dict):
            return "[\n" + ",\n".join(inner + write(item, inner) for item in value) + f"\n{indent}]"
        return encode(value)

    return write(as_dict(record) | ({"drawn": drawn} if drawn else {}) | {"files": files}, "") + "\n"
