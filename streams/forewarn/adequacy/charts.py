"""The report's charts, each as an SVG image in a data URL."""

import io
import warnings
from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from itertools import groupby

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.typing import RcKeyType

from forewarn.adequacy.results import Assessment, CurvePoint, DsmRow

_BLUE, _AMBER, _RED = "#0b57a4", "#c77700", "#b3261e"
_COLOURS = [_BLUE, _AMBER, "#1d8a5a", "#8e4aa8", "#3aa6c9", "#7a6a53", "#d1568a"]
_STYLE: dict[RcKeyType, object] = {
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "axes.prop_cycle": cycler(color=_COLOURS),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "font.family": "sans-serif",
    "font.size": 9,
    "grid.color": "#d9dfe6",
    "legend.frameon": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "forewarn",  # Or else the ids in each run's report would differ.
    "text.parse_math": False,  # A load shape's name may have a $ in it.
}


def chart(draw: Callable[..., None], *data: object, width: float = 9.6) -> str:
    image = io.BytesIO()
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        # The browser draws the text, with its own fonts.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure = Figure(figsize=(width, 3.1), layout="constrained")
        axes = figure.subplots()
        draw(axes, *data)
        if handles := axes.get_legend_handles_labels()[0]:
            figure.legend(loc="outside upper right", ncols=min(len(handles), int(width / 1.2)))
        figure.savefig(image, format="svg", metadata=dict.fromkeys(("Creator", "Date")))
    return f"data:image/svg+xml;base64,{b64encode(image.getvalue()).decode()}"


def unserved_energy(axes: Axes, found: Assessment) -> None:
    years = [row.capacity_year for row in found.years]
    eue, limits = [row.eue_mwh for row in found.years], [row.limit_mwh for row in found.years]
    axes.plot(years, limits, "_--", color=_RED, markersize=18, label="Limit")
    axes.plot(years, eue, "o", color=_BLUE, markersize=8, label="Expected unserved energy")
    if seen := [row for row in found.simulation if row.eue_mwh]:
        beside = [years.index(row.capacity_year) + 0.15 for row in seen]
        low, high = [row.eue_low_mwh or 0 for row in seen], [row.eue_high_mwh or 0 for row in seen]
        axes.vlines(beside, low, high, color=_AMBER, linewidth=3, label="Monte Carlo, 95% interval")
    # The limit is often hundreds of times the risk.
    if min(eue) > 0 and max(limits) > 20 * min(eue):
        axes.set_yscale("log")
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_formatter("")
        axes.set_ylabel("MWh a year (logarithmic)")
    else:
        axes.set(ylim=(0, 1.1 * axes.get_ylim()[1]), ylabel="MWh a year")
    _space_out(axes, len(years))


def by_shape(axes: Axes, labels: Sequence[str], shapes: Mapping[str, Sequence[float]]) -> None:
    for name, mwh in shapes.items():
        # The space keeps a name that starts with an underscore in the legend.
        axes.plot(labels, mwh, marker=".", label=f" {name:.24}")
    axes.set(ylabel="MWh", ylim=(0, None))
    axes.set_xticks(range(0, len(labels), len(labels) // 13 * 2 + 1))


def availability_curves(axes: Axes, points: Sequence[CurvePoint], most_hours: float) -> None:
    for year, own in groupby(points, lambda point: point.capacity_year):
        shown = [point for point in own if point.hours <= most_hours]
        axes.plot([p.hours for p in shown], [p.required_mw for p in shown], label=year)
    axes.set(xlabel="Hours", ylabel="MW", xlim=(0, most_hours))


def eddq(axes: Axes, rows: Sequence[DsmRow]) -> None:
    axes.bar([row.capacity_year for row in rows], [row.eddq for row in rows], width=0.5)
    axes.set_ylabel("MWh for each Capacity Credit")
    _space_out(axes, len(rows))


def _space_out(axes: Axes, years: int) -> None:
    axes.set_xlim(-0.5, years - 0.5)
    axes.set_xticks(range(0, years, years // 15 + 1))
