"""Amounts over labelled axes."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qolframe.plugin import Burden, Cells, Component, Money

ROWS = st.lists(st.tuples(st.sampled_from("ab"), st.sampled_from("xyz"), st.integers(-9, 9)), min_size=1, max_size=9)


@given(ROWS, st.sampled_from([["region"], ["outcome"], ["outcome", "region"]]))
def test_a_sum_over_axes_is_that_of_pandas_in_every_draw(rows, axes):
    frame = pd.DataFrame(rows, columns=["region", "outcome", "value"])
    cells = Cells(frame["value"].to_numpy(float), {key: list(frame[key]) for key in ("region", "outcome")})
    found, expected = (cells * np.array([1, 2, 5])).by(*axes), frame.groupby(axes, sort=False).value.sum().reset_index()
    assert found.labels == {axis: list(expected[axis]) for axis in axes}
    assert found.values.tolist() == np.outer([1, 2, 5], expected["value"]).tolist()
    assert found.total.tolist() == (cells.total * np.array([1, 2, 5])).tolist()


def test_cells_that_lack_an_axis_are_in_none_of_its_levels():
    both = Cells(np.array([1.0, 2]), {"region": ["north", "south"]}) + Cells(np.array([[4.0], [8]]), {"year": ["1"]})
    assert both.by("region").labels == {"region": ["north", "south", ""]}
    assert both.by("region").values.tolist() == [[1, 2, 4], [1, 2, 8]]


def test_a_nested_level_holds_those_within_it_and_the_total_counts_each_once():
    parents = {"outcome": {"ward": "ill", "death": "ward"}}
    cells = Cells(np.array([1.0, 2, 4, 8]), {"outcome": ["ill", "ward", "death", "other"]}, parents).by("outcome")
    assert [cells.within("outcome", each) for each in ("ill", "ward", "death", "other")] == [7, 6, 4, 8]
    assert cells.total == 15


def test_a_plain_burden_or_sum_is_one_cell_with_no_axis():
    for plain in (Burden(3.0, "QALYs"), Money(3.0, "EUR")):
        assert (plain.by().values.tolist(), plain.by().labels, plain.by("region").labels) == ([3], {}, {"region": [""]})


def test_the_cohorts_of_components_are_an_axis():
    parts = [Component(name, ("young", "old"), np.array([1.0, 2]), np.array([5.0, 3])) for name in ("yll", "yld")]
    cells = Burden(22.0, "DALYs", 6.0, tuple(parts)).by("cohort")
    assert (cells.labels, cells.values.tolist()) == ({"cohort": ["young", "old"]}, [10, 12])


def test_labels_must_be_as_many_as_the_values():
    with pytest.raises(ValueError, match="as many labels"):
        Cells(np.ones(3), {"region": ["north"]})
