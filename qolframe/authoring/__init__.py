"""Help in starting a study or a plugin: drafts, templates and the test kit."""
