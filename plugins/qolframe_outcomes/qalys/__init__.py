"""The method `qalys`: each person's QALYs over a follow-up."""
