"""Finding, opening and decoding the files that a user names."""

import codecs
import re
from pathlib import Path

from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.words import nearest

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@coded("file.invalid-path")
def resolve(written: str, folder: Path) -> Path:
    """The local file that a spec in `folder` means by `written`, with either kind of slash."""
    if re.search(r"[\x00-\x1f]", written):
        raise StudyError(
            f"the path {written!r} holds a control character, as backslashes do between double quotes. "
            "Use forward slashes or single quotes."
        )
    plain = written.replace("\\", "/")
    if re.match(r"//|[A-Za-z][\w+.-]+://", plain):
        raise StudyError(
            f"{written} is a network address, and a spec reads only local files. "
            "Download the file, or map the share to a drive."
        )
    path = folder / plain
    require_file(path, written)
    return path


@coded("file.not-found")
def require_file(path: Path, label: str) -> None:
    try:
        if path.is_file():
            return
        if path.exists():
            raise StudyError(f"{label} is a folder or a device, not a file. Name the file itself.")
        beside = [each.name for each in path.parent.iterdir() if each.is_file()] if path.parent.is_dir() else []
    except OSError as error:
        raise StudyError(f"{label} cannot be opened: {error.strerror}. Check the path and its permissions.") from None
    near = nearest(path.name, beside)
    raise StudyError(f"there is no file {path}.{near or ' Check the path.'}")


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise StudyError(
            f"the file cannot be read: {error.strerror}. Close other programs that hold it and check its permissions.",
            "file.unreadable",
            place=str(path),
        ) from None


@coded("file.wrong-encoding")
def decode(content: bytes, encoding: str | None = None) -> tuple[str, str]:
    """Return the text and its encoding: the one given, else by byte-order mark, else UTF-8, else cp1252.

    Statistical guessers garble short files, so there is no other guess.
    """
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    head = content[:2000]
    if not marked and head.count(0) > len(head) / 4:
        marked = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    line = 1
    candidates = [encoding] if encoding else [marked] if marked else ["utf-8", "cp1252"]
    for name in candidates:
        try:
            return content.decode(name).removeprefix("\ufeff").rstrip("\x1a"), name
        except UnicodeDecodeError as error:
            line = content.count(b"\n", 0, error.start) + 1
            if name == "utf-8" and _is_mostly_utf8(content):
                raise StudyError(
                    f"line {line} has a byte that is not UTF-8, in a file that otherwise is. Retype that character."
                ) from None
        except (LookupError, ValueError):
            raise StudyError(f"{name} is not a text encoding. Try utf-8, cp1252 or cp1250.") from None
    raise StudyError(
        f"line {line} is not {' or '.join(candidates)} text. Save the file as UTF-8, or give a dataset's `encoding`."
    )


def _is_mostly_utf8(content: bytes) -> bool:
    """Reading such a file as cp1252 would garble every accent to spare one byte."""
    text = content.decode(errors="replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken >= broken
