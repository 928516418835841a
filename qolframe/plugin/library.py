"""Finding resources: in plugins' folders, on QOLFRAME_PATH, or by path."""

import hashlib
import os
import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Protocol

from qolframe.errors import StudyError
from qolframe.files import decode, read_bytes, resolve
from qolframe.plugin.resource import ID, Resource
from qolframe.spec.document import read_document
from qolframe.spec.settings import Context
from qolframe.spec.validation import validate
from qolframe.words import shown, suggest

SEARCH_PATH = "QOLFRAME_PATH"
_ENDINGS = (".yaml", ".yml")


def _files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*.y*ml") if path.suffix in _ENDINGS and not path.name.startswith("."))


def _peek(path: Path) -> tuple[str, str] | None:
    """The id and kind of a file, found without parsing it, so that a broken file harms only those who ask for it."""
    try:
        text, _ = decode(read_bytes(path))
    except StudyError:
        return None
    found = [
        re.search(rf"""(?:^|[\r{{,])\s*["']?{key}["']?\s*:\s*["'“‘]?([\w./+-]+)""", text, re.M)
        for key in ("id", "kind")
    ]
    return (found[0][1], found[1][1]) if found[0] and found[1] else None


class Owner(Protocol):
    """What a library needs of the registry that holds it."""

    kinds: dict[str, type[Resource]]

    def failures(self) -> str: ...


class Library:
    """A plugin keeps each file at ID.yaml, so that a run opens only the files that it uses."""

    def __init__(self, registry: Owner, folders: Mapping[Path, str]) -> None:
        self._registry, self._folders = registry, folders
        self._loaded: dict[Path, Resource] = {}
        self._opening: set[Path] = set()

    @cached_property
    def _on_search_path(self) -> list[tuple[str, str, Path]]:
        entries = []
        for folder in map(Path, filter(None, os.environ.get(SEARCH_PATH, "").split(os.pathsep))):
            if not folder.is_dir():
                raise StudyError(f"{folder} is not a folder. Correct the variable.", place=SEARCH_PATH)
            entries += [(*head, path) for path in _files(folder) if (head := _peek(path))]
        return entries

    @cached_property
    def entries(self) -> list[tuple[str, str, Path]]:
        """The id, kind and file of every resource. This reads them all."""
        packed = [(*head, path) for folder in self._folders for path in _files(folder) if (head := _peek(path))]
        return sorted(packed + self._on_search_path)

    def _claims(self, id: str) -> list[Path]:
        paths = [path for folder in self._folders if (path := folder / f"{id}.yaml").is_file()]
        paths += [path for each, _, path in self._on_search_path if each == id]
        return list({path.resolve(): path for path in paths}.values())

    def load(self, reference: str, kind: str | None, folder: Path) -> Resource:
        """`reference` is an id, or a path from `folder`."""
        id = reference.strip().lower()
        if id.endswith(_ENDINGS):
            resource = self.open(resolve(reference.strip(), folder))
        else:
            claims = (self._claims(id) if len(id) < 200 and ID.fullmatch(id) else []) or [
                path for each, _, path in self.entries if each == id
            ]
            if not claims:
                known = [each for each, its_kind, _ in self.entries if kind in (None, its_kind)]
                near = suggest(id, known)
                raise StudyError(
                    f"there is no {(kind or 'resource').replace('_', ' ')} "
                    f"{reference}.{near if 'Did you' in near else ''} See `qolframe "
                    f"list{f' {kind}' if kind else ''}`, or give the path of a .yaml file.{self._registry.failures()}"
                )
            resource = self.open(claims[-1], rivals=claims[:-1])
            if resource.id != id:
                raise StudyError(
                    f"the file's id is {resource.id}. Store it as {resource.id}.yaml.", place=str(claims[-1])
                )
        if kind and resource.kind != kind:
            raise StudyError(f"{reference} is a {resource.kind}, and a {kind} is needed. See `qolframe list {kind}`.")
        return resource

    def open(self, path: Path, rivals: list[Path] | None = None) -> Resource:
        key = path.resolve()
        if key in self._opening:
            raise StudyError(f"{path} refers to itself. Refer to another file.")
        if key not in self._loaded:
            self._opening.add(key)
            try:
                self._loaded[key] = self._read(path, rivals or [])
            finally:
                self._opening.discard(key)
        return self._loaded[key]

    def _read(self, path: Path, rivals: list[Path]) -> Resource:
        tree, content = read_document(path)
        kinds, kind = self._registry.kinds, shown(tree.get("kind", ""))
        if kind not in kinds:
            raise StudyError(
                f"{f'{kind} is not a kind of resource' if kind else 'a resource needs a `kind`'}."
                f"{suggest(kind, kinds)}{self._registry.failures()}",
                place=tree.places.get("kind", tree.place),
            )
        context = Context(folder=path.parent, registry=self._registry)
        resource = validate(kinds[kind], tree.without("qolframe", "kind"), context, owner=f"a {kind}")
        for rival in rivals + self._claims(resource.id):
            if read_bytes(rival) != content:
                raise StudyError(
                    f"the id {resource.id} is already taken by {rival}. An id always means the "
                    "same numbers: choose another.",
                    place=tree.places["id"],
                )
        provider = next((name for folder, name in self._folders.items() if path.is_relative_to(folder)), "")
        resource._origin = {"file": str(path), "sha256": hashlib.sha256(content).hexdigest(), "provider": provider}
        if not provider and not self._claims(resource.id):
            resource._origin = {**resource._origin, "reference": path.resolve().as_posix()}
        return resource

    def each(self, kind: str | None = None) -> Iterator[Resource | StudyError]:
        """Every resource, or the error that it gives."""
        for _, its_kind, path in self.entries:
            if kind in (None, its_kind):
                try:
                    yield self.open(path)
                except StudyError as error:
                    yield error
