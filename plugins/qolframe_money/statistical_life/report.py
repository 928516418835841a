"""What the report says of a value of a statistical life."""

from collections.abc import Mapping

from qolframe.plugin import Page, listed
from qolframe_money.value_report import price_of


def write_price(page: Page, moved: str, spread: str, own: Mapping[str, float | None]) -> tuple[str, str]:
    """Return the label of the sum, and a sentence on it.

    `moved` and `spread` say in words to what income, and over what years. `own` has the part's own casualties, if any.
    """
    life = f"{price_of(page, 'vsl')} a statistical life"
    page.label({"statistical_lives": "statistical lives", "unit_value": "value of a QALY"})
    if lives := page.estimate("statistical_lives"):
        price = f"at {life}"
        description = f"Deaths are valued {price}{moved}, and other cases at their fractions of it."
        page.link("statistical lives", lives)
    else:
        price = f"at {price_of(page)} a QALY"
        description = f"Health is valued {price}: that is {life}{moved}, spread over {spread}."
    if own:
        page.phrase(who=listed(page.quote(count, name) for name, count in own.items() if count))
    else:
        page.phrase(price=price, priced="the casualties themselves" if lives else "")
    page.rests_on(f"a statistical life being worth {price_of(page, 'vsl')}")
    page.omit("vsl", "unit_value")
    return f"value {price}", description


def write_fraction(page: Page, fraction: float | None, *, has_others: bool) -> None:
    if fraction is not None:
        page.rests_on(
            f"a case that is not fatal counting as {100 * fraction:.3g}% of a life"
            + " unless it has a fraction of its own" * has_others
        )
