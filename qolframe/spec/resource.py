"""`Resource`, the base of value sets, life tables and other data files with an id, a citation and check values."""

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal, Self

from pydantic import AfterValidator, Field, PrivateAttr, ValidationInfo, model_validator

from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import fold, shown
from qolframe.spec.settings import OneOrMany, Settings, context_of, described

ID = re.compile(r"[a-z0-9][a-z0-9_.+-]*(?:/[a-z0-9][a-z0-9_.+-]*)*")


def _well_formed(given: str) -> str:
    if not ID.fullmatch(given) or given.endswith((".yaml", ".yml")) or len(given) > 150:
        raise ValueError("must be lower-case letters and digits joined by - and /, such as xx/table-2030.")
    return given


ResourceId = Annotated[str, AfterValidator(_well_formed)]


class Resource(Settings):
    """The base of every kind. As the type of a setting it takes an id or a path, and gives the loaded file."""

    kind: ClassVar[str]
    _is_leaf: ClassVar[bool] = True
    _stands_alone: ClassVar[bool] = True  # Whether the keys that `from_table` finds are all that the kind needs.
    _layout: ClassVar[str] = "Its first row names the columns, and those that hold figures after keys of the kind."
    _unhashed: ClassVar[tuple[str, ...]] = ()  # Keys that bear on no figure, and are left out of a file's SHA-256.
    _origin: Mapping[str, str] = PrivateAttr(default_factory=dict)

    id: ResourceId = Field(description="Lower-case words joined by - and /. Once released, its numbers do not change.")
    title: str = ""
    source: str = Field(min_length=1, description="The citation.")
    country: str | None = Field(None, description="The ISO 3166 code.")
    year: int | None = Field(None, description="The year of publication.")
    evidence: str = Field("", description="How directly the figures were read. A run repeats it.")
    caveats: OneOrMany[str] = Field([], description="What a user should know. `describe` and the report show them.")
    status: Literal["accepted", "disputed"] = Field("accepted", description="A run warns of a disputed resource.")
    warning: str = Field("", description="What every run that uses it warns of.")

    if not TYPE_CHECKING:  # What is read of a resource need not be noted, since it is no key of the spec.
        __getattribute__ = object.__getattribute__

    @model_validator(mode="wrap")
    @classmethod
    def _by_reference(cls, given: Any, handler: Any, info: ValidationInfo) -> Self:
        context = context_of(info)
        found: Self
        is_download = info.field_name is not None and isinstance(given, dict) and "path" in given
        if is_download and context.registry is not None and reads_downloads(cls):
            found = context.registry.resources.download(given, cls, context.folder)
        elif isinstance(given, str) and context.registry is not None:
            found = context.registry.resources.load(given, cls.kind, context.folder)
        elif info.field_name is None or isinstance(given, cls):
            found = handler(given)
        else:
            raise ValueError(f"must be the id or the path of a {cls.kind} file, not {described(given)}.")
        return found

    @property
    def reference(self) -> str:
        """What another file can call it: its id or, if it was loaded by path, that path in full."""
        return self._origin.get("reference", self.id)

    @classmethod
    def from_table(cls, rows: Sequence[Sequence[str]], title: str) -> Mapping[str, Any]:
        """The keys that a sheet of cells gives, or none if it holds no such table. `title` names sheet and file.

        A column that is named after a key of the kind holds its figures, nested by the other columns from left to
        right. A kind that overrides this to read publishers' layouts can be given such a file in place of an id.
        """
        header, *body = [row for row in rows if any(row)] or [[]]
        own = cls.model_fields.keys() - Resource.model_fields.keys()
        columns = {at: fold(name) for at, name in enumerate(header) if fold(name) in own}
        by = [at for at, name in enumerate(header) if name and at not in columns]
        keys: dict[str, Any] = {}
        for row in body if by else ():
            for at, key in columns.items():
                if row[at]:
                    within = keys.setdefault(key, {})
                    for each in by[:-1]:
                        within = within.setdefault(row[each], {})
                    if row[by[-1]] in within:
                        which = ", ".join(f"{header[each]} {row[each]}" for each in by)
                        raise StudyError(f"two rows give {key} for {which}. Keep one.")
                    within[row[by[-1]]] = row[at]
        return keys

    def facts(self) -> Mapping[str, str]:
        """What `qolframe describe` shows beyond the citation and the caveats."""
        return {}

    def verify(self, key: str, stated: float, computed: float) -> None:
        """Refuse the file unless the check value under `key` is the computed one, to the digits that it states."""
        decimals = len(shown(float(stated)).partition(".")[2]) if "e" not in shown(float(stated)) else 9
        if not abs(stated - computed) <= 0.5 * 10.0 ** -max(decimals, 3) + 1e-9:
            raise StudyError(
                f"the check value is {shown(float(stated))}, but the file's figures give {computed:.6g}. "
                "Compare both with the source and correct the wrong one.",
                "resource.check-fails",
                setting=key,
            )

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> dict[str, Any]:
        types = ["string", "object"] if reads_downloads(cls) else "string"
        return {"type": types, "description": f"The id or the path of a {cls.kind} file."}


def reads_downloads(kind: type[Resource]) -> bool:
    return kind._stands_alone and any("from_table" in vars(each) for each in kind.__mro__ if each is not Resource)


def origin_of(resource: Resource) -> Mapping[str, str]:
    """The `file` of a loaded resource, its `sha256` and its `provider`."""
    return resource._origin


def dispute_of(resource: Resource) -> str:
    """What a run that uses it warns of, if anything."""
    said = [f"{resource.id} is disputed.", *resource.caveats] if resource.status == "disputed" else []
    return " ".join([*said, f"{resource.id}: {resource.warning}"] if resource.warning else said)
