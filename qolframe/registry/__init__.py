"""Finding the installed plugins, and the methods and resources that they offer."""
