"""The HTML report: one file, with its styles and charts inside it."""

import calendar
import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from jinja2 import Template

from forewarn import __version__
from forewarn.adequacy.outputs import charts
from forewarn.adequacy.outputs.results import Assessment
from forewarn.rendering.renderer import printable
from forewarn.rendering.templates import compile_all, templates_from

# In inches. A half-width chart also suits a phone.
_FULL_WIDTH, _HALF_WIDTH = 9.6, 4.4
_EDDQ_UNIT = "MWh for each Capacity Credit"
_PEAK_HOURS = 200
_YEAR_HOURS = 8784


@dataclass(frozen=True)
class Pivot:
    """Totals, with a row for each label and a column for each load shape."""

    labels: list[str]
    shapes: dict[str, list[float]]

    @classmethod
    def of(cls, cells: Iterable[tuple[str, str, float]]) -> "Pivot":
        """From labels, load shapes and values."""
        totals: defaultdict[str, defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
        for label, shape, value in cells:
            totals[printable(shape)][label] += value
        labels = list(next(iter(totals.values()), ()))
        return cls(labels, {shape: list(column.values()) for shape, column in totals.items()})

    @property
    def most(self) -> float:
        return max(map(max, self.shapes.values()))

    @property
    def rows(self) -> list[tuple[str, list[float], float]]:
        """Each with its mean."""
        across = zip(self.labels, *self.shapes.values(), strict=True)
        return [(label, values, fmean(values)) for label, *values in across]

    @property
    def means(self) -> list[float]:
        """Of each load shape, and then of them all."""
        each = [fmean(values) for values in self.shapes.values()]
        return [*each, fmean(each)]

    def chart(self) -> str:
        return charts.chart(charts.by_shape, self.labels, self.shapes, width=_HALF_WIDTH)


def report_template(overrides: Path | None) -> Template:
    templates = templates_from(overrides)
    compile_all(templates, under="adequacy/")
    return templates.get_template("adequacy/report.html")


def as_html(found: Assessment, overrides: Path | None) -> str:
    shapes = found.by_shape
    page = report_template(overrides).render(
        vars(found),
        version=__version__,
        risk=risk,
        whole=lambda value: f"{value:,.0f}",
        eue_by_shape=Pivot.of((r.capacity_year, r.load_shape, r.eue_mwh) for r in shapes),
        eddq_by_shape=Pivot.of(
            (r.capacity_year, r.load_shape, r.eddq) for r in shapes if r.eddq is not None
        ),
        hours=Pivot.of((f"{r.hour:02}:00", r.load_shape, r.eue_mwh) for r in found.by_hour),
        months=Pivot.of(
            (calendar.month_abbr[r.month], r.load_shape, r.eue_mwh) for r in found.by_month
        ),
        eue_chart=_at_both_widths(charts.unserved_energy, found),
        eddq_chart=found.dsm and _at_both_widths(charts.dsm_figure, found, "eddq", _EDDQ_UNIT),
        price_chart=found.dsm and _at_both_widths(charts.dsm_figure, found, "dsm_price", "$"),
        base_chart=_at_both_widths(charts.base_curves, found.base_curves),
        curve_charts=[
            charts.chart(charts.availability_curves, found.availability_curve, x, width=_HALF_WIDTH)
            for x in (_YEAR_HOURS, _PEAK_HOURS)
            if found.availability_curve
        ],
    )
    return printable(page)


def _at_both_widths(draw: Callable[..., None], *data: object) -> list[str]:
    return [charts.chart(draw, *data, width=width) for width in (_FULL_WIDTH, _HALF_WIDTH)]


def risk(value: float, least: float = 1e-4) -> str:
    """Three significant figures, so that a small risk does not look like none."""
    if not value:
        return "0"
    if 0 < value < least:
        return f"<{least:.{-math.floor(math.log10(least))}f}"
    exponent = int(f"{value:.2e}".partition("e")[2])
    return f"{value:,.{max(0, 2 - exponent)}f}"
