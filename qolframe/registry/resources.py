"""Finding resources: in plugins' folders, on QOLFRAME_PATH, or by path."""

import hashlib
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any, Protocol

from qolframe.files import decode, read_bytes, resolve
from qolframe.health import Economy
from qolframe.registry.resource_tables import EACH, Family, filled, members_of, with_table
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.words import fold, listed, nearest, shown, suggest
from qolframe.spec.document import Section, from_python, read_document
from qolframe.spec.resource import ID, Resource, reads_downloads
from qolframe.spec.settings import Context
from qolframe.spec.validation import validate

SEARCH_PATH = "QOLFRAME_PATH"
_FEW_CODES = 8
_ENDINGS = (".yaml", ".yml")
_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".gz", ".zip")


def _entries_in(folders: Iterable[Path]) -> Iterator[tuple[str, str, Path]]:
    """Each file's id and kind, found without parsing it, so that a broken file harms only those who ask for it."""
    for path in (path for folder in folders for path in sorted(folder.rglob("*.y*ml"))):
        if path.suffix in _ENDINGS and not path.name.startswith("."):
            with suppress(StudyError):
                text, _ = decode(read_bytes(path))
                id, kind = _stated("id", text), _stated("kind", text)
                if id and kind:
                    yield id, kind, path


def _stated(key: str, text: str) -> str:
    found = re.search(rf"""(?:^|[\r{{,])\s*["']?{key}["']?\s*:\s*["'“‘]?([\w./+-]+)""", text, re.M)
    return found[1] if found else ""


def _mentions(path: Path, country: str) -> bool:
    """Spares the parsing of other countries' files."""
    return bool(re.search(rf"country\W+{re.escape(country.strip())}\b", decode(read_bytes(path))[0], re.IGNORECASE))


def _hashed(content: bytes, kind: type[Resource]) -> bytes:
    """A file that gains a key which bears on no figure is still the same input to `compare`."""
    for key in kind._unhashed:
        content = re.sub(rf"(?m)^{key}:.*\n?".encode(), b"", content)
    return content


class Owner(Protocol):
    """What a library needs of the registry that holds it."""

    kinds: dict[str, type[Resource]]

    def failures(self) -> str: ...


