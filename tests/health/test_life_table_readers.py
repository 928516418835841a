"""Plugins read publishers' life tables. The figures are made up."""

from importlib.metadata import EntryPoint

import pytest

from qolframe.health import LifeTable, life_table
from qolframe.plugin import StudyError

KNOWN, UNKNOWN = [["age", "ex"], ["0", "80"], ["50", "32"]], [["alder", "forventet"], ["0", "80"]]
FAULTY = EntryPoint("faulty", "no_such_module_here:read", "qolframe.life_tables")


def test_a_faulty_reader_is_named_only_where_no_other_knows_the_layout(monkeypatch):
    readers = (FAULTY, *life_table.installed("qolframe.life_tables"))
    monkeypatch.setattr(life_table, "installed", lambda _: readers)
    assert LifeTable.from_table(KNOWN, "")["expectancy"] == {"both": {0: 80, 50: 32}}
    with pytest.raises(StudyError, match="the plugin faulty failed"):
        LifeTable.from_table(UNKNOWN, "")


def test_without_any_reader_the_install_is_blamed_and_not_the_file(monkeypatch):
    monkeypatch.setattr(life_table, "installed", lambda _: ())
    with pytest.raises(StudyError, match="Reinstall"):
        LifeTable.from_table(KNOWN, "")
