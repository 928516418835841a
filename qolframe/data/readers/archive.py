"""Opening and unpacking files, within the limits on size."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import IO

from qolframe import limits
from qolframe.files import read_bytes
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.words import counted, listed, suggest

DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)
ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # How the two containers of workbooks begin.
_SMALL = 50e6  # Below this many bytes, any ratio is harmless.
_NOT_DATA = (".md", ".pdf", ".doc", ".docx", ".html", ".do", ".sps", ".r", ".sas", ".sas7bcat")


def read_within_limit(path: Path, label: str = "the file") -> bytes:
    size = path.stat().st_size / 1e6
    limits.enforce("file_megabytes", size, f"{label} has {size:,.0f} MB")
    return read_bytes(path)


def check_cells(count: int) -> None:
    limits.enforce("table_cells", count, f"the table has {counted(count, 'cell')}")


def check_sizes(unpacked: int, packed: int) -> None:
    limits.enforce("file_megabytes", unpacked / 1e6, f"the file unpacks to {unpacked / 1e6:,.0f} MB or more")
    if unpacked > _SMALL:
        ratio = unpacked / max(packed, 1)
        limits.enforce("compression_ratio", ratio, f"the file unpacks to {ratio:,.0f} times its size or more")


@contextmanager
def refusing(damage: tuple[type[BaseException], ...], text: str, setting: str = "") -> Iterator[None]:
    """Turn the errors by which a library reports a damaged file into a refusal. Its own words go at {} in `text`."""
    try:
        yield
    except (StudyError, KeyboardInterrupt):
        raise
    except damage as error:
        raise StudyError(text.format(error), "file.unreadable", setting=setting) from None


@coded("file.unreadable")
def unpack(content: bytes, name: str, member: str | None) -> tuple[bytes, str]:
    """The content and name of the file inside, or those given if it is not compressed."""
    stream = io.BytesIO(content)
    inner = PurePosixPath(name).stem if name.lower().endswith((".gz", ".bz2", ".xz")) else name
    with refusing(DAMAGE, "the compressed file is damaged or locked ({}). Fetch or pack it again."):
        if content.startswith(b"\x1f\x8b"):
            return _drain(gzip.GzipFile(fileobj=stream), stream), inner  # type: ignore[arg-type]
        if content.startswith(b"BZh") and content[4:10] == b"1AY&SY":
            return _drain(bz2.BZ2File(stream), stream), inner
        if content.startswith(b"\xfd7zXZ"):
            return _drain(lzma.LZMAFile(stream), stream), inner
        if content.startswith(ZIP):
            with zipfile.ZipFile(stream) as archive:
                if not {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                    chosen = archive.getinfo(_choose(archive.namelist(), member))
                    check_sizes(chosen.file_size, len(content))
                    return _drain(archive.open(chosen), stream), chosen.filename
    return content, name


def _drain(stream: IO[bytes], packed: IO[bytes]) -> bytes:
    unpacked = io.BytesIO()
    while block := stream.read(1 << 22):
        unpacked.write(block)
        check_sizes(unpacked.tell(), packed.tell())
    return unpacked.getvalue()


@coded("file.table-not-chosen")
def _choose(names: list[str], member: str | None) -> str:
    if member is not None:
        if member not in names:
            raise StudyError(f"the archive holds no {member}.{suggest(member, names)}", setting="member")
        return member
    tables = [
        name
        for name in names
        if not name.endswith("/")
        and not name.startswith("__MACOSX")
        and not PurePosixPath(name).name.lower().startswith((".", "readme"))
        and not name.lower().endswith(_NOT_DATA)
    ]
    if len(tables) != 1:
        text = f"the archive holds {listed(tables) or 'no table'}. Name the one to read with `member`."
        raise StudyError(text, setting="member")
    return tables[0]
