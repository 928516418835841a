"""The commands `new study` and `new plugin`."""

import re
import shutil
from collections.abc import Mapping
from pathlib import Path
from string import Template
from typing import TYPE_CHECKING

from qolframe.cli.terminal import say, tell
from qolframe.installed import installed
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.words import suggest
from qolframe.spec.open_choices import OPEN

if TYPE_CHECKING:
    from qolframe.spec.reading import Reading

_PACKAGE = Path(__file__).parent.parent


def examples() -> dict[str, Path]:
    """The shipped studies by name. The first is the one to start from."""
    folder = next(each for each in (_PACKAGE / "specs", _PACKAGE.parent / "specs") if each.is_dir())
    return {path.stem: path for path in sorted(folder.glob("*.yaml"))}


def new_study(folder: Path, example: str | None) -> None:
    shipped = examples()
    name = Path(example).stem if example else next(iter(shipped))
    if name not in shipped:
        raise StudyError(f"there is no example {name}.{suggest(name, shipped)}", "argument.invalid", place="--from")
    source = shipped[name]
    files = {Path("study.yaml"): source.read_bytes()}
    for data in set(re.findall(r"\bdata/\w+(?=/)", source.read_text(encoding="utf-8"))):
        files |= {x.relative_to(source.parent): x.read_bytes() for x in (source.parent / data).iterdir() if x.is_file()}
    _create(folder, files)
    say(f"Copied the example {name} to {folder}. Next:")
    for script in re.findall(r"^# First run: python (\S+)", source.read_text(encoding="utf-8"), re.MULTILINE):
        print(f"  python {folder / script}")
    print(f"  qolframe run {folder / 'study.yaml'}")


def new_study_of(folder: Path, path: Path, options: "Reading") -> None:
    from qolframe.authoring.file_overview import examine, opened
    from qolframe.authoring.study_draft import draft

    _require_empty(folder)
    examined = examine(opened(path, options))
    _create(folder, {Path("study.yaml"): draft(examined, path, options, folder).encode()})
    say(f"Wrote {folder / 'study.yaml'}, which reads {path} where it is. Make each choice marked {OPEN} in it. Then:")
    print(f"  qolframe check {folder / 'study.yaml'}")
    tell(examined.warnings)


@coded("argument.invalid")
def new_plugin(folder: Path) -> None:
    words = re.findall("[a-z0-9]+", folder.resolve().name.lower().removeprefix("qolframe"))
    if not words or not words[0][0].isalpha():
        raise StudyError(
            "the folder's name becomes the plugin's. Start it with a letter, as in my_agency.", place=str(folder)
        )
    names = {"name": "_".join(words), "slug": "-".join(words), "package": "qolframe_" + "_".join(words)}
    if any(point.module == names["package"] for point in installed("qolframe")):
        raise StudyError(f"a plugin {names['package']} is already installed. Choose another name.", place=str(folder))
    template = _PACKAGE / "authoring" / "plugin_template"
    files = {}
    for path in template.rglob("*.tmpl"):
        parts = [names.get(part, part) for part in path.relative_to(template).with_suffix("").parts]
        files[Path(*parts)] = Template(path.read_text(encoding="utf-8")).substitute(names).encode()
    _create(folder, files)
    say(f"Wrote the plugin {names['name']} to {folder}. Next:")
    print(f'  pip install -e "{folder.resolve()}[test]"\n  pytest {folder}\n  qolframe run {folder / "study.yaml"}')


@coded("argument.invalid")
def _require_empty(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise StudyError("this already exists, and is left alone. Name a new or empty folder.", place=str(folder))


def _create(folder: Path, files: Mapping[Path, bytes]) -> None:
    _require_empty(folder)
    is_new = not folder.exists()
    try:
        for path, content in files.items():
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_bytes(content)
    except BaseException:
        for top in [folder] if is_new else {folder / path.parts[0] for path in files}:
            top.unlink() if top.is_file() else shutil.rmtree(top, ignore_errors=True)
        raise
