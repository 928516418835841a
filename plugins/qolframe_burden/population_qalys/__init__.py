"""A year's loss of health in the population that a survey stands for."""
