"""A chart is laid out once, as plain shapes, and those are drawn as SVG and as PNG."""
