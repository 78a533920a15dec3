"""The built-in templates, under those of the operator's own folder."""

import re
from collections.abc import Iterator
from pathlib import Path

from jinja2 import (
    Environment,
    FileSystemLoader,
    StrictUndefined,
    TemplateSyntaxError,
    select_autoescape,
)

from forewarn.config.packaged import packaged
from forewarn.errors import UnusableInput

_BUILT_IN = packaged("templates", "templates")
BUILT_IN = FileSystemLoader(_BUILT_IN)

#: What an override must use, or its readers would go without it and nobody would know.
_NEEDED = {
    "pages/base.html": ("alert", "an Emergency Operating State"),
    "mail/base.html": ("acknowledge", "the link to acknowledge"),
    "mail/advisory.txt": ("acknowledge", "the link to acknowledge"),
}


def templates_from(overrides: Path | None) -> Environment:
    if overrides and not overrides.is_dir():
        raise UnusableInput(f"templates: {overrides} is not a folder")
    return Environment(
        loader=FileSystemLoader([overrides, _BUILT_IN] if overrides else [_BUILT_IN]),
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )


def outdated(overrides: Path) -> Iterator[str]:
    for name, (value, what) in _NEEDED.items():
        file = overrides / name
        if file.is_file() and not re.search(rf"\{{[{{%][^}}]*\b{value}\b", file.read_text("utf-8")):
            yield f"Your own {name} does not show {what}. Copy `{value}` from the built-in one."


def compile_all(templates: Environment, under: str = "") -> None:
    """A broken override stops the start, not the first notice or the end of a long study."""
    for name in templates.list_templates(extensions=["html", "txt"]):
        try:
            if name.startswith(under):
                templates.get_template(name)
        except TemplateSyntaxError as error:
            raise UnusableInput(f"{error.filename}, line {error.lineno}: {error}") from None
        except UnicodeDecodeError:
            raise UnusableInput(f"The template {name} is not UTF-8") from None
