"""What the labels of a column say: which codes are no answer, and whether the others are categories or amounts."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from typing import Literal

import numpy as np

from qolframe.arrays import Floats
from qolframe.column import Column, NonAnswers, Warn
from qolframe.remarks.words import clipped, fold

Nature = Literal["number", "category", "category with strays", "doubtful"]

# As `plain` spells them. NA, DK and NC alone are left out, since they are also places.
_NON_ANSWER = re.compile(
    r"""refus(ed|al|es)?(\ (to\ )?(answer|say|respond))?|declined(\ to\ (answer|say|state))?|dk\ ?(na|rf|ref)
    |(i\ )?(dont|do\ not|does\ not|doesnt|did\ not|didnt)\ (know|answer|apply|remember)
    |(cant|cannot)\ (say|choose|remember|recall)|not\ sure|unsure
    |(i\ )?(prefer(s|red)?\ not\ to|(would\ )?rather\ not)\ (say|answer)|unknown|inapplicable|n\ a|non\ ?response
    |(item\ |schedule\ )?not\ (applicable|answered|asked|ascertained|stated|known|reported|recorded|available)
    |no\ (answer|reply|data|information)|((system|user)\ )?missing(\ (values?|data))?|no\ response
    |(valid\ |legitimate\ )?skip(ped)?|blank(\ but\ applicable)?|(not\ in|out\ of)\ universe|niu
    |ns\ ?n[cr]|no\ (sabe|contesta|responde|consta|aplica|procede|aplicable)|no\ sabe\ no\ (contesta|responde)
    |sin\ (respuesta|datos?)|ignorado|nao\ (sabe|respondeu|se\ aplica|informado)|non\ (sa|so|risponde)
    |keine\ (angaben?|antwort)|k\ a|weiss\ (ich\ )?nicht|(antwort\ |angabe\ )?verweigert|fehlend|unbekannt
    |(je\ )?ne\ sai[st]\ pas|nsp|sans\ (reponse|objet)|non\ (reponse|concerne|renseigne)|refus\ de\ repondre
    |weet\ (ik\ )?niet|geen\ antwoord|niet\ van\ toepassing|onbekend""",
    re.VERBOSE,
)
_NEITHER_YES_NOR_NO = re.compile(r"dk|nc|na|\?+|-+|-[0-9]+|[789]+")
_CUSTOMARY = {float(sign + "9" * nines + last) for sign in "+-" for nines in range(5) for last in "789"} | {
    float(sign + digit * times) for sign in "+-" for digit in "78" for times in (2, 3, 4)
}
_ENOUGH_ROWS = 30
_MOST_WORDS = 10_000  # A column with more distinct texts holds identifiers or free text.
_FEW_ROWS = 0.05


def plain(label: str) -> str:
    """A label's words in small letters, without accents, marks or a leading code."""
    letters = "".join(x for x in unicodedata.normalize("NFKD", fold(label)) if not unicodedata.combining(x))
    words = re.sub(r"^(?:[\[(]?-?\d+\s*[\]).:=-]|-\d+)\s*(?=[^\W\d])", "", letters)
    return " ".join(re.findall(r"\w+", words.replace("'", "").replace("´", "")))


def sense(label: str) -> str:
    """The form in which two files' labels are the same. Signs count, as in <5 and >5, or A+ and A-."""
    signs = "" if is_non_answer(label) else "".join(re.findall(r"[<>≤≥+]|^-|-$", label))
    return plain(label) + signs or label


def is_non_answer(label: str) -> bool:
    """Whether a label, or each of the alternatives in it, says that there is no answer. An aside does not count."""
    if _NON_ANSWER.fullmatch(plain(label).lstrip("0123456789 ")):
        return True
    said = re.sub(r"(?<=[^\W\d]{2})\s*(?:[(:;]|\s[-–]\s).*", "", label)
    return all(_NON_ANSWER.fullmatch(plain(part)) for part in re.split(r"[/,]|\bor\b", said))


def words_of(column: Column) -> Mapping[float, str]:
    """What each stored value means: its label, or else its text."""
    return {float(at): level for at, level in enumerate(column.levels)} | dict(column.labels)


