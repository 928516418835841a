import pytest

from qolframe.report.charts.picture import Picture
from qolframe.report.document import Figure


@pytest.fixture
def picture():
    """Makes a chart from series that are each a name, x, y, and perhaps low and high."""

    def made(kind, *series, title="A chart", number="1", **keys):
        stored = [dict(zip(("name", "x", "y", "low", "high"), (*each, None, None), strict=False)) for each in series]
        chart = {"title": title, "kind": kind, "series": stored, "x_label": "", "y_label": "", "reference": None}
        return Picture(Figure(title, chart | keys, number=number))

    return made
