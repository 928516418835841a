"""The tests mirror the source."""

from tests.support import ROOT

NOT_OF_THE_PACKAGE = {"benchmarks", "docs", "plugins"}


def folders(root, pattern):
    return {path.parent.relative_to(root).as_posix() for path in root.rglob(pattern)}


def test_each_folder_of_the_core_has_one_of_tests_and_no_other_does():
    tested = {each for each in folders(ROOT / "tests", "test_*.py") if each.split("/")[0] not in NOT_OF_THE_PACKAGE}
    assert tested == folders(ROOT / "qolframe", "__init__.py")


def test_each_plugin_with_methods_has_a_folder_of_tests():
    hooks = {path.parent.name: path.read_text("utf-8") for path in ROOT.glob("plugins/*/__init__.py")}
    tested = {f"qolframe_{each.split('/')[0]}" for each in folders(ROOT / "tests" / "plugins", "test_*.py") - {"."}}
    assert {name for name, text in hooks.items() if "def qolframe_methods" in text} <= tested <= set(hooks)
