"""The names that a reader would use for columns, levels and model terms."""

import re
from collections.abc import Mapping

from qolframe.record.models import Label
from qolframe.remarks.words import fold

_ACRONYMS = re.compile(r"\b(qaly|daly|yll|yld)(s?)\b")
_PIECE = re.compile(r"`[^`]+`|\"[^\"]*\"|'[^']*'|[^\W\d][\w.]*")
# An operator with no space about it, outside quotes and numbers. A hyphen, a slash or a star could be part of a name.
_TIGHT = re.compile(r"`[^`]+`|\"[^\"]*\"|'[^']*'|\b\d[\d.]*[eE]\+\d|(?<=[\w)`])(\+|[=!<>]=|[<>])(?=[\w(`\"'])")
_POWERS = {"2": "squared", "3": "cubed"}
_CURVES = {"poly": "polynomial", "bs": "spline"}
_SIGNS = {" == ": " = ", " != ": " ≠ ", " >= ": " ≥ ", " <= ": " ≤ ", " * ": " × "}


def spelt_out(name: str) -> str:
    """A name that has no label, as words."""
    return _ACRONYMS.sub(lambda found: found[1].upper() + found[2], " ".join(name.replace("_", " ").split())) or name


def capital(text: str) -> str:
    """Not for a word such as eGFR, or the p of a test."""
    word = text.partition(" ")[0].rstrip(",")
    return text[0].upper() + text[1:] if word[1:2].islower() or word == "a" else text


def lowered(text: str) -> str:
    """A heading as it stands after a colon."""
    word = text.partition(" ")[0]
    return text[0].lower() + text[1:] if word[1:].rstrip(",:").islower() else text


class Names:
    """Every name comes as it would stand in the middle of a sentence.

    `labels` has an entry for each name that the study knows. `prose` is what the study says of itself, which shows
    which words need no capital.
    """

    def __init__(self, labels: Mapping[str, Label], prose: str = "") -> None:
        self._labels, self._words = labels, set(re.findall(r"[^\W_]+", prose))
        self._blank = Label()

    def of(self, name: str) -> str:
        label = self._labels.get(name, self._blank).label or spelt_out(name)
        word = re.match(r"[^\W_]*", label)
        if word and word[0].istitle() and word[0].lower() in {*self._words, *re.split(r"[\W_]+", name)}:
            return label[0].lower() + label[1:]
        return label

    def axis(self, name: str) -> str:
        """Where an axis is named after a column, the label is the column's."""
        return spelt_out(name) if self._labels.get(name, self._blank).is_column else self.of(name)

    def unit(self, name: str) -> str:
        return self._labels.get(name, self._blank).unit

    def has_label(self, name: str) -> bool:
        return bool(self._labels.get(name, self._blank).label)

    def level(self, name: str, level: str) -> str:
        known = self._labels.get(name, self._blank).levels
        if known and (label := known.get(level) or {fold(key): x for key, x in known.items()}.get(fold(level))):
            return label
        if name in ("part", "condition") and level in self._labels:
            return self.of(level)
        if band := re.fullmatch(r"\[(-?[\d.]+), (-?[\d.]+)\)", level):
            return f"{band[1]} to under {band[2]}"
        return {"true": "yes", "false": "no"}.get(level, level)

    def term(self, text: str) -> str:
        """A column, an expression or a column of a model matrix."""
        if text in self._labels:
            return self.of(text)
        return "constant" if text == "Intercept" else " × ".join(map(self._factor, _factors(text)))

    def is_term(self, text: str) -> bool:
        """Whether some text of a method's table is a term, so that it should be named as one."""
        heads = (re.sub(r"^(?:I|C|log|poly|bs)\(|\[.*", "", factor) for factor in _factors(text))
        return all(
            head in self._labels or (head.endswith(")") and re.split(r"\W", head)[0] in self._labels) for head in heads
        ) or bool(re.fullmatch(r"\w+\[.+\]", text))

    def within(self, text: str) -> str:
        """A message, with the names in it that are not words replaced. Keys of the spec stay."""

        def named(found: re.Match[str]) -> str:
            is_code = found[1] in self._labels and (found[2] or not found[1].isalpha())
            return self.term(found[0]) if is_code else found[0]

        return re.sub(r"`[^`]*`|(?<![\w.=/-])(\w+)(\[[^\]]*\])?(?![\w/(-]|\.\w)", named, text)

    def expression(self, text: str) -> str:
        if found := re.fullmatch(r"(\w+) *== *\"?([^\"=<>]+?)\"?", text):
            level = self.level(found[1], found[2])
            if " and " not in level and " or " not in level:
                return self.of(found[1]) + ("" if fold(level) in ("yes", "sí") else f" = {level}")
        text = _TIGHT.sub(lambda found: f" {found[1]} " if found[1] else found[0], text)
        for sign, shown in _SIGNS.items():
            text = text.replace(sign, shown)
        return _PIECE.sub(lambda found: found[0] if found[0][0] in "\"'" else self.of(found[0].strip("`")), text)

    def _factor(self, text: str) -> str:
        if text in self._labels:
            return self.of(text)
        if found := re.fullmatch(r"(poly|bs)\((.+?),[^,]*\)\[(\d+)\]", text):
            return f"{self._factor(found[2])}: {_CURVES[found[1]]} term {found[3]}"
        if found := re.fullmatch(r"([^\[(]+(?:\(.*?\))?)\[(.*)\]", text):
            name, level = found[1].partition(", ")[0] if "(" not in found[1] else found[1], found[2]
            name = binned[1] if (binned := re.match(r"bins\((\w+),", name)) else name
            label = self.level(name, level)
            return self._factor(name) + ("" if label == "yes" and level in ("true", "1") else f": {label}")
        if found := re.fullmatch(r"I\((\w+) *\*\* *([23])\)", text):
            return f"{self.of(found[1])} {_POWERS[found[2]]}"
        if found := re.fullmatch(r"log\((\w+)\)", text):
            return f"log of {self.of(found[1])}"
        return self.expression(text[2:-1] if text.startswith("I(") and text.endswith(")") else text)


def _factors(term: str) -> list[str]:
    """Split at the colons that are in no bracket. A level such as [15, 25) closes with either kind."""
    factors, depth = [""], 0
    for at, letter in enumerate(term):
        depth = 0 if term[at - 1 : at + 1] == "]:" else depth + (letter in "([") - (letter in ")]")
        if letter == ":" and depth <= 0 and term[at + 1 : at + 2].strip():
            factors.append("")
        else:
            factors[-1] += letter
    return factors
