"""What to say of a value that starts with a backtick, which YAML reserves."""

import re

_PIECE = re.compile(r"""`[^`]*`|"[^"]*"|'[^']*'|(?P<end>\s#|:(?:\s|$))|.""")


def quoting_advice(line: str, column: int) -> str:
    """Show the value that starts at `column` as it should be written."""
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
