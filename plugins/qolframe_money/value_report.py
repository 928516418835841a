"""What the report says of every sum of money."""

from qolframe.plugin import Page
from qolframe_money.conversion import Conversion
from qolframe_money.inflation import Inflation
from qolframe_money.stream import Stream

_NAMES = {
    "estimate": "price",
    "period": "year",
    "component": "kind of loss",
    "component=yll": "years of life lost",
    "component=yld": "years lived with disability",
}


def price_of(page: Page, quantity: str = "unit_value") -> str:
    """A unit price for a sentence, which gives its interval and its price year elsewhere."""
    each = page.estimate(quantity)
    return page.quote(each.value, page.output.currency) if each else ""


def _timing(page: Page, stream: Stream) -> tuple[str, str]:
    """The years that a sum covers: in a few words, and in a sentence."""
    years, rate, zero = stream.length, stream.discount.in_words, _year(stream, 0)
    first = _year(stream, float(stream.start))
    page.label({}, names={f"period={at}": stream.named(year) for at, year in enumerate(stream.onsets.tolist(), 1)})
    rest = f" Each year's cases are spread over {len(stream.lag)} years by the stated lag." if stream.lag else ""
    rest += f" Its real value grows by {stream.growth:.1%} a year from {zero}." if stream.growth else ""
    if years == 1:
        page.phrase(rate=f"falling in {first} and {rate}")
        return f"of cases in {first}", f"The burden falls in {first}, and is {rate} to {zero}.{rest}"
    span = f"{first} to {stream.named(float(stream.start) + years - 1)}" if stream.base_year else f"{years} years"
    # With a lag, the sums run on past the last year that is named.
    span = f"{'on the cases of' if stream.lag else 'from' if stream.base_year else 'over'} {span}"
    page.phrase(recurs=span, rate=rate)
    amounts = "in the stated multiples" if stream.multiples else "anew"
    return span, f"The burden falls {amounts} in each of {years} years from {first}, and is {rate} to {zero}.{rest}"


def _year(stream: Stream, year: float) -> str:
    return stream.named(year) if stream.base_year else f"year {year:g}"


def write_value(
    page: Page,
    label: str,
    description: str,
    stream: Stream | None,
    inflate: Inflation | None,
    convert: Conversion | None,
) -> None:
    """The sum, the years that it covers, and its tables. It comes after the rows of the chain that lead to it."""
    span, timing = _timing(page, stream) if stream else ("", "")
    sentences, value = [description, timing], page.estimate("value")
    if inflate:
        index = f"the index “{inflate.index.title}”" if inflate.index else "the stated index"
        sentences.append(f"Sums are brought to the prices of {inflate.price_year} by {index}.")
    if convert and convert.country:
        sentences.append(f"They are converted to {convert.target} by “{convert.country.title}”.")
    elif convert and convert.rate:
        sentences.append(f"They are converted at {page.quote(convert.rate, convert.target)} to the unit.")
    if value:
        sentences.append(f"The sum is {page.quote(value)}.")
    page.say(" ".join(filter(None, sentences)))
    page.link(f"{label} {span}".strip(), value)
    page.label({"value": "present value" if stream else "value"}, names=_NAMES)
    what, kinds = f"Value {span}".strip(), len(page.estimates("value", "component"))
    page.table(f"{what}, at each price", "value", "estimate", total=False)
    if kinds > 1:
        page.table(f"{what}, by kind of loss", "value", "component")
    if len(page.estimates("value", ["component", "cohort"])) > kinds:
        page.table(f"{what}, by cohort", "value", ["component", "cohort"])
    if not page.part:  # The years of all parts share one table.
        page.table("Present value of each year's cases", "value", "period")
    page.omit("value")
