"""Columns that look like a survey's weights, strata, clusters and replicate weights."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from qolframe.data.inspect.summary import ColumnSummary
from qolframe.remarks.words import counted, fold

# Names are matched without their spaces and marks, and titles word by word.
_WEIGHT_NAME = re.compile(
    r"""\w*(samp(le|ling)?|fi?na?l|survey|svy|design|pop|pers(on)?|per|post|strat|llcp|psp|ana)(weight|wg?h?t)\w{0,4}
    |[pd]weight|pwgtp|wt(int|mec)\w+|wtfa\w*|wtsm|h?v005|[pr]b0[45]0|phrf|fexp?\w{0,4}|facexp\w*
    |factor(de)?(exp|elev|adult|pers|hog)\w*|ponder\w*|pesoamostral|hochrechnung\w*|gewichtung\w*|weegfactor""",
    re.VERBOSE,
)
_WEIGHT_TITLE = re.compile(
    r"""\b((sampl(e|ing)|survey|design|final|person(al)?|population|interview|exam|analysis|master|household|sectional
    |longitudinal|probability|stratification)\ (level\ )?weights?|weighting|(expansion|grossing|raising)\ factor
    |fa[ck]?tor\ de\ (elevacion|expansion|expansao)|ponder(ador|acion|ation|acao)|peso\ (amostral|muestral|campionario)
    |poids\ (de\ sondage|d?\ ?echantillon\w*|final)|hochrechnungs\w+|gewichtung\w*|weegfactor)\b""",
    re.VERBOSE,
)
# These may as well be the weight of a body, so the values must speak too.
_MAYBE_WEIGHT = re.compile(
    r"\b(\w*(weights?|wg?h?t|gewicht)|wt\w+|peso|poids|pond|factor|fac)\b|^p?w[a-z]?( \d+ ?\w?)?$"
)
_BODY = re.compile(r"kg|kilo|\b(lbs?|pounds?|grams?|body|birth\w*|loss|gain|corporal|nacer|naissance)\b|korper")
_STRATA = re.compile(
    r"\b(\w*strat(a|um)|e?strat(os?|es?|id)?|pstrat|ststr|v(ar|e)str|sdmvstra|schicht(ung)?)\b|^h?v 02[23]$"
)
_CLUSTER = re.compile(
    r"""\b(\w*psu(id)?|up[ma]|secu|clust(er)?(id)?|conglomerados?|grappe|klumpen|primary\ sampling\ units?
    |unidade?\ primaria|unite\ primaire|sample\ point|seccion\ censal)\b|^h?v\ 021$""",
    re.VERBOSE,
)
_NOT_DESIGN = re.compile(r"socio|social|sozial|headache|\b(weight|wg?t)\b")
_RESPONDENT = re.compile(r"((patient|person|respondent|subject|participant|pat|p) ?)?id|pidp|seqn|usubjid")
_REPLICATE = re.compile(r"rep(?!ort|ly|eat|r|a|o)|brr|jk|jack|bsw|boot|fay|sdr|wg?t|weight")
_FEWEST_REPLICATES = 10


@dataclass(frozen=True)
class DesignGuess:
    """`value` is what the dataset's `key` would be set to."""

    key: Literal["weight", "strata", "cluster", "replicates"]
    columns: tuple[str, ...]
    because: str
    value: Any


def guess_design(columns: Sequence[ColumnSummary], rows: int) -> list[DesignGuess]:
    sets = list(_replicates(columns))
    taken = {name for each in sets for name in each.columns}
    rest = [column for column in columns if column.name not in taken and column.distinct > 1]
    found = [DesignGuess("weight", (x.name,), because, x.name) for x in rest if (because := _as_weight(x))]
    taken |= {each.value for each in found}
    groups = [x for x in rest if x.name not in taken and x.distinct < rows - x.blanks and _is_whole(x)]
    for column in groups:
        if because := _named(column, _STRATA):
            found.append(DesignGuess("strata", (column.name,), because, column.name))
    for column in groups:
        is_repeated = _RESPONDENT.fullmatch(column.name_words) and 10 <= column.distinct <= 0.9 * (rows - column.blanks)
        repeats = f"it seems to name {column.distinct:,} people, who have several rows" if is_repeated else ""
        if because := _named(column, _CLUSTER) or repeats:
            found.append(DesignGuess("cluster", (column.name,), because, column.name))
    return found + sets


def _is_whole(column: ColumnSummary) -> bool:
    return column.kind != "date" and all(value % 1 == 0 for value in column.quantiles)


def _is_amount(column: ColumnSummary) -> bool:
    has_words = any(answer in column.labels for answer in column.counts)
    return column.kind != "date" and bool(column.quantiles) and column.quantiles[0] >= 0 and not has_words


def _named(column: ColumnSummary, words: re.Pattern[str]) -> str:
    if _NOT_DESIGN.search(f"{column.name_words} {column.title_words}"):
        return ""
    by = "label" if words.search(column.title_words) else "name" if words.search(column.name_words) else ""
    return by and f"by its {by}; {counted(column.distinct, 'value')}"


def _as_weight(column: ColumnSummary) -> str:
    if not _is_amount(column) or _BODY.search(f"{column.name_words} {column.title_words}"):
        return ""
    least, _, median, high, most = column.quantiles
    span = f"from {least:,.6g} to {most:,.6g}"
    if (least, most) == (0, 1) and column.distinct == 2:
        return ""
    if _WEIGHT_TITLE.search(column.title_words):
        return f"by its label; {span}"
    if _WEIGHT_NAME.fullmatch(column.name_words.replace(" ", "")):
        return f"by its name; {span}"
    # Sampling weights centre on 1 or have a long upper tail. Hardly anyone weighs twice as much as the median.
    is_like_one = column.kind == "number" and median > 0 and (0.5 < median < 2 or high > 2.1 * median)
    is_named = _MAYBE_WEIGHT.search(column.name_words) and (
        not column.title or _MAYBE_WEIGHT.search(column.title_words)
    )
    return f"by its name and its spread, {span}" if is_named and is_like_one else ""


def _replicates(columns: Sequence[ColumnSummary]) -> Iterator[DesignGuess]:
    families: dict[str, list[ColumnSummary]] = {}
    for column in columns:
        if (numbered := re.fullmatch(r"(.*\D)\d+", column.name)) and column.quantiles and column.kind != "date":
            families.setdefault(numbered[1], []).append(column)
    for stem, family in families.items():
        first = family[0]
        is_named = _REPLICATE.search(fold(stem)) or "replicate" in first.title_words
        if len(family) < _FEWEST_REPLICATES or not is_named or _BODY.search(f"{first.name_words} {first.title_words}"):
            continue
        # Each replicate drops or shrinks some rows and raises others, as weighings and answers over time do not.
        is_multiplier = all(x.quantiles[0] < 1 < x.quantiles[-1] <= 20 and x.distinct <= 100 for x in family)
        is_whole = all(x.kind == "number" and x.quantiles[3] > 2.1 * x.quantiles[1] for x in family)
        if not (is_multiplier or is_whole) or any(x.labels for x in family):
            continue
        names = tuple(x.name for x in family)
        is_alone = "*" not in stem and sum(fold(x.name).startswith(fold(stem)) for x in columns) == len(names)
        value = {"columns": f"{stem}*" if is_alone else list(names)} | ({"multipliers": True} if is_multiplier else {})
        because = f"{len(names)} numbered columns of {'multipliers' if is_multiplier else 'weights'}"
        yield DesignGuess("replicates", names, because, value)
