"""What the report says of a tariff from choices."""

from qolframe_valuation.tariff_report import TariffPage


def write_choices(tariff: TariffPage, model: str, anchor: tuple[int, float] | None) -> None:
    """`anchor` is a state and its utility."""
    page, title, names = tariff.page, tariff.title, tariff.names
    page.label({"coefficient": "latent decrement"})
    page.say(
        f"Choices between {title} states are fitted by {model}. Its decrements are on a latent scale, which "
        "orders the states but does not say where dead lies."
    )
    page.rests_on(f"the model's {len(page.estimates('coefficient'))} terms holding for states that nobody saw")
    who = tariff.counted("choices", "respondents")
    if anchor and (worst := page.estimate("worst_state")):
        state, value = anchor
        given = f"a utility of {value:g} for state {tariff.instrument.spell(state)}"
        page.say(f"They are rescaled to {given}. The output folder has the tariff as a value set.")
        page.rests_on(given)
        found = f"the worst state is worth {page.quote(worst)}"
        if state == tariff.instrument.worst:
            largest = max(page.estimates("decrement"), key=lambda each: each.value)
            found = f"the largest decrement is that of {names[largest.term]}, {page.quote(largest)}"
        page.phrase(sentence=f"in the {title} tariff fitted to {who} and anchored on {given}, {found}")
        page.table("Decrements from full health", "decrement", tests=True)
        page.chart("Decrements from full health", "decrement", reference=0)
    else:
        largest = max(page.estimates("coefficient"), key=lambda each: each.value)
        page.phrase(
            sentence=f"in {who}, the largest {title} decrement is that of {names[largest.term]}, {page.quote(largest)}",
            caveat="It is on a latent scale, and a tariff needs an anchor.",
        )
        page.chart("Decrements on the latent scale", "coefficient", reference=0)
    page.table("Decrements on the latent scale", "coefficient", tests=True)
    tariff.write_fit()
    tariff.write_predictions()
