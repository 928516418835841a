"""Whether the rates of discount that meet in one sum of money agree."""

from collections.abc import Iterable

import numpy as np

from qolframe.health import Discount
from qolframe.plugin import Burden, Step, listed
from qolframe_money.stream import Stream


def is_for_health(discount: Discount) -> bool:
    return discount.schedule is not None and discount.schedule.for_health


def lasting(burdens: Iterable[Burden]) -> list[Discount]:
    """The discounts of the burdens whose losses last long enough for them to matter."""
    return [each.discounting.discount for each in burdens if each.discounting and each.discounting.matters]


def warn_of_two_rates(step: Step, stream: Stream | None, own: Iterable[Discount], whose: str) -> None:
    if stream is None or not stream.onsets.any():
        return
    if others := [x for x in dict.fromkeys(each.in_words for each in own) if x != stream.discount.in_words]:
        step.warn(
            f"A case's own years are {listed(others)} by {whose}, but the years until its onset are "
            f"{stream.discount.in_words} by the `stream`. Give both the same `discount`, as through one parameter.",
            "stream.other-rate-than-burden",
            "stream.discount",
        )


def warn_of_price(step: Step, stream: Stream | None, setting: str, holds_at: Discount, price: str, remedy: str) -> None:
    """A price per year comes from a VSL over discounted years, and so fits only years that are discounted alike."""
    used = [
        x.discounting.discount for x in step.burdens.values() if x.discounting and not x.discounting.discount.is_zero
    ]
    used += lasting(step.burdens.values()) + ([stream.discount] if stream and stream.onsets.any() else [])
    if others := [x for x in dict.fromkeys(each.in_words for each in used) if x != holds_at.in_words]:
        step.warn(
            f"{price} holds for years that are {holds_at.in_words}, and here they are {listed(others)}. {remedy}",
            "price.holds-at-another-rate",
            setting,
        )


def say_what_is_undated(step: Step, stream: Stream) -> None:
    for name, burden in step.burdens.items():
        which = f"the burden {name}".rstrip()
        if burden.discounting is None:
            if np.any(burden.amount) and (stream.growth or (stream.discount.schedule and stream.onsets.any())):
                step.assume(
                    f"As {which} does not say when its years fall, they are all priced and discounted as of onset.",
                    "stream.burden-undated",
                    "stream",
                )
        else:
            say_if_past_end(step, stream, burden.discounting.discount, burden)


def say_if_past_end(step: Step, stream: Stream, discount: Discount, burden: Burden) -> None:
    if discount.schedule is None or (end := discount.schedule.bands[-1].until_year) is None:
        return
    spells = [each.spells() for each in burden.components if each.spells]
    longest = max((float(((x.delay + x.duration) * (x.duration > 0)).max()) for x in spells), default=0)
    if longest + stream.onsets.max() > end:
        step.assume(
            f"{discount.schedule.id} ends at year {end}. Its last rate holds for the losses after that.",
            "stream.past-end-of-schedule",
            last_year=end,
        )
