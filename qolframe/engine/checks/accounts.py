"""Whether the parts of a study add up: each loss valued once, over the same years and at the same rates."""

from collections.abc import Iterator, Mapping, Sequence

from qolframe.engine.fit.node import Node
from qolframe.health import LifeTable
from qolframe.plugin import Burden, Money
from qolframe.remarks.words import listed
from qolframe.spec.settings import walk
from qolframe.stages.totals import BurdenTotal, MoneyTotal

_ONCE = "one year's cases, in year 0"
_REMEDIES = {
    "years": ("count different years", "Give them the same `stream`."),
    "discount": ("are discounted differently", "Give them the same `discount`, as through one parameter."),
    "calendar": ("count from different years", "Give their streams the same `base_year`."),
}


def check_accounts(nodes: Sequence[Node]) -> None:
    """Put the warnings on the last node of the stage that they are about."""
    lost, money = ([node for node in nodes if node.part.stage == stage] for stage in ("burden", "monetization"))
    if not all(node.is_done for node in [*lost, *money]):
        return
    burdens = {node.part.name: node.output for node in lost if not isinstance(node.part.method, BurdenTotal)}
    rates = {name: x.discounting.discount.in_words for name, x in burdens.items() if x.discounting}
    if len(set(rates.values())) > 1:
        rates = {name: words for name, words in rates.items() if burdens[name].discounting.matters}
    if is_said := len(set(rates.values())) > 1:
        lost[-1].remarks.warn(_differing("discount", rates))
    parts = [node for node in money if not isinstance(node.part.method, MoneyTotal)]
    sums = [node for node in parts if node.output is not None]
    if not sums:
        return
    for warning in [*_valued_twice(burdens, sums), *_not_valued(burdens, sums), *_left_out(parts), *_abroad(sums)]:
        money[-1].remarks.warn(warning)
    for key in _REMEDIES:
        said = {node.part.name: basis[key] for node in sums if key in (basis := _basis(node.output))}
        if len(set(said.values())) > 1 and not (key == "discount" and is_said):
            money[-1].remarks.warn(_differing(key, said))


def _basis(money: Money) -> Mapping[str, str]:
    return {"years": _ONCE, **money.basis} if money.recurrence == 1 else money.basis


def _differing(key: str, said: Mapping[str, str]) -> str:
    fault, remedy = _REMEDIES[key]
    return f"The parts {fault}, and are added as they stand ({'; '.join(map(': '.join, said.items()))}). {remedy}"


def _read(node: Node) -> list[str]:
    return [name for name, _ in node.inputs.get("burden", ())]


def _valued_twice(burdens: Mapping[str, Burden], sums: Sequence[Node]) -> Iterator[str]:
    priced = [node for node in sums if node.output.is_health]
    own = [node.part.name for node in priced if node.output.has_own_deaths]
    for name, burden in burdens.items():
        by = [node.part.name for node in priced if name in _read(node)]
        what = f"the burden {name}".rstrip()
        if len(by) > 1 and burden.severity_weight is None:
            yield (
                f"The health in {what} is valued more than once, by {listed(by)}, and the total adds them. Give each "
                "its own burden parts with `of`, or set them side by side with `vary`."
            )
        elif by and own and any(each.is_fatal and each.cases.any() for each in burden.components):
            yield (
                f"The deaths in {what} are valued by {by[0]}, and {listed(own)} values deaths of its own. If they "
                f"are the same, they count twice: leave them out of {by[0]} with `of`."
            )


def _not_valued(burdens: Mapping[str, Burden], sums: Sequence[Node]) -> Iterator[str]:
    """A study of costs alone prices no health. One that prices some is taken to mean all."""
    is_priced = any(node.output.is_health for node in sums)
    counting = [node for node in sums if not is_priced or node.output.is_health is not False]
    valued = {name for node in counting for name in _read(node)}
    if left := [name for name in burdens if name not in valued]:
        yield (
            f"No part of `monetization` values {'the health in ' * is_priced}the burden {listed(left)}".rstrip()
            + ", so the total leaves it out. Add it to a part's `of`, give it a part, or remove it."
        )


def _abroad(sums: Sequence[Node]) -> Iterator[str]:
    """A life table without a country is a standard, and fits any."""
    said: set[str] = set()
    for node in sums:
        settings = (value for _, burden in node.inputs.get("burden", ()) for _, value in walk(burden.part.method))
        tables = {x.country.upper(): x for x in settings if isinstance(x, LifeTable) and x.country}
        country = node.output.basis.get("country")
        if country and tables and country not in {*tables, *said}:
            said.add(country)
            names = listed(f"{x.id} ({x.title or code})" for code, x in tables.items())
            yield (
                f"The burden counts lives by {names}, but {node.part.name or 'the money'} values them with the "
                f"figures of {country}. Name one country in `life_table` and in `monetization`."
            )


def _left_out(parts: Sequence[Node]) -> Iterator[str]:
    """Of a method that draws a conclusion without saying that it `concludes`, and so runs where it stands."""
    for at, node in enumerate(parts):
        later = [each.part.name for each in parts[at:] if each.output is not None]
        if node.output is None and "monetization" in node.inputs and later:
            yield f"{node.part.name} counts only the parts before it, and so leaves out {listed(later)}. List it last."
