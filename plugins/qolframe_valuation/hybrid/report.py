"""What the report says of a hybrid tariff."""

from qolframe_valuation.tariff_report import TariffPage


def write_hybrid(tariff: TariffPage, model: str, censored_at: float | None, heteroscedastic: bool) -> None:
    page = tariff.page
    tariff.write_decrements(model, tariff.counted("observations", "choices", joint=" and "))
    tariff.write_fit()
    tariff.write_predictions()
    bound = "" if censored_at is None else f", and censored at a utility of {censored_at:g}"
    spread = "a spread that depends on the state" if heteroscedastic else "one spread for all states"
    page.say(
        f"Valuations are taken as normal, with {spread}{bound}. The choices have the same decrements, times a scale. "
        "Errors allow for each respondent's valuations and choices going together."
    )
    page.rests_on("valuations and choices following the same decrements, up to a scale")
    page.table("The log of the valuations' standard deviation", "log_sigma_coefficient", tests=True)
