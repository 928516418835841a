"""Whether the parts of a study add up: each loss valued once, over the same years and at the same rates."""

from collections.abc import Hashable, Mapping, Sequence

from qolframe.engine.fit.node import Node
from qolframe.health import Discount, LifeTable
from qolframe.plugin import Burden, Calendar, Money
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import listed
from qolframe.spec.settings import walk
from qolframe.stages.table import BURDEN, MONEY
from qolframe.stages.totals import counted_burdens

# By the key of `Money.basis`: the code, the fault, and the remedy if no method has its own.
_DIFFERENCES = {
    "years": ("money.parts-differ-in-years", "count different years", "Give them the same years."),
    "discount": (
        "money.parts-differ-in-discount",
        "are discounted differently",
        "Give them the same `discount`, as through one parameter.",
    ),
    "calendar": ("money.parts-differ-in-year-0", "count from different years", "Give them the same year 0."),
}
Stated = tuple[Hashable, str]  # A value, or None where a method gives only words, and its words.


def check_total(total: Node) -> None:
    """Whether the parts of one stage are of a kind that can be added."""
    outputs = {each.part.name: each.output for each in total.upstream if each.output is not None}
    sums = {name: each.unit for name, each in outputs.items() if isinstance(each, Money)}
    if len(set(sums.values())) > 1:
        remedy = total.remedy(code := "money.units-differ", "Give them all one currency and one price year.")
        units = listed(f"{name} is in {unit}" for name, unit in sums.items())
        raise StudyError(f"sums in different currencies or price years cannot be added: {units}. {remedy}", code)
    burdens = counted_burdens([each for each in outputs.values() if isinstance(each, Burden)])
    if len(kinds := dict.fromkeys(each.unit for each in burdens)) > 1:
        total.remarks.warn(
            f"The parts are in {listed(kinds)}, which are not added together. Each unit has its own total.",
            "burden.units-differ",
        )
    if len({each.is_gain for each in burdens}) > 1:
        remedy = total.remedy(code := "burden.gains-and-losses", "A harm that it causes is a negative gain.")
        total.remarks.warn(
            "Some parts are gains and others losses. Money adds them, as if a programme both brought the gains and "
            f"averted the losses. {remedy}",
            code,
        )


def check_accounts(nodes: Sequence[Node]) -> None:
    """Put the warnings on the last node of the stage that they are about."""
    lost, money = ([node for node in nodes if node.part.stage is stage] for stage in (BURDEN, MONEY))
    if not all(node.is_done for node in [*lost, *money]):
        return
    burdens = {node.part.name: node.output for node in lost if not node.part.is_total}
    rates = {name: _rates(x.discounting.discount) for name, x in burdens.items() if x.discounting}
    if _differ(rates):
        rates = {name: each for name, each in rates.items() if burdens[name].discounting.matters}
    if _differ(rates):
        _warn_of_difference(lost[-1], "discount", rates, "burden.parts-differ-in-discount")
    parts = [node for node in money if not node.part.is_total]
    if not (sums := [node for node in parts if node.output is not None]):
        return
    _warn_if_valued_twice(money[-1], burdens, sums)
    _warn_if_not_valued(money[-1], burdens, sums)
    _warn_if_left_out(money[-1], parts)
    _warn_if_abroad(money[-1], sums)
    for key in _DIFFERENCES:
        stated = {node.part.name: basis[key] for node in sums if key in (basis := _basis(node.output))}
        if key == "calendar" and "year" in money[-1].part.by:  # A total cannot match years from 0 with the calendar's.
            stated = {node.part.name: (0, "no calendar year") for node in sums} | stated
        is_said = key == "discount" and {x for x, _ in stated.values()} <= {x for x, _ in rates.values()}
        if _differ(stated) and not is_said:
            _warn_of_difference(money[-1], key, stated)


def _rates(discount: Discount) -> Stated:
    """How they compound makes too little difference to count."""
    bands = [(x.until_year, x.rate) for x in discount.schedule.bands] if discount.schedule else [(None, discount.rate)]
    return tuple((until, round(rate or 0, 6)) for until, rate in bands), discount.in_words


