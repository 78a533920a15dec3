"""An assessment as CSV, as JSON, and as a folder with those and its report."""

import json
from codecs import BOM_UTF8
from os import PathLike
from pathlib import Path
from typing import Any

from forewarn.adequacy.outputs.results import TABLES, Assessment
from forewarn.errors import UnusableInput
from forewarn.files import open_bytes
from forewarn.rendering.figures import as_csv, names_of


def as_values(row: object) -> dict[str, Any]:
    """To ten significant figures, since a risk can be far below any fixed decimal place."""
    return {
        name: float(f"{value:.10g}") if isinstance(value, float) else value
        for name, value in vars(row).items()
    }


def rows_of(assessment: Assessment, table: str) -> list[dict[str, Any]]:
    return list(map(as_values, getattr(assessment, table)))


def as_json(assessment: Assessment) -> str:
    """Without the curves, whose row for each period would swamp the rest."""
    whole = {
        name: rows_of(assessment, name) if name in TABLES else value
        for name, value in vars(assessment).items()
        if name not in ("availability_curve", "base_curves")
    }
    return json.dumps(whole, indent=1)


def write_adequacy_report(
    assessment: Assessment,
    folder: str | PathLike[str],
    *,
    templates: str | PathLike[str] | None = None,
) -> Path:
    """Writes results.json, a CSV for each table, and report.html, whose path it returns.

    `templates` is a folder that overrides the built-in templates, as the setting does.
    """
    from forewarn.adequacy.outputs.report import as_html  # matplotlib is slow to load.

    prepare_folder(Path(folder))
    files = {
        f"{name}.csv": as_csv(rows_of(assessment, name), names_of(row))
        for name, row in TABLES.items()
    }
    report = as_html(assessment, Path(templates) if templates else None)
    files |= {"results.json": as_json(assessment), "report.html": report}
    write_files(Path(folder), files)
    return Path(folder) / "report.html"


def prepare_folder(folder: Path) -> None:
    """Earlier results may be replaced. A study's own fleet.csv, which shares a name, may not."""
    write_files(folder, {})
    for name, row in TABLES.items():
        if (path := folder / f"{name}.csv").exists():
            header = ",".join(names_of(row)).encode()
            with open_bytes(path) as file:
                if file.readline(2 * len(header)).removeprefix(BOM_UTF8).strip() != header:
                    raise UnusableInput(
                        f"{path} is not an earlier result, and would be overwritten. "
                        "Name another folder"
                    )


def write_files(folder: Path, files: dict[str, str]) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            (folder / name).write_text(text, encoding="utf-8", newline="")
    except OSError as error:
        raise UnusableInput(f"{error.filename or folder}: {error.strerror}") from None
