import pytest

from qolframe.plugin import Chart, Series
from qolframe.plugin.document import Figure
from qolframe.results.drawing import handed_over
from qolframe_formats.charts.picture import Picture


@pytest.fixture
def picture():
    """Makes a chart from series that are each a name, x, y, and perhaps low and high."""

    def made(kind, *series, title="A chart", number="1", **keys):
        chart = Chart(title, kind, [Series(*each) for each in series], **keys)
        return Picture(handed_over(Figure(title, chart, number=number)))

    return made
