"""Recognising bands of age, sexes, totals and unknowns in the labels of a sheet's rows."""

import html
import math
import re
from dataclasses import dataclass

from qolframe.remarks.words import fold

_SEXES = {
    "male": "male males m man men boy boys hombre hombres homme hommes masculino",
    "female": "female females f woman women girl girls mujer mujeres femme femmes femenino",
    "both": "both both_sexes all all_sexes persons all_persons total",
}
_SEX_OF = {word.replace("_", " "): sex for sex, words in _SEXES.items() for word in words.split()}
_UNKNOWN = re.compile(
    r"(?:(?:age|sex) )?(?:unknown|unk|u|unspecified|unstated|unrecorded|undetermined|missing|\?+|n/?[aks]|"
    r"not (?:known|stated|specified|recorded|reported|given|available)|no consta|desconocid[oa]|inconnue?|"
    r"sin (?:datos?|especificar)|no especificad[oa]|ignorad[oa]|se desconoce|se ignora)"
    r"(?: (?:age|sex))?\.?"
)
_TOTAL = re.compile(r"(?:(?:grand|sub)[ -]?)?totals?(?: ?[,(].*)?|sum")
_ALL = re.compile(r"all(?: \w+)?|both(?: sexes)?|persons|overall|totals? .+|.+ (?:sub-?)?totals?")
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE = re.compile(rf"\d+([-/.])\d+\1\d+(?:[t ].*)?|\d+[-/. ]+{_MONTH}(?:[-/ ]\d+)?|{_MONTH}[-/. ]+\d+|[34]\d{{4}}")
_UNITS = {
    r"years?(?: old| of age)?|yrs?\.?|y(?! m[aá]s)|años|ans": 1.0,
    "months?": 1 / 12,
    "weeks?": 7 / 365,
    "days?": 1 / 365,
}
_N = r"(\d{1,3}(?:\.\d+)?)"


@dataclass(frozen=True)
class Band:
    """From the exact age `low` to just under `high`, so that 15-24 is 15 to 25."""

    low: float
    high: float = math.inf
    is_above: bool = False  # "Over 65" starts at 65 or at 66, as the band before it ends.


def sex_of(text: str) -> str | None:
    return _SEX_OF.get(text) or _SEX_OF.get(fold(text))


def is_unknown(text: str) -> bool:
    return bool(_UNKNOWN.fullmatch(fold(text)))


def is_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(fold(text).rstrip(":")))


def may_be_total(text: str) -> bool:
    """Also words such as "all causes" and "total blindness", which only the numbers can show to be a total."""
    return is_total(text) or bool(_ALL.fullmatch(fold(text).rstrip(":")))


def is_date(text: str) -> bool:
    """Whether this is what a spreadsheet makes of 5-9 or 10-14."""
    return bool(_DATE.fullmatch(fold(text)))


def band_of(written: str) -> Band | None:
    if written.isdecimal() and len(written) < 4:
        return Band(float(written), float(written) + 1)
    text = re.sub("[‐-―−]", "-", fold(html.unescape(written))).replace("≥", ">=").replace("≤", "<=")
    text = re.sub("^age[ds]? ?", "", text.lstrip("'"))
    sizes = []
    for words, size in _UNITS.items():
        text, count = re.subn(rf"(?<=[\d+]) ?(?:{words})(?!\w)", "", text)
        sizes += [size] * bool(count)
    band = _in_units(text.strip()) if len(sizes) < 2 else None
    if band is None or band.high <= band.low:
        return None
    size = sizes[0] if sizes else 1
    return Band(band.low * size, band.high * size, band.is_above)


def _in_units(text: str) -> Band | None:
    if found := re.fullmatch(rf"\[{_N}, ?{_N}\)|{_N} ?(?:-|to) ?(?:<|under|less than) ?{_N}", text):
        return Band(float(found[1] or found[3]), float(found[2] or found[4]))
    if found := re.fullmatch(rf"(?:from |de )?{_N}(?: ?(?:-+|to|through|a|à|bis|_) ?{_N})?", text):
        return Band(float(found[1]), float(found[2] or found[1]) + 1)
    if found := re.fullmatch(
        rf"(?:<|under|below|less than|younger than|menos de|menor(?:es)? de|moins de) ?{_N}", text
    ):
        return Band(0, float(found[1]))
    if found := re.fullmatch(rf"(?:<=|up to) ?{_N}|{_N} (?:and|or|&) (?:under|below|younger|less)", text):
        return Band(0, float(found[1] or found[2]) + 1)
    if found := re.fullmatch(
        rf">= ?{_N}|(?:de )?{_N} ?(?:\+|plus|(?:and|or|&) (?:over|above|older|more|up)|[yo] m[aá]s|et plus)", text
    ):
        return Band(float(found[1] or found[2]))
    if found := re.fullmatch(rf"(?:>|over|above|older than|more than|m[aá]s de|mayor(?:es)? de|plus de) ?{_N}", text):
        return Band(float(found[1]), is_above=True)
    return None
