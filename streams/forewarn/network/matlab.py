"""The values that a MATLAB file writes out in full. Nothing in it is ever run."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from forewarn.errors import UnusableInput

_MOST_TOKENS = 2_000_000
_TOKEN = re.compile(
    r"""(?P<comment>[%\#].*)
      | (?P<continuation>\.\.\..*\n?)
      | (?P<string>(?<![\w\]}).'])'(?:[^'\n]|'')*+'|"(?:[^"\n]|"")*+")
      | (?P<mark>[][{}();,='"\n])
      | (?P<plain>(?:[^][{}();,='"\n%\#.]++|\.(?!\.\.))++)""",
    re.VERBOSE,
)
_CLOSING = {"[": "]", "{": "}", "(": ")"}
_FUNCTION = re.compile(r"function\b\s*(?:\[?\s*(\w+)\s*\]?\s*=)?")
_KEYWORD = re.compile(r"(if|for|parfor|while|switch|try)\b")
_ENDS = ("return", "end", "endfunction")
_HARMLESS = re.compile(r"define_constants|clc|format\b.*|(disp|fprintf|warning)\s*\(.*")


class Token(NamedTuple):
    kind: str
    text: str
    line: int


class Row(NamedTuple):
    line: int
    cells: list[str]


def read_fields(name: str, text: str, wanted: Collection[str]) -> dict[str, list[Row]]:
    """Those fields of the struct that the file returns. Code that could alter one is refused."""
    fields: dict[str, list[Row]] = {}
    struct = "mpc"
    for position, statement in enumerate(_statements(name, text)):
        marks = [token.text for token in statement]
        code = "".join(marks).strip()
        if function := _FUNCTION.match(code):
            if position:
                break
            # Version 1 of the format returns each table as a variable of its own.
            struct = function[1] or ("" if "=" in code else struct)
            continue
        if code in _ENDS:
            break
        if _HARMLESS.fullmatch(code):
            continue
        if "=" in marks and not _KEYWORD.match(code):
            equals = marks.index("=")
            target = "".join("".join(marks[:equals]).split())
            field = target.removeprefix(f"{struct}.")
            is_ours = field != target or not struct
            if is_ours and field in wanted:
                if (rows := _literal(statement[equals + 1 :])) is not None:
                    fields[field] = rows
                    continue
            elif not fields or not _alters(target, struct, wanted):
                continue
        raise UnusableInput(
            f"{name}, line {statement[0].line}: {' '.join(code.split())!r:.80} is not plain data, "
            "and a case is never run. Write the case out with MATPOWER's savecase"
        )
    return fields


def _alters(target: str, struct: str, wanted: Collection[str]) -> bool:
    tables = "|".join(wanted)
    whole = rf"{struct}\b(?!\.\w)|{struct}\.({tables})\b" if struct else rf"({tables})\b"
    return bool(re.search(rf"(?<![\w.])({whole})", target))


def _statements(name: str, text: str) -> Iterator[list[Token]]:
    statement: list[Token] = []
    opened: list[Token] = []
    for token in _tokens(name, text):
        if token.text in _CLOSING:
            opened.append(token)
        elif token.text in ("]", "}", ")"):
            if not opened or _CLOSING[opened.pop().text] != token.text:
                raise UnusableInput(f"{name}, line {token.line}: this {token.text} closes nothing")
        elif token.text == "=" and opened and opened[-1].text != "(":
            break
        if not opened and token.text in (";", ",", "\n"):
            if statement:
                yield statement
            statement = []
        elif statement or token.text.strip():
            statement.append(token)
    if opened:
        raise UnusableInput(
            f"{name}, line {opened[0].line}: the {opened[0].text} of "
            f"{statement[0].text.strip()!r:.40} is never closed. The file may be truncated"
        )


def _tokens(name: str, text: str) -> Iterator[Token]:
    line = 1
    for count, found in enumerate(_TOKEN.finditer(_without_block_comments(text) + "\n\n")):
        if count > _MOST_TOKENS:
            raise UnusableInput(f"{name}: has too many values to be read")
        if found.lastgroup == "continuation":
            yield Token("plain", " ", line)
        elif found.lastgroup != "comment":
            yield Token(str(found.lastgroup), found[0], line)
        line += found[0].endswith("\n")


def _without_block_comments(text: str) -> str:
    lines, depth = re.split(r"\r\n?|\n", text), 0
    for number, line in enumerate(lines):
        depth += line.strip() in ("%{", "#{")
        if depth:
            depth -= line.strip() in ("%}", "#}")
            lines[number] = ""
    return "\n".join(lines)


def _literal(value: list[Token]) -> list[Row] | None:
    """The rows of a matrix or a cell array, or None if the value is anything else."""
    solid = [place for place, token in enumerate(value) if token.text.strip()]
    is_transposed = bool(solid) and value[solid[-1]].text == "'"
    if is_transposed:
        solid.pop()
    if not solid or value[solid[0]].text + value[solid[-1]].text not in ("[]", "{}"):
        return None
    rows, cells, line, depth, is_joined = [], list[str](), 0, 0, False
    for token in (*value[solid[0] + 1 : solid[-1]], Token("mark", ";", 0)):
        depth += (token.text == "(") - (token.text == ")")
        if token.text in ("[", "]", "{", "}", "'", '"'):
            return None
        if not depth and token.text in (";", "\n", ","):
            is_joined = False
            if cells and token.text != ",":
                rows.append(Row(line, cells))
                cells = []
            continue
        line = line if cells else token.line
        if token.kind == "string":
            cells.append(token.text[1:-1].replace(token.text[0] * 2, token.text[0]))
            continue
        # An expression such as 135/sqrt(3) is one cell, which matters only if its column is read.
        text = "".join(token.text.split()) if depth else token.text
        words = text.split()
        if is_joined and words and not text[0].isspace():
            cells[-1] += words.pop(0)
        cells += words
        is_joined = bool(cells) and not text[-1:].isspace()
    if not is_transposed:
        return rows
    if len({len(row.cells) for row in rows}) > 1:
        return None
    columns = zip(*(row.cells for row in rows), strict=True)
    return [Row(rows[0].line, list(column)) for column in columns]
