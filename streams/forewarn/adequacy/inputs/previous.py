"""An earlier assessment's results, to compare with (Tables 14, 18 and 20, Figures 8 and 9)."""

import json
from pathlib import Path

from pydantic import BaseModel, FiniteFloat, ValidationError

from forewarn.adequacy.model.capacity_year import CapacityYear
from forewarn.errors import UnusableInput, explain
from forewarn.files import Source

#: By table of results.
COMPARED = {
    "years": ("target_mw", "eue_mwh"),
    "availability_classes": ("class_1_mw", "class_2_mw"),
    "dsm": ("eddq", "dsm_price"),
}
#: By Capacity Year and figure.
Previous = dict[tuple[str, str], float]

_MOST_BYTES = 50_000_000


class _Row(BaseModel):
    capacity_year: str
    target_mw: FiniteFloat | None = None
    eue_mwh: FiniteFloat | None = None
    class_1_mw: FiniteFloat | None = None
    class_2_mw: FiniteFloat | None = None
    eddq: FiniteFloat | None = None
    dsm_price: FiniteFloat | None = None


class _Results(BaseModel):
    years: list[_Row] = []
    availability_classes: list[_Row] = []
    dsm: list[_Row] = []


def read_previous(path: Path) -> Previous:
    """From its results.json, or from a file with just those figures."""
    content = Source.read(path, _MOST_BYTES).content
    try:
        given = _Results.model_validate(json.loads(content))
        found = {
            (str(CapacityYear.parse(row.capacity_year)), figure): value
            for table, figures in COMPARED.items()
            for row in getattr(given, table)
            for figure in figures
            if (value := getattr(row, figure)) is not None
        }
    except ValidationError as error:
        raise UnusableInput(f"{path}: {explain(error)}") from None
    except (ValueError, RecursionError) as error:
        raise UnusableInput(f"{path}: is not an assessment's results.json: {error}") from None
    if not found:
        raise UnusableInput(f"{path}: has no figures under {', '.join(COMPARED)}")
    return found
