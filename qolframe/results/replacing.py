"""Replacing one file: whether it can be done, and doing it whole, with the permissions that the file had."""

import codecs
import errno
import os
import shutil
import stat
import sys
import tempfile
import uuid
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from qolframe.remarks.errors import StudyError


def marked(pieces: Sequence[bytes]) -> Sequence[bytes]:
    """UTF-8 as Excel needs it: without a byte-order mark it garbles accents. Plain ASCII needs none, and gets none."""
    is_clear = all(piece.isascii() for piece in pieces) or pieces[0].startswith(codecs.BOM_UTF8)
    return pieces if is_clear else [codecs.BOM_UTF8, *pieces]


def check_writable(folder: Path, place: str) -> None:
    """Try it, since the permission bits do not tell of access lists, shares or read-only disks."""
    try:
        if not folder.stat().st_mode & 0o222 and sys.platform != "win32":
            raise PermissionError(errno.EACCES, "It is read-only")
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        text = f"{folder} is not a folder that can be written to ({error.strerror}). Name another place."
        raise StudyError(text, "output.unwritable", place=place) from None


def check_replaceable(path: Path) -> None:
    if path.is_file() and not path.is_symlink() and (obstacle := _obstacle(path)):
        text = f"this file cannot be replaced: {obstacle}, or name another place."
        raise StudyError(text, "output.unwritable", place=str(path))


def _obstacle(path: Path) -> str | None:
    # Word drops one or two letters of a long name from that of its lock.
    dropped = min(max(len(path.stem) - 6, 0), 2)
    for lock in (f"~${path.name}", f"~${path.name[dropped:]}", f".~lock.{path.name}#"):
        if os.path.lexists(path.with_name(lock)):
            program = "Excel or Word" if lock.startswith("~") else "LibreOffice"
            return f"it is open in {program}. Close it (if it is closed, delete the leftover {lock} beside it)"
    status, above = path.stat(), path.parent.stat()
    if not status.st_mode & 0o222:
        return "it is read-only. Make it writable"
    is_sticky = above.st_mode & stat.S_ISVTX
    if sys.platform != "win32" and is_sticky and os.geteuid() not in (0, status.st_uid, above.st_uid):
        return "it belongs to another user. Ask them to remove it"
    try:
        path.open("r+b").close()
    except OSError as error:
        if sys.platform == "win32":
            return "another program holds it open, or you may not change it. Close it"
        if error.errno != errno.EACCES:  # A colleague's file in a shared folder can be replaced, though not written to.
            return f"the system protects it ({error.strerror}). Unlock it"
    return None


def replace_file(path: Path, pieces: Iterable[bytes]) -> None:
    target = path.resolve()
    fresh = beside(target)
    try:
        write_like(target, fresh, pieces)
        fresh.replace(target)
    finally:
        fresh.unlink(missing_ok=True)


def beside(path: Path) -> Path:
    return path.with_name(f".{path.name[:100]}.{uuid.uuid4().hex[:8]}.partial")


def write_like(earlier: Path, path: Path, pieces: Iterable[bytes]) -> None:
    """Write a new file that, from its first byte, nobody can read who could not read `earlier`."""
    is_successor = earlier.is_file()
    mode = 0o600 if is_successor else 0o666
    with open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
        if is_successor:
            _inherit(earlier, path)
        file.writelines(pieces)
        file.flush()
        os.fsync(file.fileno())


def _inherit(earlier: Path, path: Path) -> None:
    if sys.platform == "win32":  # There a file has the access list of its folder.
        return
    status = earlier.stat()
    for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
        with suppress(OSError):
            os.chown(path, owner, group)
    with suppress(OSError):  # Some disks have no permissions.
        shutil.copystat(earlier, path)  # On Linux this takes the access list too.
        if path.stat().st_gid != status.st_gid:  # What one group was allowed must not pass to another.
            path.chmod(status.st_mode & 0o707 | (status.st_mode & 0o7) << 3)
