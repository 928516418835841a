"""The record of a run, which is run.json. With the long table, it is all that the report is made from."""
