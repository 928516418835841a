"""The commands and their flags. Each imports its work when it is called, so that --help loads no numerical library."""

import json
import signal
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from qolframe.cli.command import Command
from qolframe.cli.flags import Limits, reading_for, reads_file
from qolframe.remarks.errors import StudyError
from qolframe.version import __version__

_SETTINGS: dict[str, Any] = {
    "no_args_is_help": True,
    "rich_markup_mode": None,
    "pretty_exceptions_enable": False,
    "add_completion": False,
}
app = typer.Typer(**_SETTINGS, context_settings={"help_option_names": ["-h", "--help"]})
new = typer.Typer(**_SETTINGS, help="Start a study or a plugin.")

Spec = Annotated[Path, typer.Argument(metavar="SPEC", help="The study's YAML file.")]
Changes = Annotated[
    list[str] | None, typer.Option("--set", metavar="PATH=VALUE", help="Change a setting, as in burden.discount=0.05.")
]
Folder = Annotated[Path, typer.Argument(metavar="FOLDER", help="A new or empty folder.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 2 if there is a warning.")]


def _version(asked: bool) -> None:
    if asked:
        print(f"qolframe {__version__}")
        raise typer.Exit


@app.callback()
def _qolframe(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """How much health does a condition or injury cost, and what is that worth? Start with `qolframe new study`."""


@app.command(cls=Command)
def run(
    spec: Spec,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="The output folder. By default NAME-results.")] = None,
    draws: Annotated[int | None, typer.Option(metavar="N", help="How many draws; 0 for none.")] = None,
    seed: Annotated[int | None, typer.Option(metavar="N", help="The seed of the draws, if not the spec's.")] = None,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", help="The most processes that draw. By default, one for each core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run the draws on this Dask scheduler.")
    ] = None,
    changes: Changes = None,
    limit: Limits = None,
    strict: Strict = False,
) -> None:
    """Run a study and write its results and report."""
    from qolframe.cli.running import run_study
    from qolframe.engine.plan.arguments import seeding
    from qolframe.spec.scenarios import parse_assignment

    seeded = seeding(seed, spec, list(map(parse_assignment, changes or [])), draws, "--seed")
    changes = [*(changes or []), *(f"{path}={value}" for path, value in seeded)]
    run_study(spec, out or Path(f"{spec.stem}-results"), draws, jobs, scheduler, changes, strict)


@app.command(cls=Command)
def check(
    spec: Spec,
    changes: Changes = None,
    limit: Limits = None,
    strict: Strict = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print every remark with its code, key and line.")] = False,
) -> None:
    """Find everything that is wrong with a study, short of fitting it."""
    from qolframe.cli.checking import check_study, print_remarks

    if not as_json:
        check_study(spec, changes or [], strict)
    elif not print_remarks(spec, changes or [], strict):
        raise typer.Exit(2)


@app.command(context_settings={"allow_extra_args": True}, cls=Command)
@reads_file
def score(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table of answers, in any format that studies read.")],
    value_set: Annotated[list[str], typer.Option(metavar="ID...", help="One or more value sets, by id or path.")],
    columns: Annotated[str | None, typer.Option(metavar="A,B,C,D,E", help="The column of each dimension.")] = None,
    state: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="A column of whole states, such as 11223.")
    ] = None,
    instrument: Annotated[str | None, typer.Option(metavar="ID", help="The instrument of the answers.")] = None,
    crosswalk: Annotated[str | None, typer.Option(metavar="ID", help="For a value set of another instrument.")] = None,
    age_column: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="Ages in years, for a crosswalk that needs them.")
    ] = None,
    male: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="True for men, likewise. Or a condition: 'sex == 1'.")
    ] = None,
    missing: Annotated[list[str] | None, typer.Option(metavar="CODE", help="A code that means no answer.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write here, not to standard output.")] = None,
    name: Annotated[str | None, typer.Option(help="The new column's name; for several sets, their prefix.")] = None,
    **flags: Any,
) -> None:
    """Add each row's utility to a table of answers, and write it as CSV."""
    from qolframe.cli.scoring import score_file
    from qolframe.scoring import Scorer

    options = reading_for("score", flags)
    sets = [each for given in [*value_set, *context.args] for each in ([given] if "." in given else given.split(","))]
    codes = [code for given in missing or [] for code in given.split(",")]
    scorer = Scorer(sets, instrument, crosswalk, columns, state, codes, age_column, male)
    score_file(file, scorer, options, name, out)


