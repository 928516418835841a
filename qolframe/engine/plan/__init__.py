"""From a scenario's text to validated methods and opened datasets."""
