"""The core's code names no method, resource or instrument: it learns of them all from the registry.

Docstrings and comments may give examples, and messages may not. A method's name that is also a word of the field or of
Python is in ORDINARY. It is looked for only where it would steer the core: as a string that something is compared with,
or as the value of a key `method`.
"""

import ast
import re

import pytest

from qolframe.registry.plugins import Registry
from tests.support import ROOT

ORDINARY = {"baseline", "daly", "difference", "given", "health_states", "mapping", "pooled", "qalys", "score", "tto"}


@pytest.fixture(scope="module")
def names():
    registry = Registry()
    ids = {id.removeprefix("each/") for id, _, _ in registry.resources.entries}
    own_kinds = {name for name, kind in registry.kinds.items() if not kind.__module__.startswith("qolframe.")}
    return {name for _, name in registry.methods} | ids | own_kinds


def is_compared(node, parent):
    if isinstance(parent, ast.Dict):
        return any(
            getattr(key, "value", "") == "method" and x is node
            for key, x in zip(parent.keys, parent.values, strict=True)
        )
    return isinstance(parent, ast.Compare | ast.MatchValue)


def offences(source, names):
    """Each line and name."""
    spellings = {name: name for name in names} | {re.sub(r"\W", "_", name): name for name in names}
    telling = "|".join(re.escape(each) for each in sorted(spellings, key=len, reverse=True) if each not in ORDINARY)
    pattern = re.compile(rf"(?<![a-z0-9])(?:{telling})(?![a-z0-9])")
    tree = ast.parse(source)
    parents = {child: node for node in ast.walk(tree) for child in ast.iter_child_nodes(node)}
    for node, parent in parents.items():
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and not isinstance(parent, ast.Expr):
            found = {spellings[each] for each in pattern.findall(node.value.lower())}
            if isinstance(parent, ast.Tuple | ast.List | ast.Set):
                parent = parents[parent]
            if node.value in ORDINARY and is_compared(node, parent):
                found.add(node.value)
        else:
            identifier = next(
                (x for key in ("id", "attr", "name", "arg") if isinstance(x := getattr(node, key, 0), str)), ""
            )
            words = re.sub("(?<=[a-z0-9])(?=[A-Z])", "_", identifier).lower()
            found = {spellings[each] for each in pattern.findall(words)}
        yield from ((node.lineno, name) for name in found)


def test_no_string_or_identifier_of_the_core_names_a_method_or_a_resource(names):
    found = {
        f"{path.relative_to(ROOT).as_posix()}:{line}: {name}"
        for path in (ROOT / "qolframe").rglob("*.py")
        for line, name in offences(path.read_bytes(), names)
    }
    assert not found, "\n".join(sorted(found))


@pytest.mark.parametrize(
    ("source", "name"),
    [
        ('SERIES = "wdi-2026"', "wdi-2026"),
        ('load(f"{code}/wdi-2026")', "wdi-2026"),
        ("if isinstance(method, LifetimeQalys): pass", "lifetime_qalys"),
        ("def is_eq5d_5l(): pass", "eq5d-5l"),
        ('if method.name in ("given", "x"): pass', "given"),
        ('draft = {"method": "score"}', "score"),
        ('say("Use ordered_probit here.")', "ordered_probit"),
    ],
)
def test_each_way_of_naming_one_is_found(names, source, name):
    assert (1, name) in offences(source, names)


def test_the_ordinary_words_are_all_names_of_methods(names):
    assert names >= ORDINARY
