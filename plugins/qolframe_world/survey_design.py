"""Columns that look like a survey's weights, strata, clusters and replicate weights."""

import re
from collections.abc import Iterator, Sequence

from qolframe.plugin import ColumnSummary, FileSummary, Finding
from qolframe.plugin.labels import fold

# The patterns are compiled only when they are used, since every run imports this module.
# Names are matched without their spaces and marks, and titles word by word.
_WEIGHT_NAME = r"""(?x)
    \w*(samp(le|ling)?|fi?na?l|survey|svy|design|pop|pers(on)?|per|post|strat|llcp|psp|ana)(weight|wg?h?t)\w{0,4}
    |[pd]weight|pwgtp|wt(int|mec)\w+|wtfa\w*|wtsm|h?v005|[pr]b0[45]0|phrf|fexp?\w{0,4}|facexp\w*
    |factor(de)?(exp|elev|adult|pers|hog)\w*|ponder\w*|pesoamostral|hochrechnung\w*|gewichtung\w*|weegfactor"""
_WEIGHT_TITLE = r"""(?x)
    \b((sampl(e|ing)|survey|design|final|person(al)?|population|interview|exam|analysis|master|household|sectional
    |longitudinal|probability|stratification)\ (level\ )?weights?|weighting|(expansion|grossing|raising)\ factor
    |fa[ck]?tor\ de\ (elevacion|expansion|expansao)|ponder(ador|acion|ation|acao)|peso\ (amostral|muestral|campionario)
    |poids\ (de\ sondage|d?\ ?echantillon\w*|final)|hochrechnungs\w+|gewichtung\w*|weegfactor)\b"""
# These may as well be the weight of a body, so the values must speak too.
_MAYBE_WEIGHT = r"\b(\w*(weights?|wg?h?t|gewicht)|wt\w+|peso|poids|pond|factor|fac)\b|^p?w[a-z]?( \d+ ?\w?)?$"
_BODY = r"kg|kilo|\b(lbs?|pounds?|grams?|body|birth\w*|loss|gain|corporal|nacer|naissance)\b|korper"
_STRATA = r"\b(\w*strat(a|um)|e?strat(os?|es?|id)?|pstrat|ststr|v(ar|e)str|sdmvstra|schicht(ung)?)\b|^h?v 02[23]$"
_CLUSTER = r"""(?x)
    \b(\w*psu(id)?|up[ma]|secu|clust(er)?(id)?|conglomerados?|grappe|klumpen|primary\ sampling\ units?
    |unidade?\ primaria|unite\ primaire|sample\ point|seccion\ censal)\b|^h?v\ 021$"""
_NOT_DESIGN = r"socio|social|sozial|headache|\b(weight|wg?t)\b"
_RESPONDENT = r"((patient|person|respondent|subject|participant|pat|p) ?)?id|pidp|seqn|usubjid"
_REPLICATE = r"rep(?!ort|ly|eat|r|a|o)|brr|jk|jack|bsw|boot|fay|sdr|wg?t|weight"
_FEWEST_REPLICATES = 10


def spot_design(file: FileSummary) -> list[Finding]:
    sets = list(_replicates(file.columns))
    taken = {name for each in sets for name in each.columns}
    rest = [column for column in file.columns if column.name not in taken and column.distinct > 1]
    weights = [_finding("sampling weight", "weight", x, because) for x in rest if (because := _as_weight(x))]
    taken |= {each.columns[0] for each in weights}
    groups = [x for x in rest if x.name not in taken and x.distinct < file.rows - x.blanks and _is_whole(x)]
    strata = [_finding("strata", "strata", x, because) for x in groups if (because := _named(x, _STRATA))]
    clusters = [_finding("cluster", "cluster", x, because) for x in groups if (because := _as_cluster(x, file.rows))]
    return [*weights, *strata, *clusters, *sets]


def _finding(what: str, key: str, column: ColumnSummary, because: str) -> Finding:
    return Finding(what, [column.name], because, {"data": {key: column.name}})


def _is_whole(column: ColumnSummary) -> bool:
    return column.kind != "date" and all(value % 1 == 0 for value in column.quantiles)


def _is_amount(column: ColumnSummary) -> bool:
    has_words = any(answer in column.labels for answer in column.counts)
    return column.kind != "date" and bool(column.quantiles) and column.quantiles[0] >= 0 and not has_words


def _named(column: ColumnSummary, words: str) -> str:
    if re.search(_NOT_DESIGN, f"{column.name_words} {column.title_words}"):
        return ""
    by = "label" if re.search(words, column.title_words) else "name" if re.search(words, column.name_words) else ""
    return by and f"by its {by}; {column.distinct:,} values"


def _as_cluster(column: ColumnSummary, rows: int) -> str:
    is_repeated = re.fullmatch(_RESPONDENT, column.name_words) and 10 <= column.distinct <= 0.9 * (rows - column.blanks)
    repeats = f"it seems to name {column.distinct:,} people, who have several rows" if is_repeated else ""
    return _named(column, _CLUSTER) or repeats


def _as_weight(column: ColumnSummary) -> str:
    if not _is_amount(column) or re.search(_BODY, f"{column.name_words} {column.title_words}"):
        return ""
    least, _, median, high, most = column.quantiles
    span = f"from {least:,.6g} to {most:,.6g}"
    if (least, most) == (0, 1) and column.distinct == 2:
        return ""
    if re.search(_WEIGHT_TITLE, column.title_words):
        return f"by its label; {span}"
    if re.fullmatch(_WEIGHT_NAME, column.name_words.replace(" ", "")):
        return f"by its name; {span}"
    # Sampling weights centre on 1 or have a long upper tail. Hardly anyone weighs twice as much as the median.
    is_like_one = column.kind == "number" and median > 0 and (0.5 < median < 2 or high > 2.1 * median)
    is_named = re.search(_MAYBE_WEIGHT, column.name_words) and (
        not column.title or re.search(_MAYBE_WEIGHT, column.title_words)
    )
    return f"by its name and its spread, {span}" if is_named and is_like_one else ""


def _replicates(columns: Sequence[ColumnSummary]) -> Iterator[Finding]:
    families: dict[str, list[ColumnSummary]] = {}
    for column in columns:
        if (numbered := re.fullmatch(r"(.*\D)\d+", column.name)) and column.quantiles and column.kind != "date":
            families.setdefault(numbered[1], []).append(column)
    for stem, family in families.items():
        first = family[0]
        is_named = re.search(_REPLICATE, fold(stem)) or "replicate" in first.title_words
        if (
            len(family) < _FEWEST_REPLICATES
            or not is_named
            or re.search(_BODY, f"{first.name_words} {first.title_words}")
        ):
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
        yield Finding("replicate weights", names, because, {"data": {"replicates": value}})