def answer_labels(column: Column) -> dict[float, str]:
    return {code: label for code, label in column.labels.items() if not is_non_answer(label)}


def with_non_answers(column: Column, warn: Warn) -> Column:
    """The column, set to warn if a code that is labelled as no answer is ever used as one."""
    if len(column.levels) > _MOST_WORDS:
        return column
    rows, spelt = np.zeros(column.values.shape, dtype=np.uint8), list[str]()
    for code, name in _non_answers(column).items():
        if len(spelt) < 255 and (holds := column.values == code).any():
            spelt.append(name)
            rows[holds] = len(spelt)
    if not spelt:
        return column
    return replace(column, non_answers=(NonAnswers(column.name, tuple(spelt), rows, column.missing_key, warn),))


def _non_answers(column: Column) -> dict[float, str]:
    """Each code that seems to be one, and how to name it."""
    words = words_of(column)
    is_yes_or_no = {"yes", "no"} <= {fold(word) for word in words.values()}
    found = {
        code: f"{column.spell(code)} ({clipped(word)})" if code in column.labels else repr(clipped(word))
        for code, word in words.items()
        if is_non_answer(word) or (is_yes_or_no and _NEITHER_YES_NOR_NO.fullmatch(fold(word)))
    }
    if column.kind == "number" and not column.labels:
        found |= {code: f"{code:g}, far from all its other values," for code in _isolated_codes(column.values)}
    return found


def _isolated_codes(values: Floats) -> list[float]:
    """Codes that by custom mean no answer, where they are rare and lie farther from the rest than the rest spreads."""
    if len(values) < _ENOUGH_ROWS or not _CUSTOMARY & {np.fmin.reduce(values), np.fmax.reduce(values)}:
        return []
    distinct, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    is_code = np.isin(distinct, list(_CUSTOMARY))
    if len(rest := distinct[~is_code]) < 2:
        return []
    reach = max(np.ptp(rest), 4)
    is_far = is_code & ((distinct >= rest[-1] + reach) | ((distinct < 0) & (rest[0] >= 0)))
    # A code that is not far, as 7 after 6, shows that the scale itself runs on.
    is_near = is_code & ~is_far & (distinct > rest[-1])
    if is_near.any() and distinct[is_near][0] <= rest[-1] + 1:
        is_far &= (distinct < 0) | (distinct >= distinct[is_near][-1] + reach)
    return list(distinct[is_far].tolist()) if counts[is_far].sum() < 0.3 * counts.sum() else []


def nature_of(column: Column) -> Nature:
    """What a column of numbers is, by which of the values that it holds have labels."""
    if not column.labels:
        return "number"
    distinct, counts = np.unique(column.values[np.isfinite(column.values)], return_counts=True)
    is_labelled = np.isin(distinct, list(column.labels))
    if is_labelled.all():
        return "category"
    answers = answer_labels(column)
    named, bare = distinct[np.isin(distinct, list(answers))], distinct[~is_labelled]
    is_rare = counts[~is_labelled].sum() <= max(_FEW_ROWS * counts.sum(), 1)
    if len(named) < 2 or _is_scale(np.sort(list(answers)), bare, is_rare):
        return "number"
    if len(bare) <= len(named) / 2 or (is_rare and len(bare) <= 5):
        return "category with strays"
    is_at_ends = len(named) == 2 and named[0] < bare[0] and bare[-1] < named[1]
    return "number" if is_at_ends or len(bare) >= max(12, 4 * len(named)) else "doubtful"


def _is_scale(anchors: Floats, bare: Floats, is_rare: bool) -> bool:
    """Whether the labels mark points of a scale, such as its ends and its middle, with bare numbers between each."""
    between = np.searchsorted(anchors, bare)
    return set(between.tolist()) == set(range(1, len(anchors))) and (len(bare) > 1 or not is_rare)


def with_levels(column: Column, codes: list[float]) -> Column:
    """Make levels of new codes, if the column is a category."""
    if column.kind != "number" or not nature_of(column).startswith("category"):
        return column
    return replace(column, labels={code: column.spell(code) for code in codes} | dict(column.labels))
