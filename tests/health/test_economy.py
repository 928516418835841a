"""Which economy a country's bare code stands for is for a resource to say."""

import re
import shutil

import pytest

import qolframe
from qolframe.registry import plugins
from qolframe.spec.resource import origin_of
from tests.support import ROOT, cli, figure, run

SHIPPED = ROOT / "plugins" / "qolframe_world" / "resources" / "each"
FAMILY = """qolframe: 1
kind: economy
id: each/incomes
each: members.csv
source: Made up.
currency: KES
gdp_usd: {2023: 1000}
"""


def value_in(country):
    method = {"method": "value_of_statistical_life", "deaths": 1, "value": "global/irap"}
    return figure(run(monetization=method | {"transfer": {"country": country, "year": 2023}}), "value")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("QOLFRAME_PATH", str(tmp_path))
    (tmp_path / "members.csv").write_text("code\nke\n")
    return tmp_path


def test_a_second_family_of_economies_changes_nothing_until_it_claims_the_codes(folder):
    (folder / "incomes.yaml").write_text(FAMILY)
    assert value_in("KE") == value_in("ke/wdi-2026") != value_in("ke/incomes")
    (folder / "incomes.yaml").write_text(FAMILY + "by_code: true\n")
    with pytest.raises(qolframe.StudyError, match="CODE/wdi-2026 and CODE/incomes each say") as raised:
        value_in("KE")
    assert (raised.value.code, raised.value.remarks[0].path) == (
        "economy.code-unclear",
        "monetization.transfer.country",
    )
    assert value_in("ke/incomes") == 70 * 1000


def test_a_strangers_family_can_take_the_place_of_the_shipped_one(folder, monkeypatch):
    shutil.copy(SHIPPED.parent / "global" / "irap.yaml", folder)
    others = tuple(point for point in plugins.installed("qolframe") if point.name != "world")
    monkeypatch.setattr(plugins, "installed", lambda _: others)
    with pytest.raises(qolframe.StudyError, match="no installed economy says"):
        value_in("KE")
    (folder / "incomes.yaml").write_text(FAMILY + "by_code: true\n")
    assert value_in("KE") == 70 * 1000


def test_a_copy_of_the_file_from_before_it_made_the_claim_is_still_the_same_resource(folder):
    before = value_in("KE"), origin_of(qolframe.resource("ke/wdi-2026"))["sha256"]
    for path in SHIPPED.glob("wdi-2026*"):
        shutil.copy(path, folder)
    text = (folder / "wdi-2026.yaml").read_text("utf-8")
    (folder / "wdi-2026.yaml").write_text(re.sub("(?m)^(by_code|transfer_advice):.*\n", "", text), "utf-8", newline="")
    assert (value_in("KE"), origin_of(qolframe.resource("ke/wdi-2026"))["sha256"]) == before


def test_describe_gives_the_economys_advice_on_moving_a_value():
    assert (
        "With `transfer: {country: KE, year: YEAR}`, these give its VSL: global/irap, " in cli("describe", "Kenya")[1]
    )
