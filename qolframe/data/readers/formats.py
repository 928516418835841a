"""Reading a file with the reader for its format, which is told from its content and not from its name."""

import hashlib
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from qolframe.data.readers.archive import OLE, ZIP, read_within_limit, unpack
from qolframe.data.readers.delimited import read_text
from qolframe.data.readers.raw_table import RawTable, Request
from qolframe.data.readers.statistical import read_parquet, read_statistical
from qolframe.data.readers.workbook import read_workbook
from qolframe.files import resolve
from qolframe.remarks.errors import StudyError, about, amending, coded
from qolframe.remarks.remark import Remark
from qolframe.spec.reading import Reading

_STATISTICAL = {
    b"<stata_dta>": "Stata",
    b"$FL2": "SPSS",
    b"$FL3": "SPSS",
    b"HEADER RECORD*******LIB": "SAS transport",
    bytes(12) + b"\xc2\xea\x81\x60": "SAS",
}


# The keys of `Reading` that bear on each format. `decimal` bears on any, since numbers may be stored as text.
_KEYS = {
    "delimited": ("encoding", "separator", "header_row", "last_row"),
    "fixed width": ("encoding", "layout", "header_row", "last_row"),
    "workbook": ("sheet", "header_row", "last_row"),
    "SAS": ("encoding", "catalog"),
    "SAS transport": ("encoding", "catalog", "member"),
    **dict.fromkeys(["Stata", "SPSS", "SPSS portable"], ("encoding",)),
}


def warn_of_idle_keys(options: Reading, tables: Sequence[RawTable]) -> None:
    """Of keys that are given and bear on none of these tables. A frame may stand in for a file of any format."""
    used = {"decimal", *(key for table in tables for key in _KEYS.get(table.detected["format"], ()))}
    used |= {"member" for table in tables if table.detected.get("archive")}
    form = tables[0].detected["format"]
    for key in Reading.model_fields:
        if getattr(options, key) is not None and key not in used and form != "frame":
            text = f"`{key}` has no effect on data in this format ({form}). Remove it."
            tables[0].remarks.warn(text, "unused.setting", key)


def read_table(path: Path, request: Request) -> RawTable:
    def placed(each: Remark) -> Remark:
        """The options of a dataset set every key, if only to None. A file of draws has none that could settle it."""
        setting = each.setting if each.setting in request.options.model_fields_set else ""
        return replace(each, place=each.place or str(path), setting=setting)

    with amending(placed), coded("file.unreadable"), ThreadPoolExecutor(1) as background:
        packed = read_within_limit(path)
        digest = background.submit(hashlib.sha256, packed)
        content, name = unpack(packed, path.name, request.options.member)
        is_zipped = content is not packed and packed.startswith(b"PK")
        if is_zipped:  # `member` has been spent on the archive.
            request = replace(request, options=request.options.model_copy(update={"member": None}))
        kind = _statistical_kind(content, name.lower())
        table = _read_labelled(content, kind, path, request) if kind else _read(content, name.lower(), request)
    table.detected["sha256"] = digest.result().hexdigest()
    if content is not packed:
        table.detected |= {"unpacked": name} | ({"archive": "zip"} if is_zipped else {})
    return table


def _statistical_kind(content: bytes, name: str) -> str | None:
    if name.endswith(".dta") and content[1:3] in (b"\1\1", b"\2\1"):  # Stata before 13 has no signature.
        return "Stata"
    # A portable file's signature follows a banner and a table of characters, all cut into lines of 80.
    if b"SPSSPORT" in content[:600].translate(None, b"\r\n")[256:]:
        return "SPSS portable"
    return next((kind for mark, kind in _STATISTICAL.items() if content.startswith(mark)), None)


def _read_labelled(content: bytes, kind: str, path: Path, request: Request) -> RawTable:
    named, catalog = request.options.catalog, None
    if kind.startswith("SAS"):
        with about("catalog"):
            catalog = resolve(named, request.folder) if named else _catalog_beside(path)
    if catalog is None:
        return read_statistical(content, kind, request)
    labels = read_within_limit(catalog, catalog.name)
    try:
        table = read_statistical(content, kind, replace(request, catalog=labels))
    except StudyError:
        if named:
            raise
        # Nobody asked for this catalogue, so it must not stand in the way of data that can be read.
        table = read_statistical(content, kind, request)
        text = f"{catalog.name} cannot be read, so codes have no labels. Name another with `catalog`."
        table.remarks.warn(text, "file.catalog-unreadable", "catalog")
        return table
    table.detected |= {"catalog": catalog.name, "catalog_sha256": hashlib.sha256(labels).hexdigest()}
    if not named:
        text = f"the labels of codes are those in {catalog.name}. `catalog` names another file."
        table.remarks.assume(text, "file.catalog-found", "catalog")
    return table


def _catalog_beside(path: Path) -> Path | None:
    stem = path.name[: path.name.lower().rfind(".sas7bdat")] if ".sas7bdat" in path.name.lower() else path.stem
    beside = {each.name.lower(): each for each in path.parent.glob("*.[sS][aA][sS]7[bB][cC][aA][tT]") if each.is_file()}
    return beside.get(f"{stem.lower()}.sas7bcat") or beside.get("formats.sas7bcat")


def _read(content: bytes, name: str, request: Request) -> RawTable:
    if content.startswith(b"PAR1") and content.endswith(b"PAR1"):
        return read_parquet(content, request)
    if content.startswith((ZIP, OLE)):
        table = read_workbook(content, request)
    elif name.endswith((".rds", ".rda", ".rdata")):
        raise StudyError("R's own files cannot be read. In R, save the table with write.csv() or haven::write_dta().")
    else:
        table = read_text(content, request)
    table.name_duplicates()
    return table
