"""Whether output grows at one plausible rate, and is discounted once."""

from collections.abc import Sequence

from qolframe.health import Discount
from qolframe.plugin import Component, Step


def warn_if_discounted_twice(step: Step, discount: Discount, components: Sequence[Component]) -> None:
    if not discount.is_zero and any(each.is_discounted for each in components):
        step.warn(
            "This discounts twice: the burden's years are already discounted, and their output is discounted "
            "again, as in Behnood et al. `years: calendar` discounts once.",
            "lost-output.discounted-twice",
            "years",
        )


def warn_of_fast_growth(step: Step, growth: float, discount: Discount) -> None:
    if growth > 0.05 and (1 + growth) * discount.factors(1, 0) > 1:
        step.warn(
            f"Output grows by {growth:.1%} a year, faster than it is discounted, so later years count for "
            "more. If that growth includes inflation, use real growth with a real rate.",
            "lost-output.grows-faster-than-discount",
            "growth",
            growth=growth,
        )


def warn_of_two_growths(step: Step, own: float, streams: float) -> None:
    if own != streams:
        step.warn(
            f"Output grows by the stream's {streams:.1%} a year until a case's onset, and by {own:.1%} after it, so "
            "one year has several outputs. State one `growth`.",
            "lost-output.two-growths",
            "growth",
            growth=own,
            stream_growth=streams,
        )
