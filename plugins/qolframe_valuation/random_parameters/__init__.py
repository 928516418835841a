"""The method `random_parameters`: every decrement varies between respondents."""
