import pytest

from qolframe.plugin.document import Figure
from qolframe.record.exhibits import StoredChart, StoredSeries
from qolframe.report.charts.picture import Picture


@pytest.fixture
def picture():
    """Makes a chart from series that are each a name, x, y, and perhaps low and high."""

    def made(kind, *series, title="A chart", number="1", **keys):
        chart = StoredChart(title, kind, [StoredSeries(*each) for each in series], **keys)
        return Picture(Figure(title, chart, number=number))

    return made
