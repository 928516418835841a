"""The method `hybrid`: a tariff from valuations and choices together."""