def _basis(money: Money) -> Mapping[str, Stated]:
    calendar = money.calendar if isinstance(money.calendar, Calendar) else Calendar()
    if calendar is not money.calendar and (money.recurrence != 1 or "years" in money.basis):
        return {key: (None, words) for key, words in money.basis.items()}
    values = {
        "years": (calendar.first_year, calendar.multiples),
        "discount": calendar.discount and _rates(calendar.discount)[0],
        "calendar": calendar.base_year,
    }
    return {key: (values.get(key), words) for key, words in {**money.basis, **calendar.in_words}.items()}


def _differ(stated: Mapping[str, Stated]) -> bool:
    """A method that was written before `Calendar` gives only words, so then those are all there is to compare."""
    values = {value for value, _ in stated.values()}
    return len({words for _, words in stated.values()} if None in values else values) > 1


def _warn_of_difference(last: Node, key: str, stated: Mapping[str, Stated], own_code: str = "") -> None:
    code, fault, remedy = _DIFFERENCES[key]
    each = "; ".join(f"{name}: {words}" for name, (_, words) in stated.items())
    last.remarks.warn(
        f"The parts {fault}, and are added as they stand ({each}). {last.remedy(code, remedy)}", own_code or code
    )


def _valued(node: Node) -> dict[str, Node]:
    return dict(node.inputs.get(BURDEN.name, ()))


def _warn_if_valued_twice(last: Node, burdens: Mapping[str, Burden], sums: Sequence[Node]) -> None:
    priced = [node for node in sums if node.output.is_health]
    own = [node.part.name for node in priced if node.output.has_own_deaths]
    for name, burden in burdens.items():
        by = [node.part.name for node in priced if name in _valued(node)]
        what = f"the burden {name}".rstrip()
        if len(by) > 1 and burden.severity_weight is None:
            last.remarks.warn(
                f"The health in {what} is valued more than once, by {listed(by)}, and the total adds them. Give each "
                "its own burden parts with `of`, or set them side by side with `vary`.",
                "money.health-valued-twice",
            )
        elif by and own and any(each.is_fatal and each.cases.any() for each in burden.components):
            last.remarks.warn(
                f"The deaths in {what} are valued by {by[0]}, and {listed(own)} values deaths of its own. If they "
                f"are the same, they count twice: leave them out of {by[0]} with `of`.",
                "money.deaths-valued-twice",
            )


def _warn_if_not_valued(last: Node, burdens: Mapping[str, Burden], sums: Sequence[Node]) -> None:
    """A study of costs alone prices no health. One that prices some is taken to mean all."""
    is_priced = any(node.output.is_health for node in sums)
    counting = [node for node in sums if not is_priced or node.output.is_health is not False]
    valued = {name for node in counting for name in _valued(node)}
    if left := [name for name in burdens if name not in valued]:
        last.remarks.warn(
            f"No part of `monetization` values {'the health in ' * is_priced}the burden {listed(left)}".rstrip()
            + ", so the total leaves it out. Add it to a part's `of`, give it a part, or remove it.",
            "money.burden-not-valued",
        )


def _warn_if_abroad(last: Node, sums: Sequence[Node]) -> None:
    """A life table without a country is a standard, and fits any."""
    said: set[str] = set()
    for node in sums:
        settings = (value for burden in _valued(node).values() for _, value in walk(burden.part.method))
        tables = {x.country.upper(): x for x in settings if isinstance(x, LifeTable) and x.country}
        country = node.output.basis.get("country")
        if country and tables and country not in {*tables, *said}:
            said.add(country)
            names = listed(f"{x.id} ({x.title or code})" for code, x in tables.items())
            last.remarks.warn(
                f"The burden counts lives by {names}, but {node.part.name or 'the money'} values them with the "
                f"figures of {country}. Name one country in `life_table` and in `monetization`.",
                "money.two-countries",
            )


def _warn_if_left_out(last: Node, parts: Sequence[Node]) -> None:
    """Of a method that draws a conclusion without saying that it `concludes`, and so runs where it stands."""
    for at, node in enumerate(parts):
        later = [each.part.name for each in parts[at:] if each.output is not None]
        if node.output is None and MONEY.name in node.inputs and later:
            last.remarks.warn(
                f"{node.part.name} counts only the parts before it, and so leaves out {listed(later)}. List it last.",
                "money.conclusion-too-early",
            )