@app.command(cls=Command)
@reads_file
def inspect(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table, in any format that studies read.")],
    columns: Annotated[
        str | None, typer.Option(metavar="PATTERN", help="Only these, by name or label, as in 'G25*,age'.")
    ] = None,
    **flags: Any,
) -> None:
    """List a file's columns and answers, with guesses at its health questions, design and missing codes."""
    from qolframe.cli.inspecting import inspect_file

    inspect_file(file, reading_for("inspect", flags), columns)


@app.command("list", cls=Command)
def list_(
    kind: Annotated[
        str | None, typer.Argument(metavar="[KIND]", help="methods, a stage, a kind of resource, studies or plugins.")
    ] = None,
    instrument: Annotated[str | None, typer.Option(metavar="ID", help="Only resources of this instrument.")] = None,
    country: Annotated[str | None, typer.Option(metavar="CODE", help="Only resources of this country.")] = None,
) -> None:
    """List the installed methods, resources and example studies."""
    from qolframe.cli.listing import print_list

    print_list(kind, instrument, country)


@app.command(cls=Command)
def describe(
    name: Annotated[str, typer.Argument(metavar="NAME", help="A method, a resource's id or path, or a code.")],
) -> None:
    """Show a method's settings, a resource's source and caveats, or what a warning's code means."""
    from qolframe.cli.describing import print_description

    print_description(name)


@app.command(cls=Command)
def compare(
    a: Annotated[Path, typer.Argument(metavar="A", help="An output folder.")],
    b: Annotated[Path, typer.Argument(metavar="B", help="Another.")],
    show_all: Annotated[bool, typer.Option("--all", help="List every figure that differs.")] = False,
) -> None:
    """Say which figures, settings and inputs differ between two runs."""
    from qolframe.cli.running import compare_runs

    compare_runs(a, b, show_all)


@app.command(cls=Command)
def schema() -> None:
    """Print the JSON Schema of specs, for completion in editors."""
    from qolframe.cli.json_schema import spec_schema
    from qolframe.registry.plugins import Registry

    print(json.dumps(spec_schema(Registry()), indent=1))


@new.command(cls=Command)
@reads_file
def study(
    folder: Folder,
    example: Annotated[
        str | None, typer.Option("--from", metavar="EXAMPLE", help="See `qolframe list studies`.")
    ] = None,
    data: Annotated[Path | None, typer.Option(metavar="FILE", help="Draft a study of this file of yours.")] = None,
    **flags: Any,
) -> None:
    """Copy an example study and its data, or draft a study of your own file."""
    from qolframe.cli.creating import new_study, new_study_of

    if data is not None and example is not None:
        text = "a study starts from an example or from your file. Keep this or --from."
        raise StudyError(text, "argument.invalid", place="--data")
    if data is not None:
        new_study_of(folder, data, reading_for("new study", flags))
    elif given := [f"--{key}".replace("_", "-") for key, value in flags.items() if value]:
        raise StudyError("this is for reading a file. Name one with --data.", "argument.invalid", place=given[0])
    else:
        new_study(folder, example)


@new.command(cls=Command)
def plugin(folder: Folder) -> None:
    """Write an installable plugin with a method, a resource and tests."""
    from qolframe.cli.creating import new_plugin

    new_plugin(folder)


app.add_typer(new, name="new")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    app(prog_name="qolframe")
