"""Disability weights as a resource, and how a published table of them is read."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import Field

from qolframe.plugin import Resource, Settings, listed
from qolframe_burden.cohorts import Share

_WEIGHT = re.compile(r"(?:mean )?(?:disability )?weights?(?: \(.*)?|dw|mean|estimate")
_NAME = re.compile(r"(?:sequelae?|health ?state|condition|injury|disease)(?: name)?|name")
_FIGURE = re.compile(r"([01](?:[.,·][0-9]+)?)\s*(?:[(\[].*)?", re.DOTALL)  # Any interval follows in brackets.


class Disability(Settings):
    weight: Share
    lifelong_share: Share = Field(1, description="The share of incident cases in which it is lifelong.")


class DisabilityWeights(Resource):
    """Disability weights by condition, from 0 for full health to 1 for as bad as death."""

    kind = "disability_weights"
    _layout = "It needs names under Sequela, Health state name or Condition, and a column Disability weight."

    conditions: dict[str, Disability] = Field(min_length=1)
    lifelong: bool = Field(True, description="False if it does not say how long conditions last, so that a study must.")
    ambiguous: list[str] = Field([], description="Names that have several weights in the source, and so none here.")

    @classmethod
    def from_table(cls, rows: Sequence[Sequence[str]], title: str) -> Mapping[str, Any]:
        """As the Global Burden of Disease study lays them out. A sequela and its health state both name a weight."""
        for top, row in enumerate(rows[:30]):
            header = [" ".join(cell.casefold().replace("_", " ").split()) for cell in row]
            names = [at for at, cell in enumerate(header) if _NAME.fullmatch(cell)]
            if names and (weights := [at for at, cell in enumerate(header) if _WEIGHT.fullmatch(cell)]):
                share = header.index("lifelong share") if "lifelong share" in header else None
                return _conditions(rows[top + 1 :], names, weights[0], share)
        return {}

    def facts(self) -> Mapping[str, str]:
        return {
            name: f"{x.weight:g}" + f", lifelong in {x.lifelong_share:.0%} of cases" * self.lifelong
            for name, x in self.conditions.items()
        }


def _conditions(rows: Sequence[Sequence[str]], names: list[int], weight: int, share: int | None) -> dict[str, Any]:
    found: dict[str, tuple[str, dict[str, Any]]] = {}
    unclear, unread = dict[str, str](), []
    for row in rows:
        own = [" ".join(row[at].split()) for at in names if row[at]]
        if figure := _FIGURE.fullmatch(row[weight]):
            entry: dict[str, Any] = {"weight": float(re.sub("[,·]", ".", figure[1]))}
            entry |= {"lifelong_share": row[share]} if share is not None and row[share] else {}
            for name in own:
                if found.setdefault(name.casefold(), (name, entry))[1] != entry:
                    unclear[name.casefold()] = name
        elif own and row[weight]:
            unread.append(own[0])
    caveats = [
        f"Left out, since {why}: {listed(left, most=5)}."
        for why, left in (("they have several weights", unclear.values()), ("their weight is no number", unread))
        if left
    ]
    conditions = dict(each for key, each in found.items() if key not in unclear)
    about = {"lifelong": share is not None, "caveats": caveats, "ambiguous": list(unclear.values())}
    return {"conditions": conditions, **about} if conditions else {}
