"""The manual against the product. docs/make_examples.py says how the examples of a page are run."""

import importlib
import json
import re
import runpy

import pytest

from qolframe import limits
from tests.support import ROOT

DOCS = ROOT / "docs"
EXAMPLES = runpy.run_path(str(DOCS / "make_examples.py"))
PAGES, followed, ExampleError = (EXAMPLES[name] for name in ("PAGES", "followed", "ExampleError"))
README, FIRST_JOB = ROOT / "README.md", DOCS / "jobs" / "national-burden.md"


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def read(path):
    return path.read_text(encoding="utf-8")


def words_of(drawing):
    """Where a chart's words stand depends on the version of the library that measures them."""
    return " ".join(re.findall(r">([^<>]+)</text>", drawing))


def links_of(page):
    found = re.findall(r'\]\((?!https?:)([^)# ]*)#?([^) ]*)(?: "[^"]*")?\)', read(page))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in found]


@pytest.mark.parametrize(
    "page", [x for x in PAGES if x != README and re.search("^```(sh|python)", read(x), re.M)], ids=name_of
)
def test_the_examples_of_a_page_run_and_give_what_it_shows(page, tmp_path):
    for file, text in followed(page, tmp_path).items():
        seen = words_of if file.suffix == ".svg" else str
        assert seen(read(file)) == seen(text), f"Run python docs/make_examples.py {name_of(page)}"
    for record in tmp_path.rglob("run.json"):
        assert all(each["holds"] for each in json.loads(record.read_bytes())["expect"])


def test_the_readme_has_the_commands_and_figures_of_the_first_job():
    commands = re.findall(r"^```sh\n.*?^```", read(README), re.M | re.S)
    assert commands == re.findall(r"^```sh\n.*?^```", read(FIRST_JOB).replace(" --draws 200", ""), re.M | re.S)
    total, each = (
        float(re.search(rf"^  {row} +([0-9.]+)", read(FIRST_JOB), re.M)[1])
        for row in ("QALYs lost a year, millions", "Yearly loss of each, QALYs")
    )
    assert f"{total:.1f} million QALYs a year" in read(README)
    assert f"each case is {each}," in read(README)


@pytest.mark.parametrize(
    "text",
    [
        "```sh\nqolframe describe no_such_method\n```",
        "```sh fails\nqolframe --version\n```",
        '```sh\nqolframe --version\n```\n```text shows="output"\n...\nanother program\n```',
        '![A chart](chart.svg "That no run drew")',
    ],
    ids=["a failure", "a failure that does not happen", "a false excerpt", "a missing chart"],
)
def test_an_example_that_is_wrong_is_found(text, tmp_path):
    (tmp_path / "page.md").write_text(text, encoding="utf-8")
    with pytest.raises(ExampleError):
        followed(tmp_path / "page.md", tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    for target, anchor in links_of(page):
        assert target.exists(), target
        if anchor:
            headings = re.findall("^#+ (.*)", re.sub("^```.*?^```", "", read(target), flags=re.M | re.S), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings], target


def test_the_readme_leads_to_every_page():
    assert set(PAGES) - {target for target, _ in links_of(README)} == {README}


def test_the_generated_pages_are_current():
    for name, text in runpy.run_path(str(DOCS / "make_reference.py"))["pages"]().items():
        assert read(DOCS / name) == text, "Run python docs/make_reference.py"


@pytest.mark.parametrize(
    "module", ["qolframe", "qolframe.plugin", "qolframe.plugin.document", "qolframe.health", "qolframe.numerics"]
)
def test_every_public_name_is_documented(module):
    text = read(DOCS / "results.md") + read(DOCS / "plugins.md")
    assert [name for name in importlib.import_module(module).__all__ if not re.search(rf"`@?{name}\b", text)] == []


def test_the_stated_limits_are_the_real_ones():
    stated = re.findall(r"^\| `(\w+)` \| ([0-9,]+) \|", read(DOCS / "spec.md"), re.M)
    assert {name: int(number.replace(",", "")) for name, number in stated} == limits.ADJUSTABLE
