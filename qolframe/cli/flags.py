"""The flags that say how to read a file, which `score`, `inspect` and `new study` share."""

from collections.abc import Callable, Mapping
from inspect import Parameter, signature
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from qolframe.spec.reading import Reading

Limits = Annotated[list[str] | None, typer.Option("--limit", metavar="NAME=NUMBER", help="Raise a safety limit.")]
_READING = {
    "sheet": Annotated[str | None, typer.Option(help="The sheet of a workbook.")],
    "member": Annotated[str | None, typer.Option(help="The file inside a zip archive.")],
    "encoding": Annotated[str | None, typer.Option(help="The text encoding, such as cp1250.")],
    "separator": Annotated[str | None, typer.Option(help="The character between columns.")],
    "decimal": Annotated[str | None, typer.Option(help="The decimal mark.")],
    "header_row": Annotated[int | None, typer.Option(help="The row of column names.")],
    "last_row": Annotated[int | None, typer.Option(help="The last row of the table.")],
    "layout": Annotated[str | None, typer.Option(help="For fixed-width text, as in '{id: [1, 4], state: [5, 9]}'.")],
    "limit": Limits,
}


def reads_file(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command these flags. It takes them as its last parameter, `**flags`."""
    shared = [Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=x) for name, x in _READING.items()]
    *own, _ = signature(command).parameters.values()
    vars(command)["__signature__"] = signature(command).replace(parameters=own + shared)
    return command


def reading_for(command: str, flags: Mapping[str, Any]) -> "Reading":
    from qolframe.spec.document import from_python, parse
    from qolframe.spec.reading import Reading
    from qolframe.spec.settings import Context
    from qolframe.spec.validation import validate

    given = {key: value for key, value in flags.items() if key in Reading.model_fields and value is not None}
    if layout := given.pop("layout", None):
        given["layout"] = parse(layout, "--layout")
    return validate(Reading, from_python(given, command), Context())
