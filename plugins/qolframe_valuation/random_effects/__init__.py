"""The method `random_effects`: a random intercept for each respondent."""
