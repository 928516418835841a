"""The output folder. A rerun replaces qolframe's files in it, all or none, and touches nothing else."""

import hashlib
import itertools
import json
import logging
import os
import re
import shutil
import sys
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path, PurePosixPath
from typing import Any

from qolframe.files import read_bytes
from qolframe.record.models import Record
from qolframe.record.run_json import as_text, damaged, read_record, with_warnings
from qolframe.remarks.errors import Collector, StudyError
from qolframe.remarks.remark import Remarks
from qolframe.results.replacing import beside, check_replaceable, check_writable, marked, write_like
from qolframe.spec.document import FORMAT

RECORD = "run.json"
_LITTER = {".DS_Store", "Thumbs.db", "desktop.ini"}
_STAGE = ".qolframe-partial"
_ASIDE = ".qolframe"  # In the name of a drawn file whose usual name the user has taken.
_EDITABLE = (".docx", ".xlsx")
# run.json lists under `drawn` what formats drew besides these, which are all that earlier releases had.
_USUAL = re.compile(r"report\.(html|docx)|results\.xlsx|figures/.*\.(svg|png)")
_PLAIN = re.compile(r"(?!.*\.(qolframe|edited)\b)\w[\w.-]{0,99}(?<!\.)", re.ASCII | re.IGNORECASE)
_log = logging.getLogger("qolframe")

Hashes = Mapping[str, str | None]


def _any_record(folder: Path) -> dict[str, Any] | None:
    try:
        record = json.loads((folder / RECORD).read_bytes())
    except (OSError, ValueError, RecursionError):
        return None
    if not isinstance(record, dict) or not isinstance(record.get("qolframe"), int):
        return None
    if record["qolframe"] > FORMAT:
        raise StudyError(
            f"this folder has a newer format version ({record['qolframe']}) than this qolframe reads ({FORMAT}). "
            "Upgrade qolframe.",
            "output.newer-format",
            place=str(folder / RECORD),
        )
    files = record.get("files")
    is_ours = isinstance(files, dict) and "results.csv" in files and all(map(_stays_inside, files))
    is_ours = is_ours and isinstance(drawn := record.get("drawn", []), list) and "results.csv" not in drawn
    return record if is_ours and record.get("kind") in ("run", "unfinished") else None


def _stays_inside(name: str) -> bool:
    """On any system: Windows also has drives and backslashes, and drops the dots and spaces at the end of a name."""
    return all(part.strip(". ") and not re.search(r"[\\:\x00-\x1f]", part) for part in name.split("/"))


def _is_usual(name: str) -> bool:
    return bool(_USUAL.fullmatch(name.replace(_ASIDE, "")))


def check_drawn_names(names: Iterable[str], taken: Iterable[str]) -> None:
    """Each must suit any file system, some of which ignore case, and be neither another file nor in one."""
    paths = [PurePosixPath(each.lower()) for each in (RECORD, "results.csv", "draws.csv", *taken)]
    files, folders = set(paths), {above for path in paths for above in path.parents}
    for name in names:
        if not all(map(_PLAIN.fullmatch, name.split("/"))):
            raise ValueError(f"{name!r} is not a plain path inside the output folder")
        path = PurePosixPath(name.lower())
        if path in folders or not files.isdisjoint([path, *path.parents]):
            raise ValueError(f"{name!r} clashes with another file of the output folder")
        files.add(path)
        folders.update(path.parents)


def _is_reachable(folder: Path, name: str) -> bool:
    """Whether the way to a file is free of links, which could lead out of the folder."""
    return not any((folder / each).is_symlink() for each in PurePosixPath(name).parents[:-1])


