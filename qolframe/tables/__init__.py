"""Tables in a stage, such as cohorts and sheets of counts by age and sex, however they are given."""
