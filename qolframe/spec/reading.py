"""The keys that say how a file is read."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from qolframe.spec.settings import Settings

Position = Annotated[int, Field(ge=1, le=1_000_000)]


def _separator(given: Any) -> Any:
    names = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "pipe": "|", "space": " "}
    separator = names.get(given, given) if isinstance(given, str) else None
    if not isinstance(separator, str) or len(separator) != 1 or separator in '"\r\n\0' or not separator.isascii():
        raise ValueError('must be one character in quotes, such as ";", or the word tab.')
    return separator


class Reading(Settings):
    """How to read a file, where detection is not enough."""

    sheet: str | None = Field(None, description="The sheet of a workbook, by name or by number from 1.")
    member: str | None = Field(
        None, description="The one to read of several files in a zip archive, or of several tables in a transport file."
    )
    catalog: str | None = Field(
        None, description="The .sas7bcat file with the labels of SAS data. By default, one beside the data file."
    )
    encoding: str | None = Field(None, description="The text encoding, such as cp1250.")
    separator: Annotated[str, BeforeValidator(_separator)] | None = Field(None, description="Between the columns.")
    decimal: Literal[".", ","] | None = Field(
        None, description="The decimal mark: a point or a comma. The other marks thousands."
    )
    header_row: Position | None = Field(None, description="The row that holds the column names, from 1.")
    last_row: Annotated[int, Field(ge=1)] | None = Field(None, description="The last row of the table.")
    layout: dict[str, Annotated[list[Position], Field(min_length=2, max_length=2)]] | None = Field(
        None, min_length=1, description="For fixed-width text: each column's first and last position, from 1."
    )

    @model_validator(mode="after")
    def _spans(self) -> Self:
        for name, (first, last) in (self.layout or {}).items():
            if last < first:
                raise ValueError(f"the layout of {name} ends before it starts. Give [first, last], not a width.")
        return self