def read_folder(folder: Path) -> tuple[Record, dict[str, str]]:
    """The record of a run, with a warning of each changed file, and the text of the files that are not drawn."""
    given, place = _any_record(folder), str(folder)
    if given is None:
        if (folder / RECORD).is_file() and (folder / "results.csv").is_file():
            raise damaged("it is not JSON, or lacks its format version or its files", str(folder / RECORD))
        text = "this is not an output folder: it has no run.json of qolframe's. Check the path."
        raise StudyError(text, "output.not-found", place=place)
    if given["kind"] == "unfinished":
        text = "a run was stopped while it replaced these files, so some are missing. Run the study again."
        raise StudyError(text, "output.damaged", place=place)
    texts, changes, drawn = {}, Remarks(), given.pop("drawn", [])
    for name, expected in given.pop("files").items():
        if name in drawn or _is_usual(name):
            continue
        if not _is_reachable(folder, name):
            text = "this lies behind a link, outside the output. Run the study again."
            raise StudyError(text, "output.damaged", place=str(folder / name))
        content = read_bytes(folder / name)
        texts[name] = content.decode("utf-8-sig", errors="replace")
        if _hash(content) != expected:
            changes.warn(f"{name} has been changed since qolframe wrote it.", "output.file-changed")
    return with_warnings(read_record(given, str(folder / RECORD)), list(changes)), texts


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def check_destination(folder: Path) -> Hashes:
    """Refuse a folder that must not or cannot be written. Return the files of an earlier output that are in it."""
    target = folder.resolve()
    if not target.exists():
        check_writable(next(each for each in target.parents if each.exists()), str(folder))
        return {}
    record = _any_record(target) if target.is_dir() else None
    if not target.is_dir() or (record is None and {each.name for each in target.iterdir()} - {*_LITTER, _STAGE}):
        text = "this exists and qolframe did not write it, so it is left alone. Name a new or empty folder."
        raise StudyError(text, "output.in-the-way", place=str(folder))
    listed = record["files"] if record else {}
    ours = {name: listed[name] for name in listed if _is_reachable(target, name) and (target / name).is_file()}
    for each in {target, *((target / name).parent for name in ours)}:
        check_writable(each, str(folder))
    faults = Collector()
    for name in [*ours, RECORD]:
        with faults.catching():
            check_replaceable(folder / name)
    faults.raise_any()
    return ours


def replace_folder(folder: Path, files: Mapping[str, bytes], drawn: Mapping[str, bytes], record: Record) -> list[Path]:
    """Files are by their paths in the folder, and run.json gets their hashes. Return where the `drawn` ones went."""
    files = {**files, **drawn}
    if outside := [name for name in files if not _stays_inside(name)]:
        raise ValueError(f"{outside[0]!r} is not a path inside the output folder")
    target = folder.resolve()
    with _alone_in(target):
        ours = check_destination(folder)
        names = {name: _free_name(folder, name, ours, is_drawn=name in drawn) for name in files}
        contents = {
            names[name]: b"".join(marked([content])) if name.lower().endswith(".csv") else content
            for name, content in files.items()
        }
        hashes = {name: _hash(content) for name, content in sorted(contents.items())}
        further = [names[name] for name in drawn if not _is_usual(name)]
        contents[RECORD] = as_text(record, further, hashes).encode(errors="replace")
        if target.exists():
            _replace_within(folder, contents, ours)
        else:
            _create(target, contents)
    for name, written in names.items():
        if written != name:
            _log.warning(f"A file of yours is in the way of {folder / name}, so this run's is {folder / written}.")
    return [folder / names[name] for name in drawn]


@contextmanager
def _alone_in(folder: Path) -> Iterator[None]:
    """Two runs that end together take turns, where the system can lock a folder."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                stack.callback(os.close, handle := os.open(folder, os.O_RDONLY | os.O_DIRECTORY))
                fcntl.flock(handle, fcntl.LOCK_EX)
        yield


def _free_name(folder: Path, name: str, ours: Collection[str], *, is_drawn: bool) -> str:
    """Where a file can go without harm to one of the user's."""
    taken = _taken(folder, name, ours)
    if taken is None:
        return name
    aside = str(taken.with_stem(taken.stem + _ASIDE)) + name.removeprefix(str(taken))
    # Programs find the other files by name, and would take the user's for this run's.
    if not is_drawn or _taken(folder, aside, ours):
        text = "qolframe did not write this file and would replace it. Move it, or name another folder."
        raise StudyError(text, "output.in-the-way", place=str(folder / taken))
    return aside


