"""A syntax error in a YAML file, put as advice on how to mend it."""

import re

import yaml

from qolframe import limits
from qolframe.remarks.errors import StudyError

_PIECE = re.compile(r"""`[^`]*`|"[^"]*"|'[^']*'|(?P<end>\s#|:(?:\s|$))|.""")


def syntax_error(error: yaml.MarkedYAMLError, text: str, file: str) -> StudyError:
    """PyYAML has no codes for its errors, so the words of its `problem` and `context` have to serve."""
    problem, context = error.problem or "", error.context or ""
    unclosed = "flow" in context or "quoted scalar" in context or "simple key" in context
    mark = (error.context_mark if unclosed and "escape" not in problem else None) or error.problem_mark
    row, column = (mark.line, mark.column) if mark else (0, 0)
    line = [*text.split("\n"), ""][min(row, text.count("\n") + 1)]
    if "\t" in line[: len(line) - len(line.lstrip())] or "tab" in problem.split():
        advice = "YAML does not allow tabs for indenting. Replace them with spaces."
    elif "\\" in line and ("escape" in problem or "hex" in problem):
        advice = "a backslash between double quotes starts an escape. Use forward slashes or single quotes."
    elif re.search(f"(?:[\\[{{] *){{{limits.NESTING}}}", line):
        advice = f"this is nested past the limit of {limits.NESTING} levels. Flatten it."
    elif line.startswith("```"):
        advice = "this is a Markdown fence, pasted along with the YAML. Delete the ``` lines."
    elif line[column:].startswith("`"):
        advice = _quoting_advice(line, column)
    elif re.search("[“”‘]", line):
        advice = "curly quotes do not quote in YAML. Retype them as straight quotes."
    elif "flow" in context:
        advice = "this bracket is not closed, or a comma is missing inside it. Quote text that holds , : [ ] or { }."
    elif "quoted scalar" in context:
        advice = "this quote is not closed. Add the closing quote."
    else:
        advice = (
            f"this is not valid YAML ({problem}). Line keys up with their neighbours, put a space after each key's "
            "colon, and quote text that holds ': ' or starts with a symbol."
        )
    return StudyError(advice, "spec.invalid-yaml", place=f"{file}:{row + 1}:{column + 1}")


def _quoting_advice(line: str, column: int) -> str:
    """Show the value that starts with a backtick at `column` as it should be written."""
    before, value = line[:column], line[column:]
    is_in_brackets = len(re.findall(r"[\[{]", before)) > len(re.findall(r"[\]}]", before))
    depth = 0
    for piece in _PIECE.finditer(value):
        depth += (piece[0] in ("(", "[")) - (piece[0] in (")", "]", "}"))
        if piece["end"] or (is_in_brackets and (depth < 0 or (piece[0] == "," and not depth))):
            value = value[: piece.start()]
            break
    value = value.rstrip()
    advice = f"YAML cannot start a value with a backtick. Put quotes around all of it: {_quoted(value)}"
    if re.fullmatch("`[^`]+`", value):
        return f"{advice} in an expression or a formula, and {_quoted(value[1:-1])} where a column is only named."
    return advice


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
