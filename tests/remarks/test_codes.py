"""Every remark of the core and of the first-party plugins has a code, and every code is explained."""

import ast
import re
from collections import Counter

from qolframe.registry.codes import explanations
from qolframe.registry.plugins import Registry
from tests.support import ROOT

SOURCES = {path: ast.parse(path.read_bytes()) for top in ("qolframe", "plugins") for path in (ROOT / top).rglob("*.py")}
FILES = [*ROOT.glob("qolframe/remarks/codes/*.yaml"), *ROOT.glob("plugins/*/codes.yaml")]
EXPLAINED = [each for path in FILES for each in explanations(path, "")]
CODE = re.compile(r"[a-z0-9]+(?:-[a-z0-9]+)*\.[a-z0-9]+(?:-[a-z0-9]+)*")
LOUDNESS = {"note": 0, "assumption": 1, "warning": 2}
VOICES = {"warn": "warning", "assume": "assumption", "note": "note"}


def calls(*names):
    for path, tree in SOURCES.items():
        for node in (each for each in ast.walk(tree) if isinstance(each, ast.Call)):
            name = getattr(node.func, "attr", getattr(node.func, "id", ""))
            if name in names and getattr(getattr(node.func, "value", None), "id", "") != "warnings":
                code = [*node.args[1:2], *(each.value for each in node.keywords if each.arg == "code")]
                is_passed_on = any(isinstance(each, ast.Starred) for each in node.args)
                yield f"{path.relative_to(ROOT)}:{node.lineno}", name, next(iter(code), is_passed_on or None)


def test_every_warning_assumption_and_note_is_given_a_code():
    assert [place for place, _, code in calls(*VOICES) if code is None] == []


def test_a_code_is_explained_under_the_loudest_voice_that_it_takes():
    known = Registry().codes
    written = [
        (x, name, code.value) for x, name, code in calls(*VOICES, "StudyError") if isinstance(code, ast.Constant)
    ]
    assert len(written) > 300
    assert [(place, code) for place, _, code in written if code not in known] == []
    spoken = [(place, VOICES[name], known[code].voice) for place, name, code in written if name in VOICES]
    assert [place for place, voice, loudest in spoken if LOUDNESS.get(loudest, -1) < LOUDNESS[voice]] == []


def test_each_code_is_well_formed_explained_once_and_used():
    texts = {x.value for tree in SOURCES.values() for x in ast.walk(tree) if isinstance(x, ast.Constant)}
    counts = Counter(each.code for each in EXPLAINED)
    assert [code for code, count in counts.items() if count > 1 or not CODE.fullmatch(code) or code not in texts] == []
    assert counts.keys() == Registry().codes.keys()
    assert [each.code for each in EXPLAINED if not each.text.endswith(".")] == []