def _taken(folder: Path, name: str, ours: Collection[str]) -> PurePosixPath | None:
    path = PurePosixPath(name)
    for each in reversed(path.parents[:-1]):
        if (folder / each).is_symlink() or (folder / each).is_file():
            return each
    return path if name not in ours and os.path.lexists(folder / name) else None


def _write_all(stage: Path, contents: Mapping[str, bytes], target: Path) -> None:
    for name, content in contents.items():
        (stage / name).parent.mkdir(parents=True, exist_ok=True)
        write_like(target / name, stage / name, [content])


def _create(target: Path, contents: Mapping[str, bytes]) -> None:
    fresh = beside(target)
    try:
        _write_all(fresh, contents, target)
        fresh.rename(target)
    finally:
        shutil.rmtree(fresh, ignore_errors=True)


def _replace_within(folder: Path, contents: Mapping[str, bytes], ours: Hashes) -> None:
    """All is written first. Then the earlier files leave before any new one comes, so two runs are never mixed.

    During those renames run.json says that the folder is unfinished, and which files are qolframe's, in case of a kill.
    """
    stage, record = folder / _STAGE, folder / RECORD
    new = [name for name in contents if name != RECORD]
    drawn = (_any_record(folder) or {}).get("drawn", [])
    editable = [name for name in ours if name.endswith(_EDITABLE) or name in drawn]
    edited = {name: _name_of_edited(folder / name) for name in editable if _is_edited(folder / name, ours[name])}
    moves = [(folder / name, edited.get(name, stage / f"earlier-{at}")) for at, name in enumerate(ours)]
    moves += [(stage / "new" / name, folder / name) for name in new]
    unfinished = {"qolframe": FORMAT, "kind": "unfinished", "files": dict.fromkeys([*ours, *new])}
    shutil.rmtree(stage, ignore_errors=True)  # What a killed run left.
    stage.mkdir()
    try:
        _write_all(stage / "new", contents, folder)
        write_like(record, stage / "unfinished", [json.dumps(unfinished).encode()])
        if record.exists():
            write_like(record, stage / "earlier", [record.read_bytes()])
        _move_all(moves, stage, record)
    finally:
        if (stage / "unfinished").exists() or (_any_record(folder) or {}).get("kind") != "unfinished":
            shutil.rmtree(stage, ignore_errors=True)  # Otherwise it has files that could not be put back.
    _prune(folder, (folder / name for name in ours))
    for name, kept in edited.items():
        _log.warning(f"You had edited {folder / name}, so your version is kept as {kept.name}.")


def _move_all(moves: list[tuple[Path, Path]], stage: Path, record: Path) -> None:
    begun: list[tuple[Path, Path]] = []
    try:
        (stage / "unfinished").replace(record)
        for source, destination in moves:
            destination.parent.mkdir(parents=True, exist_ok=True)
            begun.append((source, destination))
            source.replace(destination)
        (stage / "new" / RECORD).replace(record)
    except BaseException:
        for source, destination in reversed(begun):
            if not os.path.lexists(source):
                destination.replace(source)
        if (stage / "earlier").exists():
            (stage / "earlier").replace(record)
        else:
            record.unlink(missing_ok=True)
            _prune(record.parent, (path for _, path in begun))
        raise


def _prune(folder: Path, files: Iterable[Path]) -> None:
    """Remove the folders within this one that these files have left empty."""
    for each in sorted({above for path in files for above in path.parents if folder in above.parents}, reverse=True):
        with suppress(OSError):
            each.rmdir()


def _is_edited(path: Path, written: str | None) -> bool:
    return written is not None and _hash(read_bytes(path)) != written


def _name_of_edited(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}.edited{f'-{n}' if n > 1 else ''}") for n in itertools.count(1))
    return next(each for each in names if not os.path.lexists(each))
