"""Settings that are utilities."""


def below_full_health(value: object) -> object:
    """Runs before a field's bound of 1, whose own message would take the number for a percentage."""
    if isinstance(value, int | float) and value >= 1:
        raise ValueError(
            f"must be less than 1, not {value:g}. It is a utility: full health is 1, dead is 0, and worse than dead is "
            f"negative. A loss of {value:g} from full health is a utility of {1 - value:g}."
        )
    return value
