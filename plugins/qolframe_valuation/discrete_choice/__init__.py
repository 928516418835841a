"""The method `discrete_choice`: a tariff from choices alone."""
