"""A resource: a data file with an id, a citation and check values."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import AfterValidator, Field, PrivateAttr, ValidationInfo, model_validator

from qolframe.errors import StudyError
from qolframe.spec.settings import OneOrMany, Settings, context_of, described
from qolframe.words import shown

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
    _origin: Mapping[str, str] = PrivateAttr(default_factory=dict)

    id: ResourceId = Field(description="Lower-case words joined by - and /. Once released, its numbers do not change.")
    title: str = ""
    source: str = Field(min_length=1, description="The citation.")
    country: str | None = Field(None, description="The ISO 3166 code.")
    year: int | None = Field(None, description="The year of publication.")
    evidence: str = Field("", description="How directly the figures were read. A run repeats it.")
    caveats: OneOrMany[str] = Field([], description="What a user should know. `describe` and the report show them.")
    status: Literal["accepted", "disputed"] = Field("accepted", description="A run warns of a disputed resource.")

    @model_validator(mode="wrap")
    @classmethod
    def _by_reference(cls, given: Any, handler: Any, info: ValidationInfo) -> Self:
        context = context_of(info)
        found: Self
        if isinstance(given, str) and context.registry is not None:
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
                setting=key,
            )

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> dict[str, Any]:
        return {"type": "string", "description": f"The id or the path of a {cls.kind} file."}


def origin_of(resource: Resource) -> Mapping[str, str]:
    """The `file` of a loaded resource, its `sha256` and its `provider`."""
    return resource._origin


def dispute_of(resource: Resource) -> str:
    return f"{resource.id} is disputed. {' '.join(resource.caveats)}" if resource.status == "disputed" else ""
