"""The first page: the answer, the chain that leads to it, the warnings, and what it rests on."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from qolframe.plugin.document import Block, Heading, Items, Paragraph
from qolframe.remarks.remark import Remark
from qolframe.remarks.words import counted
from qolframe.report.material import Material
from qolframe.report.sections.answer import answer_sentence
from qolframe.report.sections.chain import chain
from qolframe.report.sections.data import samples

_ROOM_FOR_WARNINGS = 900  # Letters.
_ROOM_FOR_ASSUMPTIONS = 360
_OF_THE_INTERVAL = ("interval.holds-range", "interval.leaves-out-source")


def first_page(material: Material) -> Iterator[Block]:
    yield Paragraph(answer_sentence(material), "answer")
    if grid := chain(material):
        yield grid
    shown, more = _warnings(material)
    if shown:
        rest = [f"The first section has {counted(len(more), 'more warning')}."] * bool(more)
        yield Items(shown + rest, "warnings", "Warnings" if len(shown + more) > 1 else "Warning")
    yield from _rests_on(material)


def further_warnings(material: Material) -> Iterator[Block]:
    if more := _warnings(material)[1]:
        yield from (Heading("Further warnings"), Items(more, "warnings"))


def _warnings(material: Material) -> tuple[list[str], list[str]]:
    """Those for which the first page has room, and the others."""
    warnings = [each for each in material.record.remarks if each.voice == "warning"]
    texts, count = list(map(material.remark, warnings)), max(1, _fitting(warnings, _ROOM_FOR_WARNINGS))
    return texts[:count], texts[count:]


def _fitting(remarks: list[Remark], room: int) -> int:
    """How many from the start have room."""
    return sum(length <= room for length in accumulate(len(each.text) for each in remarks))


def _is_of_the_answer(material: Material, each: Remark) -> bool:
    """Whether it says what the interval of the base case leaves out. One with a subject is a method's own."""
    holds = not each.scope or dict(each.scope.levels).items() <= material.base.levels.items()
    return each.code in _OF_THE_INTERVAL and not each.subject and holds


def _rests_on(material: Material) -> Iterator[Block]:
    clauses = [*samples(material), *(x for step in material.steps for x in material.page(step).rests_on)]
    # A method that has not said what it rests on is heard through its assumptions.
    silent = [step.path for step in material.steps if not material.page(step).rests_on]
    every = [each for each in material.record.remarks if each.voice == "assumption"]
    main = [each for each in every if each.because]
    main += [each for each in every if each.subject.partition(": ")[0] in silent and each not in main]
    main += [replace(each, scope=None) for each in every if _is_of_the_answer(material, each) and each not in main]
    main = main[: _fitting(main, _ROOM_FOR_ASSUMPTIONS)]
    sentences = [f"{'; '.join(dict.fromkeys(clauses))}."] * bool(clauses) + list(map(material.remark, main))
    if more := len(every) - len(main):
        sentences.append(f"The appendix lists {counted(more, 'further assumption' if sentences else 'assumption')}.")
    if sentences:
        yield Paragraph(" ".join(sentences), lead="This rests on:")