class Library:
    """A plugin keeps each file at ID.yaml, so that a run opens only the files that it uses."""

    def __init__(self, registry: Owner, folders: Mapping[Path, str]) -> None:
        self._registry, self._folders = registry, folders
        self._loaded: dict[tuple[Path, str], Resource] = {}
        self._opening: set[tuple[Path, str]] = set()
        self._families: dict[Path, Family | None] = {}

    @cached_property
    def _on_search_path(self) -> list[tuple[str, str, Path]]:
        folders = list(map(Path, filter(None, os.environ.get(SEARCH_PATH, "").split(os.pathsep))))
        if lacking := [folder for folder in folders if not folder.is_dir()]:
            text = f"{lacking[0]} is not a folder. Correct the variable."
            raise StudyError(text, "argument.invalid", place=SEARCH_PATH)
        return list(_entries_in(folders))

    @cached_property
    def entries(self) -> list[tuple[str, str, Path]]:
        """The id, kind and path of every file. This reads them all."""
        return sorted([*_entries_in(self._folders), *self._on_search_path])

    @cached_property
    def economies(self) -> Family:
        """The family of economies that says `by_code`: a country's bare code stands for its member."""
        claims = {
            family.id: family
            for _, kind, path in [*_entries_in(folder / EACH for folder in self._folders), *self._on_search_path]
            if kind == Economy.kind and "by_code" in decode(read_bytes(path))[0]
            if (family := self._family(path)) and family.tree.get("by_code") is True
        }
        if len(claims) == 1:
            return claims.popitem()[1]
        fault = f"{listed(claims)} each say" if claims else "no installed economy says"
        raise StudyError(
            f"{fault} that a country's code stands for it (`by_code`). Give the id of the economy that you mean; see "
            f"`qolframe list economy`.{self._registry.failures()}",
            "economy.code-unclear",
        )

    def _stored(self, id: str) -> list[Path]:
        paths = [path for folder in self._folders if (path := folder / f"{id}.yaml").is_file()]
        return paths + [path for each, _, path in self._on_search_path if each == id]

    def _family(self, path: Path) -> Family | None:
        if path not in self._families:
            tree = read_document(path)[0]
            self._families[path] = Family(tree, members_of(tree, path.parent)) if self._has(tree, EACH) else None
        return self._families[path]

    def _has(self, tree: Section, key: str) -> bool:
        """Whether a file has this key of the core's. A kind may have one of that name for its own use."""
        return key in tree and key not in self._registry.kinds.get(shown(tree.get("kind")), Resource).model_fields

    def _families_like(self, id: str) -> dict[Path, Family]:
        paths = self._stored(f"{EACH}/{id.partition('/')[2]}") if "/" in id else []
        return {path: family for path in paths if (family := self._family(path))}

    def _claims(self, id: str) -> list[Path]:
        paths = self._stored(id)
        paths += [path for path, family in self._families_like(id).items() if id.partition("/")[0] in family.members]
        return list({path.resolve(): path for path in paths}.values())

    def load(self, reference: str, kind: str | None, folder: Path) -> Resource:
        """`reference` is an id, or a path from `folder`."""
        id = reference.strip().lower()
        is_id = len(id) < 200 and bool(ID.fullmatch(id))
        claims = self._claims(id) if is_id and not id.endswith(_ENDINGS) else []
        readers = [x for name, x in self._registry.kinds.items() if kind in (None, name) and reads_downloads(x)]
        if id.endswith(_ENDINGS):
            resource = self.open(resolve(reference.strip(), folder))
        elif id.endswith(_TABLES) and readers and not claims:
            resource = self._download_of_any(reference.strip(), readers, folder)
        else:
            claims = claims or [path for each, _, path in self.entries if each == id]
            if not claims:
                raise StudyError(self._lack_of(reference, kind), "resource.unknown")
            code = id.partition("/")[0] if claims[-1] in self._families_like(id) else ""
            resource = self.open(claims[-1], claims[:-1], "" if code == EACH else code)
            if resource.id != id:
                text = f"the file's id is {resource.id}. Store it as {resource.id}.yaml."
                raise StudyError(text, "resource.invalid", place=str(claims[-1]))
        if kind and resource.kind != kind:
            text = f"{reference} is a {resource.kind}, and a {kind} is needed. See `qolframe list {kind}`."
            raise StudyError(text, "resource.wrong-kind")
        return resource

    def _lack_of(self, reference: str, kind: str | None) -> str:
        lead = f"there is no {(kind or 'resource').replace('_', ' ')} {reference}."
        code, _, series = reference.strip().lower().partition("/")
        for id, its_kind, path in self.entries:
            is_like = id == f"{EACH}/{series}" if series else id.startswith(f"{EACH}/") and its_kind == kind
            if not is_like or not (family := self._family(path)):
                continue
            if meant := family.code_of(code):
                return f"{lead} Did you mean {family.id_of(meant)}?"
            if series:
                search = " `qolframe describe NAME` finds the code of a country." * (len(family.members) > _FEW_CODES)
                codes = listed(family.members, most=_FEW_CODES)
                return f"{lead} {family.id} has no code {code}. Its codes are {codes}.{search}"
        known = [re.sub(f"^{EACH}/", f"{code}/", x) for x, its_kind, _ in self.entries if kind in (None, its_kind)]
        near = nearest(reference.strip(), known)
        return (
            f"{lead}{near} See `qolframe list{f' {kind}' if kind else ''}`, or give the "
            f"path of a .yaml file.{self._registry.failures()}"
        )

    def _download_of_any(self, path: str, kinds: list[type[Resource]], folder: Path) -> Resource:
        errors = []
        for kind in kinds:
            try:
                return self.download({"path": path}, kind, folder)
            except StudyError as error:
                errors.append(error)
        raise min(errors, key=lambda error: error.code == "resource.no-table")

    def download(self, table: Mapping[str, Any], kind: type[Resource], folder: Path) -> Resource:
        """A resource that is a publisher's file alone. `table` has its `path`."""
        if (key := (folder, f"{kind.kind} {table}")) not in self._loaded:
            given = table if isinstance(table, Section) else from_python(table, "")
            paths = [shown(x) for x in (given["path"] if isinstance(given["path"], list) else [given["path"]])]
            names = listed(Path(each.replace("\\", "/")).name for each in paths)
            chosen = [given.get("sheet"), *(where.values() if isinstance(where := given.get("where"), dict) else ())]
            about = ", ".join(map(shown, filter(None, [names, *chosen])))
            id = "-".join(re.findall("[a-z0-9]+", about.lower()))[:100].strip("-") or "table"
            tree = from_python({"id": f"file/{id}", "title": about, "source": f"The study's own file: {about}."}, "")
            tree.put("table", given, given.place)
            tree, content = with_table(tree, kind, folder)
            resource = validate(kind, tree, Context(folder=folder, registry=self._registry), owner=f"a {kind.kind}")
            path = resolve(paths[0], folder)
            digest, reference = hashlib.sha256(content).hexdigest(), path.resolve().as_posix()
            resource._origin = {"file": str(path), "sha256": digest, "provider": "", "reference": reference}
            self._loaded[key] = resource
        return self._loaded[key]

    @coded("resource.invalid")
    def open(self, path: Path, rivals: list[Path] | None = None, code: str = "") -> Resource:
        """`code` chooses among the members of a family."""
        key = path.resolve(), code
        if key in self._opening:
            raise StudyError(f"{path} refers to itself. Refer to another file.")
        if key not in self._loaded:
            self._opening.add(key)
            try:
                self._loaded[key] = self._read(path, rivals or [], code)
            finally:
                self._opening.discard(key)
        return self._loaded[key]

    def _whole(self, path: Path, code: str) -> tuple[Section, bytes]:
        """A resource's keys, with those of its table, and all the bytes that they rest on."""
        tree, content = read_document(path)
        kinds, kind = self._registry.kinds, shown(tree.get("kind", ""))
        if kind not in kinds:
            raise StudyError(
                f"{f'{kind} is not a kind of resource' if kind else 'a resource needs a `kind`'}."
                f"{suggest(kind, kinds)}{self._registry.failures()}",
                place=tree.places.get("kind", tree.place),
            )
        content = _hashed(content, kinds[kind])
        if self._has(tree, EACH) and (family := self._family(path)):
            if not code:
                raise StudyError(
                    f"this file stands for {len(family.members):,} resources. With its folder in a plugin or on "
                    f"{SEARCH_PATH}, name one by its id, such as {family.id_of(next(iter(family.members), 'xx'))}.",
                    place=tree.places[EACH],
                )
            tree = filled(tree.without(EACH), family.members[code])
            tree["id"], content = family.id_of(code), content + repr(family.members[code]).encode()
        if self._has(tree, "table"):
            tree, read = with_table(tree, kinds[kind], path.parent, code)
            content += read
        return tree, content

    def _read(self, path: Path, rivals: list[Path], code: str) -> Resource:
        tree, content = self._whole(path, code)
        kind, context = self._registry.kinds[tree["kind"]], Context(folder=path.parent, registry=self._registry)
        resource = validate(kind, tree.without("qolframe", "kind"), context, owner=f"a {kind.kind}")
        claims = self._claims(resource.id)
        for rival in rivals + claims:
            is_same = _hashed(read_bytes(rival), kind) == _hashed(read_bytes(path), kind)
            if not is_same or (rival.resolve() != path.resolve() and self._whole(rival, code)[1] != content):
                raise StudyError(
                    f"the id {resource.id} is already taken by {rival}. An id always means the "
                    "same numbers: choose another.",
                    "resource.id-taken",
                    place=tree.places["id"],
                )
        provider = next((name for folder, name in self._folders.items() if path.is_relative_to(folder)), "")
        resource._origin = {"file": str(path), "sha256": hashlib.sha256(content).hexdigest(), "provider": provider}
        if not provider and not claims:
            resource._origin = {**resource._origin, "reference": path.resolve().as_posix()}
        return resource

    def all_in(self, path: Path) -> list[Resource]:
        """The resource in a file, or each member of its family."""
        family = self._family(path)
        return [self.open(path, code=code) for code in (family.members if family else [""])]

    def each(self, kind: str | None = None, country: str = "") -> Iterator[Resource | Family | StudyError]:
        """Every resource, or the error that it gives. A family stays closed, unless a `country` chooses from it."""
        for id, its_kind, path in self.entries:
            if kind not in (None, its_kind):
                continue
            try:
                if id.startswith(f"{EACH}/") and (family := self._family(path)):
                    if not country:
                        yield family
                    elif code := family.code_of(country):
                        yield self.open(path, code=code)
                elif not country or _mentions(path, country):
                    resource = self.open(path)
                    if not country or fold(resource.country or "") == fold(country):
                        yield resource
            except StudyError as error:
                yield error

    def country(self, given: str) -> tuple[str, str] | None:
        """The code and the name of a country that some family knows by either."""
        for id, _, path in self.entries:
            with suppress(StudyError):
                if id.startswith(f"{EACH}/") and (family := self._family(path)) and (code := family.code_of(given)):
                    return family.members[code].get("country", code.upper()), family.members[code].get("name", "")
        return None
