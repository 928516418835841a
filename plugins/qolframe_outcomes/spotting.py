"""Columns of a user's file that look like a question on general health, or like a ready-made score."""

import re
from collections.abc import Iterator
from typing import Any

from qolframe.plugin import Answer, Choice, ColumnSummary, FileSummary, Finding
from qolframe_outcomes.self_assessed import usual_rank

_HEALTH = re.compile(r"health|hlth|salud|saude|sante|salute|gesundheit|gezondheid|zdrow")
_GENERAL = re.compile(
    r"\b(general\w*|geral|overall|self|own|status|state|rate|rating|say|estado|etat|percib\w+|percue|allgemein\w*)\b"
    r"|autoper|autoaval|zustand|ervaren"
)
_OTHER = re.compile(
    r"\b(mental\w*|oral|dental|teeth|bucal|diet|eye\w*|hearing|sleep|compar\w+|ago|change\w*|insur\w+|care|services?"
    r"|servicios?|system|satisf\w+|limit\w*|mother|father|spouse|partner|childhood)\b|healthcare|psych"
)
# Common names, then those of NHANES, NHIS, MEPS, HRS, CCHS, HSE, UKHLS, EU-SILC, SHARE and SOEP.
_NAME = re.compile(
    r"((gen(eral)?|self(rated|assessed|reported)?|sr|overall)?(health|hlth)(stat(us)?|rating)?|srh|sah|sph"
    r"|(estado(de)?)?(salud|saude)|sante|gesundheit)\d?"
    r"|huq010|hsd010|phstata?|rthlth\d*|r\d+shlt|gen0?0[15]|genhelf|\w?scsf1|ph010|ph003|ple0008"
)
_UTILITY = re.compile(r"\b(utilit(y|ies|e)|utilidad|hui( [23])?|sf 6 ?d|aqol|propr|eq ?(5 ?d.*)?(index|score|value))\b")
_VAS = re.compile(r"\beq ?(5 ?d.*)?vas\b|^vas( \d)?$|health today")


def spot_health(file: FileSummary) -> Iterator[Finding]:
    for column in file.columns:
        if evidence := _as_question(column):
            yield _question(file, column, *evidence)
        elif column.kind == "number":
            least, low, median, _, most = column.quantiles
            if _says(column, _UTILITY) and low >= -1 and 0.3 < median <= most <= 1.001:
                yield _score(file, column, "utility", 1, 0.85)
            elif _says(column, _VAS) and least >= 0 and 40 < median <= most <= 100 and "pain" not in column.title_words:
                yield _score(file, column, "rating of health from 0 to 100", 100, 0.3)


def _says(column: ColumnSummary, words: re.Pattern[str]) -> bool:
    return bool(words.search(column.name_words) or words.search(column.title_words))


def _ranks(column: ColumnSummary) -> dict[Answer, int]:
    """Of the answers whose words are those of a usual scale. Some files keep them in the title, as in `1=poor`."""
    words: dict[Answer, str] = {int(code): text for code, text in re.findall(r"(\d) ?= ?([^\d,;]+)", column.title)}
    words.update(column.labels)
    return {x: rank for x in column.counts if (rank := usual_rank(words.get(x, ""))) is not None}


def _as_question(column: ColumnSummary) -> tuple[str, float] | None:
    if column.kind != "category" or not 3 <= column.distinct <= 7 or _says(column, _OTHER):
        return None
    is_rated = len(set(_ranks(column).values())) >= max(3, column.distinct - 1)
    is_asked = any(_HEALTH.search(x) and _GENERAL.search(x) for x in (column.name_words, column.title_words))
    is_named = bool(_NAME.fullmatch(column.name_words.replace(" ", "")))
    if is_rated and (is_named or _says(column, _HEALTH)):
        return "by its wording and its answers", 0.8
    if (is_named or is_asked) and column.distinct >= 4:
        return f"by its {'name' if is_named else 'wording'} and its {column.distinct} answers", 0.7
    # Anything may be rated from poor to excellent, so answers alone count only where the name is a mere number.
    if is_rated and not column.title and re.fullmatch(r"[a-z]{1,4} \d+( \w)?", column.name_words):
        return "by its answers alone", 0.4
    return None


def _orders(column: ColumnSummary) -> list[tuple[list[Answer], str]]:
    answers, ranks = list(column.counts), _ranks(column)
    if len(set(ranks.values())) == len(answers):
        order = sorted(answers, key=ranks.__getitem__)
        words = ", ".join(column.labels.get(answer, str(answer)) for answer in order)
        return [(order, "by their words" if isinstance(order[0], str) else f"by the file's labels: {words}")]
    if isinstance(answers[0], str):
        return [(answers, "the answers in no order; sort them")]
    said = f" ({column.labels[answers[0]]})" if answers[0] in column.labels else ""
    return [(answers[::-1], f"if {answers[0]}{said} is the best"), (answers, f"if {answers[0]}{said} is the worst")]


def _question(file: FileSummary, column: ColumnSummary, because: str, strength: float) -> Finding:
    stages: dict[str, dict[str, Any]] = {
        "outcome": {
            "method": "self_assessed_health",
            "column": Choice("Which column holds the answers on general health?", [(column.name, column.title)]),
            "levels": Choice(
                "What are its answers, from WORST to BEST? The wrong order turns a loss into a gain.", _orders(column)
            ),
        },
        "scaling": {
            "method": Choice(
                "How are the answers to be put on the QALY scale? This can change the effect severalfold. With a "
                "survey that has both the question and utilities, see `qolframe describe mapping`.",
                [("ordered_probit", "needs nothing more, but tends to overstate a loss")],
            ),
            "covariates": Choice(
                f"What is the model? It needs {file.condition}, and whatever else bears on both that and health.",
                [(" + ".join([file.condition, *file.controls]), "")],
            ),
        },
        "effect": {"method": "contrast", "treatment": file.condition},
    }
    return Finding("health question", [column.name], because, stages, strength)


def _score(file: FileSummary, column: ColumnSummary, what: str, scale: int, strength: float) -> Finding:
    outcome = {
        "method": "score",
        "column": Choice(f"Which column holds health, with {scale} for full health?", [(column.name, column.title)]),
        "scale": scale,
    }
    effect = {"method": "regression", "treatment": file.condition, "controls": file.controls_choice()}
    return Finding(
        what, [column.name], "by its wording and its range", {"outcome": outcome, "effect": effect}, strength
    )
